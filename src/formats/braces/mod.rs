//! `braces`: sets in brackets, as in `S1 = {1, 2}`, a Python dict or list, or JSON.

mod costs;
mod gather;
mod matrix;
mod operation;
mod record;
mod roles;
mod statement;
mod string;
mod value;

use std::collections::HashSet;

use super::attributes::Cells;
use super::elements::{Sets, Universe, Vocabulary, Word};
use super::evidence::{Evidence, Fit};
use super::parts::{Ones, Parts};
use super::progress::Progress;
use super::warning::Warning;
use super::{Fault, Format, ReadOptions, Reading, Role, Roles, labels, names, text};
use crate::problem::Restrictions;
use costs::{SetNames, in_order, set_costs, take_costs_from_names};
use gather::{Gathered, List};
use matrix::{
    are_lines_of_cells, bit, is_bit_matrix, may_be_distances, may_be_graph, refuse_ragged_truth,
};
use roles::Others;
use value::Scanner;

/// Enough lines to get past any titles and remarks.
const SAMPLE_LINES: usize = 100;
/// JSON may be one line, but its first list comes within this many keys.
const MOST_KEYS: usize = 10;

/// `is_typed_matrix` says that the table and distance readers can read the text too. Only records have roles.
pub(super) fn fit(
    text: &str,
    is_typed_matrix: bool,
    roles: &Roles,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Option<Fit> {
    if !has_brackets(text) {
        return None;
    }
    let text = &*statement::without_latex(text);
    let (mut scanner, mut gathered) = (Scanner::new(text), Gathered::new(roles));
    let scanned = scan(text, &mut scanner, &mut gathered, progress);
    let (lists, vocabulary) = (&gathered.lists, &scanner.vocabulary);
    let is_too_large = scanned.as_ref().is_err_and(Fault::is_too_large);
    let is_unclosed =
        scanned.is_err() && text.matches(['{', '[']).count() != text.matches(['}', ']']).count();
    let has_amounts = |list: &&List| {
        list.words.iter().any(|&id| vocabulary.word(id) == Word::Amount && !vocabulary.is_code(id))
    };
    // Beside the sets, a file may have a number for each, and two sizes.
    let are_sets = lists.len() > 1
        && 2 * lists.iter().filter(has_amounts).count() <= lists.len()
        && gathered.left_out.len() <= lists.len() + 2;
    let is_braces = match roles.is_empty() {
        true => are_sets || is_too_large || is_unclosed || scanner.is_refused,
        false => !gathered.keys.is_empty(),
    };
    if !is_braces || is_typed_matrix && is_bit_matrix(lists, vocabulary) {
        return None;
    }
    let may_be_matrix = is_typed_matrix && may_be_distances(lists, vocabulary);
    let mut guess = None;
    let outcome = scanned.and_then(|()| instance(gathered, vocabulary, options, &mut guess));
    let guess = guess.or(may_be_matrix.then_some(Warning::Lists("the lines of a matrix")));
    let evidence = if may_be_matrix { Evidence::Shape } else { Evidence::Brackets };
    Some(Fit { guess, ..Fit::tried(evidence, Format::Braces, options, outcome) })
}

pub(super) fn read(
    text: &str,
    roles: &Roles,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Result<Reading, Fault> {
    let text = &*statement::without_latex(text);
    let (mut scanner, mut gathered) = (Scanner::new(text), Gathered::new(roles));
    scan(text, &mut scanner, &mut gathered, progress)?;
    if gathered.lists.is_empty() {
        return Err(text::expected_at_start(text, "sets in braces or brackets"));
    }
    instance(gathered, &scanner.vocabulary, options, &mut None)
}

/// Whether a bracket opens a line or follows an equals sign, or half of the lines have one.
fn has_brackets(text: &str) -> bool {
    let lines = || text::content_lines(text).take(SAMPLE_LINES).map(|(_, line)| line);
    let opens = |text: &str| {
        let text = text.trim_start_matches([' ', '\t', '"', '$', '\\']);
        text.starts_with(['{', '[']) || operation::constructor_length(text).is_some()
    };
    let is_assigned = |line: &str| {
        line.split_once('=').is_some_and(|(_, value)| value.trim_start().starts_with('('))
    };
    lines().any(|line| line.split(['=', ':']).take(MOST_KEYS).any(opens) || is_assigned(line))
        || 2 * lines().filter(|line| line.contains(['{', '['])).count() >= lines().count()
}

fn scan<'a>(
    text: &'a str,
    scanner: &mut Scanner<'a>,
    gathered: &mut Gathered,
    progress: &mut Progress,
) -> Result<(), Fault> {
    statement::scan(scanner, |statement, scanner| {
        progress.reach(text.len() - scanner.rest.len());
        gathered.add(statement, &scanner.vocabulary)
    })
}

/// `guess` is set if the lists may be something else than they are taken for.
fn instance(
    mut gathered: Gathered,
    vocabulary: &Vocabulary,
    options: &ReadOptions,
    guess: &mut Option<Warning>,
) -> Result<Reading, Fault> {
    gathered.doubt_formulas();
    let Others { universe, flagged, alternatives, is_even, doubt } =
        roles::assign(&mut gathered, vocabulary, options)?;
    if is_even {
        return Err(Fault::ambiguous(alternatives));
    }
    let mut warnings = Vec::from_iter(take_costs_from_names(&mut gathered));
    warnings.extend(doubt.into_iter().chain(gathered.keys.doubt()));
    let by_name = SetNames::of(&gathered.lists)?;
    let restrictions = restrictions(&gathered.lists, &flagged, &by_name, vocabulary)?;
    refuse_ragged_truth(&gathered.lists, vocabulary)?;
    let family =
        gathered.lists.first().and_then(|first| gathered.families[first.family?].as_deref());
    let is_matrix = is_bit_matrix(&gathered.lists, vocabulary)
        && universe.as_ref().is_none_or(|all| {
            gathered.lists.first().is_some_and(|at| {
                at.words.len() == all.len()
                    && (all.len() > 2 || all.iter().any(|&id| bit(id, vocabulary).is_none()))
            })
        });
    let has_names = gathered.lists.iter().any(|list| list.name.is_some());
    let are_rows = match family {
        Some(name) if labels::is_for_rows(name) => true,
        Some(name) if labels::is_for_sets(name) => false,
        // A matrix has a row on each line, unless there is a cost for each line and not for each cell.
        _ => {
            is_matrix && !has_names && universe.is_none() && {
                let (costs, width) = (gathered.costs_in_order.len(), gathered.lists[0].words.len());
                costs == width || costs != gathered.lists.len()
            }
        }
    } != options.transpose;
    let is_told = options.transpose
        || universe.is_some()
        || !gathered.costs_in_order.is_empty()
        || family.is_some_and(|name| labels::is_for_sets(name) || labels::is_for_rows(name));
    *guess = match is_matrix {
        false if are_lines_of_cells(&gathered.lists) => {
            Some(Warning::Lists("the lines of a matrix"))
        }
        false
            if !options.transpose
                && family.is_some_and(|name| labels::mentions("edges links", name)) =>
        {
            Some(Warning::Lists("a graph"))
        }
        _ if is_told => None,
        true => are_rows.then_some(Warning::LinesAreRows(Format::Braces)),
        false => {
            may_be_graph(&gathered.lists, &by_name, vocabulary).then_some(Warning::Lists("a graph"))
        }
    };
    let column_costs =
        if are_rows { std::mem::take(&mut gathered.costs_in_order) } else { Vec::new() };
    let costs = set_costs(&mut gathered, &by_name, options)?;
    let size = universe.is_none().then(|| take_universe_size(&mut gathered)).flatten();
    let left_out = left_out(&gathered)?;
    let set_names =
        names::tidied(gathered.lists.iter_mut().map(|list| list.name.take().unwrap_or_default()));
    let mut parts = if is_matrix {
        let is_one = |&(_, &id): &(u32, &u32)| bit(id, vocabulary) == Some(true);
        let ones = gathered
            .lists
            .iter()
            .map(|list| (0..).zip(&list.words).filter(is_one).map(|(at, _)| at));
        let mut parts = Parts::new(
            Format::Braces,
            Ones::new(ones.collect(), gathered.lists[0].words.len(), !are_rows),
        );
        parts.is_reversible = costs.is_none() && column_costs.is_empty();
        let across = universe
            .and_then(|all| names::tidied(all.iter().map(|&id| vocabulary.text(id).into())));
        (parts.row_names, parts.column_names) =
            if are_rows { (set_names, across) } else { (across, set_names) };
        Parts { costs: costs.filter(|_| !are_rows), ..parts }
    } else {
        let lists = gathered.lists.into_iter().map(|list| list.words).collect();
        let universe = universe
            .map(Universe::Listed)
            .or(size.map(Universe::Size))
            .unwrap_or(Universe::Implied);
        Sets { lists, universe, names: set_names, costs }.into_parts(
            vocabulary,
            Format::Braces,
            are_rows,
        )?
    };
    if !column_costs.is_empty() {
        parts.costs = Some(in_order(&column_costs, parts.ones.size().1, options)?);
    }
    if are_rows && !restrictions.is_empty() {
        return Err(Fault::whole("the lists are rows, so they cannot be required or forbidden"));
    }
    // A size that is borne out, as in n = 5, was not lost.
    let (rows, columns) = parts.ones.size();
    let is_size = |text: &str| {
        let (label, number) = text.split_once([':', '=']).unwrap_or_default();
        labels::words(label).iter().any(|word| word == "u" || labels::size_of(word).is_some())
            && number.trim().parse().is_ok_and(|size| [rows, columns].contains(&size))
    };
    let lost = left_out.into_iter().find(|(text, _)| !is_size(text));
    warnings.extend(lost.map(|(text, line)| Warning::TextLeftOut(line, text)));
    parts.warnings.extend(warnings);
    let reading = Parts { restrictions, alternatives, ..parts }.finish(options, |_| None)?;
    Ok(Reading { fields: gathered.keys.fields(), ..reading })
}

fn restrictions(
    lists: &[List],
    flagged: &[(Role, List)],
    by_name: &SetNames,
    vocabulary: &Vocabulary,
) -> Result<Restrictions, Fault> {
    let mut cells = Cells::default();
    for (set, list) in lists.iter().enumerate() {
        list.flags
            .iter()
            .try_for_each(|(flag, mark)| cells.note(*flag, "", set, list.line, mark.into()))?;
    }
    for (flag, list) in flagged {
        let marked: HashSet<_> =
            list.words.iter().filter_map(|&id| by_name.find(vocabulary.text(id))).collect();
        let mark = |set| if marked.contains(&set) { "1" } else { "0" };
        (0..lists.len())
            .try_for_each(|set| cells.note(*flag, "", set, list.line, mark(set).into()))?;
    }
    Ok(cells.finish(lists.len(), 0)?.restrictions)
}

/// The number in `"universe": 5` or `num_elements = 5`. A bare n may as well count the sets.
fn take_universe_size(gathered: &mut Gathered) -> Option<u64> {
    let size = |(text, _): &gather::Written| {
        let (label, number) = text.split_once([':', '='])?;
        Word::of(number.trim())
            .whole()
            .filter(|_| labels::mentions("universe elements items", label))
    };
    let index = gathered.left_out.iter().position(|written| size(written).is_some())?;
    size(&gathered.left_out.remove(index))
}

/// What was not understood. Among the sets, they are a fault.
fn left_out(gathered: &Gathered) -> Result<Vec<gather::Written>, Fault> {
    let alone = || {
        gathered
            .lists
            .iter()
            .filter(|list| list.family.is_none() && !list.is_keyed)
            .map(|list| list.line)
    };
    let among_sets = alone().min().unwrap_or(1)..=alone().max().unwrap_or(0);
    let unexplained = gathered.left_out.iter().filter(|(text, _)| !labels::is_title(text));
    let is_fault = |(text, line): &&gather::Written| {
        among_sets.contains(line) && !text.contains('=')
            || *line > *among_sets.start() && Word::of(text) != Word::Name
    };
    if let Some((text, line)) = unexplained.clone().find(is_fault) {
        return Err(Fault::unexpected(*line, text, "a set in brackets, or its cost"));
    }
    Ok(unexplained.cloned().collect())
}
