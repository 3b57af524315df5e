//! Text in quotes, with the escapes of Python and JSON.

use std::borrow::Cow;

use super::value::Scanner;
use crate::formats::{Fault, text};

impl<'a> Scanner<'a> {
    pub fn quoted(&mut self, open: char, is_raw: bool) -> Result<Cow<'a, str>, Fault> {
        let close = match open {
            '“' => '”',
            '‘' => '’',
            straight => straight,
        };
        let (start, mut is_escaped) = (open.len_utf8(), false);
        let end = self.rest[start..].find(|letter| {
            let ends = letter == close && !is_escaped || letter == '\n' || letter == '\r';
            is_escaped = letter == '\\' && !is_escaped;
            ends
        });
        let end = end.filter(|&end| self.rest[start + end..].starts_with(close));
        let end = end.ok_or_else(|| Fault::at(self.line, "a quote on this line is not closed"))?;
        let inner = &self.take(start + end + close.len_utf8())[start..start + end];
        if is_raw || !inner.contains('\\') {
            return Ok(if inner.is_empty() { " " } else { inner }.into());
        }
        let wrong = || self.refuse(inner, "an escape such as \\xe9 or \\u00e9");
        Ok(text::composed(&unescaped(inner).ok_or_else(wrong)?).into_owned().into())
    }
}

/// The text of a string in Python or JSON. As in Python, a backslash that starts no escape stays.
fn unescaped(text: &str) -> Option<String> {
    let (mut units, mut rest) = (Vec::new(), text);
    while let Some((before, escape)) = rest.split_once('\\') {
        units.extend(before.encode_utf16());
        let hex = |digits: usize| {
            Some((u32::from_str_radix(escape.get(1..=digits)?, 16).ok()?, digits + 1))
        };
        let octal = escape.bytes().take(3).take_while(|digit| (b'0'..b'8').contains(digit)).count();
        let (code, length) = match *escape.as_bytes().first()? {
            b'x' => hex(2)?,
            b'u' => hex(4)?,
            b'U' => hex(8)?,
            b'N' if escape.starts_with("N{") => return None,
            _ if octal > 0 => (u32::from_str_radix(&escape[..octal], 8).ok()?, octal),
            sign @ (b'\\' | b'\'' | b'"' | b'/') => (sign.into(), 1),
            letter => (7..)
                .zip(b"abtnvfr")
                .find(|at| *at.1 == letter)
                .map_or(('\\'.into(), 0), |at| (at.0, 1)),
        };
        // JSON writes a letter beyond 16 bits as two halves.
        match u16::try_from(code) {
            Ok(unit) => units.push(unit),
            Err(_) => units.extend(&*char::from_u32(code)?.encode_utf16(&mut [0; 2])),
        }
        rest = &escape[length..];
    }
    units.extend(rest.encode_utf16());
    String::from_utf16(&units).ok()
}
