//! Which of a workbook's sheets holds the instance.

use super::Cause;
use super::archive::{Formula, Sheet};
use super::error::quoted;
use super::warning::Warning;
use super::{Choice, Fault, Format, ReadOptions, Reading};

const RECALCULATE: &str = "open the workbook in a spreadsheet, recalculate it and save it";

/// Reads the sheet asked for, or the only one that holds an instance.
pub(super) fn read(
    sheets: &[Sheet],
    options: &ReadOptions,
    mut read_text: impl FnMut(&str, &ReadOptions) -> Result<Reading, Fault>,
) -> Result<Reading, Fault> {
    let (mut choices, mut best, mut errors) =
        (Vec::new(), None::<(u8, usize, Reading)>, Vec::new());
    for (number, sheet) in
        (1..).zip(sheets).filter(|&(at, _)| options.sheet.is_none_or(|wanted| wanted == at))
    {
        if sheet.text.trim().is_empty() {
            continue;
        }
        let (options, name) =
            (ReadOptions { sheet: Some(number), ..*options }, quoted(&sheet.name));
        match with_formulas_checked(read_text(&sheet.text, &options), sheet) {
            Ok(reading) => {
                let (rank, label) =
                    (rank(&reading, &options), format!("sheet {name}, {}", reading.size()));
                if best.as_ref().is_none_or(|best| rank > best.0) {
                    best = Some((rank, choices.len(), reading));
                }
                choices.push((rank, Choice::new(label, options)));
            }
            Err(error) => errors.push((sheet.text.len(), name, error)),
        }
    }
    // Where nothing reads, the fullest sheet that has a layout is likeliest to be the one meant.
    let likeliest =
        |(length, _, error): &(usize, String, Fault)| (error.cause != Cause::Unrecognised, *length);
    match (best, errors.into_iter().max_by_key(likeliest)) {
        (Some((rank, ..)), _) if choices.iter().filter(|other| other.0 == rank).count() > 1 => {
            Err(Fault::ambiguous(choices.into_iter().map(|(_, choice)| choice).collect()))
        }
        // A list beside a matrix that has a fault, or needs a radius, is not what was meant.
        (Some((0, ..)), Some((_, name, error))) if error.cause != Cause::Unrecognised => {
            let others = choices.into_iter().map(|(_, choice)| choice).collect();
            Err(error.noting(format!("sheet {name}")).offering(others))
        }
        (Some((_, index, mut reading)), other) => {
            let label = choices.remove(index).1.words;
            if let Some((_, name, error)) = other {
                let cause = error.message().brief();
                reading.warn(Warning::OtherSheet { taken: label, other: name, cause });
            }
            reading.alternatives.extend(choices.into_iter().map(|(_, choice)| choice));
            Ok(reading)
        }
        (None, Some((_, name, error))) if sheets.len() > 1 => {
            Err(error.noting(format!("sheet {name}")))
        }
        (None, Some((.., error))) => Err(error),
        (None, None) => Err(Fault::whole(match options.sheet {
            Some(number) => format!("sheet {number} of {} is empty or missing", sheets.len()),
            None => "the workbook is empty".into(),
        })),
    }
}

/// Many a sheet of notes or results reads as a list. A given radius asks for distances.
fn rank(reading: &Reading, options: &ReadOptions) -> u8 {
    match reading.format {
        Format::Lines | Format::Pairs | Format::Braces => 0,
        format => 1 + u8::from(format.needs_radius() && options.radius.is_some()),
    }
}

/// A formula without a value does no harm in a part of the sheet that was left out.
fn with_formulas_checked(
    mut outcome: Result<Reading, Fault>,
    sheet: &Sheet,
) -> Result<Reading, Fault> {
    if let (Ok(reading), Some(Formula { line, text })) = (&mut outcome, &sheet.doubtful) {
        reading.warn(Warning::Formula(*line, text.clone()));
    }
    let Some(Formula { line, text }) = &sheet.uncalculated else { return outcome };
    let is_in_names = |Reading { instance, .. }: &Reading| {
        let mut names = instance.row_names().into_iter().chain(instance.column_names()).flatten();
        names.any(|name| name.starts_with('='))
    };
    match outcome {
        Ok(reading) if !is_in_names(&reading) => Ok(reading),
        Err(error) if matches!(&error.cause, Cause::Invalid { found: Some(cell) } if cell.starts_with('=')) => {
            Err(error.noting(format!("this formula was never calculated: {RECALCULATE}")))
        }
        Ok(_) | Err(Fault { cause: Cause::Unrecognised, .. }) => {
            let message =
                format!("the formula {} was never calculated: {RECALCULATE}", quoted(text));
            Err(Fault::at(*line, message))
        }
        Err(error) => Err(error),
    }
}
