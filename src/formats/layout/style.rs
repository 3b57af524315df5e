//! What parts the words of a file, as its first lines show.

use std::collections::HashSet;

use crate::formats::elements::{self, name_and_cost};
use crate::formats::labels;
use crate::formats::records::{Record, SPACES};
use crate::formats::text::{self, is_blank};

/// Enough lines for the body to outnumber any titles, and too few to slow a large file.
pub(super) const SAMPLE_LINES: usize = 100;
/// A whole file may be one line, whose start shows its separators as well as the rest would.
const SAMPLE_BYTES: usize = 2_000;

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Style {
    /// Without one, every blank, sign and bracket parts words.
    pub delimiter: Option<u8>,
    /// The cell that has several words, as in `Elm,4,"ash bay"` and `S1 1, 2, 3`.
    pub list_cell: Option<usize>,
    /// Whether lines have a head before a colon, as in `Set 1: 1 2`.
    pub has_heads: bool,
    /// Whether `#1` is a name, and no comment.
    pub has_hashed_names: bool,
}

impl Style {
    pub fn of(text: &str) -> Self {
        let start = |line: &'_ str| line.floor_char_boundary(SAMPLE_BYTES);
        let lines = text::content_lines(text).take(SAMPLE_LINES);
        let all: Vec<_> = lines.map(|(_, line)| &line[..start(line)]).collect();
        let is_hashed =
            |line: &&&str| line.split('#').skip(1).any(|at| at.starts_with(char::is_numeric));
        let has_hashed_names = 2 * all.iter().filter(is_hashed).count() > all.len();
        let all: Vec<_> = all.iter().map(|line| without_remark(line, has_hashed_names)).collect();
        // Titles and sizes are among the first lines, and are written in their own way.
        let later = Some(&all[all.len() / 3..]).filter(|later| later.iter().any(is_parted));
        let sample = later.unwrap_or(&all);
        let bodies: Vec<_> = sample.iter().map(|line| split_at_colon(line).1).collect();
        let has_heads = sample != bodies;
        let delimiter = delimiter(&bodies);
        let is_tabular = delimiter != SPACES && !has_heads;
        let list_cell = is_tabular.then(|| list_cell(all.first()?, &bodies, delimiter)).flatten();
        Self { delimiter: Some(delimiter), list_cell, has_heads, has_hashed_names }
    }
}

fn is_parted(line: &&str) -> bool {
    line.contains(|at| is_blank(at) || ",;|".contains(at))
}

fn delimiter(lines: &[&str]) -> u8 {
    let is_used = |&delimiter: &u8| {
        let parts = |line: &&&str| Record::new(0, line, delimiter).cells().nth(1).is_some();
        let used = lines.iter().filter(parts).count();
        used > 0 && 2 * used >= lines.iter().copied().filter(is_parted).count()
    };
    // `7,50 1 2 3`
    let mut words = lines.iter().flat_map(|line| line.split(is_blank));
    let has_decimal_commas = lines.iter().any(|line| line.trim().contains(is_blank))
        && words
            .all(|at| !at.contains(',') || !at.ends_with(',') && are_numbers(at.trim_matches('"')));
    let found = [b'\t', b';', b'|', b','].into_iter().find(is_used);
    found.filter(|&at| at != b',' || !has_decimal_commas).unwrap_or(SPACES)
}

fn list_cell(top: &str, lines: &[&str], delimiter: u8) -> Option<usize> {
    let cells = |line| {
        Vec::from_iter(Record::new(0, line, delimiter).cells().filter(|cell| !cell.is_empty()))
    };
    let (top, rows) = (cells(top), Vec::from_iter(lines.iter().map(|line| cells(line))));
    let starts = rows.iter().filter_map(|cells| cells.first()?.split_once(' '));
    let stems: HashSet<_> = starts.filter(|at| are_numbers(at.1)).map(|at| at.0).collect();
    if rows.len() > 1 && stems.len() == rows.len() {
        return Some(0);
    }
    let width = rows.first()?.len();
    if !(2..=4).contains(&width) || rows.iter().any(|cells| cells.len() != width) {
        return None;
    }
    let is_list = |cell: &str| cell.contains([',', ';', '|']) || cell.split(' ').count() > 2;
    let labelled = (1..width.min(top.len())).rfind(|&at| labels::is_for_elements(&top[at]));
    labelled.or(rows.iter().any(|cells| is_list(&cells[width - 1])).then_some(width - 1))
}

pub(super) fn are_numbers(text: &str) -> bool {
    text.split(is_blank).all(|at| at.is_empty() || elements::Word::of(at) != elements::Word::Name)
}

pub(super) fn starts_remark(text: &str, has_hashed_names: bool) -> bool {
    text::starts_comment(text) && !(has_hashed_names && text[1..].starts_with(char::is_numeric))
}

pub(super) fn without_remark(line: &str, has_hashed_names: bool) -> &str {
    let mut marks = line.match_indices(['#', '%', '/']).map(|(at, _)| line.split_at(at));
    let is_remark = |(before, rest): &(&str, &str)| {
        before.ends_with(is_blank) && starts_remark(rest, has_hashed_names)
    };
    marks.find(is_remark).map_or(line, |(before, _)| before.trim_end())
}

/// What stands before a colon, an equals sign or an arrow, and what follows. 08:00 is one word.
pub(super) fn split_at_colon(line: &str) -> (Option<&str>, &str) {
    let Some(at) = line.find([':', '=', '→', '>']) else { return (None, line) };
    // In "S1 (cost: 5): 1 2", the second colon counts.
    let open = line[..at].contains('(') && !line[..at].contains(')');
    let close = line[at..].find(')').filter(|_| open).map(|close| at + close);
    let at = close.and_then(|close| Some(close + line[close..].find([':', '='])?)).unwrap_or(at);
    let (head, mut rest) = (&line[..at], line[at..].chars());
    let (sign, body) = (rest.next(), rest.as_str());
    let digits_after = body.bytes().take_while(u8::is_ascii_digit).count();
    let digits_before = head.bytes().rev().take_while(u8::is_ascii_digit).count();
    let is_time = digits_after == 2
        && digits_before > 0
        && !head[..at - digits_before].ends_with(char::is_alphabetic)
        && (body.starts_with('0') || body[2..].contains(':') || digits_before < at);
    match (sign, head.strip_suffix('-')) {
        (Some('>'), Some(head)) => (Some(head), body),
        (Some('>'), None) => (None, line),
        (Some(':'), _) if is_time => (None, line),
        _ if head.matches('"').count() % 2 == 1 => (None, line),
        _ => (Some(head), body),
    }
}

/// A name, and any cost: `Set 1`, `S1 (5)`, `S1 5` or `Elm, 5`.
pub(super) fn head_words(head: &str) -> [Option<&str>; 2] {
    let head = head.trim_matches(|at| is_blank(at) || "\",;-".contains(at));
    let (name, cost) = name_and_cost(head);
    let apart = name
        .rsplit_once([',', ';', '\t'])
        .or_else(|| name.rsplit_once(' ').filter(|(stem, _)| stem.ends_with(char::is_numeric)));
    match apart.filter(|(_, number)| cost.is_none() && are_numbers(number)) {
        Some((name, cost)) => [Some(name.trim()), Some(cost.trim())],
        None => [Some(name).filter(|name| !name.is_empty()), cost],
    }
}
