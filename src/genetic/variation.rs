//! Variation: how an offspring comes from its parents.

use std::sync::Arc;

use super::genes::Genes;
use super::mating::{Draws, Mating};
use super::operators::{self, Operator};
use super::part::Part;
use super::population::Individual;
use super::record::{Recorder, Stage};
use super::roulette::Roulette;
use super::selection::{Selection, Spin};
use crate::problem::Random;
use crate::settings::{Recombination, Settings};

/// What the loop lends a variation for one offspring.
pub(super) struct Breeding<'run> {
    /// Best first.
    pub individuals: &'run [Individual],
    pub selection: &'run dyn Selection,
    pub roulette: &'run Roulette,
    /// The genes that a swap or a flip may touch; without a core, any.
    pub core: Option<&'run [u32]>,
    /// The mating before this one, unless the parents have changed since.
    pub previous: &'run Option<Mating>,
    pub draws: &'run mut Draws,
    pub recorder: &'run mut Recorder,
    pub random: &'run mut Random,
    /// The work beyond a pass over the genes, for the variation to add to.
    pub work: usize,
    /// Why the caller's operator gave no child.
    pub failure: Option<String>,
}

impl<'run> Breeding<'run> {
    /// Selects x for 0, and y for 1.
    fn pick(&mut self, which: usize) -> Spin {
        let entrants = &mut self.draws.entrants[which];
        let spin = self.selection.pick(self.individuals, self.roulette, self.random, entrants);
        self.work += WORK_PER_DRAW * entrants.len();
        spin
    }

    fn genes_of(&self, spin: Spin) -> &'run Genes {
        &self.individuals[spin.parent].genes
    }

    /// How many genes a swap or a flip may touch.
    fn choices(&self, n: usize) -> usize {
        self.core.map_or(n, <[u32]>::len)
    }

    fn gene(&self, choice: usize) -> u32 {
        self.core.map_or(choice as u32, |core| core[choice])
    }

    fn call(&mut self, operator: &dyn Custom, parents: &[&Genes]) -> Option<Genes> {
        if self.failure.is_some() {
            return None;
        }
        self.work += operator.work();
        operator.child_of(parents, self.random).map_err(|cause| self.failure = Some(cause)).ok()
    }
}

/// An operator from outside the crate.
pub(crate) trait Custom: Part {
    fn child_of(&self, parents: &[&Genes], random: &mut Random) -> Result<Genes, String>;
    /// That of one call.
    fn work(&self) -> usize;
}

const WORK_PER_DRAW: usize = 8;

pub(super) trait Variation: Part {
    /// Picks parents, writes their offspring into `z`, and notes each stage with the recorder.
    fn breed(&self, breeding: &mut Breeding, z: &mut Genes) -> Mating;
}

/// The paper's: each offspring comes from one of three operators.
#[derive(Debug)]
pub(super) struct OneOperator {
    p1: f64,
    p2: f64,
    /// What reproduction does with its two parents.
    recombination: Recombination,
}

impl OneOperator {
    pub fn of(settings: &Settings) -> Self {
        let recombination = settings.recombination_in_force();
        Self { p1: settings.reproduction, p2: settings.crossover, recombination }
    }
}

impl Variation for OneOperator {
    /// One pass of the pseudocode's inner loop: draw an operator, spin for parents, cut, and apply it.
    fn breed(&self, breeding: &mut Breeding, z: &mut Genes) -> Mating {
        let v = breeding.random.unit();
        let mut mating = Mating::new(v, Operator::select(v, self.p1, self.p2), breeding.pick(0));
        let x = breeding.genes_of(mating.x);
        let choices = breeding.choices(x.len());

        if mating.operator == Operator::Reproduction {
            let y = *mating.y.insert(breeding.pick(1));
            let y = breeding.genes_of(y);
            // The paper's cut may come after the last gene.
            (mating.s, mating.t) = draw_cuts(self.recombination, x.len(), breeding.random);
            match self.recombination {
                Recombination::Uniform => operators::uniform(x, y, breeding.random, z),
                cutting => cut_and_join(cutting, x, y, &mating, z),
            }
        } else if mating.operator == Operator::Crossover {
            let [s, t] = two_of(choices, breeding.random).map(|choice| breeding.gene(choice));
            operators::crossover(x, s, t, z);
            (mating.s, mating.t) = (Some(s + 1), Some(t + 1));
        } else {
            let choice = breeding.random.below(choices);
            let s = breeding.gene(choice);
            operators::mutation(x, s, z);
            mating.s = Some(s + 1);
        }
        breeding.recorder.note(Stage::OPERATOR, z);
        mating
    }
}

/// The textbook's: a pair of parents is crossed or copied into two children, and then each gene
/// of each child may flip.
#[derive(Debug)]
pub(super) struct CrossoverThenMutation {
    recombination: Recombination,
    crossover_rate: f64,
    /// None is 1/n.
    mutation_rate: Option<f64>,
    /// These take the place of the flips and the recombination.
    mutate: Option<Arc<dyn Custom>>,
    cross: Option<Arc<dyn Custom>>,
}

impl CrossoverThenMutation {
    pub fn of(
        settings: &Settings,
        mutate: Option<Arc<dyn Custom>>,
        cross: Option<Arc<dyn Custom>>,
    ) -> Self {
        let Settings { crossover_rate, mutation_rate, .. } = *settings;
        let recombination = settings.recombination_in_force();
        Self { recombination, crossover_rate, mutation_rate, mutate, cross }
    }

    /// The draws that a pair's two children share.
    fn pair(&self, breeding: &mut Breeding, n: usize) -> Mating {
        let (x, y, v) = (breeding.pick(0), breeding.pick(1), breeding.random.unit());
        let mut mating = Mating { y: Some(y), ..Mating::new(v, Operator::Copy, x) };
        if v < self.crossover_rate && self.cross.is_none() {
            // A cut lies between two genes, where there are enough of them.
            let cuts = if self.recombination == Recombination::TwoPoint { 2 } else { 1 };
            let places = (n - 1).max(cuts).min(n);
            (mating.s, mating.t) = draw_cuts(self.recombination, places, breeding.random);
            if self.recombination == Recombination::Uniform {
                let mask = breeding.draws.mask.get_or_insert_with(|| Genes::zeros(n));
                operators::randomise(0.5, breeding.random, mask);
            }
        }
        mating
    }

    /// Tells whether any gene flipped.
    fn mutate(&self, breeding: &mut Breeding, z: &mut Genes) -> bool {
        if let Some(mutate) = &self.mutate {
            let child = breeding.call(&**mutate, &[z]).filter(|child| child != z);
            return child.map(|child| *z = child).is_some();
        }
        let (core, choices) = (breeding.core, breeding.choices(z.len()));
        let rate = self.mutation_rate.unwrap_or(1.0 / choices as f64);
        breeding.draws.mutation_rate = rate;
        let mut flipped = 0;
        for choice in operators::flips(choices, rate, breeding.random) {
            z.flip(core.map_or(choice as u32, |core| core[choice]));
            flipped += 1;
        }
        breeding.work += WORK_PER_DRAW * flipped;
        flipped > 0
    }
}

impl Variation for CrossoverThenMutation {
    fn breed(&self, breeding: &mut Breeding, z: &mut Genes) -> Mating {
        let mating = match *breeding.previous {
            Some(first @ Mating { x, y: Some(y), is_second: false, .. }) => {
                breeding.draws.entrants.swap(0, 1);
                Mating { x: y, y: Some(x), is_second: true, ..first }
            }
            _ => self.pair(breeding, z.len()),
        };
        let [x, y] = [mating.x, mating.y.unwrap_or(mating.x)].map(|spin| breeding.genes_of(spin));
        let is_crossed = mating.v < self.crossover_rate;
        match (&self.cross, &breeding.draws.mask) {
            _ if !is_crossed => z.copy_from(x),
            (Some(cross), _) => z.copy_from(breeding.call(&**cross, &[x, y]).as_ref().unwrap_or(x)),
            (None, Some(mask)) => operators::masked(x, y, mask, z),
            (None, None) => cut_and_join(self.recombination, x, y, &mating, z),
        }
        breeding.recorder.note(Stage::OPERATOR, z);
        let operator = match (is_crossed, self.mutate(breeding, z)) {
            (true, true) => Operator::RecombinationAndFlips,
            (true, false) => Operator::Recombination,
            (false, true) => Operator::Flips,
            (false, false) => Operator::Copy,
        };
        breeding.recorder.note(Stage::MUTATION, z);
        Mating { operator, ..mating }
    }
}

/// Two of 0 to `count` − 1. They differ, unless there is only one.
fn two_of(count: usize, random: &mut Random) -> [usize; 2] {
    let first = random.below(count);
    [first, (first + 1 + random.below((count - 1).max(1))) % count]
}

/// s and t, as far as they are needed, from 1 to `places`.
fn draw_cuts(
    recombination: Recombination,
    places: usize,
    random: &mut Random,
) -> (Option<u32>, Option<u32>) {
    match recombination {
        Recombination::Uniform => (None, None),
        Recombination::TwoPoint => {
            let [a, b] = two_of(places, random).map(|place| 1 + place as u32);
            (Some(a.min(b)), Some(a.max(b)))
        }
        _ => (Some(1 + random.below(places) as u32), None),
    }
}

fn cut_and_join(recombination: Recombination, x: &Genes, y: &Genes, cuts: &Mating, z: &mut Genes) {
    let [s, t] = [cuts.s, cuts.t].map(|cut| cut.unwrap_or(0) as usize);
    match recombination {
        Recombination::OnePoint => operators::one_point(x, y, s, z),
        Recombination::TwoPoint => operators::two_point(x, y, s, t, z),
        _ => operators::reproduction(x, y, s, z),
    }
}
