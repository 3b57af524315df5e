//! What every solver shares: it steps within a budget, keeps its best cover, and says why it stopped.

mod bits;
mod branches;
mod budget;
mod components;
mod equal_rows;
mod incumbent;
mod partial_cover;
mod resume;
mod stop;
mod subproblem;
mod union_find;

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

use dyn_clone::DynClone;

pub(crate) use bits::{WORD, bits_of, flip_bit, has_bit, mix, set_bits};
pub(crate) use branches::{Branches, SearchProgress};
pub(crate) use budget::{Budget, Paused, Resumable};
pub(crate) use components::Components;
pub(crate) use equal_rows::EqualRows;
pub(crate) use incumbent::Incumbent;
pub(crate) use partial_cover::PartialCover;
pub(crate) use resume::{Bookmark, finished, phases};
pub use stop::StopReason;
pub(crate) use subproblem::Subproblem;
pub(crate) use union_find::UnionFind;

/// Debug builds check their invariants on instances of up to this many ones.
pub(crate) const MOST_CHECKED_ONES: usize = 20_000;

/// Declares a method's tuning in one place: the struct `Params`, and its values as `PARAMS`.
macro_rules! params {
    ($($(#[$doc:meta])* $name:ident: $type:ty = $value:expr,)+) => {
        struct Params { $($(#[$doc])* $name: $type,)+ }
        const PARAMS: Params = Params { $($name: $value,)+ };
    };
}
pub(crate) use params;

/// A run holds one, and has promised its callers all of these traits.
pub(crate) trait Solver:
    Debug + DynClone + Send + Sync + UnwindSafe + RefUnwindSafe
{
    /// Works until a generation ends, or pauses. Not called once it has stopped.
    fn step(&mut self, budget: &mut Budget) -> Resumable;

    fn progress(&self) -> Progress<'_>;

    /// Takes a cover found elsewhere, with its columns counted from 0.
    fn offer(&mut self, columns: &[u32]);

    /// What a view can show of an algorithm without a population.
    fn insides(&self) -> Option<Insides<'_>> {
        None
    }
}

dyn_clone::clone_trait_object!(Solver);

pub(crate) enum Insides<'solver> {
    /// Greedy's, in order.
    Picks(&'solver [u32]),
    /// Each row's, and how many columns they have not ruled out.
    Prices {
        prices: &'solver [f64],
        columns_left: usize,
    },
    Tree {
        prices: Vec<f64>,
        search: SearchProgress,
    },
}

pub(crate) struct Progress<'solver> {
    pub generation: u64,
    pub incumbent: &'solver Incumbent,
    /// No cover is cheaper than both this and the incumbent.
    pub bound: Option<f64>,
    pub stop: Option<StopReason>,
}

impl Progress<'_> {
    pub fn is_proven(&self) -> bool {
        self.bound.is_some_and(|bound| self.incumbent.is_proven_by(bound))
    }
}
