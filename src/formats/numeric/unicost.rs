//! `unicost`: rows and columns; then for each row, a count and its columns. All costs are 1.
//! Transposed, it has a count and the rows for each column.

use super::parser::Parser;
use crate::formats::ReadError;
use crate::formats::progress::Progress;

pub(super) fn read(parser: &mut Parser, progress: &mut Progress) -> Result<(), ReadError> {
    (0..parser.list_count()).try_for_each(|_| parser.counted_list(progress))
}
