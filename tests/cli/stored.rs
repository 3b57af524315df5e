//! What users keep from the first release. If a test here fails, mend the code and not the files.

use std::fs;

use serde_json::Value;

use crate::support::{coverlab, fixtures, piped, run, scratch};

fn stored(name: &str) -> String {
    fs::read_to_string(fixtures().join(name)).unwrap()
}

/// A result may gain keys, at any level.
fn has_all_of(found: &Value, recorded: &Value) -> bool {
    let Some(keys) = recorded.as_object() else { return found == recorded };
    keys.iter().all(|(key, value)| found.get(key).is_some_and(|at| has_all_of(at, value)))
}

#[test]
fn a_recipe_gives_the_recorded_instance() {
    assert_eq!(run("generate table1-20 --seed 1").ok(), stored("paper-run/instance.orlib"));
}

#[test]
fn paper_repeats_the_recorded_run() {
    let path = scratch("history.csv");
    let words = "solve paper-run/instance.orlib --algorithm paper --seed 1 --json --history";
    let result = piped("", coverlab(words).arg(&path)).json();
    let recorded: Value = serde_json::from_str(&stored("paper-run/result.json")).unwrap();
    // The time, and the bound that is worked out beside the run, are no part of it.
    for (key, value) in recorded.as_object().unwrap() {
        let may_differ = matches!(&**key, "seconds" | "lower_bound" | "gap" | "optimal");
        assert!(
            result.get(key).is_some_and(|found| may_differ || has_all_of(found, value)),
            "{key}"
        );
    }
    let costs = |line: &str| {
        let cells: Vec<_> = line.split(',').collect();
        [cells[0], cells[2], cells[3], cells[4]].join(",") + "\n"
    };
    let history: String = fs::read_to_string(path).unwrap().lines().map(costs).collect();
    assert_eq!(history, stored("paper-run/costs.csv"));
}

#[test]
fn the_cover_as_csv_is_as_the_first_release_wrote_it() {
    assert_eq!(run("solve exports/instance.csv --csv").ok(), stored("exports/cover.csv"));
}
