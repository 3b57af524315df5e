//! Where most runs of two arms end at one cost, what is left to compare is how soon they get there.

use super::report::{ArmReport, RunReport};
use super::statistics::{Quartiles, rank_sum_test};

pub(super) struct Race {
    /// The cost at which most of the runs ended.
    pub cost: f64,
    /// Each run's evaluations until then. One that ended cheaper ranks first, and one that ended dearer last.
    pub times: [Vec<f64>; 2],
}

impl Race {
    /// The cost is found in the pooled runs, so that choosing it favours neither arm.
    pub fn of(pair: [&ArmReport; 2]) -> Option<Self> {
        let costs = || pair.iter().flat_map(|arm| &arm.runs).map(|run| run.cost);
        let is_usual =
            |cost: &f64| 2 * costs().filter(|&at| at == Some(*cost)).count() > costs().count();
        let cost = costs().flatten().find(is_usual)?;
        let time = |run: &RunReport| match run.cost {
            Some(own) if own < cost => f64::NEG_INFINITY,
            Some(own) if own == cost => run.found_after.unwrap_or(0) as f64,
            _ => f64::INFINITY,
        };
        let times = pair.map(|arm| arm.runs.iter().map(time).collect());
        pair.iter().all(|arm| arm.is_seeded()).then_some(Self { cost, times })
    }

    pub fn p(&self) -> f64 {
        rank_sum_test(&self.times[0], &self.times[1])
    }

    /// Of the runs of one of the two that ended at the cost.
    pub fn median(&self, arm: usize) -> u64 {
        let times = self.times[arm].iter().filter(|time| time.is_finite()).copied().map(Some);
        Quartiles::of(times).median.unwrap_or(0.0).round() as u64
    }
}
