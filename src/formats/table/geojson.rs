//! GeoJSON's points as cells: the coordinates, and then a column for each property.

use std::ops::RangeInclusive;

use serde::Deserialize;
use serde_json::value::RawValue;

use super::json::{Members, Records};
use super::source::Frame;
use crate::formats::warning::Warning;
use crate::formats::{Fault, Role};
use crate::problem::limits::{MAX_SIDE, check};
use crate::problem::order;

/// A collection, a feature or a geometry. What is inside stays text until its turn comes.
#[derive(Deserialize)]
struct Object<'a> {
    #[serde(rename = "type")]
    kind: String,
    #[serde(borrow, alias = "geometries")]
    features: Option<Vec<&'a RawValue>>,
    geometry: Option<&'a RawValue>,
    coordinates: Option<&'a RawValue>,
    #[serde(borrow)]
    properties: Option<Members<'a>>,
    id: Option<&'a RawValue>,
    crs: Option<&'a RawValue>,
}

pub(in crate::formats) fn recognises(text: &str) -> bool {
    /// Properties may come before the first geometry, but not so many.
    const START: usize = 100_000;
    let start = &text[..text.floor_char_boundary(START)];
    let has = |word: &str| start.contains(&format!("\"{word}\""));
    text.trim_start().starts_with(['{', '['])
        && has("type")
        && (has("FeatureCollection")
            || has("coordinates") && ["Feature", "Point", "MultiPoint"].into_iter().any(has))
}

/// The codes of common systems in degrees: the world's, and those of countries and continents.
const IN_DEGREES: [u32; 24] = [
    27, 83, 84, 4148, 4167, 4171, 4230, 4258, 4267, 4269, 4277, 4283, 4301, 4326, 4490, 4612, 4617,
    4674, 4686, 4737, 4979, 6318, 6668, 7844,
];
/// Those of common plane ones: France's, Web Mercator, the zones of UTM, and Britain's.
const IN_A_PLANE: [RangeInclusive<u32>; 6] =
    [2154..=2154, 3857..=3857, 25828..=25838, 26901..=26923, 27700..=27700, 32601..=32760];

/// A file's points. The first two columns of the frame have the roles `axes`.
pub(super) struct Features {
    pub frame: Frame,
    pub axes: [Role; 2],
    /// Each point's line in the text.
    pub lines: Vec<usize>,
    pub warnings: Vec<Warning>,
}

pub(super) fn read(text: &str) -> Result<Features, Fault> {
    let mut walk = Walk { records: Records::new(text), ..Walk::default() };
    for value in serde_json::Deserializer::from_str(text).into_iter::<&RawValue>() {
        let value = value.map_err(|error| Fault::whole(format!("this is not JSON: {error}")))?;
        let all = if value.get().starts_with('[') { walk.parse(value)? } else { vec![value] };
        all.into_iter().try_for_each(|object| walk.add(object, &[], 0))?;
    }
    let Walk { records, system, is_past_degrees, empty } = walk;
    if records.lines.is_empty() {
        return Err(Fault::whole("the file has no points"));
    }
    // The standard has only degrees, but older files name other systems.
    let system = system.map(system_name).unwrap_or("CRS84".into());
    let code =
        system.rsplit(|at: char| !at.is_ascii_digit()).find_map(|at| at.parse().ok()).unwrap_or(0);
    let (are_degrees, is_plane) =
        (IN_DEGREES.contains(&code), IN_A_PLANE.iter().any(|at| at.contains(&code)));
    let is_guess = !are_degrees && !is_plane && !is_past_degrees;
    let axes = if are_degrees || is_guess { [Role::Lon, Role::Lat] } else { [Role::X, Role::Y] };
    let mut warnings = Vec::from_iter(is_guess.then_some(Warning::UnknownSystem(system)));
    warnings.extend(empty.first().map(|&line| Warning::NoGeometry { count: empty.len(), line }));
    let (frame, lines) = records.finish(&axes.map(|role| role.to_string()));
    Ok(Features { frame, axes, lines, warnings })
}

/// "EPSG:4326" from `{"type": "name", "properties": {"name": "EPSG:4326"}}`, or from an older form.
fn system_name(crs: &RawValue) -> String {
    let words = crs.get().split(|at: char| at.is_whitespace() || "\"{},".contains(at));
    words
        .rev()
        .find(|word| word.contains(char::is_numeric))
        .unwrap_or(crs.get())
        .trim_start_matches(':')
        .into()
}

/// A plan that we wrote says how it served each place. That asks nothing of the next plan.
fn drop_results(members: &mut Vec<(String, &RawValue)>) {
    const RESULTS: [&str; 3] = ["times_covered", "served_by", "distance"];
    if RESULTS.iter().all(|result| members.iter().any(|member| member.0 == *result)) {
        members.retain(|member| !RESULTS.contains(&&*member.0));
    }
}

#[derive(Default)]
struct Walk<'a> {
    records: Records<'a>,
    system: Option<&'a RawValue>,
    /// Whether some coordinate is too large for degrees.
    is_past_degrees: bool,
    /// The lines of the features that have no geometry.
    empty: Vec<usize>,
}

impl<'a> Walk<'a> {
    fn parse<T: Deserialize<'a>>(&mut self, value: &'a RawValue) -> Result<T, Fault> {
        serde_json::from_str(value.get()).map_err(|_| self.unexpected(value, value.get()))
    }

    fn unexpected(&mut self, value: &RawValue, found: &str) -> Fault {
        let error = Fault::unexpected(self.records.line_of(value), found, "a GeoJSON point");
        error.noting(format!("point {}", self.records.lines.len() + 1))
    }

    /// `cells` are the properties of the feature that the object is in.
    fn add(&mut self, value: &'a RawValue, cells: &[String], level: u64) -> Result<(), Fault> {
        check("levels of brackets", level, 32)?;
        let object: Object = self.parse(value)?;
        self.system = self.system.or(object.crs);
        let positions: Vec<Vec<f64>> = match (&*object.kind, object.coordinates, object.geometry) {
            ("FeatureCollection" | "GeometryCollection", ..) => {
                let mut members = object.features.into_iter().flatten();
                return members.try_for_each(|member| self.add(member, cells, level + 1));
            }
            ("Feature", _, Some(geometry)) => {
                // Programs write properties in any order, which must not decide what names a point.
                let Members(mut members) = object.properties.unwrap_or_default();
                drop_results(&mut members);
                order::sort_by(&mut members, |a, b| a.0.cmp(&b.0));
                members.splice(0..0, object.id.map(|id| ("id".into(), id)));
                let cells = self.records.cells(Members(members))?;
                return self.add(geometry, &cells, level + 1);
            }
            ("Feature", ..) => {
                self.empty.push(self.records.line_of(value));
                return Ok(());
            }
            ("Point", Some(position), _) => vec![self.parse(position)?],
            ("MultiPoint", Some(positions), _) => self.parse(positions)?,
            (other, ..) => return Err(self.unexpected(value, other)),
        };
        for position in positions {
            let [x, y, ..] = position[..] else { return Err(self.unexpected(value, value.get())) };
            self.is_past_degrees |= x.abs() > 360.0 || y.abs() > 90.0;
            self.records.push(value, &[x.to_string(), y.to_string()], cells)?;
            check("points", self.records.lines.len() as u64, MAX_SIDE)?;
        }
        Ok(())
    }
}
