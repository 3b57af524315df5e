//! Covering by distance: a site covers whatever lies within a radius of it.

mod matrix;
mod nearby;
mod points;
mod trips;

use super::evidence::{Evidence, Fit};
use super::listing::Listing;
use super::number::Decimals;
use super::progress::Progress;
use super::{Choice, Format, ReadError, ReadOptions, Reading, Roles};
pub(super) use points::{Points, cover, in_sites, read_with_sites};

/// What tables write where there is no way from one place to another.
const NO_WAY: &str = "- – — inf infinity ∞ na n/a nan #n/a null none m";
/// The digits of a radius that is proposed.
const SIGNIFICANT_DIGITS: i32 = 7;

pub(super) fn fits(text: &str, options: &ReadOptions, progress: &mut Progress) -> Vec<Fit> {
    let Some(listing) = Listing::new(text) else { return Vec::new() };
    let mut fits = Vec::from_iter(points::fit(text, options, progress));
    fits.extend(trips::fit(&listing, options, progress));
    // Any listing of numbers is a matrix too, but not when its labels say what they are.
    if fits.iter().all(|fit| !matches!(fit.evidence, Evidence::Labels | Evidence::LabelsWithFault))
    {
        fits.extend(matrix::fit(listing, options, progress));
    }
    fits
}

/// The formats of places that name themselves.
pub(super) fn recognises(_: &str) -> Option<Format> {
    None
}

pub(super) fn read(
    format: Format,
    text: &str,
    _: &Roles,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Result<Reading, ReadError> {
    match format {
        Format::Distances => matrix::read(text, options, progress),
        Format::Trips => trips::read(text, options, progress),
        _ => points::read(text, options, progress),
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
    let what = if format == Format::Points { "points" } else { "distances" };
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
