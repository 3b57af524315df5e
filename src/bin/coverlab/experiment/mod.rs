//! `coverlab experiment`

mod link;
mod text;

use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;

use clap::Args;
use coverlab::SETTINGS;
use coverlab::experiment::{Experiment, Results};
use serde_json::json;

use crate::failure::Failure;
use crate::goal::GoalOptions;
use crate::input::Input;
use crate::settings::{GivenSettings, long};
use crate::{output, stop};
use link::Link;

const EXAMPLES: &str = "Examples:
  coverlab experiment scp41.txt --algorithm textbook --vary tournament-size=2,4,8
  coverlab experiment scp41.txt --arm algorithm=paper --arm algorithm=paper,repair=on --evaluations 20000
  coverlab experiment --link 'ADDRESS OF THE PAGE' --csv

The settings are shared by all arms. --seed is the first of the seeds, and 1 unless given.";

#[derive(Args)]
#[command(after_help = EXAMPLES)]
#[command(mut_arg("file", |file| file.required(false).required_unless_present("link")))]
pub struct Compare {
    /// One arm's own settings, such as selection=rank,elites=0; give two to six. "" changes nothing
    #[arg(long, value_name = "SETTINGS", conflicts_with = "vary")]
    arm: Vec<String>,
    /// One setting and two to six values, such as population=10,40,160
    #[arg(long, value_name = "SETTING=VALUES")]
    vary: Option<String>,
    /// An experiment's link from the page. FILE replaces its instance, and other options its parts
    #[arg(long, value_name = "LINK")]
    link: Option<String>,
    /// How many runs each arm gets, up to 100 [default: 20]
    #[arg(long, value_name = "N")]
    seeds: Option<String>,
    /// End each run after this many generations at the latest [default: 200]
    #[arg(long, value_name = "N", conflicts_with = "evaluations")]
    generations: Option<String>,
    /// End each run within this many evaluations instead
    #[arg(long, value_name = "N")]
    evaluations: Option<String>,
    /// How many runs to make at once; it changes no result [default: one for each core]
    #[arg(long, value_name = "N")]
    threads: Option<NonZeroUsize>,
    /// Print a line for each run, as CSV
    #[arg(long, conflicts_with = "json")]
    csv: bool,
    /// Print the runs, the curves and the verdict as JSON
    #[arg(long)]
    json: bool,
    /// Write to this file, not to standard output; .csv and .json choose the form
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    /// Also write the medians and quartiles by generation and by evaluations, as CSV
    #[arg(long, value_name = "FILE")]
    curves: Option<PathBuf>,
    #[command(flatten)]
    input: Option<Input>,
    #[command(flatten)]
    goal: GoalOptions,
    #[command(flatten)]
    settings: GivenSettings,
}

impl Compare {
    pub fn run(self) -> Result<(), Failure> {
        let link = self.link.as_deref().map(Link::read).transpose()?.unwrap_or_default();
        let goal = self.goal.goal().or(link.goal()?);
        let file = self
            .input
            .as_ref()
            .map(|input| input.read(goal.clone(), self.goal.file_of_weights()))
            .transpose()?;
        let instance = link.instance(file.map(|reading| reading.instance), goal)?;
        let experiment = Experiment::from_pairs(&self.pairs(link.experiment()), &instance)
            .map_err(Failure::bad_input)?;
        let cores = self.threads.or(thread::available_parallelism().ok()).map_or(1, usize::from);
        stop::catch_ctrl_c();
        let results = run_all(&experiment, cores.min(experiment.most_at_once()));
        let report = results.report().ok_or(Failure::Interrupted)?;

        let extension = output::extension(self.output.as_deref());
        let written = if self.csv || !self.json && extension == "csv" {
            report.runs_csv()
        } else if self.json || extension == "json" {
            format!(
                "{}\n",
                json!({ "version": 1, "report": report, "verdict": report.conclusion() })
            )
        } else {
            text::summary(&report)
        };
        // The results are not lost for want of a file to hold them.
        output::write(self.output.as_deref(), &written).inspect_err(|_| output::tell(&written))?;
        if let Some(path) = &self.curves {
            output::write(Some(path), &report.curves_csv())?;
        }
        stop::unless_interrupted()
    }

    /// The link's parts, with the options in place of those that they stand for.
    fn pairs(&self, mut pairs: Vec<(String, String)>) -> Vec<(String, String)> {
        let arms = (!self.arm.is_empty()).then(|| with_setting_names(&self.arm.join(";")));
        let vary = self.vary.as_deref().map(with_setting_names);
        let alternatives = [
            [("arms", arms), ("vary", vary)],
            [("generations", self.generations.clone()), ("evaluations", self.evaluations.clone())],
        ];
        for options in alternatives.iter().filter(|both| both.iter().any(|at| at.1.is_some())) {
            pairs.retain(|pair| options.iter().all(|option| option.0 != pair.0));
        }
        let settings =
            SETTINGS.iter().map(|at| (at.name, self.settings.get(at.name).map(Into::into)));
        let given = alternatives.into_iter().flatten().chain([("seeds", self.seeds.clone())]);
        pairs.extend(given.chain(settings).filter_map(|(name, value)| Some((name.into(), value?))));
        pairs
    }
}

/// A setting may be spelt as its flag is: `tournament-size` for `tournamentSize`.
fn with_setting_names(text: &str) -> String {
    SETTINGS
        .iter()
        .fold(text.into(), |text, setting| text.replace(&long(setting.name), setting.name))
}

/// Each thread takes the next run that is waiting. Ctrl-C drops those under way.
fn run_all(experiment: &Experiment, threads: usize) -> Results {
    let bar = output::progress_bar(
        Some(experiment.trials() as u64),
        "{bar:30} {pos}/{len} runs {elapsed}",
    );
    let (mut results, next) = (Results::new(experiment), &AtomicUsize::new(0));
    let (sender, traces) = mpsc::channel();
    thread::scope(|scope| {
        for sender in vec![sender; threads] {
            scope.spawn(move || {
                let waiting = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
                for index in waiting.take_while(|&index| index < experiment.trials()) {
                    let mut trial = experiment.start(index);
                    while !stop::is_interrupted() && !trial.step() {}
                    if stop::is_interrupted() || sender.send((index, trial.finish())).is_err() {
                        return;
                    }
                }
            });
        }
        for (index, trace) in traces {
            results.add(index, trace);
            bar.inc(1);
        }
    });
    results
}
