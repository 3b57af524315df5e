//! A layout that is tried on a file, with what its reading needs to know besides.

use super::notation::Layout;
use crate::formats::GraphProblem;
use crate::formats::{Format, ReadOptions};

#[derive(Clone, Copy)]
pub(super) struct Attempt<'r> {
    pub layout: &'r Layout,
    pub format: Format,
    pub options: &'r ReadOptions,
    pub problem: Option<GraphProblem>,
    /// Whether nothing in the file settles which side holds the sets.
    pub is_reversible: bool,
    /// Whether items are names, even where a count would let them be indices.
    pub has_names: bool,
    /// Whether a record's list has a line to itself, apart from the other fields.
    pub has_lists_apart: bool,
    /// Whether each record must start a line. Numbers that wrap anywhere fit many layouts by chance.
    pub starts_lines: bool,
}

impl<'r> Attempt<'r> {
    pub fn new(layout: &'r Layout, format: Format, options: &'r ReadOptions) -> Self {
        Self {
            layout,
            format,
            options,
            problem: None,
            is_reversible: false,
            has_names: false,
            has_lists_apart: false,
            starts_lines: false,
        }
    }
}
