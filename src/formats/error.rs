//! Why a file gives no instance.

use std::fmt::Display;

use serde::ser::{Serialize, SerializeStruct, Serializer};

use super::options::AllOptions;
use super::{ReadOptions, Stated};
use crate::problem::InstanceError;
use crate::problem::limits::TooLarge;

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
    #[error("the file can be read in more than one way: {}", labels(.0))]
    Ambiguous(Vec<Choice>),
    /// The file has none of the layouts. Any choices are readings that nothing speaks for, and the first
    /// states a layout that might fit.
    #[error("the layout is not recognised; {}", advice(.0))]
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

/// One way to read a file.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Choice {
    /// This reading, in a few words.
    pub label: String,
    /// The options that select it.
    pub options: ReadOptions,
    /// What it states besides, for [`read_stated`](super::read_stated).
    pub stated: Stated,
    /// That of the radius, if it gives one and the file says.
    pub(super) unit: Option<&'static str>,
    /// The label without the name of a format.
    pub(crate) meaning: String,
    /// Where the layout is not recognised, what the file's lines are like.
    pub(crate) seen: Option<String>,
}

impl Choice {
    pub(super) fn new(label: String, options: ReadOptions) -> Self {
        Self {
            meaning: label.clone(),
            label,
            options,
            stated: Stated::default(),
            unit: None,
            seen: None,
        }
    }
}

impl Serialize for Choice {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { label, options, stated, unit, .. } = self.clone();
        let mut choice = serializer.serialize_struct("Choice", 2)?;
        choice.serialize_field("label", &label)?;
        choice.serialize_field("options", &AllOptions { options, stated })?;
        unit.iter().try_for_each(|unit| choice.serialize_field("unit", unit))?;
        choice.end()
    }
}

fn labels(choices: &[Choice]) -> String {
    choices.iter().map(|choice| choice.label.as_str()).collect::<Vec<_>>().join("; or ")
}

fn place(line: Option<usize>) -> String {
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

    pub(super) fn choices_mut(&mut self) -> &mut [Choice] {
        match self {
            Self::Invalid { .. } | Self::TooLarge(_) => &mut [],
            Self::Ambiguous(choices)
            | Self::Unrecognised(choices)
            | Self::Doubtful { choices, .. }
            | Self::Uncovered { choices, .. }
            | Self::NoRadius { choices, .. } => choices,
        }
    }

    /// The same error, with more ways to go on.
    pub(super) fn offering(mut self, others: Vec<Choice>) -> Self {
        match &mut self {
            Self::Invalid { line, message } if !others.is_empty() => {
                return Self::Doubtful { line: *line, message: message.clone(), choices: others };
            }
            Self::Invalid { .. } | Self::TooLarge(_) => {}
            Self::Ambiguous(choices)
            | Self::Unrecognised(choices)
            | Self::Doubtful { choices, .. }
            | Self::Uncovered { choices, .. }
            | Self::NoRadius { choices, .. } => choices.extend(others),
        }
        self
    }

    /// The same error, with a remark in brackets after its message.
    pub(super) fn noting(mut self, remark: impl Display) -> Self {
        if let Self::Invalid { message, .. }
        | Self::Doubtful { message, .. }
        | Self::Uncovered { message, .. }
        | Self::NoRadius { message, .. } = &mut self
        {
            *message += &format!(" ({remark})");
        }
        self
    }

    pub(super) fn at(line: usize, message: impl Into<String>) -> Self {
        Self::Invalid { line: Some(line), message: message.into() }
    }

    pub(super) fn whole(message: impl Into<String>) -> Self {
        Self::Invalid { line: None, message: message.into() }
    }

    pub(super) fn unexpected(line: usize, found: &str, expected: impl Display) -> Self {
        Self::at(line, format!("found {}, but expected {expected}", quoted(found)))
    }
}

impl From<InstanceError> for ReadError {
    fn from(error: InstanceError) -> Self {
        match error {
            InstanceError::TooLarge(error) => Self::TooLarge(error),
            other => Self::whole(other.to_string()),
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
