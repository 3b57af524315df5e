//! Values in brackets, as textbooks, Python and JSON write them.
//!
//! serde_json reads only the last, and builds a whole document before any limit could be checked.

use std::borrow::Cow;

use super::operation::{WRITTEN_OUT, constructor_length, is_formula, operation};
use crate::formats::Fault;
use crate::formats::elements::{Vocabulary, Word};
use crate::formats::text::{is_blank, is_line_end, line_end_length, starts_comment};
use crate::problem::limits::{MAX_COLUMNS, MAX_ONES, MAX_ROWS, check};

/// No instance needs a quarter of this, and each level takes room on the stack.
const MOST_LEVELS: u64 = 32;
/// Room for each set's elements, name and cost, and for a record around them.
const MOST_VALUES: u64 = 5 * MAX_COLUMNS;
/// A few bytes of ranges can ask for any amount of memory, so they get no more than a browser has, on any machine.
const MOST_IMPLIED: u64 = 30_000_000;
const MOST_WORDS: u64 = MAX_ONES + MAX_ROWS + MOST_VALUES;
const ELLIPSES: [&str; 3] = ["...", "…", ".."];

pub(super) struct Value {
    pub line: usize,
    pub shape: Shape,
}

pub(super) enum Shape {
    /// An id in the vocabulary.
    Word(u32),
    /// Words only, and whether they stand in braces.
    Flat(Vec<u32>, bool),
    Nested(Vec<Value>),
    Map(Vec<(u32, Value)>),
}

pub(super) struct Scanner<'a> {
    pub rest: &'a str,
    pub line: usize,
    pub vocabulary: Vocabulary<'a>,
    /// Whether the file parts elements by commas or the like. Otherwise spaces do.
    has_commas: bool,
    /// Whether scanning ended at something that only sets in brackets would have.
    pub is_refused: bool,
    words: u64,
    values: u64,
    /// The words that ranges and dots stand for.
    implied: u64,
}

impl<'a> Scanner<'a> {
    pub fn new(text: &'a str) -> Self {
        let mut depth = 0_usize;
        let has_commas = text.bytes().any(|byte| {
            depth = match byte {
                b'{' | b'[' => depth + 1,
                b'}' | b']' => depth.saturating_sub(1),
                _ => depth,
            };
            depth > 0 && b",;\t".contains(&byte)
        });
        Self {
            rest: text,
            line: 1,
            vocabulary: Vocabulary::default(),
            has_commas,
            is_refused: false,
            words: 0,
            values: 0,
            implied: 0,
        }
    }

    /// The error for what may be meant well, but is not worked out.
    pub fn refuse(&mut self, found: &str, expected: &str) -> Fault {
        self.is_refused = true;
        Fault::unexpected(self.line, found, expected)
    }

    pub fn refuse_operation(&mut self, rest: &str, may_be_bar: bool) -> Result<(), Fault> {
        operation(rest, may_be_bar).map_or(Ok(()), |sign| Err(self.refuse(sign, WRITTEN_OUT)))
    }

    pub fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    pub fn is_at_comment(&self) -> bool {
        starts_comment(self.rest) && !self.rest[1..].starts_with(char::is_numeric)
    }

    pub fn skip_to_line_end(&mut self) {
        self.take(self.rest.bytes().position(is_line_end).unwrap_or(self.rest.len()));
    }

    pub fn take_line_end(&mut self) -> bool {
        let is_at_end = !self.take(line_end_length(self.rest.as_bytes())).is_empty();
        self.line += usize::from(is_at_end);
        is_at_end
    }

    fn skip(&mut self, signs: &str) {
        loop {
            let is_filler = |at| (is_blank(at) || signs.contains(at)) && at != '\n' && at != '\r';
            self.rest = self.rest.trim_start_matches(is_filler);
            if self.is_at_comment() {
                self.skip_to_line_end();
            } else if !self.take_line_end() {
                return;
            }
        }
    }

    pub fn is_at_group(&self) -> bool {
        self.rest.starts_with(['{', '[', '(', '∅']) || constructor_length(self.rest).is_some()
    }

    /// The value that starts here, inside `level` brackets.
    pub fn value(&mut self, level: u64) -> Result<Value, Fault> {
        let line = self.line;
        if !self.is_at_group() {
            return Ok(Value { line, shape: Shape::Word(self.word()?) });
        }
        check("levels of brackets", level + 1, MOST_LEVELS)?;
        self.count_values(1)?;
        let constructor = self.take(constructor_length(self.rest).unwrap_or(0));
        let open = self.take(self.rest.chars().next().map_or(0, char::len_utf8));
        let shape = match open {
            "{" => self.group('}', level)?,
            "[" => self.group(']', level)?,
            "(" => self.group(')', level)?,
            _ => Shape::Flat(Vec::new(), true),
        };
        if level > 0 {
            self.refuse_operation(self.rest, true)?;
        }
        let shape = match shape {
            Shape::Flat(limits, _) if constructor == "range" => {
                Shape::Flat(self.range(&limits, line)?, false)
            }
            Shape::Nested(mut inner) if inner.len() == 1 && open == "(" => inner.remove(0).shape,
            shape => shape,
        };
        Ok(Value {
            line,
            shape: match shape {
                Shape::Flat(words, _) if constructor.ends_with("set") => Shape::Flat(words, true),
                shape => shape,
            },
        })
    }

    fn count_values(&mut self, more: usize) -> Result<(), Fault> {
        self.values += more as u64;
        Ok(check("lists and keys", self.values, MOST_VALUES)?)
    }

    fn group(&mut self, close: char, level: u64) -> Result<Shape, Fault> {
        let first_line = self.line;
        let (mut words, mut values, mut entries) = (Vec::new(), Vec::new(), Vec::new());
        loop {
            self.skip(",;");
            if let Some(rest) = self.rest.strip_prefix(close) {
                self.rest = rest;
                break;
            }
            if self.rest.is_empty() || self.rest.starts_with(['}', ']', ')', '=', ':']) {
                return Err(Fault::at(
                    first_line,
                    format!("a bracket on this line is not closed by {close}"),
                ));
            }
            if let Some(ellipsis) = ELLIPSES.iter().find(|&&at| self.rest.starts_with(at)) {
                self.take(ellipsis.len());
                self.continue_to_last(&mut words)?;
                continue;
            }
            let value = self.value(level + 1)?;
            self.skip("");
            match value.shape {
                Shape::Word(key)
                    if self.rest.starts_with(':') || close == ')' && self.rest.starts_with('=') =>
                {
                    self.take(1);
                    self.skip("");
                    self.count_values(1)?;
                    entries.push((key, self.value(level + 1)?));
                }
                Shape::Word(id) if values.is_empty() => words.push(id),
                _ => {
                    self.count_values(
                        words.len() + usize::from(matches!(value.shape, Shape::Word(_))),
                    )?;
                    values.extend(
                        words
                            .drain(..)
                            .map(|id| Value { line: first_line, shape: Shape::Word(id) }),
                    );
                    values.push(value);
                }
            }
        }
        match (words.len() + values.len(), entries.len()) {
            (_, 0) if values.is_empty() => Ok(Shape::Flat(words, close == '}')),
            (_, 0) => Ok(Shape::Nested(values)),
            (0, _) => Ok(Shape::Map(entries)),
            _ => Err(Fault::at(
                first_line,
                "these brackets hold both keys and elements; is one not closed?",
            )),
        }
    }

    fn word(&mut self) -> Result<u32, Fault> {
        // Python marks a string as raw, or as one of letters or bytes.
        let prefix = matches!(self.rest.as_bytes(), [b'r' | b'u' | b'b', b'"' | b'\'', ..]);
        let is_raw = self.take(usize::from(prefix)) == "r";
        if let Some(quote @ ('"' | '\'' | '“' | '‘')) = self.rest.chars().next() {
            let text = self.quoted(quote, is_raw)?;
            self.count_word()?;
            return Ok(self.vocabulary.code(text)?);
        }
        let text = self.bare();
        match text {
            "" => Err(Fault::at(self.line, "expected a name or a number")),
            _ if is_formula(text, self.rest) => Err(self.refuse(text, "the elements written out")),
            _ => self.id(text.into()),
        }
    }

    fn count_word(&mut self) -> Result<(), Fault> {
        self.words += 1;
        Ok(check("ones", self.words, MOST_WORDS)?)
    }

    fn id(&mut self, text: Cow<'a, str>) -> Result<u32, Fault> {
        self.count_word()?;
        Ok(self.vocabulary.id(text)?)
    }

    /// A name may hold spaces where commas part the elements. 08:00 is one word.
    fn bare(&mut self) -> &'a str {
        let text = self.rest;
        let is_time = |at: usize| {
            at == 2
                && text.len() > 4
                && [0, 1, 3, 4].iter().all(|&at| text.as_bytes()[at].is_ascii_digit())
        };
        let starts_with_digit = text.starts_with(|first: char| first.is_ascii_digit());
        let ends = |&(at, letter): &(usize, char)| match letter {
            ':' => !is_time(at),
            '.' => text[at..].starts_with(".."),
            _ if is_blank(letter) && letter != '\t' && !letter.is_control() => {
                !self.has_commas
                    || starts_with_digit
                        && Word::of(&text[..at]) != Word::Name
                        && !text[at + letter.len_utf8()..].starts_with(char::is_alphabetic)
            }
            '#' => text[..at].ends_with(is_blank) && !text[at + 1..].starts_with(char::is_numeric),
            _ => letter.is_control() || ",;=…{}[]()".contains(letter),
        };
        // No name is longer, and a file without separators must not be searched again and again.
        const LONGEST: usize = 1_000;
        let end = text
            .char_indices()
            .find(|at| at.0 > LONGEST || ends(at))
            .map_or(text.len(), |(at, _)| at);
        self.take(end).trim_end_matches(is_blank)
    }

    /// After `1, 2, ...`, reads the last number and adds all up to it. `e1, ..., e9` goes too.
    fn continue_to_last(&mut self, words: &mut Vec<u32>) -> Result<(), Fault> {
        self.skip(",;");
        let (line, last) = (self.line, self.bare());
        let stem = last.trim_end_matches(|letter: char| letter.is_ascii_digit());
        let number = |text: &str| text.strip_prefix(stem)?.parse::<u64>().ok();
        let mut before = words.iter().rev().map(|&id| number(self.vocabulary.text(id)));
        let (previous, earlier) = (before.next().flatten(), before.next().flatten());
        let step =
            previous.zip(earlier).map_or(1, |(previous, earlier)| previous.saturating_sub(earlier));
        let span = previous
            .zip(number(last))
            .filter(|&(from, to)| step > 0 && from < to && (to - from) % step == 0);
        let (from, to) =
            span.ok_or_else(|| Fault::at(line, "dots must stand between two numbers of a series"))?;
        words.extend(self.series(stem, from + step, (to - from) / step, step)?);
        Ok(())
    }

    /// Python's `range(6)` and `range(1, 7)`.
    fn range(&mut self, limits: &[u32], line: usize) -> Result<Vec<u32>, Fault> {
        let limits: Option<Vec<_>> =
            limits.iter().map(|&id| self.vocabulary.word(id).whole()).collect();
        match limits.as_deref() {
            Some(&[end]) => self.series("", 0, end, 1),
            Some(&[start, end]) => self.series("", start, end.saturating_sub(start), 1),
            _ => Err(Fault::at(line, "a range needs one or two whole numbers")),
        }
    }

    fn series(&mut self, stem: &str, first: u64, count: u64, step: u64) -> Result<Vec<u32>, Fault> {
        check("rows", count, MAX_ROWS)?;
        (self.words, self.implied) = (self.words + count, self.implied + count);
        // Each is a one of the matrix, unless it is of the universe.
        check("ones", self.implied.saturating_sub(MAX_ROWS), MOST_IMPLIED)?;
        let mut ids = Vec::with_capacity(count as usize);
        for value in (0..count).map(|at| first + at * step) {
            ids.push(match self.vocabulary.known_number(value).filter(|_| stem.is_empty()) {
                Some(id) => id,
                None => self.vocabulary.id(format!("{stem}{value}").into())?,
            });
        }
        Ok(ids)
    }
}
