//! The command speaks of the instance's own things, and of its own flags.

use crate::support::{Ended, coverlab, piped, run};

/// The user's names are words that a message has too.
const DISTANCES: &str = ",dropUncovered,column 1\nrow 3,3,18\nq,11,50\n";

fn solve(file: &str, flags: &str) -> Ended {
    piped(file, &mut coverlab(&format!("solve - --format distances {flags}")))
}

#[test]
fn a_place_out_of_reach_can_be_left_out_or_kept() {
    solve(DISTANCES, "--radius 5").assert_bad_input(
        "line 3: no site covers place 2 (\"q\"), so 1 of 2 places cannot be covered; --drop-uncovered \
         leaves such places out, and a goal such as --budget 5 or --share 0.9 keeps them\n",
    );
    let dropped = solve(DISTANCES, "--radius 5 --drop-uncovered");
    assert!(dropped.err.contains("left out 1 place that nothing covers: place 2 (\"q\")"));
    assert_eq!(solve(DISTANCES, "--radius 5 --budget 5 --json").json()["covered"], 1.0);
}

#[test]
fn sites_and_places_keep_the_users_names() {
    let task = "task: Choose among 2 sites (dropUncovered, column 1) to cover 2 places (row 3, q)";
    let solved = solve(DISTANCES, "--radius 20 --verbose");
    assert!(solved.out.contains(task) && solved.err.contains("the sites taken cover every place"));
    solve(DISTANCES, "--radius 20 --forbid dropUncovered")
        .assert_bad_input("only forbidden sites cover place 2 (\"q\")");
    solve(DISTANCES, "--radius 20 --require 3")
        .assert_bad_input("there is no site 3: the sites are 1 to 2");
    solve(DISTANCES, "--radius 20 --times 2").assert_bad_input(
        "all sites together are too few for place 2 (\"q\"); a wider radius may help",
    );
    piped("name,x,y,cost\na,0,0,1\nb,1,1,-2\n", &mut coverlab("solve - --radius 5"))
        .assert_bad_input("line 3: site 2 has a negative cost");
}

#[test]
fn options_go_by_their_flags() {
    solve(DISTANCES, "--covers-if coversIf").assert_bad_input("--covers-if is \"coversIf\", but");
    run("solve points.csv --tournament-size 0").assert_bad_input("--tournament-size must be");
    run("solve points.csv --algorithm textbook --population 4 --elites 4")
        .assert_bad_input("--elites must be fewer");
}
