//! A goal as the solvers see it. Whether a choice keeps to a share or a budget is decided here, and on whole numbers.

use super::{Limit, Units};

#[derive(Debug, Clone, Copy, Default, PartialEq)]
pub(crate) enum Aim {
    #[default]
    Cover,
    Times,
    /// The limit is on the weight that stays uncovered.
    Share {
        share: f64,
        limit: Limit,
    },
    /// The limit is on the cost.
    Budget {
        budget: f64,
        limit: Limit,
    },
}

impl Aim {
    /// Whether rows may stay uncovered.
    pub fn is_partial(self) -> bool {
        matches!(self, Self::Share { .. } | Self::Budget { .. })
    }

    pub fn is_budget(self) -> bool {
        matches!(self, Self::Budget { .. })
    }

    /// The most that a choice may cost.
    pub fn most_spent(self) -> Units {
        if let Self::Budget { limit, .. } = self { limit.units } else { Units::MAX }
    }

    /// The most weight that a share lets stay uncovered.
    pub fn most_lost(self) -> Units {
        if let Self::Share { limit, .. } = self { limit.units } else { 0 }
    }

    /// How far a choice that costs `spent`, and leaves the weight `lost` uncovered, is past the limit. Less than 0 is room.
    pub fn excess(self, spent: Units, lost: Units) -> Units {
        match self {
            Self::Share { limit, .. } => lost - limit.units,
            Self::Budget { limit, .. } => spent - limit.units,
            Self::Cover | Self::Times => 0,
        }
    }

    /// What is left of it once so much is spent and lost. None if that is past the limit.
    pub fn after(mut self, spent: Units, lost: Units) -> Option<Self> {
        let room = -self.excess(spent, lost);
        if let Self::Share { limit, .. } | Self::Budget { limit, .. } = &mut self {
            limit.units = room;
        }
        (room >= 0).then_some(self)
    }

    /// How far a choice may pass the limit that was asked for, and still count as within it.
    pub fn tolerance(self) -> Option<f64> {
        match self {
            Self::Share { limit, .. } | Self::Budget { limit, .. } => limit.tolerance,
            Self::Cover | Self::Times => None,
        }
    }
}
