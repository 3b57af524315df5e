//! The switches for hard instances, on generated ones of their kinds.

use coverlab::{Instance, Recipe, Run, Status};
use proptest::prelude::*;
use rand::rngs::Xoshiro256PlusPlus;
use rand::{RngExt, SeedableRng};

use crate::checks::{any_flags, assert_best_is_as_reported, finished, run_checked, settings};
use crate::common::{optimum, seeded};

/// Unit costs, and three random columns in each row.
pub fn sparse(rows: usize, columns: u32) -> Instance {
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

#[test]
fn beam_search_alone_beats_greedy_and_swaps_on_a_dense_random_matrix() {
    let recipe = Recipe::BalasHo { rows: 500, columns: 4000, density: 0.05, seed: 1 };
    let instance = recipe.generate().unwrap().with_unit_costs();
    let [beam, swaps] = ["beam=on", "localSearch=on swapSearch=on"].map(|switches| {
        let text = format!("algorithm=paper seed=1 population=4 sparseStart=on {switches}");
        share_of_greedy(&instance, &text, |_, status| status.generation == 2)
    });
    assert!(beam < 0.97 && beam < swaps, "{beam} against {swaps}");
}

/// Vertex cover on 30 Petersen graphs, each of which needs 6 of its vertices.
#[test]
fn every_algorithm_reports_the_truth_on_a_folded_instance() {
    let petersen =
        (0..5).flat_map(|at| [[at, (at + 1) % 5], [at, at + 5], [at + 5, 5 + (at + 2) % 5]]);
    // Two more vertices on an edge raise a vertex cover's optimum by exactly one.
    let (mut rows, mut columns) = (Vec::new(), 0);
    for _ in 0..30 {
        let first = columns + 1;
        columns += 10;
        for [from, to] in petersen.clone() {
            rows.extend([
                [first + from, columns + 1],
                [columns + 1, columns + 2],
                [columns + 2, first + to],
            ]);
            columns += 2;
        }
    }
    let instance = Instance::new(vec![0.1; columns as usize], &rows).unwrap();
    for algorithm in ["memetic", "exact", "lagrangian", "greedy", "repair"] {
        let text = format!("algorithm={algorithm} seed=1 presolve=on");
        run_checked(&instance, &settings(&text), 63.0, |at| at.generation == 5);
    }
    let run = finished(&instance, "algorithm=exact");
    assert!(run.reasons()[0].starts_with("folding sets aside 450 pairs"), "{:?}", run.reasons());
    assert_eq!((run.status().best_cost, run.status().optimal), (Some(63.0), true));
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

    /// Long rows and equal costs are the beam search's kind.
    #[test]
    fn any_switches_report_the_truth_on_long_rows(seed in 0..1000_u64, flags in any_flags()) {
        let recipe = Recipe::BalasHo { rows: 30, columns: 120, density: 0.2, seed };
        let instance = recipe.generate().unwrap().with_unit_costs();
        let optimum = finished(&instance, "algorithm=exact").status().best_cost.unwrap();
        let text = format!("seed=1 population=4 searchSteps=50{flags} beam=on presolve=off");
        run_checked(&instance, &settings(&text), optimum, |at| at.generation == 5);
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
