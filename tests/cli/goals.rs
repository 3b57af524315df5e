//! Goals, the curve and a planner's files.

use serde_json::{Value, json};

use crate::support::{coverlab, piped, run, scratch};

const TOWNS: &str = "towns.csv --radius 20";

fn solved(words: &str) -> Value {
    serde_json::from_str(&run(&format!("solve {words} --json")).ok()).unwrap()
}

#[test]
fn a_budget_gives_the_weight_covered_and_a_bound_on_it() {
    let result = solved(&format!("{TOWNS} --budget 1"));
    for (key, value) in [
        ("covered", json!(75_000.0)),
        ("total", json!(142_800.0)),
        ("upper_bound", json!(75_000.0)),
        ("lower_bound", Value::Null),
        ("optimal", json!(true)),
        ("names", json!(["Belgate"])),
        ("goal", json!({ "budget": 1.0 })),
        ("radius", json!(20.0)),
    ] {
        assert_eq!(result[key], value, "{key}");
    }
    assert_eq!(result["instance"]["warnings"], json!([]));
    assert_eq!(solved(&format!("{TOWNS} --budget 1 --forbid Belgate"))["covered"], 61_000.0);
    assert_eq!(solved(&format!("{TOWNS} --share 0.5"))["cost"], 1.0);
    run(&format!("solve {TOWNS} --times 2")).assert_bad_input("\"Kingsmoor\"");
    run(&format!("solve {TOWNS} --times 2 --budget 3")).assert_bad_input("two goals");
}

#[test]
fn rows_out_of_reach_count_under_a_budget_and_are_recorded_when_dropped() {
    let depots = "site,zone,km,demand\nA,p,3,70\nB,p,1,70\nA,q,4,20\nB,r,2,5\nA,s,30,8\n";
    let with =
        |words: &str| piped(depots, &mut coverlab(&format!("solve - --radius 5 --json {words}")));
    let [kept, dropped] = ["--budget 2", "--drop-uncovered"]
        .map(|words| serde_json::from_str::<Value>(&with(words).ok()).unwrap());
    assert_eq!(
        [&kept["covered"], &kept["total"], &kept["left_out"]],
        [&json!(95.0), &json!(103.0), &json!([])]
    );
    assert_eq!([&dropped["total"], &dropped["left_out"]], [&json!(95.0), &json!(["s"])]);

    let path = scratch("assignments.csv");
    with(&format!("--budget 2 --assignments {}", path.display())).ok();
    let expected = "row,name,weight,times_covered,columns,served_by,distance\n\
                    1,p,70,2,2 1,\"B; A\",1\n2,q,20,1,1,A,4\n3,r,5,1,2,B,2\n4,s,8,0,,,\n";
    assert_eq!(std::fs::read_to_string(path).unwrap(), expected);
}

#[test]
fn a_matrix_of_distances_lists_the_nearest_first_and_takes_points_by_name() {
    let [table, map, points] = ["served.csv", "served.geojson", "points.csv"].map(scratch);
    std::fs::write(&points, "id,label,lat,lon\n1,A,50,8\n2,B,51,8\n3,p,50,9\n4,q,51,9\n").unwrap();
    let files = format!("--assignments {} --geojson {}", table.display(), map.display());
    let with = |more: &str| {
        piped(
            ",A,B\np,4,3\nq,1,9\n",
            &mut coverlab(&format!("solve - --radius 5 --require A,B {files} {more}")),
        )
    };
    with("").assert_bad_input("--geojson needs a latitude and longitude");
    with(&format!("--points {}", points.display())).ok();
    assert!(
        std::fs::read_to_string(table)
            .unwrap()
            .ends_with("1,p,1,2,2 1,\"B; A\",3\n2,q,1,1,1,A,1\n")
    );
    let map: Value = serde_json::from_slice(&std::fs::read(map).unwrap()).unwrap();
    assert_eq!(map["features"][2]["geometry"]["coordinates"], json!([9.0, 50.0]));
    assert_eq!(map["features"][2]["properties"]["served_by"], "B");
}

#[test]
fn the_curve_runs_from_nothing_to_a_full_cover() {
    let text = run(&format!("tradeoff {TOWNS} --csv")).ok();
    let lines: Vec<_> = text.lines().collect();
    assert_eq!(
        lines[..3],
        [
            "cost,covered,share,optimal,columns,names",
            "0,0,0,true,,",
            "1,75000,0.52521,true,2,Belgate"
        ]
    );
    let full = format!("{},142800,1,true,", solved(TOWNS)["cost"].as_f64().unwrap());
    assert!(lines.last().unwrap().starts_with(&full), "{text}");
}

#[test]
fn an_export_keeps_the_times_or_says_that_it_cannot() {
    let twice = solved("inputs/orlib.txt --times 2")["cost"].clone();
    for format in ["csv", "lp"] {
        let file = run(&format!("convert inputs/orlib.txt --times 2 --to {format}")).ok();
        let result: Value =
            serde_json::from_str(&piped(&file, &mut coverlab("solve - --json")).ok()).unwrap();
        assert_eq!((&result["cost"], &result["goal"]), (&twice, &json!({ "times": 2 })));
    }
    assert!(run("convert inputs/orlib.txt --times 2").err.contains("covers each row once"));
    assert!(run("convert inputs/orlib.txt --budget 2 --to lp").err.contains("no share or budget"));
}

#[test]
fn values_costs_and_weights_may_come_from_flags_and_files() {
    let [costs, weights] = ["joined-costs.csv", "joined-weights.csv"].map(scratch);
    std::fs::write(&costs, "site,cost\nB,2\nA,3\n").unwrap();
    std::fs::write(&weights, "zone,people\nq,5\np,70\n").unwrap();
    let with = |more: &str| {
        let words = format!("solve - --json --covers-if =0 --join {} {more}", costs.display());
        piped(",A,B\np,0,1\nq,1,0\n", &mut coverlab(&words))
    };
    assert_eq!(with("").json()["cost"], 5.0);
    assert_eq!(
        with(&format!("--budget 3 --weights {}", weights.display())).json()["covered"],
        70.0
    );
    with("--weights missing.csv").assert_bad_input("or the path of a file");
    with("--radius 20mi").assert_bad_input("expected a number without a unit");
}
