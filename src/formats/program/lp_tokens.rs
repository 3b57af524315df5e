//! The words, numbers and signs of an LP file.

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
}

fn token_length(text: &str) -> usize {
    let bytes = text.as_bytes();
    let run = |from: usize, test: fn(&u8) -> bool| {
        from + bytes[from..].iter().take_while(|b| test(b)).count()
    };
    match bytes[0] {
        b'+' | b'-' | b':' | b'*' => 1,
        _ if text.starts_with(['≥', '≤']) => '≥'.len_utf8(),
        b'<' | b'>' | b'=' => run(0, |byte| b"<>=".contains(byte)),
        b'0'..=b'9' | b'.' => {
            let end = run(0, |byte| b"0123456789.,".contains(byte));
            match bytes[end..] {
                [b'e' | b'E', b'+' | b'-' | b'0'..=b'9', ..] => run(end + 2, u8::is_ascii_digit),
                _ => end,
            }
        }
        _ => {
            let end = text
                .find(|letter| is_blank(letter) || "+-:*<>=≥≤".contains(letter))
                .unwrap_or(text.len());
            // A label keeps its colon.
            let padded = text[end..].trim_start_matches(is_blank);
            if padded.starts_with(':') { text.len() - padded.len() + 1 } else { end }
        }
    }
}

pub(super) fn tokens(text: &str) -> impl Iterator<Item = Token<'_>> {
    text::lines(text).flat_map(|(line, content)| {
        let mut rest = content.split('\\').next().unwrap_or_default();
        std::iter::from_fn(move || {
            rest = rest.trim_start_matches(is_blank);
            let (text, after) = (!rest.is_empty()).then(|| rest.split_at(token_length(rest)))?;
            rest = after;
            Some(Token { text, line })
        })
    })
}
