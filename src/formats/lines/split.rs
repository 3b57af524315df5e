//! Splits each line into its words, whatever parts them.

use std::borrow::Cow;
use std::collections::HashSet;

use crate::formats::elements::{Vocabulary, Word, name_and_cost};
use crate::formats::progress::Progress;
use crate::formats::table::{Record, SPACES};
use crate::formats::text::{self, is_blank, starts_comment};
use crate::formats::{ReadError, labels};
use crate::problem::Lists;
use crate::problem::limits::{MAX_COLUMNS, MAX_ONES, check};

const SAMPLE_LINES: usize = 100;
const SAMPLE_CELLS: usize = 200;
/// Room for the titles and sizes above the most sets.
const MOST_LINES: u64 = MAX_COLUMNS + 100;
/// Room for each set's name, cost and size.
const MOST_WORDS: u64 = MAX_ONES + 3 * MOST_LINES;

/// A file's lines that hold something.
pub(super) struct Lines<'a> {
    pub vocabulary: Vocabulary<'a>,
    /// Each line's words, as ids.
    pub words: Lists,
    pub numbers: Vec<u32>,
    /// How many of each line's words stand before a colon or an equals sign.
    pub before_colon: Vec<u8>,
    pub has_semicolons: bool,
    /// The number of the file's last line, and of its last comment.
    last_line: usize,
    last_comment: usize,
}

/// How the lines of one file are written.
struct Style {
    delimiter: u8,
    /// The last cell has all of a line's elements, as in `Elm,4,"ash bay"`.
    ends_in_list: bool,
    /// The first cell has a name and a number, as in `S1 1, 2, 3`.
    starts_with_two: bool,
    /// A word that starts every line, as in `s 1 2 3`.
    marker: Option<String>,
    /// A header says that the cost comes after the elements.
    ends_in_cost: bool,
}

impl<'a> Lines<'a> {
    pub fn new(text: &'a str, progress: &mut Progress) -> Result<Self, ReadError> {
        check("lines", text::content_lines(text).count() as u64, MOST_LINES)?;
        let style = Style::of(text);
        let mut lines = Self {
            vocabulary: Vocabulary::default(),
            words: Lists::default(),
            numbers: Vec::new(),
            before_colon: Vec::new(),
            has_semicolons: style.delimiter == b';',
            last_line: text::lines(text).count(),
            last_comment: text::lines(text)
                .filter(|at| starts_comment(at.1.trim_start()))
                .last()
                .map_or(0, |at| at.0),
        };
        let mut ids = Vec::new();
        for (number, line) in text::content_lines(text) {
            progress.reach(text::offset(text, line));
            let before_colon = style.split(line, &mut |word| {
                ids.push(lines.vocabulary.id(word)?);
                Ok(check("ones", (lines.words.item_count() + ids.len()) as u64, MOST_WORDS)?)
            })?;
            if style.ends_in_cost && ids.len() > 1 {
                ids[1..].rotate_right(1);
            }
            if !ids.is_empty() {
                lines.words.push(ids.drain(..));
                lines.numbers.push(number as u32);
                lines.before_colon.push(before_colon);
            }
        }
        Ok(lines)
    }

    pub fn len(&self) -> usize {
        self.numbers.len()
    }

    pub fn number(&self, line: usize) -> usize {
        self.numbers[line] as usize
    }

    /// Whether the `count` lines after line number `after` are the rest of the file, if blank ones count.
    pub fn end_after(&self, after: usize, count: u64) -> bool {
        let last = (after as u64).saturating_add(count);
        self.last_comment < after
            && (self.number(self.len() - 1) as u64..=self.last_line as u64).contains(&last)
    }

    pub fn texts(&self, line: usize) -> impl Iterator<Item = &str> + Clone {
        self.words.get(line).iter().map(|&id| self.vocabulary.text(id))
    }

    pub fn kinds(&self, line: usize) -> impl DoubleEndedIterator<Item = Word> + Clone {
        self.words.get(line).iter().map(|&id| self.vocabulary.word(id))
    }
}

type Visit<'a, 'b> = dyn FnMut(Cow<'a, str>) -> Result<(), ReadError> + 'b;

impl Style {
    fn of(text: &str) -> Self {
        let all: Vec<_> =
            text::content_lines(text).take(SAMPLE_LINES).map(|at| without_remark(at.1)).collect();
        // Titles and sizes are among the first lines, and are written in their own way.
        let is_parted = |line: &&str| line.contains(|at| is_blank(at) || ",;|".contains(at));
        let sample =
            Some(&all[all.len() / 3..]).filter(|later| later.iter().any(is_parted)).unwrap_or(&all);
        let bodies = || sample.iter().map(|line| split_at_colon(line).1);
        let is_used = |&delimiter: &u8| {
            let parts = |line: &&str| Record::new(0, line, delimiter).cells().nth(1).is_some();
            let used = bodies().filter(parts).count();
            used > 0 && 2 * used >= bodies().filter(is_parted).count()
        };
        let delimiter = match [b'\t', b';', b'|', b','].into_iter().find(is_used) {
            Some(b',')
                if bodies().all(has_at_most_a_decimal_comma)
                    && bodies().any(|line| line.trim().contains(is_blank)) =>
            {
                SPACES
            }
            found => found.unwrap_or(SPACES),
        };
        let cells = |line| {
            let filled = Record::new(0, line, delimiter).cells().filter(|cell| !cell.is_empty());
            filled.take(SAMPLE_CELLS).collect::<Vec<_>>()
        };
        let rows: Vec<_> = bodies().map(cells).filter(|cells| !cells.is_empty()).collect();
        let top = all.first().map(|line| cells(line)).unwrap_or_default();
        let ends_in_cost =
            top.len() == 3 && labels::is_for_elements(&top[1]) && labels::is_cost(&top[2]);
        let list_at =
            |cells: &[Cow<str>]| cells.len().saturating_sub(1 + usize::from(ends_in_cost));
        let is_list = |cell: &str| cell.contains([',', ';', '|']) || cell.split(' ').count() > 2;
        let ends_in_list = delimiter != SPACES
            && rows
                .iter()
                .all(|cells| cells.len() == rows[0].len() && (2..=4).contains(&cells.len()))
            && (rows.iter().any(|cells| is_list(&cells[list_at(cells)]))
                || top.get(list_at(&top)).is_some_and(|label| labels::is_for_elements(label)));
        let starts: Vec<_> = rows.iter().map(|cells| cells[0].split_once(' ')).collect();
        let stems: HashSet<_> =
            starts.iter().flatten().filter(|at| are_numbers(at.1)).map(|at| at.0).collect();
        let first_word = |line: &str| line.split(is_blank).next().unwrap_or_default().to_owned();
        let is_marker = |word: &String| {
            let starts_line = |line: &&str| {
                line.strip_prefix(&**word)
                    .is_some_and(|rest| rest.starts_with(is_blank) && are_numbers(rest))
            };
            sample.len() > 1 && Word::of(word) == Word::Name && sample.iter().all(starts_line)
        };
        Self {
            delimiter,
            ends_in_list,
            starts_with_two: rows.len() > 1 && stems.len() == rows.len(),
            marker: sample.first().map(|line| first_word(line)).filter(is_marker),
            ends_in_cost,
        }
    }

    /// Visits the line's words, and tells how many stand before a colon.
    fn split<'a>(&self, line: &'a str, visit: &mut Visit<'a, '_>) -> Result<u8, ReadError> {
        let line = without_remark(line);
        let unmarked = self.marker.as_ref().and_then(|marker| line.strip_prefix(&**marker));
        let (head, body) =
            split_at_colon(unmarked.filter(|rest| rest.starts_with(is_blank)).unwrap_or(line));
        let head: Vec<_> = head.into_iter().flat_map(head_words).flatten().collect();
        head.iter().try_for_each(|&word| visit(word.into()))?;
        if self.delimiter == SPACES && !body.contains('"') {
            body.split(is_blank)
                .filter(|word| !word.is_empty())
                .try_for_each(|word| visit(word.into()))?;
            return Ok(head.len() as u8);
        }
        let cells = Record::new(0, body, self.delimiter).cells().filter(|cell| !cell.is_empty());
        let lists_from = if self.ends_in_list {
            cells.clone().count().saturating_sub(1 + usize::from(self.ends_in_cost))
        } else {
            usize::MAX
        };
        for (index, cell) in cells.enumerate() {
            let is_parted = index == lists_from
                || cell.contains(is_blank)
                    && (are_numbers(&cell) || index == 0 && self.starts_with_two);
            let has_signs = index == lists_from && cell.contains([',', ';', '|']);
            let parts = |at: char| if has_signs { ",;|".contains(at) } else { is_blank(at) };
            match cell {
                _ if !is_parted => visit(cell)?,
                Cow::Borrowed(cell) => pieces(cell, parts).try_for_each(|at| visit(at.into()))?,
                Cow::Owned(cell) => {
                    pieces(&cell, parts).try_for_each(|at| visit(at.to_owned().into()))?
                }
            }
        }
        Ok(head.len() as u8)
    }
}

fn pieces(cell: &str, parts: impl Fn(char) -> bool) -> impl Iterator<Item = &str> {
    cell.split(parts).map(str::trim).filter(|piece| !piece.is_empty())
}

fn are_numbers(text: &str) -> bool {
    pieces(text, is_blank).all(|piece| Word::of(piece) != Word::Name)
}

/// `7,50 1 2 3`
fn has_at_most_a_decimal_comma(line: &str) -> bool {
    line.split_once(',').is_none_or(|(before, after)| {
        before.ends_with(char::is_numeric)
            && after.starts_with(char::is_numeric)
            && !after.contains(',')
    })
}

fn without_remark(line: &str) -> &str {
    let mut marks = line.match_indices(['#', '%', '/']).map(|(at, _)| line.split_at(at));
    let is_remark = |(before, rest): &(&str, &str)| {
        before.ends_with(is_blank)
            && starts_comment(rest)
            && !rest[1..].starts_with(char::is_numeric)
    };
    marks.find(is_remark).map_or(line, |(before, _)| before.trim_end())
}

/// What stands before a colon, an equals sign or an arrow, and what follows. 08:00 is one word.
fn split_at_colon(line: &str) -> (Option<&str>, &str) {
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
fn head_words(head: &str) -> [Option<&str>; 2] {
    let head = head.trim_matches(|at| is_blank(at) || "\",;-".contains(at));
    let (name, cost) = name_and_cost(head);
    let apart = name
        .rsplit_once([',', ';', '\t'])
        .or_else(|| name.rsplit_once(' ').filter(|(stem, _)| stem.ends_with(char::is_numeric)));
    match apart.filter(|(_, number)| cost.is_none() && Word::of(number.trim()) != Word::Name) {
        Some((name, cost)) => [Some(name.trim()), Some(cost.trim())],
        None => [Some(name).filter(|name| !name.is_empty()), cost],
    }
}
