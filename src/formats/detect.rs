//! Finds a text's format from its content, and asks where two readings fit and differ.

use super::numeric::Numbers;
use super::progress::Progress;
use super::{Choice, ReadError, ReadOptions, Reading, text};

pub(super) fn read(
    text: &str,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Result<Reading, ReadError> {
    let text = text::trimmed(text);
    progress.begin(text.len(), 1.0);
    let numbers = Numbers::find(text).ok_or(ReadError::whole("the file holds no instance"))?;
    match options.format {
        Some(format) => numbers.read_as(format, options, progress),
        None => only(numbers.readings(options, progress)?, options),
    }
}

fn only(mut readings: Vec<Reading>, options: &ReadOptions) -> Result<Reading, ReadError> {
    if readings.iter().all(|reading| reading.instance == readings[0].instance) {
        return Ok(readings.swap_remove(0));
    }
    let choice = |Reading { instance, format, .. }: &Reading| Choice {
        label: format!(
            "as {format} ({}), {} × {}",
            format.description(),
            instance.rows(),
            instance.columns()
        ),
        options: ReadOptions { format: Some(*format), ..*options },
    };
    Err(ReadError::Ambiguous(readings.iter().map(choice).collect()))
}
