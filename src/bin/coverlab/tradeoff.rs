//! `coverlab tradeoff`

use std::path::PathBuf;
use std::time::Duration;

use clap::Args;
use coverlab::formats::{Reading, write_curve};
use coverlab::{Point, Tradeoff};
use serde_json::json;

use crate::columns::Restrictions;
use crate::failure::Failure;
use crate::input::Input;
use crate::output;
use crate::settings::GivenSettings;
use crate::stop::{self, Clock};

#[derive(Args)]
pub struct Curve {
    #[command(flatten)]
    input: Input,
    /// Stop improving it after this long, unless every point is proven sooner
    #[arg(long, value_name = "SECONDS", value_parser = stop::parse_seconds, default_value = "10")]
    time_limit: Duration,
    /// The seed of its random numbers
    #[arg(long, value_name = "N", default_value_t = 1)]
    seed: u64,
    /// Print the points as JSON
    #[arg(long, conflicts_with = "csv")]
    json: bool,
    /// Print them as CSV
    #[arg(long)]
    csv: bool,
    /// Write them to this file, as JSON or CSV if its extension says so
    #[arg(short, long, value_name = "FILE")]
    output: Option<PathBuf>,
    #[command(flatten)]
    restrictions: Restrictions,
}

impl Curve {
    pub fn run(self) -> Result<(), Failure> {
        let settings = GivenSettings::default().with("seed", self.seed).checked()?;
        let mut reading = self.input.read(Some(Tradeoff::goal()), None)?;
        reading.instance = self.restrictions.apply(&reading.instance)?;
        stop::catch_ctrl_c();
        let clock = Clock::start(Some(self.time_limit));
        let mut curve = Tradeoff::new(&reading.instance, &settings).map_err(Failure::bad_input)?;
        let bar = output::progress_bar(
            Some(self.time_limit.as_millis() as u64),
            "improving {bar:30} {elapsed}",
        );
        while !curve.step() && !(clock.says_stop() && (curve.is_whole() || stop::is_interrupted()))
        {
            bar.set_position(clock.elapsed().as_millis() as u64);
        }
        drop(bar);
        let text = self.written(&reading, &curve.points(), clock);
        output::write(self.output.as_deref(), &text)
            .inspect_err(|_| output::tell(text.trim_end()))?;
        stop::unless_interrupted()
    }

    fn written(&self, reading: &Reading, points: &[Point], clock: Clock) -> String {
        let (extension, total) =
            (output::extension(self.output.as_deref()), reading.instance.total_weight());
        let conditions = reading.conditions();
        if self.json || extension == "json" && !self.csv {
            let all = json!({
                "version": 1,
                "points": points,
                "total": total,
                "seconds": clock.elapsed().as_secs_f64(),
                "seed": self.seed,
                "radius": conditions.radius,
                "left_out": conditions.left_out,
                "required": conditions.required,
                "forbidden": conditions.forbidden,
                "instance": { "guessed": reading.guessed },
            });
            return format!("{all}\n");
        } else if self.csv || extension == "csv" {
            return write_curve(&reading.instance, points);
        }
        let proof = if reading.guessed { "  optimal for this reading" } else { "  optimal" };
        let line = |Point { cost, covered, optimal, .. }: &Point| {
            let share = if total > 0.0 { (1e4 * covered / total).floor() / 1e2 } else { 100.0 };
            format!("{cost:>10} {covered:>12} {share:>7.2}%{}\n", if *optimal { proof } else { "" })
        };
        let lines: String = points.iter().map(line).collect();
        format!(
            "{conditions}total weight: {total}\n{:>10} {:>12} {:>8}\n{lines}",
            "cost", "covered", "share"
        )
    }
}
