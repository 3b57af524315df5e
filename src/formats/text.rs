//! From bytes to text, in whatever encoding an editor or a spreadsheet saved them.
//!
//! The encoding_rs crate is not used: nothing in a file says which legacy code page it is in, so
//! only one is tried, and that crate has neither UTF-32 nor a way to find unmarked UTF-16.

use std::borrow::Cow;
use std::str::Utf8Chunk;

use super::Fault;

/// Bytes 0x80 to 0x9F of Windows-1252. Its other bytes are their own code points.
const WINDOWS_1252: [char; 32] = [
    '€', '\u{81}', '‚', 'ƒ', '„', '…', '†', '‡', 'ˆ', '‰', 'Š', '‹', 'Œ', '\u{8d}', 'Ž', '\u{8f}',
    '\u{90}', '‘', '’', '“', '”', '•', '–', '—', '˜', '™', 'š', '›', 'œ', '\u{9d}', 'ž', 'Ÿ',
];
const SAMPLE: usize = 4096;

/// Borrows UTF-8, so that a large file is not copied.
pub(super) fn decode(bytes: &[u8]) -> Result<Cow<'_, str>, Fault> {
    let text = match bytes {
        [0xFF, 0xFE, 0, 0, rest @ ..] => utf32(rest, u32::from_le_bytes),
        [0, 0, 0xFE, 0xFF, rest @ ..] => utf32(rest, u32::from_be_bytes),
        [0xFF, 0xFE, rest @ ..] => utf16(rest, u16::from_le_bytes),
        [0xFE, 0xFF, rest @ ..] => utf16(rest, u16::from_be_bytes),
        [0xEF, 0xBB, 0xBF, rest @ ..] => narrow(rest),
        _ if is_zero_at_every_other(bytes, 1) => utf16(bytes, u16::from_le_bytes),
        _ if is_zero_at_every_other(bytes, 0) => utf16(bytes, u16::from_be_bytes),
        _ => narrow(bytes),
    };
    let content = trimmed(&text);
    if content.trim_start().is_empty() {
        return Err(Fault::whole("the file is empty"));
    }
    if content.bytes().take(SAMPLE).any(|byte| byte < 8) {
        return Err(Fault::whole("this is a binary file, not an instance"));
    }
    Ok(text)
}

/// Without the marks that old editors and repeated conversions leave at either end.
pub(super) fn trimmed(text: &str) -> &str {
    text.trim_start_matches('\u{feff}').trim_end_matches(['\0', '\u{1a}'])
}

/// UTF-16 without a byte-order mark shows in the zero halves of its digits and separators.
fn is_zero_at_every_other(bytes: &[u8], offset: usize) -> bool {
    let sample = &bytes[..bytes.len().min(SAMPLE)];
    let zeros = |from| sample.iter().skip(from).step_by(2).filter(|&&byte| byte == 0).count();
    zeros(offset) > sample.len() / 8 + 4 * zeros(1 - offset)
}

fn narrow(bytes: &[u8]) -> Cow<'_, str> {
    let western = |&byte: &u8| match byte {
        0x80..0xA0 => WINDOWS_1252[usize::from(byte - 0x80)],
        _ => char::from(byte),
    };
    if let Ok(text) = str::from_utf8(bytes) {
        return text.into();
    }
    // A few stray bytes, from an edit in another program, do not make UTF-8 a code page.
    let count = |chunk: Utf8Chunk| {
        chunk.valid().chars().filter(|letter| !letter.is_ascii()).count() as i64
            - chunk.invalid().len() as i64
    };
    if bytes.utf8_chunks().map(count).sum::<i64>() <= 0 {
        return bytes.iter().map(western).collect();
    }
    let pieces = bytes.utf8_chunks();
    pieces
        .flat_map(|piece| piece.valid().chars().chain(piece.invalid().iter().map(western)))
        .collect()
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Cow<'static, str> {
    let units = bytes.as_chunks().0.iter().map(|&pair| unit(pair));
    char::decode_utf16(units).map(|letter| letter.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Cow<'static, str> {
    let letters = bytes.as_chunks().0.iter().map(|&four| char::from_u32(unit(four)));
    letters.map(|letter| letter.unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
}

/// The lines with their numbers, whether they end in LF, CR LF or CR.
pub(super) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let mut rest = text;
    (1..).map_while(move |number| {
        if rest.is_empty() {
            return None;
        }
        let end = rest.bytes().position(is_line_end).unwrap_or(rest.len());
        let (line, after) = rest.split_at(end);
        rest = &after[line_end_length(after.as_bytes())..];
        Some((number, line))
    })
}

/// The lines that are neither blank nor comments, trimmed. `#1` is a name.
pub(super) fn content_lines(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let trimmed = lines(text).map(|(number, line)| (number, line.trim_matches(is_blank)));
    trimmed.filter(|(_, line)| {
        let filled = line.trim_start_matches(|letter| is_blank(letter) || ",;\"".contains(letter));
        let is_numbered =
            filled.strip_prefix('#').is_some_and(|at| at.starts_with(char::is_numeric));
        !filled.is_empty() && (is_numbered || !starts_comment(filled))
    })
}

/// The error for a file that was to be read in a format, and does not even start like one.
pub(super) fn expected_at_start(text: &str, expected: &str) -> Fault {
    let (number, line) = content_lines(text).next().unwrap_or((1, ""));
    Fault::unexpected(number, line, expected)
}

/// Whether the text has the assignments of a program, or of a modelling language such as AMPL.
pub(super) fn is_source_code(text: &str) -> bool {
    const KEYWORDS: [&str; 8] =
        ["param ", "parameter ", "parameters", "scalar ", "def ", "import ", "int ", "var "];
    content_lines(text).take(100).any(|(_, line)| {
        let starts_with = |word: &&str| {
            line.get(..word.len()).is_some_and(|start| start.eq_ignore_ascii_case(word))
        };
        line.contains(":=")
            || line.ends_with("/;")
            || line.ends_with("/ ;")
            || line.ends_with(';') && line.matches(';').count() == 1 && line.contains(" = ")
            || KEYWORDS.iter().any(starts_with) && !line.contains([',', '\t'])
    })
}

/// How far into `text` a slice of it starts.
pub(super) fn offset(text: &str, slice: &str) -> usize {
    slice.as_ptr().addr() - text.as_ptr().addr()
}

pub(super) fn is_line_end(byte: u8) -> bool {
    byte == b'\n' || byte == b'\r'
}

/// How many bytes the line end at the start of `bytes` takes.
#[inline]
pub(super) fn line_end_length(bytes: &[u8]) -> usize {
    match bytes {
        // Python's csv module writes the first on Windows unless it is told not to.
        [b'\r', b'\r', b'\n', ..] => 3,
        [b'\r', b'\n', ..] => 2,
        [b'\r' | b'\n', ..] => 1,
        _ => 0,
    }
}

pub(super) fn starts_comment(text: &str) -> bool {
    text.starts_with(['#', '%']) || text.starts_with("//")
}

/// White space, and the characters of no width that come along with text from the web.
pub(super) fn is_blank(letter: char) -> bool {
    letter.is_whitespace() || matches!(letter, '\u{feff}' | '\u{200b}' | '\u{200e}' | '\u{200f}')
}

/// The text with one spelling for each letter: é may also be written as e and an accent.
pub(super) fn composed(text: &str) -> Cow<'_, str> {
    // No letter below the accents has a second spelling.
    if text.is_ascii() || text.chars().all(|letter| letter < '\u{300}') {
        return text.into();
    }
    // JavaScript has Unicode's tables already, and they would add a tenth to the page's first download.
    #[cfg(all(feature = "web", target_arch = "wasm32"))]
    return String::from(js_sys::JsString::from(text).normalize("NFC")).into();
    #[cfg(not(all(feature = "web", target_arch = "wasm32")))]
    unicode_normalization::UnicodeNormalization::nfc(text).collect()
}
