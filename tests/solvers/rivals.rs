//! The three rivals and the bound, against trying every subset.

use coverlab::{Instance, LowerBound, Recipe, Run, StopReason};
use proptest::prelude::*;

use crate::checks::{is_at_most, is_close, run_checked, settings, small_instances};
use crate::common::{optimum, seeded};

/// Chvátal's rule with no queue: look at every column each time.
fn plain_greedy(instance: &Instance) -> Vec<u32> {
    let mut open: Vec<Vec<u32>> = instance.row_lists().map(Iterator::collect).collect();
    let mut taken = Vec::new();
    while !open.is_empty() {
        let new_rows = |column: &u32| open.iter().filter(|row| row.contains(column)).count();
        let rate = |column: &u32| instance.costs()[*column as usize - 1] / new_rows(column) as f64;
        let useful = (1..=instance.columns() as u32).filter(|column| new_rows(column) > 0);
        let column = useful.min_by(|a, b| rate(a).total_cmp(&rate(b))).unwrap();
        open.retain(|row| !row.contains(&column));
        taken.push(column);
    }
    taken.sort_unstable();
    taken
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn greedy_follows_chvatal_and_keeps_his_guarantee(instance in small_instances()) {
        let (greedy, optimum) = (settings("algorithm=greedy"), optimum(&instance));
        let status = run_checked(&instance, &greedy, optimum, |_| false);
        let harmonic: f64 = (1..=instance.rows()).map(|k| 1.0 / k as f64).sum();
        prop_assert!(is_at_most(status.best_cost.unwrap(), harmonic * optimum));

        let mut run = Run::new(&instance, &greedy).unwrap();
        while !run.step().done {}
        prop_assert_eq!(run.best().unwrap().columns, plain_greedy(&instance));
    }

    #[test]
    fn lagrangian_brackets_the_optimum(instance in small_instances()) {
        let lagrangian = settings("algorithm=lagrangian");
        let status = run_checked(&instance, &lagrangian, optimum(&instance), |_| false);
        prop_assert!(status.best_cost.is_some() && status.lower_bound.is_some());
    }

    #[test]
    fn exact_proves_the_optimum(instance in small_instances()) {
        let optimum = optimum(&instance);
        let status = run_checked(&instance, &settings("algorithm=exact"), optimum, |_| false);
        prop_assert!(status.optimal && is_close(status.best_cost.unwrap(), optimum));
        prop_assert_eq!(status.stop_reason, Some(StopReason::Optimal));
    }

    #[test]
    fn the_separate_bound_is_a_bound(instance in small_instances()) {
        let mut bound = LowerBound::new(&instance);
        while !bound.step() {}
        prop_assert!(is_at_most(bound.value(), optimum(&instance)));
    }
}

#[test]
fn exact_searches_deep_trees() {
    for (points, optimum) in [(9, 5.0), (15, 9.0), (27, 18.0)] {
        let instance = Recipe::Steiner { points }.generate().unwrap();
        let status = run_checked(&instance, &settings("algorithm=exact"), optimum, |_| false);
        assert!(status.optimal && status.generation > 1);
    }
}

#[test]
fn exact_stopped_early_has_a_cover_and_claims_no_proof() {
    let instance = Recipe::Steiner { points: 81 }.generate().unwrap();
    let exact = settings("algorithm=exact");
    let status = run_checked(&instance, &exact, 61.0, |status| status.generation == 100);
    assert!(status.best_cost.is_some() && !status.optimal && !status.done);
    assert!(status.lower_bound >= Some(27.0));
}
