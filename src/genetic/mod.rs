//! The genetic algorithm of Al-Sultan, Hussain and Nizami (1996), and the switches that improve it.

mod evaluation;
mod evolution;
mod genes;
mod improvement;
mod mating;
mod operators;
mod population;
mod record;
mod roulette;
mod stopping;

pub(crate) use evolution::Evolution;
pub(crate) use genes::Genes;
pub(crate) use mating::Spin;
pub(crate) use operators::Operator;
pub(crate) use population::{Individual, Origin};
pub(crate) use record::{Birth, GenerationRecord, Stage, Tally};
pub(crate) use roulette::Roulette;
