//! Reading instances from the files that people bring, and writing instances and results.
//!
//! ```
//! use coverlab::formats::{Format, ReadOptions, read};
//!
//! let reading = read(b"2 3\n4 1 2\n2 1 2\n2 1 3\n", &ReadOptions::default(), |_| {})?;
//! assert_eq!(reading.format, Format::Orlib);
//! assert_eq!(reading.instance.costs(), [4.0, 1.0, 2.0]);
//! # Ok::<(), coverlab::formats::ReadError>(())
//! ```

mod archive;
mod costs;
mod cover;
mod detect;
mod error;
mod foreign;
mod names;
mod numeric;
mod options;
mod program;
mod progress;
mod table;
mod text;
mod typed;
mod workbook;
mod write;

pub use cover::read_cover;
pub use error::{Choice, ReadError};
pub use options::{DecimalMark, Format, ReadOptions};
pub use write::{
    CoverFormat, HistoryRow, InstanceFormat, write_cover, write_history, write_instance,
};

use crate::problem::Instance;
use crate::problem::limits::{check, grouped};
use progress::Progress;

/// Most bytes in a file.
pub const MAX_BYTES: u64 = 250_000_000;
/// Most bytes that a packed file or a workbook may unpack to.
pub const MAX_UNPACKED_BYTES: u64 = 250_000_000;

/// An instance, and how it was read.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Reading {
    /// The instance.
    pub instance: Instance,
    /// The format that the file was read as.
    pub format: Format,
    /// What was odd about the file, and what was made of it.
    pub warnings: Vec<String>,
}

impl Reading {
    /// For an instance that came from no file.
    pub(crate) fn plain(instance: Instance, format: Format) -> Self {
        Self { instance, format, warnings: Vec::new() }
    }

    fn size(&self) -> String {
        let sides = [self.instance.rows(), self.instance.columns()];
        sides.map(|side| grouped(side as u64)).join(" × ")
    }
}

/// Reads an instance, finding the format from the content unless `options` name one.
///
/// `progress` is called now and then with the share done, which rises from 0 to 1.
pub fn read(
    bytes: &[u8],
    options: &ReadOptions,
    mut progress: impl FnMut(f64),
) -> Result<Reading, ReadError> {
    check("bytes", bytes.len() as u64, MAX_BYTES)?;
    let mut progress = Progress::new(&mut progress);
    let mut reading = detect::read(bytes, options, &mut progress)?;
    reading.warnings.extend(names::doubt(&reading.instance));
    if options.unit_costs {
        reading.instance = reading.instance.with_unit_costs();
    }
    progress.finish();
    Ok(reading)
}
