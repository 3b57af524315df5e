//! Which of a file's lists are sets, and which are its universe, costs or restrictions.

use std::collections::{HashMap, HashSet};

use super::gather::{Gathered, List};
use crate::formats::elements::{Vocabulary, Word};
use crate::formats::error::quoted;
use crate::formats::warning::Warning;
use crate::formats::{Choice, Fault, Format, ReadOptions, Role, labels};
use crate::problem::limits::check;

/// Each takes a pass over the sets.
const MOST_FLAGS: u64 = 10;

/// The lists that are no sets.
#[derive(Default)]
pub(super) struct Others {
    pub universe: Option<Vec<u32>>,
    pub flagged: Vec<(Role, List)>,
    /// The other readings, where a list was taken for something that it may not be.
    pub alternatives: Vec<Choice>,
    /// Whether the first list is as likely a set as the universe.
    pub is_even: bool,
    /// What was made of a list that is named unlike the sets.
    pub doubt: Option<Warning>,
}

/// Takes every list that is no set out of `gathered`.
pub(super) fn assign(
    gathered: &mut Gathered,
    vocabulary: &Vocabulary,
    options: &ReadOptions,
) -> Result<Others, Fault> {
    let mut roles = Others::default();
    let has_family = gathered.lists.iter().any(|list| list.family.is_some());
    let other = |label: String, options| {
        Choice::new(label, ReadOptions { format: Some(Format::Braces), ..options })
    };
    drop_collections(&mut gathered.lists, vocabulary, has_family);

    let may_be_label = has_family || options.labels != Some(false);
    let costs = gathered
        .lists
        .iter()
        .position(|list| may_be_label && is_costs(list, &gathered.lists, vocabulary));
    if let Some(List { name, words, line, .. }) = costs.map(|at| gathered.lists.remove(at)) {
        gathered.costs_in_order.extend(words.iter().map(|&id| (vocabulary.text(id).into(), line)));
        if !has_family
            && options.labels.is_none()
            && words.iter().all(|&id| vocabulary.word(id).whole().is_some())
        {
            let label = format!("with {} as a set", quoted(&name.unwrap_or_default()));
            roles.alternatives.push(other(label, ReadOptions { labels: Some(false), ..*options }));
        }
    }
    let names: HashSet<_> = gathered.lists.iter().filter_map(|list| list.name.clone()).collect();
    let flag_of = |list: &List| {
        let names_sets = list.words.iter().all(|&id| names.contains(vocabulary.text(id)));
        let name =
            list.name.as_ref().filter(|_| list.family.is_none() && may_be_label && names_sets);
        labels::flag(name?)
    };
    for list in gathered.lists.extract_if(.., |list| flag_of(list).is_some()) {
        roles.flagged.extend(flag_of(&list).map(|flag| (flag, list)));
    }

    check("lists of required or forbidden sets", roles.flagged.len() as u64, MOST_FLAGS)?;

    if let Some((index, certainty)) = find_universe(&gathered.lists, has_family) {
        let name = gathered.lists[index].name.as_deref().map_or("the first list".into(), quoted);
        if certainty == Certainty::Sure || options.header != Some(false) {
            roles.universe = Some(gathered.lists.remove(index).words);
        }
        if certainty != Certainty::Sure && options.header.is_none() {
            roles.is_even = certainty == Certainty::Even;
            let with = |header| ReadOptions { header: Some(header), ..*options };
            roles.alternatives.extend(
                roles
                    .is_even
                    .then(|| other(format!("with {name} as the things to cover"), with(true))),
            );
            roles.alternatives.push(other(format!("with {name} as a set to choose"), with(false)));
        }
    } else if let Some(index) = odd_one(gathered) {
        let is_universe =
            options.header.unwrap_or_else(|| has_every_element(&gathered.lists, index));
        let name = gathered.lists[index].name.clone().unwrap_or_default();
        if options.header.is_none() {
            let rival = if is_universe { "a set to choose" } else { "the things to cover" };
            let options = ReadOptions { header: Some(!is_universe), ..*options };
            roles.alternatives.push(other(format!("with {} as {rival}", quoted(&name)), options));
            roles.doubt = Some(Warning::OddList { name, is_universe });
        }
        roles.universe = is_universe.then(|| gathered.lists.remove(index).words);
    }
    let family = gathered.lists.iter().find_map(|list| list.family);
    match gathered.lists.iter().find(|list| list.family != family) {
        Some(stray) => {
            let name = stray
                .name
                .as_deref()
                .or(stray.family.and_then(|at| gathered.families[at].as_deref()));
            let expected = "one collection of sets, and beside it only their universe and costs";
            Err(Fault::unexpected(stray.line, name.unwrap_or("another list"), expected))
        }
        None => Ok(roles),
    }
}

/// `S = {S1, S2}` only names the sets, and `sets = {}` waits to be filled.
fn drop_collections(lists: &mut Vec<List>, vocabulary: &Vocabulary, has_family: bool) {
    let mut uses = HashMap::<u32, usize>::new();
    let names = lists.iter().filter_map(|list| vocabulary.find(list.name.as_ref()?));
    uses.extend(names.filter(|&id| vocabulary.word(id) == Word::Name).map(|id| (id, 0)));
    if !uses.is_empty() {
        lists
            .iter()
            .flat_map(|list| &list.words)
            .for_each(|id| uses.get_mut(id).into_iter().for_each(|count| *count += 1));
    }
    lists.retain(|list| {
        let name = list.name.as_deref().unwrap_or_default();
        let is_an_element =
            vocabulary.find(name).and_then(|id| uses.get(&id)).is_some_and(|&count| count > 0);
        let names_sets = !is_an_element
            && list.words.len() > 1
            && list.words.iter().all(|id| uses.get(id) == Some(&1));
        let is_container = list.words.is_empty()
            && (has_family || labels::is_for_sets(name) || labels::mentions_cost(name));
        list.family.is_some() || !names_sets && !is_container || labels::flag(name).is_some()
    });
}

fn is_costs(list: &List, all: &[List], vocabulary: &Vocabulary) -> bool {
    let Some(name) = list.name.as_deref().filter(|_| list.family.is_none()) else { return false };
    // Sets may be called a, b and c.
    let is_lettered = || {
        all.iter()
            .any(|other| matches!(other.name.as_deref(), Some("b" | "v")) && other.family.is_none())
    };
    (labels::is_cost(name)
        || labels::mentions("cost costs weights prices", name)
        || labels::is_cost_letter(name) && !is_lettered())
        && !list.words.is_empty()
        && list.words.iter().all(|&id| vocabulary.word(id) != Word::Name)
}

#[derive(Clone, Copy, PartialEq)]
enum Certainty {
    Sure,
    Likely,
    Even,
}

fn has_every_element(lists: &[List], index: usize) -> bool {
    let all: HashSet<_> = lists[index].words.iter().collect();
    lists.iter().flat_map(|list| &list.words).all(|id| all.contains(id))
}

/// A name without the number that it ends in, as `S1` and `S[1]` do.
fn stem(name: &str) -> &str {
    name.trim_end_matches(|at: char| at.is_numeric() || at == ']')
}

/// The one list that may be what is asked for, and no set: it has no cost, and stands outside the series
/// that the others make, or is called something like "wanted".
fn odd_one(Gathered { lists, named_costs, costs_in_order, .. }: &Gathered) -> Option<usize> {
    let names: Vec<_> = lists.iter().map(|list| list.name.as_deref()).collect::<Option<_>>()?;
    // Numbered names are alike if their stems are, and single letters are alike.
    let series = |name: &'_ str| match name.trim_end_matches(']').ends_with(char::is_numeric) {
        true => Some(stem(name).to_owned()),
        false => (name.chars().count() == 1).then(|| "a letter".to_owned()),
    };
    let [first, second, third] = [0, 1, 2].map(|at| names.get(at).map(|name| series(name)));
    let usual = if first == second { third.and(first)? } else { third? };
    let is_odd = |name: &str| match &usual {
        Some(_) => series(name) != usual,
        None => labels::is_request(name),
    };
    let mut odd = (0..names.len()).filter(|&at| is_odd(names[at]));
    let index = odd.next().filter(|_| odd.next().is_none())?;
    let has_cost = lists[index].cost.is_some()
        || costs_in_order.len() == lists.len()
        || named_costs.iter().any(|(name, _)| name == names[index]);
    let is_numbered = names[index].contains(char::is_numeric);
    (!has_cost && !is_numbered).then_some(index)
}

fn find_universe(lists: &[List], has_family: bool) -> Option<(usize, Certainty)> {
    let name = |index: usize| lists[index].name.as_deref().unwrap_or_default();
    let mut alone = (0..lists.len())
        .filter(|&index| lists[index].family.is_none() && lists[index].cost.is_none());
    // T, U and V may all be sets.
    let is_lettered = (0..lists.len()).any(|index| {
        name(index).eq_ignore_ascii_case("t") || name(index).eq_ignore_ascii_case("v")
    });
    if let Some(index) = alone.clone().find(|&index| labels::is_universe(name(index))) {
        let is_sure = has_family || name(index).chars().count() > 1 || !is_lettered;
        return (is_sure || has_every_element(lists, index))
            .then_some((index, if is_sure { Certainty::Sure } else { Certainty::Even }));
    }
    let first = alone.next().filter(|&index| {
        lists.len() > 2 && (has_family || index == 0) && has_every_element(lists, index)
    })?;
    let stem = |index| stem(name(index));
    let are_others_a_series =
        (2..lists.len()).all(|index| stem(index) == stem(1) && stem(index) != name(index));
    let is_usual_letter =
        matches!(name(first), "X" | "E" | "V" | "I" | "M" | "N" | "S") && name(1) != "Y";
    match () {
        () if has_family || lists[1..].iter().all(|list| list.cost.is_some()) => {
            Some((first, Certainty::Sure))
        }
        () if are_others_a_series && stem(first) == stem(1) && stem(first) != name(first) => None,
        () if are_others_a_series || is_usual_letter => Some((first, Certainty::Likely)),
        () if name(first).is_empty() || labels::is_for_elements(name(first)) => {
            Some((first, Certainty::Even))
        }
        () => None,
    }
}
