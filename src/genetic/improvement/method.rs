//! What every way of improving an offspring has in common.

use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

use dyn_clone::DynClone;

use super::offspring::Offspring;
use super::schedule::Terms;
use super::workspace::Workspace;
use crate::genetic::record::Stage;
use crate::solver::{Budget, Resumable};

pub(super) trait Method:
    Debug + DynClone + Send + Sync + UnwindSafe + RefUnwindSafe
{
    /// Its name and its words.
    fn stage(&self) -> Stage;

    /// How it gets its share of the work.
    fn terms(&self) -> Terms;

    fn apply(
        &mut self,
        child: &mut Offspring,
        workspace: &mut Workspace,
        budget: &mut Budget,
    ) -> Resumable;

    /// Whether it can work on this offspring.
    fn is_ready(&mut self, _: &mut Offspring, _: &Workspace, _: &mut Budget) -> Resumable<bool> {
        Ok(true)
    }

    /// While this holds it takes every individual, and the prices wait unless a core needs them.
    fn is_opening(&self) -> bool {
        false
    }

    /// Its own work before a generation's first offspring.
    fn begin_generation(&mut self, _: &mut Workspace, _: &mut Budget) -> Resumable {
        Ok(())
    }

    /// What it has found out that keeps it from ever being ready.
    fn obstacle(&self) -> Option<&'static str> {
        None
    }
}

dyn_clone::clone_trait_object!(Method);
