//! Instances and results as text.

mod instance;
mod plan;
mod report;
mod results;
pub(crate) mod verdict;

pub use crate::run::HistoryRow;
pub use instance::{InstanceFormat, write_instance};
pub use plan::{write_assignments, write_curve, write_geojson};
pub use report::{Ending, Report};
pub use results::{CoverFormat, write_cover, write_history};

/// Appends formatted text to a `String`, which cannot fail.
macro_rules! put {
    ($text:expr, $($format:tt)*) => {{
        let _ = std::fmt::Write::write_fmt(&mut *$text, format_args!($($format)*));
    }};
}
use put;
