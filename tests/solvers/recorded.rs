//! `paper`, `repair` and `greedy` give the same runs in every release. If this fails, mend the
//! code and not the file. A line that ends after its settings is a new run: the failure shows it whole.

use coverlab::{Instance, Recipe, Run};

use crate::checks::settings;

const RECORDED: &str = include_str!("../fixtures/runs.csv");

fn instance(name: &str) -> Instance {
    let recipe = match name.trim_end_matches("-sevenths") {
        "small" => Recipe::Random {
            rows: 30,
            columns: 60,
            density: 0.15,
            min_cost: 0,
            max_cost: 9,
            seed: 2,
        },
        "wide" => Recipe::BalasHo { rows: 80, columns: 900, density: 0.06, seed: 1 },
        "railway" => Recipe::Railway { rows: 150, columns: 4000, seed: 1 },
        "town" => Recipe::Town { districts: 90, stations: 70, reach: 0.2, seed: 4 },
        "steiner" => Recipe::Steiner { points: 27 },
        "cube" => Recipe::Hypercube { dimension: 9 },
        _ => panic!("no instance is called {name}"),
    };
    let instance = recipe.generate().unwrap();
    if !name.ends_with("-sevenths") {
        return instance;
    }
    // Such costs lie on no grid, so the order of each sum shows.
    let rows: Vec<Vec<u32>> = instance.row_lists().map(Iterator::collect).collect();
    Instance::new(instance.costs().iter().map(|cost| cost / 7.0).collect(), &rows).unwrap()
}

/// The last generation, why it stopped, the best cost, and a digest of every generation's costs and best cover.
fn outcome(instance: &Instance, given: &str, generations: u64) -> String {
    let mut run = Run::new(instance, &settings(given)).unwrap();
    let (mut status, mut digest) = (run.status(), 0_u64);
    while !status.done && status.generation < generations {
        let before = status.generation;
        status = run.step();
        if status.generation > before {
            let columns = run.best().into_iter().flat_map(|cover| cover.columns).map(u64::from);
            for word in run.cover_costs().map(f64::to_bits).chain(columns) {
                digest = (digest ^ word).wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(29);
            }
        }
    }
    let stop = status.stop_reason.map_or("running".into(), |why| format!("{why:?}").to_lowercase());
    let cost = status.best_cost.map_or("none".into(), |cost| cost.to_string());
    format!("{},{stop},{cost},{digest:016x}", status.generation)
}

#[test]
fn the_recorded_runs_repeat() {
    let differing = RECORDED.lines().skip(1).filter_map(|line| {
        let [name, most, given, ..] = line.split(',').collect::<Vec<_>>()[..] else {
            panic!("{line}")
        };
        let found = outcome(&instance(name), given, most.parse().unwrap());
        let found = format!("{name},{most},{given},{found}");
        (found != line).then_some(found)
    });
    let differing: Vec<String> = differing.collect();
    assert!(differing.is_empty(), "these runs now go otherwise:\n{}", differing.join("\n"));
    assert!(RECORDED.lines().count() > 100);
}
