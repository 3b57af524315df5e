//! Which methods an instance gets, and why. Every gate is here.

use serde::Serialize;

use super::fact::Fact;
use super::local_search::{LocalSearch, Swaps};
use super::method::Method;
use super::methods::{Annealing, Beam, OrbitSearch, Reprice, Resume, Search, Span};
use super::workspace::Workspace;
use crate::lagrangian::{Breadth, Pricing};
use crate::problem::{Instance, Matrix, Random};
use crate::settings::Settings;
use crate::solver::params;

params! {
    /// Below about this many columns a cover is small, and from the others on it is large, or huge.
    small_cover: u64 = 50,
    large_cover: u64 = 900,
    huge_cover: u64 = 30_000,
    /// From this many columns in the mean row, rows are long; below the other, they are short.
    long_rows: u64 = 20,
    short_rows: u64 = 5,
    /// Columns overlap as on a map if two of one row share this percentage of their rows, and have this many.
    overlap: (u64, u64) = (20, 8),
    /// With long rows and a cover of middle size this percentage is enough, since a random matrix has none.
    overlap_in_long_rows: u64 = 8,
    /// Orbit search does not split its passes over the matrix, so it stays below these ones and columns.
    too_large_for_orbits: (u64, u64) = (2_500_000, 100_000),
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

#[derive(Debug, Clone)]
pub(super) struct Plan {
    /// In order of precedence. The last is the default.
    pub methods: Vec<Box<dyn Method>>,
    gates: Vec<Gate>,
}

/// What the gates ask of an instance.
struct Shape {
    /// How many columns of mean length would cover each row once.
    cover: u64,
    large_cover: Fact,
    huge_cover: Fact,
    long_rows: Fact,
    short_rows: Fact,
    equal_costs: Fact,
    overlapping: Fact,
    outgrows_pool: Fact,
    outgrows_orbits: Fact,
}

impl Shape {
    fn of(matrix: &Matrix) -> Self {
        let [rows, columns, ones] =
            [matrix.rows(), matrix.columns(), matrix.ones()].map(|count| count as u64);
        let cover = rows * columns / ones.max(1);
        let cover_from = |least| Fact::at_least("a cover needs about # columns", cover, least);
        let rows_from = |least| Fact::at_least("the mean row has # columns", ones / rows, least);
        let shared = overlap(matrix);
        let overlap_from =
            |least| Fact::at_least("neighbouring columns share #% of their rows", shared, least);
        let long_columns =
            Fact::at_least("the mean column has # rows", ones / columns, PARAMS.overlap.1);
        let long_rows = rows_from(PARAMS.long_rows);
        let are_equal = matrix.costs.windows(2).all(|pair| pair[0] == pair[1]);
        let (most_ones, most_columns) = PARAMS.too_large_for_orbits;
        let is_selective = Pricing::is_selective(matrix);
        Self {
            cover,
            large_cover: cover_from(PARAMS.large_cover),
            huge_cover: cover_from(PARAMS.huge_cover),
            short_rows: rows_from(PARAMS.short_rows).not(),
            overlapping: match long_rows.holds
                && (PARAMS.small_cover..PARAMS.large_cover).contains(&cover)
            {
                true => overlap_from(PARAMS.overlap_in_long_rows),
                false => overlap_from(PARAMS.overlap.0).and(&long_columns),
            },
            long_rows,
            equal_costs: Fact::new(are_equal, "all costs are equal", "costs differ"),
            outgrows_pool: Fact::new(
                is_selective,
                "a dive sees only some columns",
                "a dive sees every column",
            ),
            outgrows_orbits: Fact::at_least("the matrix has # ones", ones, most_ones)
                .or(&Fact::at_least("it has # columns", columns, most_columns)),
        }
    }
}

/// The percentage of a column's other rows that another column of one of them has too, beyond chance, in a sample.
fn overlap(matrix: &Matrix) -> u64 {
    let (mut random, mut shared, mut all) = (Random::new(1), 0, 1);
    for _ in 0..200 {
        let columns = matrix.columns_of(random.below(matrix.rows()) as u32);
        if columns.is_empty() {
            continue;
        }
        let [first, second] = [0; 2].map(|_| random.pick(columns));
        let rows = matrix.rows_of(first).iter().take(if first == second { 0 } else { 1_000 });
        all += rows.len().saturating_sub(1) as u64;
        shared += rows
            .filter(|row| matrix.rows_of(second).binary_search(row).is_ok())
            .count()
            .saturating_sub(1) as u64;
    }
    (100 * shared / all).saturating_sub(
        100 * matrix.ones() as u64 / (matrix.rows() as u64 * matrix.columns() as u64),
    )
}

impl Plan {
    /// Also sets up what the methods share.
    pub fn new(instance: &Instance, settings: &Settings) -> (Self, Workspace) {
        let (matrix, mut gates) = (instance.matrix(), Vec::new());
        let shape @ Shape { cover, large_cover, equal_costs, .. } = &Shape::of(matrix);
        // Notes a gate, and gives the fact of whether its method runs.
        let mut gate = |name, switch, condition: Fact| {
            // Local search has a form for every goal. The other methods rest on covering each row once.
            let is_unsound = !instance.is_plain() && switch != "localSearch";
            let condition = if is_unsound {
                Fact::new(false, "", "it is sound only for a plain cover")
            } else {
                condition
            };
            let is_on = settings.is_on(switch);
            let runs = is_on && condition.holds;
            gates.push(Gate { name, switch, is_on, condition });
            Fact::new(runs, &format!("{name} runs"), &format!("{name} does not run"))
        };
        let anywhere = Fact::new(true, "it suits any instance", "");
        let dense = equal_costs.and(&shape.long_rows);

        let map = equal_costs.and(&shape.overlapping);
        // A swap changes little of such a cover, and the rest is best left as it is.
        let local = large_cover.or(&map);

        let search = gate("local search", "localSearch", anywhere.clone());
        // Elsewhere the plain search's quicker steps count for more.
        let crowded = equal_costs.and(&shape.overlapping.or(&shape.long_rows));
        let swaps = gate("swap search", "swapSearch", search.and(&large_cover.or(&crowded)));
        // On a large cover a run has time for only a few hundred offspring, so one search goes on and on.
        let long = swaps.and(&local);
        // The swap search's instances have little use for exact prices.
        let dives = Fact::new(settings.reprice, "re-pricing is on", "re-pricing is off");
        let in_full =
            gate("full pricing", "fullPricing", dives.and(&swaps.not()).and(&shape.outgrows_pool));
        let core = if swaps.holds { PARAMS.core_per_row * matrix.rows() } else { 0 };
        let pool = if in_full.holds { PARAMS.pool_per_row * matrix.rows() } else { core };
        // A core with every column would only make the search load it again at each renewal.
        let narrows =
            Fact::new(matrix.columns() > core, "it narrows the search", "it would hold all");
        let uses_core = gate("the Lagrangian core", "core", narrows).holds;

        let sparse = equal_costs.and(&shape.huge_cover).and(&shape.short_rows);
        let beam = Beam::new(matrix, *cover);
        let fits =
            Fact::new(beam.fits(matrix), "a beam fits", "the matrix is too large for a beam");
        let reprice = Reprice::new(swaps.holds, long.and(equal_costs).holds, in_full.holds);
        // On a huge cover the search needs all of its time, and a few symmetries would leave it huge.
        let orbits = shape.outgrows_orbits.or(&shape.huge_cover).not();
        let list: [(Box<dyn Method>, _, _); _] = [
            (Box::new(Annealing::default()), "anneal", sparse),
            (Box::new(OrbitSearch::default()), "symmetry", orbits),
            (Box::new(beam), "beam", dense.and(&local.not()).and(&fits)),
            (Box::new(Span::default()), "span", long.clone()),
            (Box::new(reprice), "reprice", anywhere),
        ];
        let admitted = list.into_iter().filter_map(|(method, switch, condition)| {
            gate(method.stage().name, switch, condition).holds.then_some(method)
        });
        let mut methods: Vec<_> = admitted.collect();
        methods.extend(search.holds.then(|| Box::new(Search) as _));
        methods.extend(long.holds.then(|| Box::new(Resume::default()) as _));

        let (has_long_rows, is_long) = (shape.long_rows.holds, long.holds);
        let swaps = swaps.holds.then_some(Swaps {
            has_long_rows,
            is_map: map.holds,
            is_long,
            cover: *cover,
        });
        let search =
            (search.holds && instance.is_plain()).then(|| LocalSearch::new(swaps, settings));
        // Hurrying without presolve would change the runs that every release repeats.
        let hurries = settings.presolve && Pricing::is_narrow(matrix);
        let (keeps_cores, breadth) = (settings.core || settings.reprice, Breadth { core, pool });
        let pricing = (settings.keeps_bound() && instance.is_plain())
            .then(|| Pricing::new(keeps_cores, breadth, hurries, is_long));
        (Self { methods, gates }, Workspace::new(instance, settings, pricing, uses_core, search))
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
