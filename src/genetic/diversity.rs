//! How far apart the individuals of a population are.

use std::array;

use super::population::Individual;

/// Enough for a count of the largest population.
const COUNT_BITS: usize = 11;
const BLOCK_WORDS: usize = 8;

/// One bit for each of 512 genes.
type Block = [u64; BLOCK_WORDS];

/// The number of genes in which two individuals differ, as a mean over all pairs.
///
/// If c of the r hold a gene, c(r − c) pairs differ in it. So it takes the sums of c and of c²,
/// and one pass over the genes.
pub(crate) fn mean_hamming_distance(individuals: &[Individual]) -> Option<f64> {
    let words = individuals.get(1)?.genes.words().len();
    let r = individuals.len() as u64;
    let bits = r.ilog2() as usize + 1;
    let (mut sum, mut sum_of_squares) = (0, 0);
    for start in (0..words).step_by(BLOCK_WORDS) {
        let counts = count(individuals.iter().map(|one| block(&one.genes.words()[start..])));
        for i in 0..bits {
            let ones = shared(&counts[i], &counts[i]);
            sum += ones << i;
            sum_of_squares += ones << (2 * i);
            for j in 0..i {
                sum_of_squares += shared(&counts[i], &counts[j]) << (i + j + 1);
            }
        }
    }
    Some((r * sum - sum_of_squares) as f64 / (r * (r - 1) / 2) as f64)
}

#[inline]
fn block(words: &[u64]) -> Block {
    let padded = || array::from_fn(|at| words.get(at).copied().unwrap_or(0));
    words.first_chunk().copied().unwrap_or_else(padded)
}

fn shared(a: &Block, b: &Block) -> u64 {
    a.iter().zip(b).map(|(a, b)| u64::from((a & b).count_ones())).sum()
}

/// How many of the blocks hold each gene. Block i of the result has bit i of every count.
///
/// It is Harley and Seal's carry-save method: an addend waits at its bit until there is a second.
fn count(blocks: impl ExactSizeIterator<Item = Block>) -> [Block; COUNT_BITS] {
    let [mut counts, mut waiting] = [[Block::default(); COUNT_BITS]; 2];
    let total = blocks.len();
    for (index, mut carry) in blocks.enumerate() {
        let first_free = index.trailing_ones() as usize;
        for bit in 0..first_free {
            carry = add(&mut counts[bit], &waiting[bit], &carry);
        }
        waiting[first_free] = carry;
    }
    let mut carry = Block::default();
    for bit in 0..COUNT_BITS {
        let left = if total >> bit & 1 == 1 { waiting[bit] } else { Block::default() };
        carry = add(&mut counts[bit], &left, &carry);
    }
    counts
}

/// A full adder for each gene. Gives the carries.
#[inline]
fn add(sum: &mut Block, a: &Block, b: &Block) -> Block {
    let carry = array::from_fn(|at| a[at] & b[at] | sum[at] & (a[at] ^ b[at]));
    *sum = array::from_fn(|at| sum[at] ^ a[at] ^ b[at]);
    carry
}
