//! Reading instances from the files that people bring, and writing instances and results.
//!
//! ```text
//! bytes → text ─┬→ words  → a layout (`layout`) ───────────────┬→ Parts → Reading
//!               ├→ a tree (`braces`, `program`) ───────────────┤
//!               └→ cells  → a table's shape and rule (`table`) ┘
//!                    ↑ sheets, JSON records, GeoJSON and data frames arrive here
//! ```
//!
//! - `entry` unpacks and decodes the bytes, and afterwards applies what holds for any format.
//! - `recognise` gives the text to the reader that the user or the text names. Failing that it asks
//!   each reader for a fit: an outcome, with the `evidence` that the file is of its kind.
//! - `choose` takes the fit with the strongest evidence, and offers the others as [`Choice`]s.
//! - Every reader ends in `parts`, the one way to an instance, which checks limits and coverage.
//! - A reader that fails gives a `fault`, which is worded for the caller only on its way out.
//! - `labels` says what a word such as Cost or Origin means, and `kind` and `number` what a cell does.
//!
//! A misread file gets a wrong answer that is called optimal, so a reader never decides in silence.
//! What it leaves out is a `warning`. Where the file may as well mean something else, that warning
//! makes the reading a guess, and knows the options that would state it.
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
mod choice;
mod choose;
mod conditions;
mod costs;
mod cover;
mod elements;
mod entry;
mod error;
mod evidence;
mod fault;
mod foreign;
mod format;
mod given;
mod kind;
mod labels;
mod layout;
mod limits;
mod named;
mod names;
mod number;
mod options;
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
pub use choice::Choice;
pub use conditions::Conditions;
pub(crate) use conditions::Scope;
pub use cover::read_cover;
pub use entry::{read, read_stated, read_with_sites};
pub use error::ReadError;
use fault::{Cause, Fault};
pub use format::Format;
pub use given::{Given, Takes};
pub(crate) use labels::cell_for;
pub use limits::{MAX_BYTES, MAX_UNPACKED_BYTES};
pub use named::{DecimalMark, GraphProblem, LineStart, Role, Roles};
#[cfg(feature = "page")]
pub(crate) use options::AllOptions;
pub use options::{READ_OPTIONS, ReadOption, ReadOptions, Request, Stated};
pub use reading::Reading;
#[cfg(feature = "page")]
pub(crate) use summary::set_in_words;
pub(crate) use summary::summary;
pub use table::Frame;
pub(crate) use write::verdict;
pub use write::{
    CoverFormat, Ending, HistoryRow, InstanceFormat, Report, write_assignments, write_cover,
    write_curve, write_geojson, write_history, write_instance,
};
