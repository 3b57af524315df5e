//! Which of a workbook's sheets holds the instance.

use super::archive::Sheet;
use super::error::quoted;
use super::{Choice, ReadError, ReadOptions, Reading};

/// Reads the sheet asked for, or the only one that holds an instance.
pub(super) fn read(
    sheets: &[Sheet],
    options: &ReadOptions,
    mut read_text: impl FnMut(&str, &ReadOptions) -> Result<Reading, ReadError>,
) -> Result<Reading, ReadError> {
    let (mut choices, mut first_reading, mut errors) = (Vec::new(), None, Vec::new());
    for (number, Sheet { name, text }) in
        (1..).zip(sheets).filter(|&(at, _)| options.sheet.is_none_or(|wanted| wanted == at))
    {
        if text.trim().is_empty() {
            continue;
        }
        let options = ReadOptions { sheet: Some(number), ..*options };
        match read_text(text, &options) {
            Ok(reading) => {
                choices.push(Choice {
                    label: format!("sheet {}, {}", quoted(name), reading.size()),
                    options,
                });
                first_reading.get_or_insert(reading);
            }
            Err(error) => errors.push((text.len(), quoted(name), error)),
        }
    }
    // Where nothing reads, the fullest sheet is likeliest to be the one that was meant.
    match (first_reading, errors.into_iter().max_by_key(|&(length, ..)| length)) {
        _ if choices.len() > 1 => Err(ReadError::Ambiguous(choices)),
        (Some(mut reading), other) => {
            let left_out = |(_, name, error)| {
                format!("read {}, and not sheet {name} ({error})", choices[0].label)
            };
            reading.warnings.extend(other.map(left_out));
            Ok(reading)
        }
        (None, Some((_, name, ReadError::Invalid { line, message }))) if sheets.len() > 1 => {
            Err(ReadError::Invalid { line, message: format!("{message} (sheet {name})") })
        }
        (None, Some((.., error))) => Err(error),
        (None, None) => Err(ReadError::whole(match options.sheet {
            Some(number) => format!("sheet {number} of {} is empty or missing", sheets.len()),
            None => "the workbook is empty".into(),
        })),
    }
}
