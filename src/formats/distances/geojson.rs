//! `geojson`: points with their properties, which are read as the columns of `points` are.

use std::collections::BTreeMap;

use serde::Deserialize;
use serde_json::value::RawValue;

use crate::formats::listing::{Listing, SAMPLE_CELLS, Source};
use crate::formats::places::Points;
use crate::formats::progress::Progress;
use crate::formats::{DecimalMark, Format, MAX_BYTES, ReadError, ReadOptions, Role};
use crate::formats::{labels, text};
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
    properties: Option<BTreeMap<String, &'a RawValue>>,
    id: Option<&'a RawValue>,
    crs: Option<&'a RawValue>,
}

/// The points as lines of cells: the coordinates, and then each property.
#[derive(Default)]
struct Lines<'a> {
    source: &'a str,
    labels: Vec<String>,
    body: String,
    /// Each point's line in the source, and how far the lines have been counted.
    numbers: Vec<usize>,
    counted: (usize, usize),
    is_projected: bool,
}

pub(super) fn recognises(text: &str) -> bool {
    let start = &text[..text.floor_char_boundary(100_000)];
    let has = |word: &str| start.contains(&format!("\"{word}\""));
    text.trim_start().starts_with(['{', '['])
        && has("type")
        && (has("FeatureCollection")
            || has("coordinates") && ["Feature", "Point", "MultiPoint"].into_iter().any(has))
}

pub(super) fn read(
    source: Source,
    are_sites: bool,
    progress: &mut Progress,
) -> Result<Points, ReadError> {
    let Source { text: source, roles, options } = source;
    let mut lines = Lines { source, ..Lines::default() };
    for value in serde_json::Deserializer::from_str(source).into_iter::<&RawValue>() {
        let value =
            value.map_err(|error| ReadError::whole(format!("this is not JSON: {error}")))?;
        let all = if value.get().starts_with('[') { lines.parse(value)? } else { vec![value] };
        all.into_iter().try_for_each(|object| lines.add(object, "", 0))?;
    }
    let Lines { labels, body, numbers, is_projected, .. } = lines;
    if numbers.is_empty() {
        return Err(ReadError::whole("the file has no points"));
    }
    let axes = if is_projected { [Role::X, Role::Y] } else { [Role::Lon, Role::Lat] };
    let labels = labels.iter().map(|label| format!(",{}", labels::in_quotes(label)));
    let text = format!("{},{}{}{body}", axes[0], axes[1], labels.collect::<String>());
    let mut roles = roles.clone();
    roles.extend((1..).zip(axes).map(|(column, role)| (format!("column {column}"), role)));
    let options = ReadOptions {
        decimal_mark: options.decimal_mark.or(Some(DecimalMark::Point)),
        header: Some(true),
        ..*options
    };
    let listing =
        Listing::parted_by(Source { text: &text, roles: &roles, options: &options }, b',', 0);
    let points = listing.and_then(|listing| super::points::read(&listing, are_sites, progress));
    match points
        .ok_or_else(|| ReadError::whole("the roles do not suit the properties of points"))?
    {
        Ok(points) => Ok(Points { lines: numbers, format: Some(Format::Geojson), ..points }),
        Err(ReadError::Invalid { line: Some(line @ 2..), message }) => {
            Err(ReadError::at(numbers[line - 2], message).noting(format!("point {}", line - 1)))
        }
        Err(error) => Err(error),
    }
}

impl<'a> Lines<'a> {
    /// The line on which a value starts. Values must come in their order.
    fn line_of(&mut self, value: &RawValue) -> usize {
        let (from, breaks) = self.counted;
        let to = text::offset(self.source, value.get()).max(from);
        self.counted = (to, breaks + self.source[from..to].matches('\n').count());
        self.counted.1 + 1
    }

    fn parse<T: Deserialize<'a>>(&mut self, value: &'a RawValue) -> Result<T, ReadError> {
        serde_json::from_str(value.get()).map_err(|_| self.unexpected(value, value.get()))
    }

    fn unexpected(&mut self, value: &RawValue, found: &str) -> ReadError {
        let error = ReadError::unexpected(self.line_of(value), found, "a GeoJSON point");
        error.noting(format!("point {}", self.numbers.len() + 1))
    }

    /// `cells` are the properties of the feature that the object is in.
    fn add(&mut self, value: &'a RawValue, cells: &str, level: u64) -> Result<(), ReadError> {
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
                let id = object.id.map(|id| ("id".into(), id));
                let cells =
                    self.cells(id.into_iter().chain(object.properties.into_iter().flatten()))?;
                return self.add(geometry, &cells, level + 1);
            }
            ("Feature", ..) => return Err(self.unexpected(value, "no geometry")),
            ("Point", Some(position), _) => vec![self.parse(position)?],
            ("MultiPoint", Some(positions), _) => self.parse(positions)?,
            (other, ..) => return Err(self.unexpected(value, other)),
        };
        for position in positions {
            let [x, y, ..] = position[..] else { return Err(self.unexpected(value, value.get())) };
            self.body += &format!("\n{x},{y}{cells}");
            let line = self.line_of(value);
            self.numbers.push(line);
            check("points", self.numbers.len() as u64, MAX_COLUMNS)?;
            check("bytes of properties", self.body.len() as u64, MAX_BYTES)?;
        }
        Ok(())
    }

    fn cells(
        &mut self,
        properties: impl Iterator<Item = (String, &'a RawValue)>,
    ) -> Result<String, ReadError> {
        let (mut cells, on_one_line) =
            (Vec::new(), |text: &str| text::composed(text).replace(char::is_control, " "));
        for (label, value) in properties {
            let label = on_one_line(&label);
            let at =
                self.labels.iter().position(|known| *known == label).unwrap_or(self.labels.len());
            self.labels.extend((at == self.labels.len()).then_some(label));
            check("properties", self.labels.len() as u64, SAMPLE_CELLS as u64 - 2)?;
            let text = serde_json::from_str::<Option<String>>(value.get());
            cells.resize(cells.len().max(at + 1), String::new());
            cells[at] = on_one_line(&text.map_or(value.get().into(), Option::unwrap_or_default));
        }
        Ok(cells.iter().map(|cell| format!(",{}", labels::in_quotes(cell))).collect())
    }
}
