use std::collections::BTreeSet;

use super::*;
use crate::problem::{Instance, Recipe};
use crate::solver::finished;

/// The words of this many ternary digits, each covering those that differ from it in at most one.
fn football_pool(digits: u32) -> Instance {
    let words = 3_u32.pow(digits);
    let near = |word: u32| -> Vec<u32> {
        let places = (0..digits).map(|digit| 3_u32.pow(digit));
        let with = move |place, value| 1 + word - word / place % 3 * place + value * place;
        places.flat_map(|place| (0..3).map(move |value| with(place, value))).collect()
    };
    Instance::new(vec![1.0; words as usize], &(0..words).map(near).collect::<Vec<_>>()).unwrap()
}

fn with_symmetries(instance: &Instance, random: &mut Random) -> Option<OrbitSearch> {
    let mut search = OrbitSearch::default();
    finished(|budget| search.find_symmetries(instance.matrix(), random, budget)).then_some(search)
}

#[test]
fn each_symmetry_found_maps_the_rows_onto_the_rows() {
    for instance in [football_pool(4), Recipe::Steiner { points: 27 }.generate().unwrap()] {
        let search = with_symmetries(&instance, &mut Random::new(1)).unwrap();
        let rows: BTreeSet<&[u32]> = instance.matrix().by_row.iter().collect();
        assert_eq!(search.generators.len(), PARAMS.enough_symmetries);
        for (images, row) in
            search.generators.iter().flat_map(|images| rows.iter().map(move |row| (images, row)))
        {
            let mut image = product(row, images);
            image.sort_unstable();
            assert!(rows.contains(&image[..]));
        }
    }
}

#[test]
fn a_random_matrix_or_unequal_costs_leave_no_symmetry() {
    let random = Recipe::BalasHo { rows: 50, columns: 100, density: 0.1, seed: 1 };
    let rows: Vec<Vec<u32>> = football_pool(3).row_lists().map(Iterator::collect).collect();
    let priced = Instance::new((1..=27).map(f64::from).collect(), &rows).unwrap();
    for instance in [random.generate().unwrap().with_unit_costs(), priced] {
        assert!(with_symmetries(&instance, &mut Random::new(1)).is_none());
    }
}

/// 27 is the proven optimum for five digits (Kamps and van Lint 1967).
#[test]
fn every_group_gives_a_cover_and_some_the_optimum() {
    let (instance, random) = (football_pool(5), &mut Random::new(1));
    let (matrix, mut search) = (instance.matrix(), with_symmetries(&instance, random).unwrap());
    let sizes = (0..30).map(|_| {
        let cover = finished(|budget| {
            search.search(matrix, instance.grid(), |_| false, 300, random, budget)
        });
        assert!(!matrix.coverage(cover.iter().copied()).contains(&0));
        cover.len()
    });
    assert_eq!(sizes.min(), Some(27));
}

/// Its affine part has more symmetries than the whole, and a path that begins there leads nowhere.
#[test]
fn a_product_of_steiner_systems_shows_its_symmetries_with_every_seed() {
    let instance = Recipe::Steiner { points: 405 }.generate().unwrap();
    for seed in 0..8 {
        let search = with_symmetries(&instance, &mut Random::new(seed)).unwrap();
        assert_eq!(search.generators.len(), PARAMS.enough_symmetries, "seed {seed}");
    }
}
