//! `orlib`: rows and columns; every column's cost; then for each row, a count and its columns.

use super::parser::Parser;
use crate::formats::ReadError;
use crate::formats::progress::Progress;

pub(super) fn read(parser: &mut Parser, progress: &mut Progress) -> Result<(), ReadError> {
    (0..parser.columns).try_for_each(|_| parser.cost())?;
    (0..parser.rows).try_for_each(|_| parser.counted_list(progress))
}
