//! The one rule for choosing among the readings that fit a file.
//!
//! The strongest evidence wins, and at equal strength a reading without a fault. If two readings that
//! differ are even, the user is asked. Those that lose are offered beside the winner, or its error.

use std::cmp::Reverse;

use super::Cause;
use super::evidence::{Evidence, Fit};
use super::{Choice, Fault, Format, ReadOptions, Reading, layout};
use crate::problem::order;

/// Whether the likeliest reading is past a limit. Then the file is not read as something else.
pub(super) fn is_too_large(fits: &[Fit]) -> bool {
    let best = fits.iter().max_by_key(|fit| (fit.evidence.strength(), fit.is_too_large()));
    best.is_some_and(|fit| {
        fit.is_too_large() && fit.evidence.strength() > Evidence::TwoNumbersFirst.strength()
    })
}

/// `read` gives the outcome of a fit that has none yet.
pub(super) fn choose(
    mut fits: Vec<Fit>,
    options: &ReadOptions,
    has_roles: bool,
    mut read: impl FnMut(&Fit) -> Result<Reading, Fault>,
) -> Result<Reading, Fault> {
    if is_too_large(&fits) {
        fits.retain(Fit::is_too_large);
    }
    let rank = |fit: &Fit| (fit.evidence.strength(), !fit.is_faulty());
    order::sort_by_key(&mut fits, |fit| Reverse(rank(fit)));
    let mut fits = fits.into_iter().map(|mut fit| {
        fit.outcome = Some(fit.outcome.take().unwrap_or_else(|| read(&fit)));
        fit
    });
    let Some(best) = fits.next() else { return Err(Fault::unrecognised(Vec::new())) };
    let (mut others, mut is_even, mut has_rival) = (Vec::new(), false, false);
    for other in fits.filter(|other| !other.gives_the_same_as(&best)) {
        is_even |= rank(&other) == rank(&best) && !best.is_faulty();
        has_rival |= is_rival(&other);
        // Beside a strict pattern, a reading that fails to cover its rows is a wrong one.
        if is_even || !(other.is_uncovered() && best.is_strict()) {
            others.extend(other.choices());
        }
    }
    if best.evidence == Evidence::Possible {
        return Err(Fault::unrecognised([best.choices(), others].concat()));
    } else if is_even {
        return Err(Fault::ambiguous([best.choices(), others].concat()));
    }
    let mut reading = match best.outcome {
        Some(Ok(reading)) => reading,
        Some(Err(question))
            if question.cause == Cause::Ambiguous && best.format != Format::Graph =>
        {
            return Err(question);
        }
        Some(Err(mut error)) => {
            // Whoever only gives a radius or leaves out rows has not stated the format.
            let is_list = best.format != Format::Graph
                && (best.guess.is_some() || layout::has_layouts(best.format));
            for Choice { options: own, .. } in error.choices.iter_mut().take(is_list.into()) {
                *own = ReadOptions {
                    radius: own.radius,
                    drop_uncovered: own.drop_uncovered,
                    ..*options
                };
            }
            return Err(error.offering(others));
        }
        None => return Err(Fault::unrecognised(others)),
    };
    best.guess.into_iter().for_each(|guess| reading.warn(guess));
    // Counts settle nothing if they fit another reading too, or count rows that no list has.
    let lacks_rows = !reading.uncovered.is_empty();
    let has_sizes = matches!(reading.format, Format::Orlib | Format::Rail);
    reading.guessed |= reading.layout.is_some() && (has_rival || lacks_rows && !has_sizes);
    if !has_roles {
        layout::offer_graph(&mut reading, options);
    }
    reading.alternatives.extend(others);
    Ok(reading)
}

/// Whether a reading that lost bears out the file's counts too.
fn is_rival(fit: &Fit) -> bool {
    let keeps_sizes = fit.evidence.strength() >= Evidence::SizesNearlyKept.strength();
    keeps_sizes && matches!(fit.outcome, Some(Ok(_)))
        || fit.format == Format::Graph && fit.evidence != Evidence::TwoNumbersFirst
}

/// Whoever gives a radius has distances. A reading without any stands only if it is sure, and is never offered.
pub(super) fn with_distances(outcome: Result<Reading, Fault>) -> Result<Reading, Fault> {
    let has_distances = |choice: &Choice| {
        choice.stated.graph.is_none() && choice.options.format.is_none_or(Format::needs_radius)
    };
    let lacking = |mut choices: Vec<Choice>| {
        choices.retain(|choice| choice.options.format.is_some_and(Format::needs_radius));
        let message = "a radius is given, but found no distances or points; give the columns roles, such as x and y, or give no radius";
        Err(Fault::whole(message).offering(choices))
    };
    match outcome {
        Ok(reading) if reading.guessed && !reading.format.needs_radius() => {
            lacking(reading.alternatives)
        }
        Ok(mut reading) => {
            reading.alternatives.retain(has_distances);
            Ok(reading)
        }
        Err(mut fault) => match fault.cause {
            Cause::Unrecognised => lacking(fault.choices),
            Cause::Ambiguous if !fault.choices.iter().all(has_distances) => lacking(fault.choices),
            Cause::Invalid { .. } | Cause::Uncovered => {
                fault.choices.retain(has_distances);
                Err(fault)
            }
            _ => Err(fault),
        },
    }
}
