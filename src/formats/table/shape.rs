//! The three shapes of a table, and the formats that are their names.

use super::condition::Condition;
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
    /// What a format stands for. A condition takes the place of its rule.
    pub fn of(format: Format, condition: Option<Condition>) -> (Self, Rule) {
        let (shape, rule) = match format {
            Format::Table => (Self::Wide, Rule::Marks),
            Format::Distances => (Self::Wide, Rule::Distance),
            Format::Pairs => (Self::Long, Rule::Marks),
            Format::Trips => (Self::Long, Rule::Distance),
            _ => return (Self::Points, Rule::Distance),
        };
        (shape, condition.map_or(rule, |at| at.radius().map_or(Rule::If(at), |_| Rule::Distance)))
    }

    pub fn format(self, rule: Rule) -> Format {
        match (self, rule) {
            (Self::Wide, Rule::Distance) => Format::Distances,
            (Self::Wide, _) => Format::Table,
            (Self::Long, Rule::Distance) => Format::Trips,
            (Self::Long, _) => Format::Pairs,
            (Self::Points, _) => Format::Points,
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
            Role::Mark => self == Self::Points || self == Self::Long && rule != Rule::Distance,
            Role::Name => self != Self::Long || has_marks,
            _ => true,
        }
    }
}
