//! The evidence that a file of numbers has a format, whether or not it reads without a fault.

use super::layout;
use super::tokens::Tokens;
use crate::formats::evidence::Evidence;
use crate::formats::{Format, ReadError, Reading};
use crate::problem::Instance;

/// Fewer costs than this may be 1, 2, 3 and so on because someone chose them so.
pub(in crate::formats) const FEWEST_TO_BE_NUMBERED: usize = 6;
/// With this many columns, `sets` does not fit by chance.
const MANY_COLUMNS: usize = 20;

pub(super) fn for_reading(start: &Tokens, reading: &Reading) -> Evidence {
    let Reading { instance, format, warnings, .. } = reading;
    let has_header_line = layout::header(start).is_some();
    let has_pattern = match format {
        Format::Steiner => is_steiner_system(instance) && layout::suits(start, *format),
        Format::Sets => instance.columns() >= MANY_COLUMNS && costs_are_no_indices(instance),
        Format::Unicost => layout::suits(start, *format) && instance.rows() > 3,
        Format::Rail => layout::suits_exactly(start, *format) && !costs_count_up(instance),
        _ => layout::suits_exactly(start, *format),
    };
    match warnings.len() {
        0 if has_pattern => Evidence::Pattern,
        1 if has_pattern && matches!(format, Format::Steiner | Format::Unicost) => {
            Evidence::Pattern
        }
        0 => Evidence::SizesKept,
        1 if has_pattern && *format != Format::Sets => Evidence::SizesKept,
        _ if layout::has_counted_lines(start) => Evidence::SizesNearlyKept,
        1 if has_header_line || matches!(format, Format::Orlib | Format::Rail) => {
            Evidence::SizesNearlyKept
        }
        1 => Evidence::Shape,
        _ if has_header_line => Evidence::SizesMostlyKept,
        _ => Evidence::TwoNumbersFirst,
    }
}

/// Nothing, unless the file plainly is of this format. Only then may a line be blamed.
pub(super) fn for_fault(start: &Tokens, format: Format, error: &ReadError) -> Option<Evidence> {
    let is_usual = layout::suits(start, format) && layout::keeps_to_sizes(start, format);
    let is_whole = matches!(error, ReadError::Uncovered { .. });
    match format {
        Format::Orlib | Format::Unicost | Format::Rail if is_usual => {
            Some(Evidence::CountsMostlyKept)
        }
        Format::Orlib if layout::has_lists_under_costs(start) => Some(Evidence::CountsMostlyKept),
        _ if is_usual || is_whole => Some(Evidence::SizesMostlyKept),
        Format::Orlib if start.clone().nth(2).is_none() && layout::header(start).is_some() => {
            Some(Evidence::TwoNumbersFirst)
        }
        Format::Orlib if layout::ends_among_costs(start) => Some(Evidence::SizesMostlyKept),
        Format::Orlib if layout::has_a_line_per_row(start) => Some(Evidence::SizesMostlyKept),
        _ if matches!(error, ReadError::TooLarge(_)) && layout::header(start).is_some() => {
            Some(Evidence::TwoNumbersFirst)
        }
        _ => None,
    }
}

/// For `orlib` with its sides exchanged.
pub(super) fn for_swapped(start: &Tokens) -> Evidence {
    layout::header(start).map_or(Evidence::TwoNumbersFirst, |_| Evidence::CountsMostlyKept)
}

/// Whether there are as many triples as it takes for each pair of points to lie in one.
pub(super) fn is_steiner_system(instance: &Instance) -> bool {
    let (triples, points) = (instance.rows() as u64, instance.columns() as u64);
    6 * triples == points * (points - 1)
}

/// Such costs are more likely the sets' numbers.
fn costs_count_up(instance: &Instance) -> bool {
    let costs = instance.costs();
    costs.len() >= FEWEST_TO_BE_NUMBERED && costs.is_sorted_by(|a, b| a + 1.0 == *b)
}

/// Whether the first numbers can be neither the sets' numbers, nor their sizes, nor elements.
fn costs_are_no_indices(instance: &Instance) -> bool {
    let columns = || instance.costs().iter().copied().zip(instance.matrix().by_column.iter());
    let is_no_element = |(cost, rows): (f64, &[u32])| {
        cost > instance.rows() as f64 || cost.fract() > 0.0 || rows.contains(&(cost as u32))
    };
    let sizes = columns().filter(|(cost, rows)| *cost == rows.len() as f64).count();
    !costs_count_up(instance) && 2 * sizes < instance.columns() && columns().any(is_no_element)
}
