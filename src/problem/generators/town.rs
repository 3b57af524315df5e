//! A town on the unit square. Districts are rows, and stations are columns.

use serde::Serialize;

use super::{RecipeError, share, within};
use crate::problem::{Instance, Random};

/// More would not show on a map.
const MOST_PLACES: u64 = 2_000;
const NAME_STARTS: [&str; 19] = [
    "Ash", "Bel", "Cold", "Deer", "Elm", "Fair", "Green", "High", "Iron", "Kings", "Long", "Mill",
    "North", "Oak", "Red", "Stone", "Thorn", "West", "Yew",
];
const NAME_ENDS: [&str; 11] =
    ["ford", "gate", "field", "bury", "wood", "ton", "bridge", "dale", "wick", "moor", "side"];

/// Where everything lies, in the order of the rows and columns. Coordinates run from 0 to 1.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub(crate) struct Town {
    pub districts: Vec<District>,
    pub stations: Vec<Station>,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
pub(crate) struct District {
    pub x: f64,
    pub y: f64,
}

/// A station covers the districts whose centres are at most `reach` away.
#[derive(Debug, Clone, PartialEq, Serialize)]
pub(crate) struct Station {
    pub x: f64,
    pub y: f64,
    pub reach: f64,
    pub cost: f64,
}

impl Station {
    fn distance(&self, district: &District) -> f64 {
        let (across, down) = (self.x - district.x, self.y - district.y);
        (across * across + down * down).sqrt()
    }
}

impl Town {
    pub(super) fn new(
        districts: u64,
        stations: u64,
        reach: f64,
        seed: u64,
    ) -> Result<Self, RecipeError> {
        within("districts", districts, 1..=MOST_PLACES)?;
        within("stations", stations, 1..=MOST_PLACES)?;
        share("reach", reach)?;
        let mut random = Random::new(seed);
        let districts: Vec<_> =
            spread(districts, &mut random).into_iter().map(|(x, y)| District { x, y }).collect();
        let mut stations: Vec<_> = (spread(stations, &mut random).into_iter())
            .map(|(x, y)| {
                // A station that reaches further costs more, give or take the price of its site.
                let size = 0.7 + 0.6 * random.unit();
                let cost = (6.0 * size * size + 3.0 * random.unit()).round();
                Station { x, y, reach: reach * size, cost }
            })
            .collect();
        for district in &districts {
            let shortfall = |station: &Station| station.distance(district) - station.reach;
            let closest = stations.iter_mut().min_by(|a, b| shortfall(a).total_cmp(&shortfall(b)));
            if let Some(station) = closest.filter(|station| shortfall(station) > 0.0) {
                station.reach = 1.02 * station.distance(district);
            }
        }
        Ok(Self { districts, stations })
    }

    pub(super) fn instance(&self) -> Result<Instance, RecipeError> {
        let by_row = self.districts.iter().map(|district| {
            let numbered = (0..).zip(&self.stations);
            numbered.filter(|(_, at)| at.distance(district) <= at.reach).map(|(column, _)| column)
        });
        let costs = self.stations.iter().map(|station| station.cost).collect();
        Ok(Instance::from_rows(costs, by_row.collect())?.with_names(
            Some((0..self.districts.len()).map(district_name).collect()),
            Some((1..=self.stations.len()).map(|number| format!("Station {number}")).collect()),
        ))
    }
}

/// Points on a shaken grid, in reading order, so that neighbours on the map are near in the matrix.
fn spread(count: u64, random: &mut Random) -> Vec<(f64, f64)> {
    let bands = count.isqrt();
    let mut within_cell = |cell: u64, cells: u64| {
        0.03 + 0.94 * (cell as f64 + 0.15 + 0.7 * random.unit()) / cells as f64
    };
    let mut points = Vec::new();
    for band in 0..bands {
        let places = count * (band + 1) / bands - count * band / bands;
        points.extend((0..places).map(|at| (within_cell(at, places), within_cell(band, bands))));
    }
    points
}

/// The two lists' lengths share no factor, so every pair comes up before any repeats.
fn district_name(index: usize) -> String {
    let (start, end) = (NAME_STARTS[index % NAME_STARTS.len()], NAME_ENDS[index % NAME_ENDS.len()]);
    match index / (NAME_STARTS.len() * NAME_ENDS.len()) {
        0 => format!("{start}{end}"),
        round => format!("{start}{end} {}", round + 1),
    }
}
