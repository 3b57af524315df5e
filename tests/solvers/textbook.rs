//! The textbook's operators against their theory, and what a run says of its population.

use coverlab::{Instance, Member, Recipe, Run};
use proptest::prelude::*;

use crate::checks::{any_operators, settings, small_instances};
use crate::common::seeded;

/// Only selection and replacement are at work.
const COPYING: &str = "crossoverRate=0 mutationRate=0";

fn textbook(instance: &Instance, more: &str) -> Run {
    Run::new(instance, &settings(&format!("algorithm=textbook seed=1 {more}"))).unwrap()
}

/// Nearly every chromosome is a cover, and no two cost the same.
fn distinct_costs() -> Instance {
    let costs = (0..36).map(|bit| (1_u64 << bit) as f64).collect();
    Instance::new(costs, &[(1..=36).collect::<Vec<u32>>()]).unwrap()
}

fn random_instance() -> Instance {
    Recipe::Random { rows: 30, columns: 70, density: 0.15, min_cost: 1, max_cost: 20, seed: 1 }
        .generate()
        .unwrap()
}

fn distance(a: &Member, b: &Member) -> usize {
    let shared = a.columns.iter().filter(|column| b.columns.contains(column)).count();
    a.columns.len() + b.columns.len() - 2 * shared
}

#[test]
fn each_rank_is_selected_as_often_as_theory_says() {
    let (instance, r) = (distinct_costs(), 6.0_f64);
    let tournament = |k, rank: f64| ((r - rank) / r).powi(k) - ((r - rank - 1.0) / r).powi(k);
    for selection in
        ["selection=roulette", "selection=rank", "tournamentSize=1", "tournamentSize=3"]
    {
        let (mut counts, mut expected) = ([0.0; 6], [0.0; 6]);
        for seed in 0..1500 {
            let given = format!("{selection} {COPYING} elites=0 population=6 seed={seed}");
            let mut run = textbook(&instance, &given);
            let costs: Vec<f64> = run.cover_costs().collect();
            let deltas: Vec<f64> =
                costs.iter().map(|cost| costs[5] + 1.0 + 1.0 / r - cost).collect();
            run.step();
            for (rank, &cost) in costs.iter().enumerate() {
                counts[rank] += run.cover_costs().filter(|&child| child == cost).count() as f64;
                expected[rank] += r * match selection {
                    "selection=roulette" => deltas[rank] / deltas.iter().sum::<f64>(),
                    "selection=rank" => (r - rank as f64) / 21.0,
                    "tournamentSize=1" => tournament(1, rank as f64),
                    _ => tournament(3, rank as f64),
                };
            }
        }
        let terms = counts.iter().zip(expected).map(|(count, mean)| (count - mean).powi(2) / mean);
        // The 99.9% point of χ² with 5 degrees of freedom.
        assert!(terms.sum::<f64>() < 20.52, "{selection}: {counts:?} against {expected:?}");
    }
}

/// Goldberg and Deb's estimate. One elite keeps the best from being lost by chance.
#[test]
fn the_best_takes_over_in_about_ln_r_plus_ln_ln_r_over_ln_k_generations() {
    let instance = distinct_costs();
    for (r, k) in [(50.0_f64, 2.0_f64), (400.0, 2.0), (400.0, 4.0), (400.0, 10.0)] {
        let takeover = |seed| {
            let given = format!("{COPYING} elites=1 population={r} tournamentSize={k} seed={seed}");
            let mut run = textbook(&instance, &given);
            while run.diversity() != Some(0.0) {
                run.step();
            }
            run.status().generation as f64
        };
        let (mean, theory) =
            ((0..30).map(takeover).sum::<f64>() / 30.0, (r.ln() + r.ln().ln()) / k.ln());
        assert!((mean - theory).abs() < 1.0, "r = {r}, k = {k}: {mean} against {theory}");
    }
}

#[test]
fn the_flips_are_binomial_and_spare_no_gene() {
    let n = 150;
    let instance = Instance::new(vec![1.0; n], &[[1]]).unwrap();
    for (given, rate) in [("0", 0.0), ("auto", 1.0 / 150.0), ("0.1", 0.1), ("0.7", 0.7), ("1", 1.0)]
    {
        // Every parent is all zeros, so a child's columns are its flips.
        let given = format!("mutationRate={given} density=0 elites=0 population=2000");
        let mut run = textbook(&instance, &given);
        run.step();
        let children = run.population();
        let flips = children.iter().map(|child| child.columns.len() as f64);
        let (mean, variance) = (n as f64 * rate, n as f64 * rate * (1.0 - rate));
        let found_mean = flips.clone().sum::<f64>() / 2000.0;
        let found_variance = flips.map(|flips| (flips - mean).powi(2)).sum::<f64>() / 2000.0;
        assert!((found_mean - mean).abs() <= 4.0 * (variance / 2000.0).sqrt(), "{given}");
        assert!((found_variance - variance).abs() <= 0.15 * variance, "{given}");
        for column in 1..=n as u32 {
            let times = children.iter().filter(|child| child.columns.contains(&column)).count();
            let deviation = (2000.0 * rate * (1.0 - rate)).sqrt();
            assert!((times as f64 - 2000.0 * rate).abs() <= 4.5 * deviation, "{given}: {column}");
        }
    }
}

#[test]
fn a_pairs_children_share_out_their_parents_genes_at_the_cuts() {
    let instance = Instance::new(vec![1.0; 130], &[[1]]).unwrap();
    for (recombination, cuts) in [("onePoint", 1..=1), ("twoPoint", 2..=2), ("uniform", 15..=60)] {
        let most_cuts = (0..40).filter_map(|seed| {
            let given = format!(
                "recombination={recombination} crossoverRate=1 mutationRate=0 tournamentSize=1 \
                 elites=0 population=2 seed={seed}"
            );
            let mut run = textbook(&instance, &given);
            let parents = run.population();
            run.step();
            let children = run.population();
            // Alike if one parent was drawn twice.
            (children[0] != children[1]).then(|| {
                let has = |one: &Member, column| one.columns.contains(&column);
                let holders =
                    |two: &[Member], column| two.iter().filter(|one| has(one, column)).count();
                assert!((1..=130).all(|at| holders(&parents, at) == holders(&children, at)));
                let contested = (1..=130).filter(|&column| holders(&parents, column) == 1);
                let sides: Vec<bool> =
                    contested.map(|at| has(&children[0], at) == has(&parents[0], at)).collect();
                sides.windows(2).filter(|pair| pair[0] != pair[1]).count()
            })
        });
        assert!(cuts.contains(&most_cuts.max().unwrap()), "{recombination}");
    }
}

#[test]
fn only_an_elite_keeps_the_best_in_the_population_but_the_result_is_always_the_best_seen() {
    for (replacement, keeps) in [
        ("elites=0", false),
        ("elites=1", true),
        ("elites=1 noDuplicates=on", true),
        ("replacement=steadyState", true),
        ("replacement=steadyState noDuplicates=on", true),
        ("replacement=plus", true),
    ] {
        let mut run =
            textbook(&random_instance(), &format!("population=9 mutationRate=0.05 {replacement}"));
        let best_alive = |run: &Run| run.cover_costs().fold(f64::INFINITY, f64::min);
        let (mut best_seen, mut has_lost) = (best_alive(&run), false);
        for _ in 0..100 {
            let reported = run.step().best_cost;
            best_seen = best_seen.min(best_alive(&run));
            has_lost |= best_alive(&run) > best_seen;
            assert_eq!(reported, Some(best_seen), "{replacement}");
        }
        assert_eq!(has_lost, !keeps, "{replacement}");
    }
}

#[test]
fn the_elites_alone_outlive_a_generation_and_are_not_evaluated_again() {
    let mut run = textbook(&distinct_costs(), "population=7 elites=3 mutationRate=0.5");
    let parents = run.population();
    assert_eq!(run.evaluations(), Some(7));
    run.step();
    let living = parents.iter().map(|parent| run.population().contains(parent));
    assert!(living.eq([true, true, true, false, false, false, false]));
    assert_eq!(run.evaluations(), Some(11));
}

#[test]
fn in_a_steady_state_a_child_is_a_parent_in_its_own_generation() {
    let instance = Instance::new(vec![0.0; 100], &[(1..=100).collect::<Vec<u32>>()]).unwrap();
    let most_columns = |replacement| {
        let mut run =
            textbook(&instance, &format!("density=0 mutation=1 replacement={replacement}"));
        run.step();
        run.population().iter().map(|one| one.columns.len()).max().unwrap()
    };
    // Each birth flips one gene, and the first population has none set.
    assert_eq!(most_columns("generational"), 1);
    assert!(most_columns("steadyState") > 2);
}

#[test]
fn a_penalty_for_each_row_leads_to_a_cover_where_a_flat_one_does_not() {
    let rows: Vec<[u32; 1]> = (1..=60).map(|column| [column]).collect();
    let instance = Instance::new(vec![1.0; 60], &rows).unwrap();
    for (rule, cost) in [("flat", None), ("perRow", Some(60.0))] {
        let mut run = textbook(&instance, &format!("penaltyRule={rule} patience=30"));
        while !run.step().done {}
        assert_eq!(run.status().best_cost, cost);
    }
}

#[test]
fn each_setting_changes_the_run_of_each_preset() {
    let instance = Recipe::Steiner { points: 27 }.generate().unwrap();
    let after = |given: String| {
        let mut run = Run::new(
            &instance,
            &settings(&format!("seed=1 population=30 searchSteps=5 prove=off {given}")),
        )
        .unwrap();
        while run.step().generation < 3 {}
        run.population()
    };
    for algorithm in ["paper", "textbook", "repair", "memetic"] {
        for (name, values) in [
            ("selection", "roulette rank tournament"),
            ("tournamentSize", "2 5"),
            ("recombination", "equation4 onePoint twoPoint uniform"),
            ("crossoverRate", "0.2 0.9"),
            ("mutationRate", "auto 0.2"),
            ("replacement", "plus generational steadyState"),
            ("elites", "0 3"),
        ] {
            let runs = values
                .split(' ')
                .map(|value| after(format!("algorithm={algorithm} {name}={value}")));
            let runs: Vec<_> = runs.collect();
            assert!(
                (1..runs.len()).all(|at| !runs[..at].contains(&runs[at])),
                "{algorithm} {name}"
            );
        }
    }
    for (switch, choice) in [("fusion", "uniform"), ("onePoint", "onePoint")] {
        let by_choice = after(format!("algorithm=paper recombination={choice}"));
        assert_eq!(after(format!("algorithm=paper {switch}=on")), by_choice);
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn the_population_is_ranked_by_cost_and_penalty_and_its_diversity_is_as_defined(
        instance in prop_oneof![
            small_instances(),
            (1..700_u64).prop_map(|columns| {
                let (rows, density) = (12, 0.05);
                Recipe::Random { rows, columns, density, min_cost: 0, max_cost: 9, seed: 1 }.generate().unwrap()
            }),
        ],
        operators in any_operators(),
        (r, presolve) in (2..12_usize, any::<bool>()),
    ) {
        let mut run = textbook(&instance, &format!("population={r} presolve={presolve} penalty=4 {operators}"));
        for _ in 0..4 {
            let population = run.population();
            prop_assert_eq!(population.len(), r);
            let pairs = population.iter().flat_map(|a| population.iter().map(|b| distance(a, b)));
            let mean = pairs.sum::<usize>() as f64 / (r * (r - 1) * instance.columns()) as f64;
            prop_assert!((run.diversity().unwrap() - mean).abs() < 1e-12);

            let most_charges = if operators.contains("perRow") { usize::MAX } else { 1 };
            let penalised = population.iter().map(|one| {
                let open = instance.row_lists().map(|mut row| !row.any(|at| one.columns.contains(&at)));
                one.cost + 4.0 * open.filter(|&is_open| is_open).count().min(most_charges) as f64
            });
            prop_assert!(presolve || penalised.is_sorted_by(|a, b| *a <= b * (1.0 + 1e-12)));
            run.step();
        }
    }
}

#[test]
fn the_largest_population_has_its_diversity_and_a_rival_has_none() {
    let diversity = textbook(&random_instance(), "population=2000 density=0.3").diversity();
    assert!((diversity.unwrap() - 2.0 * 0.3 * 0.7).abs() < 0.005);
    let greedy = Run::new(&random_instance(), &settings("algorithm=greedy")).unwrap();
    assert_eq!((greedy.diversity(), greedy.evaluations()), (None, None));
}
