//! Finds a file's format from its content, and asks where two readings fit and differ.

use std::borrow::Cow;

use super::archive::{self, Content, Zip};
use super::numeric::Numbers;
use super::program::{lp, mps};
use super::progress::Progress;
use super::table::Table;
use super::{Choice, Format, ReadError, ReadOptions, Reading, foreign, text, typed, workbook};

/// Browsers and servers sometimes pack a packed file again.
const MOST_LAYERS: usize = 3;
/// No longer file is both lists of indices and a table of zeros and ones.
const LONGEST_LOOKALIKE: usize = 4096;

pub(super) fn read(
    bytes: &[u8],
    options: &ReadOptions,
    progress: &mut Progress,
) -> Result<Reading, ReadError> {
    let mut bytes = Cow::Borrowed(bytes);
    for _ in 0..=MOST_LAYERS {
        bytes = Cow::Owned(if archive::is_gzip(&bytes) {
            archive::gunzip(&bytes, progress)?
        } else if archive::is_zip(&bytes) {
            match Zip::open(&bytes)?.content(progress)? {
                Content::File(inner) => inner,
                Content::Workbook(sheets) => {
                    let read_sheet = |text: &str, options: &_| read_text(text, options, progress);
                    return workbook::read(&sheets, options, read_sheet);
                }
            }
        } else {
            foreign::refuse(&bytes)?;
            return read_text(&text::decode(&bytes)?, options, progress);
        });
    }
    Err(ReadError::whole("the file is packed many times over; unpack it first"))
}

fn read_text(
    text: &str,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Result<Reading, ReadError> {
    let text = &*typed::plain(text::trimmed(text));
    foreign::refuse(text.as_bytes())?;
    progress.begin(text.len(), 1.0);
    let format = (options.format)
        .or_else(|| mps::recognises(text).then_some(Format::Mps))
        .or_else(|| lp::recognises(text).then_some(Format::Lp));
    let mut reading = match format {
        Some(Format::Mps) => mps::read(text, options, progress),
        Some(Format::Lp) => lp::read(text, options, progress),
        Some(Format::Table) => Table::new(text).read(options, progress),
        Some(format) => {
            Numbers::find(text).ok_or_else(|| no_instance(text))?.read_as(format, options, progress)
        }
        None => only(readings(text, options, progress)?, options),
    }?;
    if options.transpose && reading.format != Format::Table {
        reading.warnings.push("only a table can be transposed, so this was not".into());
    }
    Ok(reading)
}

/// Every way to read a text that has no keywords to go by.
fn readings(
    text: &str,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Result<Vec<Reading>, ReadError> {
    let numbers = Numbers::find(text);
    let as_lists = (numbers.as_ref().ok_or_else(|| no_instance(text)))
        .and_then(|all| all.readings(options, progress));
    if as_lists.is_ok() && text.len() > LONGEST_LOOKALIKE {
        return as_lists;
    }
    let table = Table::new(text);
    if !table.is_plausible() {
        return as_lists;
    }
    let looks_like_lists = numbers.is_some_and(|all| {
        all.has_counted_lines() || all.has_header_line() && !table.is_full_of_zeros()
    });
    match (as_lists, table.read(options, progress)) {
        (Ok(lists), Ok(table)) => Ok(weigh(lists, table)),
        (Err(_), Ok(table)) => Ok(vec![table]),
        (Ok(lists), Err(error)) if !looks_like_lists && lists[0].warnings.len() > 1 => Err(error),
        (Err(_), Err(error)) if !looks_like_lists => Err(error),
        (as_lists, Err(_)) => as_lists,
    }
}

/// A table's names settle it: words are none of a list's business, and a list's numbers are no names.
fn weigh(mut lists: Vec<Reading>, table: Reading) -> Vec<Reading> {
    let instance = &table.instance;
    let has_names = instance.row_names().or(instance.column_names()).is_some();
    let mut names = instance.row_names().into_iter().chain(instance.column_names()).flatten();
    if has_names && names.all(|name| name.parse::<f64>().is_ok()) && !table.warnings.is_empty() {
        return lists;
    }
    lists.retain(|reading| !has_names && reading.warnings.is_empty());
    lists.push(table);
    lists
}

fn no_instance(text: &str) -> ReadError {
    let mut lines = text::lines(text).map(|(number, line)| (number, line.trim()));
    match lines.find(|(_, line)| !line.is_empty() && !text::starts_comment(line)) {
        Some((number, line)) => ReadError::unexpected(
            number,
            line,
            "the numbers of rows and columns, a table of zeros and ones, or an MPS file",
        ),
        None => ReadError::whole("the file is empty but for comments"),
    }
}

fn only(mut readings: Vec<Reading>, options: &ReadOptions) -> Result<Reading, ReadError> {
    if readings.iter().all(|reading| reading.instance == readings[0].instance) {
        return Ok(readings.swap_remove(0));
    }
    let choice = |reading: &Reading| Choice {
        label: format!(
            "as {} ({}), {}",
            reading.format,
            reading.format.description(),
            reading.size()
        ),
        options: ReadOptions { format: Some(reading.format), ..*options },
    };
    Err(ReadError::Ambiguous(readings.iter().map(choice).collect()))
}
