//! From points and sites to an instance.

use super::nearby::Nearby;
use super::radius::Nearest;
use crate::formats::attributes::Attributes;
use crate::formats::number::Decimals;
use crate::formats::parts::{Ones, Parts};
use crate::formats::roles::Field;
use crate::formats::warning::Warning;
use crate::formats::{Fault, Format, ReadOptions, Reading, Role};
use crate::message::message;
use crate::problem::Places;

/// Squares of larger coordinates would overflow in the index.
const FARTHEST: f64 = 1e100;
/// With fewer points than this for each site, either side is about as good to index.
const POINTS_PER_SITE: usize = 10;

/// One file's points.
#[derive(Default)]
pub(in crate::formats) struct Points {
    /// x and y, or longitude and latitude.
    pub places: Vec<[f64; 2]>,
    pub lines: Vec<usize>,
    pub is_geographic: bool,
    pub names: Option<Vec<String>>,
    pub attributes: Attributes,
    /// The lines of the same file that are sites, where a column tells the two kinds apart.
    pub sites: Option<Box<Self>>,
    pub warnings: Vec<Warning>,
    pub fields: Vec<Field>,
    /// The file's format, if it is not `points`.
    pub format: Option<Format>,
}

pub(in crate::formats) fn coordinate(
    role: Role,
    cell: &str,
    line: usize,
    decimals: Decimals,
) -> Result<f64, Fault> {
    let (limit, expected) = match role {
        Role::Lon => (360.0, "a longitude in degrees"),
        Role::Lat => (90.0, "a latitude from -90 to 90"),
        Role::X => (FARTHEST, "a number for x"),
        _ => (FARTHEST, "a number for y"),
    };
    let value = decimals.value(cell).filter(|value| value.abs() <= limit);
    value.ok_or_else(|| Fault::unexpected(line, cell, expected))
}

/// Without `sites`, every point is a site too.
pub(in crate::formats) fn cover(
    mut points: Points,
    sites: Option<Points>,
    options: &ReadOptions,
) -> Result<Reading, Fault> {
    let has_kinds = points.sites.is_some() || sites.as_ref().is_some_and(|at| at.sites.is_some());
    let sites = match sites {
        Some(Points { sites: Some(own), fields, warnings, .. }) => {
            Some(Points { fields, warnings, ..*own })
        }
        sites => sites.or(points.sites.take().map(|own| *own)),
    };
    let (mut warnings, mut fields) = (points.warnings.split_off(0), points.fields.split_off(0));
    if let Some(sites) = &sites {
        if sites.is_geographic != points.is_geographic {
            return Err(Fault::whole(message!(
                "one {file} has latitude and longitude, and the other x and y"
            )));
        }
        fields.extend(sites.fields.iter().cloned());
        warnings.extend(sites.warnings.iter().map(|at| Warning::InSites(at.clone().into())));
        let Attributes { costs, radii, restrictions, .. } = &points.attributes;
        if costs.is_some() || radii.is_some() || !restrictions.is_empty() {
            warnings.push(Warning::CostsOfPoints);
        }
    }
    let (columns, is_geographic) = (sites.as_ref().unwrap_or(&points), points.is_geographic);
    let (format, radii) =
        (points.format.unwrap_or(Format::Points), columns.attributes.radii.clone());
    let widest = radii.as_ref().map(|all| all.iter().copied().fold(0.0, f64::max));
    let Some(radius) = widest.or(options.radius) else {
        return Err(question(format, &points, sites.as_ref(), options));
    };
    let reach = |site: usize| radii.as_ref().map_or(radius, |all| all[site]);
    let index = |places: &[[f64; 2]]| Nearby::new((0..).zip(places.iter().copied()), is_geographic);
    // An index takes more memory than the ones do, so where there are few sites it is of them.
    let ones = if radii.is_none() && columns.places.len() * POINTS_PER_SITE < points.places.len() {
        let lists = index(&columns.places).within(|_| radius, &points.places)?;
        Ones::ByRow { lists, columns: columns.places.len() }
    } else {
        let lists = index(&points.places).within(reach, &columns.places)?;
        Ones::ByColumn { lists, rows: points.places.len() }
    };
    let (column_names, of_sites) = (columns.names.clone(), columns.attributes.clone());
    let lines = has_kinds.then(|| [points.lines.clone(), columns.lines.clone()]);
    let places = Places {
        columns: columns.places.clone(),
        rows: points.places,
        radius,
        radii,
        is_geographic,
    };
    let parts = Parts {
        row_names: points.names,
        column_names,
        places: Some(places),
        warnings,
        ..Parts::new(format, ones)
    };
    let Attributes { weights, times, .. } = points.attributes;
    let parts = parts.with(Attributes { weights, times, ..of_sites });
    Ok(Reading { fields, lines, ..parts.finish(options, |row| points.lines.get(row).copied())? })
}

fn question(
    format: Format,
    points: &Points,
    sites: Option<&Points>,
    options: &ReadOptions,
) -> Fault {
    let Points { places, attributes, is_geographic, .. } = sites.unwrap_or(points);
    let is_allowed = attributes.allowed(places.len());
    let numbered = (0..).zip(places.iter().copied());
    let allowed =
        Nearby::new(numbered.clone().filter(|at| is_allowed[at.0 as usize]), *is_geographic);
    let is_site = |row: usize| sites.is_none() && is_allowed[row];
    let nearest = |(row, &place)| if is_site(row) { 0.0 } else { allowed.distance_to(place) };
    // From this far, the first site alone reaches every point.
    let first = Nearby::new(numbered.take(1), *is_geographic);
    let widest = points
        .places
        .iter()
        .map(|&place| first.distance_to(place))
        .filter(|at| at.is_finite())
        .fold(0.0, f64::max);
    let unit = if *is_geographic { " km" } else { "" };
    let distances = points.places.iter().enumerate().map(nearest).collect();
    Nearest { distances, is_allowed, widest }.question(format, unit, options)
}
