//! The nodes of a small tree, kept so that a student can follow them.

use serde::Serialize;

/// A longer tree is nobody's homework.
pub(super) const MOST_NODES: usize = 300;

/// Why the search left a node.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) enum Ending {
    /// What it has taken is a cover.
    Cover,
    /// Its bound shows that nothing in it beats the best cover.
    Bound,
    /// Some row has no column left.
    NoCover,
    /// Its prices have settled some columns, and it is bounded again.
    Narrowed,
    Branched,
}

/// Columns and costs are those of the node's component.
#[derive(Debug, Clone, Serialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct TreeNode {
    pub component: usize,
    pub depth: usize,
    /// The column that its parent branched on, and whether this half takes it.
    pub decision: Option<(u32, bool)>,
    /// All that is settled here, by decisions, by rows with one column left, and by prices.
    pub taken: Vec<u32>,
    pub ruled_out: Vec<u32>,
    /// As the prices give it, and rounded up to a cost that a cover can have.
    pub bound: f64,
    pub rounded: f64,
    pub best: Option<f64>,
    pub ending: Ending,
}

impl TreeNode {
    pub fn renumbered(self, origin: impl Fn(u32) -> u32) -> Self {
        let all = |columns: Vec<u32>| columns.into_iter().map(&origin).collect();
        let decision = self.decision.map(|(column, is_taken)| (origin(column), is_taken));
        Self { decision, taken: all(self.taken), ruled_out: all(self.ruled_out), ..self }
    }
}
