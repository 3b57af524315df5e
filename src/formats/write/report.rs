//! A result with all that it holds for. The command, the page and Python each show this one.

use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::results::{CoverFormat, cover_text, write_cover};
use super::verdict::Verdict;
use crate::formats::{Conditions, Reading, Scope, summary};
use crate::{Cover, Covers, Instance, Outcome, Settings};

/// A cover, how good it is, and the conditions under which that holds.
pub struct Report<'a> {
    instance: &'a Instance,
    scope: &'a Scope,
    cover: Option<&'a Cover>,
    verdict: Verdict,
    origin: Origin<'a>,
}

enum Origin<'a> {
    Search(Search<'a>),
    Page(Saved),
}

struct Search<'a> {
    reading: &'a Reading,
    settings: &'a Settings,
    outcome: &'a Outcome,
    ending: Ending,
}

/// What only the caller of a search knows. Start from the default, and set its fields.
#[derive(Debug, Clone, Copy, Default)]
#[non_exhaustive]
pub struct Ending {
    /// How long the search took.
    pub seconds: f64,
    /// Whether the user stopped it.
    pub is_interrupted: bool,
    /// The name and the best known cost of a public benchmark.
    pub best_known: Option<(&'static str, f64)>,
}

/// Which of the page's two covers a file holds.
#[derive(Debug, Clone, Copy, Serialize, Deserialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub(crate) enum Saved {
    Answer,
    Watched,
}

impl<'a> Report<'a> {
    /// Of a whole search on the instance that was read.
    pub fn new(
        reading: &'a Reading,
        settings: &'a Settings,
        outcome: &'a Outcome,
        ending: Ending,
    ) -> Self {
        Self {
            instance: &reading.instance,
            scope: &reading.scope,
            cover: outcome.cover.as_ref(),
            verdict: Verdict::new(&outcome.status, settings, reading.guessed),
            origin: Origin::Search(Search { reading, settings, outcome, ending }),
        }
    }

    pub(crate) fn saved(
        (instance, scope): (&'a Instance, &'a Scope),
        cover: &'a Cover,
        verdict: Verdict,
        saved: Saved,
    ) -> Self {
        Self { instance, scope, cover: Some(cover), verdict, origin: Origin::Page(saved) }
    }

    /// Only the text and the JSON have a place for more than the cover.
    pub fn write(&self, format: CoverFormat) -> String {
        let cover = |write: &dyn Fn(&Cover) -> String| self.cover.map(write).unwrap_or_default();
        let plain = || cover(&|cover| write_cover(self.instance, cover, format));
        match (format, &self.origin) {
            (CoverFormat::Json, _) => format!("{}\n", self.json()),
            (CoverFormat::Text, Origin::Search(search)) => self.account(search) + &plain(),
            (CoverFormat::Text, Origin::Page(saved)) => {
                cover(&|cover| cover_text(self.instance, cover, &self.record(*saved)))
            }
            _ => plain(),
        }
    }

    fn json(&self) -> Value {
        let Self { instance, cover, verdict, .. } = self;
        let names = cover.zip(instance.column_names()).map(|(cover, names)| {
            cover.indices().map(|column| &names[column as usize]).collect::<Vec<_>>()
        });
        let shared = json!({
            "version": 1,
            "cost": cover.map(|cover| cover.cost),
            "columns": cover.map(|cover| &cover.columns),
            "names": names,
            "covered": cover.map(|cover| cover.covered.unwrap_or_else(|| instance.total_weight())),
            "total": instance.total_weight(),
            "lower_bound": verdict.lower_bound(),
            "upper_bound": verdict.upper_bound,
            "gap": verdict.gap,
            "optimal": verdict.optimal,
            "tolerance": verdict.tolerance,
            "algorithm": verdict.algorithm,
            "summary": summary(instance),
        });
        let own = match &self.origin {
            Origin::Search(search) => search.json(),
            Origin::Page(saved) => json!({
                "result": saved,
                "status": if verdict.optimal { "optimal" } else { "feasible" },
                "seed": verdict.seed.map(|seed| seed as u64),
                "instance": { "guessed": verdict.guessed },
            }),
        };
        let fields = |part| if let Value::Object(fields) = part { Some(fields) } else { None };
        let parts = [shared, json!(self.conditions()), own];
        Value::Object(parts.into_iter().filter_map(fields).flatten().collect())
    }

    fn conditions(&self) -> Conditions {
        Conditions::new(self.scope, self.instance)
    }

    /// The line of the bound, if there is one.
    fn bound(&self) -> Option<String> {
        let lower = self.verdict.lower_bound().map(|least| format!("lower bound: {least}"));
        lower.or(self.verdict.upper_bound.map(|most| format!("upper bound: {most}")))
    }

    fn within(&self) -> String {
        self.verdict.tolerance.map_or(String::new(), |at| format!(", to within {at:.1e}"))
    }

    /// The lines before the cover, as the command prints them.
    fn account(&self, search: &Search) -> String {
        let (Self { instance, verdict, .. }, Search { reading, ending, .. }) = (self, search);
        let (rows, columns) = (instance.rows(), instance.columns());
        let mut lines = vec![format!("instance: {rows} × {columns}, read as {}", reading.format)];
        lines.push(format!("task: {}", summary(instance)));
        lines.extend(self.conditions().to_string().lines().map(String::from));
        if verdict.guessed {
            lines.push(format!("reading: a guess, in which {}", reading.first_set()));
        }
        let seed = verdict.seed.map(|seed| format!(", seed {seed}")).unwrap_or_default();
        lines.push(format!("algorithm: {}{seed}", verdict.algorithm));
        lines.push(format!("stopped: {}, after {:.3} s", search.stop_reason(), ending.seconds));
        lines.extend(ending.best_known.map(|(name, cost)| format!("best known: {cost} ({name})")));
        let judged = match (verdict.optimal, verdict.gap) {
            (true, _) if verdict.guessed => ", so the cover is optimal for this reading".into(),
            (true, _) => ", so the cover is optimal".into(),
            (false, Some(gap)) => format!(", a gap of {:.2}%", 100.0 * gap),
            (false, None) => String::new(),
        };
        lines.extend(self.bound().map(|bound| bound + &judged + &self.within()));
        lines.extend(search.listed().map(listed_in_words));
        lines.join("\n") + "\n"
    }

    /// The lines after the cover, as the page saves them.
    fn record(&self, saved: Saved) -> String {
        let Self { instance, scope, verdict, .. } = self;
        let result = match saved {
            Saved::Answer => "the answer, which is the best cover found",
            Saved::Watched => "the watched run's best so far; the answer may be better",
        };
        let status = match (verdict.optimal, verdict.guessed) {
            (true, false) => "proven optimal",
            (true, true) => "optimal for this reading, which is a guess",
            (false, false) => "feasible, with no proof",
            (false, true) => "feasible for this reading, which is a guess",
        };
        let (bound, within) = (self.bound().unwrap_or_default(), self.within());
        let gap = verdict.gap.map_or("unknown".into(), |gap| format!("{:.2}%", 100.0 * gap));
        let seed = verdict.seed.map_or("none".into(), |seed| seed.to_string());
        let less = if scope.left_out.is_empty() { "" } else { ", without the rows left out below" };
        let is_free = instance.restrictions().is_empty();
        let under = if is_free { "" } else { ", under the restrictions below" };
        let task = summary(instance).replace(char::is_control, " ");
        format!(
            "{bound}\ngap: {gap}\nstatus: {status}{within}{less}{under}\n\
             algorithm: {}\nseed: {seed}\nresult: {result}\ntask: {task}\n{}",
            verdict.algorithm,
            self.conditions()
        )
    }
}

impl Search<'_> {
    /// The optimal covers, if they were asked for.
    fn listed(&self) -> Option<&Covers> {
        (self.settings.covers > 0).then_some(&self.outcome.covers)
    }

    fn stop_reason(&self) -> String {
        match self.outcome.status.stop_reason {
            Some(reason) => json!(reason).as_str().unwrap_or_default().into(),
            None if self.ending.is_interrupted => "interrupted".into(),
            None => "time limit".into(),
        }
    }

    fn json(&self) -> Value {
        let Self { reading, settings, outcome, ending } = self;
        json!({
            "covers": self.listed().map(|listed| &listed.covers),
            "covers_complete": self.listed().map(|listed| listed.complete),
            "seconds": ending.seconds,
            "generations": outcome.status.generation,
            "stop_reason": self.stop_reason(),
            "seed": settings.seed(),
            "alternatives": reading.alternatives,
            "instance": {
                "format": reading.format,
                "rows": reading.instance.rows(),
                "columns": reading.instance.columns(),
                "warnings": reading.warnings,
                "guessed": reading.guessed,
                "layout": reading.layout,
                "best_known": ending.best_known.map(|(_, cost)| cost),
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
