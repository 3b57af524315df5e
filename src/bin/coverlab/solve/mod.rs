//! `coverlab solve`

mod history;
mod islands;
mod progress;
mod report;
mod side_bound;

use std::path::PathBuf;
use std::time::Duration;

use clap::{Args, value_parser};
use coverlab::formats::{CoverFormat, write_history};

use crate::failure::Failure;
use crate::input::Input;
use crate::output;
use crate::settings::GivenSettings;
use crate::stop::{self, Clock};
use history::History;
use progress::Progress;
use report::Report;

#[derive(Args)]
#[command(mut_arg("algorithm", |flag| flag.default_value("memetic")))]
pub struct Solve {
    #[command(flatten)]
    input: Input,
    /// Stop after this long at the latest, not counting reading; with --patience 0 all of it is used
    #[arg(long, value_name = "SECONDS", value_parser = stop::parse_seconds)]
    time_limit: Option<Duration>,
    /// Islands that evolve side by side and share their best; with more than one, a run cannot be repeated
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = value_parser!(u16).range(1..=256))]
    threads: u16,
    /// Print the result as JSON
    #[arg(long, conflicts_with = "csv")]
    json: bool,
    /// Print the cover as CSV: each column's number, name and cost
    #[arg(long)]
    csv: bool,
    /// Write the result to this file, as JSON or CSV if its extension says so
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Write the costs by generation to this file, as CSV
    #[arg(long, value_name = "FILE")]
    history: Option<PathBuf>,
    #[command(flatten)]
    settings: GivenSettings,
}

impl Solve {
    pub fn run(self) -> Result<(), Failure> {
        let settings = self.settings.checked()?;
        let reading = self.input.read()?;
        let threads = if settings.algorithm().is_genetic() { self.threads } else { 1 };
        if threads < self.threads {
            output::warn(format!(
                "{} has no population, so it uses one thread",
                settings.algorithm()
            ));
        }
        stop::catch_ctrl_c();

        let clock = Clock::start(self.time_limit);
        let (mut history, mut progress) = (History::default(), Progress::new(self.time_limit));
        let outcome =
            islands::solve(&reading.instance, &settings, threads, clock, &mut |run, status| {
                if self.history.is_some() {
                    history.note(run, status, clock);
                }
                progress.show(status, clock.elapsed());
            });
        drop(progress);
        let outcome = outcome.map_err(Failure::bad_input)?;

        let report = Report {
            reading: &reading,
            settings: &settings,
            outcome: &outcome,
            seconds: clock.elapsed().as_secs_f64(),
        };
        let text = self.written(&report);
        // A search may have taken hours, so a file that cannot be written must not lose its result.
        output::write(self.output.as_deref(), &text)
            .inspect_err(|_| output::tell(text.trim_end()))?;
        if let Some(path) = &self.history {
            output::write(Some(path), &write_history(history.rows))?;
        }
        stop::unless_interrupted()?;
        outcome.cover.map(drop).ok_or(Failure::NoCover)
    }

    fn written(&self, report: &Report) -> String {
        let extension = output::extension(self.output.as_deref());
        if self.json || extension == "json" && !self.csv {
            format!("{}\n", report.json())
        } else if self.csv || extension == "csv" {
            report.cover(CoverFormat::Csv)
        } else {
            report.text()
        }
    }
}
