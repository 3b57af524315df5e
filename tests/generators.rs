//! Recipes give what they promise, refuse what is past the limits, and never change.

use std::collections::HashSet;

use coverlab::{Instance, Recipe};
use proptest::prelude::*;

fn rows(instance: &Instance) -> Vec<Vec<u32>> {
    instance.row_lists().map(Iterator::collect).collect()
}

fn column_lengths(instance: &Instance) -> Vec<usize> {
    let mut lengths = vec![0; instance.columns()];
    instance.row_lists().flatten().for_each(|column| lengths[column as usize - 1] += 1);
    lengths
}

fn digest(instance: &Instance) -> u64 {
    let lists = instance.row_lists().flat_map(|row| row.map(u64::from).chain([0]));
    let words = instance.costs().iter().map(|&cost| cost as u64).chain(lists);
    words.fold(0, |hash: u64, word| hash.wrapping_mul(1_000_003).wrapping_add(word))
}

/// Links hold recipes. If this fails, mend the generator and leave the numbers alone.
#[test]
fn recipes_give_the_instances_that_they_always_gave() {
    let pinned: [(&str, u64); 8] = [
        ("tiny", 17429094717244289518),
        ("town", 9742356001840655658),
        ("table1-20", 16232577139718885033),
        ("table2-a", 18353021856515916993),
        ("steiner-45", 3283112515465536071),
        ("steiner-81", 5447173839633109577),
        ("hypercube-6", 9048870253316106688),
        ("railway", 16056875359620552865),
    ];
    let presets = Recipe::presets(1);
    let found = pinned.map(|(name, _)| {
        let preset = presets.iter().find(|preset| preset.name == name).unwrap();
        (name, digest(&preset.recipe.generate().unwrap()))
    });
    assert_eq!(found, pinned);
}

#[test]
fn every_preset_has_its_own_name_and_generates() {
    let presets = Recipe::presets(7);
    let names: HashSet<_> = presets.iter().map(|preset| &preset.name).collect();
    assert_eq!(names.len(), presets.len());
    for preset in presets.iter().filter(|preset| preset.name != "largest") {
        assert!(preset.recipe.generate().is_ok(), "{}", preset.name);
    }
}

#[test]
fn every_pair_of_points_lies_in_one_steiner_triple() {
    for points in (3..=135).step_by(6) {
        let triples = rows(&Recipe::Steiner { points }.generate().unwrap());
        let pairs: HashSet<_> =
            triples.iter().flat_map(|t| [(t[0], t[1]), (t[0], t[2]), (t[1], t[2])]).collect();
        assert!(pairs.iter().all(|(a, b)| a < b));
        assert_eq!(pairs.len(), 3 * triples.len());
        assert_eq!(pairs.len() as u64, points * (points - 1) / 2);
    }
}

#[test]
fn a_hypercube_has_the_shape_of_the_public_file() {
    let instance = Recipe::Hypercube { dimension: 6 }.generate().unwrap();
    assert_eq!((instance.rows(), instance.columns()), (240, 192));
    let squares: HashSet<_> = rows(&instance).into_iter().collect();
    assert_eq!(squares.len(), 240);
    assert!(squares.iter().all(|edges| edges.len() == 4 && edges.is_sorted_by(|a, b| a < b)));
    assert!(column_lengths(&instance).iter().all(|&squares| squares == 5));
}

#[test]
fn railway_columns_are_as_long_as_the_largest_files() {
    let instance = Recipe::Railway { rows: 4_284, columns: 50_000, seed: 1 }.generate().unwrap();
    assert!(instance.costs().iter().all(|&cost| cost == 1.0 || cost == 2.0));
    assert_eq!(column_lengths(&instance).into_iter().max(), Some(12));
    assert!((instance.ones() as f64 / 50_000.0 - 11.3e6 / 1_092_610.0).abs() < 0.05);
}

#[test]
fn bad_recipes_are_refused_with_the_cause() {
    let random = |rows, columns, density, min_cost| Recipe::Random {
        rows,
        columns,
        density,
        min_cost,
        max_cost: 10,
        seed: 1,
    };
    for (recipe, gist) in [
        (random(u64::MAX, u64::MAX, 0.5, 1), "rows is past the size limit"),
        (random(1_000_000, 2_000_000, 0.5, 1), "ones is past the size limit"),
        (random(0, 5, 0.5, 1), "rows must be from 1"),
        (random(5, 5, f64::NAN, 1), "density must be above 0"),
        (random(5, 5, 0.5, 11), "the lowest cost must be from 0 to 10"),
        (Recipe::BalasHo { rows: 5, columns: 1, density: 0.5, seed: 1 }, "columns must be from 2"),
        (Recipe::Railway { rows: 9, columns: u64::MAX, seed: 1 }, "columns is past the size limit"),
        (Recipe::Town { districts: 9, stations: 0, reach: 0.2, seed: 1 }, "stations must be"),
        (Recipe::Steiner { points: 10 }, "points must be 3, 9, 15"),
        (Recipe::Steiner { points: u64::MAX }, "past the size limit"),
        (Recipe::Hypercube { dimension: 64 }, "dimension must be from 2 to 15"),
    ] {
        let message = recipe.generate().unwrap_err().to_string();
        assert!(message.contains(gist), "{recipe:?}: {message}");
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: proptest::test_runner::RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn random_problems_have_their_density_and_costs(
        rows in 1..40_u64, columns in 1..40_u64, density in 0.001..=1.0, seed: u64,
    ) {
        let recipe = Recipe::Random { rows, columns, density, min_cost: 3, max_cost: 5, seed };
        let instance = recipe.generate().unwrap();
        let wanted = ((rows * columns) as f64 * density).round() as usize;
        prop_assert_eq!(instance.ones(), wanted.max(rows as usize));
        prop_assert!(instance.costs().iter().all(|cost| [3.0, 4.0, 5.0].contains(cost)));
    }

    #[test]
    fn balas_ho_problems_have_no_idle_column_and_no_lonely_row(
        rows in 1..40_u64, columns in 2..40_u64, density in 0.001..=1.0, seed: u64,
    ) {
        let instance = Recipe::BalasHo { rows, columns, density, seed }.generate().unwrap();
        prop_assert!(instance.row_lists().all(|row| row.count() >= 2));
        prop_assert!(column_lengths(&instance).iter().all(|&length| length >= 1));
        prop_assert!(instance.costs().iter().all(|cost| (1.0..=100.0).contains(cost)));
    }

    #[test]
    fn towns_and_railways_always_have_a_cover(
        rows in 1..300_u64, columns in 1..60_u64, reach in 0.001..=1.0, seed: u64,
    ) {
        let town = Recipe::Town { districts: rows, stations: columns, reach, seed }.generate().unwrap();
        prop_assert_eq!(town.row_names().unwrap().iter().collect::<HashSet<_>>().len() as u64, rows);
        let railway = Recipe::Railway { rows, columns: rows + columns, seed }.generate().unwrap();
        prop_assert!(railway.row_lists().all(|row| row.is_sorted_by(|a, b| a < b)));
    }
}
