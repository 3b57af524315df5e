//! A population, for the cost distribution, the roulette and the picture of its genes.

use std::collections::HashSet;

use serde::{Deserialize, Serialize};
use tsify::Tsify;
use wasm_bindgen::JsValue;

use super::raster::{Bins, Colours, image};
use crate::genetic::{Individual, Origin, Roulette};

#[derive(Clone, Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(super) struct Member {
    /// Counts the run's individuals from 1, in order of birth.
    pub id: u64,
    /// Without any penalty.
    cost: f64,
    penalised: f64,
    is_cover: bool,
    /// How many times it pays M, unless it is a cover.
    charges: u32,
    is_duplicate: bool,
    #[tsify(type = r#"Operator | "firstPopulation" | "immigrant""#)]
    origin: Origin,
}

impl From<&Individual> for Member {
    fn from(&Individual { id, score, origin, is_duplicate, .. }: &Individual) -> Self {
        Self {
            id,
            cost: score.cost,
            penalised: score.penalised,
            is_cover: score.is_cover,
            charges: score.charges,
            is_duplicate,
            origin,
        }
    }
}

/// An individual and its part of the wheel.
#[derive(Serialize, Tsify)]
pub(super) struct Slice {
    member: Member,
    /// The paper's Δ, or under another selection the slice's weight.
    delta: f64,
    probability: f64,
    /// The paper's P: where the slice ends.
    cumulative: f64,
}

pub(super) fn slices(individuals: &[Individual], roulette: &Roulette) -> Vec<Slice> {
    let parts = individuals.iter().zip(roulette.probabilities()).enumerate();
    parts
        .map(|(rank, (individual, probability))| Slice {
            member: individual.into(),
            delta: roulette.deltas()[rank],
            probability,
            cumulative: roulette.cumulative()[rank],
        })
        .collect()
}

/// How many individuals hold each column. Empty for no individuals.
pub(super) fn holders(individuals: &[Individual]) -> Vec<u16> {
    let mut holders = vec![0; individuals.first().map_or(0, |first| first.genes.len())];
    for individual in individuals {
        individual.genes.ones().for_each(|column| holders[column as usize] += 1);
    }
    holders
}

#[derive(Deserialize, Tsify)]
pub(super) struct GenesRequest {
    /// The most pixels across and down.
    pixels: (usize, usize),
    colours: Colours,
}

/// Individuals down, best first, and genes across. Ones that the best shares are lit.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(super) struct GenesPicture {
    #[serde(with = "serde_wasm_bindgen::preserve")]
    #[tsify(type = "ImageData")]
    image: JsValue,
    /// The first column in each column of pixels.
    columns: Vec<u32>,
    /// Where there is no room for every gene, those that nobody holds are left out.
    genes_shown: usize,
    distinct: usize,
    /// The genes on which some individuals differ.
    contested: usize,
}

pub(super) fn paint_genes(
    individuals: &[Individual],
    holders: &[u16],
    request: &GenesRequest,
) -> Option<GenesPicture> {
    let best = &individuals.first()?.genes;
    let all_fit = holders.len() <= request.pixels.0;
    let shown: Vec<u32> =
        (0..holders.len() as u32).filter(|&at| all_fit || holders[at as usize] > 0).collect();
    let across = Bins::new(0, shown.len(), request.pixels.0);
    let down = Bins::new(0, individuals.len(), request.pixels.1);
    // Each pixel samples one individual and one gene; averages would blur every row into the same grey.
    let columns: Vec<u32> =
        across.iter().map(|genes| shown.get(genes.start).copied().unwrap_or(0)).collect();
    let pixels = down.iter().flat_map(|ranks| {
        let genes = &individuals[ranks.start].genes;
        columns
            .iter()
            .map(move |&column| genes.get(column).then(|| request.colours.solid(best.get(column))))
    });
    Some(GenesPicture {
        image: image(across.count, pixels),
        genes_shown: shown.len(),
        distinct: individuals.iter().map(|one| one.genes.words()).collect::<HashSet<_>>().len(),
        contested: holders
            .iter()
            .filter(|&&held| (1..individuals.len()).contains(&held.into()))
            .count(),
        columns,
    })
}
