//! Splits a file of numbers into them, past titles, comments and whatever separates them.

use crate::formats::number::Number;
use crate::formats::text::{is_blank, is_line_end, line_end_length, starts_comment};

/// More digits than this may not fit a `u64`.
const MOST_DIGITS: usize = 18;

#[derive(Clone, Copy)]
pub(in crate::formats) struct Token<'a> {
    pub text: &'a str,
    /// The value, if the text is plain digits.
    pub digits: Option<u64>,
    pub line: usize,
}

impl Token<'_> {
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
}

#[derive(Clone)]
pub(in crate::formats) struct Tokens<'a> {
    text: &'a str,
    position: usize,
    line: usize,
    /// Whether a comma between digits parts two numbers, as in CSV, or is part of one.
    commas_separate: bool,
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { text, position: 0, line: 1, commas_separate: true }
    }

    /// Starts at the first line that opens with two numbers, or holds just one.
    pub fn after_titles(text: &'a str) -> Option<Self> {
        let mut tokens = Self::new(text);
        loop {
            let mut start = tokens.clone();
            let first = tokens.next()?;
            let end = tokens.position;
            if first.is_number() && tokens.clone().next_on(first.line).is_none_or(|t| t.is_number())
            {
                start.commas_separate = text[end..].trim_start_matches('"').starts_with(',');
                return Some(start);
            }
            tokens.skip_line();
        }
    }

    pub fn offset(&self) -> usize {
        self.position
    }

    /// Whether the next number is followed by a semicolon.
    pub fn uses_semicolons(&self) -> bool {
        let mut ahead = self.clone();
        ahead.next();
        self.text[ahead.position..].starts_with(';')
    }

    /// The next token, if it is on this line.
    #[inline]
    pub fn next_on(&mut self, line: usize) -> Option<Token<'a>> {
        self.skip_separators();
        if self.line == line { self.next() } else { None }
    }

    pub fn skip_line(&mut self) {
        let rest = &self.text.as_bytes()[self.position..];
        self.position += rest.iter().position(|&byte| is_line_end(byte)).unwrap_or(rest.len());
    }

    #[inline]
    fn skip_separators(&mut self) {
        let bytes = self.text.as_bytes();
        while let Some(&byte) = bytes.get(self.position) {
            match byte {
                b'0'..=b'9' => return,
                b' ' | b'\t' | b',' | b';' | b'|' => self.position += 1,
                b'\n' | b'\r' => {
                    self.position += line_end_length(&bytes[self.position..]);
                    self.line += 1;
                }
                _ => {
                    let rest = &self.text[self.position..];
                    match rest.chars().next() {
                        Some(letter) if is_blank(letter) => self.position += letter.len_utf8(),
                        _ if rest.starts_with("\"\"") => self.position += 2,
                        _ if starts_comment(rest.strip_prefix('"').unwrap_or(rest)) => {
                            self.skip_line();
                        }
                        _ => return,
                    }
                }
            }
        }
    }

    /// Anything but plain digits.
    #[cold]
    fn word(&mut self) -> Token<'a> {
        let rest = &self.text[self.position..];
        let cell = rest.strip_prefix('"').and_then(|inner| {
            let end = inner.find(['"', '\n', '\r'])?;
            inner[end..].starts_with('"').then(|| &inner[..end])
        });
        let ends_word = |&(at, letter): &(usize, char)| match letter {
            ',' => {
                self.commas_separate || !rest[at + 1..].starts_with(|c: char| c.is_ascii_digit())
            }
            _ => is_blank(letter) || letter == ';' || letter == '|' || starts_comment(&rest[at..]),
        };
        let end = || rest.char_indices().skip(1).find(ends_word).map_or(rest.len(), |(at, _)| at);
        let text = cell.unwrap_or_else(|| &rest[..end()]);
        self.position += text.len() + if cell.is_some() { 2 } else { 0 };
        Token { text, digits: None, line: self.line }
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = Token<'a>;

    #[inline]
    fn next(&mut self) -> Option<Token<'a>> {
        self.skip_separators();
        let (bytes, start) = (self.text.as_bytes(), self.position);
        if start == bytes.len() {
            return None;
        }
        let (mut end, mut value) = (start, 0_u64);
        while let Some(digit @ b'0'..=b'9') = bytes.get(end) {
            value = value.wrapping_mul(10).wrapping_add(u64::from(digit - b'0'));
            end += 1;
        }
        let ends_here = match bytes.get(end) {
            None | Some(b' ' | b'\t' | b'\n' | b'\r' | b';') => true,
            Some(&byte) => byte == b',' && self.commas_separate,
        };
        if !ends_here || end - start > MOST_DIGITS {
            return Some(self.word());
        }
        self.position = end;
        Some(Token { text: &self.text[start..end], digits: Some(value), line: self.line })
    }
}
