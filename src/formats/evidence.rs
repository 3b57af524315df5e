//! What a reader answers when it is asked whether a file fits its layout.

use super::Cause;
use super::warning::Warning;
use super::{Choice, Fault, Format, ReadOptions, Reading, Roles};
use crate::message::message;

/// Why a file seems to have a layout. Where several layouts fit, the strongest evidence decides.
#[derive(Debug, Clone, Copy, PartialEq)]
pub(super) enum Evidence {
    /// The file can be read so, but nothing says that it should be. It is offered, never taken.
    Possible,
    /// The file opens with two numbers, which may be its sizes.
    TwoNumbersFirst,
    /// The file can be read so, but then a stated role has no use.
    RolesUnused,
    /// A table with a fault, which has more marks than other numbers.
    SomeMarks,
    /// The lines have the right shape, as those of many files have.
    Shape,
    /// A header of which one word is a known label.
    OneLabel,
    /// Lists with a fault, under sizes that most of their entries keep to.
    SizesMostlyKept,
    /// A table with a fault, with more zeros or crosses than a list has, or with names over them.
    ManyMarks,
    /// Lists with a fault, most of which have the length that they state.
    CountsMostlyKept,
    /// Columns named x and y, which have few numbers but 0 and 1. It beats only marks with a fault.
    Axes,
    /// Labels or brackets, with a fault among what they hold.
    LabelsWithFault,
    /// A table whose only names are numbers, and in which something had to be inferred.
    NumberedTable,
    /// The stated sizes are right, once something is overlooked or assumed.
    SizesNearlyKept,
    /// The stated sizes are right, with nothing to overlook.
    SizesKept,
    /// A rectangle of marks, without names.
    Marks,
    /// Every line keeps a rule that chance would break, such as stating its own length.
    Pattern,
    /// Brackets show where each list starts and ends.
    Brackets,
    /// Two counts, above that many pairs of that many things.
    CountedPairs,
    /// A square of numbers with zeros down its diagonal.
    ZeroDiagonal,
    /// Names or labels say what the cells are.
    Labels,
    /// A table of marks with labelled costs, in which nothing had to be inferred.
    CostsAndMarks,
    /// Labelled cells with lists, which cannot be told word by word.
    CellsOfLists,
}

impl Evidence {
    pub fn strength(self) -> u8 {
        match self {
            Self::Possible => 0,
            Self::TwoNumbersFirst => 1,
            Self::SomeMarks => 2,
            Self::Shape => 3,
            Self::OneLabel | Self::SizesMostlyKept => 4,
            Self::ManyMarks => 5,
            Self::CountsMostlyKept | Self::Axes | Self::LabelsWithFault => 6,
            Self::NumberedTable | Self::RolesUnused => 7,
            Self::SizesNearlyKept => 8,
            Self::SizesKept | Self::Marks => 9,
            Self::Pattern | Self::Brackets => 10,
            Self::CountedPairs | Self::ZeroDiagonal | Self::Labels => 11,
            Self::CostsAndMarks | Self::CellsOfLists => 12,
        }
    }
}

/// One way in which a file fits a layout.
pub(super) struct Fit {
    pub evidence: Evidence,
    pub format: Format,
    /// The options that select this reading.
    pub options: ReadOptions,
    /// This reading in a few words, if the format's description is not enough.
    pub label: Option<String>,
    /// The guess that it is to take this format, where the user did not name it.
    pub guess: Option<Warning>,
    /// What reading the file gave, if the reader had to try in order to know.
    pub outcome: Option<Result<Reading, Fault>>,
}

impl Fit {
    pub fn tried(
        evidence: Evidence,
        format: Format,
        options: &ReadOptions,
        outcome: Result<Reading, Fault>,
    ) -> Self {
        let options = ReadOptions { format: Some(format), ..*options };
        let outcome = outcome.map_err(|fault| fault.about(format.nouns()));
        let is_invalid = outcome.as_ref().is_err_and(Fault::is_invalid);
        let is_strong = evidence.strength() >= Evidence::Pattern.strength();
        let evidence = if is_invalid && is_strong { Evidence::LabelsWithFault } else { evidence };
        Self { evidence, format, options, label: None, guess: None, outcome: Some(outcome) }
    }

    /// A reading that passes over a stated role has a fault, which counts only if no other reads.
    pub fn check_roles(&mut self, roles: &Roles) {
        if let Some(Ok(reading)) = &self.outcome
            && let Err(error) = reading.check_roles(roles)
        {
            (self.evidence, self.outcome) = (Evidence::RolesUnused, Some(Err(error)));
        }
    }

    pub fn fault(&self) -> Option<&Fault> {
        self.outcome.as_ref()?.as_ref().err()
    }

    pub fn is_uncovered(&self) -> bool {
        self.fault().is_some_and(|at| at.cause == Cause::Uncovered)
    }

    /// Whether the file has a fault under this reading, which no option would mend.
    pub fn is_faulty(&self) -> bool {
        self.fault().is_some_and(|at| {
            at.is_invalid() || at.is_too_large() || at.cause == Cause::Unrecognised
        })
    }

    pub fn is_too_large(&self) -> bool {
        self.fault().is_some_and(Fault::is_too_large)
    }

    /// Whether the file keeps a rule of this layout that chance would break.
    pub fn is_strict(&self) -> bool {
        self.evidence.strength() >= Evidence::Pattern.strength() && !self.is_faulty()
    }

    pub fn gives_the_same_as(&self, other: &Self) -> bool {
        matches!((&self.outcome, &other.outcome), (Some(Ok(a)), Some(Ok(b))) if a.instance == b.instance)
    }

    /// The choices that lead to this reading, and to its own alternatives. A fault has none.
    pub fn choices(&self) -> Vec<Choice> {
        let format = self.format;
        let holds = self.label.as_deref().unwrap_or(format.description());
        let within = |choice: &Choice| Choice {
            words: message!("as {}{more} ({}), {}", format.name(), holds, choice.words.clone()),
            meaning: message!("{}, {}", holds, choice.meaning.clone()),
            options: ReadOptions { format: Some(format), ..choice.options },
            ..choice.clone()
        };
        match &self.outcome {
            Some(Ok(reading)) => {
                let own = Choice::new(reading.size(), self.options);
                [&own].into_iter().chain(&reading.alternatives).map(within).collect()
            }
            Some(Err(error)) => error.choices.iter().map(within).collect(),
            None => Vec::new(),
        }
    }
}
