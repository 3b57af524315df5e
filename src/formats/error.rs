//! Why a file gives no instance.

use std::fmt::Display;

use serde::Serialize;

use super::ReadOptions;
use crate::problem::InstanceError;
use crate::problem::limits::TooLarge;

/// Why a file gives no instance.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ReadError {
    /// The file is broken, or is not a set covering problem.
    #[error("{}{message}", .line.map_or(String::new(), |line| format!("line {line}: ")))]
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
}

/// One way to read an ambiguous file.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[non_exhaustive]
pub struct Choice {
    /// This reading, in a few words.
    pub label: String,
    /// The options that select it.
    pub options: ReadOptions,
}

fn labels(choices: &[Choice]) -> String {
    choices.iter().map(|choice| choice.label.as_str()).collect::<Vec<_>>().join("; or ")
}

impl ReadError {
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
    const LONGEST: usize = 40;
    let visible = |letter: char| if letter.is_control() { ' ' } else { letter };
    let shown: String = text.chars().take(LONGEST).map(visible).collect();
    format!("\"{shown}{}\"", if text.chars().nth(LONGEST).is_some() { "…" } else { "" })
}
