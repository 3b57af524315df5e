//! Instances and results as text.

mod instance;
mod results;
mod verdict;

pub use instance::{InstanceFormat, write_instance};
pub use results::{CoverFormat, HistoryRow, write_cover, write_history};
pub(crate) use {results::write_cover_with, verdict::Verdict};

/// Appends formatted text to a `String`, which cannot fail.
macro_rules! put {
    ($text:expr, $($format:tt)*) => {{
        let _ = std::fmt::Write::write_fmt(&mut *$text, format_args!($($format)*));
    }};
}
use put;
