//! The arms, with names that say only how they differ.

use crate::message::parted;
use crate::settings::{OPERATOR, OPERATOR_CHANCES, SETTINGS, Settings, Value};

/// Seeds wrap round here, since JavaScript holds no larger ones exactly.
const SEED_RANGE: u64 = 1 << 53;

type Pair = (&'static str, Value);

/// One of the settings that are compared.
#[derive(Debug, Clone)]
#[non_exhaustive]
pub struct Arm {
    /// A for the first.
    pub letter: char,
    /// What sets it apart from the others.
    pub label: String,
    /// Those of its first run. Each later run takes the next seed.
    pub settings: Settings,
}

impl Arm {
    pub(super) fn is_seeded(&self) -> bool {
        self.settings.algorithm().is_genetic()
    }

    pub(super) fn seed(&self, turn: usize) -> u64 {
        (self.settings.seed() + turn as u64) % SEED_RANGE
    }
}

/// The settings that can have an effect.
pub(super) fn in_force(settings: &Settings) -> Vec<Pair> {
    all_pairs(settings).filter(|pair| pair.0 == OPERATOR || settings.applies(pair.0)).collect()
}

fn all_pairs(settings: &Settings) -> impl Iterator<Item = Pair> {
    let steps = match settings.operators.names()[..] {
        [] => "built-in operators",
        ["mutate"] => "your mutation",
        ["cross"] => "your crossover",
        _ => "your crossover and mutation",
    };
    settings.pairs().chain(settings.algorithm.is_genetic().then(|| (OPERATOR, steps.into())))
}

/// `named` are the settings that some arm gave a value of its own.
pub(super) fn labels(arms: &[Settings], named: &[&str]) -> Vec<String> {
    let all: Vec<Vec<Pair>> = arms.iter().map(in_force).collect();
    let label = |(arm, pairs): (&Settings, &Vec<Pair>)| {
        let preset: Vec<Pair> = all_pairs(&Settings::new(arm.algorithm)).collect();
        let tells_apart = |pair @ (name, _): &&Pair| {
            let differs = |other: &Vec<Pair>| other.iter().any(|at| at.0 == *name && at != *pair);
            let is_alone = !all.iter().all(|other| other.contains(pair));
            let mut peers =
                arms.iter().zip(&all).filter(|other| other.0.algorithm == arm.algorithm);
            match *name {
                "algorithm" | "seed" => all.iter().any(differs),
                // The other chances only follow from the one that was given.
                _ if OPERATOR_CHANCES.contains(name) && !named.contains(name) => false,
                // The algorithm's name stands for its preset.
                _ => {
                    peers.any(|other| differs(other.1))
                        || is_alone && named.contains(name) && !preset.contains(pair)
                }
            }
        };
        let words: Vec<String> = pairs.iter().filter(tells_apart).map(in_words).collect();
        if words.is_empty() { arm.algorithm.to_string() } else { words.join(", ") }
    };
    arms.iter().zip(&all).map(label).collect()
}

/// The algorithm if the arms share it, and what they all have that some arm's preset has not.
pub(super) fn shared_settings(arms: &[Arm]) -> String {
    let Some(first) = arms.iter().find(|arm| arm.is_seeded()) else { return String::new() };
    let has = |settings: &Settings, pair: &Pair| all_pairs(settings).any(|other| other == *pair);
    let is_shared = |pair: &&Pair| {
        let mut readers =
            arms.iter().filter(|arm| in_force(&arm.settings).iter().any(|at| at.0 == pair.0));
        let is_changed = |arm: &Arm| !has(&Settings::new(arm.settings.algorithm), pair);
        pair.0 != "seed"
            && readers.clone().count() > 1
            && readers.clone().all(|arm| has(&arm.settings, pair))
            && (pair.0 == "algorithm" || readers.any(is_changed))
    };
    in_force(&first.settings).iter().filter(is_shared).map(in_words).collect::<Vec<_>>().join(", ")
}

fn in_words((name, value): &Pair) -> String {
    let label = SETTINGS.iter().find(|setting| setting.name == *name).map_or(*name, |at| at.title);
    // Lagrange keeps his capital.
    let label = if *name == "core" { label.into() } else { label.to_lowercase() };
    match (*name, value) {
        ("algorithm" | OPERATOR, _) => value.to_string(),
        ("seed", _) => format!("seeds from {value}"),
        (_, Value::Flag(is_on)) => format!("{label} {}", if *is_on { "on" } else { "off" }),
        _ => format!("{label} {}", parted(&value.to_string(), '-')),
    }
}
