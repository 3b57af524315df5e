//! Small instances, and what must hold of every run after every step.

use coverlab::{Column, Group, Instance, Kind, Run, SETTINGS, Setting, Settings, Status};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

/// Settings from text such as `algorithm=paper seed=1`.
pub fn settings(text: &str) -> Settings {
    Settings::from_pairs(text.split_whitespace().map(|pair| pair.split_once('=').unwrap())).unwrap()
}

/// Every switch, each on or off, as text for `settings`.
pub fn any_flags() -> impl Strategy<Value = String> {
    any::<u32>().prop_map(|bits| {
        let switches =
            SETTINGS.iter().filter(|at| at.group == Group::Switches && at.kind == Kind::Flag);
        (0..)
            .zip(switches)
            .map(|(bit, switch)| format!(" {}={}", switch.name, bits >> bit & 1))
            .collect()
    })
}

/// Any selection, variation, replacement and penalty rule, for a population of at least 2.
pub fn any_operators() -> impl Strategy<Value = String> {
    let is_choice = |at: &&Setting| at.group == Group::Operators;
    let values = SETTINGS.iter().filter(is_choice).map(|setting| {
        let values = match (setting.name, setting.kind) {
            (_, Kind::Choice { options }) => options,
            ("tournamentSize", _) => &["1", "2", "30"],
            ("elites", _) => &["0", "1"],
            ("mutationRate", _) => &["0", "auto", "0.3", "1"],
            _ => &["0", "0.7", "1"],
        };
        select(values).prop_map(|value| format!(" {}={value}", setting.name))
    });
    values.collect::<Vec<_>>().prop_map(|pairs| pairs.concat())
}

pub fn as_columns(numbers: &[u32]) -> Vec<Column> {
    numbers.iter().map(|&number| number.into()).collect()
}

pub fn finished(instance: &Instance, text: &str) -> Run {
    let mut run = Run::new(instance, &settings(text)).unwrap();
    while !run.step().done {}
    run
}

/// Up to 14 columns, with costs that are whole, equal, decimal, often zero, irregular or huge.
pub fn small_instances() -> impl Strategy<Value = Instance> {
    (1..=14_u32, 1..=24_usize, 1..=5_usize).prop_flat_map(|(columns, rows, most_per_row)| {
        let all = |cost: BoxedStrategy<f64>| vec(cost, columns as usize);
        let costs = prop_oneof![
            all((1..=20).prop_map(f64::from).boxed()),
            all(Just(3.0).boxed()),
            all((1..=300).prop_map(|cents| f64::from(cents) / 100.0).boxed()),
            all((0..=2).prop_map(f64::from).boxed()),
            all((1e-9..10.0).boxed()),
            all(prop_oneof![Just(1e12), Just(1e12 - 1.0), Just(1.0), Just(0.0)].boxed()),
        ];
        let row = vec(1..=columns, most_per_row.min(2)..=most_per_row);
        (costs, vec(row, rows)).prop_map(|(costs, rows)| Instance::new(costs, &rows).unwrap())
    })
}

pub fn is_at_most(a: f64, b: f64) -> bool {
    a <= b + 1e-13 * b.abs()
}

pub fn is_close(a: f64, b: f64) -> bool {
    is_at_most(a, b) && is_at_most(b, a)
}

/// Steps until `is_enough` or the end, and checks all that the run reports on the way.
pub fn run_checked(
    instance: &Instance,
    settings: &Settings,
    optimum: f64,
    mut is_enough: impl FnMut(&Status) -> bool,
) -> Status {
    let mut run = Run::new(instance, settings).unwrap();
    let mut last = run.status();
    loop {
        let status = run.step();
        let cost = status.best_cost.unwrap_or(f64::INFINITY);
        assert!(cost <= last.best_cost.unwrap_or(f64::INFINITY), "the best worsened");
        assert!(status.generation - last.generation <= 1);
        assert!(is_at_most(status.lower_bound.unwrap_or(0.0), optimum), "{status:?}: {optimum}");
        assert!(!status.optimal || is_close(cost, optimum), "{status:?}: {optimum}");
        if status.best_cost != last.best_cost || status.done {
            assert_best_is_as_reported(instance, &run);
        }
        if status.done || is_enough(&status) {
            return status;
        }
        last = status;
    }
}

pub fn assert_best_is_as_reported(instance: &Instance, run: &Run) {
    let best = run.best();
    assert_eq!(best.as_ref().map(|cover| cover.cost), run.status().best_cost);
    let Some(cover) = best else { return };
    assert!(cover.columns.is_sorted_by(|a, b| a < b));
    let sum = cover.columns.iter().map(|&column| instance.costs()[column as usize - 1]).sum();
    assert!(is_close(cover.cost, sum), "{cover:?} costs {sum}");
    assert!(instance.required().all(|column| cover.columns.contains(&column)));
    assert!(!instance.forbidden().any(|column| cover.columns.contains(&column)));
    for mut row in instance.row_lists() {
        assert!(row.any(|column| cover.columns.binary_search(&column).is_ok()), "not a cover");
    }
}
