//! Small random groups of symmetries, known by their orbits.

use crate::problem::{Lists, Random};
use crate::solver::UnionFind;

/// Each column's image.
pub(super) type Permutation = Vec<u32>;

/// First `a`, then `b`.
pub(super) fn product(a: &[u32], b: &[u32]) -> Permutation {
    a.iter().map(|&image| b[image as usize]).collect()
}

/// The cycles, each in the order in which the permutation goes through it.
fn cycles(permutation: &[u32]) -> Lists {
    let mut is_seen = vec![false; permutation.len()];
    let mut cycles = Lists::default();
    for first in 0..permutation.len() as u32 {
        if !is_seen[first as usize] {
            let next = |&at: &u32| Some(permutation[at as usize]).filter(|&next| next != first);
            let cycle = std::iter::successors(Some(first), next);
            cycles.push(cycle.inspect(|&at| is_seen[at as usize] = true));
        }
    }
    cycles
}

/// A random power of the permutation, so that short cycles come up as well as long ones.
pub(super) fn random_power(permutation: &[u32], random: &mut Random) -> Permutation {
    let cycles = cycles(permutation);
    let longest = cycles.iter().map(<[u32]>::len).max().unwrap_or(1);
    let divisors: Vec<u32> = (1..longest.max(2) as u32)
        .filter(|&divisor| longest.is_multiple_of(divisor as usize))
        .collect();
    let exponent = random.pick(&divisors) as usize;
    let mut power = vec![0; permutation.len()];
    for cycle in cycles.iter() {
        for (place, &column) in cycle.iter().enumerate() {
            power[column as usize] = cycle[(place + exponent) % cycle.len()];
        }
    }
    power
}

/// The orbits of the group that some permutations generate.
#[derive(Debug, Clone, Default)]
pub(super) struct Orbits {
    groups: UnionFind,
    columns: usize,
    pub count: usize,
}

impl Orbits {
    /// Each column alone.
    pub fn trivial(columns: usize) -> Self {
        let mut groups = UnionFind::default();
        groups.reset(columns);
        Self { groups, columns, count: columns }
    }

    /// With one more generator.
    pub fn with(&self, generator: &[u32]) -> Self {
        let mut orbits = self.clone();
        let joins = (0..).zip(generator).filter(|&(from, &to)| orbits.groups.join(from, to));
        orbits.count -= joins.count();
        orbits
    }

    pub fn are_one(&mut self, a: u32, b: u32) -> bool {
        self.groups.root(a) == self.groups.root(b)
    }

    /// By column: the number of its orbit.
    pub fn labels(&mut self) -> Vec<u32> {
        let (mut labels, mut count) = (Vec::with_capacity(self.columns), 0);
        for column in 0..self.columns {
            // An orbit's root is its first column.
            let root = self.groups.root(column as u32);
            labels.push(if root == column { count } else { labels[root] });
            count += u32::from(root == column);
        }
        labels
    }
}
