//! The ways to read the lines, each with its evidence.

use super::header::{self, Header};
use super::layout::{Layout, build};
use super::split::Lines;
use super::start::{Role, STARTS, Support};
use super::survey::Survey;
use crate::formats::elements::Word;
use crate::formats::evidence::Evidence;
use crate::formats::summary::counted;
use crate::formats::{ReadError, ReadOptions};
use crate::problem::limits::grouped;

/// One way to read the lines.
pub(super) struct Candidate {
    pub layout: Layout,
    /// Its index in [`STARTS`].
    pub start: usize,
    pub evidence: Evidence,
    /// What is wrong with the file under this reading.
    pub fault: Option<ReadError>,
}

/// How much the numbers that a file opens with look like its sizes.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
enum Sizes {
    Absent,
    Unlikely,
    Believable,
    Right,
}

/// The readings that agree with the options.
pub(super) fn candidates(lines: &Lines, options: &ReadOptions) -> Vec<Candidate> {
    let certain = Header::certain(lines);
    let mut headers = certain.with_bare_sizes(lines);
    if !certain.sizes.is_empty() {
        headers.push(certain.clone());
    }
    let with_universes = headers.iter().filter_map(|header| header.with_universe(lines));
    let with_universes: Vec<_> = with_universes
        .filter(|header| header.sizes.iter().any(|at| at.value == header.body.len() as u64))
        .collect();
    let mut all = Vec::new();
    let mut is_universe_used = false;
    let mut has_believable_sizes = opens_with_other_sizes(lines, &certain);
    for header in headers.iter().chain(&with_universes) {
        let survey = Survey::of(lines, header.body.clone());
        if let Some(layout) = Layout::sized(lines, header, &survey) {
            all = under_sizes(lines, &layout, &survey);
            is_universe_used = layout
                .universe
                .is_none_or(|size| survey.rests.iter().any(|rest| rest.distinct as u64 == size));
        }
        has_believable_sizes |= are_believable(header, &survey);
        if all.iter().any(|at| at.fault.is_none()) {
            break;
        }
    }
    if let Some(header) = headers.first().filter(|_| all.is_empty() && has_believable_sizes) {
        all.extend(miscounted(lines, header));
    }
    if !certain.is_labelled {
        let sizes = match () {
            () if is_universe_used && all.iter().any(|at| at.fault.is_none()) => Sizes::Right,
            () if has_believable_sizes || !all.is_empty() => Sizes::Believable,
            () if headers.is_empty() => Sizes::Absent,
            () => Sizes::Unlikely,
        };
        all.extend(without_sizes(lines, &certain, sizes));
    }
    all.retain(|at| {
        options.header.is_none_or(|wanted| wanted == at.layout.has_header)
            && options.line_start.is_none_or(|wanted| wanted == STARTS[at.start].0)
    });
    all
}

fn under_sizes(lines: &Lines, layout: &Layout, survey: &Survey) -> Vec<Candidate> {
    let rules = layout.rules(survey);
    let candidate = |(start, support): (usize, Support)| {
        // In a few short lines, the first numbers may be costs and look like anything else by chance.
        let [elements, later, ..] = &survey.rests;
        let is_long = match STARTS[start].1 {
            [] => {
                elements.ascends
                    || later.count >= elements.distinct * if later.ascends { 5 } else { 2 }
            }
            [Role::Name, ..] if survey.fields[0].wholes > 0 && !survey.fields[0].counts_up => false,
            _ => survey.lines > 3,
        };
        let is_sure = layout.header.is_labelled || layout.has_two_sizes() && is_long;
        let evidence = match support {
            Support::Possible => Evidence::Possible,
            Support::Favoured if is_sure => Evidence::Pattern,
            // From 0, `sets` fits without a flaw; but its writers sort, and write no empty sets.
            _ if STARTS[start].1.is_empty()
                && layout.has_two_sizes()
                && elements.least == 0
                && (!later.ascends || later.empty_lines > 0) =>
            {
                Evidence::SizesKept
            }
            _ => Evidence::SizesNearlyKept,
        };
        Candidate { layout: layout.clone(), start, evidence, fault: None }
    };
    let is_unsized =
        |start: usize| layout.header.universe.is_none() || !STARTS[start].1.contains(&Role::Size);
    let starts = rules.starts().into_iter().filter(|&(start, _)| {
        !are_marks(survey, start) && is_unsized(start) && survey.rests[0].longest > 1
    });
    let mut all: Vec<_> = starts.map(candidate).collect();
    // OR-Library's line of costs is the one line that states no size.
    let first_line = lines.words.get(layout.header.body.start).len() as u64;
    if layout.header.sizes.last().is_none_or(|size| size.value != first_line) {
        all.extend(with_a_wrong_size(lines, layout, survey));
    }
    if all.iter().all(|at| at.evidence == Evidence::Possible)
        && are_believable(&layout.header, survey)
        && !are_marks(survey, 0)
    {
        // Reading it in spite of the fault shows where that is.
        let roles = STARTS.iter().map(|start| start.1).find(|roles| {
            roles.len() == rules.fields_for_certain() && suits_first_word(roles, survey)
        });
        let fault = build(lines, layout, roles.unwrap_or_default(), &ReadOptions::default()).err();
        all.extend(fault.map(|fault| faulty(layout, Evidence::SizesMostlyKept, fault)));
    }
    all
}

fn suits_first_word(roles: &[Role], survey: &Survey) -> bool {
    let first = &survey.fields[0];
    roles.first().is_none_or(|&role| {
        (role == Role::Name) == (first.counts_up || 2 * first.names > survey.lines)
    })
}

fn without_sizes(lines: &Lines, certain: &Header, sizes: Sizes) -> Vec<Candidate> {
    let (is_rivalled, has_no_sizes) = (sizes >= Sizes::Believable, sizes == Sizes::Absent);
    let mut layouts = vec![Layout::plain(certain.clone(), false)];
    layouts.extend(
        certain
            .with_universe(lines)
            .filter(|_| !is_rivalled)
            .map(|header| Layout::plain(header, true)),
    );
    let mut all = Vec::new();
    for layout in &layouts {
        let survey = Survey::of(lines, layout.header.body.clone());
        let has_colons = survey.fields[0].before_colon == survey.lines;
        for (start, support) in layout.rules(&survey).starts() {
            let (roles, rest) = (STARTS[start].1, &survey.rests[STARTS[start].1.len()]);
            // The words of prose, or of a list of anything, seldom come again.
            let are_shared = rest.is_gapless() || 4 * rest.count >= 5 * rest.distinct;
            let has_header_words = layout.header.universe.is_some() || layout.header.names_costs;
            let is_like_sets = has_colons && (are_shared || rest.names == 0)
                || has_header_words
                || are_shared && (rest.longest > 1 || roles.len() > 1);
            let evidence = match support {
                _ if survey.lines < 2 || are_marks(&survey, start) || !is_like_sets => continue,
                _ if is_rivalled
                    && (support == Support::Possible
                        || sizes == Sizes::Right
                            && !may_open_with_a_set(lines, certain, roles)) =>
                {
                    continue;
                }
                _ if is_rivalled => Evidence::Possible,
                Support::Possible => Evidence::Possible,
                _ if has_colons
                    || layout.header.names_costs
                        && survey.rests[0].marks * 4 < survey.rests[0].count =>
                {
                    Evidence::Pattern
                }
                Support::Favoured
                    if roles.contains(&Role::Size) && survey.lines > 3 && has_no_sizes =>
                {
                    Evidence::Pattern
                }
                _ => Evidence::Shape,
            };
            all.push(Candidate { layout: layout.clone(), start, evidence, fault: None });
        }
        if has_no_sizes {
            all.extend(with_a_wrong_size(lines, layout, &survey));
        }
    }
    // Among words, a first line that shares none with the others may be a title.
    let first = certain.body.start;
    let may_be_title = layouts.len() == 1
        && certain.body.len() > 3
        && lines.before_colon[first] == 0
        && lines.kinds(first).all(|kind| kind == Word::Name)
        && header::shares_no_word(lines, first);
    if may_be_title && !is_rivalled {
        let layout =
            Layout::plain(Header { body: first + 1..certain.body.end, ..certain.clone() }, true);
        let survey = Survey::of(lines, layout.header.body.clone());
        let starts =
            layout.rules(&survey).starts().into_iter().filter(|at| at.1 != Support::Possible);
        let is_list = all.iter().any(|other: &Candidate| other.evidence != Evidence::Possible);
        let titled = |(start, _)| Candidate {
            layout: layout.clone(),
            start,
            evidence: Evidence::Shape,
            fault: None,
        };
        all.extend(starts.filter(|_| is_list).map(titled));
    }
    all
}

/// Whether the numbers that seem to be sizes could be the first set: they are among the elements, or
/// there are so few sets that they need not.
fn may_open_with_a_set(lines: &Lines, header: &Header, roles: &[Role]) -> bool {
    let first = header.body.start;
    let value = |id: &u32| lines.vocabulary.word(*id).whole();
    let largest = lines.words.iter().skip(first + 1).flatten().filter_map(value).max();
    let is_lone = lines.words.get(first).len() == 1;
    let is_in_range = |id: &u32| match is_lone {
        true => value(id) <= largest,
        false => lines.words.iter().skip(first + 1).any(|words| words.contains(id)),
    };
    header.body.len() <= 6
        || lines.words.get(first).iter().skip(roles.len()).take(2).all(is_in_range)
            && roles.is_empty()
}

/// Lines of zeros and ones are a table.
fn are_marks(survey: &Survey, start: usize) -> bool {
    let rest = &survey.rests[STARTS[start].1.len()];
    rest.marks == rest.count && rest.distinct <= 2
        || 4 * rest.marks >= 3 * rest.count && rest.lines_with_repeats > 0
}

/// Whether the numbers above the lines must be sizes, even if the lines are too few or too many.
fn are_believable(header: &Header, survey: &Survey) -> bool {
    let rest = &survey.rests[1];
    let bounds = |size: u64| rest.count > 0 && rest.most <= size && 2 * rest.most >= size;
    let lines = header.body.len() as u64;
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
    let Some(numbers) = numbers.collect::<Option<Vec<_>>>().filter(|all| all.len() <= 3) else {
        return false;
    };
    let count = body.len() as u64;
    let counts_lines = |size: u64| {
        size >= 3
            && size <= count
            && (count - size <= 2 || [2, 3].map(|each| each * size).contains(&count))
    };
    let largest = |line| lines.kinds(line).skip(1).filter_map(Word::whole).max().unwrap_or(0);
    let bounds_elements = |size: u64| {
        body.clone().filter(|&line| largest(line) > size).count() <= 1
            && body.clone().any(|line| (size.saturating_sub(1)..=size).contains(&largest(line)))
    };
    let are_sizes =
        |(a, b): (usize, usize)| a != b && counts_lines(numbers[a]) && bounds_elements(numbers[b]);
    // A set of three is common, so there the order must be the usual one, and the count exact.
    match numbers[..] {
        [_, _] => are_sizes((0, 1)) || are_sizes((1, 0)),
        [_, sets, _] => sets == count && are_sizes((1, 0)),
        _ => false,
    }
}

/// The fault of a file whose lines are sets, but not as many as its header says.
fn miscounted(lines: &Lines, header: &Header) -> Option<Candidate> {
    let (survey, found) = (Survey::of(lines, header.body.clone()), header.body.len());
    let layout = Layout::plain(header.clone(), true);
    let largest = survey.rests[1].most;
    let stated = match header.sizes[..] {
        [first, second] if largest > first.value || second.counts_rows => first,
        [.., last] => last,
        [] => return None,
    };
    let are_sets =
        layout.rules(&survey).starts().iter().any(|&(start, _)| !are_marks(&survey, start));
    let fault = match stated.value {
        _ if !are_sets || survey.rests[0].longest < 2 => return None,
        all if all > found as u64 && !stated.counts_rows => {
            let message =
                format!("the file ends after {} of {} sets", grouped(found as u64), grouped(all));
            ReadError::at(lines.number(header.body.end - 1), message)
        }
        all if header.is_labelled => ReadError::at(
            stated.line,
            format!("found the size {all}, but {} follow", counted(found, "set")),
        ),
        _ => return None,
    };
    Some(faulty(&layout, Evidence::SizesMostlyKept, fault))
}

/// The fault of a file in which nearly every line starts with its size.
fn with_a_wrong_size(lines: &Lines, layout: &Layout, survey: &Survey) -> Option<Candidate> {
    let wrong = survey.lines - survey.fields[0].counts_rest[0];
    let has_sizes = survey.lines >= 6
        && (1..=1 + survey.lines / 20).contains(&wrong)
        && survey.fields[0].distinct > 2;
    let fault =
        has_sizes.then(|| build(lines, layout, &[Role::Size], &ReadOptions::default()).err())??;
    Some(faulty(layout, Evidence::SizesKept, fault))
}

fn faulty(layout: &Layout, evidence: Evidence, fault: ReadError) -> Candidate {
    Candidate {
        layout: layout.clone(),
        start: 0,
        evidence,
        fault: Some(fault.noting("read as lines")),
    }
}
