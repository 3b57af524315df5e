//! Sets of columns as bits, 64 to a word.

pub(crate) const WORD: usize = 64;

/// The places of the bits that are 1, ascending.
pub(crate) fn set_bits(words: impl Iterator<Item = u64>) -> impl Iterator<Item = u32> {
    words.enumerate().filter(|&(_, word)| word != 0).flat_map(bits_of)
}

/// The same for the word at an index.
#[inline]
pub(crate) fn bits_of((index, mut word): (usize, u64)) -> impl Iterator<Item = u32> {
    std::iter::from_fn(move || {
        let bit = (word != 0).then(|| (index * WORD) as u32 + word.trailing_zeros());
        word &= word.wrapping_sub(1);
        bit
    })
}
