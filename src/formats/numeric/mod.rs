//! The four formats that are two counts and then lists of numbers, and how they are told apart.

mod layout;
mod lists;
mod orlib;
mod parser;
mod rail;
mod sets;
mod steiner;
mod tokens;

use super::progress::Progress;
use super::{Format, ReadError, ReadOptions, Reading};
use parser::Parser;
use tokens::Tokens;

const FORMATS: [Format; 4] = [Format::Orlib, Format::Rail, Format::Steiner, Format::Sets];

/// A file of numbers, from its first count on.
pub(super) struct Numbers<'a>(Tokens<'a>);

struct Failure {
    format: Format,
    error: ReadError,
    /// How far into the text the format made sense.
    position: usize,
}

impl<'a> Numbers<'a> {
    pub fn find(text: &'a str) -> Option<Self> {
        Tokens::after_titles(text).map(Self)
    }

    /// Whether the two counts have a line to themselves.
    pub fn has_header_line(&self) -> bool {
        layout::header(&self.0).is_some()
    }

    /// Whether the lines start with their counts, which no table's do.
    pub fn has_counted_lines(&self) -> bool {
        matches!(layout::suggested(&self.0), Some(Format::Orlib | Format::Rail))
    }

    pub fn read_as(
        &self,
        format: Format,
        options: &ReadOptions,
        progress: &mut Progress,
    ) -> Result<Reading, ReadError> {
        self.attempt(format, options, true, progress).map_err(|failure| self.explain(failure))
    }

    /// The readings that deserve to be offered: one or more.
    pub fn readings(
        &self,
        options: &ReadOptions,
        progress: &mut Progress,
    ) -> Result<Vec<Reading>, ReadError> {
        let suggested = layout::suggested(&self.0);
        if layout::has_a_cost_per_row(&self.0) {
            self.refuse_swapped()?;
        }
        let mut formats = FORMATS;
        formats.sort_by_key(|&format| Some(format) != suggested);
        let (mut fits, mut failures) = (Vec::new(), Vec::new());
        for format in formats {
            // Beside a flawless reading only another counts, and a wrong format shows a flaw early.
            let is_lenient = !fits.iter().any(|fit| doubts(fit) == 0);
            match self.attempt(format, options, is_lenient, progress) {
                Ok(reading) => fits.push(reading),
                Err(Failure { error: error @ ReadError::Ambiguous(_), .. }) => return Err(error),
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
            let doubt = |Failure { format, error, .. }: &Failure| {
                format!("read as {}, although the lines look like {format} ({error})", fit.format)
            };
            fit.warnings.extend(broken.filter(|failure| failure.format != Format::Sets).map(doubt));
        }
        if fits.iter().all(|fit| !fit.warnings.is_empty()) && suggested.is_none() {
            self.refuse_swapped()?;
        }
        if !fits.is_empty() {
            return Ok(fits);
        }
        let likeliest = (failures.into_iter().rev())
            .max_by_key(|failure| (layout::suits(&self.0, failure.format), failure.position));
        likeliest.map_or(Ok(fits), |failure| Err(self.explain(failure)))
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
        let ReadError::Invalid { line, message } = failure.error else { return failure.error };
        let message = format!("{message} (read as {})", failure.format);
        self.refuse_swapped().err().unwrap_or(ReadError::Invalid { line, message })
    }

    /// `orlib` with its sides exchanged has as many numbers as the real thing, so it can fit by chance.
    fn refuse_swapped(&self) -> Result<(), ReadError> {
        let swapped = layout::swapped(&self.0)
            .filter(|_| !self.has_counted_lines() && !layout::suits(&self.0, Format::Sets));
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
    let (rows, points) = (reading.instance.rows() as u64, reading.instance.columns() as u64);
    reading.warnings.len()
        + match reading.format {
            // It has no counts that could be wrong, so it fits by chance more easily.
            Format::Sets => 1,
            Format::Steiner if 6 * rows != points * (points - 1) => 2,
            _ => 0,
        }
}
