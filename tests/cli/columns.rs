//! Required and forbidden columns, a cover to start from, and all optimal covers.

use std::fs;

use coverlab::Algorithm;
use serde_json::json;

use crate::support::{Ended, coverlab, piped, scratch};

const TREES: &str =
    ",Elm,Oak,\"Yew, old\",Ash\ncost,2,2,2,5\nNorth,1,0,1,1\nEast,1,1,0,1\nWest,0,1,1,1\n";

fn solve(words: &str, more: &[&str]) -> Ended {
    piped(TREES, coverlab(&format!("solve - --seed 1 {words}")).args(more))
}

#[test]
fn columns_are_required_and_forbidden_by_number_or_name() {
    for algorithm in Algorithm::ALL {
        let words = format!("--json --algorithm {algorithm} --forbid 1 --forbid Ash --require");
        assert_eq!(solve(&words, &["Yew, old"]).json()["columns"], json!([2, 3]));
    }
    assert_eq!(solve("--json --require Ash,2", &[]).json()["cost"], 7.0);
    solve("--forbid Elm,Oak,4", &[])
        .assert_bad_input("only forbidden sets cover element 2 (\"East\")");
    solve("--require Fir", &[]).assert_bad_input("no set is named \"Fir\"");
}

#[test]
fn a_name_that_is_another_columns_number_is_never_guessed() {
    let solve = |words| {
        piped(
            "site,2,Elm,Oak\ncost,5,7,9\nNorth,1,1,0\nSouth,1,1,1\n",
            &mut coverlab(&format!("solve - --json {words}")),
        )
    };
    solve("--require 2").assert_bad_input("write name:2 or number:2");
    assert_eq!(solve("--require name:2").json()["cost"], 5.0);
    assert_eq!(solve("--require number:2").json()["cost"], 7.0);
}

#[test]
fn any_cover_that_was_written_is_a_start() {
    for name in ["start.txt", "start.csv", "start.json"] {
        let path = scratch(name);
        let path = path.to_str().unwrap();
        solve("--forbid Elm --covers 5 -o", &[path]).ok();
        let hopeless = "--json --algorithm paper --density 0 --crossover 1 --patience 1 --start";
        assert_eq!(solve(hopeless, &[path]).json()["columns"], json!([2, 3]), "{name}");
        solve("--forbid Oak --start", &[path]).assert_bad_input("(\"Oak\"), which is forbidden");
    }
}

#[test]
fn a_bad_start_is_refused_with_its_cause() {
    let path = scratch("bad-start.txt");
    for (content, gist) in [
        ("1", "they miss element 3 (\"West\")"),
        ("1 9", "there is no set 9"),
        ("1\ntwo", "line 2: found \"two\""),
        ("{\"columns\": null}", "holds no cover"),
    ] {
        fs::write(&path, content).unwrap();
        solve("--start", &[path.to_str().unwrap()]).assert_bad_input(gist);
    }
}

#[test]
fn optimal_covers_are_listed_with_whether_that_is_all() {
    for threads in [1, 2] {
        let all = solve(&format!("--json --covers 3 --threads {threads}"), &[]).json();
        assert_eq!(
            [&all["covers"], &all["covers_complete"]],
            [&json!([[1, 2], [1, 3], [2, 3]]), &json!(true)]
        );
    }
    assert_eq!(solve("--json --covers 2", &[]).json()["covers_complete"], false);
    assert!(
        solve("--covers 9", &[]).ok().contains("optimal covers: 3, and there is no other\n  1 2\n")
    );
}

#[test]
fn a_run_that_the_clock_stops_says_so_even_with_an_optimal_cover() {
    let words = "solve inputs/orlib.txt --algorithm paper --restarts --patience 1000000000 --time-limit 0.3 --json";
    let result = piped("", &mut coverlab(words)).json();
    assert_eq!(result["stop_reason"], "time limit");
}
