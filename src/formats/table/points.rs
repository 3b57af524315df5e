//! The shape of points: a place on each line, with x and y or with latitude and longitude.

use std::borrow::Cow;

use super::model::Table;
use crate::formats::attributes::Attributes;
use crate::formats::elements::Word;
use crate::formats::evidence::Evidence;
use crate::formats::kind::{is_numbering, may_name};
use crate::formats::number::Decimals;
use crate::formats::places::{Points, coordinate};
use crate::formats::progress::Progress;
use crate::formats::records::Record;
use crate::formats::{Fault, Role, labels, names};
use crate::problem::limits::{MAX_SIDE, check};

const PLANE: [Role; 2] = [Role::X, Role::Y];
const DEGREES: [Role; 2] = [Role::Lon, Role::Lat];
/// Units that a radius's label may have, in kilometres.
const UNITS: [(&str, f64); 3] =
    [("m meters metres", 0.001), ("mi mile miles", 1.609_344), ("ft feet", 0.000_304_8)];

/// The table with the roles of its columns, if two of them are coordinates.
pub(super) fn find(mut table: Table) -> Option<Table> {
    start(&mut table);
    let is_stated = |axes: [Role; 2]| axes.iter().any(|&role| table.of(role).is_some());
    let only = |role| {
        table.of(role).or_else(|| match table.free(|at| table.says(at, role))[..] {
            [column] => Some(column).filter(|&at| table.is_numeric(at)),
            _ => None,
        })
    };
    let [plane, degrees] = [PLANE, DEGREES].map(|[x, y]| Some([(x, only(x)?), (y, only(y)?)]));
    // Beside a z or a w, these are the names of three places, or a third dimension.
    let is_lettered = |at| labels::is_wholly("w z", table.label(at)) && table.is_numeric(at);
    let axes = match (is_stated(PLANE), is_stated(DEGREES)) {
        (true, true) => return None,
        (true, _) => plane?,
        (_, true) => degrees?,
        _ if table.header.is_none() => return by_position(table),
        _ => degrees.or(plane.filter(|_| table.free(is_lettered).is_empty()))?,
    };
    axes.into_iter().for_each(|(role, column)| _ = table.give(role, Some(column)));
    if table.header.is_some() {
        find_by_labels(&mut table)
    } else {
        find_first_name(&mut table);
        find_name(&mut table);
    }
    Some(table)
}

/// The same for a table that says anything else of some names.
pub(super) fn without_coordinates(mut table: Table) -> Table {
    start(&mut table);
    find_by_labels(&mut table);
    table
}

fn start(table: &mut Table) {
    table.take_header();
    table.mend_corner();
    table.take_stated();
}

fn find_by_labels(table: &mut Table) {
    // A point's weight is its demand.
    table.give_labelled(Role::Cost, |table, at| !table.says(at, Role::Weight));
    let has_kinds = |at| {
        let kinds = || table.all_lines().map(|line| is_site(&line.cell(at)));
        kinds().all(|kind| kind.is_some())
            && [true, false].iter().all(|&one| kinds().any(|kind| kind == Some(one)))
    };
    table.give(Role::Mark, table.free(has_kinds).first().copied());
    table.find_flags();
    table.find_radius();
    table.find_demand();
    find_name(table);
}

fn find_name(table: &mut Table) {
    // A site and a customer may have the same number.
    let kind = |line: &Record| {
        table.of(Role::Mark).map(|at| line.cell(at).into_owned()).unwrap_or_default()
    };
    let names = |at| {
        table
            .body
            .iter()
            .filter(move |line| !line.cell(at).is_empty())
            .map(move |line| kind(line) + &line.cell(at))
    };
    let rank = |&at: &usize| match () {
        () if labels::says_plainly(table.label(at), Role::Name) => 4,
        () if table.says(at, Role::Name) && !table.is_numeric(at) => 3,
        () if table.census(at).words > 0 => 2,
        () => u8::from(table.says(at, Role::Name) || table.says(at, Role::Set)),
    };
    let name =
        table.free(|at| rank(&at) > 0 && may_name(names(at))).into_iter().rev().max_by_key(rank);
    table.give(Role::Name, name.filter(|_| name_column(table).is_none()));
}

/// Whether a word such as facility or customer makes its line a site, or a thing to cover.
fn is_site(kind: &str) -> Option<bool> {
    let is_site = labels::is_wholly(labels::SETS, kind);
    let is_place = labels::is_wholly("place places", kind)
        || labels::is_for_elements(kind) && !kind.contains(char::is_numeric);
    (is_site || is_place).then_some(is_site)
}

fn name_column(table: &Table) -> Option<usize> {
    [Role::Name, Role::Set, Role::Element].into_iter().find_map(|role| table.of(role))
}

fn is_word(table: &Table, column: usize) -> bool {
    Word::of(&table.top().cell(column)) == Word::Name
}

/// Without labels, only the first column may have names or numbers.
fn find_first_name(table: &mut Table) {
    /// Later numbers may have gaps, where points were deleted.
    const FIRST_NUMBERS: usize = 20;
    let left = table.left;
    let is_numbered = table.right > left + 2 && is_numbering(table.cells(left).take(FIRST_NUMBERS));
    let is_name = table.is_free(left) && (is_numbered || is_word(table, left));
    let role = if may_name(table.cells(left)) { Role::Name } else { Role::Ignore };
    if is_name && name_column(table).is_none() {
        table.assign(role, left);
    }
}

/// An optional name or number, x, y and an optional cost.
fn by_position(mut table: Table) -> Option<Table> {
    find_first_name(&mut table);
    let free = table.free(|_| true);
    if !(2..=3).contains(&free.len()) || free.iter().any(|&at| is_word(&table, at)) {
        return None;
    }
    for (role, column) in [Role::X, Role::Y, Role::Cost].into_iter().zip(free) {
        table.give(role, Some(column));
    }
    Some(table)
}

/// The roles of the two coordinates, and their columns.
fn axes(table: &Table) -> ([Role; 2], [usize; 2]) {
    let roles = if table.of(Role::Lat).is_some() { DEGREES } else { PLANE };
    (roles, roles.map(|role| table.of(role).unwrap_or_default()))
}

pub(super) fn evidence(table: &Table) -> Option<Evidence> {
    let ((axes, columns), has_radius) = (axes(table), table.source.options.radius.is_some());
    let has_amounts = |&column| table.cells(column).any(|cell| Word::of(&cell) == Word::Amount);
    let [x, y] = columns.map(|column| table.census(column));
    Some(match table.header.is_some() {
        _ if axes.iter().any(|&role| table.has_stated(role)) => Evidence::Labels,
        // A table of marks may have columns named x and y, and costs in one line of them.
        true if has_radius || x.numbers + y.numbers > x.marks() + y.marks() => Evidence::Labels,
        true if x.numbers.min(y.numbers) > 0 && x.numbers + y.numbers > 2 => Evidence::Labels,
        true if axes == DEGREES || table.of(Role::Radius).is_some() => Evidence::Labels,
        true if x.numbers + y.numbers > 0 => Evidence::Axes,
        false
            if has_radius || table.of(Role::Cost).is_none() && columns.iter().all(has_amounts) =>
        {
            Evidence::Shape
        }
        _ => return None,
    })
}

/// Where a table's coordinates are, and how they are written.
pub(super) struct Coordinates([Role; 2], [usize; 2], Decimals);

impl Coordinates {
    pub fn of(table: &Table) -> Result<Self, Fault> {
        let (axes, columns) = axes(table);
        let all = table.all_lines().flat_map(|line| columns.map(|at| line.cell(at)));
        let decimals =
            if axes == DEGREES { Decimals::without_thousands(all) } else { table.decimals(all)? };
        Ok(Self(axes, columns, decimals))
    }

    pub fn read(&self, line: usize, cells: &[Cow<str>]) -> Result<[f64; 2], Fault> {
        let value = |axis: usize| coordinate(self.0[axis], &cells[self.1[axis]], line, self.2);
        Ok([value(0)?, value(1)?])
    }
}

/// `are_sites` says that the points are sites too, and so may have costs.
pub(super) fn read(
    table: &Table,
    are_sites: bool,
    progress: &mut Progress,
) -> Result<Points, Fault> {
    let (coordinates, name, is_geographic) =
        (Coordinates::of(table)?, name_column(table), axes(table).0 == DEGREES);
    // With a column of kinds, the sites are apart from the points.
    let (kind, mut sides) = (table.of(Role::Mark), [Points::default(), Points::default()]);
    let (cells, foot) = table.read_lines(progress, |line, cells, rows| {
        let kind = kind.map(|at| &*cells[at]).map(|kind| {
            is_site(kind)
                .ok_or_else(|| Fault::unexpected(line, kind, "a word such as site or customer"))
        });
        let is_site = kind.transpose()?;
        let Points { places, lines, names, .. } = &mut sides[usize::from(is_site == Some(true))];
        let index = places.len() as u32;
        rows.extend((is_site != Some(true)).then_some(index));
        places.push(coordinates.read(line, cells)?);
        names.get_or_insert_default().extend(name.map(|at| labels::name_in(&cells[at]).into()));
        lines.push(line);
        check("points", places.len() as u64, MAX_SIDE)?;
        Ok((is_site != Some(false)).then_some(index))
    })?;
    let [points, sites] = sides.map(|side| Points {
        names: names::tidied(side.names.into_iter().flatten()),
        is_geographic,
        ..side
    });
    let counts = [points.places.len(), kind.map_or(&points, |_| &sites).places.len()];
    table.margins.check_sizes(&[
        points.places.len() + sites.places.len(),
        counts[0],
        counts[1],
        2,
    ])?;
    if kind.is_some() && counts.contains(&0) {
        return Err(Fault::whole("the column of kinds needs both sites and things to cover"));
    }
    let mut attributes = cells.finish(counts[1], counts[0])?;
    if let (Some(column), Some(radii), true) =
        (table.of(Role::Radius), &mut attributes.radii, is_geographic)
    {
        let label = table.label(column).replace(['(', '['], " ");
        let unit =
            UNITS.iter().find(|unit| labels::mentions(unit.0, &label)).map_or(1.0, |at| at.1);
        radii.iter_mut().for_each(|radius| *radius *= unit);
    }
    let guess = table.guess(&[Role::X, Role::Y, Role::Cost]).filter(|_| table.header.is_none());
    let sites = kind.map(|_| {
        let of_rows = Attributes {
            weights: attributes.weights.take(),
            times: attributes.times.take(),
            ..Attributes::default()
        };
        Box::new(Points { attributes: std::mem::replace(&mut attributes, of_rows), ..sites })
    });
    Ok(Points {
        attributes,
        sites,
        warnings: table
            .warnings
            .iter()
            .cloned()
            .chain(guess)
            .chain(table.left_out(are_sites))
            .chain(foot)
            .collect(),
        fields: table.fields(|_| Some(Role::Ignore)),
        ..points
    })
}
