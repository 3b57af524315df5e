use std::fs;

use coverlab::formats::{ReadOptions, read};
use coverlab::{Algorithm, SETTINGS};
use serde_json::{Value, json};

use crate::support::{coverlab, endless, piped, run, scratch};

/// Checks the reported cover, its cost and its bound against the instance.
#[track_caller]
pub fn assert_is_cover(result: &Value, file: &str) {
    let instance = read(file.as_bytes(), &ReadOptions::default(), |_| {}).unwrap().instance;
    let columns: Vec<u32> = serde_json::from_value(result["columns"].clone()).unwrap();
    assert!(instance.row_lists().all(|mut row| row.any(|column| columns.contains(&column))));
    let cost: f64 = columns.iter().map(|&column| instance.costs()[column as usize - 1]).sum();
    assert_eq!(result["cost"], cost);
    assert!(result["lower_bound"].as_f64().unwrap() <= cost);
}

#[test]
fn the_result_names_its_columns_and_says_how_good_it_is() {
    let ended = run("solve exports/instance.csv");
    assert_eq!(ended.err, "");
    let text = ended.ok();
    for gist in [
        "6 × 8, read as table",
        "memetic, seed",
        "so the cover is optimal",
        "cost: 5\n",
        "column 3: =1+1",
    ] {
        assert!(text.contains(gist), "{text}");
    }
}

#[test]
fn every_algorithm_gives_a_cover_and_a_true_bound() {
    let file = run("generate table1-10").ok();
    let solve = |algorithm| {
        piped(&file, &mut coverlab(&format!("solve - --json --seed 1 --algorithm {algorithm}")))
            .json()
    };
    let optimum = solve(Algorithm::Exact);
    assert_eq!(optimum["optimal"], true);
    for &algorithm in Algorithm::ALL {
        let result = solve(algorithm);
        assert_is_cover(&result, &file);
        assert!(
            result["lower_bound"].as_f64() <= optimum["cost"].as_f64()
                && result["seconds"].is_f64()
        );
        assert!(result["optimal"] == false || result["cost"] == optimum["cost"]);
    }
}

#[test]
fn the_printed_seed_repeats_the_run() {
    let words = "solve paper-run/instance.orlib --algorithm paper --population 10 --json";
    let first = run(words).json();
    let again = run(&format!("{words} --seed {}", first["seed"])).json();
    assert_eq!(
        [&first["columns"], &first["generations"]],
        [&again["columns"], &again["generations"]]
    );
}

#[test]
fn warnings_stay_out_of_the_result() {
    let ended = run("solve inputs/zero-based.txt --json");
    assert!(ended.err.starts_with("warning: indices were read as counting from 0"));
    assert_eq!(ended.json()["cost"], 5.0);
}

#[test]
fn reading_options_and_switches_take_effect() {
    assert_eq!(run("solve inputs/orlib.txt.gz --unit-costs --json").json()["cost"], 2.0);
    assert_eq!(
        run("solve inputs/bare-matrix.txt --transpose --json").json()["instance"]["rows"],
        8
    );
    let words =
        "solve paper-run/instance.orlib --algorithm paper --density 0 --population 2 --patience 1";
    assert_eq!([run(words).code, run(&format!("{words} --repair")).code], [3, 0]);
    assert_eq!(run(&format!("{words} --repair=off")).code, 3);
}

#[test]
fn a_time_limit_ends_an_endless_run_on_any_number_of_threads() {
    let file = endless();
    for threads in [1, 3] {
        let words = format!(
            "solve - --algorithm repair --population 4 --patience 0 --time-limit 0.3 --threads {threads} --json"
        );
        let result = piped(&file, &mut coverlab(&words)).json();
        assert_is_cover(&result, &file);
        assert_eq!(
            [&result["stop_reason"], &result["optimal"]],
            [&json!("time limit"), &json!(false)]
        );
    }
}

#[test]
fn a_proof_ends_every_island() {
    for algorithm in ["memetic", "repair"] {
        let result = run(&format!(
            "solve inputs/orlib.txt --algorithm {algorithm} --threads 3 --patience 0 --json"
        ))
        .json();
        assert_eq!([&result["cost"], &result["optimal"]], [&json!(5.0), &json!(true)]);
    }
    assert!(run("solve inputs/orlib.txt --threads 2 --algorithm exact").err.contains("one thread"));
}

#[test]
fn no_cover_has_its_own_exit_code_and_no_cost() {
    let ended =
        run("solve paper-run/instance.orlib --algorithm paper --density 0 --patience 1 --json");
    let result: Value = serde_json::from_str(&ended.out).unwrap();
    assert_eq!((ended.code, &*ended.err), (3, "no cover found\n"));
    assert!(result["cost"].is_null() && result["columns"].is_null());
}

#[test]
fn bad_input_is_named() {
    for (words, gist) in [
        ("missing.txt", "error: missing.txt: "),
        ("inputs", "error: inputs: "),
        ("-", "standard input: the file is empty"),
        ("inputs/index-too-large.txt", "line 4: found column 41"),
        ("inputs/huge-header.txt", "past the size limit"),
        ("inputs/orlib.txt --format mps", "ENDATA"),
        ("inputs/orlib.txt --format pdf", "the formats are orlib"),
        ("inputs/orlib.txt --algorithm best", "--algorithm must be one of"),
        ("inputs/orlib.txt --search-steps -1", "--search-steps must be"),
        ("inputs/orlib.txt --time-limit soon", "a number of seconds"),
        ("inputs/orlib.txt --threads 0", "--threads"),
    ] {
        run(&format!("solve {words}")).assert_bad_input(gist);
    }
}

#[test]
fn an_ambiguous_file_lists_the_flags_that_settle_it() {
    let file = "1 2\n1,250 7000\n2 1 2\n";
    piped(file, &mut coverlab("solve -")).assert_bad_input("--decimal-mark comma: ");
    assert_eq!(
        piped(file, &mut coverlab("solve - --decimal-mark comma --json")).json()["cost"],
        1.25
    );
}

#[test]
fn the_extension_chooses_what_is_written() {
    let path = scratch("cover.JSON");
    assert_eq!(piped("", coverlab("solve inputs/rail.txt -o").arg(&path)).ok(), "");
    assert_eq!(serde_json::from_slice::<Value>(&fs::read(path).unwrap()).unwrap()["cost"], 5.0);
}

#[test]
fn a_result_that_cannot_be_saved_is_not_lost() {
    let ended = run("solve inputs/rail.txt -o missing/cover.txt");
    assert!(
        ended.code == 1 && ended.err.contains("cost: 5\n") && ended.err.contains("error: missing/")
    );
}

#[test]
fn help_covers_every_command_and_setting() {
    let overview = run("--help").ok();
    for command in ["solve", "generate", "convert", "reproduce"] {
        assert!(
            overview.contains(command) && run(&format!("{command} --help")).ok().contains("Usage")
        );
    }
    let flags = run("solve --help").ok().replace('-', "");
    assert!(SETTINGS.iter().all(|setting| flags.contains(&setting.name.to_lowercase())));
    assert_eq!(run("--version").ok().trim(), concat!("coverlab ", env!("CARGO_PKG_VERSION")));
    run("").assert_bad_input("Usage");
}

#[test]
fn the_short_help_of_solve_fits_one_screen() {
    let help = run("solve -h").ok();
    assert!(help.lines().count() <= 40, "{help}");
    for shown in
        ["<FILE>", "--radius", "--budget", "--require", "--json", "--assignments", "--help"]
    {
        assert!(help.contains(shown), "{shown} is not in {help}");
    }
    assert!(!help.contains("--population") && !help.contains("--layout"), "{help}");
}

#[test]
fn a_setting_without_effect_is_pointed_out() {
    let words = "solve exports/instance.csv --algorithm paper --tournament-size 4";
    assert!(!run(words).err.contains("no effect"));
    let warning = "--tournament-size has no effect without --selection=tournament";
    assert!(run(&format!("{words} --selection rank")).err.contains(warning));
}

#[test]
fn verbose_tells_the_plan_and_an_idle_switch_gets_a_warning() {
    let steiner = run("generate steiner-15").ok();
    let told =
        |options: &str| piped(&steiner, &mut coverlab(&format!("solve - --seed 1 {options}"))).err;
    assert_eq!(told(""), "");
    let verbose = told("--verbose --forbid 1");
    assert!(verbose.starts_with("presolve: "), "{verbose}");
    assert!(verbose.contains("plan: Re-pricing runs, since it suits any instance.\n"), "{verbose}");
    assert_eq!(
        told("--beam --span=off"),
        "warning: --beam has no effect here. Beam search is left out, since the mean row has 3 columns (under 20).\n"
    );
}

#[test]
fn a_result_states_its_tolerance() {
    let solve = |options| {
        piped(
            "2 2 1e12 0.2001 1 1 1 2",
            &mut coverlab(&format!("solve - --format orlib {options}")),
        )
    };
    assert!(solve("").ok().contains("so the cover is optimal, to within 1.3e-3\n"));
    assert!(
        solve("--json").json()["tolerance"].as_f64().is_some_and(|tolerance| tolerance < 0.002)
    );
    assert!(run("solve inputs/decimal-costs.txt --json").json()["tolerance"].is_null());
}
