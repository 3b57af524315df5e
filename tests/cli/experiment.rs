use std::fs;

use crate::support::{coverlab, piped, run, scratch};

const SIZES: &str =
    "--algorithm textbook --population 12 --vary tournament-size=1,4 --seeds 8 --generations 30";
const LINK: &str = "file:///coverlab.html#v=2&algorithm=textbook&seed=1&population=12&vary=tournamentSize:1,4\
    &seeds=8&generations=30&axis=evaluations&embed=1&recipe=town,districts:60,stations:80,reach:0.2,seed:1";

fn on_the_town(command: &str, options: &str) -> String {
    piped(&run("generate town").ok(), &mut coverlab(&format!("{command} - {options}"))).ok()
}

#[test]
fn it_prints_a_table_and_a_verdict() {
    let text = on_the_town("experiment", SIZES);
    for gist in [
        "8 seeds, at most 30 generations",
        "shared: textbook, population 12",
        "A  tournament size 1 ",
        "B (tournament size 4) ends cheaper",
        "rank-sum",
    ] {
        assert!(text.contains(gist), "{text}");
    }
}

#[test]
fn the_numbers_are_the_same_on_any_number_of_threads_and_from_a_link() {
    let alone = on_the_town("experiment", &format!("{SIZES} --json --threads 1"));
    assert_eq!(alone, on_the_town("experiment", &format!("{SIZES} --json --threads 5")));
    assert_eq!(alone, run(&format!("experiment --json --link {LINK}")).ok());
}

#[test]
fn a_run_is_the_one_that_solve_makes_with_its_seed() {
    let shared = "--algorithm paper --population 8 --patience 5 --stopping stalled --json";
    let json = |text: String| serde_json::from_str::<serde_json::Value>(&text).unwrap();
    let arms = "--arm repair=off --arm repair=on,drop-redundant=on --seed 40 --seeds 3";
    let report = json(on_the_town("experiment", &format!("{shared} {arms}")));
    let solved =
        json(on_the_town("solve", &format!("{shared} --repair --drop-redundant --seed 42")));
    let run = &report["report"]["arms"][1]["runs"][2];
    for key in ["seed", "cost", "generations"] {
        assert_eq!(run[key].as_f64().unwrap(), solved[key].as_f64().unwrap(), "{key}");
    }
}

#[test]
fn options_replace_a_links_parts_and_files_take_the_data() {
    let [runs, curves] = ["runs.csv", "curves.csv"].map(scratch);
    let options = "--seeds 2 --evaluations 40 --arm elites=0,selection=rank --arm elites=1";
    let mut command = coverlab(&format!("experiment --link {LINK} {options}"));
    assert_eq!(piped("", command.arg("-o").arg(&runs).arg("--curves").arg(&curves)).ok(), "");
    let [runs, curves] = [runs, curves].map(|path| fs::read_to_string(path).unwrap());
    assert_eq!(runs.lines().count(), 5);
    assert!(runs.contains("\nA,\"selection rank, elites 0\",2,"), "{runs}");
    assert!(curves.contains("\nA,\"selection rank, elites 0\",evaluations,36,"), "{curves}");
}

#[test]
fn bad_input_is_named() {
    let file = "experiment inputs/orlib.txt";
    run(file).assert_bad_input("either arms or vary");
    run(&format!("{file} --vary population=4,x")).assert_bad_input("arm B: population must be");
    run("experiment --vary population=4,8").assert_bad_input("<FILE>");
    for (link, gist) in [
        ("#v=2&vary=population:4,8&file=rail.txt&key=abc", "holds no instance"),
        ("#v=2&vary=population:4,8&recipe=tiny&edits=r1c1", "was edited"),
        ("#v=2&vary=population:4,8&recipe=steiner,points:x", "no number for \"points\""),
        ("#v=2&vary=population:4,8&format=orlib&data=!", "damaged"),
        ("#v=9&vary=population:4,8&recipe=tiny", "version \"9\""),
    ] {
        run(&format!("experiment --link {link}")).assert_bad_input(gist);
    }
}

#[test]
fn a_version_1_link_has_the_eight_later_switches_off() {
    let report = |start: &str| {
        run(&format!("experiment --json --link #{start}vary=population:4,6&seeds=2&generations=3&recipe=steiner,points:27")).ok()
    };
    let later =
        ["swapSearch", "anneal", "symmetry", "beam", "span", "fullPricing", "presolve", "prove"];
    let off = later.map(|switch| format!("{switch}=false&")).concat();
    assert_eq!(report("v=1&"), report(&format!("v=2&{off}")));
    assert_eq!(report("v=1&"), report(""));
    assert_ne!(report("v=1&"), report("v=2&presolve=false&prove=false&"));
}
