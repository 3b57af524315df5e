//! How far apart the individuals of a population are.

use super::population::Individual;

/// Enough for a count of the largest population.
const COUNT_BITS: usize = 11;
/// Words to count at a time: a cache line of each individual.
const BLOCK: usize = 8;

/// The number of genes in which two individuals differ, as a mean over all pairs.
///
/// If c of the r differ from the first in a gene, c(r − c) pairs differ in it. The counts of 64
/// genes are kept side by side, one word for each of their bits, so it takes one pass.
pub(crate) fn mean_hamming_distance(individuals: &[Individual]) -> Option<f64> {
    let (first, others) = individuals.split_first().filter(|(_, others)| !others.is_empty())?;
    let r = individuals.len() as u64;
    let (mut sum, mut sum_of_squares) = (0, 0);
    for (block, firsts) in first.genes.words().chunks(BLOCK).enumerate() {
        let mut counts = [[0_u64; COUNT_BITS]; BLOCK];
        for other in others {
            let words = firsts.iter().zip(&other.genes.words()[block * BLOCK..]);
            counts.iter_mut().zip(words).for_each(|(count, (a, b))| increment(count, a ^ b));
        }
        for count in &counts {
            for (i, bit) in count.iter().enumerate().filter(|(_, bit)| **bit != 0) {
                sum += u64::from(bit.count_ones()) << i;
                let products = count.iter().map(|other| u64::from((bit & other).count_ones()));
                sum_of_squares +=
                    products.zip(i..).map(|(genes, place)| genes << place).sum::<u64>();
            }
        }
    }
    Some((r * sum - sum_of_squares) as f64 / (r * (r - 1) / 2) as f64)
}

/// Adds 1 to the count of each gene in `carry`.
#[inline]
fn increment(count: &mut [u64; COUNT_BITS], mut carry: u64) {
    for bit in count {
        if carry == 0 {
            return;
        }
        (*bit, carry) = (*bit ^ carry, *bit & carry);
    }
}
