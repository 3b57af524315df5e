//! The genetic loop under any choice of operators and switches.

use coverlab::{Instance, Recipe, Run, Settings, StopReason};
use proptest::prelude::*;

use crate::checks::{
    any_flags, any_operators, assert_best_is_as_reported, finished, is_close, run_checked,
    settings, small_instances,
};
use crate::common::{optimum, seeded};

fn any_switches() -> impl Strategy<Value = Settings> {
    let operators = prop_oneof![1 => Just(String::new()), 2 => any_operators()];
    (any_flags(), operators, 0..1000, 2..10, prop_oneof![Just(0), Just(100)]).prop_map(
        |(flags, operators, seed, r, patience)| {
            settings(&format!(
                "algorithm=repair seed={seed} population={r} patience={patience} searchSteps=20{flags}{operators}"
            ))
        },
    )
}

fn balas_ho(rows: u64, columns: u64, seed: u64) -> Instance {
    Recipe::BalasHo { rows, columns, density: 0.08, seed }.generate().unwrap()
}

fn proven_optimum(instance: &Instance) -> f64 {
    finished(instance, "algorithm=exact").status().best_cost.unwrap()
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn any_switches_report_the_truth(instance in small_instances(), switches in any_switches()) {
        run_checked(&instance, &switches, optimum(&instance), |status| status.generation == 60);
    }

    #[test]
    fn memetic_solves_small_instances(instance in small_instances()) {
        let (memetic, optimum) = (settings("seed=1 patience=3"), optimum(&instance));
        let status = run_checked(&instance, &memetic, optimum, |_| false);
        prop_assert!(is_close(status.best_cost.unwrap(), optimum));
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    /// Here a core leaves most of the columns out.
    #[test]
    fn any_switches_report_the_truth_on_wide_instances(seed in 0..99_u64, switches in any_switches()) {
        let instance = balas_ho(60, 600, seed);
        run_checked(&instance, &switches, proven_optimum(&instance), |at| at.generation == 60);
    }

    #[test]
    fn a_clone_and_a_rerun_go_the_same_way(switches in any_switches()) {
        let instance = balas_ho(40, 200, 1);
        let [mut run, mut rerun] = [(); 2].map(|()| Run::new(&instance, &switches).unwrap());
        for _ in 0..20 {
            rerun = rerun.clone();
            prop_assert_eq!(run.step(), rerun.step());
            prop_assert!(run.cover_costs().eq(rerun.cover_costs()));
        }
        prop_assert_eq!(run.best(), rerun.best());
    }
}

#[test]
fn memetic_solves_all_of_the_first_experiment() {
    let presets = (1..=10).flat_map(Recipe::presets);
    let table_1: Vec<_> = presets.filter(|preset| preset.name.starts_with("table1")).collect();
    assert_eq!(table_1.len(), 200);
    for preset in table_1 {
        let instance = preset.recipe.generate().unwrap();
        let optimum = proven_optimum(&instance);
        let status = run_checked(&instance, &settings("seed=1"), optimum, |status| {
            status.best_cost == Some(optimum)
        });
        assert_eq!(status.best_cost, Some(optimum), "{preset:?}");
    }
}

#[test]
fn memetic_ends_by_itself_and_at_once_on_a_proof() {
    let hard = Recipe::Steiner { points: 9 }.generate().unwrap();
    let status = run_checked(&hard, &settings("seed=1 prove=off"), 5.0, |_| false);
    assert_eq!((status.stop_reason, status.optimal), (Some(StopReason::Stalled), false));
    let status = run_checked(&hard, &settings("seed=1"), 5.0, |_| false);
    assert_eq!((status.stop_reason, status.optimal), (Some(StopReason::Optimal), true));

    let easy = Instance::new(vec![4.0, 1.0, 2.0], &[[1, 2], [1, 3]]).unwrap();
    let status = run_checked(&easy, &settings("seed=1 patience=0"), 3.0, |_| false);
    assert_eq!((status.stop_reason, status.generation), (Some(StopReason::Optimal), 1));
}

#[test]
fn a_greedy_start_is_never_worse_than_greedy() {
    let instance = balas_ho(60, 600, 1);
    let mut greedy = Run::new(&instance, &settings("algorithm=greedy")).unwrap();
    while !greedy.step().done {}
    let run = Run::new(&instance, &settings("algorithm=paper seed=1 greedyStart=on")).unwrap();
    assert_eq!(run.best(), greedy.best());
}

#[test]
fn an_immigrant_joins_only_if_it_covers_this_instance() {
    let solved = |instance: &Instance| finished(instance, "algorithm=exact").best().unwrap();
    let instance = balas_ho(60, 600, 1);
    let mut run = Run::new(&instance, &settings("algorithm=paper seed=1")).unwrap();
    for stranger in [balas_ho(60, 600, 2), balas_ho(60, 6000, 2)] {
        run.receive(&solved(&stranger));
        run.step();
        assert_best_is_as_reported(&instance, &run);
    }
    run.receive(&solved(&instance));
    run.step();
    assert_eq!(run.best(), Some(solved(&instance)));
}
