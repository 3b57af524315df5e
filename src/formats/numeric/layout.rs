//! What a file's line breaks suggest. They do not decide whether a format fits, but they say which
//! to try first, and whether a file with a fault plainly has a format.

use super::tokens::{Token, Tokens};
use crate::formats::Format;

const LINES_SAMPLED: usize = 200;

/// A line's first two numbers, and how many it has.
struct Line {
    first: Option<u64>,
    second: Option<u64>,
    length: u64,
    /// The largest whole number after the first.
    largest: u64,
}

fn lines(mut tokens: Tokens) -> impl Iterator<Item = Line> {
    std::iter::from_fn(move || {
        let first = tokens.next()?;
        let rest = std::iter::from_fn(|| tokens.next_on(first.line));
        let mut line = Line { first: first.whole(), second: None, length: 1, largest: 0 };
        for whole in rest.map(|token| token.whole()) {
            line.second = if line.length == 1 { whole } else { line.second };
            line.largest = line.largest.max(whole.unwrap_or(0));
            line.length += 1;
        }
        Some(line)
    })
}

/// Whether there are two lines or more, and three in four of the first ones pass the test.
fn mostly(tokens: &Tokens, test: impl Fn(&Line) -> bool) -> bool {
    let sample: Vec<bool> = lines(tokens.clone()).take(LINES_SAMPLED).map(|l| test(&l)).collect();
    sample.len() >= 2 && 4 * sample.iter().filter(|&&passes| passes).count() >= 3 * sample.len()
}

/// The two counts, if they have a line to themselves, and the tokens after them.
pub(super) fn header<'a>(start: &Tokens<'a>) -> Option<(u64, u64, Tokens<'a>)> {
    let mut body = start.clone();
    let (first, second) = (body.next()?, body.next()?);
    let is_alone = body.next_on(second.line).is_none();
    is_alone.then_some((first.whole()?, second.whole()?, body))
}

/// Whether a line ends after `costs` numbers, and lists that start with their count follow.
fn has_lists_after(costs: u64, body: &Tokens) -> bool {
    let mut tokens = body.clone();
    let last = usize::try_from(costs.wrapping_sub(1)).ok().and_then(|last| tokens.nth(last));
    if last.is_none_or(|last| tokens.next_on(last.line).is_some()) {
        return false;
    }
    // OR-Library gives each count a line of its own.
    let starts_alone =
        |tokens: &Tokens| lines(tokens.clone()).next().is_some_and(|line| line.length == 1);
    mostly(&tokens, |line| line.first == Some(line.length - 1))
        || starts_alone(&tokens) && !starts_alone(body)
}

pub(super) fn has_a_cost_per_row(start: &Tokens) -> bool {
    header(start).is_some_and(|(rows, _, body)| has_lists_after(rows, &body))
}

/// The two counts and their line, if the numbers are exactly `orlib`'s with the sides exchanged.
pub(super) fn swapped(start: &Tokens) -> Option<(u64, u64, usize)> {
    let mut tokens = start.clone();
    let first = tokens.next()?;
    let (rows, columns) = (first.whole()?, tokens.next()?.whole()?);
    let has_costs =
        rows != columns && (0..rows).all(|_| tokens.next().is_some_and(|cost| cost.is_number()));
    let mut next = || tokens.next().as_ref().and_then(Token::whole);
    let mut list = || next().is_some_and(|n| (0..n).all(|_| next().is_some_and(|at| at <= rows)));
    let fits =
        has_costs && (0..columns).all(|_| list()) && !tokens.next().is_some_and(|t| t.is_number());
    fits.then_some((rows, columns, first.line))
}

/// Whether the lines break as they usually do in this format.
pub(super) fn suits(start: &Tokens, format: Format) -> bool {
    let Some((_, second, body)) = header(start) else { return false };
    match format {
        Format::Rail => {
            mostly(&body, |line| line.second.is_some_and(|count| count == line.length - 2))
        }
        Format::Orlib => has_lists_after(second, &body),
        Format::Unicost => has_wrapped_lists(lines(body)),
        Format::Steiner => mostly(&body, |line| line.length == 3),
        _ => {
            // A line of words is a remark at the end, or a column with a slip in it.
            let (all, wordy) = lines(body).fold((0, 0), |(all, wordy), line| {
                (all + 1, wordy + u64::from(line.first.or(line.second).is_none()))
            });
            (all - wordy..=all).contains(&second)
        }
    }
}

/// Whether the first lists each have a line for their count, and then lines with that many numbers.
fn has_wrapped_lists(mut lines: impl Iterator<Item = Line>) -> bool {
    const LISTS_SAMPLED: usize = 3;
    let (mut lists, mut has_long_line) = (0, false);
    while let Some(count) = lines.next().filter(|_| lists < LISTS_SAMPLED || !has_long_line) {
        let Some(mut left) = count.first.filter(|_| count.length == 1) else { return false };
        while let Some(line) = (left > 0).then(|| lines.next()).flatten() {
            let Some(less) = left.checked_sub(line.length) else { return false };
            (left, has_long_line) = (less, has_long_line || line.length > 1);
        }
        lists += 1;
    }
    lists > 1 && has_long_line
}

/// Whether lists with counts follow some lines that have none, however many costs those hold.
pub(super) fn has_lists_under_costs(start: &Tokens) -> bool {
    let Some((.., body)) = header(start) else { return false };
    let is_counted = |line: &Line| line.first == Some(line.length - 1);
    let has_costs = lines(body.clone()).next().is_some_and(|at| at.length > 1 && !is_counted(&at));
    let has_many_lines = lines(body.clone()).nth(4).is_some();
    has_costs
        && has_many_lines
        && (mostly(&body, is_counted)
            || has_wrapped_lists(lines(body).skip_while(|at| at.length > 1)))
}

/// Whether the lines are `orlib`'s, but their costs are not as many as the columns.
pub(super) fn has_other_than_its_costs(start: &Tokens) -> bool {
    let ends_within_a_line = header(start).is_some_and(|(_, columns, mut body)| {
        let last = body.nth(usize::try_from(columns.saturating_sub(1)).unwrap_or(usize::MAX));
        last.is_some_and(|last| body.next_on(last.line).is_some())
    });
    ends_within_a_line && has_lists_under_costs(start)
}

/// Whether there is one line of costs, and then a line for each row.
pub(super) fn has_a_line_per_row(start: &Tokens) -> bool {
    header(start).is_some_and(|(rows, columns, body)| {
        let mut lines = lines(body);
        lines.next().is_some_and(|costs| costs.length == columns) && lines.count() as u64 == rows
    })
}

/// Whether there are only the sizes, and at most the costs, in full lines as OR-Library has them.
pub(super) fn ends_among_costs(start: &Tokens) -> bool {
    const SHORTEST_FULL_LINE: u64 = 8;
    header(start).is_some_and(|(_, columns, body)| {
        let lengths = || lines(body.clone()).map(|line| line.length);
        let full = lengths().next().unwrap_or(0).max(SHORTEST_FULL_LINE);
        lengths().sum::<u64>() <= columns && lengths().filter(|&at| at != full).count() <= 1
    })
}

/// Whether most lines have no index past the size that the first line gives for it.
pub(super) fn keeps_to_sizes(start: &Tokens, format: Format) -> bool {
    let Some((first, second, mut body)) = header(start) else { return false };
    let width = if matches!(format, Format::Orlib | Format::Unicost) { second } else { first };
    if format == Format::Orlib {
        body.nth(usize::try_from(second).unwrap_or(usize::MAX).saturating_sub(1));
    }
    let sample = || lines(body.clone()).take(LINES_SAMPLED);
    let past = sample().filter(|line| line.largest > width).count();
    past <= 1 || 4 * past <= sample().count()
}

pub(super) fn has_sizes_throughout(start: &Tokens) -> bool {
    let is_counted = |line: Line| line.first == Some(line.length - 1);
    header(start).is_some_and(|(.., body)| lines(body).take(LINES_SAMPLED).all(is_counted))
}

/// Whether the lines start with their counts, which no table's do.
pub(super) fn has_counted_lines(start: &Tokens) -> bool {
    matches!(suggested(start), Some(Format::Orlib | Format::Rail))
}

/// Whether every list starts a line, as in a file that was written in this format. One that fits by
/// chance can suit it in most lines, but hardly in all.
pub(super) fn suits_exactly(start: &Tokens, format: Format) -> bool {
    let Some((_, columns, mut body)) = header(start).filter(|_| suits(start, format)) else {
        return false;
    };
    let all = |body, test: fn(Line) -> bool| {
        lines(body)
            .take(LINES_SAMPLED)
            .filter(|line| line.first.or(line.second).is_some())
            .all(test)
    };
    match format {
        Format::Rail => all(body, |line| line.second.is_some_and(|count| count == line.length - 2)),
        Format::Orlib => {
            body.nth(usize::try_from(columns).unwrap_or(usize::MAX).saturating_sub(1));
            has_wrapped_lists(lines(body.clone()))
                || all(body, |line| line.first == Some(line.length - 1))
        }
        _ => true,
    }
}

/// The most telling layout that the lines have.
pub(super) fn suggested(start: &Tokens) -> Option<Format> {
    [Format::Rail, Format::Orlib, Format::Steiner, Format::Sets]
        .into_iter()
        .find(|&at| suits(start, at))
}
