//! What one birth's operator read. It works on the solver's own genes, so only positions are lifted.

use serde::Serialize;
use tsify::Tsify;

use crate::Run;
use crate::genetic::{Birth, Genes};
use crate::presolve::Reduction;
use crate::settings::Recombination;
use crate::web::page::lift;

/// The operator's equation at one gene i: x there, the other genes that it reads, and z.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(super) struct Example {
    pub i: u32,
    x: u8,
    z: u8,
    x_at_t: Option<u8>,
    y: Option<u8>,
    /// Gene i − s, counting only the genes that presolve left, and y there.
    pub i_back: Option<u32>,
    y_back: Option<u8>,
}

pub(super) struct Operation<'run> {
    /// How x and y were combined, if they were.
    pub recombination: Option<Recombination>,
    is_own: bool,
    birth: &'run Birth,
    reduction: &'run Reduction,
    x: &'run Genes,
    y: Option<&'run Genes>,
    z: &'run Genes,
}

impl<'run> Operation<'run> {
    pub fn new(run: &'run Run, index: usize) -> Option<Self> {
        let (evolution, reduction) = run.evolution()?;
        let record = evolution.record()?;
        let birth = record.births.get(index)?;
        let ((x, y), mate) = (record.parents_of(birth)?, birth.mating.mate());
        Some(Self {
            recombination: mate.map(|_| run.settings().recombination_in_force()),
            is_own: run.settings().operators.cross.is_some(),
            birth,
            reduction,
            x: &x.genes,
            y: mate.and(y).map(|y| &y.genes),
            z: &birth.stages.first()?.1,
        })
    }

    /// With two parents, the most telling gene past the cut: one that the child has from neither,
    /// or else one that changes, or else the first.
    pub fn example(&self) -> Option<Example> {
        let Self { x, y, z, reduction, birth: &Birth { mating, .. }, .. } = *self;
        let s = mating.s?;
        let bit = |genes: &Genes, i: u32| u8::from(genes.get(i - 1));
        let past_cut = s + 1..=mating.t.unwrap_or(x.len() as u32);
        let i = match y {
            Some(y) => past_cut
                .min_by_key(|&i| (bit(z, i) <= bit(x, i) | bit(y, i), bit(x, i) == bit(z, i)))?,
            None => s,
        };
        let shifted = y.filter(|_| self.recombination == Some(Recombination::Equation4));
        Some(Example {
            i: lift::position(i, reduction),
            i_back: shifted.map(|_| lift::position(i - s, reduction)),
            x: bit(x, i),
            z: bit(z, i),
            x_at_t: mating.t.map(|t| bit(x, t)),
            y: y.map(|y| bit(y, i)),
            y_back: shifted.map(|y| bit(y, i - s)),
        })
    }

    /// Equation 4's y(i − s), at each i.
    pub fn shifted(&self) -> Option<Genes> {
        let y = self.y.filter(|_| self.recombination == Some(Recombination::Equation4))?;
        let s = self.birth.mating.s?;
        let moved = y.ones().map(|gene| gene + s).take_while(|&gene| (gene as usize) < y.len());
        Some(lift::positions(moved, self.reduction))
    }

    /// Where uniform crossover's coin chose x, and where y. The paper's variation tosses one only
    /// where the parents differ.
    pub fn mask(&self) -> Option<[Genes; 2]> {
        let y = self
            .y
            .filter(|_| self.recombination == Some(Recombination::Uniform) && !self.is_own)?;
        let coin = |gene: u32| match &self.birth.draws.mask {
            Some(mask) => Some(mask.get(gene)),
            None => (self.x.get(gene) != y.get(gene)).then(|| self.z.get(gene) == self.x.get(gene)),
        };
        Some([true, false].map(|side| {
            let chosen = (0..y.len() as u32).filter(|&gene| coin(gene) == Some(side));
            lift::positions(chosen, self.reduction)
        }))
    }
}
