//! The headers and starts that the lines may have, each with its evidence.

use super::header::{self, Header};
use super::lines::Lines;
use super::proposal::Proposal;
use super::start::{STARTS, Support};
use super::survey::Survey;
use crate::formats::elements::Word;
use crate::formats::evidence::Evidence;
use crate::formats::layout::chance::{FEWEST_TO_BE_NUMBERED, FEWEST_TO_BE_REGULAR};
use crate::formats::layout::notation::Term;
use crate::formats::{LineStart, ReadOptions};

/// The proposals that agree with the options.
pub(super) fn proposals(lines: &Lines, options: &ReadOptions) -> Vec<(Proposal, Evidence)> {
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
        if all.iter().any(|at| !at.0.is_faulty) {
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
        (!lines.labels_costs || at.fields().contains(&Term::Cost))
            && options.header.is_none_or(|wanted| wanted == at.has_header)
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
        // They are elements once each comes about twice, or five times if only the later ones rise.
        let is_long = match STARTS[start].1 {
            [] => {
                elements.ascends
                    || later.count >= elements.distinct * if later.ascends { 5 } else { 2 }
            }
            [Term::Name, ..] if survey.fields[0].wholes > 0 && !survey.fields[0].counts_up => false,
            _ => survey.lines >= FEWEST_TO_BE_REGULAR,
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
            Proposal { start: rules.likeliest(), is_faulty: true, ..sized.clone() },
            Evidence::SizesMostlyKept,
        ));
    }
    all
}

/// `is_bare` says that nothing at the top looks like a size.
fn without_sizes(lines: &Lines, certain: &Header, is_bare: bool) -> Vec<(Proposal, Evidence)> {
    let first = certain.body.start;
    // Among words, a first line that shares none with the others may be a title.
    let may_be_title = certain.body.len() >= FEWEST_TO_BE_REGULAR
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
        // With a quarter of marks, labelled costs are as likely a table's.
        let has_labels = header.names_costs && survey.rests[0].marks * 4 < survey.rests[0].count;
        let is_list = all.iter().any(|at| at.1 != Evidence::Possible);
        let plain = Proposal { header, has_header, ..Proposal::default() };
        for (start, support) in plain.rules(&survey).starts() {
            let (fields, rest) = (STARTS[start].1, &survey.rests[STARTS[start].1.len()]);
            // The words of prose, or of a list of anything, seldom come again: not one in five does.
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
                    if fields.contains(&Term::Size)
                        && survey.lines >= FEWEST_TO_BE_REGULAR
                        && is_bare =>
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
    proposal.header.body.len() <= FEWEST_TO_BE_NUMBERED
        || proposal.start == 0 && top.iter().take(2).all(is_in_range)
}

/// Lines of zeros and ones are a table. Its names and costs may be a quarter of its words.
fn are_marks(survey: &Survey, start: usize) -> bool {
    let rest = &survey.rests[STARTS[start].1.len()];
    rest.marks == rest.count && rest.distinct <= 2
        || 4 * rest.marks >= 3 * rest.count && rest.lines_with_repeats > 0
}

/// Whether the numbers above the lines must be sizes, even if the lines are too few or too many.
fn are_believable(header: &Header, survey: &Survey) -> bool {
    let (rest, lines) = (&survey.rests[1], header.body.len() as u64);
    // A size that is over twice the largest element would leave most rows uncovered.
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
    is_wrong.then_some((
        Proposal { start, counts, is_faulty: true, ..plain },
        Evidence::SizesMostlyKept,
    ))
}

/// For a file in which nearly every line starts with its size.
fn with_a_wrong_size(proposal: &Proposal, survey: &Survey) -> Option<(Proposal, Evidence)> {
    let wrong = survey.lines - survey.fields[0].counts_rest[0];
    // One slip, and one more in twenty lines, are slips; more are another layout.
    let has_sizes = survey.lines >= FEWEST_TO_BE_NUMBERED
        && (1..=1 + survey.lines / 20).contains(&wrong)
        && survey.fields[0].distinct > 2;
    let start = STARTS.iter().position(|at| at.0 == LineStart::Size).filter(|_| has_sizes)?;
    Some((Proposal { start, is_faulty: true, ..proposal.clone() }, Evidence::SizesKept))
}
