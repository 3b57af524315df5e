//! The instance on the page, and what is known about it.

use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::JsError;

use super::edit::{Edit, edited, is_editable};
use crate::formats::{Format, Reading};
use crate::problem::Town;
use crate::published::recognise;
use crate::{Instance, Recipe, RecipeError};

pub(super) struct Subject {
    /// As it was read or generated.
    pub original: Instance,
    /// With the reader's changes.
    pub instance: Instance,
    format: Option<Format>,
    warnings: Vec<String>,
    town: Option<Town>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(super) struct Description {
    rows: usize,
    columns: usize,
    ones: usize,

    format: Option<Format>,
    warnings: Vec<String>,
    row_names: Option<Vec<String>>,
    column_names: Option<Vec<String>>,
    /// Every column's cost, where the instance is small enough to edit.
    editable_costs: Option<Vec<f64>>,
    map: Option<TownMap>,
    published: Option<Published>,
}

#[derive(Serialize, Tsify)]
struct TownMap {
    districts: Vec<(f64, f64)>,
    stations: Vec<Station>,
}

#[derive(Serialize, Tsify)]
struct Station {
    place: (f64, f64),
    reach: f64,
    cost: f64,
    districts: Vec<u32>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Published {
    name: &'static str,
    best_known: f64,
    /// The cost that the paper reports for its genetic algorithm.
    paper: Option<f64>,
}

impl From<Reading> for Subject {
    fn from(Reading { instance, format, warnings, .. }: Reading) -> Self {
        Self { original: instance.clone(), instance, format: Some(format), warnings, town: None }
    }
}

impl Subject {
    pub fn generate(recipe: &Recipe) -> Result<Self, RecipeError> {
        let instance = recipe.generate()?;
        Ok(Self {
            original: instance.clone(),
            instance,
            format: None,
            warnings: Vec::new(),
            town: recipe.town(),
        })
    }

    pub fn adjust(&mut self, unit_costs: bool, edits: &[Edit]) -> Result<(), JsError> {
        if unit_costs {
            self.instance = self.instance.clone().with_unit_costs();
        }
        if !edits.is_empty() {
            self.instance = edited(&self.instance, edits)?;
        }
        // The map would contradict a matrix whose cells have changed.
        if self.town.is_some() && self.instance.matrix().by_row != self.original.matrix().by_row {
            self.town = None;
        }
        Ok(())
    }

    pub fn describe(&self) -> Description {
        let instance = &self.instance;
        Description {
            rows: instance.rows(),
            columns: instance.columns(),
            ones: instance.ones(),

            format: self.format,
            warnings: self.warnings.clone(),
            row_names: instance.row_names().map(Vec::from),
            column_names: instance.column_names().map(Vec::from),
            editable_costs: is_editable(instance).then(|| instance.costs().to_vec()),
            map: self.town.as_ref().map(|town| self.map(town)),
            published: recognise(instance).map(|known| Published {
                name: known.name,
                best_known: known.best_known,
                paper: known.paper.map(|row| row.genetic.cost),
            }),
        }
    }

    fn map(&self, town: &Town) -> TownMap {
        let matrix = self.instance.matrix();
        let stations = (0..).zip(&town.stations).map(|(column, station)| Station {
            place: (station.x, station.y),
            reach: station.reach,
            cost: matrix.cost(column),
            districts: matrix.rows_of(column).to_vec(),
        });
        let districts = town.districts.iter().map(|district| (district.x, district.y));
        TownMap { districts: districts.collect(), stations: stations.collect() }
    }
}
