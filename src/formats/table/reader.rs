//! The one reader of tables. Each of its formats is the name of a shape under a rule.

use super::long::Long;
use super::model::Table;
use super::shape::Shape;

use super::source::{Cells, Source};
use super::{geojson, json, points, wide};
use crate::formats::evidence::{Evidence, Fit};
use crate::formats::places::{Points, cover, tsplib};
use crate::formats::progress::Progress;
use crate::formats::records::{Record, SAMPLE_CELLS};
use crate::formats::roles::{self, Field};
use crate::formats::{DecimalMark, Format, ReadError, ReadOptions, Reading, Roles, text};

/// How the cells read in this format, if anything speaks for that.
pub(in crate::formats) fn fit(
    format: Format,
    source: Source,
    progress: &mut Progress,
) -> Option<Fit> {
    let (table, options) = (Table::new(source, Shape::of(format))?, source.options);
    let (evidence, outcome) = match table.shape {
        Shape::Wide => return wide::fit(table, progress),
        Shape::Long => {
            let long = Long::find(table)?;
            (long.evidence()?, long.read(progress))
        }
        Shape::Points => {
            let table = points::find(table)?;
            let evidence = points::evidence(&table)?;
            (evidence, points::read(&table, true, progress).and_then(|at| cover(at, None, options)))
        }
    };
    // A reading that only its shape suggests is none if it has a fault.
    let fit = Fit::tried(evidence, format, options, outcome);
    (evidence.strength() >= Evidence::Labels.strength() || !fit.is_faulty()).then_some(fit)
}

/// Reads cells in the format that the user names.
pub(in crate::formats) fn read(
    format: Format,
    source: Source,
    progress: &mut Progress,
) -> Result<Reading, ReadError> {
    if format.has_points() {
        return cover(read_points(format, source, true, progress)?, None, source.options);
    }
    let source =
        Source { options: &ReadOptions { format: Some(format), ..*source.options }, ..source };
    let missing = || match source.roles.is_empty() {
        true => text::expected_at_start(source.text, format.description()),
        false => misfit(source),
    };
    let table = Table::new(source, Shape::of(format)).ok_or_else(missing)?;
    match table.shape {
        Shape::Wide => wide::read(table, progress, &mut None),
        _ => Long::find(table).ok_or_else(missing)?.read(progress),
    }
}

/// The formats of points that name themselves.
pub(in crate::formats) fn recognises(text: &str) -> Option<Format> {
    (tsplib::recognises(text).then_some(Format::Tsplib))
        .or_else(|| geojson::recognises(text).then_some(Format::Geojson))
}

/// `points` stands for any format of points. `are_sites` says that they may have costs.
pub(super) fn read_points(
    format: Format,
    source: Source,
    are_sites: bool,
    progress: &mut Progress,
) -> Result<Points, ReadError> {
    let text = source.text;
    let mut of_cells = |source| {
        let table = points::find(Table::new(source, Shape::of(Format::Points))?)?;
        Some(points::read(&table, are_sites, progress))
    };
    match recognises(text).filter(|_| format == Format::Points).unwrap_or(format) {
        Format::Tsplib => tsplib::read(text, source.options, progress),
        Format::Geojson => {
            let (geojson::Features { grid, axes, lines }, mut roles) =
                (geojson::read(text)?, source.roles.clone());
            roles.extend((1..).zip(axes).map(|(column, role)| (format!("column {column}"), role)));
            let decimal_mark = source.options.decimal_mark.or(Some(DecimalMark::Point));
            let options = ReadOptions { decimal_mark, header: None, ..*source.options };
            let points = of_cells(Source::new(Cells::Grid(&grid), &roles, &options));
            let points = points.ok_or_else(|| {
                ReadError::whole("the roles do not suit the properties of points")
            })?;
            let points = points.map_err(|error| json::in_text(error, &lines, "point"))?;
            Ok(Points { lines, format: Some(Format::Geojson), ..points })
        }
        _ => of_cells(source).ok_or_else(|| {
            text::expected_at_start(text, "points under x and y, or under lat and lon")
        })?,
    }
}

/// Reads the points to cover from one file, and the sites from another.
pub(in crate::formats) fn read_with_sites(
    source: Source,
    sites: &str,
    progress: &mut Progress,
) -> Result<Reading, ReadError> {
    let format = source.options.format.unwrap_or(Format::Points);
    if !format.has_points() {
        return Err(ReadError::whole(format!(
            "a file of sites goes with points, and not with {format}"
        )));
    }
    let mut read = |format, source: Source, are_sites| {
        // The number of a column is for a file without labels, where only one has them.
        let has_labels = recognises(source.text).is_some()
            || glance(source, 0).fields.iter().any(|field| !field.label.is_empty());
        let is_number =
            |key: &str| key.strip_prefix("column ").is_some_and(|at| at.parse::<u32>().is_ok());
        let mut roles = source.roles.clone();
        roles.retain(|key, _| !has_labels || !is_number(key));
        progress.begin(source.text.len(), if are_sites { 0.2 } else { 1.0 });
        read_points(format, Source { roles: &roles, ..source }, are_sites, progress)
    };
    let sites =
        read(Format::Points, Source::new(Cells::Text(sites), source.roles, source.options), true)
            .map_err(in_sites)?;
    let reading = cover(read(format, source, false)?, Some(sites), source.options)?;
    reading.check_roles(source.roles).map(|()| reading)
}

pub(in crate::formats) fn in_sites(error: ReadError) -> ReadError {
    error.noting("in the file of sites")
}

/// The columns and first lines of any cells, whether or not they can be read.
#[derive(Default)]
pub(in crate::formats) struct Glance {
    /// With the roles that are stated.
    pub fields: Vec<Field>,
    /// Each line's number, and its cells in the order of the columns.
    pub lines: Vec<(usize, Vec<String>)>,
}

pub(in crate::formats) fn glance(source: Source, count: usize) -> Glance {
    let features =
        geojson::recognises(source.text).then(|| geojson::read(source.text).ok()).flatten();
    let of_grid = features
        .as_ref()
        .map(|at| Source::new(Cells::Grid(&at.grid), source.roles, source.options));
    // No stated role may rule the table out.
    let unstated = Source { roles: &Roles::new(), ..of_grid.unwrap_or(source) };
    let table = Table::new(unstated, Shape::of(Format::Trips)).filter(|at| at.right > at.left + 1);
    let Some(mut table) = table else { return Glance::default() };
    table.source.roles = source.roles;
    if table.top().is_wordy(table.left) && !table.body[table.body.len() - 1].is_wordy(table.left) {
        table.shape = Shape::Wide;
    }
    table.take_header();
    table.mend_corner();
    let cells = |at: &Record| (at.line, at.cells().take(SAMPLE_CELLS).map(String::from).collect());
    let lines = table.header.iter().chain(&table.body).take(count).map(cells).collect();
    Glance { fields: table.fields(|column| table.field(column).role), lines }
}

/// The error for roles with which no shape fits.
pub(in crate::formats) fn misfit(source: Source) -> ReadError {
    roles::misfit(source.roles, &glance(source, 0).fields)
}
