//! How far a radius reaches, and which to propose where none is given.

use crate::formats::Cause;
use crate::formats::{Choice, Fault, Format, ReadOptions};
use crate::message::message;

/// The digits of a radius that is proposed.
const SIGNIFICANT_DIGITS: i32 = 7;
/// Radii are proposed within which a site would reach about this many evenly spread places.
const PLACES_IN_REACH: [f64; 3] = [3.0, 10.0, 30.0];

/// Sums of decimals are inexact, and a place at exactly the radius is covered.
pub(in crate::formats) fn reach(radius: f64) -> f64 {
    radius * (1.0 + 1e-9)
}

/// Each row's distance from its nearest site, from which a radius is proposed.
pub(super) struct Nearest {
    pub distances: Vec<f64>,
    pub is_allowed: Vec<bool>,
    /// A wider radius than this is of no use.
    pub widest: f64,
}

impl Nearest {
    pub fn new(rows: usize, is_allowed: Vec<bool>) -> Self {
        Self { distances: vec![f64::INFINITY; rows], is_allowed, widest: 0.0 }
    }

    pub fn note(&mut self, row: usize, site: usize, distance: f64) {
        self.widest = self.widest.max(if distance.is_finite() { distance } else { 0.0 });
        if self.is_allowed[site] {
            self.distances[row] = distance.min(self.distances[row]);
        }
    }

    pub fn question(self, format: Format, unit: &'static str, options: &ReadOptions) -> Fault {
        let all_are = self.distances.iter().all(|distance| distance.is_finite());
        let rows = self.distances.len() as f64;
        let reachable = self.distances.into_iter().filter(|at| at.is_finite()).fold(0.0, f64::max);
        let radius = rounded_up(reachable);
        let what = if format.has_points() { "points" } else { "distances" };
        let effect = match all_are {
            true => message!("leaves no {row} uncovered"),
            false => message!("covers every {row} that has a way to a site"),
        };
        let mut message = message!(
            "the {file} holds {}, so give the radius within which a site covers a place",
            what
        );
        if radius > 0.0 {
            message +=
                message!("{more}; the smallest that {} is {}{}", effect, radius.to_string(), unit);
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
        Fault::new(
            Cause::NoRadius { widest },
            message.about(format.nouns()),
            radii.into_iter().map(choice).collect(),
        )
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
