//! The words, numbers and signs of an LP file.

use std::collections::HashSet;

use super::model::Relation;
use crate::formats::text::{self, is_blank};

pub(super) const MINIMISE: &[&str] = &["minimize", "minimise", "minimum", "min"];
pub(super) const MAXIMISE: &[&str] = &["maximize", "maximise", "maximum", "max"];
pub(super) const CONSTRAINTS: &[&str] = &["subject", "such", "st", "s.t.", "st."];
pub(super) const BOUNDS: &[&str] = &["bounds", "bound"];
pub(super) const INTEGERS: &[&str] =
    &["binary", "binaries", "bin", "general", "generals", "gen", "integer", "integers"];
/// Some writers add this heading with nothing under it.
const SEMI_CONTINUOUS: &[&str] = &["semi", "semis"];
pub(super) const END: &[&str] = &["end"];
/// The format's own limit.
const LONGEST_NAME: usize = 255;

#[derive(Clone, Copy)]
pub(super) struct Token<'a> {
    pub text: &'a str,
    pub line: usize,
}

impl Token<'_> {
    pub fn is(self, words: &[&str]) -> bool {
        words.iter().any(|word| word.eq_ignore_ascii_case(self.text))
    }

    pub fn is_heading(self) -> bool {
        [CONSTRAINTS, BOUNDS, INTEGERS, SEMI_CONTINUOUS, END].iter().any(|words| self.is(words))
    }

    pub fn is_number(self) -> bool {
        self.text.starts_with(|first: char| first.is_ascii_digit() || first == '.')
    }

    pub fn is_relation(self) -> bool {
        self.text.starts_with(['<', '>', '=', '≥', '≤'])
    }

    pub fn relation(self) -> Option<Relation> {
        match self.text {
            ">=" | "=>" | ">" | "≥" => Some(Relation::AtLeast),
            "<=" | "=<" | "<" | "≤" => Some(Relation::AtMost),
            "=" | "==" => Some(Relation::Equal),
            _ => None,
        }
    }

    pub fn is_sign(self) -> bool {
        self.is(&["+", "-"])
    }
}

/// The names with a hyphen that the file declares, after its constraints. Elsewhere, a-b is a sum.
pub(super) fn hyphenated(text: &str) -> HashSet<&str> {
    let lines = text::lines(text).map(|(_, line)| without_comment(line));
    let starts_declarations = |line: &str| {
        let first = line.split(is_blank).find(|word| !word.is_empty());
        first.map(|text| Token { text, line: 0 }).is_some_and(|at| at.is(BOUNDS) || at.is(INTEGERS))
    };
    let words =
        lines.skip_while(|line| !starts_declarations(line)).flat_map(|line| line.split(is_blank));
    words.filter(|word| word.contains('-') && word.starts_with(char::is_alphabetic)).collect()
}

fn without_comment(line: &str) -> &str {
    line.split('\\').next().unwrap_or_default()
}

/// Where the name at the start of `text` ends. Anything may stand between its brackets.
fn name_length(text: &str, ends_name: impl Fn(char) -> bool) -> usize {
    let (mut depth, mut first_end) = (0_usize, None);
    for (at, letter) in text.char_indices() {
        match letter {
            '[' | '(' if at > 0 => depth += 1,
            ']' | ')' => depth = depth.saturating_sub(1),
            _ if ends_name(letter) && depth == 0 => return at,
            _ if ends_name(letter) => first_end = first_end.or(Some(at)),
            _ => {}
        }
        if at > LONGEST_NAME
            && let Some(end) = first_end
        {
            return end;
        }
    }
    first_end.filter(|_| depth > 0).unwrap_or(text.len())
}

/// A label keeps its colon.
fn word_length(text: &str, hyphenated: &HashSet<&str>) -> usize {
    let is_break = |letter| is_blank(letter) || "+:*<>=≥≤".contains(letter);
    let with_colon = |end: usize| {
        let padded = text[end..].trim_start_matches(is_blank);
        padded.starts_with(':').then(|| text.len() - padded.len() + 1)
    };
    let end = name_length(text, |letter| letter == '-' || is_break(letter));
    if text[end..].starts_with('-') {
        let near = text.char_indices().nth(LONGEST_NAME).map_or(text, |(at, _)| &text[..at]);
        let longer = name_length(near, is_break);
        let whole = with_colon(longer).or(hyphenated.contains(&text[..longer]).then_some(longer));
        return whole.unwrap_or(end);
    }
    with_colon(end).unwrap_or(end)
}

fn token_length(text: &str, hyphenated: &HashSet<&str>) -> usize {
    let bytes = text.as_bytes();
    let run = |from: usize, allowed: &[u8]| {
        from + bytes[from..].iter().take_while(|byte| allowed.contains(byte)).count()
    };
    match bytes[0] {
        b'+' | b'-' | b':' | b'*' => 1,
        _ if text.starts_with(['≥', '≤']) => '≥'.len_utf8(),
        b'<' | b'>' | b'=' => run(0, b"<>="),
        b'0'..=b'9' | b'.' => {
            let end = run(0, b"0123456789.,");
            match bytes[end..] {
                [b'e' | b'E', b'+' | b'-' | b'0'..=b'9', ..] => run(end + 2, b"0123456789"),
                _ => end,
            }
        }
        _ => word_length(text, hyphenated),
    }
}

pub(super) fn tokens<'a>(
    text: &'a str,
    hyphenated: &HashSet<&str>,
) -> impl Iterator<Item = Token<'a>> {
    text::lines(text).flat_map(move |(line, content)| {
        let mut rest = without_comment(content);
        std::iter::from_fn(move || {
            rest = rest.trim_start_matches(is_blank);
            let (text, after) =
                (!rest.is_empty()).then(|| rest.split_at(token_length(rest, hyphenated)))?;
            rest = after;
            Some(Token { text, line })
        })
    })
}
