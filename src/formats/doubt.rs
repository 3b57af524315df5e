//! The warnings of recognition, and of the readers of lists.

use super::Format;
use crate::problem::limits::grouped;

/// What was odd about a file of lists, or about the options.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub(crate) enum Doubt {
    #[error("{0} cannot be transposed, so this was not")]
    NotTransposed(Format),
    #[error("{0} has no distances, so the radius was not used")]
    RadiusUnused(Format),
    #[error("{0} has no graph, so what a graph asks for was not used")]
    GraphUnused(Format),
    #[error("left out {count} that nothing covers: {named}")]
    Uncovered { count: String, named: String },
    #[error("indices were read as counting from {base}, since line {line} has {index}")]
    Base { base: u32, line: usize, index: String },
    #[error("{list} lists a {item} twice (line {line}){}; it counts once", as_do(*.others))]
    Repeat { list: String, item: &'static str, line: usize, others: u64 },
    #[error("each line was read as a row, though the triples are no Steiner system")]
    NoSteinerSystem,
    #[error("the costs end in the middle of a line, so one may be missing or extra")]
    CostsEndInLine,
    #[error("read as {taken}, although the lines look like {likely} ({fault})")]
    Lookalike { taken: Format, likely: Format, fault: String },
    #[error("line {line} ({text}) was read as a title")]
    Title { line: usize, text: String },
    #[error("line {0} was read as a note")]
    Note(usize),
    #[error("a vertex with an edge to itself must be chosen, and the graph has {0} of them")]
    Loops(usize),

    #[error("the layout says which side holds the sets, so the file was not transposed")]
    LayoutNotTransposed,
}

impl Doubt {
    pub fn is_guess(&self) -> bool {
        use Doubt::*;
        matches!(self, NoSteinerSystem | CostsEndInLine | Lookalike { .. } | Title { .. } | Note(_))
    }
}

fn as_do(others: u64) -> String {
    if others == 0 { String::new() } else { format!(", as do {} more", grouped(others)) }
}
