//! Why a file gives no instance.

use super::Choice;
use crate::problem::InstanceError;
use crate::problem::limits::TooLarge;

pub(super) const AMBIGUOUS: &str = "the file can be read in more than one way";
pub(super) const UNRECOGNISED: &str = "the layout is not recognised";

/// Why a file gives no instance.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// The file is broken, or is not a set covering problem.
    #[error("{}{message}", place(*.line))]
    Invalid {
        /// Where the fault is, counted from 1, if it is in one place.
        line: Option<usize>,
        /// What was found, and what was expected.
        message: String,
    },
    /// The file, or the instance in it, is past a limit.
    #[error(transparent)]
    TooLarge(#[from] TooLarge),
    /// Several readings fit and differ. Read again with one choice's options.
    #[error("{AMBIGUOUS}: {}", labels(.0))]
    Ambiguous(Vec<Choice>),
    /// The file has none of the layouts. Any choices are readings that nothing speaks for, and the first
    /// states a layout that might fit.
    #[error("{UNRECOGNISED}; {}", advice(.0))]
    Unrecognised(Vec<Choice>),
    /// The file has a fault in the layout that it seems to have, but can be read in another.
    #[error("{}{message}", place(*.line))]
    Doubtful {
        /// Where the fault is, counted from 1, if it is in one place.
        line: Option<usize>,
        /// What was found, and what was expected.
        message: String,
        /// The other readings.
        choices: Vec<Choice>,
    },
    /// No column covers some of the rows.
    #[error("{}{message}", place(*.line))]
    Uncovered {
        /// The first such row's line, if it has one.
        line: Option<usize>,
        /// How many such rows there are, and the first ten.
        message: String,
        /// Leaving those rows out, unless none would stay; then any other readings.
        choices: Vec<Choice>,
    },
    /// The file holds distances or points, and the options give no radius.
    #[error("{message}")]
    NoRadius {
        /// The question, with the smallest radius that leaves no row uncovered.
        message: String,
        /// That radius; then any other readings.
        choices: Vec<Choice>,
        /// A radius beyond which a wider one is of no use.
        widest: f64,
    },
}

fn labels(choices: &[Choice]) -> String {
    choices.iter().map(|choice| choice.label.as_str()).collect::<Vec<_>>().join("; or ")
}

pub(super) fn place(line: Option<usize>) -> String {
    line.map_or(String::new(), |line| format!("line {line}: "))
}

fn advice(choices: &[Choice]) -> String {
    match choices.first().and_then(|first| first.seen.as_ref().zip(first.stated.layout.as_ref())) {
        Some((seen, layout)) => format!("the file has {seen}. The layout \"{layout}\" might fit"),
        None => {
            "the file reads like a program, or a model in a language such as AMPL. Save its data \
                 alone, as a table or with a set on each line, such as \"A: 1 2\""
                .into()
        }
    }
}

impl ReadError {
    /// Its text, for a front end that goes on to list the choices in its own way.
    pub fn without_choices(&self) -> String {
        if matches!(self, Self::Ambiguous(_)) { AMBIGUOUS.into() } else { self.to_string() }
    }

    /// The ways to go on: read again with one's options. Many errors have none.
    pub fn choices(&self) -> &[Choice] {
        match self {
            Self::Invalid { .. } | Self::TooLarge(_) => &[],
            Self::Ambiguous(choices)
            | Self::Unrecognised(choices)
            | Self::Doubtful { choices, .. }
            | Self::Uncovered { choices, .. }
            | Self::NoRadius { choices, .. } => choices,
        }
    }
}

impl From<InstanceError> for ReadError {
    fn from(error: InstanceError) -> Self {
        match error {
            InstanceError::TooLarge(error) => Self::TooLarge(error),
            other => Self::Invalid { line: None, message: other.to_string() },
        }
    }
}

/// A piece of the file for a message: short, and with nothing that a terminal would act on.
pub(super) fn quoted(text: &str) -> String {
    format!("\"{}\"", shortened(text))
}

pub(super) fn shortened(text: &str) -> String {
    const LONGEST: usize = 40;
    let visible = |letter: char| if letter.is_control() { ' ' } else { letter };
    let shown: String = text.chars().take(LONGEST).map(visible).collect();
    shown + if text.chars().nth(LONGEST).is_some() { "…" } else { "" }
}
