//! Layouts: files of sizes, costs and lists, all read by one engine.
//!
//! ```text
//! text → words ─┬→ counted ─┐
//!               ├→ propose ─┼→ a layout → ways → engine → content → an instance
//!               └→ edges ───┘
//! ```
//!
//! A layout that the user states goes straight to `ways`. Otherwise three modules suggest some.
//! `counted` has the benchmarks' layouts, where counts say where each list ends and line breaks mean
//! nothing; it looks at a sample and keeps no words, since these files are the largest. `propose` has
//! those with a set on each line, where only a census of every word tells a cost from an element.
//! `edges` has the graphs. `pace` and `market` name themselves, and need no layout. `unknown` says
//! what it can of a file that none of them reads.

mod attempt;
mod chance;
mod content;
mod counted;
mod edges;
mod engine;
mod graph;
mod items;
pub(super) mod market;
mod marks;
mod notation;
pub(super) mod pace;
pub(super) mod propose;
mod records;
mod style;
mod unknown;
mod ways;
mod words;

use super::progress::Progress;
use super::{Fault, Format, GraphProblem, ReadOptions, Reading};
use attempt::Attempt;
pub(super) use counted::Counted;
pub(super) use edges::{as_graph, graph_fit, offer_graph};
pub(crate) use marks::MarkedLine;
pub(super) use marks::Marks;
pub(crate) use notation::{Layout, Record, Term};
pub(super) use unknown::{explained, might_fit};

/// Whether a file in this format is read by a layout.
pub(super) fn has_layouts(format: Format) -> bool {
    format.is_free() || counted::NAMED.iter().any(|named| named.0 == format)
}

/// Reads a file in the layout that the user states.
pub(super) fn read(
    text: &str,
    layout: &Layout,
    problem: Option<GraphProblem>,
    options: &ReadOptions,
    marks: Option<&mut Marks>,
    progress: &mut Progress,
) -> Result<Reading, Fault> {
    let (options, styles) = (ReadOptions { transpose: false, ..*options }, ways::styles(text));
    let attempt = |format| Attempt { problem, ..Attempt::new(layout, format, &options) };
    // A layout with a name gives what that format does, if the items are indices.
    let bare = layout.to_string().replace("line; ", "").replace("; line", "");
    let named = counted::NAMED.iter().find(|named| named.1 == bare && marks.is_none());
    let named = named.map(|named| ways::read(attempt(named.0), &styles, None, progress));
    let format = match layout.record(Record::Point) {
        Some(_) => Format::Points,
        None if layout.is_graph() => Format::Graph,
        None => Format::Layout,
    };
    let outcome = named
        .filter(|outcome| !outcome.as_ref().is_err_and(Fault::is_invalid))
        .unwrap_or_else(|| ways::read(attempt(format), &styles[..2], marks, progress));
    outcome.map(|reading| Reading { guessed: false, ..reading })
}
