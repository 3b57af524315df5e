//! Asks each layout's reader whether a text fits it, and weighs their answers.

use std::cmp::Reverse;

use super::evidence::{Evidence, Fit};
use super::layout::{self, Counted, market, pace, propose};
use super::program::{lp, mps};
use super::progress::Progress;
use super::warning::Warning;
use super::{
    Choice, Format, ReadError, ReadOptions, Reading, Stated, braces, distances, foreign, labels,
    listing, pairs, table, text, typed,
};
use crate::problem::order;

/// A file with more lines does not keep a strict pattern by chance, so no looser reader need see it.
const MOST_LINES_FOR_CHANCE: usize = 6;
/// No longer file is both lists of indices and a table of zeros and ones.
const LONGEST_LOOKALIKE: usize = 4096;

/// A file's text as it was written, and with a typed matrix rewritten as lines of cells.
#[derive(Clone, Copy)]
struct Text<'a> {
    written: &'a str,
    plain: &'a str,
    stated: &'a Stated,
}

pub(super) fn read(
    text: &str,
    options: &ReadOptions,
    stated: &Stated,
    progress: &mut Progress,
) -> Result<Reading, ReadError> {
    let written = &*typed::unwrapped(text::trimmed(text));
    foreign::refuse(written.as_bytes())?;
    let text = Text { written, plain: &typed::plain(written), stated };
    progress.begin(text.plain.len(), 1.0);
    let mut reading = match (&stated.layout, options.format.or_else(|| by_keyword(text.plain))) {
        (Some(layout), _) => {
            layout::read(written, &layout.parse()?, stated.graph, options, None, progress)
        }
        (_, Some(format)) if stated.graph.is_none() || is_for_graphs(format) => {
            read_as(format, text, options, progress)
        }
        _ if stated.graph.is_some() => read_graph(text, options, progress),
        _ => by_evidence(text, options, progress),
    }
    .map_err(|error| layout::explained(error, written, options, progress))?;
    let format = reading.format;
    // A layout is of the words as they were written.
    reading.layout.take_if(|_| format == Format::Lines && written != text.plain);
    if options.transpose && stated.layout.is_some() {
        reading.warn(Warning::LayoutNotTransposed);
    } else if options.transpose && !format.can_be_transposed() {
        reading.warn(Warning::NotTransposed(format));
    }
    if stated.graph.is_some() && !is_for_graphs(format) {
        reading.warn(Warning::GraphUnused(format));
    }
    if options.radius.is_some() && !format.needs_radius() {
        reading.warn(Warning::RadiusUnused(format));
    }
    reading.check_roles(&stated.roles)?;
    Ok(reading)
}

fn is_for_graphs(format: Format) -> bool {
    matches!(format, Format::Ds | Format::Dimacs | Format::Mtx | Format::Graph)
}

/// A graph has a layout of its own, or else another format's sets are each vertex's neighbours.
fn read_graph(
    text: Text,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Result<Reading, ReadError> {
    let (problem, named) = (text.stated.graph, options.format.or_else(|| by_keyword(text.plain)));
    let named = named.filter(|&format| format != Format::Graph);
    let mut edges = named
        .is_none()
        .then(|| layout::graph_fit(text.plain, problem, options, progress))
        .flatten();
    if let Some(outcome) =
        edges.take_if(|fit| fit.evidence != Evidence::TwoNumbersFirst).and_then(|fit| fit.outcome)
    {
        return outcome;
    }
    // A vertex without edges is a row that nothing covers.
    let whole = ReadOptions { format: named, drop_uncovered: true, ..*options };
    let sets = match named {
        Some(format) => read_as(format, text, &whole, progress),
        None => by_evidence(text, &whole, progress),
    };
    // Edges with weights look like trips, and every one of them counts.
    let sets = match sets {
        Err(error @ ReadError::NoRadius { .. }) if problem.is_some() => {
            let all = ReadOptions { radius: Some(f64::MAX / 2.0), ..whole };
            read_as(Format::Trips, text, &all, progress).map_err(|_| error)
        }
        sets => sets,
    };
    match (
        sets.and_then(|sets| layout::as_graph(&sets, problem, options)),
        edges.and_then(|fit| fit.outcome),
    ) {
        (Err(_), Some(outcome)) => outcome,
        (Err(ReadError::Ambiguous(_) | ReadError::Unrecognised(_)), None) if problem.is_some() => {
            Err(ReadError::whole(
                "found no graph; a layout can say where its edges are, such as \"vertices edges; edge: from to\"",
            ))
        }
        (outcome, _) => outcome,
    }
}

/// The formats that name themselves.
fn by_keyword(text: &str) -> Option<Format> {
    (mps::recognises(text).then_some(Format::Mps))
        .or_else(|| lp::recognises(text).then_some(Format::Lp))
        .or_else(|| market::recognises(text))
        .or_else(|| pace::recognises(text))
        .or_else(|| distances::recognises(text))
}

fn read_as(
    format: Format,
    text @ Text { written, plain, stated }: Text,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Result<Reading, ReadError> {
    match format {
        Format::Mps => mps::read(plain, options, progress),
        Format::Lp => lp::read(plain, options, progress),
        Format::Graph if pace::recognises(plain).is_none() => read_graph(text, options, progress),
        Format::Hs | Format::Ds | Format::Dimacs | Format::Graph => {
            pace::read(format, plain, stated.graph, options, progress)
        }
        Format::Mtx => market::read(plain, stated.graph, options, progress),
        Format::Layout => Err(ReadError::whole("give the layout itself, as the option layout")),
        Format::Table => table::read(plain, &stated.roles, options, progress),
        Format::Lines => propose::read(plain, options, progress),
        Format::Braces => braces::read(written, &stated.roles, options, progress),
        Format::Pairs => pairs::read(plain, &stated.roles, options, progress),
        Format::Distances | Format::Trips | Format::Points | Format::Tsplib | Format::Geojson => {
            distances::read(format, plain, &stated.roles, options, progress)
        }
        Format::Orlib | Format::Unicost | Format::Rail | Format::Steiner | Format::Sets => {
            let missing = || text::expected_at_start(plain, "the numbers of rows and columns");
            Counted::find(plain).ok_or_else(missing)?.read_as(format, options, progress)
        }
    }
}

fn by_evidence(
    text: Text,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Result<Reading, ReadError> {
    // Leaving rows out would let a wrong layout fit, so it waits until one is chosen.
    let mut fits = fits(text, &ReadOptions { drop_uncovered: false, ..*options }, progress);
    if text::is_source_code(text.written) {
        fits.retain(|fit| !matches!(fit.outcome, Some(Err(ReadError::Invalid { .. }))));
    }
    for fit in fits.iter_mut().filter(|_| options.drop_uncovered) {
        fit.options.drop_uncovered = true;
        fit.outcome.take_if(|outcome| matches!(outcome, Err(ReadError::Uncovered { .. })));
    }
    if is_too_large(&fits) {
        fits.retain(Fit::is_too_large);
    }
    let rank = |fit: &Fit| (fit.evidence.strength(), !fit.is_faulty());
    order::sort_by_key(&mut fits, |fit| Reverse(rank(fit)));
    let mut fits = fits.into_iter().map(|mut fit| {
        let outcome = fit.outcome.take();
        fit.outcome = outcome.or_else(|| Some(read_as(fit.format, text, &fit.options, progress)));
        fit
    });
    let Some(best) = fits.next() else {
        return Err(match text::content_lines(text.plain).next() {
            Some(_) => ReadError::Unrecognised(Vec::new()),
            None => ReadError::whole("the file is empty but for comments"),
        });
    };
    let (mut others, mut is_even, mut has_rival) = (Vec::new(), false, false);
    for other in fits.filter(|other| !other.gives_the_same_as(&best)) {
        is_even |= rank(&other) == rank(&best) && !best.is_faulty();
        has_rival |= other.evidence.strength() >= Evidence::SizesNearlyKept.strength()
            && matches!(other.outcome, Some(Ok(_)));
        has_rival |= other.format == Format::Graph && other.evidence != Evidence::TwoNumbersFirst;
        // Beside a strict pattern, a reading that fails to cover its rows is a wrong one.
        let is_uncovered = matches!(other.outcome, Some(Err(ReadError::Uncovered { .. })));
        if is_even || !(is_uncovered && best.is_strict()) {
            others.extend(other.choices());
        }
    }
    let all = || [best.choices(), others.clone()].concat();
    match best.evidence {
        Evidence::Possible => return Err(ReadError::Unrecognised(all())),
        _ if is_even => return Err(ReadError::Ambiguous(all())),
        _ => {}
    }
    let mut reading = match best.outcome {
        Some(Ok(reading)) => reading,
        Some(Err(question @ ReadError::Ambiguous(_))) if best.format != Format::Graph => {
            return Err(question);
        }
        Some(Err(mut error)) => {
            // Whoever only gives a radius or leaves out rows has not stated the format.
            let is_list = best.format != Format::Graph
                && (best.guess.is_some() || layout::has_layouts(best.format));
            for Choice { options: own, .. } in error.choices_mut().iter_mut().take(is_list.into()) {
                *own = ReadOptions {
                    radius: own.radius,
                    drop_uncovered: own.drop_uncovered,
                    ..*options
                };
            }
            return Err(error.offering(others));
        }
        None => return Err(ReadError::Unrecognised(others)),
    };
    best.guess.into_iter().for_each(|guess| reading.warn(guess));
    other_problem(text, reading.format, options).into_iter().for_each(|guess| reading.warn(guess));
    // Counts settle nothing if they fit another reading too, or count rows that no list has.
    let lacks_rows = !reading.scope.left_out.is_empty();
    let has_sizes = matches!(reading.format, Format::Orlib | Format::Rail);
    reading.guessed |= reading.layout.is_some() && (has_rival || lacks_rows && !has_sizes);
    layout::offer_graph(&mut reading, options);
    reading.alternatives.extend(others);
    Ok(reading)
}

/// Sets look the same in some other problems, and only a title or a remark tells.
fn other_problem(text: Text, format: Format, options: &ReadOptions) -> Option<Warning> {
    const EXACT: &str = "an exact cover, which is not supported";
    let is_unturned = matches!(format, Format::Braces | Format::Lines) && !options.transpose;
    let hitting =
        is_unturned.then_some(("hittingset", "a hitting set, which needs the option transpose"));
    let problems = [("exactcover", EXACT), ("setpartition", EXACT)].into_iter().chain(hitting);
    text::lines(text.written).take(5).find_map(|(line, written)| {
        let words = labels::words(written).concat();
        let (_, problem) = problems.clone().find(|(name, _)| words.contains(name))?;
        Some(Warning::OtherProblem { line, problem, format })
    })
}

/// Asks the readers from the strictest to the loosest, and stops once the file is settled.
fn fits(
    Text { written, plain, stated }: Text,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Vec<Fit> {
    if !stated.roles.is_empty() {
        return match braces::fit(written, written != plain, &stated.roles, options, progress) {
            Some(records) => vec![records],
            None => listing::fits_with_roles(plain, &stated.roles, options, progress),
        };
    }
    if let Some(fits) = options.radius.and_then(|_| fits_for_a_radius(plain, options, progress)) {
        return fits;
    }
    let (is_typed_matrix, is_long) = (written != plain, plain.len() > LONGEST_LOOKALIKE);
    let mut fits =
        Vec::from_iter(braces::fit(written, is_typed_matrix, &stated.roles, options, progress));
    if is_too_large(&fits) {
        return fits;
    } else if fits.iter().all(Fit::is_faulty) {
        fits.extend(fits_without_brackets(plain, options, progress));
    } else if is_typed_matrix || !is_long {
        fits.extend(table::fit(plain, options, progress));
        // Cells that cut through the brackets are no places, whatever pattern they keep.
        let is_whole =
            |fit: &Fit| is_typed_matrix || fit.evidence.strength() >= Evidence::Labels.strength();
        fits.extend(distances::fits(plain, options, progress).into_iter().filter(is_whole));
    }
    // A radius speaks against a reading that has only the shape of its lines to go by.
    for fit in
        fits.iter_mut().filter(|fit| options.radius.is_some() && fit.evidence == Evidence::Shape)
    {
        fit.evidence = Evidence::Possible;
    }
    fits
}

/// Whether the likeliest reading so far is past a limit. Then no other is tried.
fn is_too_large(fits: &[Fit]) -> bool {
    let best = fits.iter().max_by_key(|fit| (fit.evidence.strength(), fit.is_too_large()));
    best.is_some_and(|fit| {
        fit.is_too_large() && fit.evidence.strength() > Evidence::TwoNumbersFirst.strength()
    })
}

/// Whoever gives a radius has distances or points, unless the file plainly has a format of numbers.
fn fits_for_a_radius(
    text: &str,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Option<Vec<Fit>> {
    let mut fits = distances::fits(text, options, progress);
    if fits.iter().all(|fit| fit.evidence == Evidence::Possible) {
        return None;
    }
    if let Some(numbers) = Counted::find(text).filter(|_| !fits.iter().any(Fit::is_strict)) {
        fits.extend(numbers.fits(options, progress).into_iter().filter(Fit::is_strict));
    }
    Some(fits)
}

fn fits_without_brackets(text: &str, options: &ReadOptions, progress: &mut Progress) -> Vec<Fit> {
    let is_short = text::content_lines(text).nth(MOST_LINES_FOR_CHANCE).is_none();
    let is_open =
        |fits: &[Fit]| !is_too_large(fits) && (is_short || !fits.iter().any(Fit::is_strict));
    let numbers = Counted::find(text);
    let mut fits = numbers.as_ref().map(|all| all.fits(options, progress)).unwrap_or_default();
    if is_open(&fits) || text.len() <= LONGEST_LOOKALIKE {
        fits.extend(table::fit(text, options, progress));
    }
    if is_open(&fits) {
        fits.extend(pairs::fit(text, options, progress));
    }
    if is_open(&fits) {
        fits.extend(distances::fits(text, options, progress));
    }
    if is_open(&fits) || numbers.as_ref().is_some_and(Counted::has_sizes_throughout) {
        fits.extend(propose::fits(text, &fits, options, progress));
    }
    // Lines of two numbers keep a strict pattern under their counts, and are likelier a graph.
    if !fits
        .iter()
        .any(|fit| fit.is_strict() && !matches!(fit.format, Format::Lines | Format::Sets))
        && !is_too_large(&fits)
    {
        fits.extend(layout::graph_fit(text, None, options, progress));
    }
    fits
}
