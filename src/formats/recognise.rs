//! Which reader a text goes to: the one that the user or the text names, or else each in turn.

use std::cell::OnceCell;

use super::Cause;
use super::choose::{choose, is_too_large, with_distances};
use super::evidence::{Evidence, Fit};
use super::layout::{self, Counted, market, pace, propose};
use super::program::{lp, mps};
use super::progress::Progress;
use super::table::{self, Cells, Condition, Frame, Source};
use super::warning::Warning;
use super::{Fault, Format, ReadOptions, Reading, Stated, braces, foreign, labels, text, typed};
use crate::message::message;

/// A file with more lines does not keep a strict pattern by chance, so no looser reader need see it.
const MOST_LINES_FOR_CHANCE: usize = 6;
/// No longer file is both lists of indices and a table of zeros and ones.
const LONGEST_LOOKALIKE: usize = 4096;

/// A reader that can tell whether a text fits it. These are no function pointers, which would keep
/// every reader in a wasm that reads no file.
#[derive(Clone, Copy, PartialEq)]
enum Reader {
    Braces,
    /// Lists under the numbers of rows and columns.
    Counts,
    /// A table, in the shape and under the rule that the format stands for.
    Cells(Format),
    Lines,
    Graph,
}

/// From the strictest to the loosest.
const READERS: [Reader; 9] = [
    Reader::Braces,
    Reader::Counts,
    Reader::Cells(Format::Table),
    Reader::Cells(Format::Pairs),
    Reader::Cells(Format::Points),
    Reader::Cells(Format::Trips),
    Reader::Cells(Format::Distances),
    Reader::Lines,
    Reader::Graph,
];

impl Reader {
    fn has_distances(self) -> bool {
        matches!(self, Self::Cells(format) if format.needs_radius())
    }

    /// A condition is about a table's values, and the records of JSON are cells already.
    fn is_allowed(self, file: &File) -> bool {
        match (self, file.condition) {
            (Self::Cells(format), Some(condition)) => {
                format.needs_radius() == condition.radius().is_some()
            }
            (Self::Cells(_), None) => true,
            (_, condition) => condition.is_none() && !matches!(file.cells, Cells::Frame(_)),
        }
    }

    /// Whether it could still add anything to the readings that fit so far.
    fn is_asked(self, file: &File, fits: &[Fit]) -> bool {
        let has = |test: &dyn Fn(&Fit) -> bool| fits.iter().any(test);
        let is_short = file.plain.len() <= LONGEST_LOOKALIKE;
        let is_open = !has(&Fit::is_strict) || file.has_few_lines();
        let is_labelled =
            |fit: &Fit| matches!(fit.evidence, Evidence::Labels | Evidence::LabelsWithFault);
        match self {
            _ if is_too_large(fits) || !self.is_allowed(file) => false,
            // Any table of numbers is a matrix too, but not when its labels say what they are.
            Self::Cells(Format::Distances)
                if has(&|fit| fit.format.needs_radius() && is_labelled(fit)) =>
            {
                false
            }
            // Only records and cells have roles. A set and an element are a pair, whatever is beside them.
            _ if !file.stated.roles.is_empty() => match self {
                Self::Braces => true,
                _ if has(&|fit| fit.format == Format::Braces) => false,
                Self::Cells(Format::Trips) => {
                    !has(&|fit| fit.is_strict() && !fit.format.needs_radius())
                }
                Self::Cells(format) => {
                    format.needs_radius() || file.options.radius.is_none() || !has(&Fit::is_strict)
                }
                _ => false,
            },
            // Brackets that read may yet be a matrix, and nothing else.
            _ if has_brackets(fits) => {
                matches!(self, Self::Cells(format) if format != Format::Pairs)
                    && (is_short || file.is_typed_matrix())
            }
            Self::Cells(_) if file.condition.is_some() => true,
            Self::Cells(Format::Table) => is_open || is_short,
            Self::Lines => is_open || file.counted().is_some_and(Counted::has_sizes_throughout),
            // Lines of two numbers keep a strict pattern under their counts, and are likelier a graph.
            Self::Graph => {
                !has(&|fit| fit.is_strict() && !matches!(fit.format, Format::Lines | Format::Sets))
            }
            _ => is_open,
        }
    }

    /// `earlier` are the readings that fit so far.
    fn fits(self, file: &File, earlier: &[Fit], progress: &mut Progress) -> Vec<Fit> {
        let (File { written, plain, options, stated, .. }, is_typed) =
            (file, file.is_typed_matrix());
        match self {
            Self::Braces => {
                Vec::from_iter(braces::fit(written, is_typed, &stated.roles, options, progress))
            }
            Self::Counts => {
                file.counted().map(|all| all.fits(options, progress)).unwrap_or_default()
            }
            Self::Cells(format) => Vec::from_iter(table::fit(format, file.source(), progress)),
            Self::Lines => propose::fits(plain, earlier, options, progress),
            Self::Graph => Vec::from_iter(layout::graph_fit(plain, None, options, progress)),
        }
    }
}

fn has_brackets(fits: &[Fit]) -> bool {
    fits.iter().any(|fit| fit.format == Format::Braces && !fit.is_faulty())
}

/// A text, with what the user says of it.
struct File<'a> {
    written: &'a str,
    /// With a typed matrix rewritten as lines of cells.
    plain: &'a str,
    cells: Cells<'a>,
    condition: Option<Condition<'a>>,
    options: &'a ReadOptions,
    stated: &'a Stated,
    /// What several readers need, once the first of them has asked.
    counted: OnceCell<Option<Counted<'a>>>,
    source: OnceCell<Source<'a>>,
}

/// `is_sheet` says that the text holds a sheet's cells.
pub(super) fn read(
    text: &str,
    is_sheet: bool,
    options: &ReadOptions,
    stated: &Stated,
    progress: &mut Progress,
) -> Result<Reading, Fault> {
    let written = &*typed::unwrapped(text::trimmed(text));
    foreign::refuse(written.as_bytes())?;
    let plain = &*typed::plain(written);
    let records = table::records(plain).filter(|_| table::recognises(plain).is_none());
    let cells = match &records {
        Some((frame, _)) => Cells::Frame(frame),
        None if is_sheet && plain == text => Cells::Sheet(plain),
        None => Cells::Text(plain),
    };
    let condition = stated.covers_if.as_deref().map(Condition::parse).transpose()?;
    let (counted, source) = Default::default();
    let file = File { written, plain, cells, condition, options, stated, counted, source };
    progress.begin(plain.len(), 1.0);
    let mut reading = match (&stated.layout, file.named_format()) {
        (Some(layout), _) => {
            layout::read(written, &layout.parse()?, stated.graph, options, None, progress)
        }
        (_, Some(format)) if stated.graph.is_none() || is_for_graphs(format) => {
            file.read_as(format, progress)
        }
        _ if stated.graph.is_some() => file.read_graph(progress),
        _ => file.read_by_evidence(progress),
    }
    .map_err(|error| match &records {
        Some((_, lines)) if stated.layout.is_none() => table::in_text(error, lines, "record"),
        _ => layout::explained(error, written, options, progress),
    })?;
    let format = reading.format;
    // A layout is of the words as they were written.
    reading.layout.take_if(|_| format == Format::Lines && file.is_typed_matrix());
    if options.transpose && stated.layout.is_some() {
        reading.warn(Warning::LayoutNotTransposed);
    } else if options.transpose && !format.can_be_transposed() {
        reading.warn(Warning::NotTransposed(format));
    }
    if stated.graph.is_some() && !is_for_graphs(format) {
        reading.warn(Warning::GraphUnused(format));
    }
    if options.radius.is_some() && !format.needs_radius() {
        reading.warn(Warning::RadiusUnused(format));
    }
    reading.check_roles(&stated.roles)?;
    Ok(reading)
}

/// A program's cells can only be a table.
pub(super) fn read_frame(
    frame: &Frame,
    options: &ReadOptions,
    stated: &Stated,
    progress: &mut Progress,
) -> Result<Reading, Fault> {
    let (text, cells, (counted, source)) = (frame.text(), Cells::Frame(frame), Default::default());
    let condition = stated.covers_if.as_deref().map(Condition::parse).transpose()?;
    let file =
        File { written: text, plain: text, cells, condition, options, stated, counted, source };
    let reading = match options.format {
        Some(format) => file.read_as(format, progress),
        None => file.read_by_evidence(progress),
    }?;
    reading.check_roles(&stated.roles).map(|()| reading)
}

fn is_for_graphs(format: Format) -> bool {
    matches!(format, Format::Ds | Format::Dimacs | Format::Mtx | Format::Graph)
}

impl<'a> File<'a> {
    fn with<'b>(&'b self, options: &'b ReadOptions) -> File<'b> {
        let (Self { written, plain, cells, stated, .. }, (counted, source)) =
            (self, Default::default());
        File {
            written,
            plain,
            cells: *cells,
            condition: self.condition,
            options,
            stated,
            counted,
            source,
        }
    }

    fn is_typed_matrix(&self) -> bool {
        !std::ptr::eq(self.written, self.plain) && self.written != self.plain
    }

    fn has_few_lines(&self) -> bool {
        text::content_lines(self.plain).nth(MOST_LINES_FOR_CHANCE).is_none()
    }

    fn counted(&self) -> Option<&Counted<'a>> {
        self.counted.get_or_init(|| Counted::find(self.plain)).as_ref()
    }

    fn source(&self) -> Source<'a> {
        *self.source.get_or_init(|| {
            let mut source = Source::new(self.cells, &self.stated.roles, self.options);
            source.condition = self.condition;
            source
        })
    }

    /// The format that the user names, or by which the text names itself.
    fn named_format(&self) -> Option<Format> {
        (self.options.format)
            .or_else(|| mps::recognises(self.plain).then_some(Format::Mps))
            .or_else(|| lp::recognises(self.plain).then_some(Format::Lp))
            .or_else(|| market::recognises(self.plain))
            .or_else(|| pace::recognises(self.plain))
            .or_else(|| table::recognises(self.plain))
    }

    fn read_as(&self, format: Format, progress: &mut Progress) -> Result<Reading, Fault> {
        use Format::*;
        let Self { written, plain, options, stated, .. } = self;
        let outcome = match format {
            Mps => mps::read(plain, options, progress),
            Lp => lp::read(plain, options, progress),
            Graph if pace::recognises(plain).is_none() => self.read_graph(progress),
            Hs | Ds | Dimacs | Graph => pace::read(format, plain, stated.graph, options, progress),
            Mtx => market::read(plain, stated.graph, options, progress),
            Layout => Err(Fault::whole("give the layout itself, as the option layout")),
            Lines => propose::read(plain, options, progress),
            Braces => braces::read(written, &stated.roles, options, progress),
            Table | Pairs | Distances | Trips | Points | Tsplib | Geojson => {
                table::read(format, self.source(), progress)
            }
            Orlib | Unicost | Rail | Steiner | Sets => {
                let missing = || text::expected_at_start(plain, "the numbers of rows and columns");
                self.counted().ok_or_else(missing)?.read_as(format, options, progress)
            }
        };
        outcome.map_err(|fault| fault.about(format.nouns()))
    }

    fn read_by_evidence(&self, progress: &mut Progress) -> Result<Reading, Fault> {
        // Leaving rows out would let a wrong layout fit, so it waits until one is chosen.
        let mut fits =
            self.with(&ReadOptions { drop_uncovered: false, ..*self.options }).fits(progress);
        for fit in fits.iter_mut().filter(|_| self.options.drop_uncovered) {
            fit.options.drop_uncovered = true;
            if fit.is_uncovered() {
                fit.outcome = None;
            }
        }
        if !self.stated.roles.is_empty() && fits.iter().all(|at| at.evidence == Evidence::Possible)
        {
            return Err(table::misfit(self.source()));
        }
        if fits.is_empty() && self.condition.is_some() {
            return Err(Fault::whole(message!(
                "{} is for the values of a table, but found none; give its columns roles",
                Condition::option()
            )));
        } else if fits.is_empty() && matches!(self.cells, Cells::Frame(_)) {
            return Err(Fault::whole(
                "the keys of the records do not say what they hold; give them roles",
            ));
        } else if text::is_source_code(self.written) {
            fits.retain(|fit| !fit.fault().is_some_and(Fault::is_invalid));
        }
        if fits.is_empty() && text::content_lines(self.plain).next().is_none() {
            return Err(Fault::whole("the file is empty but for comments"));
        }
        let read = |fit: &Fit| self.with(&fit.options).read_as(fit.format, progress);
        let mut outcome = choose(fits, self.options, !self.stated.roles.is_empty(), read);
        if self.options.radius.is_some() && self.stated.graph.is_none() {
            outcome = with_distances(outcome);
        }
        let mut reading = outcome?;
        self.other_problem(reading.format).into_iter().for_each(|guess| reading.warn(guess));
        Ok(reading)
    }

    /// Every reading that fits. A radius has the readers of distances asked first.
    fn fits(&self, progress: &mut Progress) -> Vec<Fit> {
        let has_radius = self.options.radius.is_some();
        let (first, later): (Vec<_>, _) =
            READERS.into_iter().partition(|at| has_radius && at.has_distances());
        let (mut fits, mut has_distances) = (Vec::new(), false);
        for reader in first.into_iter().chain(later) {
            // Beside distances, only counts that are borne out throughout can matter.
            let is_outdone =
                has_distances && !reader.has_distances() && self.stated.roles.is_empty();
            let may_rival = || reader == Reader::Counts && !fits.iter().any(Fit::is_strict);
            if is_outdone && !may_rival() || !reader.is_asked(self, &fits) {
                continue;
            }
            for mut fit in reader.fits(self, &fits, progress) {
                fit.check_roles(&self.stated.roles);
                if has_radius && reader.has_distances() {
                    has_distances |= fit.evidence != Evidence::Possible;
                } else if has_radius && fit.evidence == Evidence::Shape {
                    fit.evidence = Evidence::Possible;
                }
                // Cells that cut through brackets are no places, whatever pattern they keep.
                let is_cut = reader.has_distances()
                    && has_brackets(&fits)
                    && !self.is_typed_matrix()
                    && fit.evidence.strength() < Evidence::Labels.strength();
                fits.extend((!is_cut && (!is_outdone || fit.is_strict())).then_some(fit));
            }
        }
        fits
    }

    /// A graph has a layout of its own, or else another format's sets are each vertex's neighbours.
    fn read_graph(&self, progress: &mut Progress) -> Result<Reading, Fault> {
        let (problem, options) = (self.stated.graph, self.options);
        let named = self.named_format().filter(|&format| format != Format::Graph);
        let mut edges = named
            .is_none()
            .then(|| layout::graph_fit(self.plain, problem, options, progress))
            .flatten();
        if let Some(outcome) = edges
            .take_if(|fit| fit.evidence != Evidence::TwoNumbersFirst)
            .and_then(|fit| fit.outcome)
        {
            return outcome;
        }
        // A vertex without edges is a row that nothing covers.
        let whole = ReadOptions { format: named, drop_uncovered: true, ..*options };
        let sets = match named {
            Some(format) => self.with(&whole).read_as(format, progress),
            None => self.with(&whole).read_by_evidence(progress),
        };
        // Edges with weights look like trips, and every one of them counts.
        let sets = match sets {
            Err(error @ Fault { cause: Cause::NoRadius { .. }, .. }) if problem.is_some() => {
                let all = ReadOptions { radius: Some(f64::MAX / 2.0), ..whole };
                self.with(&all).read_as(Format::Trips, progress).map_err(|_| error)
            }
            sets => sets,
        };
        match (
            sets.and_then(|sets| layout::as_graph(&sets, problem, options)),
            edges.and_then(|fit| fit.outcome),
        ) {
            (Err(_), Some(outcome)) => outcome,
            (Err(Fault { cause: Cause::Ambiguous | Cause::Unrecognised, .. }), None)
                if problem.is_some() =>
            {
                Err(Fault::whole(
                    "found no graph; a layout can say where its edges are, such as \"vertices edges; edge: from to\"",
                ))
            }
            (outcome, _) => outcome,
        }
    }

    /// Sets look the same in some other problems, and only a title or a remark tells.
    fn other_problem(&self, format: Format) -> Option<Warning> {
        const EXACT: &str = "an exact cover, which is not supported";
        /// A later line that speaks of one is likelier a name than a title.
        const FIRST_LINES: usize = 5;
        let is_unturned =
            matches!(format, Format::Braces | Format::Lines) && !self.options.transpose;
        let hitting = is_unturned
            .then_some(("hittingset", "a hitting set, which needs the option transpose"));
        let problems = [("exactcover", EXACT), ("setpartition", EXACT)].into_iter().chain(hitting);
        text::lines(self.written).take(FIRST_LINES).find_map(|(line, written)| {
            let words = labels::words(written).concat();
            let (_, problem) = problems.clone().find(|(name, _)| words.contains(name))?;
            Some(Warning::OtherProblem { line, problem, format })
        })
    }
}
