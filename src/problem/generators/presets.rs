//! Recipes with names: the paper's sizes, and instances to teach with.

use serde::Serialize;

use super::Recipe;
use crate::message::grouped;

#[rustfmt::skip]
const TABLE_1: [(u64, u64); 20] = [
    (5, 10), (5, 20), (10, 20), (10, 30), (20, 30), (20, 40), (20, 50), (30, 40), (30, 50), (30, 60),
    (40, 50), (40, 60), (40, 70), (50, 60), (50, 70), (50, 80), (50, 90), (50, 100), (60, 70), (60, 80),
];

/// The paper gives no density for T1 to T3. At 5% their optima are near the costs that it reports.
const TABLE_2: [(&str, u64, u64, f64); 7] = [
    ("A", 300, 3_000, 0.02),
    ("B", 300, 3_000, 0.05),
    ("C", 400, 4_000, 0.02),
    ("D", 400, 4_000, 0.05),
    ("T1", 1_000, 5_000, 0.05),
    ("T2", 1_000, 8_000, 0.05),
    ("T3", 1_000, 12_000, 0.05),
];

/// A recipe with a name.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Preset {
    /// A short name without spaces, such as `table1-20`.
    pub name: String,
    /// The heading that it belongs under in a menu.
    pub(crate) group: &'static str,
    /// What a menu calls it.
    pub(crate) label: String,
    /// How to generate it.
    pub recipe: Recipe,
}

impl Recipe {
    /// Every preset, in a menu's order. Those that are random use `seed`.
    pub fn presets(seed: u64) -> Vec<Preset> {
        let mut all = Vec::new();
        let mut add = |group, name: &str, label: &str, recipe| {
            all.push(Preset { name: name.to_lowercase(), group, label: label.into(), recipe });
        };
        let group = "To see and try";
        add(group, "tiny", "Tiny: 6 × 8", Self::Tiny);
        let town = Self::Town { districts: 60, stations: 80, reach: 0.2, seed };
        add(group, "town", "Town map: 60 districts, 80 stations", town);

        for (number, (rows, columns)) in (1..).zip(TABLE_1) {
            let recipe =
                Self::Random { rows, columns, density: 0.15, min_cost: 1, max_cost: 10, seed };
            let label = format!("Size {number}: {rows} × {columns}");
            add("The paper's Table 1", &format!("table1-{number}"), &label, recipe);
        }
        for (name, rows, columns, density) in TABLE_2 {
            let label = format!("Like {name}: {} × {}", grouped(rows), grouped(columns));
            let recipe = Self::BalasHo { rows, columns, density, seed };
            add("The paper's Table 2", &format!("table2-{name}"), &label, recipe);
        }

        let group = "Small but hard";
        for points in [9, 15, 27, 45, 81, 135, 243] {
            let label = format!("Steiner triples on {points} points");
            add(group, &format!("steiner-{points}"), &label, Self::Steiner { points });
        }
        for dimension in 4..=8 {
            let label = format!("Hypercube of dimension {dimension}");
            add(group, &format!("hypercube-{dimension}"), &label, Self::Hypercube { dimension });
        }

        for (name, rows, columns) in [("railway", 507, 63_009), ("largest", 4_284, 1_092_610)] {
            let label = format!("Railway shape: {} × {}", grouped(rows), grouped(columns));
            add("Large", name, &label, Self::Railway { rows, columns, seed });
        }
        all
    }
}
