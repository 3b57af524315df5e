//! Nothing that a run reports is ever false, whenever it is offered a cover and however its costs lie.

use coverlab::{Instance, Run};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::checks::{
    as_columns, assert_best_is_as_reported, finished, is_at_most, is_close, settings,
};
use crate::common::seeded;
use crate::subsets::{any_solver, cases, columns_in};

fn assert_all_is_true(instance: &Instance, run: &Run, (optimum, optima): &(f64, Vec<Vec<u32>>)) {
    let (status, listed) = (run.status(), run.covers());
    assert_best_is_as_reported(instance, run);
    assert!(is_at_most(status.lower_bound.unwrap_or(0.0), *optimum), "{status:?}: {optimum}");
    assert!(!status.optimal || is_close(status.best_cost.unwrap(), *optimum), "{status:?}");
    assert!(listed.covers.iter().all(|cover| optima.contains(cover)), "{listed:?}: {optima:?}");
    assert!(!listed.complete || listed.covers == *optima, "{listed:?}: {optima:?}");
}

#[test]
fn a_cover_offered_after_the_end_is_lifted_at_its_projected_cost() {
    let rows = [&[3, 4][..], &[5, 1, 4], &[5, 1, 3, 2], &[2, 3, 1], &[3, 1]];
    let instance = Instance::new(vec![3.0, 5.0, 3.0, 3.0, 2.0, 1.0], &rows).unwrap();
    let mut run = finished(&instance, "algorithm=lagrangian presolve=on");
    run.offer(&as_columns(&[3, 5, 6])).unwrap();
    let status = run.step();
    assert_eq!(
        (status.best_cost, status.lower_bound, status.optimal),
        (Some(5.0), Some(5.0), true)
    );
    assert_eq!(run.best().unwrap().columns, [3, 5]);
}

/// Costs in ten-thousandths, which are exact here. Some are 10¹², beside which a float holds no fourth decimal.
fn mixed_magnitudes() -> impl Strategy<Value = (Vec<u64>, Vec<Vec<u32>>)> {
    let cost = prop_oneof![1 => Just(10_u64.pow(16)), 4 => 1..10_000_u64];
    (vec(cost, 9), vec(vec(1..=9_u32, 1..=3), 3..=14))
}

proptest! {
    #![proptest_config(seeded(3000))]

    /// Each offer waits for some steps; the last come after the run's end.
    #[test]
    fn every_step_is_true_whenever_covers_are_offered(
        case in cases(),
        solver in any_solver(),
        most_listed in prop_oneof![2 => Just(0), 1 => Just(2), 1 => Just(1000)],
        offers in vec((prop_oneof![0..3_usize, 0..40_usize, Just(usize::MAX)], any::<u16>()), 1..8),
    ) {
        let (instance, covers, optima) = (case.restricted().unwrap(), case.covers(), case.optima());
        let mut run = Run::new(&instance, &settings(&format!("{solver} covers={most_listed}"))).unwrap();
        for (wait, choice) in offers.into_iter().chain([(usize::MAX, 0), (1, u16::MAX)]) {
            for _ in 0..wait {
                let is_done = run.step().done;
                assert_all_is_true(&instance, &run, &optima);
                if is_done {
                    break;
                }
            }
            let cover = covers[usize::from(choice) % covers.len()];
            run.offer(&as_columns(&columns_in(cover))).unwrap();
            prop_assert!(is_at_most(run.best().unwrap().cost, case.cost(cover)));
            assert_all_is_true(&instance, &run, &optima);
        }
    }

    #[test]
    fn a_proof_among_mixed_magnitudes_holds_to_its_stated_tolerance((units, rows) in mixed_magnitudes(), solver in any_solver()) {
        let instance = Instance::new(units.iter().map(|&cost| cost as f64 / 1e4).collect(), &rows).unwrap();
        let cost = |columns: &[u32]| columns.iter().map(|&column| units[column as usize - 1]).sum::<u64>();
        let is_cover = |columns: &Vec<u32>| rows.iter().all(|row| row.iter().any(|at| columns.contains(at)));
        let optimum = (0..1 << 9).map(columns_in).filter(is_cover).map(|columns| cost(&columns)).min().unwrap();
        let run = finished(&instance, &solver);
        let status = run.status();
        prop_assert!(status.optimal || !solver.contains("exact"));
        if status.optimal {
            let excess = (cost(&run.best().unwrap().columns) - optimum) as f64 / 1e4;
            prop_assert!(excess <= status.tolerance.unwrap_or(0.0), "{excess} in {status:?}");
            prop_assert!(status.tolerance.is_none() || optimum >= 10_u64.pow(16));
            prop_assert!(status.tolerance.is_none_or(|tolerance| tolerance < 0.03));
        }
    }
}

#[test]
fn a_huge_cost_does_not_hide_a_difference_in_the_first_decimal() {
    // Greedy takes columns 2 and 3 for 0.8001, where column 4 alone costs 0.65.
    let rows = [&[1][..], &[2, 4], &[3, 4]];
    let instance = Instance::new(vec![1e12, 0.2001, 0.6, 0.65], &rows).unwrap();
    for text in ["algorithm=exact presolve=off", "algorithm=exact", "seed=1 presolve=off", "seed=1"]
    {
        let run = finished(&instance, text);
        assert_eq!(run.best().unwrap().columns, [1, 4], "{text}");
        assert!(run.status().optimal && run.status().tolerance.unwrap() < 0.002, "{text}");
    }
    let mut greedy = finished(&instance, "algorithm=greedy").status();
    let mut bound = coverlab::LowerBound::new(&instance);
    while !bound.step() {}
    greedy = greedy.with_bound(&bound);
    assert!(!greedy.optimal && greedy.lower_bound.unwrap() <= 1e12 + 0.65, "{greedy:?}");
}

#[test]
fn only_costs_that_cannot_be_added_exactly_have_a_tolerance() {
    let tolerance = |costs: [f64; 2]| {
        let instance = Instance::new(costs.to_vec(), &[[1], [2]]).unwrap();
        finished(&instance, "algorithm=exact").status().tolerance
    };
    for costs in [[1.0, 2.0], [0.1, 0.000_002], [1e12, 1e12], [1e12, 0.01], [0.0, 0.0]] {
        assert_eq!(tolerance(costs), None, "{costs:?}");
    }
    assert!((1e-12..1.1e-12).contains(&tolerance([1.0 / 3.0, 2.0 / 3.0]).unwrap()));
}
