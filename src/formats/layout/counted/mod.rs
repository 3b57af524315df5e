//! The layouts with a name of their own, which open with two counts, and how they are told apart.

mod shape;
mod trial;

use super::attempt::Attempt;
use super::notation::{Layout, Part, Term};
use super::style::without_remark;
use super::words::{SAMPLE_WORDS, Words};
use super::{engine, unknown};
use crate::formats::Cause;
use crate::formats::evidence::{Evidence, Fit};
use crate::formats::progress::Progress;
use crate::formats::warning::Warning;
use crate::formats::{Fault, Format, ReadOptions, Reading, text};
use crate::problem::order;
use shape::Shape;
use trial::{Trial, is_chance};

/// From the one whose lines tell most.
pub(super) const NAMED: [(Format, &str); 6] = [
    (Format::Rail, "rows columns; column: cost size items"),
    (Format::Orlib, "rows columns; costs; row: size items"),
    (Format::Steiner, "columns rows; row: item item item"),
    (Format::Sets, "rows columns; column: cost items"),
    (Format::Unicost, "rows columns; row: size items"),
    (Format::Unicost, "rows columns; column: size items"),
];
/// `orlib` with its sides exchanged has as many numbers as the real thing, so it can fit by chance.
const SWAPPED: &str = "rows columns; row: weight; column: size items";
/// A licence or a description may stand above the counts, or below the lists; a longer text is no such file.
const MOST_TITLES: usize = 100;

/// A file of numbers, between any titles and notes.
pub(in crate::formats) struct Counted<'a> {
    start: Words<'a>,
    /// The words from the first count on.
    counts: Words<'a>,
    titles: usize,
    notes: Vec<usize>,
}

impl<'a> Counted<'a> {
    /// The counts are on the first line that opens with two numbers, or holds just one.
    pub fn find(text: &'a str) -> Option<Self> {
        let start = Words::new(text);
        let (mut counts, mut titles) = (start.clone(), 0);
        loop {
            let mut after = counts.clone();
            let line = after.next_line().filter(|_| titles <= MOST_TITLES)?;
            let (mut ahead, bare) = (counts.loose(), without_remark(line.text, false));
            let mut two = ahead.on(line.line).take(2);
            if two.all(|word| word.is_number()) && !bare.contains([':', '=', '(', '[', '{']) {
                break;
            }
            (counts, titles) = (after, titles + 1);
        }
        let is_note = |line: &&str| {
            let numbers: Vec<_> =
                Words::new(line).loose().take(SAMPLE_WORDS).map(|at| at.is_number()).collect();
            numbers.first() != Some(&true) && numbers.iter().filter(|&&is_so| is_so).count() <= 1
        };
        let last = text[counts.position..]
            .rsplit(['\n', '\r'])
            .take(MOST_TITLES)
            .take_while(is_note)
            .last();
        let (mut rest, mut notes) = (counts.clone(), Vec::new());
        if let Some(first) =
            last.filter(|&at| !Words::new(&text[text::offset(text, at)..]).is_at_end())
        {
            while !rest.is_at_end()
                && let Some(line) = rest.next_line()
            {
                notes.extend((rest.position > text::offset(text, first)).then_some(line.line));
            }
        }
        // Commas part the lists only if they part the counts.
        let has_comma = counts.clone().next_line().is_some_and(|line| line.text.contains(','));
        if start.style.delimiter == Some(b',') && !has_comma {
            return Some(Self { start: start.spaced(), counts: counts.spaced(), titles, notes });
        }
        Some(Self { start, counts, titles, notes })
    }

    /// Whether most lines have a cost, a size and that many numbers.
    pub(super) fn looks_like_rail(&self) -> bool {
        self.shape(Format::Rail).is_usual
    }

    fn shape(&self, format: Format) -> Shape {
        Shape::of(&self.counts, &self.layout(entry(format, false)))
    }

    /// Whether each line starts with its size. Such lines can add up to `orlib` or `rail` by chance.
    pub fn has_sizes_throughout(&self) -> bool {
        let shape = self.shape(Format::Unicost);
        shape.is_exact && !shape.is_wrapped
    }

    fn layout(&self, text: &str) -> Layout {
        let lines = |count| vec![Part::once([Term::Line]); count];
        let Layout { parts } = text.parse().expect("the named layouts are well formed");
        Layout { parts: [lines(self.titles), parts, lines(self.notes.len())].concat() }
    }

    fn trial(
        &self,
        (format, text): (Format, &str),
        options: &ReadOptions,
        progress: &mut Progress,
    ) -> Trial {
        let layout = self.layout(text);
        let attempt = Attempt::new(&layout, format, options);
        let (content, position) = engine::read(attempt, self.start.clone(), None, progress);
        let mut outcome = content.and_then(|mut content| {
            let is_square = content.stated(0) == content.stated(1);
            content.attempt.is_reversible = format == Format::Unicost && is_square;
            content.finish()
        });
        if let Ok(reading) = &mut outcome {
            reading.layout = Some(layout.to_string());
        }
        Trial { format, shape: Shape::of(&self.counts, &layout), outcome, position }
    }

    pub fn read_as(
        &self,
        format: Format,
        options: &ReadOptions,
        progress: &mut Progress,
    ) -> Result<Reading, Fault> {
        let trial = self.trial((format, entry(format, options.transpose)), options, progress);
        trial.outcome.map_err(|error| {
            let swapped = error.is_invalid().then(|| self.swapped(progress));
            swapped.flatten().unwrap_or_else(|| error.noting(format!("read as {format}")))
        })
    }

    /// The readings that deserve to be offered, or else the fault of the format that the file has.
    pub fn fits(&self, options: &ReadOptions, progress: &mut Progress) -> Vec<Fit> {
        let mut fits = Vec::new();
        // With each count on its list's own line, a file without costs is left to `lines`.
        if self.shape(Format::Unicost).is_wrapped {
            let either_way = [*options, ReadOptions { transpose: true, ..*options }];
            fits.extend(either_way.iter().find_map(|options| {
                let trial = self.trial(
                    (Format::Unicost, entry(Format::Unicost, options.transpose)),
                    options,
                    progress,
                );
                Some(self.fit(trial.evidence(false)?, trial, options))
            }));
        }
        if !fits.iter().any(Fit::is_strict) {
            fits.extend(self.with_costs(options, progress));
        }
        fits
    }

    fn with_costs(&self, options: &ReadOptions, progress: &mut Progress) -> Vec<Fit> {
        let mut named = NAMED[..4].to_vec();
        let likely = named.iter().map(|at| at.0).find(|&format| self.shape(format).is_usual);
        order::sort_by_key(&mut named, |at| Some(at.0) != likely);
        let (is_counted, mut trials) =
            (matches!(likely, Some(Format::Rail | Format::Orlib)), Vec::new());
        for entry in named {
            let trial = self.trial(entry, options, progress);
            match &trial.outcome {
                Err(fault) if fault.cause == Cause::Ambiguous => {
                    return vec![self.fit(Evidence::SizesKept, trial, options)];
                }
                Ok(reading)
                    if !is_chance(reading)
                        && trial.evidence(is_counted) == Some(Evidence::Pattern) =>
                {
                    return vec![self.fit(Evidence::Pattern, trial, options)];
                }
                _ => trials.push(trial),
            }
        }
        let (mut read, mut failed): (Vec<_>, Vec<_>) =
            trials.into_iter().partition(|at| at.outcome.is_ok());
        let is_flawless =
            |trial: &Trial| trial.outcome.as_ref().is_ok_and(|at| at.warnings.is_empty());
        // A broken file must not pass as another format with liberties taken.
        let broken = failed
            .iter()
            .find(|at| Some(at.format) == likely)
            .and_then(|at| at.outcome.as_ref().err());
        let least = read.iter().map(Trial::doubts).min();
        read.retain(|at| is_flawless(at) || broken.is_none() && Some(at.doubts()) == least);
        if let Some((likely, fault)) = likely.filter(|&at| at != Format::Sets).zip(broken) {
            for reading in
                read.iter_mut().filter(|at| !at.shape.is_usual).flat_map(|at| &mut at.outcome)
            {
                reading.warn(Warning::Lookalike {
                    taken: reading.format,
                    likely,
                    fault: fault.message(),
                });
            }
        }
        let swapped = Shape::of(&self.counts, &self.layout("columns rows; costs; row: size items"));
        if (swapped.is_usual
            || read.is_empty()
            || likely.is_none() && !read.iter().any(is_flawless))
            && let Some(error) = self.swapped(progress)
        {
            let evidence = if swapped.has_header {
                Evidence::CountsMostlyKept
            } else {
                Evidence::TwoNumbersFirst
            };
            return vec![Fit::tried(evidence, Format::Orlib, options, Err(error))];
        }
        // Readings that have come this far are equally likely, so the user is asked.
        if let Some(evidence) =
            read.iter().filter_map(|at| at.evidence(is_counted)).max_by_key(|at| at.strength())
        {
            return read.into_iter().map(|trial| self.fit(evidence, trial, options)).collect();
        }
        // It may be wrapped in any way, or all on one line.
        failed.push(self.trial(
            (Format::Unicost, entry(Format::Unicost, options.transpose)),
            options,
            progress,
        ));
        if let Some(trial) = failed.pop_if(|trial| is_flawless(trial)) {
            return vec![self.fit(Evidence::SizesMostlyKept, trial, options)];
        }
        failed.retain(|trial| trial.blame().is_some());
        let evidence = failed.iter().filter_map(Trial::blame).max_by_key(|at| at.strength());
        let mut likeliest = failed
            .into_iter()
            .rev()
            .max_by_key(|at| (at.shape.is_usual || at.shape.has_other_costs, at.position));
        // A format that only began to fit is not at fault, where another layout fits to the end.
        if let Some(Trial { outcome: Err(fault), position, .. }) = &mut likeliest
            && fault.is_invalid()
            && *position < self.start.text.trim_end().len()
            && unknown::counted_layout(self.start.text, true, progress).is_some()
        {
            *fault = Fault::unrecognised(Vec::new());
        }
        Vec::from_iter(
            evidence.zip(likeliest).map(|(evidence, trial)| self.fit(evidence, trial, options)),
        )
    }

    fn fit(&self, evidence: Evidence, mut trial: Trial, options: &ReadOptions) -> Fit {
        let (mut rest, format) = (self.counts.clone(), trial.format);
        trial.judge(rest.next_line().is_some() && rest.is_at_end());
        if let (Ok(reading), Some(&line)) = (&mut trial.outcome, self.notes.first()) {
            reading.warn(Warning::LineAsNote(line));
        }
        let outcome = trial.outcome.map_err(|error| error.noting(format!("read as {format}")));
        Fit::tried(evidence, format, options, outcome)
    }

    /// The error for `orlib` with its sides exchanged, if the file is that and nothing likelier.
    fn swapped(&self, progress: &mut Progress) -> Option<Fault> {
        let is_other =
            [Format::Rail, Format::Orlib, Format::Sets].iter().any(|&at| self.shape(at).is_usual);
        let (layout, options) = (self.layout(SWAPPED), ReadOptions::default());
        let attempt = Some(Attempt::new(&layout, Format::Orlib, &options)).filter(|_| !is_other)?;
        let content = engine::read(attempt, self.start.clone(), None, progress).0.ok()?;
        let ((rows, line), columns) = (content.sides[0].stated?, content.stated(1)?);
        let message = format!(
            "the file has one cost per row ({rows}) and one list per column ({columns}), but orlib \
             wants the number of rows, the number of columns, one cost per column, and then one \
             list per row; if the lists are the rows, its layout is \"columns rows; costs; row: size items\""
        );
        (rows != columns).then(|| Fault::at(line, message))
    }
}

fn entry(format: Format, transpose: bool) -> &'static str {
    let mut own = NAMED.iter().filter(|at| at.0 == format).map(|at| at.1);
    if transpose { own.next_back() } else { own.next() }.unwrap_or(NAMED[1].1)
}
