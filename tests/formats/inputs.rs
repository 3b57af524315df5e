//! One small instance, as people really save it.

use coverlab::Instance;
use coverlab::formats::{ReadError, ReadOptions, Reading};
use serde_json::{Value, json};

use crate::common::optimum;
use crate::support::{fixture, offered, read, read_json, read_with, rows};

#[test]
fn every_input_gives_its_expected_result() {
    let expected = String::from_utf8(fixture("inputs/expected.csv")).unwrap();
    for line in expected.lines().skip(1) {
        let cells: Vec<_> = line.split(',').collect();
        let result = read(fixture(&format!("inputs/{}", cells[0])));
        if cells[1] == "refused" {
            assert!(result.is_err(), "{line}");
            continue;
        }
        let reading = result.unwrap_or_else(|error| panic!("{line}: {error}"));
        let instance = &reading.instance;
        let found = format!("{},{},{}", instance.rows(), instance.columns(), optimum(instance));
        assert_eq!(found, cells[2..5].join(","), "{line}");
        assert_eq!(reading.warnings.len(), usize::from(cells[1] == "warns"), "{line}");
    }
}

/// The least cost of a cover that keeps to the restrictions.
fn restricted_optimum(instance: &Instance) -> f64 {
    let mut all = rows(instance);
    all.extend(instance.required().map(|column| vec![column]));
    all.iter_mut()
        .for_each(|row| row.retain(|column| instance.forbidden().all(|at| at != *column)));
    // A row that needs two columns still has one when any of them is taken away.
    for (row, _) in
        instance.times().iter().flat_map(|all| all.iter().enumerate()).filter(|at| *at.1 == 2)
    {
        let without = |index| [&all[row][..index], &all[row][index + 1..]].concat();
        all.extend(Vec::from_iter((0..all[row].len()).map(without)));
    }
    optimum(&Instance::new(instance.costs().into(), &all).unwrap())
}

#[test]
fn every_layout_that_people_bring_gives_its_expected_result() {
    let expected = String::from_utf8(fixture("brought/expected.csv")).unwrap();
    for line in expected.lines().skip(1) {
        let cells: Vec<_> = line.split(',').collect();
        let bytes = fixture(&format!("brought/{}", cells[0]));
        let options = ReadOptions { radius: cells[2].parse().ok(), ..ReadOptions::default() };
        let is_right = |instance: &Instance| {
            let size = [instance.rows(), instance.columns()].map(|side| side.to_string());
            (cells[3].is_empty() || size == cells[3..5])
                && restricted_optimum(instance).to_string() == cells[5]
        };
        let outcome = read_with(&bytes, options);
        let is_as_expected = match cells[1] {
            "reads" => outcome.as_ref().is_ok_and(|reading| is_right(&reading.instance)),
            "offers" => offered(&bytes, options).iter().any(|reading| is_right(&reading.instance)),
            "refused" => matches!(outcome, Err(ReadError::Invalid { .. })),
            _ => matches!(outcome, Err(ReadError::Unrecognised(_))),
        };
        assert!(is_as_expected, "{line}: {outcome:?}");
    }
}

#[test]
fn every_file_that_needs_stating_gives_its_expected_result() {
    check_folder("stated", 36);
}

#[test]
fn every_table_gives_its_expected_result() {
    check_folder("tables", 16);
}

fn check_folder(folder: &str, count: usize) {
    let file = |name: &Value| fixture(&format!("{folder}/{}", name.as_str().unwrap()));
    let cases: Vec<Value> = serde_json::from_slice(&file(&json!("expected.json"))).unwrap();
    let is_as_expected = |case: &Value| {
        let bytes = file(&case["file"]);
        let is_right = |Reading { instance, .. }: &Reading| {
            let size = [("rows", instance.rows()), ("columns", instance.columns())];
            size.iter().all(|&(side, count)| case[side].is_null() || case[side] == count)
                && case["optimum"]
                    .as_f64()
                    .is_some_and(|at| (at - restricted_optimum(instance)).abs() < 1e-9)
        };
        let plain = read_json(&bytes, json!({"radius": case["options"]["radius"]}));
        let is_honest = plain.as_ref().map_or(true, |reading| reading.guessed || is_right(reading));
        match case["result"].as_str().unwrap() {
            "reads" => plain.is_ok_and(|reading| is_right(&reading)),
            "told" => {
                let mut options = case["options"].clone();
                if options["join"].is_string() {
                    options["join"] = json!([String::from_utf8(file(&options["join"])).unwrap()]);
                }
                read_json(&bytes, options)
                    .is_ok_and(|reading| is_right(&reading) && !reading.guessed)
            }
            "stated" => {
                let is_sure = |at: &Reading| !at.guessed || case["options"]["layout"].is_null();
                is_honest
                    && read_json(&bytes, case["options"].clone())
                        .is_ok_and(|at| is_right(&at) && is_sure(&at))
            }
            "doubted" => match &plain {
                Ok(reading) => {
                    is_honest && case["error"].is_null() && case["guessed"] == reading.guessed
                }
                Err(error) => {
                    case["error"].as_str().is_some_and(|gist| error.to_string().contains(gist))
                }
            },
            _ => matches!(plain, Err(ReadError::Invalid { .. } | ReadError::TooLarge(_))),
        }
    };
    let failed: Vec<_> =
        cases.iter().filter(|case| !is_as_expected(case)).map(|case| &case["file"]).collect();
    assert!(cases.len() == count && failed.is_empty(), "{failed:?}");
}

#[test]
fn what_was_refused_or_left_out_is_named() {
    for (file, gist) in [
        ("password.zip", "protected by a password"),
        ("pulp-maximise.mps", "line 1: the objective is maximised"),
        ("uncalculated-formula.xlsx", "line 2: found \"=2*5\""),
        ("highs-constant.lp", "the objective's constant 10 on line 3 was left out"),
        ("distances.csv", "the smallest that leaves no row uncovered is 5"),
    ] {
        let told = read(fixture(&format!("brought/{file}")))
            .map_or_else(|error| error.to_string(), |reading| reading.warnings.concat());
        assert!(told.contains(gist), "{file}: {told}");
    }
    let times = read(fixture("brought/time-names.xlsx")).unwrap().instance;
    assert_eq!(times.row_names().unwrap(), ["08:00", "09:00", "10:00"]);
}

#[test]
fn the_user_is_told_the_cause_and_the_place() {
    for (file, gist) in [
        ("repeated-index.txt", "row 1 lists a column twice"),
        ("zero-based.txt", "indices were read as counting from 0"),
        ("bare-matrix.txt", "no costs found, so all are 1"),
        ("uncoverable-row.txt", "line 6: no column covers row 4"),
        ("cut-short.txt", "line 6: the file ends after 4 of 6 rows"),
        ("index-too-large.txt", "line 4: found column 41, but there are 8"),
        ("negative-cost.txt", "line 2: column 2 has a negative cost"),
        ("rows-and-columns-swapped.txt", "one cost per row (6) and one list per column (8)"),
        ("huge-header.txt", "2,000,000,000 rows is past the size limit"),
        ("saved-web-page.txt", "this is a web page, not an instance"),
        ("empty.txt", "the file is empty"),
    ] {
        let told = read(fixture(&format!("inputs/{file}")))
            .map_or_else(|error| error.to_string(), |reading| reading.warnings.concat());
        assert!(told.contains(gist), "{file}: {told}");
    }
}
