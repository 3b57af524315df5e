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

#[inline]
pub(crate) fn has_bit(words: &[u64], place: u32) -> bool {
    words[place as usize / WORD] >> (place as usize % WORD) & 1 == 1
}

#[inline]
pub(crate) fn flip_bit(words: &mut [u64], place: u32) {
    words[place as usize / WORD] ^= 1 << (place as usize % WORD);
}

/// A hash that is the same on every machine.
#[inline]
pub(crate) fn mix(bits: u64) -> u64 {
    let bits = (bits ^ bits >> 31).wrapping_add(1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (bits ^ bits >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9) ^ bits >> 17
}
