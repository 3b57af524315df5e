//! Which methods an instance gets, and why. Every gate is here.

use serde::Serialize;

use super::fact::Fact;
use super::local_search::{LocalSearch, Swaps};
use super::method::Method;
use super::methods::{Annealing, Beam, OrbitSearch, Reprice, Resume, Search, Span};
use super::workspace::Workspace;
use crate::lagrangian::{Breadth, Pricing};
use crate::problem::Instance;
use crate::settings::Settings;
use crate::solver::params;

params! {
    /// From about this many columns, a cover is large, or huge.
    large_cover: u64 = 900,
    huge_cover: u64 = 30_000,
    /// From this many columns in the mean row, rows are long; below the other, they are short.
    long_rows: u64 = 20,
    short_rows: u64 = 5,
    /// Orbit search does not split its passes over the matrix, so it leaves larger ones alone.
    most_ones_for_orbits: u64 = 1_000_000,
    most_columns_for_orbits: u64 = 100_000,
    /// How many of the best-priced columns for each row the swap search needs, and a dive under full pricing.
    core_per_row: usize = 20,
    pool_per_row: usize = 40,
}

/// What a run's plan makes of one method.
#[derive(Debug, Clone, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Decision {
    /// The setting that allows it.
    pub switch: &'static str,
    /// Whether it would act on this instance, were its switch on.
    pub suits: bool,
    /// Whether it runs, and why.
    pub sentence: String,
}

#[derive(Debug, Clone)]
struct Gate {
    name: &'static str,
    switch: &'static str,
    is_on: bool,
    condition: Fact,
}

#[derive(Debug, Clone, Default)]
pub(super) struct Plan {
    /// In order of precedence. The last is the default.
    pub methods: Vec<Box<dyn Method>>,
    gates: Vec<Gate>,
}

impl Plan {
    /// Also sets up what the methods share.
    pub fn new(instance: &Instance, settings: &Settings) -> (Self, Workspace) {
        let matrix = instance.matrix();
        let [rows, columns, ones] =
            [matrix.rows(), matrix.columns(), matrix.ones()].map(|count| count as u64);
        // How many columns of mean length would cover each row once.
        let cover = rows * columns / ones.max(1);
        let cover_from = |least| Fact::at_least("a cover needs about # columns", cover, least);
        let rows_from = |least| Fact::at_least("the mean row has # columns", ones / rows, least);
        let (large, long_rows) = (cover_from(PARAMS.large_cover), rows_from(PARAMS.long_rows));
        let are_equal = matrix.costs.windows(2).all(|pair| pair[0] == pair[1]);
        let equal = Fact::new(are_equal, "all costs are equal", "costs differ");
        let dense = equal.and(&long_rows);
        let searches =
            Fact::new(settings.local_search, "local search is on", "local search is off");
        let dives = Fact::new(settings.reprice, "re-pricing is on", "re-pricing is off");
        let anywhere = Fact::new(true, "it suits any instance", "");

        let mut plan = Self::default();
        let mut admits = |name, switch, condition: Fact| {
            let is_on = settings.is_on(switch);
            let runs = is_on && condition.holds;
            plan.gates.push(Gate { name, switch, is_on, condition });
            runs
        };
        let has_search = admits("local search", "localSearch", anywhere.clone());
        // Elsewhere the plain search's quicker steps count for more.
        let by_swaps = admits("swap search", "swapSearch", searches.and(&large.or(&dense)));
        let swaps = Fact::new(by_swaps, "the swap search runs", "the swap search does not run");
        // On a large cover a run has time for only a few hundred offspring, so one search goes on and on.
        let long = swaps.and(&large);
        let wide = Fact::new(
            Pricing::is_selective(matrix),
            "a dive cannot hold all the columns",
            "a dive holds all the columns anyway",
        );
        // The swap search's instances have little use for exact prices.
        let in_full = admits("full pricing", "fullPricing", dives.and(&swaps.not()).and(&wide));
        let core = if by_swaps { PARAMS.core_per_row * matrix.rows() } else { 0 };
        let pool = if in_full { PARAMS.pool_per_row * matrix.rows() } else { core };
        // A core with every column would only make the search load it again at each renewal.
        let selects = Fact::new(
            matrix.columns() > core,
            "prices can narrow the search",
            "it would hold every column",
        );
        let uses_core = admits("the Lagrangian core", "core", selects);

        let huge_and_sparse =
            equal.and(&cover_from(PARAMS.huge_cover)).and(&rows_from(PARAMS.short_rows).not());
        let too_large =
            Fact::at_least("the matrix has # ones", ones, PARAMS.most_ones_for_orbits + 1).or(
                &Fact::at_least("it has # columns", columns, PARAMS.most_columns_for_orbits + 1),
            );
        let beam = Beam::new(matrix, cover);
        let fits =
            Fact::new(beam.fits(matrix), "a wide beam fits", "the matrix is too large for a beam");
        let reprice = Reprice::new(by_swaps, long.holds && equal.holds, in_full);
        let list: [(Box<dyn Method>, _, _); _] = [
            (Box::new(Annealing::default()), "anneal", huge_and_sparse),
            (Box::new(OrbitSearch::new(long.holds)), "symmetry", too_large.not()),
            (Box::new(beam), "beam", dense.and(&large.not()).and(&fits)),
            (Box::new(Span::default()), "span", long.clone()),
            (Box::new(reprice), "reprice", anywhere),
        ];
        let admitted = list.into_iter().filter_map(|(method, switch, condition)| {
            admits(method.stage().name, switch, condition).then_some(method)
        });
        plan.methods = admitted.collect();
        plan.methods.extend(has_search.then(|| Box::new(Search) as _));
        plan.methods.extend(long.holds.then(|| Box::new(Resume::default()) as _));

        let swaps = by_swaps.then_some(Swaps {
            has_long_rows: long_rows.holds,
            is_long: long.holds,
            cover,
        });
        let pricing = settings.keeps_bound().then(|| {
            // Hurrying without presolve would change the runs that every release repeats.
            let hurries = settings.presolve && Pricing::is_narrow(matrix);
            Pricing::new(
                settings.core || settings.reprice,
                Breadth { core, pool },
                hurries,
                long.holds,
            )
        });
        let search = has_search.then(|| LocalSearch::new(swaps, settings));
        (plan, Workspace::new(instance, settings, pricing, uses_core, search))
    }

    pub fn decisions(&self) -> Vec<Decision> {
        let decision = |&Gate { name, switch, is_on, ref condition }| {
            let method = self.methods.iter().find(|method| method.stage().name == name);
            let obstacle = method.and_then(|method| method.obstacle());
            let reason = obstacle.unwrap_or(&condition.words);
            let verdict = match (condition.holds && obstacle.is_none(), is_on) {
                (true, true) => format!("runs, since {reason}"),
                (true, false) => "is switched off".into(),
                (false, _) => format!("is left out, since {reason}"),
            };
            let sentence = format!("{}{} {verdict}.", name[..1].to_uppercase(), &name[1..]);
            Decision { switch, suits: condition.holds, sentence }
        };
        self.gates.iter().map(decision).collect()
    }
}
