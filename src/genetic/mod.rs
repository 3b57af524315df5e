//! The genetic algorithm of Al-Sultan, Hussain and Nizami (1996), the textbook's operators, and
//! the switches that improve both.

mod diversity;
mod evaluation;
mod evolution;
mod genes;
mod improvement;
mod mating;
mod operators;
mod part;
mod parts;
mod population;
mod record;
mod replacement;
mod roulette;
mod selection;
mod stopping;
#[cfg(test)]
mod tests;
mod variation;

pub(crate) use diversity::mean_hamming_distance;
pub(crate) use evolution::Evolution;
pub(crate) use genes::Genes;
pub use improvement::Decision;
pub(crate) use operators::Operator;
pub(crate) use parts::Parts;
pub(crate) use population::{Individual, Origin, Score};
pub(crate) use record::{Birth, GenerationRecord, Stage};
pub(crate) use replacement::replace_worst;
pub(crate) use roulette::Roulette;
pub(crate) use selection::Spin;
pub(crate) use variation::Custom;
