//! The largest problems that Coverlab accepts. In wasm they are lower, to keep a run inside a browser's 32-bit memory.

use crate::message::{Message, grouped};

const IS_WASM: bool = cfg!(target_family = "wasm");
/// The rows, the ones and the bytes that are taken outside wasm.
const NATIVE: (u64, u64, u64) = (5_000_000, 100_000_000, 1_000_000_000);

/// Most rows in an instance.
pub const MAX_ROWS: u64 = if IS_WASM { 1_000_000 } else { NATIVE.0 };
/// Most columns in an instance.
pub const MAX_COLUMNS: u64 = 2_000_000;
/// Most ones in the matrix.
pub const MAX_ONES: u64 = if IS_WASM { 30_000_000 } else { NATIVE.1 };
/// Most of what may turn out to be either rows or columns, such as a file's lines.
pub(crate) const MAX_SIDE: u64 = if MAX_ROWS > MAX_COLUMNS { MAX_ROWS } else { MAX_COLUMNS };
pub(crate) const MAX_FILE: u64 = if IS_WASM { 250_000_000 } else { NATIVE.2 };
/// Highest cost of a column.
pub const MAX_COST: f64 = 1e12;
/// Most genes in a population: its size times the instance's columns.
pub const MAX_GENES: u64 = 500_000_000;

/// A size past its limit.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{} {what} is past the size limit of {}{}", grouped(*.found), grouped(*.limit), elsewhere(.what))]
pub struct TooLarge {
    /// What was counted, such as "rows".
    pub what: &'static str,
    /// The size asked for.
    pub found: u64,
    /// The most that is accepted.
    pub limit: u64,
}

impl From<&TooLarge> for Message {
    fn from(error: &TooLarge) -> Self {
        error.to_string().into()
    }
}

/// In wasm, a refusal says that the command takes more, where it does.
fn elsewhere(what: &str) -> String {
    let (rows, ones, bytes) = (grouped(NATIVE.0), grouped(NATIVE.1), grouped(NATIVE.2));
    match what {
        _ if !IS_WASM => String::new(),
        "bytes" => format!(" in a browser; the coverlab command takes {bytes}"),
        "rows" | "ones" | "points" | "lines" | "elements" | "different elements" => {
            format!(" in a browser; the coverlab command takes {rows} rows and {ones} ones")
        }
        _ => String::new(),
    }
}

pub(crate) fn check(what: &'static str, found: u64, limit: u64) -> Result<(), TooLarge> {
    if found > limit {
        return Err(TooLarge { what, found, limit });
    }
    Ok(())
}

/// Refuses a shape before anything is allocated for it.
pub fn check_shape(rows: u64, columns: u64, ones: u64) -> Result<(), TooLarge> {
    check("rows", rows, MAX_ROWS)?;
    check("columns", columns, MAX_COLUMNS)?;
    check("ones", ones, MAX_ONES)
}
