//! Which values cover, and what a second table adds.

use coverlab::formats::{self, Format, ReadError, ReadOptions, Reading, Stated};
use serde_json::{Value, json};

use crate::support::{follow, in_words, read_json};

/// The sets in words, after "guess: " if they are one, or else the error. ` / ` is a line break.
fn outcome(text: &str, options: Value) -> String {
    let text = text.replace(" / ", "\n");
    let reading = match read_json(&text, options) {
        Ok(reading) => reading,
        Err(error) => return format!("error: {error}"),
    };
    if let Some(choice) = &reading.statement {
        let again = follow(&text, choice).unwrap();
        assert!(!again.guessed && again.instance == reading.instance, "{text}: {choice:?}");
    }
    format!("{}{}", if reading.guessed { "guess: " } else { "" }, in_words(&reading.instance))
}

#[track_caller]
fn check(cases: &[(&str, Value, &str)]) {
    let fault = |(text, options, expected): &(&str, Value, &str)| {
        let found = outcome(text, options.clone());
        let is_right = match expected.strip_prefix("error: ") {
            Some(gist) => found.starts_with("error: ") && found.contains(gist),
            None => found == *expected,
        };
        (!is_right).then(|| format!("\n{text} with {options}\n   gave {found}\n   not  {expected}"))
    };
    let faults: String = cases.iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "{faults}");
}

fn covers_if(condition: &str) -> Value {
    json!({"coversIf": condition})
}

#[test]
fn a_condition_says_which_cells_of_a_wide_table_cover() {
    const SETS: &str = "A: p q / B: q r";
    check(&[
        (",A,B / p,0,1 / q,0.0,0 / r,,0", covers_if("=0"), SETS),
        (",A,B / p,2,0 / q,1,7 / r,NA,1", covers_if(">0"), SETS),
        (",A,B / p,0.8,0.79 / q,1,0.9 / r,-1,0.8", covers_if(">= 0.8"), SETS),
        (";A;B / p;0,8;0,79 / q;1;0,9 / r;-1;0,8", covers_if("≥0,8"), SETS),
        (",A,B / p,-9,-2 / q,-7,-8 / r,3,-7", covers_if("<=-7"), SETS),
        (",A,B / p,1,5 / q,4.9,0 / r,5,2", covers_if("<5"), SETS),
        (",A,B / p,1,6 / q,5,0 / r,7,2", covers_if("<=5"), SETS),
        (",A,B / p,1,2 / q,1,0 / r,2,1", covers_if("<=1"), SETS),
        (",A,B / p,G,T / q,G,G / r,C,G", covers_if("=G"), SETS),
        (",A,B / p,FALSE,TRUE / q,FALSE,FALSE / r,-,FALSE", covers_if("=0"), SETS),
        ("id no,A,B / 11,2,0 / 25,2,1 / 37,0,1", covers_if(">0"), "guess: A: 11 25 / B: 25 37"),
        (",A,B / p,G,T / q,C,G / r,,C", covers_if("!=T"), SETS),
        ("p,G,T / q,G,G / r,T,G", covers_if("=G"), "guess: 1: p q / 2: q r"),
        ("G,T / G,G / T,G", covers_if("=G"), "guess: 1: 1 2 / 2: 2 3"),
        ("zone,101,205 / p,2,0 / q,0,3", covers_if(">0"), "101: p / 205: q"),
        (",A,B / cost,0,5 / p,0,1 / q,1,0", covers_if("=0"), "A 0: p / B 5: q"),
        ("site,cost,p,q / A,4,2,0 / B,5,0,1", covers_if(">0"), "A 4: p / B 5: q"),
        (",A,B,C / A,1,0.9,0.1 / B,,1,0.2 / C,,,1", covers_if(">=0.8"), "A: A B / B: A B / C: C"),
        (
            ",A,B / p,2,many / q,1,1",
            covers_if(">0"),
            "error: line 2: found \"many\", but expected a number",
        ),
        (",A,B / p,0,0 / q,1,1", covers_if(">0"), "error: line 2: no column covers row 1"),
    ]);
}

#[test]
fn a_condition_says_which_lines_of_a_long_table_cover() {
    const SETS: &str = "A: p / B: q";
    let roles = json!({"coversIf": ">=0.8", "roles": {"a": "from", "b": "to", "r2": "mark", "n": "ignore"}});
    check(&[
        ("site,zone,score / A,p,0.9 / A,q,0.1 / B,q,0.8", covers_if(">=0.8"), SETS),
        ("site,zone,call / A,p,hit / A,q,miss / B,q,hit", covers_if("=hit"), SETS),
        ("site,zone,km / A,p,3 / A,q,9 / B,q,5", covers_if("<=5"), SETS),
        (
            "test,line,hits / A,1,3 / A,2,0 / B,2,5 / B,1,0 / C,3,1",
            covers_if(">0"),
            "guess: A: 1 / B: 2 / C: 3",
        ),
        ("A,p,0.9 / A,q,0.1 / B,q,0.8", covers_if(">=0.8"), &format!("guess: {SETS}")),
        ("a,b,r2,n / p,q,0.9,7 / q,r,0.1,9", roles, "p: p q / q: p q / r: r"),
        ("name,x,y / A,0,0 / B,3,4", covers_if("<=5"), "A: A B / B: A B"),
    ]);
}

#[test]
fn a_condition_is_never_passed_over() {
    const TABLE: &str = ",A,B / p,3,9 / q,9,4";
    check(&[
        (TABLE, covers_if("5"), "error: coversIf is \"5\", but must be"),
        (TABLE, covers_if(">high"), "error: coversIf is \">high\", but must be"),
        (TABLE, json!({"coversIf": ">5", "radius": 5}), "error: give only one"),
        ("p hs 3 2 / 1 2 / 1 3", covers_if("=0"), "error: coversIf is for the values of a table"),
        (
            "1 2 / 2 3",
            json!({"coversIf": "=0", "layout": "row: items"}),
            "error: coversIf is for the values",
        ),
    ]);
}

fn join(file: &str) -> Value {
    json!({"join": [file.replace(" / ", "\n")]})
}

#[test]
fn a_joined_table_gives_costs_and_restrictions_by_name() {
    const TABLE: &str = ",A,B / p,1,0 / q,1,1";
    const PRICED: &str = "A 4: p q / B 2.5: q";
    check(&[
        (TABLE, join("site,cost / B,2.5 / A,4"), PRICED),
        (
            TABLE,
            join("Kosten;Nr;Name / 2,5;1;B / 4;2;A / 6,5;;Total"),
            "error: \"Total\" is no set",
        ),
        (TABLE, join("Prices / who,Fixed cost,notes / B,2.5,new / A,4, / Total,6.5,"), PRICED),
        (TABLE, join("set,weight / B,2.5 / A,4"), PRICED),
        (TABLE, join(r#"[{"name": "B", "cost": 2.5}, {"name": "A", "cost": 4}]"#), PRICED),
        (TABLE, json!({"join": ["site,fee\nB,2.5\nA,4"], "roles": {"fee": "cost"}}), PRICED),
        (TABLE, json!({"join": ["site,cost\nB,2.5\nA,4"], "unitCosts": true}), "A: p q / B: q"),
        (TABLE, join("site,cost,price / B,2.5,1 / A,4,1"), &format!("guess: {PRICED}")),
        (TABLE, join("site,status / B,required"), "A: p q / +B: q"),
        ("A = {p, q} / B = {q}", join("site,cost / B,2.5 / A,4"), PRICED),
        ("site,p,q / A,1,1 / B,0,1", join("site,cost / B,2.5 / A,4"), PRICED),
        ("p hs 2 2 / 1 / 1 2", join("set,cost / 2,2.5 / 1,4"), "1 4: 1 2 / 2 2.5: 2"),
        (TABLE, join("site,cost / A,4"), "error: no line has the set \"B\" (in joined file 1)"),
        (
            TABLE,
            join("site,cost / A,4 / B,2 / C,1"),
            "error: line 4: \"C\" is no set of the instance",
        ),
        (
            TABLE,
            join("site,cost / A,4 / b,2"),
            "error: \"b\" is no set of the instance (and no line has the set \"B\")",
        ),
        (TABLE, join("site,cost / A,4 / B,2 / A,1"), "error: \"A\" is named twice"),
        (TABLE, join("site,cost / A,4 / B,dear"), "error: line 3: found \"dear\""),
        (TABLE, join("site,fee / A,4 / B,2"), "error: no column is labelled as costs"),
    ]);
}

fn joined(text: &str, files: &[&str], stated: Value) -> Result<Reading, ReadError> {
    let mut stated: Stated = serde_json::from_value(stated).unwrap();
    stated.join = files.iter().map(|file| file.as_bytes().into()).collect();
    formats::read_stated(text.as_bytes(), None, &ReadOptions::default(), &stated, |_| {})
}

#[test]
fn a_joined_table_gives_weights_times_and_coordinates() {
    const TABLE: &str = ",A,B\np,1,0\nq,1,1";
    let instance = joined(TABLE, &["zone,needed\nq,2\np,1"], json!({})).unwrap().instance;
    assert_eq!(instance.times(), Some(&[1, 2][..]));
    // Under a budget the row that nothing covers stays, and has its weight.
    let people = "zone,population\nr,5\nq,20\np,70";
    let budget = json!({"goal": {"budget": 1}});
    let instance = joined(&format!("{TABLE}\nr,0,0"), &[people], budget).unwrap().instance;
    assert_eq!(instance.weights(), Some(&[70.0, 20.0, 5.0][..]));

    let files = [
        "name,x,y,cost,population\nB,1,0,3,9\nA,0,0,4,9",
        "name,x,y,population\nq,1,1,20\np,0,1,70\nz,5,5,1",
    ];
    let instance = joined(TABLE, &files, json!({})).unwrap().instance;
    assert_eq!((instance.costs(), instance.weights()), (&[4.0, 3.0][..], Some(&[70.0, 20.0][..])));
    assert_eq!(instance.places().unwrap().rows, [[0.0, 1.0], [1.0, 1.0]]);
}

#[test]
fn a_file_lists_weights_in_order_or_by_name() {
    let reading = joined(",A\np,1\nq,1\nr,1", &[], json!({})).unwrap();
    for file in [
        "7\n2.5\n1\n",
        "7, 2.5, 1",
        "people\n7\n2.5\n1",
        "r,1\np,7\nq,2.5",
        "zone,n\nr,1\np,7\nq,2.5",
        "zone,cost,weight\nr,4,1\np,4,7\nq,4,2.5",
    ] {
        assert_eq!(reading.weights_from(file.as_bytes()), Ok(vec![7.0, 2.5, 1.0]), "{file}");
    }
    let error = reading.weights_from(b"zone,weight\np,7\nq,2").unwrap_err();
    assert_eq!(error.to_string(), "no line has the row \"r\"");
}

#[test]
fn a_choice_among_rival_columns_is_a_guess_that_says_what_it_chose() {
    const QGIS: &str = "origin_id,destination_id,entry_cost,network_cost,total_cost / A,p,1,2,3 / A,q,1,5,6 / B,p,2,9,11 / B,q,2,1,3";
    let radius = || json!({"radius": 5});
    check(&[
        (QGIS, radius(), "guess: A: p / B: q"),
        ("site,cost,price,p,q / A,4,7,1,0 / B,5,3,0,1", json!({}), "guess: A 4: p / B 5: q"),
        (
            "site,cost,price,p,q / A,4,7,1,0 / B,5,3,0,1",
            json!({"roles": {"price": "cost"}}),
            "A 7: p / B 3: q",
        ),
        (
            "site,p,q,fixed cost,annual cost / A,4,7,11,20 / B,6,3,20,31",
            radius(),
            "guess: A 11: p / B 20: q",
        ),
        ("from,to,km,minutes / A,p,3,9 / B,p,8,4", radius(), "guess: A: p / B:"),
        ("name,x,y,cost,price / A,0,0,2,7 / B,30,4,3,8", radius(), "guess: A 2: A / B 3: B"),
        (
            "set,element,Fixed cost,Running cost / A,p,2,7 / B,q,3,8",
            json!({}),
            "guess: A 2: p / B 3: q",
        ),
        ("site_id,site_name,zone_id,km / 1,A,p,3 / 2,B,p,8", radius(), "1: p / 2:"),
    ]);
    let warnings = read_json(QGIS.replace(" / ", "\n"), radius()).unwrap().warnings;
    assert!(
        warnings[0].starts_with("column 5 (\"total_cost\") was read as distance, but column 3")
    );
}

#[test]
fn what_is_said_rules_readings_out() {
    let radius = || json!({"radius": 5});
    check(&[
        (
            "InputID,TargetID,Distance / 1,101,3 / 1,102,9 / 2,101,8 / 2,102,4",
            radius(),
            "1: 101 / 2: 102",
        ),
        ("a,b,km / 1,101,3 / 1,102,9 / 2,101,8 / 2,102,4", radius(), "guess: 1: 101 / 2: 102"),
        ("p q r / q s / r", radius(), "error: a radius is given, but found no distances or points"),
    ]);
    let error = read_json("A,p,4,22\nA,q,9,22\nB,p,8,27\nB,q,4,27", radius()).unwrap_err();
    assert!(
        error.choices().iter().all(|at| at.options.format == Some(Format::Distances)),
        "{error:?}"
    );
}

#[test]
fn a_column_whose_values_repeat_names_nothing() {
    let radius = || json!({"radius": 5});
    check(&[
        ("region,town,x,y / North,Ely,0,0 / North,Rye,30,4", radius(), "Ely: Ely / Rye: Rye"),
        ("region,x,y / North,0,0 / North,30,4", radius(), "1: 1 / 2: 2"),
        ("zone,region,A,B / p,North,1,0 / q,North,0,1 / r,South,1,1", json!({}), "A: p r / B: q r"),
    ]);
}

#[test]
fn json_records_are_the_lines_of_a_table() {
    const PAIRS: &str = r#"[{"set": "A", "element": "p", "cost": 2}, / {"element": "q", "set": "A"}, / {"set": "B", "element": "q", "cost": 3}]"#;
    check(&[
        (PAIRS, json!({}), "A 2: p q / B 3: q"),
        (&PAIRS.replace('3', "\"dear\""), json!({}), "error: line 3: found \"dear\""),
        (
            r##"{"towns": [{"name": "#A", "x": 0, "y": 0}, {"name": "Total", "x": 3, "y": 4}]}"##,
            json!({"radius": 5}),
            "#A: #A Total / Total: #A Total",
        ),
        (
            r#"[{"from": "A", "to": "p", "km": 3}, {"from": "B", "to": "p", "km": 8}]"#,
            json!({"radius": 5}),
            "A: p / B:",
        ),
    ]);
}

#[test]
fn geojson_has_its_system_and_may_lack_a_geometry() {
    let file = |system: &str, east: [f64; 2]| {
        let point = |x| {
            format!(
                r#"{{"type": "Feature", "geometry": {{"type": "Point", "coordinates": [{x}, -33]}}}}"#
            )
        };
        let features = format!(
            r#"{}, / {{"type": "Feature", "geometry": null}}, {}"#,
            point(east[0]),
            point(east[1])
        );
        format!(
            r#"{{"type": "FeatureCollection", "crs": {{"type": "name", "properties": {{"name": "{system}"}}}}, "features": [{features}]}}"#
        )
    };
    let (near, far, radius) = ("1: 1 2 / 2: 1 2", "1: 1 / 2: 2", || json!({"radius": 20}));
    let plane = json!({"radius": 20, "roles": {"lon": "x", "lat": "y"}});
    check(&[
        (&file("urn:ogc:def:crs:EPSG::7844", [149.0, 150.0]), radius(), far),
        (&file("EPSG:4490", [149.0, 150.0]), radius(), far),
        (&file("urn:ogc:def:crs:OGC:1.3:CRS84", [149.0, 150.0]), radius(), far),
        (&file("EPSG:3857", [149.0, 150.0]), radius(), near),
        (&file("EPSG:43260", [149.0, 150.0]), radius(), &format!("guess: {far}")),
        (&file("EPSG:43260", [149.0, 150.0]), plane, near),
        (&file("EPSG:43260", [1490.0, 1500.0]), radius(), near),
    ]);
    let reading = read_json(file("EPSG:4979", [1.0, 2.0]).replace(" / ", "\n"), radius()).unwrap();
    assert_eq!(reading.warnings, ["left out 1 feature without a geometry, from line 2 on"]);
}

#[test]
fn stated_roles_are_obeyed_or_the_one_at_fault_is_named() {
    const YEARS: &str = "seq,year,A,B / p,2016,1,0 / q,2017,1,1";
    const TESTS: &str = "test,line,duration / a,L1,9 / a,L2,9 / b,L2,0.5";
    let roles = |all: &[&str]| {
        let places = (1..).zip(all).map(|(at, role)| (format!("column {at}"), json!(role)));
        json!({"roles": Value::Object(places.collect())})
    };
    check(&[
        (YEARS, roles(&["set", "cost", "element", "element"]), "p 2016: A / q 2017: A B"),
        (YEARS, roles(&["set", "ignore", "element", "element"]), "p: A / q: A B"),
        (YEARS, roles(&["element", "ignore", "set", "set"]), "A: p q / B: q"),
        (
            YEARS,
            roles(&["set", "ignore", "element", "set"]),
            "error: that of column 4 (\"B\") puts them across",
        ),
        (
            YEARS,
            roles(&["set", "weight", "element", "element"]),
            "error: column 2 (\"year\") has a cell for each set",
        ),
        (
            "line,m0,m1 / L0,A,B / L1,B,A",
            roles(&["set", "element", "element"]),
            "error: coversIf says which cover",
        ),
        (TESTS, roles(&["set", "element", "cost"]), "a 9: L1 L2 / b 0.5: L2"),
        (
            TESTS,
            roles(&["from", "to", "cost"]),
            "error: column 1 (\"test\") has the role from, so another column needs the role distance",
        ),
        (
            TESTS,
            roles(&["from", "x", "y"]),
            "error: the role from, which does not go with the role x of column 2",
        ),
    ]);
}
