//! The loop's parts and switches, each seen at work.

use std::sync::Arc;

use super::replacement::Replacement;
use super::*;
use crate::problem::{Instance, Random, Recipe};
use crate::settings::Settings;
use crate::solver::{Budget, Solver};

fn settings(text: &str) -> Settings {
    Settings::from_pairs(text.split_whitespace().map(|pair| pair.split_once('=').unwrap())).unwrap()
}

fn evolution(instance: &Instance, text: &str) -> Evolution {
    let settings = settings(text);
    Evolution::new(instance, &settings, Parts::of(&settings))
}

fn next_generation(evolution: &mut Evolution, visits: usize) {
    while evolution.step(&mut Budget::with_visits(visits)).is_err() {}
}

fn railway() -> Instance {
    Recipe::Railway { rows: 120, columns: 1500, seed: 1 }.generate().unwrap()
}

fn large_cover() -> Instance {
    let random = &mut Random::new(1);
    let rows: Vec<_> = (0..4000).map(|_| [(); 3].map(|()| 1 + random.below(3000) as u32)).collect();
    Instance::new((0..3000).map(|column| f64::from(5 + column % 3)).collect(), &rows).unwrap()
}

/// The cost before and after one stage, for each offspring of some generations that had it.
fn costs_around(stage: &str, instance: &Instance, text: &str, generations: usize) -> Vec<[f64; 2]> {
    let mut evolution = evolution(instance, text);
    evolution.set_recording(true);
    let mut costs = Vec::new();
    for _ in 0..generations {
        next_generation(&mut evolution, usize::MAX);
        let births = &evolution.record().unwrap().births;
        let pairs = births.iter().flat_map(|birth| birth.stages.windows(2));
        let around = pairs.filter(|pair| pair[1].0.name == stage);
        costs.extend(around.map(|pair| [0, 1].map(|at| instance.cost_of(pair[at].1.ones()))));
    }
    costs
}

#[test]
fn grafting_makes_offspring_cheaper_and_never_dearer() {
    let town = Recipe::Town { districts: 300, stations: 300, reach: 0.08, seed: 1 };
    let text = "algorithm=repair seed=1 population=10 graft=on";
    let costs = costs_around("grafting", &town.generate().unwrap(), text, 3);
    assert!(costs.iter().all(|[before, after]| after <= before));
    assert!(costs.iter().filter(|[before, after]| after < before).count() > costs.len() / 10);
}

#[test]
fn repricing_ends_near_the_bound_where_repair_does_not() {
    let town = Recipe::Town { districts: 400, stations: 400, reach: 0.1, seed: 1 };
    let instance = town.generate().unwrap();
    let mut bound = crate::LowerBound::new(&instance);
    while !bound.step() {}
    let mean_over_bound = |stage, more: &str| {
        let text = format!("algorithm=repair seed=1 population=6 core=on {more}");
        let costs = costs_around(stage, &instance, &text, 2);
        assert_eq!(costs.len(), 12);
        costs.iter().map(|[_, after]| after).sum::<f64>() / 12.0 / bound.value()
    };
    let repriced = mean_over_bound("re-pricing", "reprice=on");
    let repaired = mean_over_bound("pruning", "");
    assert!(repriced < 1.05 && repaired > 1.2, "{repriced} against {repaired}");
}

#[test]
fn memetic_gives_offspring_to_both_local_search_and_repricing() {
    let recipe = Recipe::BalasHo { rows: 200, columns: 1000, density: 0.05, seed: 1 };
    for stage in ["local search", "re-pricing"] {
        assert!(
            !costs_around(stage, &recipe.generate().unwrap(), "seed=1", 3).is_empty(),
            "{stage:?}"
        );
    }
}

#[test]
fn a_restart_replaces_a_stuck_population_and_keeps_the_best_cover() {
    let instance = railway();
    for (restarts, text) in [(true, "restarts=on"), (false, "restarts=off")] {
        let text = format!("algorithm=repair seed=1 population=4 patience=1000 {text}");
        let mut evolution = evolution(&instance, &text);
        let (mut lowest, mut idle, mut has_risen) = (f64::INFINITY, 0, false);
        while idle <= 31 && !has_risen {
            next_generation(&mut evolution, usize::MAX);
            let best = evolution.individuals()[0].score.cost;
            (has_risen, idle) = (best > lowest, if best < lowest { 0 } else { idle + 1 });
            lowest = lowest.min(best);
            assert_eq!(evolution.progress().incumbent.cost(), lowest);
        }
        assert_eq!((has_risen, idle), if restarts { (true, 31) } else { (false, 32) });
    }
}

#[test]
fn pausing_anywhere_changes_nothing() {
    let instance = Recipe::Railway { rows: 60, columns: 500, seed: 2 }.generate().unwrap();
    for text in [
        "",
        "localSearch=off",
        "core=off sparseStart=off",
        "algorithm=paper patience=0",
        "mutationRate=auto elites=1",
        "tournamentSize=2 replacement=steadyState",
    ] {
        let text = format!("seed=1 population=3 searchSteps=100 {text}");
        let [mut whole, mut paused] = [(); 2].map(|()| evolution(&instance, &text));
        for visits in [1, 7, 300, 5000] {
            next_generation(&mut whole, usize::MAX);
            next_generation(&mut paused, visits);
            let mut pairs = whole.individuals().iter().zip(paused.individuals());
            assert!(pairs.all(|(a, b)| a.id == b.id && a.genes == b.genes), "{text}");
            assert_eq!(whole.progress().bound, paused.progress().bound);
        }
    }
}

#[test]
fn span_search_never_ends_above_the_best_cover_and_at_times_below() {
    let instance = large_cover();
    let mut gains = Vec::new();
    for seed in 1..=3 {
        let mut evolution = evolution(&instance, &format!("seed={seed} searchSteps=3"));
        evolution.set_recording(true);
        next_generation(&mut evolution, usize::MAX);
        for _ in 0..5 {
            let mut best = evolution.progress().incumbent.cost();
            next_generation(&mut evolution, usize::MAX);
            for birth in &evolution.record().unwrap().births {
                if let Some((_, genes)) =
                    birth.stages.iter().find(|pair| pair.0.name == "span search")
                {
                    assert!(!instance.matrix().coverage(genes.ones()).contains(&0));
                    gains.push(best - instance.cost_of(genes.ones()));
                }
                best = best.min(birth.child.score.cost);
            }
        }
    }
    assert!(gains.iter().all(|&gain| gain >= 0.0), "{gains:?}");
    assert!(gains.iter().filter(|&&gain| gain > 0.0).count() >= 3, "{gains:?}");
}

/// The instances have a large cover, or equal costs and long rows, or symmetries.
#[test]
fn each_later_stage_runs_where_it_suits_and_may_pause_anywhere() {
    let dense = Recipe::BalasHo { rows: 60, columns: 1500, density: 0.05, seed: 1 };
    let dense = dense.generate().unwrap().with_unit_costs();
    for (stage, instance, steps) in [
        ("resumed search", large_cover(), 20),
        ("span search", large_cover(), 20),
        ("local search", dense.clone(), 100),
        ("beam search", dense, 1000),
        ("orbit search", Recipe::Steiner { points: 27 }.generate().unwrap(), 5000),
    ] {
        let text = format!("seed=1 population=3 searchSteps={steps}");
        assert!(!costs_around(stage, &instance, &text, 5).is_empty(), "{stage:?}");
        let [mut whole, mut paused] = [(); 2].map(|()| evolution(&instance, &text));
        for visits in [1, 7, 300, 5000, 7] {
            next_generation(&mut whole, usize::MAX);
            next_generation(&mut paused, visits);
            let mut pairs = whole.individuals().iter().zip(paused.individuals());
            assert!(pairs.all(|(a, b)| a.genes == b.genes), "{stage:?}");
        }
    }
}

#[test]
fn the_loop_uses_the_parts_that_it_is_handed() {
    #[derive(Debug)]
    struct OffspringOnly;
    impl Replacement for OffspringOnly {
        fn replace(&self, pool: &mut [Individual]) {
            pool.rotate_left(pool.len() / 2);
        }
    }
    let settings = settings("algorithm=paper seed=1 population=5");
    let parts = Parts { replacement: Arc::new(OffspringOnly), ..Parts::of(&settings) };
    let mut evolution = Evolution::new(&railway(), &settings, parts);
    next_generation(&mut evolution, usize::MAX);
    assert!(evolution.individuals().iter().map(|one| one.id).eq(6..=10));
}

#[test]
fn recording_changes_nothing_and_tells_what_happened() {
    let instance = Recipe::Steiner { points: 15 }.generate().unwrap();
    for algorithm in ["paper", "repair", "memetic", "paper replacement=steadyState"] {
        let text = format!("algorithm={algorithm} seed=1 searchSteps=30");
        let [mut plain, mut watched] = [(); 2].map(|()| evolution(&instance, &text));
        let r = settings(&text).population;
        watched.set_recording(true);
        // Long enough for a restart.
        for generation in 1..=100 {
            next_generation(&mut plain, usize::MAX);
            next_generation(&mut watched, usize::MAX);
            let mut pairs = plain.individuals().iter().zip(watched.individuals());
            assert!(pairs.all(|(a, b)| a.id == b.id && a.genes == b.genes));

            let record = watched.record().unwrap();
            assert_eq!(record.generation, generation);
            assert_eq!(record.births.len(), r);
            for (index, birth) in record.births.iter().enumerate().step_by(1 + r / 10) {
                let (parents, x) = (record.population_at(index), birth.mating.x);
                assert_eq!(watched.chances(&parents).slice_at(x.v), x.parent);
                assert_eq!(birth.parents[0], Some(parents[x.parent].id));
                assert_eq!(birth.stages.last().unwrap().1, birth.child.genes);
            }
            let survivors = watched.individuals().iter().map(|survivor| survivor.id);
            assert!(survivors.eq(record.ranking()[..r].iter().map(|one| one.id)));
        }
    }
}

#[test]
fn the_wheel_shows_the_chances_with_which_parents_are_picked() {
    // Equal costs make many ties.
    let instance = Recipe::Steiner { points: 9 }.generate().unwrap();
    for selection in
        ["selection=roulette", "selection=rank", "tournamentSize=2", "tournamentSize=5"]
    {
        let text = format!("algorithm=paper density=0.8 seed=1 population=10 {selection}");
        let mut evolution = evolution(&instance, &text);
        evolution.seed(&mut Budget::with_visits(usize::MAX)).unwrap();
        let ranked = evolution.individuals();
        let (wheel, selection) = (evolution.chances(ranked), Parts::of(&settings(&text)).selection);
        let (mut random, mut counts) = (Random::new(1), [0.0; 10]);
        for _ in 0..100_000 {
            counts[selection.pick(ranked, &wheel, &mut random, &mut Vec::new()).parent] += 1e-5;
        }
        let chances: Vec<f64> = wheel.probabilities().collect();
        assert!(counts.iter().zip(&chances).all(|(a, b)| (a - b).abs() < 0.005), "{text}");
        let ties: Vec<_> = (1..10).filter(|&at| ranked[at].score == ranked[at - 1].score).collect();
        assert!(
            ties.len() > 2 && ties.iter().all(|&at| (chances[at] - chances[at - 1]).abs() < 1e-12)
        );
    }
}

#[test]
fn a_pair_is_crossed_at_the_crossover_rate_and_its_tournaments_are_recorded() {
    let text =
        "algorithm=textbook seed=1 population=2000 elites=1 crossoverRate=0.3 tournamentSize=3";
    let mut evolution = evolution(&railway(), text);
    evolution.set_recording(true);
    next_generation(&mut evolution, usize::MAX);
    let GenerationRecord { births, parents, .. } = evolution.record().unwrap();
    assert_eq!(births.len(), 1999);
    let crossed = births.iter().filter(|birth| birth.mating.mate().is_some()).count();
    assert!((500..700).contains(&crossed), "{crossed}");
    for (index, birth) in births.iter().enumerate() {
        assert_eq!(birth.mating.is_second, index % 2 == 1);
        for (spin, entrants) in
            [birth.mating.x, birth.mating.y.unwrap()].iter().zip(&birth.draws.entrants)
        {
            let cost = |rank: usize| parents[rank].score.penalised;
            assert!(entrants.len() == 3 && entrants.contains(&(spin.parent as u16)));
            assert!(entrants.iter().all(|&rank| cost(spin.parent) <= cost(rank.into())));
        }
    }
}
