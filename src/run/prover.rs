//! The `prove` switch: branch and bound beside a genetic run, with a share of the work.

use crate::exact::Exact;
use crate::genetic::Evolution;
use crate::goals;
use crate::presolve::Reduction;
use crate::solver::{Budget, Progress, Solver};

/// Its work for each unit of the genetic run's: the least, the most while that run still finds
/// better covers, and the most of all.
const LEAST_SHARE: f64 = 0.02;
const SHARE_BESIDE_PROGRESS: f64 = 0.1;
const MOST_SHARE: f64 = 4.0;
/// The most grows by this for each generation without a better cover.
const SHARE_PER_IDLE_GENERATION: f64 = 0.1;
/// It gets this much work before its first guess at the size of the tree is believed.
const TRIAL: f64 = 1e8;
/// There is no such trial where the gap is worth more than this many of the cover's columns, on a
/// component of more ones than this: the tree grows exponentially with that gap.
const HOPELESS: (f64, usize) = (7.0, 20_000);
/// A proof that seems to need no more work than this is worth as much work as the run itself.
const WORTHWHILE: f64 = 4e9;
/// Raising the root gets at least this share at first, which proves most graphs at once.
const FOR_ROOT: (f64, f64) = (0.4, 4e8);
/// Up to this much work it then gets more as the run idles, on a component of up to so many ones. A larger one gains
/// in rare jumps, and needs all of its time to search.
const MOST_FOR_ROOT: (f64, usize) = (2e9, 100_000);
/// On a larger component a proof is out of reach, and a tree would double the memory.
const MOST_ONES: usize = 4_000_000;

/// A branch and bound that can say how much it has left to do.
pub(super) trait Proof: Solver {
    fn work_left(&self) -> Option<f64>;
    fn ones_in_hand(&self) -> usize;
    /// Whether cuts or a programme are still to come at the root, which may close much of a gap that looks hopeless.
    fn is_raising_root(&self) -> bool;
    /// Whether its gap is so narrow that well-chosen splits may close it, however large its tree looks at first.
    fn is_narrow(&self) -> bool {
        false
    }
}

dyn_clone::clone_trait_object!(Proof);

impl Proof for Exact {
    fn work_left(&self) -> Option<f64> {
        self.work_left()
    }

    fn ones_in_hand(&self) -> usize {
        self.ones_in_hand()
    }

    fn is_raising_root(&self) -> bool {
        self.awaits_cuts()
    }

    fn is_narrow(&self) -> bool {
        self.is_narrow()
    }
}

impl Proof for goals::Tree {
    fn work_left(&self) -> Option<f64> {
        self.work_left()
    }

    fn ones_in_hand(&self) -> usize {
        self.ones()
    }

    fn is_raising_root(&self) -> bool {
        self.awaits_programme()
    }
}

#[derive(Debug, Clone, Default)]
pub(super) struct Prover {
    /// Made after the first generation, when there is a cover and there are prices to start from.
    pub exact: Option<Box<dyn Proof>>,
    /// The work that it may still do, and the work that it has done.
    credit: f64,
    work: f64,
    /// The genetic run's best cost, and the generation that found it.
    best: Option<(f64, u64)>,
}

impl Prover {
    /// Notes a step of the genetic run, and passes a better cover on.
    pub fn earn(&mut self, work: usize, evolution: &Evolution) {
        let progress = evolution.progress();
        let cost = progress.incumbent.cost();
        if cost < self.best.map_or(f64::INFINITY, |best| best.0) {
            self.best = Some((cost, progress.generation));
            if let Some(exact) = &mut self.exact {
                exact.offer(progress.incumbent.columns());
            }
        }
        let idle = progress.generation - self.best.map_or(0, |best| best.1);
        self.credit += self.share(idle, &progress) * work as f64;
    }

    /// The share grows with the promise of a proof, and as the genetic run stops improving.
    fn share(&self, idle_generations: u64, run: &Progress) -> f64 {
        let for_idling = SHARE_PER_IDLE_GENERATION * idle_generations as f64;
        let raising = self.exact.as_ref().filter(|exact| exact.is_raising_root());
        if let Some(exact) = raising.filter(|_| self.work < MOST_FOR_ROOT.0) {
            let share = match exact.ones_in_hand() {
                _ if self.work < FOR_ROOT.1 => FOR_ROOT.0 + for_idling,
                ones if ones <= MOST_FOR_ROOT.1 => LEAST_SHARE + for_idling,
                _ => LEAST_SHARE,
            };
            return share.min(MOST_SHARE);
        }
        let most = SHARE_BESIDE_PROGRESS + for_idling;
        let promise = match self.exact.as_ref().and_then(|exact| exact.work_left()) {
            _ if self.work < WORTHWHILE
                && self.exact.as_ref().is_some_and(|exact| exact.is_narrow()) =>
            {
                MOST_SHARE
            }
            Some(work_left) if self.work > TRIAL => WORTHWHILE / work_left,
            _ if self.looks_hopeless(run) => LEAST_SHARE,
            _ => MOST_SHARE,
        };
        promise.clamp(LEAST_SHARE, most.min(MOST_SHARE))
    }

    fn looks_hopeless(&self, run: &Progress) -> bool {
        let Some(exact) = &self.exact else { return false };
        let bound = run.bound.unwrap_or(0.0).max(exact.progress().bound.unwrap_or(0.0));
        let columns = run.incumbent.columns().len() as f64;
        (1.0 - bound / run.incumbent.cost()) * columns > HOPELESS.0
            && exact.ones_in_hand() > HOPELESS.1
    }

    /// Whether it is so far behind that it needs a whole step.
    pub fn is_owed_a_step(&self) -> bool {
        self.exact.is_some() && self.credit > Budget::STEP as f64
    }

    /// Spends its credit, up to a step of its own. A better cover joins the population. Gives the work done.
    pub fn work(&mut self, evolution: &mut Evolution, reduction: &Reduction) -> usize {
        let exact = self.exact.get_or_insert_with(|| {
            let (instance, prices) = (&reduction.instance, evolution.multipliers());
            let mut exact: Box<dyn Proof> = match instance.is_plain() {
                true => Box::new(Exact::new(instance, &reduction.components).starting_from(prices)),
                false => {
                    let mut tree = goals::Tree::new(instance, prices);
                    tree.may_deepen = true;
                    Box::new(tree)
                }
            };
            if self.best.is_some() {
                exact.offer(evolution.progress().incumbent.columns());
            }
            exact
        });
        let mut budget = Budget::one_step(&reduction.instance).at_most(self.credit as usize);
        while !budget.is_spent() {
            if exact.progress().stop.is_some() || exact.ones_in_hand() > MOST_ONES {
                self.credit = 0.0;
                break;
            }
            // A node that pauses has spent the budget, which ends the loop.
            let _ = exact.step(&mut budget);
        }
        self.credit -= budget.used() as f64;
        self.work += budget.used() as f64;
        let found = exact.progress().incumbent;
        if found.cost() < self.best.map_or(f64::INFINITY, |best| best.0) {
            self.best = Some((found.cost(), evolution.progress().generation));
            evolution.offer(found.columns());
        }
        budget.used()
    }
}
