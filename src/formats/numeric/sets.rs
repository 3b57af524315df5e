//! `sets`: rows and columns; then a line for each column, with its cost and its rows from 0.

use super::parser::Parser;
use crate::formats::ReadError;
use crate::formats::progress::Progress;

pub(super) fn read(parser: &mut Parser, progress: &mut Progress) -> Result<(), ReadError> {
    (0..parser.columns).try_for_each(|_| {
        parser.cost()?;
        parser.rest_of_line(progress)
    })
}
