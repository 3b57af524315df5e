//! The option `coversIf`: which values cover.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use crate::formats::Fault;
use crate::formats::error::quoted;
use crate::formats::number::Number;
use crate::message::{Message, message};

/// Each sign with the outcomes of a comparison that it accepts. The longer signs come first.
const SIGNS: [(&str, &[Ordering]); 10] = [
    (">=", &[Greater, Equal]),
    ("<=", &[Less, Equal]),
    ("!=", &[Less, Greater]),
    ("==", &[Equal]),
    ("≥", &[Greater, Equal]),
    ("≤", &[Less, Equal]),
    ("≠", &[Less, Greater]),
    ("=", &[Equal]),
    (">", &[Greater]),
    ("<", &[Less]),
];

#[derive(Clone, Copy, PartialEq)]
pub(in crate::formats) struct Condition<'a> {
    accepted: &'static [Ordering],
    text: &'a str,
    /// Without it, cells are compared as they are spelt.
    number: Option<f64>,
}

impl<'a> Condition<'a> {
    /// The option that gives one.
    pub fn option() -> Message {
        Message::option("coversIf", "the preview's “A value covers if”")
    }

    pub fn parse(written: &'a str) -> Result<Self, Fault> {
        let after = |(sign, accepted): (&str, _)| {
            Some((accepted, written.trim().strip_prefix(sign)?.trim()))
        };
        let condition = SIGNS.into_iter().find_map(after).map(|(accepted, text)| {
            let number = Number::parse(text).and_then(|at| at.with_point.or(at.with_comma));
            Self { accepted, text, number }
        });
        condition.filter(|at| at.number.is_some() || !at.is_ordered() && !at.text.is_empty()).ok_or_else(|| {
            Fault::whole(message!( "{} is {}, but must be = or != and a value, or >, >=, < or <= and a number, such as =0, !=A or >=0.8",
                Self::option(), quoted(written)
            ))
        })
    }

    /// Whether it asks for more or less, as of scores, and not for a kind.
    pub(super) fn is_ordered(self) -> bool {
        self.accepted.contains(&Less) != self.accepted.contains(&Greater)
    }

    pub(super) fn is_of_words(self) -> bool {
        self.number.is_none()
    }

    /// `<=20` is a radius. Values that must be at most 0 or less are no distances.
    pub fn radius(self) -> Option<f64> {
        self.number.filter(|&number| self.accepted == [Less, Equal] && number > 0.0)
    }

    /// Nothing if a number is wanted, and the cell has none.
    pub(super) fn holds(self, cell: &str, value: impl FnOnce() -> Option<f64>) -> Option<bool> {
        let order = match self.number {
            Some(number) => value()?.partial_cmp(&number)?,
            None => cell.cmp(self.text),
        };
        Some(self.accepted.contains(&order))
    }
}
