//! Why a reader got no instance. On its way to the caller it is worded, and becomes a `ReadError`.

use super::error::{AMBIGUOUS, UNRECOGNISED, place, quoted};
use super::{Choice, ReadError};
use crate::message::{Message, Nouns, Voice, message};
use crate::problem::InstanceError;
use crate::problem::limits::TooLarge;

#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Fault {
    pub(super) cause: Cause,
    /// Counted from 1, if the fault is in one place.
    pub(super) line: Option<usize>,
    message: Message,
    /// The ways to go on.
    pub(super) choices: Vec<Choice>,
}

/// These are as in [`ReadError`].
#[derive(Debug, Clone, PartialEq)]
pub(super) enum Cause {
    /// With the text that was not expected, if that is the fault.
    Invalid {
        found: Option<String>,
    },
    TooLarge(TooLarge),
    Ambiguous,
    Unrecognised,
    Uncovered,
    NoRadius {
        widest: f64,
    },
}

impl Fault {
    pub(super) fn new(cause: Cause, message: impl Into<Message>, choices: Vec<Choice>) -> Self {
        Self { cause, line: None, message: message.into(), choices }
    }

    pub(super) fn whole(message: impl Into<Message>) -> Self {
        Self::new(Cause::Invalid { found: None }, message, Vec::new())
    }

    pub(super) fn at(line: usize, message: impl Into<Message>) -> Self {
        Self::whole(message).on(Some(line))
    }

    pub(super) fn unexpected(line: usize, found: &str, expected: impl Into<Message>) -> Self {
        let message = message!("found {}, but expected {}", quoted(found), expected);
        Self { cause: Cause::Invalid { found: Some(found.into()) }, ..Self::at(line, message) }
    }

    pub(super) fn ambiguous(choices: Vec<Choice>) -> Self {
        Self::new(Cause::Ambiguous, AMBIGUOUS, choices)
    }

    pub(super) fn unrecognised(choices: Vec<Choice>) -> Self {
        Self::new(Cause::Unrecognised, UNRECOGNISED, choices)
    }

    /// Whether the file is broken, and has no other reading.
    pub(super) fn is_invalid(&self) -> bool {
        matches!(self.cause, Cause::Invalid { .. }) && self.choices.is_empty()
    }

    pub(super) fn is_too_large(&self) -> bool {
        matches!(self.cause, Cause::TooLarge(_))
    }

    pub(super) fn on(self, line: Option<usize>) -> Self {
        Self { line, ..self }
    }

    /// The same fault, with more ways to go on. There is none past a limit.
    pub(super) fn offering(mut self, others: Vec<Choice>) -> Self {
        if !self.is_too_large() {
            self.choices.extend(others);
        }
        self
    }

    /// The same fault, with a remark in brackets after its message.
    pub(super) fn noting(self, remark: impl Into<Message>) -> Self {
        Self { message: message!("{} ({})", self.message, remark), ..self }
    }

    pub(super) fn about(self, nouns: Nouns) -> Self {
        Self { message: self.message.about(nouns), ..self }
    }

    /// With its place, to quote in a warning.
    pub(super) fn message(&self) -> Message {
        message!("{}{}", place(self.line), self.message.clone())
    }

    pub(super) fn worded(self, voice: Voice) -> ReadError {
        let Self { cause, mut line, mut message, mut choices } = self;
        // A `ReadError` would show it as a line.
        if let Some(line @ 2..) = line.take_if(|_| voice == Voice::Frame) {
            message = message!("at {}, counted from 0: {}", Message::line(line), message);
        }
        let message = voice.say(message);
        choices.iter_mut().for_each(|choice| choice.word(voice));
        match cause {
            Cause::Invalid { .. } if choices.is_empty() => ReadError::Invalid { line, message },
            Cause::Invalid { .. } => ReadError::Doubtful { line, message, choices },
            Cause::TooLarge(error) => ReadError::TooLarge(error),
            Cause::Ambiguous => ReadError::Ambiguous(choices),
            Cause::Unrecognised => ReadError::Unrecognised(choices),
            Cause::Uncovered => ReadError::Uncovered { line, message, choices },
            Cause::NoRadius { widest } => ReadError::NoRadius { message, choices, widest },
        }
    }
}

impl From<TooLarge> for Fault {
    fn from(error: TooLarge) -> Self {
        Self::new(Cause::TooLarge(error.clone()), &error, Vec::new())
    }
}

impl From<InstanceError> for Fault {
    fn from(error: InstanceError) -> Self {
        match error {
            InstanceError::TooLarge(error) => error.into(),
            other => Self::whole(&other),
        }
    }
}
