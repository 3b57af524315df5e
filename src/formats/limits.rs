//! How large a file may be.

/// Most bytes in a file.
pub const MAX_BYTES: u64 = crate::problem::limits::MAX_FILE;
/// Most bytes that a packed file or a workbook may unpack to.
pub const MAX_UNPACKED_BYTES: u64 = 250_000_000;
