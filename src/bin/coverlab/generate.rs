//! `coverlab generate`

use clap::Args;
use clap::builder::PossibleValuesParser;
use coverlab::Recipe;
use coverlab::formats::InstanceFormat;

use crate::failure::Failure;
use crate::output::InstanceOutput;

/// Each kind of recipe, and the preset that gives its defaults.
const KINDS: [(&str, &str); 4] = [
    ("random", "table1-20"),
    ("balas-ho", "table2-a"),
    ("steiner", "steiner-27"),
    ("hypercube", "hypercube-6"),
];

const RECIPES: &str = "Recipes, and the options that change them:
  random       the paper's random problems: --rows --columns --density --min-cost --max-cost
  balas-ho     Balas and Ho's scheme: --rows --columns --density
  railway      the shape of OR-Library's railway files: --rows --columns
  town         districts to reach from stations: --rows --columns --reach
  steiner      Steiner triples: --points
  hypercube    the squares of a hypercube: --dimension
  tiny         6 × 8, to solve by hand
Presets of those:
  table1-1 to table1-20, table2-a to table2-d, table2-t1 to table2-t3    the paper's sizes
  largest      4,284 × 1,092,610, like OR-Library's largest file";

#[derive(Args)]
#[command(after_help = RECIPES)]
pub struct Generate {
    /// A recipe or a preset; see below
    #[arg(default_value = "random", value_parser = recipe_names(), hide_possible_values = true)]
    recipe: String,
    /// The number of rows
    #[arg(long, value_name = "M")]
    rows: Option<u64>,
    /// The number of columns
    #[arg(long, value_name = "N")]
    columns: Option<u64>,
    /// The share of ones in the matrix, such as 0.15
    #[arg(long, value_name = "SHARE")]
    density: Option<f64>,
    /// The lowest cost
    #[arg(long, value_name = "COST")]
    min_cost: Option<u64>,
    /// The highest cost
    #[arg(long, value_name = "COST")]
    max_cost: Option<u64>,
    /// How far a typical station reaches, as a share of the map's side
    #[arg(long, value_name = "SHARE")]
    reach: Option<f64>,
    /// 3, 9, 15, 21, 27 and so on
    #[arg(long, value_name = "N")]
    points: Option<u64>,
    /// The hypercube's dimension
    #[arg(long, value_name = "N")]
    dimension: Option<u64>,
    /// The same seed gives the same instance
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    #[command(flatten)]
    output: InstanceOutput,
}

fn recipe_names() -> PossibleValuesParser {
    let presets = Recipe::presets(0).into_iter().map(|preset| preset.name);
    PossibleValuesParser::new(KINDS.iter().map(|kind| kind.0.to_owned()).chain(presets))
}

impl Generate {
    pub fn run(mut self) -> Result<(), Failure> {
        let recipe = self.changed_preset()?;
        let is_railway = matches!(recipe, Recipe::Railway { .. });
        let usual = if is_railway { InstanceFormat::Rail } else { InstanceFormat::Orlib };
        self.output.write(&recipe.generate().map_err(Failure::bad_input)?, usual)
    }

    fn changed_preset(&mut self) -> Result<Recipe, Failure> {
        fn change<T>(value: &mut T, option: &mut Option<T>) {
            option.take().into_iter().for_each(|given| *value = given);
        }
        let name =
            KINDS.iter().find(|kind| kind.0 == self.recipe).map_or(&*self.recipe, |kind| kind.1);
        let preset = Recipe::presets(self.seed).into_iter().find(|preset| preset.name == name);
        let mut recipe = preset.expect("the parser allows only these names").recipe;
        if let Recipe::Random { rows, columns, .. }
        | Recipe::BalasHo { rows, columns, .. }
        | Recipe::Railway { rows, columns, .. }
        | Recipe::Town { districts: rows, stations: columns, .. } = &mut recipe
        {
            change(rows, &mut self.rows);
            change(columns, &mut self.columns);
        }
        match &mut recipe {
            Recipe::Random { density, min_cost, max_cost, .. } => {
                change(density, &mut self.density);
                change(min_cost, &mut self.min_cost);
                change(max_cost, &mut self.max_cost);
            }
            Recipe::BalasHo { density, .. } => change(density, &mut self.density),
            Recipe::Town { reach, .. } => change(reach, &mut self.reach),
            Recipe::Steiner { points } => change(points, &mut self.points),
            Recipe::Hypercube { dimension } => change(dimension, &mut self.dimension),
            _ => {}
        }
        let left_over = [
            self.rows.and(Some("rows")),
            self.columns.and(Some("columns")),
            self.density.and(Some("density")),
            self.min_cost.and(Some("min-cost")),
            self.max_cost.and(Some("max-cost")),
            self.reach.and(Some("reach")),
            self.points.and(Some("points")),
            self.dimension.and(Some("dimension")),
        ];
        match left_over.into_iter().flatten().next() {
            Some(flag) => {
                Err(Failure::BadInput(format!("--{flag} does not apply to {}", self.recipe)))
            }
            None => Ok(recipe),
        }
    }
}
