//! A condition together with its reason, so that a decision and its sentence cannot disagree.

use crate::message::grouped;

/// `words` say how things stand, whether or not the condition holds.
#[derive(Debug, Clone)]
pub(super) struct Fact {
    pub holds: bool,
    pub words: String,
}

impl Fact {
    pub fn new(holds: bool, if_so: &str, if_not: &str) -> Self {
        Self { holds, words: if holds { if_so } else { if_not }.into() }
    }

    /// The value takes the place of `#` in the words.
    pub fn at_least(words: &str, value: u64, least: u64) -> Self {
        let (words, least_text) = (words.replace('#', &grouped(value)), grouped(least));
        let [above, below] =
            [format!("{words} ({least_text} or more)"), format!("{words} (under {least_text})")];
        Self::new(value >= least, &above, &below)
    }

    pub fn not(&self) -> Self {
        Self { holds: !self.holds, words: self.words.clone() }
    }

    /// One that fails is reason enough.
    pub fn and(&self, other: &Self) -> Self {
        match (self.holds, other.holds) {
            (true, true) => {
                Self { holds: true, words: format!("{}, and {}", self.words, other.words) }
            }
            (true, false) => other.clone(),
            (false, _) => self.clone(),
        }
    }

    pub fn or(&self, other: &Self) -> Self {
        self.not().and(&other.not()).not()
    }
}
