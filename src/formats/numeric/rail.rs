//! `rail`: rows and columns; then for each column, its cost, a count and its rows.

use super::parser::Parser;
use crate::formats::ReadError;
use crate::formats::progress::Progress;

pub(super) fn read(parser: &mut Parser, progress: &mut Progress) -> Result<(), ReadError> {
    (0..parser.columns).try_for_each(|_| {
        parser.cost()?;
        parser.counted_list(progress)
    })
}
