//! Many places and few sites, and what large problems need besides: a first answer, and an end.

use std::ops::ControlFlow;
use std::time::Duration;

use coverlab::{Goal, Instance, Recipe, Run, SolveOptions, StopReason, Times, Tradeoff, solve};

use crate::checks::{finished, settings};
use crate::goals::{Dice, columns_of, subset_of};
use crate::large::sparse;

const SITES: u32 = 10;

/// Places on a ring, each within reach of up to four neighbouring sites, as a bit for each.
fn ring(dice: &mut Dice, places: usize) -> Vec<u32> {
    let arc = |_| ((2 << dice.below(4)) - 1) << dice.below(SITES);
    (0..places).map(arc).map(|arc| (arc | arc >> SITES) % (1 << SITES)).collect()
}

fn instance_of(costs: &[f64], rows: &[u32], goal: &Goal) -> Instance {
    let listed = |row: &u32| Vec::from_iter((1..=32).filter(|at| row >> (at - 1) & 1 == 1));
    let plain = Instance::new(costs.into(), &Vec::from_iter(rows.iter().map(listed))).unwrap();
    plain.with_goal(goal).unwrap()
}

fn cheapest(instance: &Instance) -> f64 {
    let covers = (0..1 << instance.columns()).filter_map(|at| instance.cover(&columns_of(at)).ok());
    covers.map(|cover| cover.cost).fold(f64::INFINITY, f64::min)
}

#[test]
fn equal_rows_are_merged_under_every_goal_and_results_keep_the_users_rows() {
    for seed in 0..8 {
        let (dice, mut goal) = (&mut Dice(seed), Goal::default());
        let rows = ring(dice, 2_500);
        let costs = Vec::from_iter((0..SITES).map(|_| f64::from(1 + dice.below(9))));
        let weights = Vec::from_iter(rows.iter().map(|_| f64::from(dice.below(100))));
        let needs = rows.iter().map(|row| dice.below(row.count_ones() / 2 + 1)).collect();
        goal.weights = Some(weights.clone());
        match seed % 4 {
            0 => goal.budget = Some(9.0),
            1 => goal.share = Some(0.8),
            2 => goal.times = Some(Times::Each(needs)),
            _ => {}
        }
        let instance = instance_of(&costs, &rows, &goal);
        let [merged, whole] = ["on", "off"]
            .map(|presolve| finished(&instance, &format!("algorithm=exact presolve={presolve}")));
        let (best, other) = (merged.best().unwrap(), whole.best().unwrap());
        assert!(merged.status().optimal, "seed {seed}");
        assert_eq!(merged.status().value(), whole.status().value(), "seed {seed}");
        assert_eq!(best.cost, other.cost, "seed {seed}");
        let reached = rows.iter().zip(&weights).filter(|at| at.0 & subset_of(&best.columns) != 0);
        assert!(best.covered.is_none_or(|covered| covered == reached.map(|at| at.1).sum::<f64>()));
        let left = merged.reasons().pop().unwrap();
        let count = left.split_once(" row").map_or(0, |(count, _)| count.parse().unwrap_or(0));
        assert!(count <= 4 * SITES && !left.contains(",500"), "seed {seed}: {left}");
    }
}

#[test]
fn no_plan_beats_the_answer_on_both_counts() {
    for seed in 0..200 {
        let (dice, mut goal) = (&mut Dice(seed), Goal::default());
        let rows = ring(dice, 14);
        let costs =
            Vec::from_iter((0..SITES).map(|_| f64::from(1 + dice.below(1 + seed as u32 % 5))));
        goal.weights = Some(rows.iter().map(|_| f64::from(1 + dice.below(20))).collect());
        match seed % 2 {
            0 => goal.budget = Some(f64::from(2 + dice.below(12))),
            _ => goal.share = Some(f64::from(3 + dice.below(7)) / 10.0),
        }
        let instance = instance_of(&costs, &rows, &goal);
        let all =
            Vec::from_iter((0..1 << SITES).filter_map(|at| instance.cover(&columns_of(at)).ok()));
        for algorithm in ["memetic", "exact"] {
            let run = finished(&instance, &format!("algorithm={algorithm} seed=1 searchSteps=20"));
            let best = run.best().unwrap();
            let beats = |other: &&coverlab::Cover| {
                other.cost <= best.cost
                    && other.covered >= best.covered
                    && (other.cost, other.covered) != (best.cost, best.covered)
            };
            assert_eq!(all.iter().find(beats), None, "seed {seed}, {algorithm}: {best:?}");
            assert_eq!(run.status().stop_reason, Some(StopReason::Optimal));
        }
    }
}

#[test]
fn long_rows_that_need_many_columns_are_proven_whatever_the_digits_of_the_costs() {
    for seed in 0..60 {
        let (dice, mut goal) = (&mut Dice(seed), Goal::default());
        let rows = Vec::from_iter(
            (0..5).map(|_| (1 << 13) - 1 - (1 << dice.below(13) | 1 << dice.below(13))),
        );
        let fine = if seed % 2 == 0 { 0.0 } else { 1.0 };
        let mut cost =
            |_| (f64::from(900 + dice.below(9)) * 1e9 + fine * f64::from(dice.below(3))) / 1e7;
        let costs = Vec::from_iter((0..13).map(&mut cost));
        goal.times = Some(Times::Each(rows.iter().map(|_| 2 + dice.below(3)).collect()));
        let instance = instance_of(&costs, &rows, &goal);
        let status = finished(&instance, "algorithm=exact").status();
        assert_eq!(
            (status.best_cost, status.optimal),
            (Some(cheapest(&instance)), true),
            "seed {seed}"
        );
    }
}

/// A very dear column that every cover needs makes the gap narrow, and so the same tree start again.
#[test]
fn a_tree_that_starts_again_with_trials_proves_the_same_cost() {
    let mut restarted = 0;
    for seed in 0..6 {
        let (dice, mut rows) = (&mut Dice(seed), vec![Vec::new(); 36]);
        let mut column = |number| {
            let size = 3 + dice.below(3);
            (0..size).for_each(|_| rows[dice.below(36) as usize].push(number));
            f64::from(1_000 * size + dice.below(300))
        };
        let costs = Vec::from_iter((1..=170).map(&mut column));
        rows.push(vec![171]);
        let [wide, narrow] = [0.0, 1e7].map(|dear| {
            let instance = Instance::new([&costs[..], &[dear]].concat(), &rows).unwrap();
            finished(&instance, "algorithm=exact presolve=off").status()
        });
        assert_eq!(wide.best_cost.map(|cost| cost + 1e7), narrow.best_cost, "seed {seed}");
        restarted += u32::from(narrow.generation > 150);
    }
    assert!(restarted >= 3, "{restarted}");
}

#[test]
fn the_least_time_limit_still_gives_greedys_cover() {
    let plain = sparse(120_000, 50_000);
    let (mut options, mut goal) = (SolveOptions::default(), Goal::default());
    (options.time_limit, goal.share) = (Some(Duration::ZERO), Some(0.9));
    for instance in [plain.with_goal(&goal).unwrap(), plain] {
        for algorithm in ["memetic", "greedy", "lagrangian", "exact"] {
            let given = settings(&format!("algorithm={algorithm} seed=1"));
            let outcome = solve(&instance, &given, &options, |_, _, _| ControlFlow::Continue(()));
            let columns = outcome.unwrap().cover.expect(algorithm).columns;
            assert!(instance.cover(&crate::checks::as_columns(&columns)).is_ok());
        }
    }
}

#[test]
fn memetic_has_a_cover_before_a_long_presolve_has_ended() {
    let mut run = Run::new(&sparse(120_000, 50_000), &settings("seed=1")).unwrap();
    while run.step().best_cost.is_none() {}
    assert_eq!(run.reasons(), [""; 0]);
}

#[test]
fn a_run_stops_once_it_is_within_its_gap() {
    let instance = Recipe::BalasHo { rows: 400, columns: 3_000, density: 0.1, seed: 1 };
    let instance = instance.generate().unwrap();
    for algorithm in ["memetic", "repair", "lagrangian", "exact"] {
        let status =
            finished(&instance, &format!("algorithm={algorithm} seed=1 patience=0 gap=0.5"))
                .status();
        assert_eq!(
            (status.stop_reason, status.optimal),
            (Some(StopReason::Gap), false),
            "{algorithm}"
        );
        assert!(status.gap().unwrap() <= 0.5);
    }
}

#[test]
fn memetic_ends_by_its_work_where_generations_are_slow() {
    let status = finished(&sparse(30_000, 10_000), "seed=1 patience=5").status();
    assert_eq!(status.stop_reason, Some(StopReason::Spent));
    assert!(status.best_cost.is_some() && status.generation < 5);
}

#[test]
fn no_more_islands_run_than_there_are_cores() {
    let (instance, mut options) = (Recipe::Tiny.generate().unwrap(), SolveOptions::default());
    options.threads = u16::MAX;
    let cores = std::thread::available_parallelism().unwrap().get();
    assert_eq!(usize::from(options.islands(&instance, &settings("seed=1"))), cores);
    assert_eq!(options.islands(&instance, &settings("algorithm=exact")), 1);
}

#[test]
fn the_first_curve_takes_steps_in_proportion_to_its_picks() {
    let rows: Vec<_> = (1..=50_000).map(|column| [column]).collect();
    let instance = Instance::new(vec![1.0; rows.len()], &rows).unwrap();
    let mut curve = Tradeoff::new(&instance, &settings("seed=1")).unwrap();
    assert!((0..5).any(|_| curve.step() || curve.is_whole()));
    assert_eq!(curve.points().last().unwrap().covered, 50_000.0);
}
