//! `greedy` and `lagrangian` for any goal.

use super::{Ledger, Relaxation, Repair};
use crate::problem::Instance;
use crate::solver::{
    Bookmark, Budget, Incumbent, Insides, Progress, Resumable, Solver, StopReason, phases,
};

#[derive(Debug, Clone)]
struct Builder {
    instance: Instance,
    ledger: Ledger,
    repair: Repair,
    incumbent: Incumbent,
}

impl Builder {
    fn new(instance: &Instance) -> Self {
        let mut ledger = Ledger::default();
        ledger.reset(instance, std::iter::empty(), &mut Budget::with_visits(0));
        Self {
            instance: instance.clone(),
            ledger,
            repair: Repair::default(),
            incumbent: Incumbent::new(instance),
        }
    }
}

/// Each generation takes the column of least cost for the weight, or the times, that it adds.
#[derive(Debug, Clone)]
pub(crate) struct Greedy {
    builder: Builder,
    is_done: bool,
}

impl Greedy {
    pub fn new(instance: &Instance) -> Self {
        Self { builder: Builder::new(instance), is_done: false }
    }

    fn taken(&self) -> &[u32] {
        &self.builder.ledger.chosen
    }
}

impl Solver for Greedy {
    fn step(&mut self, budget: &mut Budget) -> Resumable {
        let Builder { instance, ledger, repair, incumbent } = &mut self.builder;
        self.is_done =
            repair.pick(instance, ledger, budget)?.is_none() || ledger.missing <= ledger.allowed;
        if self.is_done {
            incumbent.offer(ledger.chosen.iter().copied());
        }
        Ok(())
    }

    fn insides(&self) -> Option<Insides<'_>> {
        Some(Insides::Picks(self.taken()))
    }

    /// Its rule takes no notice of other covers.
    fn offer(&mut self, _: &[u32]) {}

    fn progress(&self) -> Progress<'_> {
        let (generation, stop) =
            (self.taken().len() as u64, self.is_done.then_some(StopReason::Covered));
        Progress { generation, incumbent: &self.builder.incumbent, bound: None, stop }
    }
}

/// Each generation rounds the average solution, repairs it, and moves the prices.
#[derive(Debug, Clone)]
pub(crate) struct Lagrangian {
    builder: Builder,
    relaxation: Relaxation,
    bookmark: Bookmark,
}

impl Lagrangian {
    pub fn new(instance: &Instance) -> Self {
        let relaxation = Relaxation::new(instance, Vec::new());
        Self { builder: Builder::new(instance), relaxation, bookmark: Bookmark::default() }
    }
}

impl Solver for Lagrangian {
    fn step(&mut self, budget: &mut Budget) -> Resumable {
        let Builder { instance, ledger, repair, incumbent } = &mut self.builder;
        // Another threshold each time gives other covers from much the same solution.
        let least = 0.2 + 0.1 * f64::from(self.relaxation.steps % 7);
        let favoured = (0..).zip(&self.relaxation.shares).filter(|at| *at.1 > least).map(|at| at.0);
        phases!(
            self.bookmark,
            budget,
            { ledger.reset(instance, favoured.clone(), budget) },
            { repair.complete(instance, ledger, budget)? },
            { repair.prune(instance, ledger, budget)? },
        );
        incumbent.offer(ledger.chosen.iter().copied());
        self.relaxation.step(instance, incumbent.cost(), budget);
        Ok(())
    }

    fn insides(&self) -> Option<Insides<'_>> {
        let columns_left = self.builder.instance.columns();
        Some(Insides::Prices { prices: &self.relaxation.prices, columns_left })
    }

    fn offer(&mut self, columns: &[u32]) {
        self.builder.incumbent.offer(columns.iter().copied());
    }

    fn progress(&self) -> Progress<'_> {
        let (incumbent, bound) = (&self.builder.incumbent, self.relaxation.bound());
        let stop = match incumbent.is_proven_by(bound) {
            true => Some(StopReason::Optimal),
            false => self.relaxation.has_settled().then_some(StopReason::Settled),
        };
        Progress { generation: self.relaxation.steps.into(), incumbent, bound: Some(bound), stop }
    }
}
