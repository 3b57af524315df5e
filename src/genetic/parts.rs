//! The parts that the loop is handed, and which of them a run's settings ask for.

use std::sync::Arc;

use super::replacement::{Generational, Plus, Replacement, SteadyState};
use super::selection::{LinearRank, RouletteWheel, Selection, Tournament};
use super::variation::{CrossoverThenMutation, Custom, OneOperator, Variation};
use crate::settings::{ReplacementScheme, SelectionScheme, Settings, VariationScheme};

#[derive(Debug, Clone)]
pub(crate) struct Parts {
    pub(super) selection: Arc<dyn Selection>,
    pub(super) variation: Arc<dyn Variation>,
    pub(super) replacement: Arc<dyn Replacement>,
}

impl Parts {
    #[cfg(test)]
    pub fn of(settings: &Settings) -> Self {
        Self::with_own(settings, [None, None])
    }

    pub fn with_own(settings: &Settings, [mutate, cross]: [Option<Arc<dyn Custom>>; 2]) -> Self {
        Self {
            selection: match settings.selection {
                SelectionScheme::Roulette => Arc::new(RouletteWheel),
                SelectionScheme::Rank => Arc::new(LinearRank),
                SelectionScheme::Tournament => Arc::new(Tournament { k: settings.tournament_size }),
            },
            variation: match settings.variation {
                VariationScheme::Paper => Arc::new(OneOperator::of(settings)),
                VariationScheme::Textbook => {
                    Arc::new(CrossoverThenMutation::of(settings, mutate, cross))
                }
            },
            replacement: match settings.replacement {
                // Once copies rank last, a tie is with a different individual, and the younger one
                // moves the population across a plateau.
                ReplacementScheme::Plus => Arc::new(Plus { prefers_young: settings.no_duplicates }),
                ReplacementScheme::Generational => {
                    Arc::new(Generational { elites: settings.elites })
                }
                ReplacementScheme::SteadyState => Arc::new(SteadyState),
            },
        }
    }
}
