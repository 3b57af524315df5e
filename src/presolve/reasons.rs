//! Why presolve did what it did, in words.

use crate::message::{Message, message, plural};
use crate::problem::Instance;

/// Reasons are kept for instances of up to this many rows and columns together.
const MOST_EXPLAINED: usize = 2000;

pub(super) fn are_kept_for(instance: &Instance) -> bool {
    instance.rows() + instance.columns() <= MOST_EXPLAINED
}

/// Rows and columns are the user's, counted from 0.
#[derive(Debug, Clone, PartialEq)]
pub(super) enum Reason {
    Required {
        column: u32,
    },
    Forbidden {
        column: u32,
    },
    /// It is the last column of this row.
    Forced {
        column: u32,
        row: u32,
    },
    /// These cover all of its open rows, for no more.
    Dominated {
        column: u32,
        by: Vec<u32>,
    },
    CoversNothing {
        column: u32,
    },
    /// Each column of row `by` covers this one too.
    Implied {
        row: u32,
        by: u32,
    },
}

#[derive(Debug, Clone, Default)]
pub(super) struct Reasons(Option<Vec<Reason>>);

impl Reasons {
    pub fn new(instance: &Instance) -> Self {
        Self(are_kept_for(instance).then(Vec::new))
    }

    pub fn note(&mut self, reason: impl FnOnce() -> Reason) {
        if let Some(reasons) = &mut self.0 {
            reasons.push(reason());
        }
    }

    pub fn in_words(&self, instance: &Instance) -> Vec<String> {
        self.0.iter().flatten().map(|reason| reason.in_words(instance)).collect()
    }
}

impl Reason {
    fn in_words(&self, instance: &Instance) -> String {
        let (matrix, (set, thing)) = (instance.matrix(), instance.wording().nouns());
        let name = |column: u32| match instance.column_names() {
            Some(names) if !is_number(&names[column as usize]) => names[column as usize].clone(),
            names => instance.say(labelled(set, column, names)),
        };
        let row_name = |row: u32| match instance.row_names() {
            Some(names) if !is_number(&names[row as usize]) => names[row as usize].clone(),
            names => instance.say(labelled(thing, row, names)),
        };
        match self {
            &Self::Required { column } => format!("{} is required", name(column)),
            &Self::Forbidden { column } => format!("{} is forbidden", name(column)),
            &Self::Forced { column, row } => {
                let now = if matrix.columns_of(row).len() > 1 { "now " } else { "" };
                format!("{now}only {} covers {}", name(column), row_name(row))
            }
            Self::Dominated { column, by } => {
                let is_covered = |row| by.iter().any(|&other| matrix.rows_of(other).contains(row));
                let what = match matrix.rows_of(*column).iter().all(is_covered) {
                    true => "all".into(),
                    false => format!("all the open {}", plural(thing)),
                };
                let is_cheaper = instance.cost_of(by.iter().copied()) < matrix.cost(*column);
                let price = if is_cheaper { "less" } else { "the same cost" };
                let mut names: Vec<String> = by.iter().copied().map(name).collect();
                let last = names.pop().unwrap_or_default();
                let others = match names.is_empty() {
                    true => format!("{last} covers"),
                    false => format!("{} and {last} together cover", names.join(", ")),
                };
                format!("{others} {what} that {} does, for {price}", name(*column))
            }
            &Self::CoversNothing { column } => format!("{} covers no open {thing}", name(column)),
            &Self::Implied { row, by } => {
                let (by, row) = (row_name(by), row_name(row));
                format!("each {set} left that covers {by} also covers {row}, so {row} is set aside")
            }
        }
    }
}

fn is_number(name: &str) -> bool {
    name.parse::<f64>().is_ok()
}

/// `row 3`, by its name if it has one, and otherwise by its number.
fn labelled(kind: &str, index: u32, names: Option<&[String]>) -> Message {
    match names {
        Some(names) => message!("{} {}", kind, &names[index as usize]),
        None => message!("{} {}", kind, Message::number(index as usize + 1)),
    }
}
