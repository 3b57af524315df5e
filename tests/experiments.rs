//! Experiments: their labels, their numbers and their verdicts.

use coverlab::experiment::{Experiment, ExperimentError, Report, Results};
use coverlab::{Instance, Recipe, Run, Settings};

fn instance() -> Instance {
    let recipe =
        Recipe::Random { rows: 30, columns: 60, density: 0.15, min_cost: 1, max_cost: 10, seed: 1 };
    recipe.generate().unwrap()
}

/// `link` is written as in the page's address.
fn planned(link: &str, instance: &Instance) -> Result<Experiment, ExperimentError> {
    let pairs: Vec<_> = link.split('&').map(|part| part.split_once('=').unwrap()).collect();
    Experiment::from_pairs(&pairs, instance)
}

fn results(experiment: &Experiment, order: impl Iterator<Item = usize>) -> Results {
    let mut results = Results::new(experiment);
    for index in order {
        let mut trial = experiment.start(index);
        while !trial.step() {}
        results.add(index, trial.finish());
    }
    results
}

fn report_on(link: &str, instance: &Instance) -> Report {
    let experiment = planned(link, instance).unwrap();
    results(&experiment, 0..experiment.trials()).report().unwrap()
}

fn report(link: &str) -> Report {
    report_on(link, &instance())
}

#[test]
fn labels_name_only_what_differs() {
    let cases: [(&str, &[&str]); 9] = [
        ("algorithm=paper&patience=9&vary=population:10,40", &["population 10", "population 40"]),
        ("population=20&vary=algorithm:paper,repair,greedy", &["paper", "repair", "greedy"]),
        ("algorithm=paper&arms=;repair:on", &["greedy repair off", "greedy repair on"]),
        (
            "algorithm=paper&reproduction=0.4&crossover=0.4&vary=mutation:0,0.5",
            &["mutation 0", "mutation 0.5"],
        ),
        (
            "algorithm=paper&arms=;tournamentSize:4",
            &["selection roulette", "selection tournament, tournament size 4"],
        ),
        ("arms=algorithm:paper,population:8;algorithm:repair", &["paper, population 8", "repair"]),
        ("arms=algorithm:paper,population:8;algorithm:repair,population:8", &["paper", "repair"]),
        ("algorithm=paper&vary=crossover:0,0.5", &["crossover 0", "crossover 0.5"]),
        ("algorithm=paper&vary=seed:1,101", &["seeds from 1", "seeds from 101"]),
    ];
    for (link, expected) in cases {
        let experiment = planned(link, &instance()).unwrap();
        assert_eq!(experiment.arms().iter().map(|arm| &*arm.label).collect::<Vec<_>>(), expected);
    }
    assert_eq!(planned(cases[0].0, &instance()).unwrap().shared(), "paper, patience 9");
}

#[test]
fn an_arms_chance_leaves_the_others_in_proportion() {
    let link = "algorithm=paper&reproduction=0.6&crossover=0.2&vary=mutation:0,0.6";
    let experiment = planned(link, &instance()).unwrap();
    let chances = |arm: usize| {
        let pairs = experiment.arms()[arm].settings.pairs();
        let chances =
            pairs.filter(|pair| ["reproduction", "crossover", "mutation"].contains(&pair.0));
        chances.map(|pair| pair.1.to_string()).collect::<Vec<_>>().join(" ")
    };
    assert_eq!([chances(0), chances(1)], ["0.75 0.25 0", "0.3 0.1 0.6"]);
}

#[test]
fn a_bad_plan_says_what_is_wrong_and_where() {
    for (link, gist) in [
        ("vary=population:10,1", "arm B: population must be a whole number from 2"),
        ("arms=;;colour:red", "arm C: unknown setting \"colour\""),
        ("arms=;rank", "\"rank\" must name a setting and then a value"),
        ("vary=population:10", "2 to 6 arms, but has 1"),
        ("vary=population:2,3,4,5,6,7,8", "2 to 6 arms, but has 7"),
        ("vary=population:10,20,10", "arms A and C are the same"),
        ("selection=rank&vary=tournamentSize:2,4", "tournamentSize has no effect"),
        ("vary=population:4,8&seeds=101", "seeds must be a whole number from 1 to 100"),
        ("vary=population:4,8&generations=0", "generations must be a whole number from 1"),
        ("vary=population:4,80&evaluations=50", "arm B: its first population takes 80"),
        ("vary=population:4,8&evaluations=50&generations=5", "both are given"),
        ("seeds=5", "either arms or vary"),
    ] {
        let message = planned(link, &instance()).unwrap_err().to_string();
        assert!(message.contains(gist), "{link}: {message}");
    }
}

#[test]
fn the_curves_are_the_quartiles_of_the_plain_runs() {
    // Long enough to be thinned, and with runs that end at different times.
    let report = report(
        "algorithm=textbook&patience=250&seed=7&seeds=5&generations=900&vary=population:6,8",
    );
    let settings = [("algorithm", "textbook"), ("patience", "250"), ("population", "8")];
    let settings = Settings::from_pairs(settings).unwrap();
    let mut runs: Vec<Run> = (7..12)
        .map(|seed| Run::new(&instance(), &settings.clone().with_seed(seed)).unwrap())
        .collect();
    let arm = &report.arms[1];
    assert!(arm.by_generation.len() <= 257 && arm.by_generation[1].at > 1);
    assert!(arm.runs.iter().any(|run| run.generations != arm.runs[0].generations));
    for (point, by_evaluations) in arm.by_generation.iter().zip(&arm.by_evaluations).skip(2) {
        for run in &mut runs {
            while run.status().generation < point.at && !run.step().done {}
        }
        let quartiles = |figure: fn(&Run) -> Option<f64>| {
            let mut all: Vec<f64> = runs.iter().map(|run| figure(run).unwrap()).collect();
            all.sort_by(f64::total_cmp);
            [all[1], all[2], all[3]].map(Some)
        };
        let [cost, diversity] =
            [point.cost, point.diversity].map(|at| [at.lower, at.median, at.upper]);
        assert_eq!(cost, quartiles(|run| run.status().best_cost));
        assert_eq!(diversity, quartiles(Run::diversity));
        assert_eq!((by_evaluations.at, by_evaluations.cost), (8 + 6 * point.at, point.cost));
    }
    assert!(arm.runs.iter().map(|run| run.cost).eq(runs.iter().map(|run| run.status().best_cost)));
}

#[test]
fn generation_0_is_the_first_population_even_where_that_takes_several_steps() {
    let instance =
        Recipe::BalasHo { rows: 200, columns: 1000, density: 0.02, seed: 1 }.generate().unwrap();
    let report =
        report_on("algorithm=repair&seeds=1&generations=1&vary=population:800,1500", &instance);
    for (arm, population) in report.arms.iter().zip([800, 1500]) {
        let settings = Settings::from_pairs([
            ("algorithm", "repair"),
            ("seed", "1"),
            ("population", &population.to_string()),
        ])
        .unwrap();
        let mut run = Run::new(&instance, &settings).unwrap();
        assert!(run.population().is_empty());
        while run.step().generation < 1 {}
        assert!(arm.by_evaluations.iter().map(|point| point.at).eq([population, 2 * population]));
        assert_eq!(
            (arm.runs[0].cost, arm.runs[0].diversity),
            (run.status().best_cost, run.diversity())
        );
    }
}

#[test]
fn no_arm_gets_more_than_the_limit_of_evaluations() {
    let report = report("algorithm=paper&seeds=2&evaluations=100&vary=population:10,30,100");
    let spent =
        report.arms.iter().map(|arm| (arm.runs[0].generations, arm.runs[0].evaluations.unwrap()));
    assert_eq!(spent.collect::<Vec<_>>(), [(9, 100), (2, 90), (0, 100)]);
    assert!(report.conclusion().notes.iter().all(|note| !note.contains("effort")));
    let unequal =
        self::report("algorithm=paper&seeds=2&generations=3&vary=population:10,30").conclusion();
    assert!(
        unequal.notes.iter().any(|note| note.ends_with("B made 3 times as many evaluations as A."))
    );
}

#[test]
fn the_order_changes_nothing_and_an_unfinished_experiment_has_whole_seeds() {
    let link = "algorithm=paper&generations=10&vary=population:6,12&seeds=";
    let experiment = planned(&format!("{link}5"), &instance()).unwrap();
    assert_eq!(results(&experiment, (0..10).rev()).report().unwrap(), report(&format!("{link}5")));
    let partial = results(&experiment, [0, 1, 2, 3, 4, 6, 7].into_iter()).report().unwrap();
    assert_eq!(partial.arms, report(&format!("{link}2")).arms);
    assert_eq!(partial.extent, "2 of 5 seeds, at most 10 generations");
    assert_eq!(results(&experiment, [0, 2, 3].into_iter()).report(), None);
}

#[test]
fn an_effect_is_told_from_luck_with_a_correction_for_several_pairs() {
    let link =
        "algorithm=paper&population=10&generations=15&seeds=10&arms=;seed:101;algorithm:repair";
    let conclusion = report(link).conclusion();
    assert_eq!(
        conclusion.headline,
        "C (repair, seeds from 1) ends cheapest, and that is unlikely to be luck."
    );
    let [luck, effect, _] = &conclusion.comparisons[..] else { panic!("three pairs") };
    assert_eq!((luck.cheaper, effect.cheaper), (None, Some('C')));
    assert!(luck.sentence.contains("could be luck"));
    assert_eq!(effect.corrected_p, effect.p.map(|p| 3.0 * p));
    assert!(conclusion.notes.iter().any(|note| note.contains("Holm")));

    let few = report(&link.replace("seeds=10", "seeds=4")).conclusion();
    assert_eq!(few.headline, "The differences could all be luck.");
    assert!(few.notes[0].starts_with("With only 4 seeds"));
}

#[test]
fn runs_without_a_cover_rank_last() {
    let link = "algorithm=paper&population=4&generations=1&seeds=6&vary=density:";
    let report = report(&format!("{link}0,1"));
    assert_eq!(
        (report.arms[0].cost.median, report.conclusion().comparisons[0].cheaper),
        (None, Some('B'))
    );
    assert!(report.conclusion().notes[0].starts_with("A found no cover in 6 of 6 runs"));
    assert!(report.runs_csv().contains("\nA,first density 0,1,,1,8,"));
    let neither = self::report(&format!("{link}0,0.001")).conclusion();
    assert!(neither.headline.starts_with("No run found a cover"));
}

#[test]
fn equal_costs_show_no_difference_even_where_presolve_ends_the_runs() {
    let instance = Instance::from_sets([[1], [2]], None).unwrap();
    let report = report_on("seeds=5&vary=algorithm:memetic,repair,exact", &instance);
    assert!(report.conclusion().headline.starts_with("Every run ended at 2,"));
    assert_eq!(report.arms[0].runs[0].stop, "optimal");
}

#[test]
fn where_most_runs_end_at_one_cost_the_sooner_arm_wins() {
    let town = Recipe::Town { districts: 14, stations: 18, reach: 0.33, seed: 8 };
    let town = town.generate().unwrap();
    let link = "algorithm=textbook&population=100&generations=100&seeds=20&arms=";
    let report = report_on(&format!("{link};repair:on,dropRedundant:on"), &town);
    let conclusion = report.conclusion();
    let pair = &conclusion.comparisons[0];
    assert_eq!((pair.cheaper, pair.sooner), (None, Some('B')), "{}", pair.sentence);
    assert!(conclusion.headline.starts_with("Most runs end at one cost, so speed decides: B"));
    assert!(pair.sentence.contains("B reaches 23 sooner than A"));

    // A limit of just those evaluations gives the same cost, and one fewer does not.
    let run = &report.arms[0].runs[0];
    let cost_within = |evaluations: u64| {
        let link = format!("algorithm=textbook&population=100&evaluations={evaluations}&seeds=1");
        report_on(&format!("{link}&arms=;repair:on"), &town).arms[0].runs[0].cost
    };
    assert_eq!(cost_within(run.found_after.unwrap()), run.cost);
    assert!(cost_within(run.found_after.unwrap() - 1) > run.cost);

    let luck = &report_on(&format!("{link};seed:101"), &town).conclusion().comparisons[0];
    assert!(luck.sooner.is_none() && luck.sooner_p.is_some(), "{}", luck.sentence);
}

#[test]
fn an_algorithm_without_a_population_runs_once_and_to_its_end() {
    let report = report("population=6&seeds=8&generations=2&vary=algorithm:paper,greedy,exact");
    let [paper, greedy, exact] = &report.arms[..] else { panic!("three arms") };
    assert_eq!([paper, greedy, exact].map(|arm| arm.runs.len()), [8, 1, 1]);
    assert_eq!([&*greedy.runs[0].stop, &*exact.runs[0].stop], ["covered", "optimal"]);
    assert!(greedy.by_generation.is_empty());
    let p_values: Vec<_> = report.conclusion().comparisons.iter().map(|pair| pair.p).collect();
    assert_eq!(p_values, [Some(2.0 / 256.0), Some(2.0 / 256.0), None]);
}
