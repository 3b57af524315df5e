//! What a file's line breaks suggest. They do not decide whether a format fits, but they say which
//! to try first, and whose complaint to pass on when none does.

use super::tokens::{Token, Tokens};
use crate::formats::Format;

const LINES_SAMPLED: usize = 200;

/// A line's first two numbers, and how many it has.
struct Line {
    first: Option<u64>,
    second: Option<u64>,
    length: u64,
}

fn lines(mut tokens: Tokens) -> impl Iterator<Item = Line> {
    std::iter::from_fn(move || {
        let first = tokens.next()?;
        let mut rest = std::iter::from_fn(|| tokens.next_on(first.line));
        let second = rest.next();
        let length = 1 + u64::from(second.is_some()) + rest.count() as u64;
        Some(Line { first: first.whole(), second: second.as_ref().and_then(Token::whole), length })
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

/// The most telling layout that the lines have.
pub(super) fn suggested(start: &Tokens) -> Option<Format> {
    [Format::Rail, Format::Orlib, Format::Steiner, Format::Sets]
        .into_iter()
        .find(|&at| suits(start, at))
}
