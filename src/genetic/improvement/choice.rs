//! Which method the next individual gets, of those that are on and due.

use super::schedule::Method;
use super::{Context, Improver};
use crate::settings::Settings;

impl Improver {
    pub(super) fn next_method(&mut self, context: &Context) -> Method {
        let Settings { local_search, reprice, beam, span, .. } = self.settings;
        let is_proven = context.incumbent.is_proven_by(self.bound().unwrap_or(0.0));
        // A first individual's dive would open every row.
        let is_chained = context.parents.is_empty() && self.search.is_long();
        let has_mate = context.donors[1].is_some();
        let is_due = |method| self.schedule.is_due(method);
        if is_proven || !self.sweeps_due.is_empty() {
            self.plainest_method()
        } else if self.orbits.is_some() && is_due(Method::Orbits) {
            Method::Orbits
        } else if beam && (is_due(Method::Beam) || !local_search && !reprice) {
            Method::Beam
        } else if span && is_due(Method::Span) && has_mate && context.incumbent.cost().is_finite() {
            Method::Span
        } else if reprice && (is_due(Method::Dive) && !is_chained || !local_search) {
            Method::Dive
        } else if local_search {
            let starts_afresh = is_due(Method::RepairAndSearch) && !is_chained;
            self.adopt_columns();
            let resumes = self.search.can_resume() && !starts_afresh;
            if resumes { Method::Resume } else { Method::RepairAndSearch }
        } else {
            self.plainest_method()
        }
    }

    /// Annealing, while it is due, comes with `Method::Repair`.
    pub(super) fn plainest_method(&self) -> Method {
        let Settings { core, repair, drop_redundant, local_search, reprice, .. } = self.settings;
        let has_work = core
            || repair
            || drop_redundant
            || local_search
            || reprice
            || !self.sweeps_due.is_empty();
        if has_work { Method::Repair } else { Method::Nothing }
    }
}
