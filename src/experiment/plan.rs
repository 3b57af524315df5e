//! What an experiment compares, read from the names and values of its link.

use super::arm::{Arm, in_force, labels, shared_settings};
use super::trial::{Limit, Trial};
use crate::message::grouped;
use crate::problem::Instance;
use crate::problem::limits::MAX_GENES;
use crate::run::Run;
use crate::settings::{OPERATOR, Operators, Settings, SettingsError};

const LETTERS: [char; 6] = ['A', 'B', 'C', 'D', 'E', 'F'];
const USUAL_SEEDS: u64 = 20;
/// The exact test takes time that grows with the fourth power of this.
const MOST_SEEDS: u64 = 100;
const USUAL_GENERATIONS: u64 = 200;
const HIGHEST_LIMIT: u64 = 1_000_000_000;

type Pairs<'a> = Vec<(&'a str, &'a str)>;

/// Why an experiment was refused.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
#[non_exhaustive]
pub enum ExperimentError {
    /// The arms, the number of seeds or the limit are not well formed.
    #[error("{0}")]
    Plan(String),
    /// One arm cannot be run.
    #[error("arm {letter}: {cause}")]
    Arm {
        /// Its letter.
        letter: char,
        /// What is wrong with its settings.
        cause: SettingsError,
    },
}

fn refuse<T>(message: impl Into<String>) -> Result<T, ExperimentError> {
    Err(ExperimentError::Plan(message.into()))
}

/// A checked experiment on one instance.
#[derive(Debug, Clone)]
pub struct Experiment {
    instance: Instance,
    arms: Vec<Arm>,
    pub(super) seeds: usize,
    pub(super) limit: Limit,
    /// Each trial's arm, and which of its seeds it takes. Seed by seed, so that the arms keep pace.
    pub(super) schedule: Vec<(usize, usize)>,
}

impl Experiment {
    /// Reads these parts. Any other name is a setting that the arms share, and a later pair
    /// overrides an earlier one.
    ///
    /// | name | value |
    /// | --- | --- |
    /// | `arms` | each arm's own settings: `selection:rank;selection:tournament,elites:0` |
    /// | `vary` | in place of `arms`, one setting and its values: `population:10,40,160` |
    /// | `seeds`, `seed` | how many runs each arm gets, and the first one's seed: 20 and 1 unless given |
    /// | `generations` or `evaluations` | the [`Limit`]: 200 generations unless given |
    pub fn from_pairs(
        pairs: &[(impl AsRef<str>, impl AsRef<str>)],
        instance: &Instance,
    ) -> Result<Self, ExperimentError> {
        Self::with_operators(pairs, instance, &Operators::default())
    }

    /// The same, where an arm with the setting `operator:own` uses these, and one with `operator:builtIn` does not.
    pub fn with_operators(
        pairs: &[(impl AsRef<str>, impl AsRef<str>)],
        instance: &Instance,
        operators: &Operators,
    ) -> Result<Self, ExperimentError> {
        let mut shared: Pairs = vec![("seed", "1")];
        shared.extend(pairs.iter().map(|(name, value)| (name.as_ref(), value.as_ref())));
        let mut take = |name| shared.extract_if(.., |pair| pair.0 == name).last();
        let own = match (take("arms"), take("vary")) {
            (Some((_, arms)), None) => read_arms(arms)?,
            (None, Some((_, vary))) => read_values(vary)?,
            _ => return refuse("an experiment needs either arms or vary, to say what it compares"),
        };
        if !(2..=LETTERS.len()).contains(&own.len()) {
            return refuse(format!("an experiment compares 2 to 6 arms, but has {}", own.len()));
        }
        let seeds = take("seeds").map_or(Ok(USUAL_SEEDS), |pair| whole(pair, MOST_SEEDS))? as usize;
        let limit = match (take("generations"), take("evaluations")) {
            (None, None) => Limit::Generations(USUAL_GENERATIONS),
            (Some(pair), None) => Limit::Generations(whole(pair, HIGHEST_LIMIT)?),
            (None, Some(pair)) => Limit::Evaluations(whole(pair, HIGHEST_LIMIT)?),
            _ => {
                return refuse("the limit is in generations or in evaluations, but both are given");
            }
        };
        let settings = own.iter().zip(LETTERS).map(|(own, letter)| {
            settle(&shared, own, instance, operators)
                .map_err(|cause| ExperimentError::Arm { letter, cause })
        });
        let settings = settings.collect::<Result<Vec<_>, _>>()?;
        let named: Vec<&str> = own.iter().flatten().map(|pair| pair.0).collect();
        let labelled = labels(&settings, &named).into_iter().zip(settings).zip(LETTERS);
        let arms: Vec<Arm> =
            labelled.map(|((label, settings), letter)| Arm { letter, label, settings }).collect();
        check_arms(&arms, &named, limit)?;
        let schedule = (0..seeds).flat_map(|turn| (0..arms.len()).map(move |arm| (arm, turn)));
        let schedule = schedule.filter(|&(arm, turn)| turn == 0 || arms[arm].is_seeded()).collect();
        Ok(Self { instance: instance.clone(), arms, seeds, limit, schedule })
    }

    /// What is compared.
    pub fn arms(&self) -> &[Arm] {
        &self.arms
    }

    /// What the arms have in common, beyond their presets, in words.
    pub fn shared(&self) -> String {
        shared_settings(&self.arms)
    }

    /// How many runs there are. An algorithm without a population draws no random number, and runs once.
    pub fn trials(&self) -> usize {
        self.schedule.len()
    }

    /// How many runs may be under way at once, so that together they hold no more genes than one may.
    pub fn most_at_once(&self) -> usize {
        let genes = self.arms.iter().map(|arm| arm.settings.genes(&self.instance)).max();
        (MAX_GENES / genes.unwrap_or(1).max(1)).min(self.trials() as u64) as usize
    }

    /// Starts one of the runs. They may be made in any order, and on any thread.
    ///
    /// # Panics
    /// Unless `index` is below [`Experiment::trials`].
    pub fn start(&self, index: usize) -> Trial {
        let (arm, turn) = self.schedule[index];
        let arm = &self.arms[arm];
        Trial::new(&self.instance, &arm.settings.clone().with_seed(arm.seed(turn)), self.limit)
    }
}

fn read_arms(text: &str) -> Result<Vec<Pairs<'_>>, ExperimentError> {
    let changes = |arm| parts(arm).map(|part| name_and_value(part, "selection:rank")).collect();
    text.split(';').map(changes).collect()
}

fn read_values(text: &str) -> Result<Vec<Pairs<'_>>, ExperimentError> {
    let (name, values) = name_and_value(text, "population:10,40")?;
    Ok(parts(values).map(|value| vec![(name, value)]).collect())
}

fn parts(list: &str) -> impl Iterator<Item = &str> {
    list.split(',').map(str::trim).filter(|part| !part.is_empty())
}

fn name_and_value<'a>(text: &'a str, example: &str) -> Result<(&'a str, &'a str), ExperimentError> {
    match text.split_once([':', '=']) {
        Some((name, value)) => Ok((name.trim(), value.trim())),
        None => refuse(format!("\"{text}\" must name a setting and then a value, as in {example}")),
    }
}

fn whole((name, text): (&str, &str), most: u64) -> Result<u64, ExperimentError> {
    match text.trim().parse() {
        Ok(number) if (1..=most).contains(&number) => Ok(number),
        _ => refuse(format!(
            "{name} must be a whole number from 1 to {}, but is \"{text}\"",
            grouped(most)
        )),
    }
}

fn settle(
    shared: &Pairs,
    own: &Pairs,
    instance: &Instance,
    operators: &Operators,
) -> Result<Settings, SettingsError> {
    let (mut shared, mut own) = (shared.clone(), own.clone());
    let choice =
        [&mut shared, &mut own].map(|pairs| pairs.extract_if(.., |at| at.0 == OPERATOR).last());
    let operators = operators.chosen_by(choice[1].or(choice[0]).map(|pair| pair.1))?;
    if operators != Operators::default() {
        shared.splice(..0, Operators::NEEDS);
    }
    let settings = Settings::from_layers(&shared, &own)?;
    // A rival without a population passes over the operator, as it does over the other settings.
    let settings =
        if settings.algorithm.is_genetic() { settings.adopting(operators)? } else { settings };
    Run::check(instance, &settings)?;
    // Listing the optimal covers would go on past any limit.
    Ok(Settings { covers: 0, ..settings })
}

fn check_arms(arms: &[Arm], named: &[&str], limit: Limit) -> Result<(), ExperimentError> {
    for (index, arm @ Arm { letter, settings, .. }) in arms.iter().enumerate() {
        let population = settings.population as u64;
        if let Limit::Evaluations(most) = limit
            && arm.is_seeded()
            && most < population
        {
            return refuse(format!(
                "arm {letter}: its first population takes {population} evaluations, and the limit is {most}"
            ));
        }
        let is_twin = |other: &&Arm| in_force(&other.settings) == in_force(settings);
        if let Some(twin) = arms[..index].iter().find(is_twin) {
            let why = match named.iter().find(|name| !settings.applies(name)) {
                Some(name) => format!("{name} has no effect with their other settings"),
                None => "change a setting of one, or give it another seed to see luck alone".into(),
            };
            return refuse(format!("arms {} and {letter} are the same: {why}", twin.letter));
        }
    }
    Ok(())
}
