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
mod attributes;
mod braces;
mod cells;
mod conditions;
mod costs;
mod cover;
mod distances;
mod elements;
mod entry;
mod error;
mod evidence;
mod foreign;
mod format;
mod kind;
mod labels;
mod layout;
mod limits;
pub(crate) mod listing;
mod names;
mod number;
mod options;
mod pairs;
mod parts;
mod places;
pub(crate) mod preview;
mod program;
mod progress;
mod reading;
mod recognise;
mod records;
pub(crate) mod roles;
mod summary;
mod table;
mod text;
mod typed;
mod unpack;
mod warning;
mod workbook;
mod write;

pub use cells::Cells;
pub use conditions::Conditions;
pub(crate) use conditions::Scope;
pub use cover::read_cover;
pub use entry::{read, read_stated, read_with_sites};
pub use error::{Choice, ReadError};
pub use format::Format;
pub(crate) use labels::cell_for;
pub use limits::{MAX_BYTES, MAX_UNPACKED_BYTES};
#[cfg(feature = "web")]
pub(crate) use options::AllOptions;
pub use options::{DecimalMark, GraphProblem, LineStart, ReadOptions, Role, Roles, Stated};
pub use reading::Reading;
pub(crate) use summary::summary;
pub use write::{
    CoverFormat, HistoryRow, InstanceFormat, write_assignments, write_cover, write_curve,
    write_geojson, write_history, write_instance,
};
pub(crate) use write::{verdict, write_cover_with};
