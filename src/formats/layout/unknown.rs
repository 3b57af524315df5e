//! A file whose layout is not recognised: what was seen in it, and one layout that might fit.

use std::collections::HashSet;

use super::attempt::Attempt;
use super::chance::FEWEST_TO_BE_COUNTED;
use super::content::Content;
use super::notation::Layout;
use super::style::SAMPLE_LINES;
use super::words::{Word, Words};
use super::{engine, ways};
use crate::formats::Cause;
use crate::formats::progress::Progress;
use crate::formats::summary::counted;
use crate::formats::{Choice, Fault, Format, ReadOptions, text};
use crate::problem::Instance;

/// Each layout may take a pass over the file, and all of them over this many bytes take about a second.
const LONGEST_SEARCHED: usize = 4_000_000;
/// More kinds of line than this make no sentence that anyone reads.
const MOST_RUNS: usize = 3;

/// What may follow two counts. Those with a size for each list come first, since chance does not keep them.
const BODIES: [&str; 19] = [
    "costs; row: size items",
    "costs; row: name size items",
    "costs; column: size items",
    "costs; column: name size items",
    "row: size items; costs",
    "row: size items",
    "row: name size items",
    "column: cost size items",
    "column: size cost items",
    "column: size items cost",
    "column: name cost size items",
    "costs; matrix",
    "matrix; costs",
    "costs; row: items",
    "costs; column: items",
    "row: items",
    "column: cost items",
    "column: items cost",
    "column: name items",
];

/// Gives an error that says "not recognised" its description and its layout. A program has neither.
pub(in crate::formats) fn explained(
    error: Fault,
    text: &str,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Fault {
    match error {
        Fault { cause: Cause::Unrecognised, mut choices, .. } if !text::is_source_code(text) => {
            let layout = might_fit(text, progress).to_string();
            let options = ReadOptions { format: None, transpose: false, ..*options };
            let mut choice = Choice::new("a layout that might fit", options);
            (choice.stated.layout, choice.seen) = (Some(layout), Some(seen(text)));
            choices.insert(0, choice);
            Fault::unrecognised(choices)
        }
        other => other,
    }
}

pub(in crate::formats) fn might_fit(text: &str, progress: &mut Progress) -> Layout {
    let written = counted_layout(text, false, progress).unwrap_or_else(|| bare_layout(text));
    written.parse().expect("these layouts are well formed")
}

/// The first layout in which the file bears out two counts without a flaw, and with `needs_sizes` each list's too.
pub(super) fn counted_layout(
    text: &str,
    needs_sizes: bool,
    progress: &mut Progress,
) -> Option<String> {
    let [words, ..] = ways::styles(Some(text).filter(|text| text.len() <= LONGEST_SEARCHED)?);
    let (lines, options) = (words.loose().sample(), ReadOptions::default());
    let titles = lines.iter().position(|line| line.iter().all(Word::is_number))?;
    let (above, after) =
        ("line; ".repeat(titles), " _".repeat(lines[titles].len().saturating_sub(2)));
    let all =
        ["rows columns", "columns rows"].into_iter().flat_map(|at| BODIES.map(|body| (at, body)));
    let (sized, others): (Vec<_>, Vec<_>) = all.partition(|(_, body)| body.contains("size"));
    let all = sized.into_iter().chain(others.into_iter().filter(|_| !needs_sizes));
    all.map(|(counts, body)| format!("{above}{counts}{after}; {body}")).find(|written| {
        let layout: Layout = written.parse().expect("these layouts are well formed");
        let attempt =
            Attempt { starts_lines: true, ..Attempt::new(&layout, Format::Layout, &options) };
        let outcome =
            engine::read(attempt, words.clone(), None, progress).0.and_then(Content::finish);
        outcome.is_ok_and(|reading| reading.warnings.is_empty() && is_likely(&reading.instance))
    })
}

/// Two lists fit almost any layout. Any first word can pass for a name, but not twice, and a word among
/// numbers is a slip.
fn is_likely(instance: &Instance) -> bool {
    let are_names = |names: &[String]| {
        let numbers = names.iter().filter(|name| name.parse::<f64>().is_ok()).count();
        [0, names.len()].contains(&numbers)
            && HashSet::<&String>::from_iter(names).len() == names.len()
    };
    instance.rows().min(instance.columns()) >= FEWEST_TO_BE_COUNTED
        && instance.row_names().into_iter().chain(instance.column_names()).all(are_names)
}

/// A set on each line, which fits any text, with what the ends of the lines suggest.
fn bare_layout(text: &str) -> String {
    let mut lines = Words::new(text).sample();
    lines.retain(|line| !line.is_empty());
    let have_two = lines.iter().all(|line| line.len() > 1);
    let lasts = Vec::from_iter(lines.iter().filter_map(|line| line.last()));
    let name = if have_two && lines.iter().all(|line| !line[0].is_number()) { "name " } else { "" };
    let last = match () {
        () if !have_two || !lasts.iter().all(|last| last.is_number()) => "",
        () if lasts.iter().all(|last| last.text == lasts[0].text) => " _",
        () if lasts.iter().any(|last| last.whole().is_none() && !last.text.starts_with('-')) => {
            " cost"
        }
        () => "",
    };
    format!("column: {name}items{last}")
}

/// Lines in a row that are alike: how many, their fewest and most words, and what those are.
struct Run {
    lines: usize,
    widths: [usize; 2],
    noun: &'static str,
}

/// "a line of 2 numbers, then 6 lines of 1 to 4 numbers"
fn seen(text: &str) -> String {
    let mut runs = Vec::<Run>::new();
    let (mut words, all) = (Words::new(text), text::content_lines(text).count());
    for index in 0..all.min(SAMPLE_LINES) {
        let (line, mut width, mut numbers) = (words.next_words_line(), 0, 0);
        for word in words.on(line) {
            (width, numbers) = (width + 1, numbers + usize::from(word.is_number()));
        }
        let noun = if numbers == width { "number" } else { "word" };
        // The first lines are where the sizes and costs stand, so their lengths are told apart.
        let is_full = runs.len() == MOST_RUNS;
        let is_like = |run: &&mut Run| {
            is_full || run.noun == noun && (index >= MOST_RUNS || run.widths == [width; 2])
        };
        match runs.last_mut().filter(is_like) {
            _ if width == 0 => {}
            Some(run) => {
                (run.lines, run.widths) =
                    (run.lines + 1, [run.widths[0].min(width), run.widths[1].max(width)]);
                run.noun = if run.noun == noun { noun } else { "word" };
            }
            None => runs.push(Run { lines: 1, widths: [width; 2], noun }),
        }
    }
    let in_words = |Run { lines, widths: [least, most], noun }: &Run| {
        let from = if least < most { format!("{least} to ") } else { String::new() };
        format!("{} of {from}{}", counted(*lines, "line"), counted(*most, noun))
    };
    let told = Vec::from_iter(runs.iter().map(in_words)).join(", then ");
    match all.saturating_sub(SAMPLE_LINES) {
        0 => told,
        more => format!("{told}, and {} more", counted(more, "line")),
    }
}
