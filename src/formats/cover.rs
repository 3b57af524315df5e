//! Reading a cover back, from any form in which Coverlab writes one.

use serde::Deserialize;

use super::ReadError;
use super::{Fault, text};
use crate::message::Voice;

/// Reads a cover's column numbers from the text, CSV or JSON that Coverlab writes, from a PACE
/// solution, or from a plain list of numbers on one line. [`crate::Instance::cover`] checks them.
pub fn read_cover(bytes: &[u8]) -> Result<Vec<u32>, ReadError> {
    from_file(bytes).map_err(|fault| fault.worded(Voice::Library))
}

fn from_file(bytes: &[u8]) -> Result<Vec<u32>, Fault> {
    let decoded = text::decode(bytes)?;
    let text = text::trimmed(&decoded);
    if text.trim_start().starts_with(['{', '[']) {
        return from_json(text);
    }
    let lines: Vec<(usize, &str)> = text::lines(text)
        .map(|(number, line)| (number, line.trim()))
        .filter(|(_, line)| !line.is_empty() && !text::starts_comment(line))
        .collect();
    if lines.first().is_some_and(|(_, header)| first_cell(header).eq_ignore_ascii_case("column")) {
        return from_csv(&lines[1..]);
    }
    let labelled = |&(number, line): &(usize, &'_ str)| {
        line.strip_prefix("columns:").map(|list| from_list(number, list))
    };
    lines.iter().find_map(labelled).unwrap_or_else(|| from_numbers(&lines))
}

fn from_json(text: &str) -> Result<Vec<u32>, Fault> {
    #[derive(Deserialize)]
    struct Saved {
        columns: Option<Vec<u32>>,
    }
    let columns = match text.trim_start().starts_with('[') {
        true => serde_json::from_str(text),
        false => serde_json::from_str(text).map(|saved: Saved| saved.columns),
    };
    columns
        .map_err(|error| Fault::whole(format!("this JSON is no cover: {error}")))?
        .ok_or_else(|| Fault::whole("this JSON holds no cover: it has no \"columns\""))
}

/// A name in quotes may run over several lines, so only lines that start outside quotes count.
fn from_csv(lines: &[(usize, &str)]) -> Result<Vec<u32>, Fault> {
    let mut is_in_quotes = false;
    let records = lines.iter().filter(|(_, line)| {
        let starts_record = !is_in_quotes;
        is_in_quotes ^= line.matches('"').count() % 2 == 1;
        starts_record && !line.chars().all(is_separator)
    });
    records.map(|&(number, line)| column_number(number, first_cell(line))).collect()
}

/// One number on each line is a PACE solution if the first counts the others.
fn from_numbers(lines: &[(usize, &str)]) -> Result<Vec<u32>, Fault> {
    let lists = lines.iter().map(|&(number, line)| from_list(number, line));
    let mut columns = lists.collect::<Result<Vec<_>, _>>()?.concat();
    if lines.len() > 1 && columns.len() == lines.len() && columns[0] as usize == lines.len() - 1 {
        columns.remove(0);
    }
    Ok(columns)
}

fn from_list(line: usize, list: &str) -> Result<Vec<u32>, Fault> {
    let words = list.split(is_separator).filter(|word| !word.is_empty());
    words.map(|word| column_number(line, word)).collect()
}

fn first_cell(line: &str) -> &str {
    line.split([',', ';', '\t']).next().unwrap_or_default().trim().trim_matches('"')
}

fn is_separator(letter: char) -> bool {
    letter.is_whitespace() || matches!(letter, ',' | ';')
}

fn column_number(line: usize, word: &str) -> Result<u32, Fault> {
    word.parse().map_err(|_| Fault::unexpected(line, word, "the number of a column"))
}
