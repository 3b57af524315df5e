//! `steiner`: columns and rows, in that order; then for each row, its three columns.

use super::parser::Parser;
use crate::formats::ReadError;
use crate::formats::progress::Progress;

pub(super) fn read(parser: &mut Parser, progress: &mut Progress) -> Result<(), ReadError> {
    (0..parser.rows).try_for_each(|_| parser.list_of(3, progress))
}
