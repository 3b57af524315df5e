//! Splits a text into words as they are needed, past comments and whatever separates them.

use std::borrow::Cow;

use super::style::{
    SAMPLE_LINES, Style, are_numbers, head_words, split_at_colon, starts_remark, without_remark,
};
use crate::formats::labels;
use crate::formats::number::Number;
use crate::formats::records::SPACES;
use crate::formats::text::{is_blank, is_line_end, line_end_length, offset, starts_comment};

/// More digits than this may not fit a `u64`.
const MOST_DIGITS: usize = 18;
/// A line with more words is a list, whatever the rest of them are.
pub(super) const SAMPLE_WORDS: usize = 100;
/// What parts words besides blanks, where there is no delimiter.
const SIGNS: &str = ",;|:=\"()[]{}";

#[derive(Clone, Copy)]
pub(super) struct Word<'a> {
    pub text: &'a str,
    /// The value, if the text is plain digits.
    pub digits: Option<u64>,
    pub line: usize,
    /// Whether it stands in quotes, and so means what it spells.
    pub is_code: bool,
}

impl<'a> Word<'a> {
    /// The value as a count or an index. Programs write those as 3.0 or 3e0 too.
    #[inline]
    pub fn whole(&self) -> Option<u64> {
        self.digits.or_else(|| {
            let value = Number::parse(self.text)?.certain()?;
            (value >= 0.0 && value.fract() == 0.0).then_some(value as u64)
        })
    }

    pub fn is_number(&self) -> bool {
        self.digits.is_some() || Number::parse(self.text).is_some()
    }

    /// The text, in which quotes may be doubled, as a name.
    pub fn name(&self) -> Cow<'a, str> {
        let is_escaped = self.digits.is_none() && self.text.contains("\"\"");
        if is_escaped { self.text.replace("\"\"", "\"").into() } else { self.text.into() }
    }
}

#[derive(Clone, Default)]
pub(super) struct Words<'a> {
    pub(super) text: &'a str,
    pub(super) style: Style,
    pub position: usize,
    pub line: usize,
    /// How many words of this line have been taken, and how many it has before a colon.
    pub(super) taken: usize,
    pub(super) head: usize,
    /// The second word of a head, until it is taken.
    waiting: Option<&'a str>,
    /// Where a cell with several words ends, and whether signs part them, and not blanks.
    list: (usize, bool),
}

impl<'a> Words<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, style: Style::of(text), line: 1, ..Self::default() }
    }

    /// The same words, parted at every blank, sign and bracket.
    pub fn loose(&self) -> Self {
        let style = Style { has_hashed_names: self.style.has_hashed_names, ..Style::default() };
        Self { style, ..self.clone() }
    }

    /// The same words, in which a comma between two numbers is a decimal mark.
    pub fn spaced(&self) -> Self {
        Self {
            style: Style { delimiter: Some(SPACES), list_cell: None, ..self.style },
            ..self.clone()
        }
    }

    /// The next word of a header, which may be written unlike the rest: `n=5, m=4`.
    pub fn next_loose(&mut self) -> Option<Word<'a>> {
        let mut loose = self.loose();
        let word = loose.next();
        let rest = &self.text[loose.position..];
        let after = rest.strip_prefix('"').unwrap_or(rest).trim_start_matches([' ', ':', '=', ')']);
        loose.position += rest.len() - after.len();
        *self = Self { style: self.style, ..loose };
        word
    }

    /// Whether this line has another word.
    #[inline]
    pub fn goes_on(&mut self, line: usize) -> bool {
        self.waiting.is_some() || {
            self.skip_separators();
            self.line == line && self.position < self.text.len()
        }
    }

    #[inline]
    pub fn next_on(&mut self, line: usize) -> Option<Word<'a>> {
        if self.goes_on(line) { self.next() } else { None }
    }

    pub fn next_words_line(&mut self) -> usize {
        self.goes_on(0);
        self.line
    }

    /// The words that are left on this line.
    pub fn on(&mut self, line: usize) -> impl Iterator<Item = Word<'a>> {
        std::iter::from_fn(move || self.next_on(line))
    }

    /// The first words of the first lines.
    pub(super) fn sample(&self) -> Vec<Vec<Word<'a>>> {
        let (mut words, mut lines) = (self.clone(), Vec::new());
        while !words.is_at_end() && lines.len() < SAMPLE_LINES {
            lines.push(words.clone().on(words.line).take(SAMPLE_WORDS).collect());
            words.next_line();
        }
        lines
    }

    /// Whether nothing is left but perhaps END or EOF.
    pub fn is_at_end(&mut self) -> bool {
        self.skip_separators();
        let rest = &self.text[self.position..];
        let is_last = || {
            let mut ahead = self.clone();
            ahead.next().is_some_and(|at| labels::is_wholly("end eof", at.text))
                && ahead.next().is_none()
        };
        self.waiting.is_none() && (rest.is_empty() || rest.starts_with(['e', 'E']) && is_last())
    }

    /// Passes over what is left of the line that the next word is on, and gives that as one word.
    pub fn next_line(&mut self) -> Option<Word<'a>> {
        self.skip_separators();
        let text = self.rest_of_line();
        (self.position, self.waiting) = (self.position + text.len(), None);
        (!text.is_empty()).then_some(Word { text, digits: None, line: self.line, is_code: false })
    }

    fn rest_of_line(&self) -> &'a str {
        let rest = &self.text[self.position..];
        &rest[..rest.bytes().position(is_line_end).unwrap_or(rest.len())]
    }

    #[inline]
    fn skip_separators(&mut self) {
        let bytes = self.text.as_bytes();
        while let Some(&byte) = bytes.get(self.position).filter(|_| self.waiting.is_none()) {
            match byte {
                b'0'..=b'9' => return,
                b' ' | b'\t' | b',' | b';' | b'|' => self.position += 1,
                b'\n' | b'\r' => {
                    self.position += line_end_length(&bytes[self.position..]);
                    (self.line, self.taken, self.head) = (self.line + 1, 0, 0);
                }
                _ => match self.other_separator() {
                    0 => return,
                    length => self.position += length,
                },
            }
        }
    }

    /// The length of the comment, blank or empty cell that comes next.
    #[cold]
    fn other_separator(&self) -> usize {
        let rest = &self.text[self.position..];
        let first = rest.chars().next().unwrap_or_default();
        let is_sign = self.style.delimiter.is_none() && SIGNS.contains(first);
        match () {
            () if starts_remark(
                rest.strip_prefix('"').unwrap_or(rest),
                self.style.has_hashed_names,
            ) =>
            {
                self.rest_of_line().len()
            }
            () if is_blank(first) || is_sign => first.len_utf8(),
            () if first == '"' && self.position <= self.list.0 && self.list.0 > 0 => 1,
            () if rest.starts_with("\"\"") && !rest[2..].starts_with('"') => 2,
            () => 0,
        }
    }

    /// The first word of a line's head, if it has one.
    #[cold]
    fn head_word(&mut self) -> Option<&'a str> {
        self.style.delimiter?;
        let line = without_remark(self.rest_of_line(), self.style.has_hashed_names);
        let (head, body) = split_at_colon(line);
        let [Some(name), cost] = head_words(head?) else { return None };
        self.position += line.len() - body.len();
        (self.head, self.waiting) = (1 + usize::from(cost.is_some()), cost);
        Some(name)
    }

    /// Anything but plain digits.
    #[cold]
    fn other_word(&mut self) -> &'a str {
        let rest = &self.text[self.position..];
        let is_break = |at, letter| {
            let is_remark =
                at <= MOST_DIGITS && !self.style.has_heads && starts_comment(&rest[at..]);
            is_blank(letter) || is_remark && are_numbers(&rest[..at])
        };
        let is_in_list = self.position < self.list.0;
        let text = match self.style.delimiter {
            None => until(rest, |at, letter| is_break(at, letter) || SIGNS.contains(letter)),
            _ if is_in_list => until(rest, |at, letter| {
                self.position + at >= self.list.0
                    || ";|".contains(letter)
                    || if self.list.1 { letter == ',' } else { is_blank(letter) }
            }),
            Some(delimiter) => {
                let (cell, quotes) = match in_quotes(rest) {
                    Some(cell) => (cell, 2),
                    None if delimiter == SPACES => {
                        (until(rest, |at, letter| is_break(at, letter) || ";|".contains(letter)), 0)
                    }
                    None => {
                        let cell = until(rest, |_, letter| letter == char::from(delimiter));
                        (without_remark(cell, self.style.has_hashed_names), 0)
                    }
                };
                let is_list = self.style.list_cell == Some(self.taken);
                let has_signs = is_list && cell.contains([',', ';', '|']);
                let is_amount =
                    quotes > 0 && cell.contains(['.', ',']) && Number::parse(cell).is_some();
                let has_blanks = delimiter != SPACES
                    && cell.trim().contains(|at| is_blank(at) || ";|".contains(at))
                    && (is_list || !is_amount && cell.split([';', '|']).all(are_numbers));
                let filled = cell.trim_start_matches(|at| is_blank(at) || ",;|".contains(at));
                if (has_signs || has_blanks) && !filled.is_empty() {
                    self.list = (self.position + quotes / 2 + cell.len(), has_signs);
                    self.position = self.list.0 - filled.len();
                    return self.other_word();
                }
                self.position += quotes;
                cell
            }
        };
        self.position += text.len();
        text.trim_matches(is_blank)
    }
}

/// The text up to its line's end, or to a later letter that `ends` it.
fn until(text: &str, ends: impl Fn(usize, char) -> bool) -> &str {
    let mut letters = text.char_indices().skip(1);
    let end = letters.find(|&(at, letter)| matches!(letter, '\n' | '\r') || ends(at, letter));
    &text[..end.map_or(text.len(), |(at, _)| at)]
}

/// What stands between a quote and the one that closes it on the same line.
fn in_quotes(text: &str) -> Option<&str> {
    let (inner, mut end) = (text.strip_prefix('"')?, 0);
    loop {
        end += inner[end..].find(['"', '\n', '\r'])?;
        if !inner[end..].starts_with("\"\"") {
            return inner[end..].starts_with('"').then(|| &inner[..end]);
        }
        end += 2;
    }
}

impl<'a> Iterator for Words<'a> {
    type Item = Word<'a>;

    #[inline]
    fn next(&mut self) -> Option<Word<'a>> {
        self.skip_separators();
        let (bytes, start) = (self.text.as_bytes(), self.position);
        let mut special = self.waiting.take();
        if self.taken == 0 && (self.style.has_heads || !bytes.get(start)?.is_ascii_digit()) {
            special = self.head_word();
        }
        if special.is_none() && start == bytes.len() {
            return None;
        }
        let (mut end, mut value) = (start, 0_u64);
        while let Some(digit @ b'0'..=b'9') = bytes.get(end) {
            value = value.wrapping_mul(10).wrapping_add(u64::from(digit - b'0'));
            end += 1;
        }
        let is_plain = special.is_none()
            && end - start <= MOST_DIGITS
            && start >= self.list.0
            && bytes
                .get(end)
                .is_none_or(|&at| at == self.style.delimiter.unwrap_or(SPACES) || is_line_end(at));
        let (text, digits) = if is_plain {
            self.position = end;
            (&self.text[start..end], Some(value))
        } else {
            let text = special.unwrap_or_else(|| self.other_word());
            (text, text.parse().ok().filter(|_| text.len() <= MOST_DIGITS))
        };
        self.taken += 1;
        // Programs write a column of whole numbers as "3.0".
        let is_code = !is_plain
            && self.text[..offset(self.text, text)].ends_with('"')
            && self.text[offset(self.text, text) + text.len()..].starts_with('"')
            && !text.ends_with(".0");
        Some(Word { text, digits, line: self.line, is_code })
    }
}
