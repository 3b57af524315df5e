//! Figures that others have published, to show beside ours. No solver imports this module.

mod benchmarks;
mod paper;

use serde::Serialize;

use crate::problem::Instance;
pub use paper::{PaperResult, Reported, TABLE_1, TABLE_2};

/// A public benchmark instance.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct Benchmark {
    /// Its usual file name, without an extension.
    pub name: &'static str,
    /// The lowest cost that has been published.
    pub best_known: f64,
    /// Whether that cost is proven optimal.
    pub proven_optimal: bool,
    /// What the paper reports, for the files of its Table 2.
    pub paper: Option<PaperResult>,
}

/// Recognises a public benchmark by its costs and matrix, whatever format it came in. With
/// a goal, or required or forbidden columns, it is another problem.
pub fn recognise(instance: &Instance) -> Option<Benchmark> {
    if !instance.restrictions().is_empty() || !instance.is_plain() {
        return None;
    }
    let mut same_size =
        benchmarks::KNOWN.iter().filter(|known| known.1 as usize == instance.ones()).peekable();
    let print = same_size.peek().map(|_| fingerprint(instance))?;
    let &(name, _, _, best_known, proven_optimal) = same_size.find(|known| known.2 == print)?;
    let is_this = |row: &&PaperResult| {
        name.strip_prefix("scp") == Some(&row.problem.to_ascii_lowercase().replace('.', ""))
    };
    let paper = TABLE_2.iter().find(is_this).copied();
    Some(Benchmark { name, best_known: best_known.into(), proven_optimal, paper })
}

fn fingerprint(instance: &Instance) -> u64 {
    let costs = instance.costs().iter().map(|cost| cost.to_bits());
    let rows = instance.row_lists().flat_map(|columns| columns.map(u64::from).chain([0]));
    costs.chain(rows).fold(0, |hash, word| {
        let mixed = (hash ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15);
        mixed ^ (mixed >> 32)
    })
}
