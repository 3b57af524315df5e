//! Gathering the runs, and summing them up.

use serde::Serialize;

use super::arm::Arm;
use super::plan::Experiment;
use super::statistics::Quartiles;
use super::trial::{Limit, Moment, Trace};
use crate::message::counted;

/// The runs that have ended.
#[derive(Debug, Clone)]
pub struct Results {
    experiment: Experiment,
    traces: Vec<Option<Trace>>,
}

/// An experiment's figures.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify), tsify(rename = "ExperimentReport"))]
#[non_exhaustive]
pub struct Report {
    /// How many seeds every arm has run: fewer than planned, if the experiment was cut short.
    pub seeds: usize,
    /// The number of seeds and the limit, in words.
    pub extent: String,
    /// What the arms have in common, in words.
    pub shared: String,
    /// In the order in which they were given.
    pub arms: Vec<ArmReport>,
}

/// One arm's figures. An algorithm without a population has one run, and no curves.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct ArmReport {
    /// A for the first.
    pub letter: char,
    /// What sets it apart from the others.
    pub label: String,
    /// Of the final costs.
    pub cost: Quartiles,
    /// In the order of their seeds.
    pub runs: Vec<RunReport>,
    /// Up to the end of its longest run. A run that has ended keeps its last values.
    pub by_generation: Vec<Point>,
    /// The same, by the number of evaluations.
    pub by_evaluations: Vec<Point>,
}

/// How one run ended.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct RunReport {
    /// None for an algorithm without a population.
    pub seed: Option<u64>,
    /// The best cover's, if it found one.
    pub cost: Option<f64>,
    /// Generations, or for the other algorithms their steps.
    pub generations: u64,
    /// How many individuals it scored.
    pub evaluations: Option<u64>,
    /// How many it had scored by the end of the generation that found its best cover.
    pub found_after: Option<u64>,
    /// Its last population's.
    pub diversity: Option<f64>,
    /// The run's own reason to stop, or `limit`.
    pub stop: String,
}

/// An arm's runs at one point of their progress.
#[derive(Debug, Clone, Copy, PartialEq, Serialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Point {
    /// The generation, or the number of evaluations.
    pub at: u64,
    /// Of the best cover so far.
    pub cost: Quartiles,
    /// Of the population's diversity.
    pub diversity: Quartiles,
}

impl Results {
    /// With no run yet.
    pub fn new(experiment: &Experiment) -> Self {
        Self { experiment: experiment.clone(), traces: vec![None; experiment.trials()] }
    }

    /// Takes the record of the run that [`Experiment::start`] gave for this index.
    pub fn add(&mut self, index: usize, trace: Trace) {
        self.traces[index] = Some(trace);
    }

    /// The figures for the first seeds, as far as every arm has run them; none before the first.
    /// Counting the later runs that happen to have ended would favour the short ones.
    pub fn report(&self) -> Option<Report> {
        let Experiment { schedule, seeds: planned, limit, .. } = &self.experiment;
        let missing = self.traces.iter().position(Option::is_none);
        let seeds = missing.map_or(*planned, |index| schedule[index].1);
        let arm_report = |(index, arm)| {
            let own = schedule.iter().zip(&self.traces).filter(|(at, _)| at.0 == index);
            ArmReport::new(arm, &own.take(seeds).flat_map(|pair| pair.1).collect::<Vec<_>>())
        };
        let limit = match *limit {
            Limit::Generations(most) => counted(most, "generation"),
            Limit::Evaluations(most) => counted(most, "evaluation"),
        };
        let of = if seeds < *planned { format!("{seeds} of ") } else { String::new() };
        (seeds > 0).then(|| Report {
            seeds,
            extent: format!("{of}{}, at most {limit}", counted(*planned as u64, "seed")),
            shared: self.experiment.shared(),
            arms: self.experiment.arms().iter().enumerate().map(arm_report).collect(),
        })
    }
}

impl ArmReport {
    fn new(arm: &Arm, traces: &[&Trace]) -> Self {
        let run = |(turn, trace): (usize, &&Trace)| {
            let Moment { generation: generations, evaluations, cost, diversity } = trace.last();
            let (seed, stop) = (arm.is_seeded().then(|| arm.seed(turn)), trace.stop.clone());
            let found_after = trace.found_after;
            RunReport { seed, cost, generations, evaluations, found_after, diversity, stop }
        };
        let curved = if arm.is_seeded() { traces } else { &[] };
        Self {
            letter: arm.letter,
            label: arm.label.clone(),
            cost: Quartiles::of(traces.iter().map(|trace| trace.last().cost)),
            runs: traces.iter().enumerate().map(run).collect(),
            by_generation: curve(curved, |moment| moment.generation),
            by_evaluations: curve(curved, |moment| moment.evaluations.unwrap_or(0)),
        }
    }

    pub(super) fn is_seeded(&self) -> bool {
        self.runs.iter().any(|run| run.seed.is_some())
    }
}

/// A point for each moment of the longest run. The shorter ones have kept those generations too.
fn curve(traces: &[&Trace], progress: fn(&Moment) -> u64) -> Vec<Point> {
    let longest = traces.iter().max_by_key(|trace| progress(&trace.last()));
    let point = |at| {
        let moments = traces.iter().map(|Trace { moments, .. }| {
            moments[..moments.partition_point(|moment| progress(moment) <= at)].last()
        });
        Point {
            at,
            cost: Quartiles::of(moments.clone().map(|moment| moment?.cost)),
            diversity: Quartiles::of(moments.map(|moment| moment?.diversity)),
        }
    };
    longest.into_iter().flat_map(|trace| &trace.moments).map(progress).map(point).collect()
}
