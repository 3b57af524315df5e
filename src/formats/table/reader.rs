//! The one reader of tables. Each of its formats is the name of a shape under a rule.

use super::long::Long;
use super::model::Table;
use super::shape::Shape;
use crate::message::message;

use super::source::{Cells, Source};
use super::{geojson, json, points, wide};
use crate::formats::evidence::{Evidence, Fit};
use crate::formats::places::{Points, cover, tsplib};
use crate::formats::progress::Progress;
use crate::formats::records::{Record, SAMPLE_CELLS};
use crate::formats::roles::{self, Field, Place};
use crate::formats::warning::Warning;
use crate::formats::{DecimalMark, Fault, Format, ReadOptions, Reading, Role, Roles, text};

/// How the cells read in this format, if anything speaks for that.
pub(in crate::formats) fn fit(
    format: Format,
    source: Source,
    progress: &mut Progress,
) -> Option<Fit> {
    let (table, options) = (Table::new(source, format)?, source.options);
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
) -> Result<Reading, Fault> {
    if format.has_points() {
        return cover(read_points(format, source, true, progress)?, None, source.options);
    }
    let source =
        Source { options: &ReadOptions { format: Some(format), ..*source.options }, ..source };
    let missing = || missing(source, format.description());
    let table = Table::new(source, format).ok_or_else(missing)?;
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
) -> Result<Points, Fault> {
    let format = recognises(source.text).filter(|_| format == Format::Points).unwrap_or(format);
    if format == Format::Tsplib {
        return tsplib::read(source.text, source.options, progress);
    } else if format == Format::Geojson && !geojson::recognises(source.text) {
        geojson::read(source.text)?;
    }
    let (mut points, Json { lines, warnings }) = with_cells(source, |source| {
        let table = Table::new(source, Format::Points).and_then(points::find);
        let table =
            table.ok_or_else(|| missing(source, "points under x and y, or under lat and lon"))?;
        points::read(&table, are_sites, progress)
    })?;
    points.warnings.extend(warnings);
    Ok(Points { lines: lines.unwrap_or(points.lines), format: Some(format), ..points })
}

/// What is known of cells that came from JSON.
#[derive(Default)]
pub(super) struct Json {
    /// Each record's line in the text.
    pub lines: Option<Vec<usize>>,
    pub warnings: Vec<Warning>,
}

/// Gives `read` a text's cells, which for JSON are those of its records or features.
pub(super) fn with_cells<Read>(
    source: Source,
    read: impl FnOnce(Source) -> Result<Read, Fault>,
) -> Result<(Read, Json), Fault> {
    let mut roles = source.roles.clone();
    let (frame, lines, warnings, noun) = if geojson::recognises(source.text) {
        let geojson::Features { frame, axes, lines, mut warnings } = geojson::read(source.text)?;
        for (column, axis) in (1..).zip(axes) {
            match roles::stated(source.roles, Place::Column(column), &axis.to_string()) {
                Some(_) => warnings.retain(|warning| !warning.is_guess()),
                None => _ = roles.insert(Place::Column(column).to_string(), axis),
            }
        }
        (frame, lines, warnings, "point")
    } else if let Some((frame, lines)) = json::records(source.text) {
        (frame, lines, Vec::new(), "record")
    } else {
        return Ok((read(source)?, Json::default()));
    };
    let decimal_mark = source.options.decimal_mark.or(Some(DecimalMark::Point));
    let options = ReadOptions { decimal_mark, header: None, ..*source.options };
    let read = read(Source::new(Cells::Frame(&frame), &roles, &options));
    Ok((
        read.map_err(|error| json::in_text(error, &lines, noun))?,
        Json { lines: Some(lines), warnings },
    ))
}

/// The error for cells that do not have the shape that was asked for.
fn missing(source: Source, expected: &str) -> Fault {
    if source.roles.is_empty() {
        text::expected_at_start(source.text, expected)
    } else {
        misfit(source)
    }
}

/// Reads the points to cover from one file, and the sites from another.
pub(in crate::formats) fn read_with_sites(
    source: Source,
    sites: Cells,
    progress: &mut Progress,
) -> Result<Reading, Fault> {
    let format = source.options.format.unwrap_or(Format::Points);
    if !format.has_points() {
        return Err(Fault::whole(format!(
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
    let sites = read(Format::Points, Source::new(sites, source.roles, source.options), true)
        .map_err(in_sites)?;
    let reading = cover(read(format, source, false)?, Some(sites), source.options)?;
    reading.check_roles(source.roles).map(|()| reading)
}

pub(in crate::formats) fn in_sites(error: Fault) -> Fault {
    error.noting(message!("in the {file} of sites"))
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
    let of_cells = with_cells(source, |source| Ok(first_lines(source, count)));
    of_cells.map(|(glance, ..)| glance).unwrap_or_default()
}

fn first_lines(source: Source, count: usize) -> Glance {
    // No stated role may rule the table out.
    let unstated = Source { roles: &Roles::new(), condition: None, ..source };
    let table = Table::new(unstated, Format::Trips).filter(|at| at.right > at.left + 1);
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

/// The error for roles with which no shape fits. It names the column at fault, or the role that lacks.
pub(in crate::formats) fn misfit(source: Source) -> Fault {
    use Role::*;
    /// Each role, and those of which it needs one beside it.
    const NEEDS: [(Role, &[Role]); 10] = [
        (X, &[Y]),
        (Y, &[X]),
        (Lat, &[Lon]),
        (Lon, &[Lat]),
        (From, &[To, Element]),
        (To, &[From, Set]),
        (From, &[Distance, Mark]),
        (Set, &[Element, To, Distance]),
        (Element, &[Set, Name, From, Distance]),
        (Radius, &[Distance, X, Lat]),
    ];
    let fields = glance(source, 0).fields;
    let stated = || fields.iter().filter_map(|field| Some((field, field.role?)));
    let shapes = [Format::Table, Format::Distances, Format::Pairs, Format::Trips, Format::Points];
    let shapes = shapes.map(|format| Shape::of(format, source.condition));
    let clash = |a: Role, b: Role| {
        let mixes_axes = matches!((a, b), (X | Y, Lat | Lon) | (Lat | Lon, X | Y));
        mixes_axes
            || !shapes.iter().any(|(shape, rule)| shape.takes(*rule, a) && shape.takes(*rule, b))
    };
    let pairs = || {
        stated().flat_map(|a| stated().filter(move |b| a.0.place < b.0.place).map(move |b| (a, b)))
    };
    let clashing = pairs().find(|(a, b)| clash(a.1, b.1)).map(|((first, a), (second, b))| {
        format!("{first} has the role {a}, which does not go with the role {b} of {second}")
    });
    let lacking = NEEDS.iter().find_map(|&(role, needs)| {
        let (field, _) =
            stated().find(|at| at.1 == role && !stated().any(|other| needs.contains(&other.1)))?;
        Some(format!("{field} has the role {role}, so another column needs the role {}", needs[0]))
    });
    let repeated = pairs().find(|(a, b)| a.1 == b.1 && !a.1.may_repeat());
    let repeated = repeated.map(|((first, role), (second, _))| {
        format!("{first} and {second} both have the role {role}")
    });
    let cause = clashing.or(lacking).or(repeated).unwrap_or_else(|| {
let wanted = source.options.format.map(|format| format!("as {format}, it needs {}", format.description()));
wanted.unwrap_or("it needs a set and an element; or x and y; or lat and lon; or from, to and distance; or a matrix".into())
});
    roles::unused(source.roles, &fields)
        .unwrap_or(Fault::whole(format!("the roles give no reading: {cause}")))
}
