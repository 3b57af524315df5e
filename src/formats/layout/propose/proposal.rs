//! One way to read the lines, and the layout that says it.

use super::header::{self, Header};
use super::lines::Lines;
use super::start::{Rules, STARTS};
use super::survey::Survey;
use crate::formats::error::quoted;
use crate::formats::layout::attempt::Attempt;
use crate::formats::layout::chance::has_plain_costs;
use crate::formats::layout::notation::{Layout, Part, Record, Term};
use crate::formats::layout::ways;
use crate::formats::progress::Progress;
use crate::formats::summary::counted;
use crate::formats::warning::Warning;
use crate::formats::{Fault, Format, ReadOptions, Reading, labels, text};
use crate::problem::limits::MAX_COLUMNS;
use crate::problem::{Instance, order};

/// A header, what its sizes count, and what the lines under it start with.
#[derive(Clone, Default)]
pub(super) struct Proposal {
    pub header: Header,
    /// The option that selects it.
    pub has_header: bool,
    /// What each size counts, where the lines are the columns.
    pub counts: Vec<Term>,
    /// Its index in [`STARTS`].
    pub start: usize,
    /// Whether it is there to show the fault of a file that nearly has this layout.
    pub is_faulty: bool,
}

impl Proposal {
    /// Nothing if the sizes disagree with the lines.
    pub fn sized(lines: &Lines, header: &Header, survey: &Survey) -> Option<Self> {
        let filled = header.body.len() as u64;
        let is_universe = |size| {
            survey.rests.iter().any(|rest| rest.distinct as u64 == size && rest.fit_within(size))
        };
        let counts = match header.sizes[..] {
            [_, second] if second.value == filled => vec![Term::Rows, Term::Columns],
            [first, _] if first.value == filled => vec![Term::Columns, Term::Rows],
            // Blank lines may be sets without elements.
            [first, sets]
                if (filled..=2 * filled).contains(&sets.value)
                    && survey.rests[0].fit_within(first.value)
                    && (lines.number(lines.len() - 1)..=text::lines(lines.start.text).count())
                        .contains(&(lines.number(sets.line) + sets.value as usize)) =>
            {
                vec![Term::Rows, Term::Columns]
            }
            [only] if only.value == filled && only.label != Some(Term::Rows) => vec![Term::Columns],
            [only] if is_universe(only.value) => vec![Term::Rows],
            _ => return None,
        };
        let proposal = Self { header: header.clone(), has_header: true, counts, ..Self::default() };
        // A number that large, without a label, is an element's code.
        (header.is_labelled || proposal.universe() <= Some(MAX_COLUMNS)).then_some(proposal)
    }

    pub fn size(&self, count: Term) -> Option<&header::Size> {
        self.header.sizes.iter().zip(&self.counts).find(|at| *at.1 == count).map(|at| at.0)
    }

    pub fn universe(&self) -> Option<u64> {
        self.size(Term::Rows).map(|size| size.value)
    }

    /// Whether the lines are counted by the size that usually counts the rows.
    pub fn counts_rows(&self) -> bool {
        let is_square = self.universe() == Some(self.header.body.len() as u64);
        match self.header.sizes[..] {
            [_, second] if self.counts.len() == 2 && !is_square => {
                (self.counts[0] == Term::Columns) != (second.label == Some(Term::Rows))
            }
            _ => false,
        }
    }

    pub fn rules<'a>(&self, survey: &'a Survey) -> Rules<'a> {
        let is_counted = self.size(Term::Columns).is_some();
        Rules {
            survey,
            universe: self.universe(),
            is_counted,
            names_costs: self.header.names_costs,
        }
    }

    pub fn fields(&self) -> &'static [Term] {
        STARTS[self.start].1
    }

    pub fn layout(&self, lines: &Lines, transpose: bool) -> Layout {
        let (marker, body) = (lines.has_marker.then_some(Term::Skip), &self.header.body);
        let mut terms: Vec<_> =
            marker.into_iter().chain(self.fields().iter().copied()).chain([Term::Items]).collect();
        order::sort_by_key(&mut terms, |&term| lines.ends_in_cost && term == Term::Cost);
        if lines.labels_costs && terms.last() == Some(&Term::Cost) {
            terms.insert(terms.len() - 1, Term::Skip);
        }
        let part = |line| self.header.part(lines, line, &self.counts);
        let record =
            Part { record: Some(if transpose { Record::Row } else { Record::Column }), terms };
        let mut parts: Vec<_> = (0..body.start)
            .map(part)
            .chain([record])
            .chain((body.end..lines.len()).map(part))
            .collect();
        for part in parts.iter_mut().filter(|_| transpose) {
            if part.terms.contains(&Term::Costs) {
                *part = Part::once([Term::Line]);
            }
            part.terms.iter_mut().for_each(|term| {
                *term = match *term {
                    Term::Rows => Term::Columns,
                    Term::Columns => Term::Rows,
                    Term::Cost => Term::Skip,
                    other => other,
                }
            });
        }
        Layout { parts }
    }

    pub fn label(&self) -> String {
        let fields: String = self.fields().iter().map(|field| format!("a {field}, ")).collect();
        let (top, then) = (
            if self.has_header { "a" } else { "no" },
            if fields.is_empty() { "only" } else { "then" },
        );
        format!("{top} header; each line has {fields}{then} elements")
    }

    pub fn options(&self, options: &ReadOptions) -> ReadOptions {
        let (line_start, header) = (Some(STARTS[self.start].0), Some(self.has_header));
        ReadOptions { format: Some(Format::Lines), line_start, header, ..*options }
    }

    pub fn read(
        &self,
        lines: &Lines,
        options: &ReadOptions,
        progress: &mut Progress,
    ) -> Result<Reading, Fault> {
        let (header, layout) = (&self.header, self.layout(lines, options.transpose));
        let has_costs = header.costs.is_some() || self.fields().contains(&Term::Cost);
        let is_square = self.universe() == Some(header.body.len() as u64);
        let settles_sides = header.universe.is_some()
            || self.counts.len() == 2 && !self.counts_rows() && !is_square;
        if let Some(size) =
            self.size(Term::Columns).filter(|size| size.value < header.body.len() as u64)
        {
            let message = format!(
                "found the size {}, but {} follow",
                size.value,
                counted(header.body.len(), "set")
            );
            return Err(Fault::at(lines.number(size.line), message));
        }
        self.refuse_flags(lines)?;
        let attempt = Attempt {
            is_reversible: !has_costs && !settles_sides,
            ..Attempt::new(&layout, Format::Lines, options)
        };
        let mut reading = ways::read(attempt, std::slice::from_ref(&lines.start), None, progress)?;
        let is_title = |&line: &usize| header.part(lines, line, &self.counts).terms == [Term::Line];
        if let Some(line) = header.odd_title.filter(is_title) {
            let text = quoted(&lines.texts(line).take(10).collect::<Vec<_>>().join(" "));
            reading.warn(Warning::Title { line: lines.number(line), text });
        }
        if let Some(line) = (header.body.end..lines.len()).find(is_title) {
            reading.warn(Warning::LineAsNote(lines.number(line)));
        }
        if has_costs && options.transpose {
            reading.warn(Warning::CostsOfRows);
        }
        Ok(reading)
    }

    /// Whether both sides are counted, and costs or labels show that the lines are the sets. Bare lists
    /// under two counts may as well be the things to cover, as in a hitting set.
    pub fn has_telling_counts(&self, instance: &Instance) -> bool {
        let sizes = &self.header.sizes;
        let are_labelled = sizes.iter().all(|size| size.label.is_some());
        matches!(sizes[..], [first, second] if first.value != second.value)
            && !self.counts_rows()
            && (are_labelled || has_plain_costs(instance))
    }

    /// Whether labels say what the lines are, and what they start with.
    pub fn is_labelled(&self, lines: &Lines) -> bool {
        let Header { sizes, universe, names_costs, body, .. } = &self.header;
        let has_sides = sizes.len() == 2
            && sizes.iter().all(|size| size.label.is_some())
            && sizes[0].value != sizes[1].value;
        let has_top = body.start > 0
            && header::is_line_of_labels(lines, body.start - 1)
            && lines.texts(body.start - 1).next().is_some_and(labels::is_for_sets);
        match self.fields() {
            [Term::Name] if !names_costs => {
                has_top
                    || (has_sides || universe.is_some_and(|at| at.1 > 0))
                        && lines.heads[body.start] > 0
            }
            [Term::Name, Term::Cost] => *names_costs,
            _ => false,
        }
    }

    /// A line such as `required: S2` must not pass for a set.
    fn refuse_flags(&self, lines: &Lines) -> Result<(), Fault> {
        let body = self.header.body.clone();
        let names_sets = |&line: &usize| {
            let is_name = |id| body.clone().any(|other| lines.words.get(other).first() == Some(id));
            self.fields().contains(&Term::Name)
                && lines.texts(line).next().and_then(labels::flag).is_some()
                && lines.words.get(line).get(1).is_some_and(is_name)
        };
        let message =
            "lines cannot say which sets are required or forbidden; a table or braces can";
        let line = [body.start, body.end - 1].into_iter().find(names_sets);
        line.map_or(Ok(()), |line| Err(Fault::at(lines.number(line), message)))
    }
}
