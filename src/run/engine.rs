//! The solver that some settings ask for.

use std::sync::Arc;

use super::own_operator::Lifted;
use crate::exact::Exact;
use crate::genetic::{Evolution, Parts};
use crate::goals;
use crate::lagrangian::Lagrangian;
use crate::presolve::Reduction;
use crate::search::Chvatal;
use crate::settings::{Algorithm, Settings};
use crate::solver::Solver;

/// The solver behind a run, for views that show its insides. Its rows and columns are the reduction's.
#[derive(Debug, Clone)]
pub(crate) enum Engine {
    Genetic(Box<Evolution>),
    /// For a plain cover. It can also list the optimal ones.
    Exact(Box<Exact>),
    Other(Box<dyn Solver>),
}

impl Engine {
    pub(super) fn new(reduction: &Arc<Reduction>, settings: &Settings) -> Self {
        let (instance, is_plain) = (&reduction.instance, reduction.instance.is_plain());
        match settings.algorithm {
            Algorithm::Greedy if is_plain => Self::Other(Box::new(Chvatal::new(instance))),
            Algorithm::Greedy => Self::Other(Box::new(goals::Greedy::new(instance))),
            Algorithm::Lagrangian if is_plain => Self::Other(Box::new(Lagrangian::new(instance))),
            Algorithm::Lagrangian => Self::Other(Box::new(goals::Lagrangian::new(instance))),
            Algorithm::Exact if !is_plain => Self::Other(Box::new(goals::Tree::new(instance, &[]))),
            Algorithm::Exact => {
                let exact = Exact::new(instance, &reduction.components).logging();
                Self::Exact(
                    if settings.covers > 0 { exact.listing(settings.covers) } else { exact }.into(),
                )
            }
            Algorithm::Paper | Algorithm::Textbook | Algorithm::Repair | Algorithm::Memetic => {
                let own = [&settings.operators.mutate, &settings.operators.cross];
                let parts = Parts::with_own(settings, own.map(|own| Lifted::of(own, reduction)));
                Self::Genetic(Evolution::new(instance, settings, parts).into())
            }
        }
    }

    pub(crate) fn solver(&self) -> &dyn Solver {
        match self {
            Self::Genetic(solver) => solver.as_ref(),
            Self::Exact(solver) => solver.as_ref(),
            Self::Other(solver) => solver.as_ref(),
        }
    }

    pub(super) fn solver_mut(&mut self) -> &mut dyn Solver {
        match self {
            Self::Genetic(solver) => solver.as_mut(),
            Self::Exact(solver) => solver.as_mut(),
            Self::Other(solver) => solver.as_mut(),
        }
    }
}
