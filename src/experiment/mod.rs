//! Several settings, each run over many seeds, and whether their differences could be luck.
//!
//! No run ends by the clock, so the numbers depend neither on the machine nor on its cores.
//!
//! ```
//! use coverlab::Recipe;
//! use coverlab::experiment::{Experiment, Results};
//!
//! let instance = Recipe::Tiny.generate()?;
//! let pairs = [("algorithm", "textbook"), ("vary", "tournamentSize:1,4"), ("seeds", "5")];
//! let experiment = Experiment::from_pairs(&pairs, &instance)?;
//! let mut results = Results::new(&experiment);
//! for index in 0..experiment.trials() {
//!     let mut trial = experiment.start(index);
//!     while !trial.step() {}
//!     results.add(index, trial.finish());
//! }
//! let report = results.report().ok_or("no seed was run")?;
//! assert_eq!(report.arms[1].label, "tournament size 4");
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod arm;
mod csv;
mod plan;
mod race;
mod report;
mod statistics;
mod trial;
mod verdict;

pub use arm::Arm;
pub use plan::{Experiment, ExperimentError};
pub use report::{ArmReport, Point, Report, Results, RunReport};
pub use statistics::Quartiles;
pub use trial::{Limit, Trace, Trial};
pub use verdict::{Comparison, Conclusion};
