//! The settings that are one of a few names.

use std::fmt;

use serde::Serialize;

use super::value::{Field, Value};

macro_rules! choice {
    ($(#[$doc:meta])* $visibility:vis enum $choice:ident {
        $($(#[$variant_doc:meta])* $variant:ident = $name:literal,)*
    }) => {
        $(#[$doc])*
        #[derive(Debug, Clone, Copy, PartialEq, Eq, Hash, Serialize)]
        #[non_exhaustive]
        $visibility enum $choice {
            $($(#[$variant_doc])* #[serde(rename = $name)] $variant,)*
        }

        impl $choice {
            /// Every choice, in the order in which to offer them.
            pub const ALL: &[Self] = &[$(Self::$variant),*];
            pub(super) const NAMES: &[&str] = &[$($name),*];

            /// The name in settings, links and flags.
            pub fn name(self) -> &'static str {
                Self::NAMES[self as usize]
            }
        }

        impl fmt::Display for $choice {
            fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
                out.pad(self.name())
            }
        }

        impl Field for $choice {
            fn to_value(&self) -> Value {
                self.name().into()
            }

            fn from_value(value: &Value) -> Self {
                let named = Self::ALL.iter().find(|choice| choice.to_value() == *value);
                *named.expect("the value was checked against these names")
            }
        }
    };
}

choice! {
    /// A solver. The first four are presets of one genetic loop.
    pub enum Algorithm {
        /// Al-Sultan, Hussain and Nizami's algorithm as printed.
        Paper = "paper",
        /// The genetic algorithm of a first course: tournaments, crossover and then mutation, and elites.
        Textbook = "textbook",
        /// The paper's loop with the classic improvements.
        Repair = "repair",
        /// The paper's loop with every switch that helps.
        Memetic = "memetic",
        /// Chvátal's greedy algorithm.
        Greedy = "greedy",
        /// Beasley's Lagrangian heuristic.
        Lagrangian = "lagrangian",
        /// Implicit enumeration, which proves its cover optimal if left to finish.
        Exact = "exact",
    }
}

impl Algorithm {
    /// Whether it has a population, and so depends on the seed and the other settings.
    pub fn is_genetic(self) -> bool {
        matches!(self, Self::Paper | Self::Textbook | Self::Repair | Self::Memetic)
    }
}

choice! {
    /// Which generations count towards Niter.
    pub(crate) enum StoppingRule {
        /// The pseudocode's: those in which the best costs as much as the worst.
        Converged = "converged",
        /// The prose's: those that do not improve the best.
        Stalled = "stalled",
    }
}

choice! {
    /// How a parent is chosen.
    pub(crate) enum SelectionScheme {
        Roulette = "roulette",
        Rank = "rank",
        Tournament = "tournament",
    }
}

choice! {
    /// How offspring are made.
    pub(crate) enum VariationScheme {
        /// One of three operators for each offspring.
        Paper = "paper",
        /// Crossover of a pair, and then mutation of each gene.
        Textbook = "textbook",
    }
}

choice! {
    /// How two parents are combined.
    pub(crate) enum Recombination {
        /// As the switches `fusion` and `onePoint` say.
        Auto = "auto",
        Equation4 = "equation4",
        OnePoint = "onePoint",
        TwoPoint = "twoPoint",
        Uniform = "uniform",
    }
}

choice! {
    /// Who lives on.
    pub(crate) enum ReplacementScheme {
        Plus = "plus",
        Generational = "generational",
        SteadyState = "steadyState",
    }
}

choice! {
    /// How often a non-cover pays M.
    pub(crate) enum PenaltyRule {
        Flat = "flat",
        PerRow = "perRow",
    }
}
