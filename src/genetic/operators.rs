//! The genetic operators: the paper's under its names, and then today's. Gene positions count from 0.

use serde::Serialize;

use super::genes::{Genes, mask_below};
use crate::problem::Random;
use crate::settings::VariationScheme;
use crate::solver::WORD;

/// What made an offspring: one of the paper's three, or what the textbook's two steps came to.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) enum Operator {
    Reproduction,
    Crossover,
    Mutation,
    Recombination,
    RecombinationAndFlips,
    Flips,
    Copy,
}

impl Operator {
    pub const ALL: [Self; 7] = [
        Self::Reproduction,
        Self::Crossover,
        Self::Mutation,
        Self::Recombination,
        Self::RecombinationAndFlips,
        Self::Flips,
        Self::Copy,
    ];

    /// Those that a variation can give.
    pub fn of(variation: VariationScheme) -> &'static [Self] {
        let (paper, textbook) = Self::ALL.split_at(Self::Recombination as usize);
        if variation == VariationScheme::Paper { paper } else { textbook }
    }

    /// The pseudocode's scheme selection.
    pub fn select(v: f64, p1: f64, p2: f64) -> Self {
        if v < p1 {
            Self::Reproduction
        } else if v < p1 + p2 {
            Self::Crossover
        } else {
            Self::Mutation
        }
    }
}

/// Equation 4: the first s genes are x's; a later one is y[i] if x[i] = y[i − s], else y[i − s].
pub(super) fn reproduction(x: &Genes, y: &Genes, s: usize, z: &mut Genes) {
    z.fill_with(|word| {
        let (x_i, y_i, y_back) = (x.words()[word], y.words()[word], y.shifted_word(word, s));
        blend(mask_below(s, word), x_i, blend(x_i ^ y_back, y_back, y_i))
    });
}

/// Equation 5: x with genes s and t swapped.
pub(super) fn crossover(x: &Genes, s: u32, t: u32, z: &mut Genes) {
    z.copy_from(x);
    if x.get(s) != x.get(t) {
        z.flip(s);
        z.flip(t);
    }
}

/// Equation 6: x with gene s flipped.
pub(super) fn mutation(x: &Genes, s: u32, z: &mut Genes) {
    z.copy_from(x);
    z.flip(s);
}

/// The first s genes are x's and the rest y's.
pub(super) fn one_point(x: &Genes, y: &Genes, s: usize, z: &mut Genes) {
    z.fill_with(|word| blend(mask_below(s, word), x.words()[word], y.words()[word]));
}

/// The genes after the first s, up to the first t, are y's and the rest x's.
pub(super) fn two_point(x: &Genes, y: &Genes, s: usize, t: usize, z: &mut Genes) {
    z.fill_with(|word| {
        blend(mask_below(t, word) & !mask_below(s, word), y.words()[word], x.words()[word])
    });
}

/// Uniform crossover by a mask that a sibling can share: x's gene where it is 1, else y's.
pub(super) fn masked(x: &Genes, y: &Genes, mask: &Genes, z: &mut Genes) {
    z.fill_with(|word| blend(mask.words()[word], x.words()[word], y.words()[word]));
}

/// Uniform crossover, the `fusion` switch: a fair coin picks each gene from x or y, whatever they cost.
pub(super) fn uniform(x: &Genes, y: &Genes, random: &mut Random, z: &mut Genes) {
    z.fill_with(|word| match (x.words()[word], y.words()[word]) {
        (x_i, y_i) if x_i == y_i => x_i,
        (x_i, y_i) => blend(random.word(), x_i, y_i),
    });
}

/// Chooses each of `count` genes with the chance `rate`, ascending.
///
/// It draws the gaps, so that the work follows the flips and not n: the next g genes all stay with
/// the chance (1 − rate)^g. Each bit of g is settled by one product, since a logarithm may round
/// differently on another machine.
pub(super) fn flips(count: usize, rate: f64, random: &mut Random) -> impl Iterator<Item = usize> {
    let mut stay_for_bit = [1.0 - rate; u32::BITS as usize];
    let mut bits = 1;
    while count >> bits > 0 && stay_for_bit[bits - 1] > f64::EPSILON {
        stay_for_bit[bits] = stay_for_bit[bits - 1] * stay_for_bit[bits - 1];
        bits += 1;
    }
    let mut next = 0;
    std::iter::from_fn(move || {
        let (v, mut all_stay) = (random.unit(), 1.0);
        for bit in (0..bits).rev() {
            if v < all_stay * stay_for_bit[bit] {
                all_stay *= stay_for_bit[bit];
                next += 1 << bit;
            }
        }
        next += 1;
        (next <= count).then_some(next - 1)
    })
}

/// Each gene is 1 with the given probability.
pub(super) fn randomise(density: f64, random: &mut Random, z: &mut Genes) {
    if density == 0.5 {
        z.fill_with(|_| random.word());
    } else {
        z.fill_with(|_| {
            (0..WORD).fold(0, |word, bit| word | u64::from(random.chance(density)) << bit)
        });
    }
}

#[inline]
fn blend(mask: u64, where_set: u64, elsewhere: u64) -> u64 {
    mask & where_set | !mask & elsewhere
}

#[cfg(test)]
mod tests {
    use super::*;

    fn genes(bits: &str) -> Genes {
        let mut genes = Genes::zeros(bits.len());
        genes.assign(bits.match_indices('1').map(|(gene, _)| gene as u32));
        genes
    }

    #[test]
    fn reproduction_gives_the_worked_values() {
        let (y, mut z) = (genes("110010"), Genes::zeros(6));
        reproduction(&genes("101100"), &y, 2, &mut z);
        assert_eq!(z, genes("100010"));
        reproduction(&genes("000110"), &y, 2, &mut z);
        assert_eq!(z, genes("001000"));
        one_point(&genes("000110"), &y, 2, &mut z);
        assert_eq!(z, genes("000010"));
    }

    #[test]
    fn reproduction_follows_equation_4_at_every_cut_across_words() {
        let mut random = Random::new(4);
        for n in [1, 63, 64, 65, 128, 200] {
            let [mut x, mut y, mut z] = [(); 3].map(|()| Genes::zeros(n));
            randomise(0.5, &mut random, &mut x);
            randomise(0.5, &mut random, &mut y);
            for s in 1..=n as u32 {
                reproduction(&x, &y, s as usize, &mut z);
                let expected = (0..n as u32).filter(|&i| match i.checked_sub(s) {
                    None => x.get(i),
                    Some(back) if x.get(i) == y.get(back) => y.get(i),
                    Some(back) => y.get(back),
                });
                assert!(z.ones().eq(expected), "n = {n}, s = {s}");
            }
        }
    }

    #[test]
    fn crossover_swaps_and_mutation_flips() {
        let mut z = Genes::zeros(4);
        crossover(&genes("1100"), 0, 3, &mut z);
        assert_eq!(z, genes("0101"));
        crossover(&genes("1100"), 0, 1, &mut z);
        assert_eq!(z, genes("1100"));
        mutation(&genes("1100"), 2, &mut z);
        assert_eq!(z, genes("1110"));
    }

    #[test]
    fn uniform_crossover_keeps_shared_genes_and_about_half_of_the_others() {
        let (x, y) = (genes(&"1100".repeat(500)), genes(&"1010".repeat(500)));
        let mut z = Genes::zeros(2000);
        uniform(&x, &y, &mut Random::new(1), &mut z);
        assert!((0..500).all(|block| z.get(4 * block) && !z.get(4 * block + 3)));
        assert!((950..1050).contains(&z.count_ones()));
    }
}
