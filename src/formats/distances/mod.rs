//! Covering by distance: a site covers whatever lies within a radius of it.

mod geojson;
mod located;
mod matrix;
mod points;
mod trips;

use super::evidence::{Evidence, Fit};
use super::listing::{Listing, Source};
use super::number::Decimals;
use super::places::{Nearest, Points, cover, reach, tsplib};
use super::progress::Progress;
use super::text;
use super::{Format, ReadError, ReadOptions, Reading, Roles};

/// What tables write where there is no way from one place to another.
const NO_WAY: &str = "- – — inf infinity ∞ na n/a nan #n/a null none m";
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
    if format.has_points() {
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
    if !format.has_points() {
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
    reading.check_roles(roles).map(|()| reading)
}

pub(super) fn in_sites(error: ReadError) -> ReadError {
    error.noting("in the file of sites")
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
