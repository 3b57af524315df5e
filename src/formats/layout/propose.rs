//! Proposes layouts for a file that has a set on each line, after any name, cost and size.

use super::header::{self, Header};
use super::lines::Lines;
use super::notation::{Layout, Part, Record, Term};
use super::start::{Rules, STARTS, Support};
use super::survey::Survey;
use super::words::Words;
use super::{Attempt, Counted};
use crate::formats::doubt::Doubt;
use crate::formats::elements::Word;
use crate::formats::error::quoted;
use crate::formats::evidence::{Evidence, Fit};
use crate::formats::progress::Progress;
use crate::formats::summary::counted;
use crate::formats::warning::Warning;
use crate::formats::{Choice, Format, LineStart, ReadError, ReadOptions, Reading, labels, text};
use crate::problem::limits::MAX_COLUMNS;

/// A header, what its sizes count, and what the lines under it start with.
#[derive(Clone, Default)]
struct Proposal {
    header: Header,
    /// The option that selects it.
    has_header: bool,
    /// What each size counts, where the lines are the columns.
    counts: Vec<Term>,
    /// Its index in [`STARTS`].
    start: usize,
}

impl Proposal {
    /// Nothing if the sizes disagree with the lines.
    fn sized(lines: &Lines, header: &Header, survey: &Survey) -> Option<Self> {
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
        let proposal = Self { header: header.clone(), has_header: true, counts, start: 0 };
        // A number that large, without a label, is an element's code.
        (header.is_labelled || proposal.universe() <= Some(MAX_COLUMNS)).then_some(proposal)
    }

    fn size(&self, count: Term) -> Option<&header::Size> {
        self.header.sizes.iter().zip(&self.counts).find(|at| *at.1 == count).map(|at| at.0)
    }

    fn universe(&self) -> Option<u64> {
        self.size(Term::Rows).map(|size| size.value)
    }

    /// Whether the lines are counted by the size that usually counts the rows.
    fn counts_rows(&self) -> bool {
        let is_square = self.universe() == Some(self.header.body.len() as u64);
        match self.header.sizes[..] {
            [_, second] if self.counts.len() == 2 && !is_square => {
                (self.counts[0] == Term::Columns) != (second.label == Some(Term::Rows))
            }
            _ => false,
        }
    }

    fn rules<'a>(&self, survey: &'a Survey) -> Rules<'a> {
        let is_counted = self.size(Term::Columns).is_some();
        Rules {
            survey,
            universe: self.universe(),
            is_counted,
            names_costs: self.header.names_costs,
        }
    }

    fn fields(&self) -> &'static [Term] {
        STARTS[self.start].1
    }

    fn layout(&self, lines: &Lines, transpose: bool) -> Layout {
        let (marker, body) = (lines.has_marker.then_some(Term::Skip), &self.header.body);
        let mut terms: Vec<_> =
            marker.into_iter().chain(self.fields().iter().copied()).chain([Term::Items]).collect();
        terms.sort_by_key(|&term| lines.ends_in_cost && term == Term::Cost);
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

    fn label(&self) -> String {
        let fields: String = self.fields().iter().map(|field| format!("a {field}, ")).collect();
        let (top, then) = (
            if self.has_header { "a" } else { "no" },
            if fields.is_empty() { "only" } else { "then" },
        );
        format!("{top} header; each line has {fields}{then} elements")
    }

    fn options(&self, options: &ReadOptions) -> ReadOptions {
        let (line_start, header) = (Some(STARTS[self.start].0), Some(self.has_header));
        ReadOptions { format: Some(Format::Lines), line_start, header, ..*options }
    }

    fn read(
        &self,
        lines: &Lines,
        options: &ReadOptions,
        progress: &mut Progress,
    ) -> Result<Reading, ReadError> {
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
            return Err(ReadError::at(lines.number(size.line), message));
        }
        self.refuse_flags(lines)?;
        let attempt = Attempt {
            is_reversible: !has_costs && !settles_sides,
            ..Attempt::new(&layout, Format::Lines, options)
        };
        let mut reading = attempt.read(std::slice::from_ref(&lines.start), None, progress)?;
        let is_title = |&line: &usize| header.part(lines, line, &self.counts).terms == [Term::Line];
        if let Some(line) = header.odd_title.filter(is_title) {
            let text = quoted(&lines.texts(line).take(10).collect::<Vec<_>>().join(" "));
            reading.warn(Doubt::Title { line: lines.number(line), text });
        }
        if let Some(line) = (header.body.end..lines.len()).find(is_title) {
            reading.warn(Doubt::Note(lines.number(line)));
        }
        if has_costs && options.transpose {
            reading.warn(Warning::CostsOfRows);
        }
        Ok(reading)
    }

    /// Whether labels say what the lines are, and what they start with.
    fn is_labelled(&self, lines: &Lines) -> bool {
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
    fn refuse_flags(&self, lines: &Lines) -> Result<(), ReadError> {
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
        line.map_or(Ok(()), |line| Err(ReadError::at(lines.number(line), message)))
    }
}

/// `rivals` are the named layouts that fit the same text.
pub(in crate::formats) fn fits(
    text: &str,
    rivals: &[Fit],
    options: &ReadOptions,
    progress: &mut Progress,
) -> Vec<Fit> {
    let lines = match Lines::new(&Words::new(text), progress) {
        Ok(lines) if lines.len() > 1 && !text::is_source_code(text) => lines,
        Ok(_) => return Vec::new(),
        Err(error) => {
            return vec![Fit::tried(Evidence::TwoNumbersFirst, Format::Lines, options, Err(error))];
        }
    };
    let reads_as = |format| rivals.iter().any(|fit| fit.format == format && !fit.is_faulty());
    let is_rail = Counted::find(text).is_some_and(|all| all.shape(Format::Rail).is_usual);
    let has_costs = reads_as(Format::Sets) || reads_as(Format::Rail) && is_rail;
    let mut fits = Vec::new();
    for (proposal, mut evidence) in proposals(&lines, options) {
        let (header, start) = (&proposal.header, STARTS[proposal.start].0);
        let is_bare = proposal.counts.len() == 2 && !header.is_labelled && !proposal.counts_rows();
        let all_have = |words| header.body.clone().all(|at| lines.words.get(at).len() == words);
        let yields = match start {
            LineStart::Cost | LineStart::CostSize if is_bare && has_costs => continue,
            // With one element in each set, sizes and costs of 1 are the same.
            LineStart::Size if is_bare && has_costs && all_have(2) => continue,
            LineStart::Nothing if reads_as(Format::Steiner) => all_have(3),
            _ => is_bare && is_rail && !proposal.fields().contains(&Term::Size),
        };
        // OR-Library's rows start with their sizes, and are usually fewer than its columns.
        let is_wide = proposal.universe() > Some(header.body.len() as u64);
        let are_rows = proposal.counts_rows()
            && !proposal.fields().contains(&Term::Cost)
            && (start == LineStart::Size && is_wide
                || header.sizes.iter().any(|size| size.label == Some(Term::Rows)));
        let own =
            ReadOptions { transpose: options.transpose || are_rows, ..proposal.options(options) };
        let mut outcome = proposal.read(&lines, &own, progress);
        match &mut outcome {
            Ok(reading) => {
                reading.guessed |= !proposal.is_labelled(&lines) && options.line_start.is_none()
            }
            // Sizes that leave rows uncovered are not quite kept.
            Err(ReadError::Uncovered { .. })
                if proposal.has_header && evidence == Evidence::Pattern =>
            {
                evidence = Evidence::SizesNearlyKept
            }
            Err(_) => {}
        }
        let is_blame = matches!(evidence, Evidence::SizesMostlyKept | Evidence::CountsMostlyKept);
        if is_blame {
            let Err(fault) = outcome else { continue };
            outcome = Err(fault.noting("read as lines"));
        }
        let evidence = match evidence {
            _ if yields || header.is_tabular => Evidence::Possible,
            Evidence::CountsMostlyKept => Evidence::SizesKept,
            other => other,
        };
        fits.push(Fit {
            label: Some(proposal.label()),
            ..Fit::tried(evidence, Format::Lines, &own, outcome)
        });
    }
    fits
}

pub(in crate::formats) fn read(
    text: &str,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Result<Reading, ReadError> {
    let lines = Lines::new(&Words::new(text), progress)?;
    let (best, others) = ranked(&lines, options)
        .ok_or_else(|| text::expected_at_start(text, "a set on each line"))?;
    let mut reading = best.read(&lines, options, progress)?;
    reading.guessed |=
        !best.is_labelled(&lines) && (options.line_start.is_none() || !others.is_empty());
    let choice =
        |other: &Proposal| Choice::new(format!("with {}", other.label()), other.options(options));
    reading.alternatives.extend(others.iter().map(choice));
    Ok(reading)
}

/// The likeliest layout, whether or not it fits.
pub(in crate::formats) fn likeliest(text: &str, progress: &mut Progress) -> Option<Layout> {
    let lines = Lines::new(&Words::new(text), progress).ok()?;
    Some(ranked(&lines, &ReadOptions::default())?.0.layout(&lines, false))
}

/// The likeliest proposal, with whatever flaws it has, and the others that fit.
fn ranked(lines: &Lines, options: &ReadOptions) -> Option<(Proposal, Vec<Proposal>)> {
    let mut all = proposals(Some(lines).filter(|lines| lines.len() > 0)?, options);
    all.sort_by_key(|(_, evidence)| evidence.strength());
    let best = all.pop().map(|(best, _)| best).unwrap_or_else(|| {
        let mut header = Header::certain(lines);
        if options.header == Some(true) && header.body.len() > 1 {
            let bare = header.with_bare_sizes(lines).into_iter().next();
            header = bare
                .unwrap_or(Header { body: header.body.start.max(1)..header.body.end, ..header });
        }
        let survey = Survey::of(lines, header.body.clone());
        let proposal = Proposal::sized(lines, &header, &survey)
            .unwrap_or(Proposal { header, ..Proposal::default() });
        let usual =
            if survey.fields[0].before_colon > 0 { LineStart::Name } else { LineStart::Nothing };
        let start =
            STARTS.iter().position(|at| at.0 == options.line_start.unwrap_or(usual)).unwrap_or(0);
        Proposal { start, ..proposal }
    });
    all.retain(|(_, evidence)| {
        !matches!(evidence, Evidence::SizesMostlyKept | Evidence::CountsMostlyKept)
    });
    Some((best, all.into_iter().rev().map(|(other, _)| other).collect()))
}

/// The proposals that agree with the options. One that most lines keep to is there to show a fault.
fn proposals(lines: &Lines, options: &ReadOptions) -> Vec<(Proposal, Evidence)> {
    let certain = Header::certain(lines);
    let mut headers = certain.with_bare_sizes(lines);
    headers.extend((!certain.sizes.is_empty()).then(|| certain.clone()));
    let is_counted =
        |header: &Header| header.sizes.iter().any(|at| at.value == header.body.len() as u64);
    let with_universes: Vec<_> =
        headers.iter().filter_map(|at| at.with_universe(lines)).filter(is_counted).collect();
    let (mut all, mut has_sizes, mut are_right) =
        (Vec::new(), opens_with_other_sizes(lines, &certain), false);
    for (index, header) in headers.iter().chain(&with_universes).enumerate() {
        let survey = Survey::of(lines, header.body.clone());
        let is_believable = are_believable(header, &survey);
        has_sizes |= is_believable;
        let Some(sized) = Proposal::sized(lines, header, &survey) else {
            all.extend(miscounted(header, &survey).filter(|_| index == 0 && has_sizes));
            continue;
        };
        all = under_sizes(lines, &sized, &survey, is_believable);
        if all
            .iter()
            .any(|at| !matches!(at.1, Evidence::SizesMostlyKept | Evidence::CountsMostlyKept))
        {
            are_right = sized
                .universe()
                .is_none_or(|size| survey.rests.iter().any(|rest| rest.distinct as u64 == size));
            break;
        }
    }
    has_sizes |= !all.is_empty();
    if !certain.is_labelled {
        let bare = without_sizes(lines, &certain, headers.is_empty() && !has_sizes).into_iter();
        // Under sizes, the likeliest readings without them are offered, but never taken.
        let is_offered = |(proposal, evidence): &(Proposal, Evidence)| {
            !has_sizes
                || *evidence != Evidence::Possible
                    && !proposal.has_header
                    && (!are_right || may_open_with_a_set(lines, proposal))
        };
        all.extend(
            bare.filter(is_offered)
                .map(|(at, evidence)| (at, if has_sizes { Evidence::Possible } else { evidence })),
        );
    }
    all.retain(|(at, _)| {
        options.header.is_none_or(|wanted| wanted == at.has_header)
            && options.line_start.is_none_or(|wanted| wanted == STARTS[at.start].0)
    });
    all
}

fn under_sizes(
    lines: &Lines,
    sized: &Proposal,
    survey: &Survey,
    is_believable: bool,
) -> Vec<(Proposal, Evidence)> {
    let (rules, header, [elements, later, ..]) =
        (sized.rules(survey), &sized.header, &survey.rests);
    let judged = |(start, support): (usize, Support)| {
        // In a few short lines, the first numbers may be costs and look like anything else by chance.
        let is_long = match STARTS[start].1 {
            [] => {
                elements.ascends
                    || later.count >= elements.distinct * if later.ascends { 5 } else { 2 }
            }
            [Term::Name, ..] if survey.fields[0].wholes > 0 && !survey.fields[0].counts_up => false,
            _ => survey.lines > 3,
        };
        let has_two = sized.counts.len() == 2;
        let evidence = match support {
            Support::Possible => Evidence::Possible,
            Support::Favoured if header.is_labelled || has_two && is_long => Evidence::Pattern,
            // From 0, `sets` fits without a flaw; but its writers sort, and write no empty sets.
            _ if start == 0
                && has_two
                && elements.least == 0
                && (!later.ascends || later.empty_lines > 0) =>
            {
                Evidence::SizesKept
            }
            _ => Evidence::SizesNearlyKept,
        };
        (Proposal { start, ..sized.clone() }, evidence)
    };
    let is_sound = |&(start, _): &(usize, Support)| {
        let is_unsized = header.universe.is_none() || !STARTS[start].1.contains(&Term::Size);
        !are_marks(survey, start) && is_unsized && elements.longest > 1
    };
    let mut all: Vec<_> = rules.starts().into_iter().filter(is_sound).map(judged).collect();
    // OR-Library's line of costs is the one line that states no size.
    let has_costs = header
        .sizes
        .last()
        .is_some_and(|size| size.value == lines.words.get(header.body.start).len() as u64);
    all.extend(with_a_wrong_size(sized, survey).filter(|_| !has_costs));
    if all.iter().all(|at| at.1 == Evidence::Possible) && is_believable && !are_marks(survey, 0) {
        all.push((
            Proposal { start: rules.likeliest(), ..sized.clone() },
            Evidence::SizesMostlyKept,
        ));
    }
    all
}

/// `is_bare` says that nothing at the top looks like a size.
fn without_sizes(lines: &Lines, certain: &Header, is_bare: bool) -> Vec<(Proposal, Evidence)> {
    let first = certain.body.start;
    // Among words, a first line that shares none with the others may be a title.
    let may_be_title = certain.body.len() > 3
        && lines.heads[first] == 0
        && lines.kinds(first).all(|kind| kind == Word::Name)
        && header::shares_no_word(lines, first);
    let titled =
        || may_be_title.then(|| Header { body: first + 1..certain.body.end, ..certain.clone() });
    let mut all: Vec<(_, _)> = Vec::new();
    for header in
        [Some(certain.clone()), certain.with_universe(lines).or_else(titled)].into_iter().flatten()
    {
        let (survey, has_header) =
            (Survey::of(lines, header.body.clone()), header.body.start > first);
        let (has_colons, is_titled) = (
            survey.fields[0].before_colon == survey.lines,
            has_header && header.universe == certain.universe,
        );
        let has_labels = header.names_costs && survey.rests[0].marks * 4 < survey.rests[0].count;
        let is_list = all.iter().any(|at| at.1 != Evidence::Possible);
        let plain = Proposal { header, has_header, ..Proposal::default() };
        for (start, support) in plain.rules(&survey).starts() {
            let (fields, rest) = (STARTS[start].1, &survey.rests[STARTS[start].1.len()]);
            // The words of prose, or of a list of anything, seldom come again.
            let are_shared = rest.is_gapless() || 4 * rest.count >= 5 * rest.distinct;
            let is_like_sets = has_colons && (are_shared || rest.names == 0)
                || plain.header.universe.is_some()
                || plain.header.names_costs
                || are_shared && (rest.longest > 1 || fields.len() > 1);
            let evidence = match support {
                Support::Favoured | Support::Even if is_titled && is_list => Evidence::Shape,
                _ if is_titled
                    || survey.lines < 2
                    || are_marks(&survey, start)
                    || !is_like_sets =>
                {
                    continue;
                }
                Support::Possible => Evidence::Possible,
                _ if has_colons || has_labels => Evidence::Pattern,
                Support::Favoured
                    if fields.contains(&Term::Size) && survey.lines > 3 && is_bare =>
                {
                    Evidence::Pattern
                }
                _ => Evidence::Shape,
            };
            all.push((Proposal { start, ..plain.clone() }, evidence));
        }
        all.extend(with_a_wrong_size(&plain, &survey).filter(|_| is_bare));
    }
    all
}

/// Whether the numbers that seem to be sizes could be the first set: they are among the elements, or
/// there are so few sets that they need not.
fn may_open_with_a_set(lines: &Lines, proposal: &Proposal) -> bool {
    let (top, later) = (lines.words.get(proposal.header.body.start), || {
        lines.words.iter().skip(proposal.header.body.start + 1).flatten()
    });
    let value = |id: &u32| lines.vocabulary.word(*id).whole();
    let is_in_range =
        |id| later().any(|other| other == id || top.len() == 1 && value(id) <= value(other));
    proposal.header.body.len() <= 6 || proposal.start == 0 && top.iter().take(2).all(is_in_range)
}

/// Lines of zeros and ones are a table.
fn are_marks(survey: &Survey, start: usize) -> bool {
    let rest = &survey.rests[STARTS[start].1.len()];
    rest.marks == rest.count && rest.distinct <= 2
        || 4 * rest.marks >= 3 * rest.count && rest.lines_with_repeats > 0
}

/// Whether the numbers above the lines must be sizes, even if the lines are too few or too many.
fn are_believable(header: &Header, survey: &Survey) -> bool {
    let (rest, lines) = (&survey.rests[1], header.body.len() as u64);
    let bounds = |size: u64| rest.count > 0 && rest.most <= size && 2 * rest.most >= size;
    header.is_labelled
        || match header.sizes[..] {
            _ if header.odd_title.is_some() && rest.oddities > 0 => false,
            [first, second] => {
                bounds(first.value)
                    || bounds(second.value) && lines <= first.value.saturating_add(2)
            }
            _ => false,
        }
}

/// Whether the first two or three numbers are the sizes of a layout that is not known: one is nearly
/// the number of lines, or a half or third of it, and another is the largest in nearly every line.
fn opens_with_other_sizes(lines: &Lines, header: &Header) -> bool {
    let first = header.body.start;
    let has_two_lines =
        header.body.len() > 2 && (first..first + 2).all(|at| lines.words.get(at).len() == 1);
    let body = first + 1 + usize::from(has_two_lines)..header.body.end;
    let numbers = (first..body.start).flat_map(|line| lines.kinds(line)).take(4).map(Word::whole);
    let count = body.len() as u64;
    let largest = |line| lines.kinds(line).skip(1).filter_map(Word::whole).max().unwrap_or(0);
    let are_sizes = |sets: u64, size: u64| {
        (3..=count).contains(&sets)
            && (count - sets <= 2 || [2 * sets, 3 * sets].contains(&count))
            && body.clone().filter(|&line| largest(line) > size).count() <= 1
            && body.clone().any(|line| (size.saturating_sub(1)..=size).contains(&largest(line)))
    };
    // A set of three is common, so there the order must be the usual one, and the count exact.
    match numbers.collect::<Option<Vec<_>>>().as_deref() {
        Some(&[first, second]) => are_sizes(first, second) || are_sizes(second, first),
        Some(&[size, sets, _]) => sets == count && are_sizes(sets, size),
        _ => false,
    }
}

/// For a file whose lines are sets, but not as many as its header says.
fn miscounted(header: &Header, survey: &Survey) -> Option<(Proposal, Evidence)> {
    let (place, size) = match header.sizes[..] {
        [first, second]
            if survey.rests[1].most > first.value || second.label == Some(Term::Rows) =>
        {
            (0, first)
        }
        _ => (header.sizes.len().checked_sub(1)?, *header.sizes.last()?),
    };
    let plain = Proposal { header: header.clone(), has_header: true, ..Proposal::default() };
    let (start, _) =
        plain.rules(survey).starts().into_iter().find(|at| !are_marks(survey, at.0))?;
    let counts =
        (0..=place).map(|at| if at == place { Term::Columns } else { Term::Skip }).collect();
    let is_wrong =
        survey.rests[0].longest > 1 && (header.is_labelled || size.value > survey.lines as u64);
    is_wrong.then_some((Proposal { start, counts, ..plain }, Evidence::SizesMostlyKept))
}

/// For a file in which nearly every line starts with its size.
fn with_a_wrong_size(proposal: &Proposal, survey: &Survey) -> Option<(Proposal, Evidence)> {
    let wrong = survey.lines - survey.fields[0].counts_rest[0];
    let has_sizes = survey.lines >= 6
        && (1..=1 + survey.lines / 20).contains(&wrong)
        && survey.fields[0].distinct > 2;
    let start = STARTS.iter().position(|at| at.0 == LineStart::Size).filter(|_| has_sizes)?;
    Some((Proposal { start, ..proposal.clone() }, Evidence::CountsMostlyKept))
}
