//! Says in words what was understood, so that a wrong reading shows at a glance.

use super::error::shortened;
use crate::problem::limits;
use crate::problem::{Aim, Instance};

/// How many names stand for the rest.
const EXAMPLES: usize = 2;

/// How many rows or columns there are, and their names.
type Side<'a> = (usize, Option<&'a [String]>);

pub(crate) fn summary(instance: &Instance) -> String {
    let names = instance.column_names();
    let task = choose_among((instance.columns(), names), (instance.rows(), instance.row_names()));
    let mut clauses = vec![format!("Choose {task}")];
    if let Some(places) = instance.places().filter(|_| !instance.has_table_of_distances()) {
        let unit = if places.is_geographic { " km" } else { "" };
        let own = if places.radii.is_some() { "each set's radius, of up to " } else { "" };
        clauses[0] += &format!(" within {own}{}{unit}", places.radius);
    }
    clauses.extend(goal_in_words(instance).map(|goal| format!("the goal is {goal}")));
    let costs = instance.costs().iter().copied();
    let (least, most) = (costs.clone().fold(f64::MAX, f64::min), costs.fold(0.0, f64::max));
    clauses.push(match least == most {
        true => format!("every cost is {least}"),
        false => format!("costs run from {least} to {most}"),
    });
    let restrictions = instance.restrictions();
    for (columns, state) in
        [(&restrictions.required, "required"), (&restrictions.forbidden, "forbidden")]
    {
        let name = |&at: &u32| names.map_or((at + 1).to_string(), |all| all[at as usize].clone());
        let first: Vec<_> = columns.iter().take(EXAMPLES).map(name).collect();
        let verb = if columns.len() == 1 { "is" } else { "are" };
        if !columns.is_empty() {
            clauses
                .push(format!("{} {verb} {state}", listed((columns.len(), Some(&first)), "set")));
        }
    }
    clauses.join("; ") + "."
}

/// None for a plain cover.
pub(super) fn goal_in_words(instance: &Instance) -> Option<String> {
    let what = if instance.weights().is_some() { "weight" } else { "things" };
    let times = instance.times().unwrap_or_default().iter();
    Some(match (instance.aim(), times.clone().min().zip(times.max())) {
        (Aim::Share { share, .. }, _) => {
            format!("at least {}% of the {what}", (1e12 * share).round() / 1e10)
        }
        _ if instance.goal() == crate::Tradeoff::goal() => format!("the most {what} for each cost"),
        (Aim::Budget { budget, .. }, _) => {
            format!("the most {what} for a cost of at most {budget}")
        }
        (Aim::Times, Some((least, most))) if least == most => format!("each thing {most} times"),
        (Aim::Times, Some((least, most))) => {
            format!("each thing as often as it needs, from {least} to {most} times")
        }
        _ => return None,
    })
}

/// "set 1 (Alder) costs 4, and covers 3 things: ash, bay, cove"
pub(crate) fn set_in_words(instance: &Instance, set: usize) -> String {
    const SHOWN: usize = 12;
    let rows = instance.matrix().by_column.get(set);
    let name = |&row: &u32| {
        instance.row_names().map_or((row + 1).to_string(), |all| shortened(&all[row as usize]))
    };
    let more = (rows.len() > SHOWN).then(|| "…".into());
    let shown: Vec<_> = rows.iter().take(SHOWN).map(name).chain(more).collect();
    let own =
        instance.column_names().map_or(String::new(), |all| format!(" ({})", shortened(&all[set])));
    let (cost, things) = (instance.costs()[set], counted(rows.len(), "thing"));
    format!("set {}{own} costs {cost}, and covers {things}: {}", set + 1, shown.join(", "))
        .trim_end_matches([':', ' '])
        .into()
}

/// "among 7 sets (Alder, Birch, …) to cover 6 things (ash, bay, …)"
pub(super) fn choose_among(sets: Side, things: Side) -> String {
    format!("among {} to cover {}", listed(sets, "set"), listed(things, "thing"))
}

fn listed((count, names): Side, noun: &str) -> String {
    let Some(names) = names else { return counted(count, noun) };
    let mut examples: Vec<_> = names.iter().take(EXAMPLES).map(|name| shortened(name)).collect();
    examples.extend((count > EXAMPLES).then(|| "…".into()));
    format!("{} ({})", counted(count, noun), examples.join(", "))
}

/// "1 row", "1,200 rows".
pub(super) fn counted(count: usize, noun: &str) -> String {
    limits::counted(count as u64, noun)
}
