//! GeoJSON's points as cells: the coordinates, and then a column for each property.

use serde::Deserialize;
use serde_json::value::RawValue;

use super::json::{Members, Records};
use super::source::Grid;
use crate::formats::{ReadError, Role};
use crate::problem::limits::{MAX_COLUMNS, check};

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

/// A file's points. The first two columns of the grid have the roles `axes`.
pub(super) struct Features {
    pub grid: Grid,
    pub axes: [Role; 2],
    /// Each point's line in the text.
    pub lines: Vec<usize>,
}

pub(super) fn read(text: &str) -> Result<Features, ReadError> {
    let mut walk = Walk { records: Records::new(text), is_projected: false };
    for value in serde_json::Deserializer::from_str(text).into_iter::<&RawValue>() {
        let value =
            value.map_err(|error| ReadError::whole(format!("this is not JSON: {error}")))?;
        let all = if value.get().starts_with('[') { walk.parse(value)? } else { vec![value] };
        all.into_iter().try_for_each(|object| walk.add(object, &[], 0))?;
    }
    if walk.records.lines.is_empty() {
        return Err(ReadError::whole("the file has no points"));
    }
    let axes = if walk.is_projected { [Role::X, Role::Y] } else { [Role::Lon, Role::Lat] };
    let (grid, lines) = walk.records.finish(&axes.map(|role| role.to_string()));
    Ok(Features { grid, axes, lines })
}

struct Walk<'a> {
    records: Records<'a>,
    is_projected: bool,
}

impl<'a> Walk<'a> {
    fn parse<T: Deserialize<'a>>(&mut self, value: &'a RawValue) -> Result<T, ReadError> {
        serde_json::from_str(value.get()).map_err(|_| self.unexpected(value, value.get()))
    }

    fn unexpected(&mut self, value: &RawValue, found: &str) -> ReadError {
        let error = ReadError::unexpected(self.records.line_of(value), found, "a GeoJSON point");
        error.noting(format!("point {}", self.records.lines.len() + 1))
    }

    /// `cells` are the properties of the feature that the object is in.
    fn add(&mut self, value: &'a RawValue, cells: &[String], level: u64) -> Result<(), ReadError> {
        check("levels of brackets", level, 32)?;
        let object: Object = self.parse(value)?;
        // The standard has only degrees, but older files name other systems.
        let is_degrees = |crs: &RawValue| {
            ["CRS84", "4326", "4269", "4258", "4283", "4674"]
                .iter()
                .any(|code| crs.get().contains(code))
        };
        self.is_projected |= object.crs.is_some_and(|crs| !is_degrees(crs));
        let positions: Vec<Vec<f64>> = match (&*object.kind, object.coordinates, object.geometry) {
            ("FeatureCollection" | "GeometryCollection", ..) => {
                let mut members = object.features.into_iter().flatten();
                return members.try_for_each(|member| self.add(member, cells, level + 1));
            }
            ("Feature", _, Some(geometry)) => {
                // Programs write properties in any order, which must not decide what names a point.
                let Members(mut members) = object.properties.unwrap_or_default();
                crate::problem::order::sort_by(&mut members, |a, b| a.0.cmp(&b.0));
                members.splice(0..0, object.id.map(|id| ("id".into(), id)));
                let cells = self.records.cells(Members(members))?;
                return self.add(geometry, &cells, level + 1);
            }
            ("Feature", ..) => return Err(self.unexpected(value, "no geometry")),
            ("Point", Some(position), _) => vec![self.parse(position)?],
            ("MultiPoint", Some(positions), _) => self.parse(positions)?,
            (other, ..) => return Err(self.unexpected(value, other)),
        };
        for position in positions {
            let [x, y, ..] = position[..] else { return Err(self.unexpected(value, value.get())) };
            self.records.push(value, &[x.to_string(), y.to_string()], cells)?;
            check("points", self.records.lines.len() as u64, MAX_COLUMNS)?;
        }
        Ok(())
    }
}
