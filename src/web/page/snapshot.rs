//! Everything that the views show of one moment. Its size follows the screen and the population.

use serde::{Deserialize, Serialize};
use tsify::Tsify;

use super::gallery::{Gallery, GalleryRequest, Painter};
use super::history::Sample;
use super::lift;
use super::matrix::{MatrixPainter, MatrixPicture, MatrixRequest};
use super::population::{GenesPicture, GenesRequest, Slice, holders, paint_genes, slices};
use super::rivals::Rival;
use super::selection::{Selection, SelectionSummary};
use super::working::Working;
use crate::genetic::{Evolution, GenerationRecord, Individual, Operator, Stage};
use crate::settings::Recombination;
use crate::solver::Insides;
use crate::{History, LowerBound, Run, SETTINGS, Status};

const MOST_CHART_SAMPLES: usize = 512;

/// Whose columns the matrix and the map light.
#[derive(Deserialize, Tsify)]
#[serde(tag = "kind", rename_all = "camelCase")]
pub(super) enum Focus {
    Best,
    Individual { rank: usize },
    Own,
    Offspring { birth: usize, change: usize },
}

#[derive(Deserialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(super) struct Look {
    focus: Focus,
    /// The columns that the reader has picked.
    own: Option<Vec<u32>>,
    /// Show the parents of the rehearsed generation.
    rehearsing: bool,
    /// As this birth finds them, which matters in a steady state.
    birth: usize,
    /// The bound that the other worker has.
    bound: f64,
    matrix: Option<MatrixRequest>,
    genes: Option<GenesRequest>,
    gallery: Option<GalleryRequest>,
    /// The node of the tree whose prices are wanted.
    node: Option<usize>,
}

impl Look {
    pub fn wants_births(&self) -> bool {
        self.gallery.as_ref().is_some_and(|request| request.tells)
    }
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(super) struct Snapshot {
    /// Names this moment of the run.
    steps: u64,
    status: Status,
    /// Why the reader's operator stopped the run.
    failure: Option<String>,
    /// What is minimised, and a bound on that.
    value: Option<f64>,
    bound: f64,
    gap: Option<f64>,
    is_bound_final: bool,
    /// Whether presolve is still at work, and whether it left nothing to solve.
    is_presolving: bool,
    is_solved_by_presolve: bool,
    /// The settings that have an effect, given the others.
    #[tsify(type = "(keyof Settings)[]")]
    applicable: Vec<&'static str>,
    history: Vec<Sample>,
    selection: SelectionSummary,
    own: Option<Attempt>,
    matrix: Option<MatrixPicture>,
    population: Option<Population>,
    rival: Option<Rival>,
    working: Option<Working>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Attempt {
    selection: SelectionSummary,
    is_optimal: bool,
}

#[derive(Serialize, Tsify)]
struct Population {
    /// Best first.
    slices: Vec<Slice>,
    penalty: f64,
    diversity: Option<f64>,
    /// With the switches taken into account.
    recombination: Recombination,
    /// The steps that are the reader's own functions.
    #[tsify(type = "(keyof Operators)[]")]
    own: Vec<&'static str>,
    /// What may change an offspring after its operator, in order.
    stages: Vec<Stage>,
    tally: Tally,
    genes: Option<GenesPicture>,
    gallery: Option<Gallery>,
}

/// For each operator of the variation in force: its offspring, and how many of them survived.
#[derive(Serialize, Tsify)]
struct Tally {
    operators: Vec<Operator>,
    made: Vec<u64>,
    survived: Vec<u64>,
}

impl Tally {
    fn new(operators: &[Operator], evolution: Option<&Evolution>) -> Self {
        let tally = evolution.map(Evolution::tally).unwrap_or_default();
        let of = |counts: &[u64]| operators.iter().map(|&at| counts[at as usize]).collect();
        Self { operators: operators.to_vec(), made: of(&tally.made), survived: of(&tally.survived) }
    }
}

/// What a snapshot is taken of.
pub(super) struct Scene<'session> {
    pub run: &'session Run,
    pub status: Status,
    pub steps: u64,
    pub history: &'session History,
    pub bound: &'session LowerBound,
    pub record: Option<&'session GenerationRecord>,
}

impl Scene<'_> {
    pub fn snapshot(&self, look: &Look, painter: &mut MatrixPainter) -> Snapshot {
        let instance = self.run.instance();
        let evolution = self.run.evolution().map(|(evolution, _)| evolution);
        let individuals = match self.record.filter(|_| look.rehearsing) {
            Some(record) => record.population_at(look.birth),
            None => lift::individuals(self.run),
        };
        let (individuals, settings) = (&*individuals, self.run.settings());
        let roulette = evolution.map(|evolution| evolution.chances(individuals));
        let holders = holders(individuals);
        let columns = self.focused(look, individuals).unwrap_or_else(|| self.best(individuals));
        let selection = Selection::new(instance, columns);
        let status = self.status.with_bound(self.bound).raised_to(look.bound, instance.grid());
        Snapshot {
            steps: self.steps,
            status,
            failure: self.run.failure().map(String::from),
            value: status.value(),
            bound: status.bound().unwrap_or(0.0),
            gap: status.gap(),
            is_bound_final: self.bound.is_done(),
            is_presolving: self.run.solving().is_none(),
            is_solved_by_presolve: self
                .run
                .solving()
                .is_some_and(|solving| solving.reduction.is_solved()),
            applicable: SETTINGS
                .iter()
                .map(|at| at.name)
                .filter(|name| settings.applies(name))
                .collect(),
            history: self.history.sampled(MOST_CHART_SAMPLES).map(Sample::from).collect(),
            own: look.own.clone().map(|columns| {
                let selection = Selection::new(instance, columns).summary(instance);
                let bound = status.bound().unwrap_or(0.0);
                let is_optimal =
                    selection.is_cover && instance.grid().proves(bound, selection.value);
                Attempt { selection, is_optimal }
            }),
            matrix: (look.matrix.as_ref())
                .map(|request| painter.paint(instance.matrix(), &selection, &holders, request)),
            selection: selection.summary(instance),
            population: settings.algorithm().is_genetic().then(|| Population {
                slices: roulette.map(|roulette| slices(individuals, &roulette)).unwrap_or_default(),
                penalty: evolution.map_or(0.0, Evolution::penalty),
                diversity: self.run.diversity(),
                recombination: settings.recombination_in_force(),
                own: settings.operators.names(),
                stages: evolution.map(Evolution::stages).unwrap_or_default(),
                tally: Tally::new(Operator::of(settings.variation), evolution),
                genes: look
                    .genes
                    .as_ref()
                    .and_then(|request| paint_genes(individuals, &holders, request)),
                gallery: self.gallery(look, individuals),
            }),
            rival: Rival::of(self.run),
            working: Working::of(self.run, look.node),
        }
    }

    fn gallery(&self, look: &Look, individuals: &[Individual]) -> Option<Gallery> {
        let painter = Painter { instance: self.run.instance(), request: look.gallery.as_ref()? };
        if let Some(record) = self.record.filter(|_| look.rehearsing) {
            return Some(painter.during(individuals, record, look.birth));
        }
        let last = self.run.evolution().filter(|_| look.wants_births());
        let record = last
            .and_then(|(evolution, reduction)| Some(lift::record(evolution.record()?, reduction)));
        Some(painter.after(individuals, record.as_ref()))
    }

    fn focused(&self, look: &Look, individuals: &[Individual]) -> Option<Vec<u32>> {
        let genes = match look.focus {
            Focus::Best => return None,
            Focus::Own => return look.own.clone(),
            Focus::Individual { rank } => &individuals.get(rank)?.genes,
            Focus::Offspring { birth, change } => {
                &self.record?.births.get(birth)?.stages.get(change)?.1
            }
        };
        Some(genes.ones().collect())
    }

    /// The best cover; until there is one, the best attempt at one.
    fn best(&self, individuals: &[Individual]) -> Vec<u32> {
        let insides = self.run.solving().and_then(|at| Some((at.engine.solver().insides()?, at)));
        match (self.run.best(), insides) {
            (Some(cover), _) => cover.indices().collect(),
            (None, Some((Insides::Picks(taken), solving))) => {
                solving.reduction.lift(taken.iter().copied()).collect()
            }
            (None, _) => {
                individuals.first().map(|best| best.genes.ones().collect()).unwrap_or_default()
            }
        }
    }
}
