//! The nodes of a small tree, kept so that a student can follow them.

use serde::Serialize;

use crate::problem::CostGrid;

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

/// Prices on a node's open rows, and the columns that they are paid to.
#[derive(Debug, Clone)]
pub(crate) struct Pricing {
    /// What the columns cost that are taken already.
    pub taken: f64,
    pub prices: Vec<(u32, f64)>,
    /// Each free column, and whether earlier prices have shown it to be too dear.
    pub columns: Vec<(u32, bool)>,
    pub grid: CostGrid,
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
    /// A row that has no column left, or none that is cheap enough.
    pub row: Option<u32>,
    /// Whether the bound comes from prices of its own, and not from its parent or from what it has taken.
    pub is_priced: bool,
    #[serde(skip)]
    pub pricing: Option<Pricing>,
}

impl TreeNode {
    pub fn renumbered(mut self, column: &dyn Fn(u32) -> u32, row: &dyn Fn(u32) -> u32) -> Self {
        let decided = self.decision.iter_mut().map(|at| &mut at.0);
        decided.chain(&mut self.taken).chain(&mut self.ruled_out).for_each(|at| *at = column(*at));
        self.row = self.row.map(row);
        if let Some(Pricing { prices, columns, .. }) = &mut self.pricing {
            prices.iter_mut().for_each(|at| at.0 = row(at.0));
            columns.iter_mut().for_each(|at| at.0 = column(at.0));
        }
        self
    }
}
