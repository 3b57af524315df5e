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
mod braces;
mod costs;
mod cover;
mod distances;
mod elements;
mod error;
mod evidence;
mod foreign;
mod labels;
mod lines;
mod listing;
mod names;
mod number;
mod numeric;
mod options;
mod pace;
mod pairs;
mod parts;
mod program;
mod progress;
mod recognise;
mod summary;
mod table;
mod text;
mod typed;
mod unpack;
mod workbook;
mod write;

pub use cover::read_cover;
pub use error::{Choice, ReadError};
pub(crate) use labels::cell_for;
pub use options::{DecimalMark, Format, LineStart, ReadOptions};
pub(crate) use summary::summary;
pub use write::{
    CoverFormat, HistoryRow, InstanceFormat, write_cover, write_history, write_instance,
};
pub(crate) use write::{Verdict, write_cover_with};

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
    /// The other readings that fit the file. Read again with one's options to get it.
    pub alternatives: Vec<Choice>,
}

impl Reading {
    /// For an instance that came from no file.
    pub(crate) fn plain(instance: Instance, format: Format) -> Self {
        Self { instance, format, warnings: Vec::new(), alternatives: Vec::new() }
    }

    /// What was understood, in one sentence: the sets, what they cover, the costs and restrictions.
    pub fn summary(&self) -> String {
        summary(&self.instance)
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
    let read_text = &mut |text: &str, options: &_, progress: &mut Progress| {
        recognise::read(text, options, progress)
    };
    read_by(bytes, options, Progress::new(&mut progress), read_text)
}

/// Reads the points to cover from one file, and the sites that may cover them from another.
///
/// It is like [`read`] otherwise. `options` must give a radius.
pub fn read_with_sites(
    points: &[u8],
    sites: &[u8],
    options: &ReadOptions,
    mut progress: impl FnMut(f64),
) -> Result<Reading, ReadError> {
    check("bytes", sites.len() as u64, MAX_BYTES)?;
    let mut progress = Progress::new(&mut progress);
    let sites = unpack::only_text(sites, &mut progress).map_err(distances::points::in_sites)?;
    read_by(points, options, progress, &mut |text, options, progress| {
        distances::points::read_with_sites(text, &sites, options, progress)
    })
}

fn read_by(
    bytes: &[u8],
    options: &ReadOptions,
    mut progress: Progress,
    read_text: &mut unpack::TextReader,
) -> Result<Reading, ReadError> {
    check("bytes", bytes.len() as u64, MAX_BYTES)?;
    if let Some(radius) = options.radius.filter(|radius| !(0.0..f64::INFINITY).contains(radius)) {
        return Err(ReadError::whole(format!("the radius is {radius}, but must be 0 or more")));
    }
    let mut reading = unpack::read(bytes, options, &mut progress, read_text)?;
    reading.warnings.extend(names::doubt(&reading.instance));
    if options.unit_costs {
        reading.instance = reading.instance.with_unit_costs();
    }
    progress.finish();
    Ok(reading)
}
