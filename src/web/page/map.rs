//! The map of a generated town, or of the user's own places, on the unit square.

use serde::Serialize;
use tsify::Tsify;

use crate::Instance;
use crate::problem::{Places, Town};

/// The map draws every place in each frame, and holds every one of the matrix.
pub(super) const MOST_PLACES: usize = 20_000;
const MOST_ONES: usize = 1_000_000;
/// The share of the square that is left free on each side.
const MARGIN: f64 = 0.06;

/// y grows downwards.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(super) struct TownMap {
    districts: Vec<(f64, f64)>,
    stations: Vec<Station>,
    /// Whether the places came from a file.
    is_own: bool,
    weights: Option<Vec<f64>>,
    /// How long a side of the square is, in kilometres or the file's unit.
    side: Option<f64>,
}

#[derive(Serialize, Tsify)]
struct Station {
    place: (f64, f64),
    reach: f64,
    /// What it counts for in the run, and what it really costs.
    cost: f64,
    price: f64,
    districts: Vec<u32>,
}

impl TownMap {
    pub fn of_town(town: &Town, instance: &Instance) -> Self {
        let stations = town.stations.iter().map(|station| ((station.x, station.y), station.reach));
        let districts = town.districts.iter().map(|district| (district.x, district.y)).collect();
        Self {
            districts,
            stations: self::stations(stations, instance),
            is_own: false,
            weights: None,
            side: None,
        }
    }

    pub fn priced(mut self, costs: &[f64]) -> Self {
        self.stations.iter_mut().zip(costs).for_each(|(station, &cost)| station.price = cost);
        self
    }

    pub fn of_places(instance: &Instance) -> Option<Self> {
        let is_small =
            instance.rows() + instance.columns() <= MOST_PLACES && instance.ones() <= MOST_ONES;
        let places = instance.places().filter(|_| is_small)?;
        let flat = projection(places);
        let all = || places.rows.iter().chain(&places.columns).map(&flat);
        let [(left, right), (bottom, top)] = [0, 1].map(|axis| range(all().map(|at| at[axis])));
        let side = Some((right - left).max(top - bottom)).filter(|&side| side > 0.0).unwrap_or(1.0);
        let scale = (1.0 - 2.0 * MARGIN) / side;
        let on_square = |place| {
            let [x, y] = flat(place);
            (0.5 + (x - (left + right) / 2.0) * scale, 0.5 - (y - (bottom + top) / 2.0) * scale)
        };
        // A disc as wide as this hides the whole square already.
        let radius = |site: usize| places.radii.as_ref().map_or(places.radius, |radii| radii[site]);
        let station = |(site, at)| (on_square(at), (radius(site) * scale).min(2.0));
        Some(Self {
            districts: places.rows.iter().map(on_square).collect(),
            stations: stations(places.columns.iter().enumerate().map(station), instance),
            is_own: true,
            weights: instance.weights().map(Vec::from),
            side: Some(scale.recip()),
        })
    }
}

fn stations(sites: impl Iterator<Item = ((f64, f64), f64)>, instance: &Instance) -> Vec<Station> {
    let matrix = instance.matrix();
    let station = |(column, (place, reach))| Station {
        place,
        reach,
        cost: matrix.cost(column),
        price: matrix.cost(column),
        districts: matrix.rows_of(column).to_vec(),
    };
    (0..).zip(sites).map(station).collect()
}

fn range(values: impl Iterator<Item = f64>) -> (f64, f64) {
    values.fold((f64::MAX, f64::MIN), |(least, most), value| (least.min(value), most.max(value)))
}

/// From degrees to kilometres, true to scale at the middle latitude. Other coordinates stay.
fn projection(places: &Places) -> impl Fn(&[f64; 2]) -> [f64; 2] {
    let (south, north) = range(places.rows.iter().chain(&places.columns).map(|place| place[1]));
    let degree = Places::EARTH_RADIUS.to_radians();
    let narrowing = ((south + north) / 2.0).to_radians().cos();
    // Places on both sides of the 180th meridian stay together.
    let longitudes = |from: f64| {
        range(places.rows.iter().chain(&places.columns).map(|at| (at[0] - from).rem_euclid(360.0)))
    };
    let width = |from| longitudes(from).1 - longitudes(from).0;
    let west = if width(0.0) < width(-180.0) { 0.0 } else { -180.0 };
    move |&[x, y]| match places.is_geographic {
        true => [(x - west).rem_euclid(360.0) * narrowing * degree, y * degree],
        false => [x, y],
    }
}
