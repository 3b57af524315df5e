//! An individual at its birth, and the stages that any run's switches can take it through.

use crate::genetic::genes::Genes;
use crate::genetic::population::Individual;
use crate::genetic::record::{Recorder, Stage};
use crate::problem::Random;
use crate::solver::Incumbent;

pub(super) const REPAIR: Stage = Stage {
    name: "repair",
    line: "repair: cover every row",
    aim: "covers each open row by the best bargain",
};
pub(super) const SEARCH: Stage = Stage {
    name: "local search",
    line: "improve by local search",
    aim: "swaps columns in search of a cheaper cover",
};
pub(super) const PRUNING: Stage = Stage {
    name: "pruning",
    line: "prune redundant columns",
    aim: "drops the columns that others make needless",
};
pub(super) const GRAFTING: Stage = Stage {
    name: "grafting",
    line: "graft from the parents",
    aim: "takes a parent's columns wherever they do the same work for less",
};

/// An individual at its birth, with what the loop lends for it.
pub(in crate::genetic) struct Offspring<'run> {
    pub genes: &'run mut Genes,
    /// Best first; empty for a first population.
    pub parents: &'run [Individual],
    /// Its own parents.
    pub donors: [Option<&'run Individual>; 2],
    pub incumbent: &'run Incumbent,
    pub recorder: &'run mut Recorder,
    pub random: &'run mut Random,
}

impl Offspring<'_> {
    pub(super) fn note(&mut self, stage: Stage) {
        self.recorder.note(stage, self.genes);
    }
}
