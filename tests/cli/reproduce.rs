use crate::common::public_files;
use crate::support::{coverlab, piped, run};

#[test]
fn table_1_stands_beside_the_published_figures() {
    let text = run("reproduce table1 --per-size 2 --algorithm greedy,exact").ok();
    assert!(text.contains("| published GA | `greedy` | `exact` |\n"), "{text}");
    assert!(text.contains("| 20.1 | 60 × 80 | 223 | 224 | 223 | "), "{text}");
    let total = text.lines().find(|line| line.starts_with("| **optimal**")).unwrap();
    assert!(total.ends_with("| 40/40 |") && total.matches("40/40").count() == 1, "{total}");
}

#[test]
fn a_run_that_the_time_limit_ends_is_marked() {
    let text = run("reproduce large --algorithm paper --population 2 --time-limit 0").ok();
    assert!(
        text.contains("| T3 | 1000 × 12000 |  | 73 | 69 | ") && text.contains("† |\n"),
        "{text}"
    );
}

#[test]
fn table_2_finds_its_files_by_their_content() {
    run("reproduce table2").assert_bad_input("--instances");
    run("reproduce table2 --instances inputs").assert_bad_input("none of OR-Library's files");

    let Some(folder) = public_files() else { return };
    let csv =
        piped("", coverlab("reproduce table2 --algorithm greedy --csv --instances").arg(folder))
            .ok();
    let lines: Vec<_> = csv.lines().collect();
    assert_eq!(lines.len(), 21);
    assert!(lines[1].starts_with("table2,A.1,300,3000,greedy,1,1,0,0,"), "{csv}");
    assert!(lines.iter().all(|line| line.split(',').count() == lines[0].split(',').count()));
}

#[test]
fn the_sweep_changes_each_of_the_papers_parameters() {
    let csv = run("reproduce sweep --per-size 1 --population 4 --time-limit 0 --csv").ok();
    for change in [
        "none,",
        "population,25",
        "reproduction / crossover",
        "penalty,10",
        "patience,10",
        "density,0.1",
    ] {
        assert!(csv.lines().any(|line| line.starts_with(change)), "{csv}");
    }
}

#[test]
fn the_sweep_of_textbook_changes_its_operators() {
    let words = "reproduce sweep --per-size 1 --time-limit 0 --csv --algorithm";
    let csv = run(&format!("{words} textbook")).ok();
    for change in ["selection,rank", "recombination,twoPoint", "elites,0", "replacement,plus"] {
        assert!(csv.lines().any(|line| line.starts_with(change)), "{csv}");
    }
    run(&format!("{words} greedy")).assert_bad_input("paper or textbook");
}
