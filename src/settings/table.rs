//! Every setting, declared once. The page, the link and the command line derive from this table.

use serde::Serialize;

use super::choices::{
    Algorithm, PenaltyRule, Recombination, ReplacementScheme, SelectionScheme, StoppingRule,
    VariationScheme,
};
use super::value::{Field, Kind, Value};

/// The description of one setting.
#[derive(Debug, Serialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
pub struct Setting {
    /// Its name in code and links, such as `localSearch`.
    #[cfg_attr(feature = "page", tsify(type = "keyof Settings"))]
    pub name: &'static str,
    /// Its name for people.
    pub label: &'static str,
    /// The label's parts: its start, and then any second name and any symbol.
    pub(crate) title: &'static str,
    alias: &'static str,
    symbol: &'static str,
    /// What it does, in one line.
    pub help: &'static str,
    /// What it accepts.
    pub kind: Kind,
    /// Where it belongs.
    pub group: Group,
    /// It has an effect only while each of these other settings has this value.
    #[cfg_attr(feature = "page", tsify(type = "[keyof Settings, string][]"))]
    pub needs: &'static [(&'static str, &'static str)],
    #[serde(skip)]
    pub(super) get: fn(&Settings) -> Value,
    #[serde(skip)]
    pub(super) set: fn(&mut Settings, &Value),
}

/// A family of settings. Outside `Run`, the algorithms without a population read only `presolve`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub enum Group {
    /// The algorithm, the seed and what to look for.
    Run,
    /// The paper's parameters.
    Paper,
    /// The improvements on the paper.
    Switches,
    /// The choice of selection, variation and replacement, and their parameters.
    Operators,
}

macro_rules! settings {
    ($($group:ident { $($field:ident: $type:ty = $name:literal, $kind:expr, $title:literal $(or $alias:literal)? $(($symbol:literal))?, $help:literal $(, if $($other:literal == $value:literal)&&+)?;)* })*) => {
        /// A checked, complete set of settings for a run.
        #[derive(Debug, Clone, PartialEq)]
        pub struct Settings {
            $($(pub(crate) $field: $type,)*)*
            pub(crate) operators: super::Operators,
        }

        /// Every setting, in the order in which to offer them.
        pub static SETTINGS: &[Setting] = &[$($(Setting {
            name: $name,
            label: concat!($title $(, ", ", $alias)? $(, " (", $symbol, ")")?),
            title: $title,
            alias: concat!("" $(, $alias)?),
            symbol: concat!("" $(, $symbol)?),
            help: $help,
            kind: $kind,
            group: Group::$group,
            needs: &[$($(($other, $value)),+)?],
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
            "Algorithm", "The solver; paper, textbook, repair and memetic are presets of the other settings.";
        seed: u64 = "seed", whole(0.0, LARGEST_SEED),
            "Seed", "The same seed and settings give the same run on every machine.";
        covers: usize = "covers", whole(0.0, 100_000.0),
            "Optimal covers", "When the algorithm ends, prove the optimum and list up to this many optimal covers.";
        gap: f64 = "gap", PROBABILITY,
            "Gap", "Stop once the best cover is within this share of the bound, such as 0.01; 0 never stops for that.";
    }
    Paper {
        population: usize = "population", whole(2.0, 2000.0),
            "Population" ("r"), "How many individuals live at once. A generation makes as many offspring, less any elites.";
        reproduction: f64 = "reproduction", PROBABILITY,
            "Reproduction" or "today's crossover" ("p1"), "The chance that an offspring combines two parents; p1, p2 and p3 add up to 1.",
            if "variation" == "paper";
        crossover: f64 = "crossover", PROBABILITY,
            "Crossover" or "today's swap mutation" ("p2"), "The chance that an offspring is one parent with two of its genes swapped.",
            if "variation" == "paper";
        mutation: f64 = "mutation", PROBABILITY,
            "Mutation" ("p3"), "The chance that an offspring is one parent with one gene flipped.",
            if "variation" == "paper";
        penalty: Option<f64> = "penalty", Kind::Number { min: 0.0, max: 1e19, automatic: true },
            "Penalty" ("M"), "Added to the cost of a non-cover; auto is all costs plus 1, so any cover beats it.";
        density: f64 = "density", PROBABILITY,
            "First density", "The chance that a gene of the first population is 1, unless the start is sparse.",
            if "sparseStart" == "false";
        stopping: StoppingRule = "stopping", Kind::Choice { options: StoppingRule::NAMES },
            "Stopping rule", "What patience counts: generations with best = worst (converged) or no new best (stalled).";
        patience: u64 = "patience", whole(0.0, 1e9),
            "Patience" ("Niter"), "Stop after this many such generations in a row; 0 goes on until stopped or proven optimal.";
    }
    Operators {
        selection: SelectionScheme = "selection", Kind::Choice { options: SelectionScheme::NAMES },
            "Selection", "How a parent is chosen: with a chance by its cost (roulette) or by its rank, or as the best of a tournament.";
        tournament_size: usize = "tournamentSize", whole(1.0, 2000.0),
            "Tournament size" ("k"), "How many entrants are drawn for a tournament; one individual may be drawn twice.",
            if "selection" == "tournament";
        variation: VariationScheme = "variation", Kind::Choice { options: VariationScheme::NAMES },
            "Variation", "One of three operators for each offspring (paper), or crossover and then mutation of each gene (textbook).";
        recombination: Recombination = "recombination", Kind::Choice { options: Recombination::NAMES },
            "Recombination", "The crossover of two parents; auto is the paper's equation 4, unless a switch replaces it.";
        crossover_rate: f64 = "crossoverRate", PROBABILITY,
            "Crossover rate", "The chance that a pair of parents is crossed; otherwise the children start as their copies.",
            if "variation" == "textbook";
        mutation_rate: Option<f64> = "mutationRate", Kind::Number { min: 0.0, max: 1.0, automatic: true },
            "Mutation rate", "Each gene's chance to flip; auto gives one flip for each offspring on average.",
            if "variation" == "textbook";
        replacement: ReplacementScheme = "replacement", Kind::Choice { options: ReplacementScheme::NAMES },
            "Replacement", "The best of parents and offspring live on (plus), or the offspring and the elites (generational), or each offspring replaces the worst at once (steady state).";
        elites: usize = "elites", whole(0.0, 1999.0),
            "Elites", "How many of the best always live on; fewer than the population.",
            if "replacement" == "generational";
        penalty_rule: PenaltyRule = "penaltyRule", Kind::Choice { options: PenaltyRule::NAMES },
            "Penalty rule", "A non-cover pays M once (flat), or once for each row that it leaves uncovered (per row).";
    }
    Switches {
        one_point: bool = "onePoint", Kind::Flag,
            "One-point reproduction" or "today's crossover", "In place of equation 4, take one parent up to the cut and the other after it.",
            if "recombination" == "auto" && "fusion" == "false";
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
            "Uniform crossover" ("fusion"), "Reproduction takes each gene from either parent by a fair coin, whatever they cost; overrides one-point.",
            if "recombination" == "auto";
        core: bool = "core", Kind::Flag,
            "Lagrangian core", "Price the rows, get a lower bound, and search among each row's best-priced columns.";
        local_search: bool = "localSearch", Kind::Flag,
            "Local search", "Improve each offspring by swapping columns, with more weight on rows that stay uncovered.";
        search_steps: usize = "searchSteps", whole(1.0, 100_000.0),
            "Search steps", "How many steps of local search each offspring gets; one with over 100 columns gets more.",
            if "localSearch" == "true";
        reprice: bool = "reprice", Kind::Flag,
            "Re-pricing", "Keep part of an offspring, price the rows that it leaves open afresh, and cover them by those prices.";
        graft: bool = "graft", Kind::Flag,
            "Grafting", "Where an offspring and a parent differ in independent places, take the cheaper side in each.";
        swap_search: bool = "swapSearch", Kind::Flag,
            "Swap search", "With equal costs or a large cover, local search rates each column to add together with the one to drop.";
        anneal: bool = "anneal", Kind::Flag,
            "Annealed start", "With equal costs and a very large cover, improve the first population by simulated annealing.";
        symmetry: bool = "symmetry", Kind::Flag,
            "Symmetry", "Find symmetries of the matrix, and search among the covers that a few of them leave unchanged.";
        beam: bool = "beam", Kind::Flag,
            "Beam search", "With equal costs and long rows, keep the parents' most useful columns and follow many greedy completions at once.";
        span: bool = "span", Kind::Flag,
            "Span search", "On a large cover, keep the columns that a parent shares with the best, and let the swap search redo the rest.";
        full_pricing: bool = "fullPricing", Kind::Flag,
            "Full pricing", "Solve the linear programme on all the columns, and let re-pricing choose from more of them.";
        restarts: bool = "restarts", Kind::Flag,
            "Restarts", "When the population has long stopped improving, remember the best cover and begin again.";
        presolve: bool = "presolve", Kind::Flag,
            "Presolve", "First take the columns that are forced, and set aside the rows and columns that others make needless.";
        prove: bool = "prove", Kind::Flag,
            "Prove", "Let branch and bound work between generations, and stop once the best cover is proven optimal.";
    }
}
