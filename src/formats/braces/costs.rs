//! Matches the costs of a file with its sets.

use std::collections::{HashMap, HashSet};

use super::gather::{Gathered, List, Written};
use crate::formats::attributes::Cells;
use crate::formats::costs::Costs;
use crate::formats::elements::Word;
use crate::formats::error::quoted;
use crate::formats::kind::is_numbering;
use crate::formats::summary::counted;
use crate::formats::warning::Warning;
use crate::formats::{Fault, ReadOptions, Role};
use crate::message::{Message, message};

/// In `7 {1, 2}` and `Elm 7 {1, 2}` the number is a cost, unless the numbers count up.
pub(super) fn take_costs_from_names(gathered: &mut Gathered) -> Option<Warning> {
    let has_costs = gathered.lists.iter().any(|list| list.cost.is_some() || list.family.is_some())
        || gathered.named_costs.len() + gathered.costs_in_order.len() > 0;
    let split = |list: &List| {
        let name = list.name.as_deref().filter(|_| !has_costs && !list.is_keyed)?;
        let (stem, number) = name.rsplit_once(' ').unwrap_or(("", name));
        (Word::of(number) != Word::Name).then(|| (stem.to_owned(), number.to_owned()))
    };
    let all: Vec<_> = gathered.lists.iter().map(split).collect::<Option<_>>()?;
    let stems: HashSet<_> = all.iter().map(|(stem, _)| stem).collect();
    let are_names =
        stems.len() < all.len() && !all[0].0.is_empty() || is_numbering(all.iter().map(|at| &at.1));
    if all.len() < 2 || are_names {
        return None;
    }
    for (list, (stem, number)) in gathered.lists.iter_mut().zip(all) {
        (list.name, list.cost) =
            (Some(stem).filter(|stem| !stem.is_empty()), Some((number, list.line)));
    }
    Some(Warning::CostsInNames)
}

/// Finds a set by its name, or by the number that its name ends in.
pub(super) struct SetNames(HashMap<String, usize>);

impl SetNames {
    pub fn of(lists: &[List]) -> Result<Self, Fault> {
        let mut indices = HashMap::new();
        for (index, list) in lists.iter().enumerate() {
            if let Some(name) = &list.name
                && indices.insert(name.clone(), index).is_some()
            {
                return Err(Fault::at(
                    list.line,
                    format!("a second set is named {}", quoted(name)),
                ));
            }
        }
        for (index, list) in lists.iter().enumerate() {
            let name = list.name.as_deref().unwrap_or_default().trim_end_matches(']');
            let number = &name[name.trim_end_matches(char::is_numeric).len()..];
            if !number.is_empty() {
                indices.entry(number.into()).or_insert(index);
                indices.entry(name.replace(['_', ' '], "")).or_insert(index);
            }
        }
        Ok(Self(indices))
    }

    pub fn find(&self, name: &str) -> Option<usize> {
        self.0.get(name).or_else(|| self.0.get(&name.replace(['_', ' '], ""))).copied()
    }
}

/// The sets' costs, wherever the file gives them.
pub(super) fn set_costs(
    gathered: &mut Gathered,
    by_name: &SetNames,
    options: &ReadOptions,
) -> Result<Option<Vec<f64>>, Fault> {
    let Gathered { lists, named_costs, costs_in_order, left_out, .. } = gathered;
    if !costs_in_order.is_empty() {
        return in_order(costs_in_order, lists.len(), options).map(Some);
    }
    let (mut costs, mut is_priced) = (Cells::new(options, false), vec![false; lists.len()]);
    let own = lists
        .iter()
        .enumerate()
        .filter_map(|(set, list)| Some((Some(set), "", list.cost.as_ref()?)));
    let named = named_costs.iter().map(|(name, cost)| (by_name.find(name), &**name, cost));
    for (set, name, (cost, line)) in own.chain(named) {
        match set {
            Some(set) => {
                costs.note(Role::Cost, "", set, *line, cost.into())?;
                is_priced[set] = true;
            }
            // A size such as n = 6, unless the name is one of a series.
            None if !name.contains(char::is_numeric) => {
                left_out.push((format!("{name} = {cost}"), *line))
            }
            None => {
                return Err(Fault::at(
                    *line,
                    format!("found a cost for {}, but no such set in brackets", quoted(name)),
                ));
            }
        }
    }
    if let Some(set) = is_priced.iter().position(|is| !is).filter(|_| is_priced.contains(&true)) {
        let name =
            lists[set].name.as_ref().map_or(Message::number(set + 1), |name| quoted(name).into());
        return Err(Fault::whole(message!("set {} has no cost, but others have", name)));
    }
    Ok(costs.finish(lists.len(), 0)?.costs)
}

pub(super) fn in_order(
    written: &[Written],
    sets: usize,
    options: &ReadOptions,
) -> Result<Vec<f64>, Fault> {
    if written.len() != sets {
        let message =
            format!("found {}, but {}", counted(written.len(), "cost"), counted(sets, "set"));
        return Err(Fault::at(written[0].1, message));
    }
    let mut costs = Costs::new(options, false);
    written.iter().try_for_each(|(cost, line)| costs.push(cost, None, *line))?;
    costs.finish()
}
