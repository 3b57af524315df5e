//! `points`: a place on each line, with x and y or with latitude and longitude.

use crate::formats::attributes::Attributes;
use crate::formats::elements::Word;
use crate::formats::evidence::{Evidence, Fit};
use crate::formats::listing::{Columns, Listing, cell};
use crate::formats::number::Decimals;
use crate::formats::places::{Points, coordinate, cover};
use crate::formats::progress::Progress;
use crate::formats::table::is_numbering;
use crate::formats::{Format, ReadError, Role, labels, names};
use crate::problem::limits::{MAX_COLUMNS, check};

const X: &str = "x xcoord xcoordinate coordx xpos posx pointx easting east xkm xm";
const Y: &str = "y ycoord ycoordinate coordy ypos posy pointy northing north ykm ym";
const LONGITUDE: &str = "lon long lng longitude longitud längengrad";
const LATITUDE: &str = "lat latitude latitud breitengrad";
const PLANE: [Role; 2] = [Role::X, Role::Y];
const DEGREES: [Role; 2] = [Role::Lon, Role::Lat];
const OWN: &[Role] = &[
    Role::X,
    Role::Y,
    Role::Lon,
    Role::Lat,
    Role::Radius,
    Role::Name,
    Role::Set,
    Role::Element,
    Role::Mark,
];
/// Units that a radius's label may have, in kilometres.
const UNITS: [(&str, f64); 3] =
    [("m meters metres", 0.001), ("mi mile miles", 1.609_344), ("ft feet", 0.000_304_8)];

pub(super) fn fit(listing: &Listing, progress: &mut Progress) -> Option<Fit> {
    let ((columns, axes), options) = (find(listing)?, listing.source.options);
    let has_radius = options.radius.is_some();
    let [Some(x), Some(y)] = axes.map(|role| columns.of(role)) else { return None };
    let has_amounts =
        |column| listing.sample.iter().any(|at| Word::of(&at.cell(column)) == Word::Amount);
    let has_two_amounts = has_amounts(x) && has_amounts(y);
    let [x, y] = [x, y].map(|column| listing.census(column));
    let evidence = match columns.has_header {
        _ if columns.is_stated(axes[0]) || columns.is_stated(axes[1]) => Evidence::Labels,
        // A table of marks may have columns named x and y.
        true if has_radius || x.numbers + y.numbers > x.marks() + y.marks() => Evidence::Labels,
        true if x.numbers.min(y.numbers) > 0 && x.numbers + y.numbers > 2 => Evidence::Labels,
        true if axes == DEGREES || columns.of(Role::Radius).is_some() => Evidence::Labels,
        true if x.numbers.min(y.numbers) > 0 => Evidence::Shape,
        false if has_radius || columns.of(Role::Cost).is_none() && has_two_amounts => {
            Evidence::Shape
        }
        _ => return None,
    };
    let outcome =
        read_columns(&columns, axes, true, progress).and_then(|at| cover(at, None, options));
    columns.fit(Format::Points, evidence, outcome)
}

/// `are_sites` says that the points are sites too, and so may have costs.
pub(super) fn read(
    listing: &Listing,
    are_sites: bool,
    progress: &mut Progress,
) -> Option<Result<Points, ReadError>> {
    find(listing).map(|(columns, axes)| read_columns(&columns, axes, are_sites, progress))
}

/// The columns, and the roles of the two coordinates.
fn find<'a>(listing: &'a Listing) -> Option<(Columns<'a>, [Role; 2])> {
    let labelled = Columns::new(listing, true, OWN).filter(|_| !listing.has_roles_by_number());
    labelled.and_then(by_labels).or_else(|| by_position(Columns::new(listing, false, OWN)?))
}

fn by_labels(mut columns: Columns) -> Option<(Columns, [Role; 2])> {
    let listing = columns.listing;
    let only = |role, test: &dyn Fn(&str) -> bool| {
        columns.of(role).or_else(|| match columns.free(|_, label| test(label))[..] {
            [column] => Some(column).filter(|&at| listing.is_numeric(at)),
            _ => None,
        })
    };
    let is_stated = |axes: [Role; 2]| axes.iter().any(|&role| columns.is_stated(role));
    let degrees = only(Role::Lon, &|at| labels::mentions(LONGITUDE, at))
        .zip(only(Role::Lat, &|at| labels::mentions(LATITUDE, at)));
    let plane = only(Role::X, &|at| labels::is_wholly(X, at))
        .zip(only(Role::Y, &|at| labels::is_wholly(Y, at)));
    // Beside a z or a w, these are the names of three places, or a third dimension.
    let is_lettered = !columns
        .free(|at, label| labels::is_wholly("w z", label) && listing.is_numeric(at))
        .is_empty();
    let (axes, (x, y)) = match (is_stated(PLANE), is_stated(DEGREES)) {
        (true, true) => return None,
        (true, _) => (PLANE, plane?),
        (_, is_stated) if is_stated || degrees.is_some() => (DEGREES, degrees?),
        _ => (PLANE, plane.filter(|_| !is_lettered)?),
    };
    columns.give(axes[0], &[x]);
    columns.give(axes[1], &[y]);
    // A point's weight is its demand.
    let is_cost = |at, label: &str| {
        let is_weight = labels::mentions("weight weights gewicht", label);
        !is_weight
            && (labels::is_cost(label) || labels::mentions_cost(label) && listing.is_numeric(at))
    };
    columns.give(Role::Cost, &columns.free(is_cost));
    let has_kinds = |at| {
        let kinds = || listing.body(true).map(|record| is_site(&record.cell(at)));
        kinds().all(|kind| kind.is_some())
            && [true, false].iter().all(|&one| kinds().any(|kind| kind == Some(one)))
    };
    columns.give(Role::Mark, &columns.free(|at, _| has_kinds(at)));
    columns.find_flags();
    columns.find_radius();
    columns.find_demand();
    let rank = |&at: &usize| match columns.label(at) {
        label if labels::is_wholly("name names label", label) => 4,
        label if labels::is_for_names(label) && !listing.is_numeric(at) => 3,
        _ if listing.census(at).words > 0 => 2,
        label => u8::from(labels::is_for_names(label) || labels::is_for_sets(label)),
    };
    let name = columns.free(|at, _| rank(&at) > 0).into_iter().rev().max_by_key(rank);
    if name_column(&columns).is_none() {
        columns.give(Role::Name, name.as_slice());
    }
    Some((columns, axes))
}

/// Whether a word such as facility or customer makes its line a site, or a thing to cover.
fn is_site(kind: &str) -> Option<bool> {
    let is_site = labels::is_wholly(labels::SETS, kind);
    (is_site || labels::is_for_elements(kind) && !kind.contains(char::is_numeric))
        .then_some(is_site)
}

fn name_column(columns: &Columns) -> Option<usize> {
    [Role::Name, Role::Set, Role::Element].into_iter().find_map(|role| columns.of(role))
}

/// Without labels: an optional name or number, x, y and an optional cost.
fn by_position(mut columns: Columns) -> Option<(Columns, [Role; 2])> {
    let (listing, top) = (columns.listing, columns.listing.top());
    let is_given = |axes: [Role; 2]| axes.map(|role| columns.of(role).is_some());
    let given = [is_given(PLANE), is_given(DEGREES)];
    let is_word = |at: usize| Word::of(cell(&top, at)) == Word::Name;
    let is_numbered = |at| {
        listing.right > at + 2
            && is_numbering(listing.sample.iter().map(|line| line.cell(at)).take(20))
    };
    columns.give(
        Role::Name,
        &columns.free(|at, _| at == listing.left && (is_numbered(at) || is_word(at))),
    );
    let free = columns.free(|_, _| true);
    match given {
        [[true, true], [false, false]] => Some((columns, PLANE)),
        [[false, false], [true, true]] => Some((columns, DEGREES)),
        [[false, false], [false, false]]
            if (2..=3).contains(&free.len()) && !free.iter().any(|&at| is_word(at)) =>
        {
            for (role, column) in [Role::X, Role::Y, Role::Cost].into_iter().zip(free) {
                columns.give(role, &[column]);
            }
            Some((columns, PLANE))
        }
        _ => None,
    }
}

fn read_columns(
    columns: &Columns,
    axes: [Role; 2],
    are_sites: bool,
    progress: &mut Progress,
) -> Result<Points, ReadError> {
    let (listing, name, is_geographic) = (columns.listing, name_column(columns), axes == DEGREES);
    let [x, y] = axes.map(|role| columns.of(role).unwrap_or_default());
    let coordinates = listing.body(columns.has_header).flat_map(|at| [at.cell(x), at.cell(y)]);
    let decimals = match is_geographic {
        true => Decimals::without_thousands(coordinates),
        false => Decimals::settle(coordinates, listing.source.options, listing.expects_comma())?,
    };
    // With a column of kinds, the sites are apart from the points.
    let (kind, mut sides) = (columns.of(Role::Mark), [Points::default(), Points::default()]);
    let (cells, foot) = columns.each(progress, |line, cells, rows| {
        let value = |role, at| coordinate(role, cell(cells, at), line, decimals);
        let kind = kind.map(|at| cell(cells, at)).map(|kind| {
            is_site(kind)
                .ok_or_else(|| ReadError::unexpected(line, kind, "a word such as site or customer"))
        });
        let is_site = kind.transpose()?;
        let Points { places, lines, names, .. } = &mut sides[usize::from(is_site == Some(true))];
        let index = places.len() as u32;
        rows.extend((is_site != Some(true)).then_some(index));
        places.push([value(axes[0], x)?, value(axes[1], y)?]);
        names
            .get_or_insert_default()
            .extend(name.map(|at| labels::name_in(cell(cells, at)).into()));
        lines.push(line);
        check("points", places.len() as u64, MAX_COLUMNS)?;
        Ok((is_site != Some(false)).then_some(index))
    })?;
    let [points, sites] = sides.map(|side| Points {
        names: names::tidied(side.names.into_iter().flatten()),
        is_geographic,
        ..side
    });
    let counts = [points.places.len(), kind.map_or(&points, |_| &sites).places.len()];
    listing.check_sizes(&[points.places.len() + sites.places.len(), counts[0], counts[1], 2])?;
    if kind.is_some() && counts.contains(&0) {
        return Err(ReadError::whole("the column of kinds needs both sites and things to cover"));
    }
    let mut attributes = cells.finish(counts[1], counts[0])?;
    if let (Some(column), Some(radii), true) =
        (columns.of(Role::Radius), &mut attributes.radii, is_geographic)
    {
        let label = columns.label(column).replace(['(', '['], " ");
        let unit =
            UNITS.iter().find(|unit| labels::mentions(unit.0, &label)).map_or(1.0, |at| at.1);
        radii.iter_mut().for_each(|radius| *radius *= unit);
    }
    let guess = columns.guess(&[Role::X, Role::Y, Role::Cost]).filter(|_| !columns.has_header);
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
        warnings: guess.into_iter().chain(columns.left_out(are_sites)).chain(foot).collect(),
        fields: columns.fields(),
        ..points
    })
}
