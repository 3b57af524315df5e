//! What the command says about a file, and the flags that it offers.

use crate::support::{Ended, coverlab, piped, run};

/// The flags of each choice that was printed.
fn offered(ended: &Ended) -> Vec<&str> {
    let choices = ended.err.lines().filter(|line| line.starts_with("  --"));
    choices.filter_map(|line| Some(line.split_once(": ")?.0)).collect()
}

#[test]
fn the_printed_flags_give_the_other_reading() {
    let command = "solve brought/lines-no-header.dat --json";
    let first = run(command);
    assert!(first.err.contains("Choose among 6 sets to cover 7 things; every cost is 1."));
    let other = run(&format!("{command} {}", offered(&first)[0])).json();
    assert!(other["instance"]["rows"] == 6 && other["cost"] == 2.0, "{other}");
}

#[test]
fn a_radius_is_asked_for_and_uncovered_rows_can_be_left_out() {
    let asked = run("solve brought/distances.csv");
    assert_eq!((asked.code, offered(&asked)[0].trim()), (2, "--format distances --radius 5"));
    let uncovered = run("solve brought/distances.csv --radius 4");
    assert!(uncovered.code == 2 && uncovered.err.contains("2 of 6 places cannot be covered"));
    let dropped = run(&format!("solve brought/distances.csv --json {}", offered(&uncovered)[0]));
    assert_eq!(dropped.json()["instance"]["rows"], 4);
}

#[test]
fn sites_come_from_a_second_file() {
    let command = &mut coverlab("solve - --sites points.csv --radius 3 --json");
    let result = piped("lat,lon\n51.51,-0.11\n", command).json();
    assert!(result["instance"]["columns"] == 4 && result["names"][0] == "Birch", "{result}");
    run("solve points.csv --sites missing.csv --radius 3").assert_bad_input("missing.csv: ");
}

#[test]
fn a_format_that_cannot_hold_restrictions_says_so() {
    for (format, is_lost) in [("orlib", true), ("rail", true), ("csv", false), ("lp", false)] {
        let ended = run(&format!("convert brought/fixed-variable.lp --to {format}"));
        assert_eq!(ended.err.contains("no required or forbidden columns"), is_lost, "{ended:?}");
    }
}

#[test]
fn the_report_says_what_was_understood() {
    const TASK: &str = "Choose among 6 sets to cover 7 things; every cost is 1.";
    assert!(run("solve brought/lines-no-header.dat").ok().contains(TASK));
    let result = run("solve brought/lines-no-header.dat --json").json();
    assert!(result["summary"] == TASK && result["alternatives"][0]["options"]["transpose"] == true);
}

#[test]
fn a_cover_is_printed_as_a_pace_solution() {
    assert_eq!(run("solve brought/pace.gr --pace").ok(), "2\n1\n5\n");
}

#[test]
fn a_guess_is_shown_with_the_flag_that_states_it() {
    let command = "solve brought/lines-no-header.dat";
    let guess = run(command);
    assert!(guess.err.contains("a guess, in which set 1 costs 1, and covers 3 things: 1, 3, 5"));
    assert!(guess.err.contains("state it with --layout 'column: items'"), "{guess:?}");
    assert!(guess.ok().contains("so the cover is optimal for this reading"));
    let instance = &run(&format!("{command} --json")).json()["instance"];
    assert!(instance["guessed"] == true && instance["layout"] == "column: items", "{instance}");
    run(&format!("{command} --strict")).assert_bad_input("--layout 'column: items'");

    let stated = piped("", coverlab(command).args(["--strict", "--layout", "row: items"]));
    assert!(stated.err.is_empty() && !stated.ok().contains("reading"));
    assert_eq!(run("solve inputs/orlib.txt --strict --json").json()["instance"]["guessed"], false);
}

#[test]
fn a_graph_is_asked_what_it_is_for() {
    let asked = run("solve stated/matrix-market.mtx");
    assert_eq!((asked.code, offered(&asked)[0].trim()), (2, "--graph vertex-cover"));
    for problem in ["vertex-cover", "vertexCover"] {
        assert_eq!(
            run(&format!("solve stated/metis.graph --json --graph {problem}")).json()["cost"],
            6.0
        );
    }
}
