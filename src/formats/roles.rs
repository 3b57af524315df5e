//! The columns and lines of a file, and the roles that are stated for them.

use std::fmt;

use super::error::quoted;
use super::{Fault, Role, Roles, text};

/// Where a column or line is in its file, counted from 1.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Place {
    Column(usize),
    Line(usize),
}

/// A column or line, and what it was taken for.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Field {
    pub place: Place,
    pub label: String,
    pub role: Option<Role>,
}

impl fmt::Display for Place {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Column(number) => write!(formatter, "column {number}"),
            Self::Line(number) => write!(formatter, "line {number}"),
        }
    }
}

impl fmt::Display for Field {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}", self.place)?;
        if self.label.is_empty() { Ok(()) } else { write!(formatter, " ({})", quoted(&self.label)) }
    }
}

impl Field {
    /// Whether it has a cell for each set.
    pub fn is_for_sets(&self) -> bool {
        self.role.is_some_and(|role| role.is_attribute() && !role.is_of_rows())
    }

    pub fn has_label(&self, key: &str) -> bool {
        is_key(key, &self.label)
    }

    /// What states its role: its label, unless that is blank or another field has it too.
    pub fn key(&self, all: &[Self]) -> String {
        let is_shared =
            all.iter().filter(|other| is_key(&self.label, &other.label)).nth(1).is_some();
        let is_plain = !self.label.is_empty() && !self.label.contains(char::is_control);
        if is_plain && !is_shared { self.label.clone() } else { self.place.to_string() }
    }
}

fn is_key(key: &str, text: &str) -> bool {
    let (key, lower) = (text::composed(key.trim()), char::to_lowercase);
    !text.is_empty() && key.chars().flat_map(lower).eq(text.chars().flat_map(lower))
}

/// Letter case counts only between keys that differ in nothing else.
pub(super) fn by_label(roles: &Roles, label: &str) -> Option<Role> {
    let loosely = || roles.iter().find(|(key, _)| is_key(key, label)).map(|(_, role)| role);
    roles.get(label).filter(|_| !label.is_empty()).or_else(loosely).copied()
}

/// The role that is stated for a label, or else for its place.
pub(super) fn stated(roles: &Roles, place: Place, label: &str) -> Option<Role> {
    roles.first_key_value()?;
    by_label(roles, label).or_else(|| by_label(roles, &place.to_string()))
}

pub(super) fn field(roles: &Roles, place: Place, label: &str) -> Field {
    Field { place, label: label.into(), role: stated(roles, place, label) }
}

/// A stated role must not be passed over, as it would be under a misspelt label.
pub(super) fn unused(roles: &Roles, fields: &[Field]) -> Option<Fault> {
    let is_used =
        |key| fields.iter().any(|at| is_key(key, &at.label) || is_key(key, &at.place.to_string()));
    let key = quoted(roles.keys().find(|key| !is_used(key))?);
    let labels = fields.iter().filter(|field| !field.label.is_empty()).take(10);
    let known = match labels.map(|field| quoted(&field.label)).collect::<Vec<_>>().join(", ") {
        labels if labels.is_empty() => "found no labels".into(),
        labels => format!("the first labels are {labels}"),
    };
    Some(Fault::whole(format!("a role is given to {key}, but nothing has that label; {known}")))
}
