//! The way from a file's bytes to a reading.

use super::progress::Progress;
use super::table::{self, Cells, Source};
use super::{Choice, MAX_BYTES, ReadError, ReadOptions, Reading, Stated};
use super::{layout, names, recognise, text, unpack};
use crate::problem::Goal;
use crate::problem::limits::check;

/// Reads an instance, finding the format from the content unless `options` name one.
///
/// `progress` is called now and then with the share done, which rises from 0 to 1.
pub fn read(
    bytes: &[u8],
    options: &ReadOptions,
    progress: impl FnMut(f64),
) -> Result<Reading, ReadError> {
    read_stated(bytes, None, options, &Stated::default(), progress)
}

/// Reads the points to cover from one file, and the sites that may cover them from another.
///
/// It is like [`read`] otherwise. `options` must give a radius.
pub fn read_with_sites(
    points: &[u8],
    sites: &[u8],
    options: &ReadOptions,
    progress: impl FnMut(f64),
) -> Result<Reading, ReadError> {
    read_stated(points, Some(sites), options, &Stated::default(), progress)
}

/// Reads a file whose meaning the caller states, with or without a file of sites.
///
/// It is like [`read`] and [`read_with_sites`] otherwise.
pub fn read_stated(
    bytes: &[u8],
    sites: Option<&[u8]>,
    options: &ReadOptions,
    stated: &Stated,
    mut progress: impl FnMut(f64),
) -> Result<Reading, ReadError> {
    let mut progress = Some(&mut progress as &mut dyn FnMut(f64));
    with_goal(options, stated.goal.as_ref(), |options| {
        // The share done must not fall, so a second reading tells none.
        read_meaning(bytes, sites, options, stated, progress.take().unwrap_or(&mut |_| {}))
    })
}

/// Reads a second time if some rows have no column, and the goal can do without them.
pub(super) fn with_goal(
    options: &ReadOptions,
    given: Option<&Goal>,
    mut read: impl FnMut(&ReadOptions) -> Result<Reading, ReadError>,
) -> Result<Reading, ReadError> {
    let goal = given.cloned().unwrap_or_default();
    let reading = match read(options) {
        Err(ReadError::Uncovered { .. }) if goal.is_partial() && !options.drop_uncovered => {
            read(&ReadOptions { drop_uncovered: true, ..*options })?.made_whole(options)
        }
        outcome => outcome?,
    };
    match given.is_none() && reading.instance.is_plain() {
        true => Ok(reading),
        false => reading.with_goal(&goal).map_err(|error| ReadError::whole(error.to_string())),
    }
}

fn read_meaning(
    bytes: &[u8],
    sites: Option<&[u8]>,
    options: &ReadOptions,
    stated: &Stated,
    progress: &mut dyn FnMut(f64),
) -> Result<Reading, ReadError> {
    check("bytes", sites.map_or(0, <[u8]>::len) as u64, MAX_BYTES)?;
    let mut progress = Progress::new(progress);
    let sites = sites.map(|sites| unpack::text_of(sites, None, &mut progress));
    let sites = sites.transpose().map_err(table::in_sites)?;
    let mut outcome = read_by(
        bytes,
        options,
        progress,
        &mut |text, is_sheet, options, progress| {
            let text = &text::composed(text);
            match sites.as_deref().map(text::composed) {
                Some(_) if stated.layout.is_some() => Err(ReadError::whole(
                    "a layout is for one file; give its sites as \"site:\", or label the columns of both files",
                )),
                Some(sites) => {
                    let cells = Cells::Text(text::trimmed(text));
                    table::read_with_sites(
                        Source::new(cells, &stated.roles, options),
                        &sites,
                        progress,
                    )
                }
                None => recognise::read(text, is_sheet, options, stated, progress),
            }
        },
    );
    let choices = match &mut outcome {
        Ok(reading) => {
            reading.statement = statement(reading, options, stated);
            &mut reading.alternatives
        }
        Err(error) => error.choices_mut(),
    };
    choices.iter_mut().for_each(|choice| choice.stated = choice.stated.or(stated));
    outcome
}

fn statement(reading: &Reading, options: &ReadOptions, stated: &Stated) -> Option<Choice> {
    let mut choice = Choice { stated: stated.clone(), ..Choice::new(reading.size(), *options) };
    let mut guesses = reading.causes.iter().filter(|warning| warning.is_guess()).peekable();
    match &reading.layout {
        _ if !reading.guessed => return None,
        Some(layout) => {
            choice.options = ReadOptions {
                format: None,
                transpose: false,
                line_start: None,
                header: None,
                ..*options
            };
            choice.stated.layout = Some(layout.clone());
        }
        None if guesses.peek().is_none() && !layout::has_layouts(reading.format) => {
            choice.options.format = Some(reading.format)
        }
        None => {
            return (guesses.peek().is_some()
                && guesses.all(|guess| guess.state(&reading.fields, &mut choice)))
            .then_some(choice);
        }
    }
    Some(choice)
}

fn read_by(
    bytes: &[u8],
    options: &ReadOptions,
    mut progress: Progress,
    read_text: &mut unpack::TextReader,
) -> Result<Reading, ReadError> {
    check("bytes", bytes.len() as u64, MAX_BYTES)?;
    check_radius(options)?;
    let mut reading = unpack::read(bytes, options, &mut progress, read_text)?;
    if let Some(warning) = names::garbled(&reading.instance) {
        reading.warn(warning);
    }
    if options.unit_costs {
        reading.instance = reading.instance.with_unit_costs();
    }
    progress.finish();
    Ok(reading)
}

pub(super) fn check_radius(options: &ReadOptions) -> Result<(), ReadError> {
    match options.radius.filter(|radius| !(0.0..f64::INFINITY).contains(radius)) {
        Some(radius) => {
            Err(ReadError::whole(format!("the radius is {radius}, but must be 0 or more")))
        }
        None => Ok(()),
    }
}
