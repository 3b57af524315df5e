//! The formats that are two counts and then lists of numbers, and how they are told apart.

mod layout;
mod lists;
mod orlib;
mod parser;
mod rail;
mod rules;
mod sets;
mod steiner;
mod tokens;
mod unicost;

use super::doubt::Doubt;
use super::evidence::{Evidence, Fit};
use super::progress::Progress;
use super::{Format, ReadError, ReadOptions, Reading};
pub(super) use lists::{ListReader, Side};
use parser::Parser;
pub(super) use rules::FEWEST_TO_BE_NUMBERED;
pub(super) use tokens::{Token, Tokens};

const FORMATS: [Format; 4] = [Format::Orlib, Format::Rail, Format::Steiner, Format::Sets];

/// A file of numbers, from its first count on.
pub(super) struct Numbers<'a>(Tokens<'a>);

struct Failure {
    format: Format,
    error: ReadError,
    /// How far into the text the format made sense.
    position: usize,
}

/// An error that no other format would mend, with the evidence for the format that gave it.
type Halt = (Evidence, Format, ReadError);

impl<'a> Numbers<'a> {
    pub fn find(text: &'a str) -> Option<Self> {
        Tokens::after_titles(text).map(Self)
    }

    /// Whether each line starts with its size. Such lines can add up to `orlib` or `rail` by chance.
    pub fn has_sizes_throughout(&self) -> bool {
        layout::has_sizes_throughout(&self.0)
    }

    /// Whether most lines have a cost, a count and that many numbers.
    pub fn looks_like_rail(&self) -> bool {
        layout::suits(&self.0, Format::Rail)
    }

    pub fn read_as(
        &self,
        format: Format,
        options: &ReadOptions,
        progress: &mut Progress,
    ) -> Result<Reading, ReadError> {
        self.attempt(format, options, true, progress).map_err(|failure| self.explain(failure))
    }

    /// The readings that deserve to be offered, or else the fault of the format that the file has.
    pub fn fits(&self, options: &ReadOptions, progress: &mut Progress) -> Vec<Fit> {
        let mut fits = Vec::from_iter(self.without_costs(options, progress));
        if !fits.iter().any(Fit::is_strict) {
            fits.extend(self.with_costs(options, progress));
        }
        fits
    }

    fn with_costs(&self, options: &ReadOptions, progress: &mut Progress) -> Vec<Fit> {
        let (readings, failures) = match self.readings(options, progress) {
            Ok(tried) => tried,
            Err((evidence, format, error)) => {
                return vec![Fit::tried(evidence, format, options, Err(error))];
            }
        };
        // Readings that have come this far are equally likely, so the user is asked.
        let evidence = readings.iter().map(|reading| rules::for_reading(&self.0, reading));
        let Some(evidence) = evidence.max_by_key(|evidence| evidence.strength()) else {
            return Vec::from_iter(self.likeliest_fault(failures, options, progress));
        };
        let fit = |mut reading: Reading| {
            if reading.format == Format::Steiner && !rules::is_steiner_system(&reading.instance) {
                reading.warn(Doubt::NoSteinerSystem);
            }
            if reading.format == Format::Orlib && layout::has_other_than_its_costs(&self.0) {
                reading.warn(Doubt::CostsEndInLine);
            }
            Fit::tried(evidence, reading.format, options, Ok(reading))
        };
        readings.into_iter().map(fit).collect()
    }

    /// With each count on its list's own line, a file without costs is left to `lines`.
    fn without_costs(&self, options: &ReadOptions, progress: &mut Progress) -> Option<Fit> {
        let either_way = [*options, ReadOptions { transpose: true, ..*options }];
        either_way.iter().filter(|_| layout::suits(&self.0, Format::Unicost)).find_map(|options| {
            let reading = self.attempt(Format::Unicost, options, true, progress).ok()?;
            Some(Fit::tried(
                rules::for_reading(&self.0, &reading),
                Format::Unicost,
                options,
                Ok(reading),
            ))
        })
    }

    fn likeliest_fault(
        &self,
        mut failures: Vec<Failure>,
        options: &ReadOptions,
        progress: &mut Progress,
    ) -> Option<Fit> {
        if let Err(error) = self.refuse_swapped() {
            return Some(Fit::tried(
                rules::for_swapped(&self.0),
                Format::Orlib,
                options,
                Err(error),
            ));
        }
        match self.attempt(Format::Unicost, options, true, progress) {
            // It may be wrapped in any way, or all on one line.
            Ok(reading) if reading.warnings.is_empty() => {
                return Some(Fit::tried(
                    Evidence::SizesMostlyKept,
                    reading.format,
                    options,
                    Ok(reading),
                ));
            }
            other => failures.extend(other.err()),
        }
        let evidence =
            |failure: &Failure| rules::for_fault(&self.0, failure.format, &failure.error);
        failures.retain(|failure| evidence(failure).is_some());
        let evidence = failures.iter().filter_map(evidence).max_by_key(|at| at.strength())?;
        let failure =
            failures.into_iter().rev().max_by_key(|&Failure { format, position, .. }| {
                let lacks_a_cost =
                    format == Format::Orlib && layout::has_lists_under_costs(&self.0);
                (layout::suits(&self.0, format) || lacks_a_cost, position)
            })?;
        Some(Fit::tried(evidence, failure.format, options, Err(self.explain(failure))))
    }

    /// Tries each format, and keeps the readings that ask one to overlook the least.
    fn readings(
        &self,
        options: &ReadOptions,
        progress: &mut Progress,
    ) -> Result<(Vec<Reading>, Vec<Failure>), Halt> {
        let swapped = |error| (rules::for_swapped(&self.0), Format::Orlib, error);
        let suggested = layout::suggested(&self.0);
        if layout::has_a_cost_per_row(&self.0) {
            self.refuse_swapped().map_err(swapped)?;
        }
        let mut formats = FORMATS;
        formats.sort_by_key(|&format| Some(format) != suggested);
        let (mut fits, mut failures) = (Vec::new(), Vec::new());
        for format in formats {
            // Once one format fits without a flaw, the others are given up at their first.
            let is_lenient = !fits.iter().any(|fit| doubts(fit) == 0);
            match self.attempt(format, options, is_lenient, progress) {
                Ok(reading) => fits.push(reading),
                Err(Failure { error: error @ ReadError::Ambiguous(_), .. }) => {
                    return Err((Evidence::SizesKept, format, error));
                }
                Err(failure) => failures.push(failure),
            }
        }
        // A broken file must not pass as another format with liberties taken.
        let broken = failures.first().filter(|failure| Some(failure.format) == suggested);
        let least = fits.iter().map(doubts).min();
        fits.retain(|fit| {
            fit.warnings.is_empty() || broken.is_none() && Some(doubts(fit)) == least
        });
        for fit in
            fits.iter_mut().filter(|fit| broken.is_some() && !layout::suits(&self.0, fit.format))
        {
            if let Some(failure) = broken.filter(|failure| failure.format != Format::Sets) {
                let (likely, fault) = (failure.format, failure.error.to_string());
                fit.warn(Doubt::Lookalike { taken: fit.format, likely, fault });
            }
        }
        if fits.iter().all(|fit| !fit.warnings.is_empty()) && suggested.is_none() {
            self.refuse_swapped().map_err(swapped)?;
        }
        Ok((fits, failures))
    }

    fn attempt(
        &self,
        format: Format,
        options: &ReadOptions,
        is_lenient: bool,
        progress: &mut Progress,
    ) -> Result<Reading, Failure> {
        let read = match format {
            Format::Rail => rail::read,
            Format::Steiner => steiner::read,
            Format::Sets => sets::read,
            Format::Unicost => unicost::read,
            _ => orlib::read,
        };
        let mut tokens = self.0.clone();
        let reading =
            Parser::new(&mut tokens, format, options, is_lenient).and_then(|mut parser| {
                read(&mut parser, progress)?;
                parser.finish()
            });
        reading.map_err(|error| Failure { format, error, position: tokens.offset() })
    }

    fn explain(&self, failure: Failure) -> ReadError {
        let swapped = self.refuse_swapped().err();
        (swapped.filter(|_| matches!(failure.error, ReadError::Invalid { .. })))
            .unwrap_or_else(|| failure.error.noting(format!("read as {}", failure.format)))
    }

    /// `orlib` with its sides exchanged has as many numbers as the real thing, so it can fit by chance.
    fn refuse_swapped(&self) -> Result<(), ReadError> {
        let swapped = layout::swapped(&self.0).filter(|_| {
            !layout::has_counted_lines(&self.0) && !layout::suits(&self.0, Format::Sets)
        });
        let Some((rows, columns, line)) = swapped else { return Ok(()) };
        let message = format!(
            "the file has one cost per row ({rows}) and one list per column ({columns}), but orlib \
             wants the number of rows, the number of columns, one cost per column, and then one \
             list per row"
        );
        Err(ReadError::at(line, message))
    }
}

/// How much a reading asks one to overlook.
fn doubts(reading: &Reading) -> usize {
    reading.warnings.len()
        + match reading.format {
            // It has no counts that could be wrong, so it fits by chance more easily.
            Format::Sets => 1,
            Format::Steiner if !rules::is_steiner_system(&reading.instance) => 2,
            _ => 0,
        }
}
