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
    Greedy(Box<Chvatal>),
    Lagrangian(Box<Lagrangian>),
    Exact(Box<Exact>),
    /// One of those three, for a goal other than a plain cover.
    Goal(goals::Rival),
}

impl Engine {
    pub(super) fn new(reduction: &Arc<Reduction>, settings: &Settings) -> Self {
        let instance = &reduction.instance;
        match settings.algorithm {
            Algorithm::Greedy if !instance.is_plain() => Self::Goal(goals::Rival::greedy(instance)),
            Algorithm::Lagrangian if !instance.is_plain() => {
                Self::Goal(goals::Rival::lagrangian(instance))
            }
            Algorithm::Exact if !instance.is_plain() => {
                Self::Goal(goals::Rival::Exact(goals::Tree::new(instance, &[]).into()))
            }
            Algorithm::Greedy => Self::Greedy(Chvatal::new(instance).into()),
            Algorithm::Lagrangian => Self::Lagrangian(Lagrangian::new(instance).into()),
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
            Self::Greedy(solver) => solver.as_ref(),
            Self::Lagrangian(solver) => solver.as_ref(),
            Self::Exact(solver) => solver.as_ref(),
            Self::Goal(rival) => rival.solver(),
        }
    }

    pub(super) fn solver_mut(&mut self) -> &mut dyn Solver {
        match self {
            Self::Genetic(solver) => solver.as_mut(),
            Self::Greedy(solver) => solver.as_mut(),
            Self::Lagrangian(solver) => solver.as_mut(),
            Self::Exact(solver) => solver.as_mut(),
            Self::Goal(rival) => rival.solver_mut(),
        }
    }
}
