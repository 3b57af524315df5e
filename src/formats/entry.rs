//! The way from a file's bytes to a reading.

use super::progress::Progress;
use super::table::{self, Cells, Condition, Frame, Join, Source};
use super::{Cause, ReadError};
use super::{Choice, Fault, Format, MAX_BYTES, ReadOptions, Reading, Roles, Stated};
use super::{DecimalMark, Given, ReadOption, Request, layout, names, recognise, text, unpack};
use crate::message::{Message, PLACES, Voice, message};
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
    let outcome = read_and_join(options, stated, &mut |options, tables| {
        // The share done must not fall, so a second reading tells none.
        read_file(bytes, sites, options, stated, tables, progress.take().unwrap_or(&mut |_| {}))
    });
    finished(outcome, stated.goal.as_ref(), stated.voice)
}

/// Reads a file or a frame with these options, beside the tables that will join it.
type ReadOnce<'a> = dyn FnMut(&ReadOptions, &[Join]) -> Result<Reading, Fault> + 'a;

fn read_and_join(
    options: &ReadOptions,
    stated: &Stated,
    read_once: &mut ReadOnce,
) -> Result<Reading, Fault> {
    let radius =
        stated.covers_if.as_deref().map(Condition::parse).transpose()?.map(Condition::radius);
    if radius.is_some() && options.radius.is_some() && radius != Some(options.radius) {
        return Err(Fault::whole(message!(
            "a radius and {} both say which values cover; give only one",
            Condition::option()
        )));
    }
    let given = ReadOptions { radius: options.radius.or(radius.flatten()), ..*options };
    let join = |(index, file): (usize, &Vec<u8>)| {
        Join::read(file, &stated.roles, options).map_err(|at| table::in_join(at, index))
    };
    let tables = stated.join.iter().enumerate().map(join).collect::<Result<Vec<_>, _>>()?;
    let mut read = |options: &ReadOptions| {
        whole_for(stated.goal.as_ref(), options, |options| read_once(options, &tables))
    };
    let mut outcome = read(&given).and_then(|reading| {
        if tables.is_empty() {
            return Ok(reading);
        }
        // Where the file does not say which side has the sets, the names that join do.
        let turned = ReadOptions { transpose: true, ..given };
        let may_turn =
            reading.guessed && reading.alternatives.iter().any(|at| at.options.transpose);
        table::join(reading, &tables).or_else(|error| {
            let again = may_turn.then(|| table::join(read(&turned).ok()?, &tables).ok());
            again.flatten().ok_or(error)
        })
    });
    let choices = match &mut outcome {
        Ok(reading) => {
            reading.statement = statement(reading, &given, stated);
            &mut reading.alternatives
        }
        Err(error) => &mut error.choices,
    };
    choices.iter_mut().for_each(|choice| choice.stated = choice.stated.or(stated));
    let mut reading = outcome?;
    if options.unit_costs {
        reading.instance = reading.instance.with_unit_costs();
    }
    Ok(reading)
}

impl Request {
    /// Reads a file, as [`read_stated`] does.
    pub fn read(&self, bytes: &[u8], progress: impl FnMut(f64)) -> Result<Reading, ReadError> {
        read_stated(bytes, self.sites.as_deref(), &self.options, &self.stated, progress)
    }

    /// Reads a program's cells as a table, with any sites in a second frame. Line 1 is the labels.
    pub fn read_frame(&self, frame: &Frame, sites: Option<&Frame>) -> Result<Reading, ReadError> {
        let options = ReadOptions { decimal_mark: Some(DecimalMark::Point), ..self.options };
        let outcome = read_and_join(&options, &self.stated, &mut |options, _| {
            check_radius(options)?;
            let mut silent = |_| {};
            let progress = &mut Progress::new(&mut silent);
            let source = Source::new(Cells::Frame(frame), &self.stated.roles, options);
            match sites {
                Some(sites) => table::read_with_sites(source, Cells::Frame(sites), progress)
                    .map_err(|fault| fault.about(PLACES)),
                None => recognise::read_frame(frame, options, &self.stated, progress),
            }
        });
        finished(outcome, self.stated.goal.as_ref(), self.stated.voice)
    }
}

impl Choice {
    /// The options that make it, less the files that the caller gave.
    pub fn given(&self) -> Vec<(&'static ReadOption, Given)> {
        // A layout takes the place of a format.
        let format = self.options.format.filter(|_| self.stated.layout.is_none());
        let options = ReadOptions { format, ..self.options };
        let stated = Stated { join: Vec::new(), ..self.stated.clone() };
        Request { options, stated, sites: None }.given().collect()
    }
}

impl Reading {
    /// The same reading with further tables, as [`Stated::join`] has them: files of points give
    /// coordinates to distances, by the names of the rows and the sites.
    pub fn with_points(self, files: &[&[u8]]) -> Result<Self, ReadError> {
        let read = |(index, file): (usize, &&[u8])| {
            Join::read(file, &Roles::new(), &ReadOptions::default())
                .map_err(|at| table::in_join(at, index))
        };
        let tables = files.iter().enumerate().map(read).collect::<Result<Vec<_>, _>>();
        let (goal, voice) =
            (Some(self.instance.goal()).filter(Goal::is_partial), self.instance.wording().voice());
        finished(tables.and_then(|tables| table::join(self, &tables)), goal.as_ref(), voice)
    }

    /// Each row's weight, from a file that lists them in order, or has each beside its row's name.
    pub fn weights_from(&self, file: &[u8]) -> Result<Vec<f64>, ReadError> {
        self.weights_in(file).map_err(|fault| fault.worded(self.instance.wording().voice()))
    }

    fn weights_in(&self, file: &[u8]) -> Result<Vec<f64>, Fault> {
        let decoded = text::decode(file)?;
        let mut lines = Vec::from_iter(text::content_lines(text::trimmed(&decoded)).map(|at| at.1));
        let numbers = |line: &str| {
            line.split([',', ';', ' ', '\t'])
                .filter(|at| !at.is_empty())
                .map(|at| at.parse().ok())
                .collect::<Option<Vec<f64>>>()
        };
        lines.drain(..usize::from(lines.first().is_some_and(|label| numbers(label).is_none())));
        match lines.into_iter().map(numbers).collect::<Option<Vec<_>>>() {
            Some(all) if all.len() == 1 || all.iter().all(|line| line.len() == 1) => {
                Ok(all.concat())
            }
            _ => Join::read(file, &Roles::new(), &ReadOptions::default())?.weights(self),
        }
    }
}

/// Reads a second time if some rows have no column, and the goal can do without them.
pub(super) fn whole_for(
    goal: Option<&Goal>,
    options: &ReadOptions,
    mut read: impl FnMut(&ReadOptions) -> Result<Reading, Fault>,
) -> Result<Reading, Fault> {
    match read(options) {
        Err(Fault { cause: Cause::Uncovered, .. })
            if goal.is_some_and(Goal::is_partial) && !options.drop_uncovered =>
        {
            Ok(read(&ReadOptions { drop_uncovered: true, ..*options })?.made_whole())
        }
        outcome => outcome.map(Reading::leaving_out),
    }
}

/// The one way out to a caller: words the outcome, sets the goal, and holds the restrictions to it.
pub(super) fn finished(
    outcome: Result<Reading, Fault>,
    goal: Option<&Goal>,
    voice: Voice,
) -> Result<Reading, ReadError> {
    let mut reading = outcome.map_err(|fault| fault.worded(voice))?.in_voice(voice);
    let wording = reading.instance.wording();
    let invalid = |message| ReadError::Invalid { line: None, message: wording.say(&message) };
    if goal.is_some() || !reading.instance.is_plain() {
        let goal = goal.cloned().unwrap_or_default();
        reading = reading.with_goal(&goal).map_err(|error| invalid(Message::from(&error)))?;
    }
    if !reading.instance.restrictions().is_empty() {
        reading.instance.check_restrictions().map_err(|error| invalid(Message::from(&error)))?;
    }
    Ok(reading)
}

fn read_file(
    bytes: &[u8],
    sites: Option<&[u8]>,
    options: &ReadOptions,
    stated: &Stated,
    tables: &[Join],
    progress: &mut dyn FnMut(f64),
) -> Result<Reading, Fault> {
    check("bytes", bytes.len().max(sites.map_or(0, <[u8]>::len)) as u64, MAX_BYTES)?;
    check_radius(options)?;
    let mut progress = Progress::new(progress);
    let sites = sites.map(|sites| unpack::text_of(sites, None, &mut progress));
    let sites = sites.transpose().map_err(table::in_sites)?;
    let read_text = &mut |text: &str, is_sheet, options: &ReadOptions, progress: &mut Progress| {
        let text = &text::composed(text);
        let source = |roles| Source::new(Cells::Text(text::trimmed(text)), roles, options);
        // A role may be meant for a joined table alone.
        let mut own = Stated { join: Vec::new(), ..stated.clone() };
        own.roles.retain(|key, _| {
            !tables.iter().any(|table| table.has_label(key))
                || table::glance(source(&stated.roles), 0)
                    .fields
                    .iter()
                    .any(|field| field.has_label(key))
        });
        match sites.as_deref().map(text::composed) {
            Some(_) if stated.layout.is_some() => Err(Fault::whole(
                "a layout is for one file; give its sites as \"site:\", or label the columns of both files",
            )),
            Some(sites) => {
                table::read_with_sites(source(&own.roles), Cells::Text(&sites), progress)
                    .map_err(|fault| fault.about(PLACES))
            }
            None => recognise::read(text, is_sheet, options, &own, progress),
        }
    };
    let mut reading = unpack::read(bytes, options, &mut progress, read_text)?;
    if stated.covers_if.is_some()
        && !matches!(reading.format, Format::Table | Format::Pairs)
        && !(reading.format.needs_radius() && options.radius.is_some())
    {
        return Err(Fault::whole(message!(
            "{} is for the values of a table, but the file was read as {}",
            Condition::option(),
            reading.format.name()
        )));
    }
    names::garbled(&reading.instance).into_iter().for_each(|warning| reading.warn(warning));
    progress.finish();
    Ok(reading)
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

pub(super) fn check_radius(options: &ReadOptions) -> Result<(), Fault> {
    match options.radius.filter(|radius| !(0.0..f64::INFINITY).contains(radius)) {
        Some(radius) => Err(Fault::whole(format!("the radius is {radius}, but must be 0 or more"))),
        None => Ok(()),
    }
}
