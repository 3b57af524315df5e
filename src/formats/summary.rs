//! Says in words what was understood, so that a wrong reading shows at a glance.

use super::error::shortened;
use crate::message::{self, Message, Noun, message};
use crate::problem::{Aim, Instance};

/// How many names stand for the rest.
const EXAMPLES: usize = 2;

/// How many rows or columns there are, and their names.
type Side<'a> = (usize, Option<&'a [String]>);

pub(crate) fn summary(instance: &Instance) -> String {
    let names = instance.column_names();
    let task = choose_among((instance.columns(), names), (instance.rows(), instance.row_names()));
    let mut clauses = vec![message!("Choose {}", task)];
    if let Some(places) = instance.places().filter(|_| !instance.has_table_of_distances()) {
        let unit = if places.is_geographic { " km" } else { "" };
        let own = places.radii.as_ref().map(|_| message!("each {set}'s radius, of up to "));
        clauses[0] +=
            message!(" within {}{}{}", own.unwrap_or_default(), places.radius.to_string(), unit);
    }
    clauses.extend(goal_in_words(instance).map(|goal| message!("the goal is {}", goal)));
    let costs = instance.costs().iter().copied();
    let (least, most) = (costs.clone().fold(f64::MAX, f64::min), costs.fold(0.0, f64::max));
    clauses.push(Message::from(match least == most {
        true => format!("every cost is {least}"),
        false => format!("costs run from {least} to {most}"),
    }));
    let restrictions = instance.restrictions();
    for (columns, state) in
        [(&restrictions.required, "required"), (&restrictions.forbidden, "forbidden")]
    {
        let verb = if columns.len() == 1 { "is" } else { "are" };
        if !columns.is_empty() {
            let (count, first) = (
                Message::count(columns.len(), Noun::Set),
                first_of(columns.iter().copied(), names, EXAMPLES),
            );
            clauses.push(message!("{} ({}) {} {}", count, first, verb, state));
        }
    }
    instance.say(Message::joined(clauses, "; ") + ".")
}

/// None for a plain cover.
fn goal_in_words(instance: &Instance) -> Option<Message> {
    let what = if instance.weights().is_some() { message!("weight") } else { message!("{things}") };
    let times = instance.times().unwrap_or_default().iter();
    Some(match (instance.aim(), times.clone().min().zip(times.max())) {
        (Aim::Share { share, .. }, _) => {
            message!("at least {}% of the {}", ((1e12 * share).round() / 1e10).to_string(), what)
        }
        _ if instance.goal() == crate::Tradeoff::goal() => {
            message!("the most {} for each cost", what)
        }
        (Aim::Budget { budget, .. }, _) => {
            message!("the most {} for a cost of at most {}", what, budget.to_string())
        }
        (Aim::Times, Some((least, most))) if least == most => {
            message!("each {thing} {} times", most.to_string())
        }
        (Aim::Times, Some((least, most))) => {
            message!("each {thing} as often as it needs, ")
                + format!("from {least} to {most} times")
        }
        _ => return None,
    })
}

/// "set 1 (Alder) costs 4, and covers 3 things: ash, bay, cove"
pub(crate) fn set_in_words(instance: &Instance, set: usize) -> String {
    const SHOWN: usize = 12;
    let rows = instance.matrix().by_column.get(set);
    let own =
        instance.column_names().map_or(String::new(), |all| format!(" ({})", shortened(&all[set])));
    let (cost, things) =
        (instance.costs()[set].to_string(), Message::count(rows.len(), Noun::Thing));
    let mut words =
        message!("{set} {}{} costs {}, and covers {}", Message::number(set + 1), own, cost, things);
    if !rows.is_empty() {
        words += message!(": {}", first_of(rows.iter().copied(), instance.row_names(), SHOWN));
    }
    instance.say(words)
}

/// "among 7 sets (Alder, Birch, …) to cover 6 things (ash, bay, …)"
pub(super) fn choose_among(sets: Side, things: Side) -> Message {
    message!("among {} to cover {}", listed(sets, Noun::Set), listed(things, Noun::Thing))
}

fn listed((count, names): Side, noun: Noun) -> Message {
    let examples = names.map(|_| message!(" ({})", first_of(0..count as u32, names, EXAMPLES)));
    Message::count(count, noun) + examples.unwrap_or_default()
}

/// The first of these rows or columns, each by its name or else by its number.
fn first_of(
    all: impl ExactSizeIterator<Item = u32>,
    names: Option<&[String]>,
    most: usize,
) -> Message {
    let more = (all.len() > most).then(|| "…".into());
    let name = |at: usize| names.map_or(Message::number(at + 1), |all| shortened(&all[at]).into());
    Message::joined(all.take(most).map(|at| name(at as usize)).chain(more), ", ")
}

/// "1 row", "1,200 rows".
pub(super) fn counted(count: usize, noun: &str) -> String {
    message::counted(count as u64, noun)
}
