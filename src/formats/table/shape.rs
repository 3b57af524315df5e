//! The three shapes of a table, and the formats that are their names.

use super::rule::Rule;
use crate::formats::{Format, Role};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shape {
    /// A cell for each set and element.
    Wide,
    /// A line for each pair of a set and an element, perhaps with a value.
    Long,
    /// A line for each place, with its coordinates.
    Points,
}

impl Shape {
    /// What a format stands for.
    pub fn of(format: Format) -> (Self, Rule) {
        match format {
            Format::Table => (Self::Wide, Rule::Marks),
            Format::Distances => (Self::Wide, Rule::Distance),
            Format::Pairs => (Self::Long, Rule::Marks),
            Format::Trips => (Self::Long, Rule::Distance),
            _ => (Self::Points, Rule::Distance),
        }
    }

    /// Whether a table of this shape has a use for the role.
    pub fn takes(self, rule: Rule, role: Role) -> bool {
        let has_marks = rule == Rule::Marks;
        match role {
            Role::X | Role::Y | Role::Lat | Role::Lon => self == Self::Points,
            Role::From | Role::To => self == Self::Long && !has_marks,
            Role::Distance => self != Self::Points && !has_marks,
            Role::Radius => rule == Rule::Distance,
            Role::Mark => self == Self::Points || self == Self::Long && has_marks,
            Role::Name => self != Self::Long || has_marks,
            _ => true,
        }
    }
}
