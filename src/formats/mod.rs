//! Reading instances from the files that people bring, and writing instances and results.
//!
//! ```
//! use coverlab::formats::{Format, ReadOptions, read};
//!
//! let reading = read(b"2 3\n4 1 2\n2 1 2\n2 1 3\n", &ReadOptions::default(), |_| {})?;
//! assert_eq!(reading.format, Format::Orlib);
//! assert_eq!(reading.instance.costs(), [4.0, 1.0, 2.0]);
//! # Ok::<(), coverlab::formats::ReadError>(())
//! ```

mod archive;
mod attributes;
mod braces;
mod cells;
mod conditions;
mod costs;
mod cover;
mod distances;
mod elements;
mod error;
mod evidence;
mod foreign;
mod labels;
mod layout;
pub(crate) mod listing;
mod names;
mod number;
mod options;
mod pairs;
mod parts;
pub(crate) mod preview;
mod program;
mod progress;
mod recognise;
pub(crate) mod roles;
mod summary;
mod table;
mod text;
mod typed;
mod unpack;
mod warning;
mod workbook;
mod write;

pub use cells::Cells;
pub use conditions::Conditions;
pub(crate) use conditions::Scope;
pub use cover::read_cover;
pub use error::{Choice, ReadError};
pub(crate) use labels::cell_for;
pub use layout::GraphProblem;
#[cfg(feature = "web")]
pub(crate) use options::AllOptions;
pub use options::{DecimalMark, Format, LineStart, ReadOptions, Stated};
pub use roles::{Role, Roles};
pub(crate) use summary::summary;
pub use write::{
    CoverFormat, HistoryRow, InstanceFormat, write_assignments, write_cover, write_curve,
    write_geojson, write_history, write_instance,
};
pub(crate) use write::{verdict, write_cover_with};

use crate::problem::limits::{check, grouped};
use crate::problem::{Goal, GoalError, Instance};
use progress::Progress;
use warning::Warning;

/// Most bytes in a file.
pub const MAX_BYTES: u64 = 250_000_000;
/// Most bytes that a packed file or a workbook may unpack to.
pub const MAX_UNPACKED_BYTES: u64 = 250_000_000;

/// An instance, and how it was read.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Reading {
    /// The instance.
    pub instance: Instance,
    /// The format that the file was read as.
    pub format: Format,
    /// What was odd about the file, and what was made of it.
    pub warnings: Vec<String>,
    /// The other readings that fit the file. Read again with one's options to get it.
    pub alternatives: Vec<Choice>,
    /// The layout that was used, where there is one. It can be corrected, and given back in [`Stated`].
    pub layout: Option<String>,
    /// Whether the reading rests on a guess, so that an optimal cover may answer another question.
    pub guessed: bool,
    /// For a guess, the choice that states this same reading, if options can.
    pub statement: Option<Choice>,
    causes: Vec<Warning>,
    pub(crate) scope: Scope,
    /// With the rows that were left out, if any were.
    whole: Option<Instance>,
    /// The columns of a labelled file, and its lines that have a role.
    pub(crate) fields: Vec<roles::Field>,
}

/// For an instance that a program made.
impl From<Instance> for Reading {
    fn from(instance: Instance) -> Self {
        Self::plain(instance, Format::Sets)
    }
}

impl Reading {
    /// For an instance that came from no file.
    pub(crate) fn plain(instance: Instance, format: Format) -> Self {
        let (warnings, alternatives, causes, fields, statement, layout) = Default::default();
        Self {
            instance,
            format,
            warnings,
            alternatives,
            layout,
            guessed: false,
            statement,
            causes,
            scope: Scope::default(),
            whole: None,
            fields,
        }
    }

    fn warn(&mut self, warning: Warning) {
        self.guessed |= warning.is_guess();
        if !self.causes.contains(&warning) {
            self.warnings.push(warning.to_string());
            self.causes.push(warning);
        }
    }

    /// The same reading, whose instance has this goal.
    pub fn with_goal(mut self, goal: &Goal) -> Result<Self, GoalError> {
        self.instance = self.instance.with_goal(goal)?;
        self.withdraw(|warning| goal.is_partial() && matches!(warning, Warning::Weights(_)));
        Ok(self)
    }

    fn withdraw(&mut self, is_void: impl Fn(&Warning) -> bool) {
        let void: Vec<_> =
            self.causes.extract_if(.., |at| is_void(at)).map(|at| at.to_string()).collect();
        self.warnings.retain(|warning| !void.contains(warning));
    }

    /// Takes back the rows that nothing covers.
    fn made_whole(mut self, options: &ReadOptions) -> Self {
        let whole = self.whole.take().unwrap_or(self.instance);
        self.instance = if options.unit_costs { whole.with_unit_costs() } else { whole };
        self.scope.left_out.clear();
        self.withdraw(|warning| matches!(warning, Warning::Uncovered { .. }));
        self.alternatives
            .iter_mut()
            .chain(&mut self.statement)
            .for_each(|choice| choice.options.drop_uncovered = false);
        self
    }

    /// What was understood, in one sentence: the sets, what they cover, the costs and restrictions.
    pub fn summary(&self) -> String {
        summary(&self.instance)
    }

    /// What an answer to the instance holds for: the radius, the rows left out and the restrictions.
    pub fn conditions(&self) -> Conditions {
        Conditions::new(&self.scope, &self.instance)
    }

    /// The first set as it was understood, by which a wrong reading shows.
    pub fn first_set(&self) -> String {
        summary::first_set(&self.instance)
    }

    fn size(&self) -> String {
        let sides = [self.instance.rows(), self.instance.columns()];
        sides.map(|side| grouped(side as u64)).join(" × ")
    }
}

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
fn with_goal(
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
    let sites = sites.transpose().map_err(distances::in_sites)?;
    let mut outcome = read_by(bytes, options, progress, &mut |text, options, progress| {
        let text = &names::composed(text);
        match sites.as_deref().map(names::composed) {
            Some(_) if stated.layout.is_some() => Err(ReadError::whole(
                "a layout is for one file; give its sites as \"site:\", or label the columns of both files",
            )),
            Some(sites) => {
                distances::read_with_sites(text, &sites, &stated.roles, options, progress)
            }
            None => recognise::read(text, options, stated, progress),
        }
    });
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

fn check_radius(options: &ReadOptions) -> Result<(), ReadError> {
    match options.radius.filter(|radius| !(0.0..f64::INFINITY).contains(radius)) {
        Some(radius) => {
            Err(ReadError::whole(format!("the radius is {radius}, but must be 0 or more")))
        }
        None => Ok(()),
    }
}
