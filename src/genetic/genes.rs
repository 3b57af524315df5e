//! A chromosome: one bit per column, 64 to a word. Bits past the last column stay 0.

use crate::solver::{WORD, bits_of, flip_bit, has_bit, set_bits};

#[derive(Debug, Clone, PartialEq, Eq)]
pub(crate) struct Genes {
    words: Box<[u64]>,
    len: usize,
}

impl Genes {
    pub fn zeros(len: usize) -> Self {
        Self { words: vec![0; len.div_ceil(WORD)].into(), len }
    }

    /// The number of genes, n.
    pub fn len(&self) -> usize {
        self.len
    }

    pub fn words(&self) -> &[u64] {
        &self.words
    }

    #[inline]
    pub fn get(&self, gene: u32) -> bool {
        has_bit(&self.words, gene)
    }

    #[inline]
    pub fn flip(&mut self, gene: u32) {
        flip_bit(&mut self.words, gene);
    }

    pub fn copy_from(&mut self, other: &Self) {
        self.words.copy_from_slice(&other.words);
    }

    /// Also becomes 1 wherever `other` is.
    pub fn include(&mut self, other: &Self) {
        self.words.iter_mut().zip(&other.words).for_each(|(word, more)| *word |= more);
    }

    /// Sets every word from its index.
    #[inline]
    pub fn fill_with(&mut self, mut word_at: impl FnMut(usize) -> u64) {
        for (index, word) in self.words.iter_mut().enumerate() {
            *word = word_at(index);
        }
        let last = self.words.len() - 1;
        self.words[last] &= mask_below(self.len, last);
    }

    /// Becomes 1 at exactly the given genes.
    pub fn assign(&mut self, ones: impl IntoIterator<Item = u32>) {
        self.words.fill(0);
        ones.into_iter()
            .for_each(|gene| self.words[gene as usize / WORD] |= 1 << (gene as usize % WORD));
    }

    /// Word `index` of these genes moved `shift` places up: bit i holds gene i − shift, or 0.
    #[inline]
    pub fn shifted_word(&self, index: usize, shift: usize) -> u64 {
        let word_below = |words| index.checked_sub(words).map_or(0, |at| self.words[at]);
        let (words, bits) = (shift / WORD, shift % WORD);
        // Two shifts, since one of 64 places would overflow.
        word_below(words) << bits | word_below(words + 1) >> 1 >> (WORD - 1 - bits)
    }

    pub fn count_ones(&self) -> usize {
        self.words.iter().map(|word| word.count_ones() as usize).sum()
    }

    /// The genes that differ, ascending, if they lie in no more words than a swap can change.
    #[inline]
    pub fn few_differences(&self, other: &Self) -> Option<impl Iterator<Item = u32>> {
        let pairs = self.words.iter().zip(&other.words).enumerate();
        let mut differing = pairs.filter(|(_, (a, b))| a != b).map(|(at, (a, b))| (at, a ^ b));
        let few = [differing.next(), differing.next()].map(Option::unwrap_or_default);
        differing.next().is_none().then(|| few.into_iter().flat_map(bits_of))
    }

    /// The genes that are 1, ascending.
    pub fn ones(&self) -> impl Iterator<Item = u32> {
        set_bits(self.words.iter().copied())
    }

    /// The genes that are 1 here and 0 in `other`, ascending.
    pub fn without(&self, other: &Self) -> impl Iterator<Item = u32> {
        set_bits(self.words.iter().zip(&other.words).map(|(a, b)| a & !b))
    }
}

/// The bits of word `index` that belong to the first `genes` genes.
#[inline]
pub(crate) fn mask_below(genes: usize, index: usize) -> u64 {
    match genes.saturating_sub(index * WORD) {
        bits @ 0..WORD => (1 << bits) - 1,
        _ => u64::MAX,
    }
}
