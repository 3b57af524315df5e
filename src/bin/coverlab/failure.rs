//! The ways in which a command ends badly, and their exit codes.

use std::fmt::Display;

pub const INTERRUPTED: u8 = 130;

pub enum Failure {
    CannotWrite(String),
    BadInput(String),
    NoCover,
    Interrupted,
}

impl Failure {
    pub fn bad_input(cause: impl Display) -> Self {
        Self::BadInput(cause.to_string())
    }

    pub fn code_and_message(self) -> (u8, String) {
        match self {
            Self::CannotWrite(message) => (1, format!("error: {message}")),
            Self::BadInput(message) => (2, format!("error: {message}")),
            Self::NoCover => (3, "no cover found".into()),
            Self::Interrupted => (INTERRUPTED, "interrupted".into()),
        }
    }
}
