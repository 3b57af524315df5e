//! Tables: one type and one reader for everything that comes as cells.
//!
//! ```text
//! text ─ delimiter ─┐                              ┌ wide ──┐
//! a sheet ──────────┼→ Table (margins) → header → ─┼ long ──┼→ rule → Parts
//! JSON, a frame ────┘                    and roles └ points ┘
//! ```
//!
//! The delimiter is found once. For each shape that is tried, a `Table` then takes the margins and
//! the header off the first lines, and gives roles to the columns: those that the user states, and
//! then those for which a label (`labels::rank`) and the cells agree. The rule says which values cover.
//!
//! | shape | marks, or a condition | distances |
//! | --- | --- | --- |
//! | wide: a cell for each set and element | `table` | `distances` |
//! | long: a line for each pair | `pairs` | `trips` |
//! | points: a line for each place | | `points`, `geojson` |

mod columns;
mod condition;
mod delimiter;
mod geojson;
mod header;
mod join;
mod json;

mod long;
mod margins;
mod model;
mod points;
mod reader;
mod rule;
mod shape;
mod source;
mod wide;

pub(super) use condition::Condition;
pub(super) use join::{Join, in_join, join};
pub(super) use json::{in_text, records};
pub(super) use reader::{fit, glance, in_sites, misfit, read, read_with_sites, recognises};
pub use source::Frame;
pub(super) use source::{Cells, Source};
