//! The ways in which a command ends badly, and their exit codes.

use std::fmt::Display;
use std::process::ExitCode;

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

    pub fn report(self) -> ExitCode {
        let (code, message) = match self {
            Self::CannotWrite(message) => (1, format!("error: {message}")),
            Self::BadInput(message) => (2, format!("error: {message}")),
            Self::NoCover => (3, "no cover found".into()),
            Self::Interrupted => (INTERRUPTED, "interrupted".into()),
        };
        crate::output::tell(message);
        ExitCode::from(code)
    }
}
