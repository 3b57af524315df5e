//! The caller's own `mutate` and `cross`, and `solve`.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::time::Duration;

use coverlab::experiment::{Experiment, Results};
use coverlab::{Child, Generator, Instance, Operators, Problem, Recipe, Run, Settings};
use coverlab::{SolveOptions, StopReason, solve};

use crate::checks::assert_best_is_as_reported;

fn town() -> Instance {
    Recipe::Town { districts: 40, stations: 40, reach: 0.25, seed: 3 }.generate().unwrap()
}

fn with(text: &str, operators: Operators) -> Settings {
    let pairs = text.split_whitespace().filter_map(|pair| pair.split_once('='));
    Settings::with_operators(
        [("seed", "1"), ("patience", "20")].into_iter().chain(pairs),
        operators,
    )
    .unwrap()
}

fn ended(instance: &Instance, settings: &Settings) -> Run {
    let mut run = Run::new(instance, settings).unwrap();
    while !run.step().done {}
    assert_best_is_as_reported(instance, &run);
    run
}

fn drop_and_mend(genes: &[bool], problem: &Problem, random: &mut Generator) -> Child {
    let mut child: Vec<bool> = genes.iter().map(|&gene| gene && random.random() > 0.2).collect();
    for row in 0..problem.rows() {
        let columns = problem.covered_by(row);
        if !columns.iter().any(|&column| child[column as usize]) {
            let column = columns[(random.random() * columns.len() as f64) as usize] as usize;
            assert!(problem.set(column).contains(&(row as u32)));
            child[column] = true;
        }
    }
    Ok(child)
}

#[test]
fn operators_that_only_copy_make_nothing_new() {
    let copies = Operators::default()
        .mutate(|genes, _, _| Ok(genes.into()))
        .cross(|first, _, _, _| Ok(first.into()));
    for text in ["", "presolve=on"] {
        let settings = with(text, copies.clone());
        let first = Run::new(&town(), &settings).unwrap().population();
        let last = ended(&town(), &settings).population();
        assert!(last.iter().all(|member| first.contains(member)), "{text}");
    }
}

#[test]
fn a_run_repeats_and_its_operator_sees_the_users_own_columns() {
    let instance = town().restricted(&[1.into()], &[]).unwrap();
    for text in ["", "presolve=on", "algorithm=repair", "algorithm=memetic prove=off presolve=off"]
    {
        let calls = Arc::new(AtomicUsize::new(0));
        let counted = calls.clone();
        let own = Operators::default().mutate(move |genes, problem, random| {
            assert!(genes[0] && genes.len() == 40 && problem.costs() == town().costs());
            counted.fetch_add(1, Ordering::Relaxed);
            drop_and_mend(genes, problem, random)
        });
        let settings = with(&format!("{text} population=10"), own);
        let [first, second] = [(); 2].map(|()| ended(&instance, &settings));
        assert_eq!(first.population(), second.population());
        assert!(calls.load(Ordering::Relaxed) > 0, "{text}");
    }
}

#[test]
fn a_bad_child_stops_the_run_and_keeps_the_best_cover() {
    let short = Operators::default().mutate(|genes, _, _| Ok(genes[1..].into()));
    let failing = Operators::default().cross(|_, _, _, _| Err("no idea".into()));
    for (own, message) in [
        (short, "mutate failed: its child has 39 genes, but needs 40, one for each column"),
        (failing, "cross failed: no idea"),
    ] {
        let settings = with("density=0.9 covers=3", own);
        let before = Run::new(&town(), &settings).unwrap().best().unwrap();
        let run = ended(&town(), &settings);
        assert_eq!(
            (run.failure(), run.status().stop_reason),
            (Some(message), Some(StopReason::Failed))
        );
        assert!(run.best().unwrap().cost <= before.cost && !run.status().optimal);

        let mut options = SolveOptions::default();
        options.threads = 2;
        let outcome = solve(&town(), &settings, &options, |_, _, _| ControlFlow::Continue(()));
        assert_eq!(outcome.unwrap().failure.as_deref(), Some(message));
    }
}

#[test]
fn an_operator_that_would_never_be_called_is_refused() {
    for pair in [("algorithm", "greedy"), ("variation", "paper")] {
        let refused = Settings::with_operators([pair], Operators::default().mutate(drop_and_mend));
        assert!(refused.unwrap_err().to_string().starts_with("mutate needs an algorithm"));
    }
}

#[test]
fn an_operator_is_an_arm_of_an_experiment() {
    let pairs = [
        ("algorithm", "textbook"),
        ("population", "20"),
        ("vary", "operator:builtIn,own"),
        ("seeds", "8"),
        ("generations", "8"),
    ];
    let refused = Experiment::from_pairs(&pairs, &town()).unwrap_err();
    assert!(refused.to_string().starts_with("arm B: it uses your own operator"));
    let own = Operators::default().mutate(drop_and_mend);
    let experiment = Experiment::with_operators(&pairs, &town(), &own).unwrap();
    let mut results = Results::new(&experiment);
    for index in 0..experiment.trials() {
        let mut trial = experiment.start(index);
        while !trial.step() {}
        results.add(index, trial.finish());
    }
    let report = results.report().unwrap();
    assert_eq!(
        [&report.arms[0].label, &report.arms[1].label],
        ["built-in operators", "your mutation"]
    );
    assert!(format!("{:?}", report.conclusion()).contains("your mutation"));
}

#[test]
fn solve_gives_the_stepped_runs_result_and_stops_when_told() {
    let (instance, mut options) = (town(), SolveOptions::default());
    let settings = with("algorithm=repair", Operators::default());
    let outcome =
        solve(&instance, &settings, &options, |_, _, _| ControlFlow::Continue(())).unwrap();
    assert_eq!(outcome.cover, ended(&instance, &settings).best());

    let endless = with("algorithm=textbook patience=1000000000", Operators::default());
    options.threads = 2;
    let outcome = solve(&instance, &endless, &options, |_, status, _| match status.generation {
        0..5 => ControlFlow::Continue(()),
        _ => ControlFlow::Break(()),
    });
    assert_eq!(outcome.unwrap().status.stop_reason, None);
    (options.time_limit, options.threads) = (Some(Duration::ZERO), 1);
    let outcome = solve(&instance, &endless, &options, |_, _, _| ControlFlow::Continue(()));
    assert_eq!(outcome.unwrap().status.generation, 1);
}
