//! Which values cover.
//!
//! Every rule turns a cell into a distance, so that the shapes need not know which rule they serve.
//! A mark that covers is at no distance, and one that does not is out of all reach.

use super::condition::Condition;
use crate::formats::kind::Kind;
use crate::formats::number::Decimals;

/// What tables write where there is no way from one place to another.
const NO_WAY: &str = "- – — inf infinity ∞ na n/a nan #n/a null none m";

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Rule<'a> {
    /// Ones, crosses and yeses cover.
    Marks,
    /// The values are distances, which cover within a radius.
    Distance,
    /// The values that meet a condition cover. A cell without one never does.
    If(Condition<'a>),
}

impl<'a> Rule<'a> {
    /// Nothing if the rule has no meaning for the cell.
    #[inline]
    pub fn distance(self, cell: &str, decimals: Decimals) -> Option<f64> {
        match self {
            Self::Marks => match Kind::of(cell) {
                Kind::Yes => Some(0.0),
                Kind::No | Kind::Blank => Some(f64::INFINITY),
                Kind::Number | Kind::Word => None,
            },
            Self::Distance => match decimals.value(cell) {
                Some(distance) => Some(distance).filter(|&distance| distance >= 0.0),
                None => is_no_way(cell).then_some(f64::INFINITY),
            },
            Self::If(_) if cell.is_empty() => Some(f64::INFINITY),
            Self::If(condition) => {
                match condition.holds(cell, || decimals.value(cell).or_else(|| truth(cell))) {
                    Some(true) => Some(0.0),
                    holds => (holds.is_some() || is_no_way(cell)).then_some(f64::INFINITY),
                }
            }
        }
    }

    /// Whether the values are words, so that words alone make no header and no names.
    pub fn is_of_words(self) -> bool {
        matches!(self, Self::If(condition) if condition.is_of_words())
    }

    /// What a cell should hold, for a message.
    pub fn expected(self, column: usize) -> String {
        match self {
            Self::Marks => format!("0, 1, x or nothing in cell {}", column + 1),
            Self::Distance => "a distance of 0 or more".into(),
            Self::If(_) => "a number".into(),
        }
    }
}

/// True is 1 and false is 0, in any language. A dash is no value.
fn truth(cell: &str) -> Option<f64> {
    match Kind::of(cell) {
        Kind::Yes => Some(1.0),
        Kind::No if !is_no_way(cell) => Some(0.0),
        _ => None,
    }
}

pub(super) fn is_no_way(cell: &str) -> bool {
    cell.is_empty() || NO_WAY.split(' ').any(|word| word.eq_ignore_ascii_case(cell))
}
