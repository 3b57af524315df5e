//! `paper` against the plain version of its pseudocode, and its stopping rules.

use coverlab::{Instance, Recipe, Run, Settings, StopReason};
use proptest::prelude::*;

use crate::checks::settings;
use crate::common::seeded;
use crate::oracle::{Oracle, Parameters};

const PARAMETERS: Parameters = Parameters { seed: 3, r: 20, p1: 0.3, p2: 0.4, penalty: 1000.0 };

fn random(rows: u64, columns: u64, seed: u64) -> Instance {
    let recipe = Recipe::Random { rows, columns, density: 0.15, min_cost: 0, max_cost: 10, seed };
    recipe.generate().unwrap()
}

fn paper(instance: &Instance, parameters: Parameters, more: &[(&'static str, &str)]) -> Run {
    let more = more.iter().map(|&(name, value)| (name, value.to_owned()));
    let pairs = parameters.as_settings().into_iter().chain(more);
    Run::new(instance, &Settings::from_pairs(pairs).unwrap()).unwrap()
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn every_generation_matches_the_pseudocode(
        (rows, columns, seed) in (1..40_u64, 1..200_u64, 0..1000_u64),
        (r, p1, p2) in (2..30_usize, 0..=4, 0..=4),
        penalty in prop_oneof![Just(0.0), Just(12.0), Just(1e4)],
    ) {
        let instance = random(rows, columns, seed);
        let (p1, p2) = (f64::from(p1) / 8.0, f64::from(p2) / 8.0);
        let parameters = Parameters { seed, r, p1, p2, penalty };
        let (mut run, mut oracle) =
            (paper(&instance, parameters, &[]), Oracle::new(&instance, parameters));
        for _ in 0..60 {
            let covers = oracle.population.iter().filter(|one| one.is_cover).map(|one| one.cost);
            prop_assert_eq!(run.cover_costs().collect::<Vec<_>>(), covers.collect::<Vec<_>>());
            run.step();
            oracle.generation();
        }
    }
}

#[test]
fn each_stopping_rule_counts_its_own_generations() {
    let instance = random(30, 60, 1);
    for (rule, reason) in [("converged", StopReason::Converged), ("stalled", StopReason::Stalled)] {
        let mut run = paper(&instance, PARAMETERS, &[("stopping", rule), ("patience", "15")]);
        let (mut oracle, mut iter) = (Oracle::new(&instance, PARAMETERS), 0);
        while iter < 15 {
            assert!(!run.status().done);
            let before = oracle.population[0].cost;
            oracle.generation();
            let rival = if rule == "stalled" { before } else { oracle.population[19].cost };
            iter = if oracle.population[0].cost == rival { iter + 1 } else { 0 };
            run.step();
        }
        let end = run.status();
        assert_eq!(end.stop_reason, Some(reason));
        assert_eq!(run.step(), end);
    }
}

#[test]
fn a_population_without_a_cover_reports_no_cost() {
    let rows: Vec<[u32; 1]> = (1..=60).map(|column| [column]).collect();
    let instance = Instance::new(vec![1.0; 60], &rows).unwrap();
    let mut run = Run::new(&instance, &settings("algorithm=paper seed=1 patience=5")).unwrap();
    while !run.step().done {}
    assert_eq!((run.status().best_cost, run.best()), (None, None));
}
