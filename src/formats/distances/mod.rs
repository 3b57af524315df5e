//! Covering by distance: a site covers whatever lies within a radius of it.

mod cover;
mod geojson;
mod matrix;
mod nearby;
mod points;
mod trips;
mod tsplib;

use super::evidence::{Evidence, Fit};
use super::listing::Listing;
use super::number::Decimals;
use super::progress::Progress;
use super::{Choice, Format, ReadError, ReadOptions, Reading, Roles};
use super::{roles, text};
pub(super) use cover::{Points, coordinate, cover};

/// What tables write where there is no way from one place to another.
const NO_WAY: &str = "- – — inf infinity ∞ na n/a nan #n/a null none m";
/// The digits of a radius that is proposed.
const SIGNIFICANT_DIGITS: i32 = 7;

pub(super) fn fits(text: &str, options: &ReadOptions, progress: &mut Progress) -> Vec<Fit> {
    fits_with(text, &Roles::new(), options, progress)
}

pub(super) fn fits_with(
    text: &str,
    roles: &Roles,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Vec<Fit> {
    let Some(listing) = Listing::new(text) else { return Vec::new() };
    let mut fits = Vec::from_iter(points::fit(text, roles, options, progress));
    fits.extend(trips::fit(&listing, roles, options, progress));
    // Any listing of numbers is a matrix too, but not when its labels say what they are.
    if fits.iter().all(|fit| !matches!(fit.evidence, Evidence::Labels | Evidence::LabelsWithFault))
    {
        fits.extend(matrix::fit(listing, roles, options, progress));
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
    match format {
        Format::Distances => matrix::read(text, roles, options, progress),
        Format::Trips => trips::read(text, roles, options, progress),
        _ => cover(read_points(format, text, roles, true, options, progress)?, None, options),
    }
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
            || Listing::new(text).is_some_and(|at| at.has_words_over_numbers());
        let mut roles = roles.clone();
        roles.retain(|key, _| {
            !has_labels || !key.strip_prefix("column ").is_some_and(|at| at.parse::<u32>().is_ok())
        });
        progress.begin(text.len(), if are_sites { 0.2 } else { 1.0 });
        read_points(format, text, &roles, are_sites, options, progress)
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
    text: &str,
    roles: &Roles,
    are_sites: bool,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Result<Points, ReadError> {
    match recognises(text).filter(|_| format == Format::Points).unwrap_or(format) {
        Format::Tsplib => tsplib::read(text, options, progress),
        Format::Geojson => geojson::read(text, roles, are_sites, options, progress),
        _ => points::read(text, points::listing(text), roles, are_sites, options, progress),
    }
}

/// Sums of decimals are inexact, and a place at exactly the radius is covered.
fn reach(radius: f64) -> f64 {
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

/// The longer of two distances, where the second has a way.
fn longer(longest: f64, distance: f64) -> f64 {
    if distance.is_finite() { longest.max(distance) } else { longest }
}

/// The question for a radius. `nearest` gives each row's distance from its nearest site.
fn ask_for_radius(
    format: Format,
    options: &ReadOptions,
    unit: &str,
    nearest: impl Iterator<Item = f64>,
    widest: f64,
) -> ReadError {
    let (reachable, all_are) = nearest.fold((0.0, true), |(most, all), distance| {
        if distance.is_finite() { (distance.max(most), all) } else { (most, false) }
    });
    let radius = rounded_up(reachable);
    let what = if has_points(format) { "points" } else { "distances" };
    let effect = match all_are {
        true => "leaves no row uncovered",
        false => "covers every row that has a way to a site",
    };
    let why = if radius == 0.0 { ", since every place is a site too" } else { "" };
    let message = format!(
        "the file holds {what}, so give the radius within which a site covers a row; the smallest \
         that {effect} is {radius}{unit}{why}"
    );
    let options = ReadOptions {
        format: Some(format),
        radius: Some(radius),
        drop_uncovered: options.drop_uncovered || !all_are,
        ..*options
    };
    let label = format!("with a radius of {radius}{unit}");
    let widest = rounded_up(widest).max(radius);
    ReadError::NoRadius { message, choices: vec![Choice::new(label, options)], widest }
}

/// The least number with few digits that reaches as far.
fn rounded_up(distance: f64) -> f64 {
    let rounded = |value: f64| {
        format!("{value:.*e}", SIGNIFICANT_DIGITS as usize - 1).parse().unwrap_or(value)
    };
    let last_digit = 10_f64.powf(distance.log10().floor() + f64::from(1 - SIGNIFICANT_DIGITS));
    let nearest = rounded(distance);
    if reach(nearest) >= distance { nearest } else { rounded(nearest + last_digit) }
}
