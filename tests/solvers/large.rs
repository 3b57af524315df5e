//! The switches for hard instances, on generated ones of their kinds.

use coverlab::{Instance, Run, Status};
use proptest::prelude::*;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use crate::checks::{any_flags, assert_best_is_as_reported, finished, run_checked, settings};
use crate::common::{optimum, seeded};

/// Unit costs, and three random columns in each row.
fn sparse(rows: usize, columns: u32) -> Instance {
    let mut random = Xoshiro256PlusPlus::seed_from_u64(1);
    let rows: Vec<_> =
        (0..rows).map(|_| [(); 3].map(|()| random.random_range(1..=columns))).collect();
    Instance::new(vec![1.0; columns as usize], &rows).unwrap()
}

fn share_of_greedy(
    instance: &Instance,
    text: &str,
    is_enough: impl Fn(&Run, Status) -> bool,
) -> f64 {
    let mut run = Run::new(instance, &settings(text)).unwrap();
    while !is_enough(&run, run.status()) {
        run.step();
    }
    assert_best_is_as_reported(instance, &run);
    let greedy = finished(instance, "algorithm=greedy");
    run.status().best_cost.unwrap() / greedy.status().best_cost.unwrap()
}

#[test]
fn swap_search_ends_well_below_greedy_on_a_large_cover() {
    let text = "seed=1 population=2 prove=off";
    let share = share_of_greedy(&sparse(10_000, 3000), text, |_, status| status.generation == 2);
    assert!(share < 0.94, "{share}");
}

#[test]
fn annealing_alone_ends_well_below_greedy_on_a_huge_cover() {
    let text = "algorithm=paper seed=1 population=2 greedyStart=on anneal=on";
    let share =
        share_of_greedy(&sparse(200_000, 95_000), text, |run, _| run.cover_costs().count() > 0);
    assert!(share < 0.95, "{share}");
}

/// Each row is one of a few patterns, turned round a ring of columns in every way.
fn rings() -> impl Strategy<Value = Instance> {
    let patterns = prop::collection::vec(prop::collection::vec(0..14_u32, 2..5), 1..4);
    (6..=14_u32, patterns).prop_map(|(columns, patterns)| {
        let turned =
            |pattern: &Vec<u32>, turn| pattern.iter().map(|at| 1 + (at + turn) % columns).collect();
        let rows =
            patterns.iter().flat_map(|pattern| (0..columns).map(move |turn| turned(pattern, turn)));
        Instance::new(vec![1.0; columns as usize], &rows.collect::<Vec<Vec<u32>>>()).unwrap()
    })
}

proptest! {
    #![proptest_config(seeded(30))]

    #[test]
    fn any_switches_report_the_truth_on_symmetric_instances(instance in rings(), flags in any_flags()) {
        let text = format!("seed=1 population=4 patience=0{flags} symmetry=on localSearch=on prove=off");
        run_checked(&instance, &settings(&text), optimum(&instance), |at| at.generation == 15);
    }

    /// Copies of a small instance side by side make a large cover whose optimum is known.
    #[test]
    fn any_switches_report_the_truth_on_a_large_cover(part in rings(), flags in any_flags()) {
        let (copies, width) = (900_u32.div_ceil(part.columns() as u32) * 4, part.columns() as u32);
        let copy = |copy: u32| part.row_lists().map(move |row| row.map(|at| at + copy * width).collect());
        let rows: Vec<Vec<u32>> = (0..copies).flat_map(copy).collect();
        let instance = Instance::new(vec![1.0; (copies * width) as usize], &rows).unwrap();
        let text = format!("seed=1 population=2 searchSteps=20{flags} swapSearch=on localSearch=on");
        let optimum = f64::from(copies) * optimum(&part);
        run_checked(&instance, &settings(&text), optimum, |at| at.generation == 3);
    }
}
