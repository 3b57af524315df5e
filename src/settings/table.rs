//! Every setting, declared once. The page, the link and the command line derive from this table.

use serde::Serialize;

use super::choices::{Algorithm, StoppingRule};
use super::value::{Field, Kind, Value};

/// The description of one setting.
#[derive(Debug, Serialize)]
pub struct Setting {
    /// Its name in code and links, such as `localSearch`.
    pub name: &'static str,
    /// Its name for people.
    pub label: &'static str,
    /// What it does, in one line.
    pub help: &'static str,
    /// What it accepts.
    pub kind: Kind,
    /// Where it belongs.
    pub group: Group,
    #[serde(skip)]
    pub(super) get: fn(&Settings) -> Value,
    #[serde(skip)]
    pub(super) set: fn(&mut Settings, &Value),
}

/// A family of settings. Outside `Run`, the algorithms without a population read only `presolve`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Group {
    /// The algorithm, the seed and what to look for.
    Run,
    /// The paper's parameters.
    Paper,
    /// The improvements on the paper.
    Switches,
}

macro_rules! settings {
    ($($group:ident { $($field:ident: $type:ty = $name:literal, $kind:expr, $label:literal, $help:literal;)* })*) => {
        /// A checked, complete set of settings for a run.
        #[derive(Debug, Clone, PartialEq)]
        pub struct Settings {
            $($(pub(crate) $field: $type,)*)*
        }

        /// Every setting, in the order in which to offer them.
        pub static SETTINGS: &[Setting] = &[$($(Setting {
            name: $name,
            label: $label,
            help: $help,
            kind: $kind,
            group: Group::$group,
            get: |settings| settings.$field.to_value(),
            set: |settings, value| settings.$field = Field::from_value(value),
        },)*)*];
    };
}

const PROBABILITY: Kind = Kind::Number { min: 0.0, max: 1.0, automatic: false };
/// The largest whole number that JavaScript holds exactly.
const LARGEST_SEED: f64 = 9_007_199_254_740_991.0;

const fn whole(min: f64, max: f64) -> Kind {
    Kind::Whole { min, max }
}

settings! {
    Run {
        algorithm: Algorithm = "algorithm", Kind::Choice { options: Algorithm::NAMES },
            "Algorithm", "The solver; paper, repair and memetic are presets of the other settings.";
        seed: u64 = "seed", whole(0.0, LARGEST_SEED),
            "Seed", "The same seed and settings give the same run on every machine.";
        covers: usize = "covers", whole(0.0, 100_000.0),
            "Optimal covers", "When the algorithm ends, prove the optimum and list up to this many optimal covers.";
    }
    Paper {
        population: usize = "population", whole(2.0, 2000.0),
            "Population (r)", "How many individuals live at once, and how many offspring each generation makes.";
        reproduction: f64 = "reproduction", PROBABILITY,
            "Reproduction (p1)", "The chance that an offspring combines two parents; p1, p2 and p3 add up to 1.";
        crossover: f64 = "crossover", PROBABILITY,
            "Crossover (p2)", "The chance that an offspring is one parent with two of its genes swapped.";
        mutation: f64 = "mutation", PROBABILITY,
            "Mutation (p3)", "The chance that an offspring is one parent with one gene flipped.";
        penalty: Option<f64> = "penalty", Kind::Number { min: 0.0, max: 1e19, automatic: true },
            "Penalty (M)", "Added to the cost of a non-cover; auto is all costs plus 1, so any cover beats it.";
        density: f64 = "density", PROBABILITY,
            "First density", "The chance that a gene of the first population is 1, unless the start is sparse.";
        stopping: StoppingRule = "stopping", Kind::Choice { options: StoppingRule::NAMES },
            "Stopping rule", "What patience counts: generations with best = worst (converged) or no new best (stalled).";
        patience: u64 = "patience", whole(0.0, 1e9),
            "Patience (Niter)", "Stop after this many such generations in a row; 0 goes on until stopped or proven optimal.";
    }
    Switches {
        one_point: bool = "onePoint", Kind::Flag,
            "One-point reproduction", "In place of equation 4, take one parent up to the cut and the other after it.";
        sparse_start: bool = "sparseStart", Kind::Flag,
            "Sparse start", "Build each first individual from a few cheap columns, just enough to cover the rows.";
        greedy_start: bool = "greedyStart", Kind::Flag,
            "Greedy start", "Put the greedy algorithm's cover in the first population, so that the run never does worse.";
        repair: bool = "repair", Kind::Flag,
            "Greedy repair", "Cover each row that an offspring misses with the column of least cost per new row.";
        drop_redundant: bool = "dropRedundant", Kind::Flag,
            "Drop redundant columns", "Remove each column whose rows are all covered by others, the dearest first.";
        no_duplicates: bool = "noDuplicates", Kind::Flag,
            "No duplicates", "Rank a copy of another individual last, so that the population stays varied.";
        fusion: bool = "fusion", Kind::Flag,
            "Uniform crossover (fusion)", "Reproduction takes each gene from either parent by a fair coin, whatever they cost; overrides one-point.";
        core: bool = "core", Kind::Flag,
            "Lagrangian core", "Price the rows, get a lower bound, and search among each row's best-priced columns.";
        local_search: bool = "localSearch", Kind::Flag,
            "Local search", "Improve each offspring by swapping columns, with more weight on rows that stay uncovered.";
        search_steps: usize = "searchSteps", whole(1.0, 100_000.0),
            "Search steps", "How many steps of local search each offspring gets; one with over 100 columns gets more.";
        reprice: bool = "reprice", Kind::Flag,
            "Re-pricing", "Keep part of an offspring, price the rows that it leaves open afresh, and cover them by those prices.";
        graft: bool = "graft", Kind::Flag,
            "Grafting", "Where an offspring and a parent differ in independent places, take the cheaper side in each.";
        restarts: bool = "restarts", Kind::Flag,
            "Restarts", "When the population has long stopped improving, remember the best cover and begin again.";
        presolve: bool = "presolve", Kind::Flag,
            "Presolve", "First take the columns that are forced, and set aside the rows and columns that others make needless.";
        prove: bool = "prove", Kind::Flag,
            "Prove", "Let branch and bound work between generations, and stop once the best cover is proven optimal.";
    }
}
