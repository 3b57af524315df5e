//! Covering by distance: a site covers whatever lies within a radius of it.

mod cover;
mod geojson;
mod located;
mod matrix;
mod nearby;
mod points;
mod trips;
mod tsplib;

use super::evidence::{Evidence, Fit};
use super::listing::{Listing, Source};
use super::number::Decimals;
use super::progress::Progress;
use super::{Choice, Format, ReadError, ReadOptions, Reading, Roles};
use super::{roles, text};
pub(super) use cover::{Points, coordinate, cover};

/// What tables write where there is no way from one place to another.
const NO_WAY: &str = "- – — inf infinity ∞ na n/a nan #n/a null none m";
/// The digits of a radius that is proposed.
const SIGNIFICANT_DIGITS: i32 = 7;
/// Radii are proposed within which a site would reach about this many evenly spread places.
const PLACES_IN_REACH: [f64; 3] = [3.0, 10.0, 30.0];

pub(super) fn fits(text: &str, options: &ReadOptions, progress: &mut Progress) -> Vec<Fit> {
    fits_of(Source::new(text, options), progress)
}

pub(super) fn fits_of(source: Source, progress: &mut Progress) -> Vec<Fit> {
    let Some(listing) = Listing::new(source) else { return Vec::new() };
    let mut fits =
        Vec::from_iter(points::fit(&listing.clone().with_corner_under_words(), progress));
    fits.extend(trips::fit(&listing, progress));
    // Any listing of numbers is a matrix too, but not when its labels say what they are.
    if fits.iter().all(|fit| !matches!(fit.evidence, Evidence::Labels | Evidence::LabelsWithFault))
    {
        fits.extend(matrix::fit(listing, progress));
    }
    fits
}

/// The formats of places that name themselves.
pub(super) fn recognises(text: &str) -> Option<Format> {
    (tsplib::recognises(text).then_some(Format::Tsplib))
        .or_else(|| geojson::recognises(text).then_some(Format::Geojson))
}

pub(super) fn read(
    format: Format,
    text: &str,
    roles: &Roles,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Result<Reading, ReadError> {
    let source = Source { text, roles, options: &ReadOptions { format: Some(format), ..*options } };
    if has_points(format) {
        return cover(read_points(format, source, true, progress)?, None, options);
    }
    let outcome = Listing::new(source).and_then(|listing| match format {
        Format::Trips => trips::read(&listing, progress),
        _ => matrix::read(listing, progress),
    });
    outcome.ok_or_else(|| text::expected_at_start(text, format.description()))?
}

pub(super) fn read_with_sites(
    text: &str,
    sites: &str,
    roles: &Roles,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Result<Reading, ReadError> {
    let format = options.format.unwrap_or(Format::Points);
    if !has_points(format) {
        return Err(ReadError::whole(format!(
            "a file of sites goes with points, and not with {format}"
        )));
    }
    let mut read = |format, text: &str, are_sites| {
        // The number of a column is for a file without labels, where only one has them.
        let has_labels = recognises(text).is_some()
            || Listing::new(Source::new(text, options))
                .is_some_and(|at| at.has_words_over_numbers());
        let mut roles = roles.clone();
        roles.retain(|key, _| {
            !has_labels || key.strip_prefix("column ").is_none_or(|at| at.parse::<u32>().is_err())
        });
        progress.begin(text.len(), if are_sites { 0.2 } else { 1.0 });
        read_points(format, Source { text, roles: &roles, options }, are_sites, progress)
    };
    let sites = read(Format::Points, sites, true).map_err(in_sites)?;
    let reading = cover(read(format, text::trimmed(text), false)?, Some(sites), options)?;
    roles::check_used(roles, &reading).map(|()| reading)
}

pub(super) fn in_sites(error: ReadError) -> ReadError {
    error.noting("in the file of sites")
}

fn has_points(format: Format) -> bool {
    matches!(format, Format::Points | Format::Tsplib | Format::Geojson)
}

/// `points` stands for any format of points.
fn read_points(
    format: Format,
    source: Source,
    are_sites: bool,
    progress: &mut Progress,
) -> Result<Points, ReadError> {
    let missing =
        || text::expected_at_start(source.text, "points under x and y, or under lat and lon");
    match recognises(source.text).filter(|_| format == Format::Points).unwrap_or(format) {
        Format::Tsplib => tsplib::read(source.text, source.options, progress),
        Format::Geojson => geojson::read(source, are_sites, progress),
        _ => Listing::new(source)
            .and_then(|at| points::read(&at.with_corner_under_words(), are_sites, progress))
            .ok_or_else(missing)?,
    }
}

/// Sums of decimals are inexact, and a place at exactly the radius is covered.
pub(super) fn reach(radius: f64) -> f64 {
    radius * (1.0 + 1e-9)
}

/// A cell's distance, which is infinite where there is no way.
fn distance(cell: &str, line: usize, decimals: Decimals) -> Result<f64, ReadError> {
    match decimals.value(cell) {
        Some(distance) if distance >= 0.0 => Ok(distance),
        None if is_no_way(cell) => Ok(f64::INFINITY),
        _ => Err(ReadError::unexpected(line, cell, "a distance of 0 or more")),
    }
}

fn is_no_way(cell: &str) -> bool {
    cell.is_empty() || NO_WAY.split(' ').any(|word| word.eq_ignore_ascii_case(cell))
}

/// Each row's distance from its nearest site, from which a radius is proposed.
struct Nearest {
    distances: Vec<f64>,
    is_allowed: Vec<bool>,
    /// A wider radius than this is of no use.
    widest: f64,
}

impl Nearest {
    fn new(rows: usize, is_allowed: Vec<bool>) -> Self {
        Self { distances: vec![f64::INFINITY; rows], is_allowed, widest: 0.0 }
    }

    fn note(&mut self, row: usize, site: usize, distance: f64) {
        self.widest = self.widest.max(if distance.is_finite() { distance } else { 0.0 });
        if self.is_allowed[site] {
            self.distances[row] = distance.min(self.distances[row]);
        }
    }

    fn question(self, format: Format, unit: &'static str, options: &ReadOptions) -> ReadError {
        let all_are = self.distances.iter().all(|distance| distance.is_finite());
        let rows = self.distances.len() as f64;
        let reachable = self.distances.into_iter().filter(|at| at.is_finite()).fold(0.0, f64::max);
        let radius = rounded_up(reachable);
        let what = if has_points(format) { "points" } else { "distances" };
        let effect = match all_are {
            true => "leaves no row uncovered",
            false => "covers every row that has a way to a site",
        };
        let mut message =
            format!("the file holds {what}, so give the radius within which a site covers a place");
        if radius > 0.0 {
            message += &format!("; the smallest that {effect} is {radius}{unit}");
        }
        let widest = rounded_up(self.widest).max(radius);
        // At no distance each place needs a site of its own, which answers nobody's question.
        let wider =
            PLACES_IN_REACH.map(|places| with_digits(widest * (places / rows).sqrt() / 2.0, 1));
        let mut radii = vec![radius];
        radii.extend(wider.into_iter().filter(|&wider| radius == 0.0 && wider <= widest));
        radii.dedup();
        let drop_uncovered = options.drop_uncovered || !all_are;
        let choice = |radius| {
            let (format, label) = (Some(format), format!("with a radius of {radius}{unit}"));
            let options = ReadOptions { format, radius: Some(radius), drop_uncovered, ..*options };
            Choice {
                unit: Some(unit.trim()).filter(|unit| !unit.is_empty()),
                ..Choice::new(label, options)
            }
        };
        ReadError::NoRadius { message, choices: radii.into_iter().map(choice).collect(), widest }
    }
}

/// The least number with few digits that reaches as far.
fn rounded_up(distance: f64) -> f64 {
    let rounded = |value| with_digits(value, SIGNIFICANT_DIGITS as usize);
    let last_digit = 10_f64.powf(distance.log10().floor() + f64::from(1 - SIGNIFICANT_DIGITS));
    let nearest = rounded(distance);
    if reach(nearest) >= distance { nearest } else { rounded(nearest + last_digit) }
}

fn with_digits(value: f64, digits: usize) -> f64 {
    format!("{value:.*e}", digits - 1).parse().unwrap_or(value)
}
