//! `coverlab solve`

mod progress;

use std::ops::ControlFlow;
use std::path::PathBuf;
use std::time::{Duration, Instant};

use clap::{Arg, Args, value_parser};
use coverlab::formats::{CoverFormat, Ending, Report};
use coverlab::formats::{write_assignments, write_geojson, write_history};
use coverlab::{Decision, History, Run, SolveError, SolveOptions, published};

use crate::columns::{self, Restrictions};
use crate::failure::Failure;
use crate::goal::GoalOptions;
use crate::input::Input;
use crate::output;
use crate::settings::{GivenSettings, flag, value_of};
use crate::stop;
use progress::Progress;

const MOST_HISTORY_ROWS: usize = 200_000;
const OUTPUT: &str = "Output";

/// `-h` fits one screen: the file, the goal, the restrictions and the outputs. `--help` has the rest.
fn brief(option: Arg) -> Arg {
    let is_shown = matches!(option.get_help_heading(), Some("Goal" | "Columns" | OUTPUT))
        || matches!(option.get_id().as_str(), "file" | "radius" | "time_limit");
    option.hide_short_help(!is_shown)
}

#[derive(Args)]
#[command(mut_arg("algorithm", |flag| flag.default_value("memetic")), mut_args = brief)]
pub struct Solve {
    #[command(flatten)]
    input: Input,
    /// Stop after this long, not counting reading
    ///
    /// With --patience 0 all of it is used. A first cover by greedy is always finished.
    #[arg(long, value_name = "SECONDS", value_parser = stop::parse_seconds)]
    time_limit: Option<Duration>,
    /// Islands that evolve side by side and share their best; with more than one, a run cannot be repeated
    #[arg(long, value_name = "N", default_value_t = 1, value_parser = value_parser!(u16).range(1..=256))]
    threads: u16,
    /// Print the result as JSON
    #[arg(long, conflicts_with = "csv", help_heading = OUTPUT)]
    json: bool,
    /// Print the cover as CSV: each column's number, name and cost
    #[arg(long, help_heading = OUTPUT)]
    csv: bool,
    /// Print the cover as a PACE solution: its size, then a column to a line
    #[arg(long, conflicts_with_all = ["csv", "json"], help_heading = OUTPUT)]
    pace: bool,
    /// Write the result to this file, as JSON or CSV if its extension says so
    #[arg(short, long, value_name = "FILE", help_heading = OUTPUT)]
    output: Option<PathBuf>,
    /// Write the costs and the diversity by generation to this file, as CSV
    #[arg(long, value_name = "FILE", help_heading = OUTPUT)]
    history: Option<PathBuf>,
    /// Write the chosen columns that cover each row to this file, as CSV
    #[arg(long, value_name = "FILE", help_heading = OUTPUT)]
    assignments: Option<PathBuf>,
    /// Write the chosen sites and all places, by latitude and longitude
    #[arg(long, value_name = "FILE", help_heading = OUTPUT)]
    geojson: Option<PathBuf>,
    /// Say on standard error what presolve did, and which methods run and why
    #[arg(short, long)]
    verbose: bool,
    #[command(flatten)]
    goal: GoalOptions,
    #[command(flatten)]
    settings: GivenSettings,
    #[command(flatten)]
    restrictions: Restrictions,
    /// Start from a cover that Coverlab wrote, or a list of column numbers
    #[arg(long, value_name = "FILE", help_heading = "Columns")]
    start: Option<PathBuf>,
}

impl Solve {
    pub fn run(self) -> Result<(), Failure> {
        let settings = self.settings.checked()?;
        self.settings.warn_of_unused(&settings);
        let mut reading = self.input.read(self.goal.goal(), self.goal.file_of_weights())?;
        reading.instance = self.restrictions.apply(&reading.instance)?;
        if self.geojson.is_some() && !reading.instance.places().is_some_and(|at| at.is_geographic) {
            return Err(Failure::bad_input(
                "--geojson needs a latitude and longitude for each place; --points gives them to distances",
            ));
        }
        stop::catch_ctrl_c();

        let mut options = SolveOptions::default();
        (options.time_limit, options.threads) = (self.time_limit, self.threads);
        match options.islands(&reading.instance, &settings) {
            used if used == self.threads => {}
            _ if !settings.algorithm().is_genetic() => output::warn(format!(
                "{} has no population, so it uses one thread",
                settings.algorithm()
            )),
            used => output::warn(format!(
                "using {used} of {} threads: more would only share the same cores or run out of memory",
                self.threads
            )),
        }
        options.start = self.start.as_deref().map(columns::read_start).transpose()?;
        let began = Instant::now();
        let mut told = Vec::new();
        let (mut history, mut progress) =
            (History::new(MOST_HISTORY_ROWS), Progress::new(self.time_limit));
        let outcome =
            coverlab::solve(&reading.instance, &settings, &options, |run, status, elapsed| {
                if self.history.is_some() {
                    history.note(run, status, elapsed.as_secs_f64());
                }
                if self.verbose || told.is_empty() {
                    self.explain(run, &mut told);
                }
                progress.show(status, elapsed);
                if stop::is_interrupted() {
                    ControlFlow::Break(())
                } else {
                    ControlFlow::Continue(())
                }
            });
        drop(progress);
        let outcome =
            outcome.map_err(|error| match (reading.instance.say(&error), error, &self.start) {
                (cause, SolveError::Start(_), Some(path)) => columns::bad_start(path, cause),
                (cause, ..) => Failure::BadInput(cause),
            })?;

        let mut ending = Ending::default();
        (ending.seconds, ending.is_interrupted) =
            (began.elapsed().as_secs_f64(), stop::is_interrupted());
        ending.best_known =
            published::recognise(&reading.instance).map(|at| (at.name, at.best_known));
        let text = Report::new(&reading, &settings, &outcome, ending).write(self.format());
        // A search may have taken hours, so a file that cannot be written must not lose its result.
        output::write(self.output.as_deref(), &text)
            .inspect_err(|_| output::tell(text.trim_end()))?;
        if let Some(path) = &self.history {
            output::write(Some(path), &write_history(history.rows()))?;
        }
        if let Some((path, cover)) = self.assignments.as_ref().zip(outcome.cover.as_ref()) {
            output::write(Some(path), &write_assignments(&reading.instance, cover))?;
        }
        if let Some((path, cover)) = self.geojson.as_ref().zip(outcome.cover.as_ref()) {
            output::write(
                Some(path),
                &write_geojson(&reading.instance, cover).unwrap_or_default(),
            )?;
        }
        stop::unless_interrupted()?;
        outcome.cover.map(drop).ok_or(Failure::NoCover)
    }

    /// Tells what is new in the run's plan. A switch that was asked for is never left out in silence.
    fn explain(&self, run: &Run, told: &mut Vec<Decision>) {
        let plan = run.plan();
        if self.verbose && told.is_empty() && (!plan.is_empty() || run.status().done) {
            run.reasons().iter().for_each(|reason| output::tell(format!("presolve: {reason}")));
        }
        for Decision { switch, suits, sentence, .. } in plan.iter().filter(|at| !told.contains(at))
        {
            let is_asked_for = self.settings.get(switch).is_some()
                && value_of(run.settings(), switch) == Some(true.into());
            if is_asked_for && !suits {
                output::warn(format!("{} has no effect here. {sentence}", flag(switch)));
            } else if self.verbose {
                output::tell(format!("plan: {sentence}"));
            }
        }
        *told = plan;
    }

    fn format(&self) -> CoverFormat {
        let extension = output::extension(self.output.as_deref());
        if self.pace {
            CoverFormat::Pace
        } else if self.json || extension == "json" && !self.csv {
            CoverFormat::Json
        } else if self.csv || extension == "csv" {
            CoverFormat::Csv
        } else {
            CoverFormat::Text
        }
    }
}
