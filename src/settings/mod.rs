//! Settings: building them from names and values, and checking them.

mod choices;
mod layers;
mod link;
mod needs;
mod operators;
mod presets;
mod table;
mod value;

pub use choices::Algorithm;
pub(crate) use choices::{
    PenaltyRule, Recombination, ReplacementScheme, SelectionScheme, StoppingRule, VariationScheme,
};
pub use operators::{Child, Operators};
pub(crate) use operators::{OPERATOR, OwnOperator};
pub use table::{Group, SETTINGS, Setting, Settings};
pub use value::{Kind, Value};

use crate::message::{Message, message};
use crate::problem::limits::TooLarge;
use crate::problem::{GoalError, Instance, fresh_seed};
use value::Field;

pub(crate) const OPERATOR_CHANCES: [&str; 3] = ["reproduction", "crossover", "mutation"];
/// The switches whose methods suit only some instances. Links of version 1 know none of them.
pub(crate) const SPECIALISTS: [&str; 6] =
    ["swapSearch", "anneal", "symmetry", "beam", "span", "fullPricing"];
/// Lets 0.333, 0.333 and 0.333 pass as thirds.
const CHANCE_TOLERANCE: f64 = 0.0011;

/// Why some settings were refused.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
#[error("{}", Message::from(self))]
pub enum SettingsError {
    /// No setting has this name.
    Unknown(String),
    /// A value is of the wrong kind, or out of range.
    Invalid {
        /// The setting.
        name: &'static str,
        /// What it accepts.
        expected: Kind,
        /// What it was given.
        found: Value,
    },
    /// p1 + p2 + p3 is this, not 1.
    OperatorChances(f64),
    /// The elites would leave no place for an offspring.
    TooManyElites {
        /// The number that was given.
        elites: usize,
        /// r.
        population: usize,
    },
    /// The caller gave this operator, and settings under which it would never be called.
    Operator(&'static str),
    /// An experiment asks for the caller's own operator, and has none.
    NoOperator,
    /// A link is of this version, which no release has written yet.
    LinkVersion(String),
    /// The population would not fit in memory on this instance.
    TooLarge(#[from] TooLarge),
    /// The instance's goal can no longer be met.
    #[error(transparent)]
    Goal(#[from] GoalError),
}

impl From<&SettingsError> for Message {
    fn from(error: &SettingsError) -> Self {
        use SettingsError::*;
        let option = |name| Self::option(name, named(name).map_or(name, |setting| setting.title));
        match error {
            Unknown(name) => {
                let all = Self::joined(SETTINGS.iter().map(|at| Self::name(at.name)), ", ");
                message!("unknown setting \"{}\"; the settings are {}", name, all)
            }
            Invalid { name, expected, found } => {
                message!("{} must be {}, but is \"{}\"", option(name), *expected, found.to_string())
            }
            OperatorChances(sum) => message!(
                "reproduction, crossover and mutation must add up to 1, but add up to {}",
                format!("{sum:.3}")
            ),
            TooManyElites { elites, population } => {
                option("elites")
                    + format!(" must be fewer than the population of {population}, but is {elites}")
            }
            Operator(name) => message!(
                "{} needs an algorithm with a population, and the textbook's variation",
                *name
            ),
            NoOperator => {
                "it uses your own operator, so first run that in the page's editor".into()
            }
            LinkVersion(version) => {
                message!("its format is version \"{}\", and 2 is the latest", version)
            }
            TooLarge(error) => message!("{}; choose a smaller population", error),
            Goal(error) => error.into(),
        }
    }
}

impl Settings {
    /// An algorithm's preset, with a fresh seed.
    pub fn new(algorithm: Algorithm) -> Self {
        presets::preset(algorithm, fresh_seed())
    }

    /// The preset that `algorithm` names (`memetic` if it is absent), changed by the other pairs.
    ///
    /// Operator chances that are left out share what the given ones leave of 1. A setting that
    /// [needs](Setting::needs) a choice makes it, unless that is given too: `tournamentSize` alone
    /// selects by tournament.
    pub fn from_pairs<Name: AsRef<str>, Given: Into<Value>>(
        pairs: impl IntoIterator<Item = (Name, Given)>,
    ) -> Result<Self, SettingsError> {
        let given = pairs
            .into_iter()
            .map(|(name, value)| checked(name.as_ref(), value.into()))
            .collect::<Result<Vec<_>, _>>()?;
        let value_of =
            |name| given.iter().rfind(|(setting, _)| setting.name == name).map(|pair| &pair.1);

        let mut settings =
            Self::new(value_of("algorithm").map_or(Algorithm::Memetic, Field::from_value));
        for (setting, value) in &given {
            (setting.set)(&mut settings, value);
        }
        settings.make_needed_choices(&given);
        settings.fit_elites(value_of("elites").is_some())?;
        settings
            .complete_operator_chances(OPERATOR_CHANCES.map(|name| value_of(name).is_some()))?;
        Ok(settings)
    }

    /// Like [`Settings::from_pairs`]. With any operator the variation is the textbook's, and so is
    /// the algorithm unless the pairs name another that has a population.
    pub fn with_operators<Name: AsRef<str>, Given: Into<Value>>(
        pairs: impl IntoIterator<Item = (Name, Given)>,
        operators: Operators,
    ) -> Result<Self, SettingsError> {
        let needed = Operators::NEEDS.map(|(name, value)| (name.to_owned(), value.into()));
        let needed = needed.into_iter().filter(|_| !operators.names().is_empty());
        let given = pairs.into_iter().map(|(name, value)| (name.as_ref().into(), value.into()));
        Self::from_pairs(needed.chain(given).collect::<Vec<(String, Value)>>())?.adopting(operators)
    }

    pub(crate) fn adopting(self, operators: Operators) -> Result<Self, SettingsError> {
        let suits = self.algorithm.is_genetic() && self.variation == VariationScheme::Textbook;
        match operators.names().first() {
            Some(name) if !suits => Err(SettingsError::Operator(name)),
            _ => Ok(Self { operators, ..self }),
        }
    }

    /// The same settings with another seed.
    #[must_use]
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Every setting with its value; [`Settings::from_pairs`] makes these settings of them again.
    pub fn pairs(&self) -> impl Iterator<Item = (&'static str, Value)> {
        SETTINGS.iter().map(|setting| (setting.name, (setting.get)(self)))
    }

    /// The solver.
    pub fn algorithm(&self) -> Algorithm {
        self.algorithm
    }

    /// The seed, given or fresh.
    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// How many genes a run holds on this instance.
    pub(crate) fn genes(&self, instance: &Instance) -> u64 {
        let population = if self.algorithm.is_genetic() { self.population } else { 1 };
        population as u64 * instance.columns() as u64
    }

    pub(crate) fn is_on(&self, switch: &str) -> bool {
        named(switch).is_some_and(|setting| (setting.get)(self) == Value::Flag(true))
    }

    /// Whether the algorithm works out a bound of its own.
    pub(crate) fn keeps_bound(&self) -> bool {
        match self.algorithm {
            Algorithm::Greedy => false,
            Algorithm::Lagrangian | Algorithm::Exact => true,
            // Without patience only a proof ends the run, so it needs a bound, as a gap does.
            _ => self.core || self.reprice || self.patience == 0 || self.gap > 0.0,
        }
    }

    /// How two parents are combined, with the switches taken into account. Never `Auto`.
    pub(crate) fn recombination_in_force(&self) -> Recombination {
        match self.recombination {
            Recombination::Auto if self.fusion => Recombination::Uniform,
            Recombination::Auto if self.one_point => Recombination::OnePoint,
            Recombination::Auto => Recombination::Equation4,
            chosen => chosen,
        }
    }

    /// The preset's elites give way to a small population.
    fn fit_elites(&mut self, is_given: bool) -> Result<(), SettingsError> {
        let Self { elites, population, .. } = *self;
        if elites < population || !self.applies("elites") {
            return Ok(());
        }
        if is_given {
            return Err(SettingsError::TooManyElites { elites, population });
        }
        self.elites = population - 1;
        Ok(())
    }

    fn complete_operator_chances(&mut self, given: [bool; 3]) -> Result<(), SettingsError> {
        let chances = [&mut self.reproduction, &mut self.crossover, &mut self.mutation];
        let (fixed, free): (Vec<_>, Vec<_>) =
            chances.into_iter().zip(given).partition(|pair| pair.1);
        let total = |part: &[(&mut f64, bool)]| part.iter().map(|pair| *pair.0).sum::<f64>();
        let (fixed_total, free_total, free_count) = (total(&fixed), total(&free), free.len());

        if (fixed_total + free_total - 1.0).abs() <= CHANCE_TOLERANCE {
            return Ok(());
        }
        if free.is_empty() || fixed_total > 1.0 + CHANCE_TOLERANCE {
            return Err(SettingsError::OperatorChances(fixed_total));
        }
        for (chance, _) in free {
            let share =
                if free_total > 0.0 { *chance / free_total } else { 1.0 / free_count as f64 };
            *chance = (share * (1.0 - fixed_total).max(0.0) * 1e6).round() / 1e6;
        }
        Ok(())
    }
}

fn named(name: &str) -> Option<&'static Setting> {
    SETTINGS.iter().find(|setting| setting.name == name)
}

fn checked(name: &str, found: Value) -> Result<(&'static Setting, Value), SettingsError> {
    let setting = named(name).ok_or_else(|| SettingsError::Unknown(name.to_owned()))?;
    match setting.kind.accept(&found) {
        Some(value) => Ok((setting, value)),
        None => Err(SettingsError::Invalid { name: setting.name, expected: setting.kind, found }),
    }
}
