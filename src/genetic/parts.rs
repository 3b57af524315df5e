//! The parts that the loop is handed, and which of them a run's settings ask for.

use std::fmt::Debug;
use std::panic::RefUnwindSafe;
use std::sync::Arc;

use super::replacement::{Plus, Replacement};
use super::selection::{RouletteWheel, Selection};
use super::variation::{OneOperator, Variation};
use crate::settings::Settings;

/// A part keeps no state, so that clones of a run can share it.
pub(super) trait Part: Debug + Send + Sync + RefUnwindSafe {}

impl<Any: Debug + Send + Sync + RefUnwindSafe> Part for Any {}

#[derive(Debug, Clone)]
pub(crate) struct Parts {
    pub(super) selection: Arc<dyn Selection>,
    pub(super) variation: Arc<dyn Variation>,
    pub(super) replacement: Arc<dyn Replacement>,
}

impl Parts {
    pub fn of(settings: &Settings) -> Self {
        Self {
            selection: Arc::new(RouletteWheel),
            variation: Arc::new(OneOperator::of(settings)),
            // Once copies rank last, a tie is with a different individual, and the younger one
            // moves the population across a plateau.
            replacement: Arc::new(Plus { prefers_young: settings.no_duplicates }),
        }
    }
}
