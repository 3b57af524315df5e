//! A tournament tree: the least of many keys that keep changing.
//!
//! A change climbs only as far as it changes a winner, which on average is under one level. So it
//! costs the same however many keys there are.

/// The key of an entry that takes no part.
pub(super) const ABSENT: u64 = u64::MAX;
/// A group fills one cache line.
const GROUP: usize = 8;

#[derive(Debug, Clone, Default)]
pub(super) struct Tournament {
    /// The entries' keys, then the least of each group of them, and so on up to a single key.
    levels: Vec<Vec<[u64; GROUP]>>,
}

impl Tournament {
    /// Starts over with this many entries, all absent.
    pub fn reset(&mut self, entries: usize) {
        let mut keys = entries.max(2);
        self.levels.clear();
        while keys > 1 {
            keys = keys.div_ceil(GROUP);
            self.levels.push(vec![[ABSENT; GROUP]; keys]);
        }
        self.levels.push(vec![[ABSENT; GROUP]]);
    }

    #[inline]
    pub fn set(&mut self, entry: u32, mut key: u64) {
        let mut index = entry as usize;
        let Some((leaves, above)) = self.levels.split_first_mut() else { return };
        let mut group = &mut leaves[index / GROUP];
        let mut old = std::mem::replace(&mut group[index % GROUP], key);
        for level in above {
            index /= GROUP;
            let parents = &mut level[index / GROUP];
            let winner = parents[index % GROUP];
            if key >= winner {
                if old != winner {
                    return;
                }
                key = group.iter().copied().fold(ABSENT, u64::min);
            }
            parents[index % GROUP] = key;
            (old, group) = (winner, parents);
        }
    }

    #[inline]
    pub fn least(&self) -> u64 {
        self.levels[self.levels.len() - 1][0][0]
    }

    /// The first entry with the least key, unless all are absent.
    #[inline]
    pub fn winner(&self) -> Option<u32> {
        let least = self.least();
        let descend = |index: usize, level: &Vec<[u64; GROUP]>| {
            let places = level[index].iter().enumerate();
            let found = places.fold(0, |bits, (at, &key)| bits | u32::from(key == least) << at);
            GROUP * index + found.trailing_zeros() as usize
        };
        (least != ABSENT).then(|| self.levels.iter().rev().skip(1).fold(0, descend) as u32)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::problem::Random;

    #[test]
    fn the_winner_is_the_first_least_key_after_every_change() {
        let (mut random, mut tournament) = (Random::new(1), Tournament::default());
        for entries in [1, 2, 8, 9, 64, 65, 600] {
            let mut keys = vec![ABSENT; entries];
            tournament.reset(entries);
            for _ in 0..2000 {
                let entry = random.below(entries);
                keys[entry] = if random.chance(0.4) { ABSENT } else { random.word() % 50 };
                tournament.set(entry as u32, keys[entry]);
                let present = keys.iter().zip(0..).filter(|pair| *pair.0 != ABSENT);
                assert_eq!(tournament.winner(), present.min().map(|pair| pair.1));
            }
        }
    }
}
