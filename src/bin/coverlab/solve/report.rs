//! The result of `coverlab solve`, for a person or a program.

use coverlab::formats::{CoverFormat, Reading, write_cover};
use coverlab::{Covers, Outcome, Settings, published};
use serde_json::{Value, json};

use crate::settings::value_of;
use crate::stop;

pub struct Report<'a> {
    pub reading: &'a Reading,
    pub settings: &'a Settings,
    pub outcome: &'a Outcome,
    pub seconds: f64,
}

impl Report<'_> {
    pub fn cover(&self, format: CoverFormat) -> String {
        let written = |cover| write_cover(&self.reading.instance, cover, format);
        self.outcome.cover.as_ref().map(written).unwrap_or_default()
    }

    /// The optimal covers, if they were asked for.
    fn listed(&self) -> Option<&Covers> {
        (value_of(self.settings, "covers") != Some(0.into())).then_some(&self.outcome.covers)
    }

    fn stop_reason(&self) -> Value {
        let status = &self.outcome.status;
        match status.stop_reason {
            Some(reason) => json!(reason),
            None if stop::is_interrupted() => json!("interrupted"),
            None => json!("time limit"),
        }
    }

    pub fn text(&self) -> String {
        let Self { reading: Reading { instance, format, .. }, settings, seconds, .. } = self;
        let status = &self.outcome.status;
        let mut lines = vec![format!(
            "instance: {} × {}, read as {format}",
            instance.rows(),
            instance.columns()
        )];
        lines.push(format!("task: {}", self.reading.summary()));
        lines.extend(self.reading.conditions().to_string().lines().map(String::from));
        if self.reading.guessed {
            lines.push(format!("reading: a guess, in which {}", self.reading.first_set()));
        }
        let seed = settings.algorithm().is_genetic().then(|| format!(", seed {}", settings.seed()));
        lines.push(format!("algorithm: {}{}", settings.algorithm(), seed.unwrap_or_default()));
        let reason = self.stop_reason();
        lines.push(format!(
            "stopped: {}, after {seconds:.3} s",
            reason.as_str().unwrap_or_default()
        ));
        lines.extend(
            published::recognise(instance)
                .map(|at| format!("best known: {} ({})", at.best_known, at.name)),
        );
        let verdict = match status.gap() {
            _ if status.optimal && self.reading.guessed => {
                ", so the cover is optimal for this reading".into()
            }
            _ if status.optimal => ", so the cover is optimal".into(),
            Some(gap) => format!(", a gap of {:.2}%", 100.0 * gap),
            None => String::new(),
        };
        let within = status.tolerance.map_or(String::new(), |at| format!(", to within {at:.1e}"));
        lines.extend(status.lower_bound.map(|at| format!("lower bound: {at}{verdict}{within}")));
        lines.extend(status.upper_bound.map(|at| format!("upper bound: {at}{verdict}{within}")));
        lines.extend(self.listed().map(listed_in_words));
        lines.push(self.cover(CoverFormat::Text));
        lines.join("\n")
    }

    pub fn json(&self) -> Value {
        let (instance, Outcome { cover, status, .. }) = (&self.reading.instance, self.outcome);
        let names = cover.as_ref().zip(instance.column_names()).map(|(cover, names)| {
            cover.columns.iter().map(|&column| &names[column as usize - 1]).collect::<Vec<_>>()
        });
        let conditions = self.reading.conditions();
        json!({
            "version": 1,
            "cost": status.best_cost,
            "columns": cover.as_ref().map(|cover| &cover.columns),
            "names": names,
            "covers": self.listed().map(|listed| &listed.covers),
            "covers_complete": self.listed().map(|listed| listed.complete),
            "lower_bound": status.lower_bound,
            "covered": cover.as_ref().map(|cover| cover.covered.unwrap_or_else(|| instance.total_weight())),
            "total": instance.total_weight(),
            "upper_bound": status.upper_bound,
            "gap": status.gap(),
            "optimal": status.optimal,
            "tolerance": status.tolerance,
            "seconds": self.seconds,
            "generations": status.generation,
            "stop_reason": self.stop_reason(),
            "algorithm": self.settings.algorithm(),
            "seed": self.settings.seed(),
            "summary": self.reading.summary(),
            "radius": conditions.radius,
            "left_out": conditions.left_out,
            "required": conditions.required,
            "forbidden": conditions.forbidden,
            "goal": conditions.goal,
            "alternatives": self.reading.alternatives,
            "instance": {
                "format": self.reading.format,
                "rows": instance.rows(),
                "columns": instance.columns(),
                "warnings": self.reading.warnings,
                "guessed": self.reading.guessed,
                "layout": self.reading.layout,
                "best_known": published::recognise(instance).map(|benchmark| benchmark.best_known),
            },
        })
    }
}

fn listed_in_words(listed: &Covers) -> String {
    let mut text = match (listed.covers.len(), listed.complete) {
        (0, _) => "optimal covers: none listed, as the optimum is not proven".into(),
        (count, true) => format!("optimal covers: {count}, and there is no other"),
        (count, false) => format!("optimal covers: {count}, and there may be more"),
    };
    for cover in &listed.covers {
        text.push_str("\n ");
        text.extend(cover.iter().map(|column| format!(" {column}")));
    }
    text
}
