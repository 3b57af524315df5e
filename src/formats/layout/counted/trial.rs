//! How much speaks for one of the named layouts, and whether that makes it sure.

use super::shape::Shape;
use crate::formats::Cause;
use crate::formats::evidence::Evidence;
use crate::formats::layout::chance::{
    FEWEST_TO_BE_NUMBERED, FEWEST_TO_BE_REGULAR, MANY_SETS, has_plain_costs,
};
use crate::formats::warning::Warning;
use crate::formats::{Fault, Format, Reading};
use crate::problem::Instance;

/// What one of the layouts made of the file.
pub(super) struct Trial {
    pub format: Format,
    pub shape: Shape,
    pub outcome: Result<Reading, Fault>,
    /// How far into the text it made sense.
    pub position: usize,
}

impl Trial {
    /// Marks a reading as a guess, unless the counts settle it.
    pub fn judge(&mut self, is_one_line: bool) {
        let (Ok(reading), format, shape) = (&mut self.outcome, self.format, &self.shape) else {
            return;
        };
        let instance = &reading.instance;
        // Few lists can add up by chance, and those of a square file may belong to either side.
        let is_square = format != Format::Steiner && instance.rows() == instance.columns();
        let is_chance = is_chance(reading)
            && (!is_one_line && !shape.is_exact || shape.has_broken_costs || is_square);
        let is_other_system = format == Format::Steiner && !is_steiner_system(instance);
        reading.guessed |= match format {
            Format::Steiner => !shape.is_exact,
            // It has no sizes, so a small one must have nothing to overlook.
            Format::Sets => {
                // Counting from 1 is no flaw, unless it lets an element pass for the cost.
                let is_harmless =
                    |at| matches!(at, &Warning::Base { .. }) && has_plain_costs(instance);
                let is_weak = is_square || !reading.causes.iter().all(is_harmless);
                !shape.has_header
                    || is_weak && instance.columns() < MANY_SETS
                    || !costs_are_no_indices(reading)
            }
            Format::Rail => is_chance || costs_count_up(instance, 2),
            Format::Orlib => is_chance,
            // Without costs, the lists may as well be the sets.
            _ => true,
        };
        if is_other_system {
            reading.warn(Warning::NoSteinerSystem);
        } else if shape.has_other_costs {
            reading.warn(Warning::CostsEndInLine);
        }
    }

    /// How much the reading asks one to overlook.
    pub fn doubts(&self) -> usize {
        self.outcome.as_ref().map_or(usize::MAX, |reading| match self.format {
            // It has no counts that could be wrong, so it fits by chance more easily.
            Format::Sets => reading.warnings.len() + 1,
            Format::Steiner if !is_steiner_system(&reading.instance) => reading.warnings.len() + 2,
            _ => reading.warnings.len(),
        })
    }

    /// The evidence for a reading. `is_counted` says that the lines state their lengths.
    pub fn evidence(&self, is_counted: bool) -> Option<Evidence> {
        let reading @ Reading { instance, format, warnings, .. } = self.outcome.as_ref().ok()?;
        let has_pattern = match format {
            Format::Steiner => is_steiner_system(instance) && self.shape.is_usual,
            Format::Sets => !is_chance(reading) && costs_are_no_indices(reading),
            Format::Unicost => self.shape.is_wrapped && instance.rows() >= FEWEST_TO_BE_REGULAR,
            Format::Rail => self.shape.is_exact && !costs_count_up(instance, FEWEST_TO_BE_NUMBERED),
            _ => self.shape.is_exact,
        };
        Some(match warnings.len() {
            0 if has_pattern => Evidence::Pattern,
            1 if has_pattern && matches!(format, Format::Steiner | Format::Unicost) => {
                Evidence::Pattern
            }
            0 => Evidence::SizesKept,
            1 if has_pattern && *format != Format::Sets => Evidence::SizesKept,
            _ if is_counted => Evidence::SizesNearlyKept,
            1 if self.shape.has_header || matches!(format, Format::Orlib | Format::Rail) => {
                Evidence::SizesNearlyKept
            }
            1 => Evidence::Shape,
            _ if self.shape.has_header => Evidence::SizesMostlyKept,
            _ => Evidence::TwoNumbersFirst,
        })
    }

    /// Nothing, unless the file plainly is of this format. Only then may a line be blamed.
    pub fn blame(&self) -> Option<Evidence> {
        let (shape, error) = (&self.shape, self.outcome.as_ref().err()?);
        let is_usual = shape.is_usual && shape.keeps_to_sizes;
        match self.format {
            Format::Orlib | Format::Unicost | Format::Rail if is_usual || shape.has_other_costs => {
                Some(Evidence::CountsMostlyKept)
            }
            _ if is_usual || shape.has_costs_line || error.cause == Cause::Uncovered => {
                Some(Evidence::SizesMostlyKept)
            }
            _ if shape.has_header && (shape.is_empty || error.is_too_large()) => {
                Some(Evidence::TwoNumbersFirst)
            }
            _ => None,
        }
    }
}

pub(super) fn is_chance(reading: &Reading) -> bool {
    reading.instance.columns() < MANY_SETS
}

/// Whether there are as many triples as it takes for each pair of points to lie in one.
fn is_steiner_system(instance: &Instance) -> bool {
    let (triples, points) = (instance.rows() as u64, instance.columns() as u64);
    6 * triples == points * (points - 1)
}

/// Such costs may be the sets' numbers.
fn costs_count_up(instance: &Instance, fewest: usize) -> bool {
    instance.columns() >= fewest && instance.costs().is_sorted_by(|a, b| a + 1.0 == *b)
}

/// Whether the first numbers can be neither the sets' numbers, nor their sizes, nor elements.
fn costs_are_no_indices(Reading { instance, causes, .. }: &Reading) -> bool {
    let is_repeat = |at: &Warning| matches!(at, Warning::RepeatedIndex { .. });
    let base = u32::from(causes.iter().any(|at| matches!(at, Warning::Base { .. })));
    let columns = || instance.costs().iter().copied().zip(instance.matrix().by_column.iter());
    let is_no_element = |(cost, rows): (f64, &[u32])| {
        let comes_again =
            rows.iter().any(|row| row + base == cost as u32) && !causes.iter().any(is_repeat);
        cost > instance.rows() as f64 || cost.fract() > 0.0 || comes_again
    };
    let sizes = |less| columns().filter(|(cost, rows)| cost + less == rows.len() as f64).count();
    let are_sizes = 2 * sizes(0.0) >= instance.columns() || sizes(1.0) == instance.columns();
    !costs_count_up(instance, 2) && !are_sizes && columns().any(is_no_element)
}
