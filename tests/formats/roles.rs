//! What labelled columns are for, and when their reading is a guess.

use coverlab::formats::{ReadError, ReadOptions, Reading, Stated, read_stated};
use proptest::prelude::*;

use crate::common::seeded;
use crate::support::{in_words, with_radius};

/// `roles` are written as `year=ignore; fee=cost`, and ` / ` is a line break.
pub fn read_as(text: &str, roles: &str, options: ReadOptions) -> Result<Reading, ReadError> {
    let mut stated = Stated::default();
    for (label, role) in roles.split("; ").filter_map(|pair| pair.split_once('=')) {
        stated.roles.insert(label.into(), role.parse().unwrap());
    }
    read_stated(text.replace(" / ", "\n").as_bytes(), None, &options, &stated, |_| {})
}

/// The sets in words, after "guess: " if a statement makes them sure, or "doubt: " if none does.
fn outcome(text: &str, roles: &str, options: ReadOptions) -> String {
    let reading = match read_as(text, roles, options) {
        Ok(reading) => reading,
        Err(error) => return format!("error: {error}"),
    };
    if let Some(choice) = &reading.statement {
        let bytes = text.replace(" / ", "\n");
        match read_stated(bytes.as_bytes(), None, &choice.options, &choice.stated, |_| {}) {
            Ok(again) if !again.guessed && again.instance == reading.instance => {}
            other => return format!("{choice:?} gives {other:?}"),
        }
    }
    let kind = if reading.statement.is_some() { "guess: " } else { "doubt: " };
    format!("{}{}", if reading.guessed { kind } else { "" }, in_words(&reading.instance))
}

/// Each text with its roles must give the outcome, or an error with the gist.
#[track_caller]
pub fn check(options: ReadOptions, cases: &[(&str, &str, &str)]) {
    let fault = |&(text, roles, expected): &(&str, &str, &str)| {
        let found = outcome(text, roles, options);
        let is_right = match expected.strip_prefix("error: ") {
            Some(gist) => found.starts_with("error: ") && found.contains(gist),
            None => found == expected,
        };
        let found = found.lines().next().unwrap_or_default();
        (!is_right).then(|| format!("\n{text} with {roles}\n   gave {found}\n   not  {expected}"))
    };
    let faults: String = cases.iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "{faults}");
}

#[test]
fn roles_say_what_the_margins_of_a_table_are() {
    const YEARS: &str = "seq,year,A,B / p,2016,1,0 / q,2017,1,1 / r,2018,0,1";
    const SETS: &str = "A: p q / B: q r";
    const DOWN: &str = "p 2016: A / q 2017: A B / r 2018: B";
    check(
        ReadOptions::default(),
        &[
            (YEARS, "", &format!("guess: {DOWN}")),
            (YEARS, "year=cost", DOWN),
            (YEARS, "YEAR=ignore", SETS),
            (YEARS, "column 2=weight", SETS),
            (YEARS, "year=ignore; seq=set", "p: A / q: A B / r: B"),
            (YEARS, "year=ignore; A=element", "p: A / q: A B / r: B"),
            (YEARS, "year=ignore; B=ignore; r=ignore", "A: p q"),
            (YEARS, "year=times", "error: too few for rows 1"),
            (YEARS, "year=cost; seq=element", "error: puts the sets down the side, but"),
            (YEARS, "yaer=ignore", "error: \"yaer\", but nothing has that label"),
            (YEARS, "year=lat", "error: the roles give no reading"),
            ("year,A,B / 2016,1,0 / 2017,1,1", "year=ignore", "A: 1 2 / B: 2"),
            ("seq,A,town,B / p,1,Ely,0 / q,1,Rye,1 / r,0,Rye,1", "town=ignore", SETS),
            ("seq,town,A,B / p,Ely,1,0 / q,Rye,1,1 / r,Rye,0,1", "town=ignore", SETS),
            ("A,seq,B / 1,p,0 / 1,q,1 / 0,r,1", "seq=name", SETS),
            (
                "seq,A,B,age,size / p,1,0,7,30 / q,1,1,8,20 / r,0,1,9,9",
                "age=ignore; size=ignore",
                SETS,
            ),
            (",A,B / fee,6,7 / p,1,0 / q,1,1", "", "guess: A 6: p q / B 7: q"),
            (
                ",A,B / cost,6,7 / fee,2,3 / p,1,0 / q,1,1",
                "cost=ignore; fee=cost",
                "A 2: p q / B 3: q",
            ),
            ("6,7 / 1,0 / 1,1 / 0,1", "line 1=cost", "1 6: 1 2 / 2 7: 2 3"),
            ("6,1,0,1 / 7,1,1,0 / 2,0,1,0", "", "guess: 1 6: 1 3 / 2 7: 1 2 / 3 2: 2"),
            (
                "fee,site,p,q / 6,A,1,0 / 7,B,1,1 / 4,C,0,1",
                "fee=cost",
                "A 6: p / B 7: p q / C 4: q",
            ),
            ("fee,zone,A,B / 6,p,1,0 / 7,q,1,1 / 4,r,0,1", "", &format!("guess: {SETS}")),
            ("site,ours,p,q / A,1,1,0 / B,0,1,1", "ours=required", "+A: p / B: p q"),
            ("site,cost,built,p / A,6,1,0 / B,7,0,1", "", "guess: A 6: built / B 7: p"),
            ("2 3 / 4 1 2 / 2 1 2 / 2 1 3", "year=cost", "error: nothing has that label"),
        ],
    );
}

#[test]
fn a_table_is_sure_only_if_something_says_which_side_has_the_sets() {
    check(
        ReadOptions::default(),
        &[
            (",A,B / p,1,0 / q,1,1", "", "A: p q / B: q"),
            ("district,A,B / p,1,0 / q,1,1", "", "A: p q / B: q"),
            ("site,p,q / A,1,0 / B,1,1", "", "guess: p: A B / q: B"),
            (",p,q / Set 1,1,0 / Set 2,1,1", "", "guess: p: Set 1 Set 2 / q: Set 2"),
            ("1 0 1 / 1 1 0", "", "guess: 1: 1 2 / 2: 2 / 3: 1"),
        ],
    );
    let dropping = ReadOptions { drop_uncovered: true, ..ReadOptions::default() };
    check(dropping, &[("1 0 1 / 0 0 0 / 1 1 0", "", "guess: 1: 1 3 / 2: 3 / 3: 1")]);
}

#[test]
fn roles_say_what_the_columns_of_pairs_are() {
    const TESTS: &str = "test,line,duration / a,L1,9 / a,L2,9 / b,L2,0.5";
    const ROLES: &str = "test=set; line=element; duration=cost";
    check(
        ReadOptions::default(),
        &[
            (TESTS, ROLES, "a 9: L1 L2 / b 0.5: L2"),
            (TESTS, "duration=cost", "a 9: L1 L2 / b 0.5: L2"),
            (TESTS, "duration=ignore", "a: L1 L2 / b: L2"),
            (TESTS, "test=set; line=element", "guess: a: L1 L2 / b: L2"),
            (TESTS, "test=element; line=set; duration=ignore", "L1: a / L2: a b"),
            (
                &TESTS.replace("L2,9", "L2,8"),
                ROLES,
                "error: line 3: found \"8\", but expected \"9\"",
            ),
            (
                "a,L1,9 / a,L2,9 / b,L2,4",
                "column 1=set; column 2=element; column 3=cost",
                "a 9: L1 L2 / b 4: L2",
            ),
            (
                "person,shift / Ida,early / Ida,late / Jon,late",
                "",
                "guess: early: Ida / late: Ida Jon",
            ),
            ("Elm,ash / Elm,bay / Oak,bay", "", "guess: Elm: ash bay / Oak: bay"),
            ("tree,place / Elm,ash / Elm,bay / Oak,bay", "", "guess: Elm: ash bay / Oak: bay"),
            ("set,element,existing / A,p,1 / A,q,1 / B,q,0", "", "+A: p q / B: q"),
            ("set,element,times / A,p,1 / A,q,2 / B,q,2", "", "A: p q / B: q"),
            (
                "set,element,a,b / A,p,2,3 / B,q,2,4",
                "a=cost; b=cost",
                "error: both have the role cost",
            ),
            (
                "set,element / A,2019-20 / A,2020-21 / B,2020-21",
                "",
                "A: 2019-20 2020-21 / B: 2020-21",
            ),
        ],
    );
}

#[test]
fn a_cell_may_list_elements() {
    const ROLES: &str = "test=set; lines=element; time=cost";
    const SETS: &str = "a 9: f:1 f:2 / b 2: f:2 f:3";
    check(
        ReadOptions::default(),
        &[
            ("test,time,lines / a,9,\"f:1,f:2\" / b,2,\"f:2, f:3\"", ROLES, SETS),
            ("test,lines,time / a,f:1;f:2,9 / b,f:2|f:3,2", ROLES, SETS),
            ("test,time,lines / a,9,f:1 f:2 / b,2,f:2 f:3", ROLES, SETS),
            ("test,time,lines / a,9,\"['f:1', 'f:2']\" / b,2,\"['f:2', 'f:3']\"", ROLES, SETS),
            ("test,time,lines / a,9,f:1;f:2 / b,2,f:2 / b,2,f:3", ROLES, SETS),
            ("test,time,lines / a,9,f:1;f:2 / b,2,", ROLES, "a 9: f:1 f:2 / b 2:"),
            ("site,status,covers / A,required,p;q / B,candidate,q;r", "", "+A: p q / B: q r"),
            (
                "set,element / A,\"Ely, NV\" / A,\"Rye, NY\" / B,\"Rye, NY\"",
                "",
                "A: Ely, NV Rye, NY / B: Rye, NY",
            ),
            ("set,element / A,New York / B,New Haven", "", "A: New York / B: New Haven"),
        ],
    );
}

#[test]
fn a_total_under_the_data_is_no_part_of_it() {
    check(
        ReadOptions::default(),
        &[
            ("set,element,cost / A,p,2 / B,q,3 / Total,,5", "", "A 2: p / B 3: q"),
            ("set,element,cost / A,p,2 / B,q,3 / Sum:,2,5 / Source: a map", "", "A 2: p / B 3: q"),
            (
                "set,element,cost / A,p,2 / B,q,3 / Total cost,,5 / Average,,2.5",
                "",
                "A 2: p / B 3: q",
            ),
            ("set,element / A,p / A,q / B,q / Total,3", "", "A: p q / B: q"),
            ("set,element / A,1 / Total,2 / Total,1", "", "A: 1 / Total: 1 2"),
            ("set,cost,p,q / A,2,1,0 / B,3,0,1 / ,5,1,1", "", "guess: A 2: p / B 3: q / 3 5: p q"),
            ("set,element,cost / A,p,2 / Total,q,3", "", "A 2: p / Total 3: q"),
        ],
    );
    check(
        with_radius(5.0),
        &[
            ("name,x,y,cost / A,0,0,2 / B,3,4,3 / TOTAL,,,5", "", "A 2: A B / B 3: A B"),
            ("name,x,y,cost / A,0,0,2 / B,3,4,3 / Total,3,4,5", "", "A 2: A B / B 3: A B"),
            ("name,x,y / Esso,0,0 / Total,30,40", "", "Esso: Esso / Total: Total"),
            ("from,to,km / A,p,3 / B,p,6 / Total,,9", "", "A: p / B:"),
        ],
    );
}

#[test]
fn a_status_requires_and_forbids() {
    check(
        with_radius(5.0),
        &[
            (
                "name,x,y,status / A,0,0,Required / B,3,4,candidate / C,3,4,excluded",
                "",
                "+A: A B C / B: A B C / -C: A B C",
            ),
            ("status,x,y / existing,0,0 / ,30,4", "", "+1: 1 / 2: 2"),
            ("name,x,y,status / A,0,0,open / B,30,4,shut", "", "guess: A: A / B: B"),
            ("name,x,y,state / A,0,0,Ohio / B,30,4,Utah", "", "A: A / B: B"),
            ("site,zone,km,status / A,p,3,required / B,p,4,candidate", "", "+A: p / B: p"),
            (
                "site,p,q,status / A,3,18,required / B,9,4,candidate / C,8,7,candidate",
                "",
                "+A: p / B: q / C:",
            ),
        ],
    );
    check(
        ReadOptions::default(),
        &[
            (
                "site,status,p,q / A,required,1,0 / B,candidate,1,1 / C,candidate,0,1",
                "",
                "+A: p / B: p q / C: q",
            ),
            (
                "site,cost,p,q,status / A,6,1,0,required / B,7,1,1,candidate",
                "",
                "+A 6: p / B 7: p q",
            ),
            (",A,B / status,required,candidate / p,1,1 / q,0,1", "", "+A: p / B: p q"),
            (
                r#"[{"id": "A", "items": [1], "status": "required"}, {"id": "B", "items": [1, 2]}]"#,
                "",
                "+A: 1 / B: 1 2",
            ),
        ],
    );
}

#[test]
fn roles_say_what_the_columns_of_distances_are() {
    const TRIPS: &str = "a,b,c / A,p,3 / A,q,9 / B,p,8 / B,q,4 / B,r,2";
    const SETS: &str = "A: p / B: q r";
    check(
        with_radius(5.0),
        &[
            (TRIPS, "", &format!("guess: {SETS}")),
            (TRIPS, "a=from; b=to; c=distance", SETS),
            (TRIPS, "a=element; b=set; c=distance", "p: A / q: B / r: B"),
            (&TRIPS[8..], "", &format!("guess: {SETS}")),
            ("from,to,km,min / A,p,3,9 / B,p,8,4", "min=distance; km=ignore", "A: / B: p"),
            ("from,to,km,fee / A,p,3,9 / B,p,8,4", "fee=cost", "A 9: p / B 4:"),
            ("from,to,km,fee / A,p,3,9 / B,p,8,4", "", "guess: A: p / B:"),
            (",A,B / p,3,18 / q,9,4", "", "A: p / B: q"),
            (",A,B,capacity / p,3,18,2 / q,9,4,3", "", "guess: A: p / B: q / capacity: p q"),
            (",A,B,age / p,3,18,2 / q,9,4,3", "age=ignore", "A: p / B: q"),
            ("site,p,q,fee / A,3,18,2 / B,9,4,3", "fee=cost", "A 2: p / B 3: q"),
            ("site,p,q / A,3,4 / B,9,4", "", "guess: p: A / q: A B"),
            ("site,p,q / A,3,4 / B,9,4", "site=set", "A: p q / B: q"),
            ("id,px,py,size / a,3.5,18,70 / b,9,4.5,30", "", "guess: px: a / py: b / size:"),
            ("0 10 4 / 10 0 5 / 4 5 0", "", "guess: 1: 1 3 / 2: 2 3 / 3: 1 2 3"),
        ],
    );
}

#[test]
fn giving_the_radius_does_not_make_a_guess_sure() {
    let text = "1.5 18 70 4 / 9 4.5 30 8 / 2 7.5 11 9";
    let question = read_as(text, "", ReadOptions::default()).unwrap_err();
    assert!(matches!(question, ReadError::NoRadius { .. }), "{question}");
    assert!(read_as(text, "", question.choices()[0].options).unwrap().guessed);
}

#[test]
fn the_instance_keeps_weights_and_times() {
    for (text, roles, expected) in [
        ("name,x,y,population / A,0,0,70 / B,9,4,2.5", "", Some([70.0, 2.5])),
        ("name,x,y,n / A,0,0,70 / B,9,4,2.5", "n=weight", Some([70.0, 2.5])),
        ("name,x,y,weight / A,0,0,70 / B,9,4,-2", "", None),
        ("site,zone,km,demand / A,p,3,70 / A,q,4,2.5 / B,q,1,2.5", "", Some([70.0, 2.5])),
        ("site,zone,km,demand / A,p,3,70 / A,q,4,2.5 / B,q,1,3", "", None),
        (
            "set,element,n / A,8,2.5 / A,3,70 / B,8,2.5",
            "set=set; element=element; n=weight",
            Some([70.0, 2.5]),
        ),
        (",A,B,population / p,1,0,70 / q,0,1,2.5", "", Some([70.0, 2.5])),
        (",A,B,demand / p,3,18,70 / r,30,18,8 / q,9,4,2.5", "", Some([70.0, 2.5])),
    ] {
        let radius = (!text.contains("1,0,") && !text.starts_with("set")).then_some(5.0);
        let options = ReadOptions { radius, drop_uncovered: true, ..ReadOptions::default() };
        let reading = read_as(text, roles, options).expect(text);
        assert_eq!(reading.instance.weights(), expected.as_ref().map(|all| &all[..]), "{text}");
        assert!(!reading.guessed, "{text}");
    }
    let once = read_as("name,x,y,times / A,0,0,1 / B,9,4,1", "", with_radius(5.0)).unwrap();
    assert_eq!(once.instance.times(), Some(&[1, 1][..]));
    check(
        with_radius(5.0),
        &[(
            "name,x,y,n / A,0,0,70 / B,9,4,-2",
            "n=weight",
            "error: line 3: found \"-2\", but expected a weight",
        )],
    );
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn columns_in_any_order_read_by_their_roles_and_are_never_wrongly_sure(
        points in prop::collection::vec((0..40, 0..40, 2..30, 2..900), 3..12),
        order in Just([0, 1, 2, 3, 4]).prop_shuffle(),
        has_header: bool,
    ) {
        let line = |cells: [String; 5]| order.map(|at: usize| cells[at].clone()).join(",");
        let mut lines = Vec::from_iter(has_header.then(|| line(["who", "e", "n", "fee", "age"].map(String::from))));
        let cells = |(at, &(x, y, cost, age)): (usize, &(i32, i32, i32, i32))| {
            line([format!("P{at}"), format!("{x}.5"), format!("{y}.5"), cost.to_string(), age.to_string()])
        };
        lines.extend(points.iter().enumerate().map(cells));
        let roles = ["name", "x", "y", "cost", "ignore"];
        let stated = Vec::from_iter((1..).zip(order).map(|(column, at)| format!("column {column}={}", roles[at])));
        let (text, options) = (lines.join(" / "), with_radius(12.0));
        let reading = read_as(&text, &stated.join("; "), options)?;
        let is_near = |a: &(i32, i32, i32, i32), b: &(i32, i32, i32, i32)| (a.0 - b.0).pow(2) + (a.1 - b.1).pow(2) <= 144;
        let ones = points.iter().flat_map(|a| points.iter().filter(|b| is_near(a, b))).count();
        prop_assert_eq!((reading.instance.ones(), reading.guessed), (ones, false));
        prop_assert!(reading.instance.costs().iter().copied().eq(points.iter().map(|at| f64::from(at.2))));
        if let Ok(unstated) = read_as(&text, "", options) {
            prop_assert!(unstated.guessed || unstated.instance == reading.instance, "{}", text);
        }
    }
}

#[test]
fn a_labelled_cell_lists_whole_names() {
    const BOTH: &str = "A 5: x y / B: x";
    check(
        ReadOptions::default(),
        &[
            (
                "Name,Cost,Skills / A,5,\"deep sea, y\" / B,1,deep sea",
                "",
                "A 5: deep sea y / B: deep sea",
            ),
            ("Employee,Cost,Skills / A,5,\"x, y\" / B,1,x", "", BOTH),
            ("name,cost,elements / A,5,\"x\ny\" / B,1,x", "", BOTH),
            ("name,cost,elements / A,5,p/q / B,1,q/r", "", "A 5: p q / B: q r"),
            ("Name,Cost,Skills / A,5,\"x, y\" / B,1,x / Total,6,", "", BOTH),
            ("Name,Cost,Skills / A,5,\"x, y\" / #2,1,x / C,1,y", "", "A 5: x y / #2: x / C: y"),
            ("Name,Cost,Skills / A,5,\"x, y\" / B,1,x / C,2,N/A", "", "A 5: x y / B: x / C 2:"),
            ("Name,Cost,Skills / A,5,\"p, q and r\" / B,1,r", "", "doubt: A 5: p q and r / B: r"),
            ("element,sets / p,\"A, B\" / q,A", "", "A: p q / B: p"),
            ("Need,Met by / p,\"A, B\" / q,A", "Need=element; Met by=set", "A: p q / B: p"),
            ("set,element,cost / A,x,5 / A,y,5 / B,x,1", "", BOTH),
            (
                "test,line,hits / A,p,3 / A,q,1 / B,p,2 / B,q,0",
                "test=set; line=element; hits=mark",
                "A: p q / B: p",
            ),
        ],
    );
}

#[test]
fn a_word_that_may_change_the_question_makes_a_guess() {
    check(
        ReadOptions::default(),
        &[
            ("Exact cover problem / A = {1, 2} / B = {1}", "", "guess: A: 1 2 / B: 1"),
            ("Hitting set instance / A = {1, 2} / B = {1}", "", "guess: A: 1 2 / B: 1"),
            ("A = {p, q} / B = {none}", "", "doubt: A: p q / B: none"),
            (
                "Name,Active,p,q,Cost / A,yes,x,x,5 / B,no,x,,2",
                "",
                "guess: A 5: Active p q / B 2: p",
            ),
            (
                "Name,Active,p,q,Cost / A,yes,x,x,5 / B,no,x,,2",
                "Active=allowed",
                "A 5: p q / -B 2: p",
            ),
        ],
    );
    check(
        with_radius(5.0),
        &[("Town,A,B,Average / p,3,9,6 / q,9,3,6", "", "guess: A: p / B: q / Average:")],
    );
}

#[test]
fn a_column_of_kinds_parts_sites_from_points() {
    check(
        with_radius(5.0),
        &[
            (
                "id,type,x,y,cost / p,customer,0,0, / A,facility,3,4,2 / q,customer,20,0, / B,facility,17,4,3",
                "",
                "A 2: p / B 3: q",
            ),
            (
                "name,kind,x,y / p,site,0,0 / q,other,3,4",
                "kind=mark",
                "error: a word such as site or customer",
            ),
        ],
    );
}

#[test]
fn a_population_is_a_weight_under_its_usual_labels() {
    for label in [
        "Population (2020)",
        "pop_2020",
        "POP2000",
        "total_pop",
        "Einwohner",
        "households",
        "People",
    ] {
        let text = format!("name,x,y,{label} / p,0,0,\"1,200\" / q,30,4,850");
        let reading = read_as(&text, "", with_radius(5.0)).unwrap();
        assert_eq!((reading.instance.total_weight(), reading.guessed), (2050.0, false), "{label}");
    }
    check(
        with_radius(5.0),
        &[
            ("Town,A,B,Population 2020 / p,3,9,4 / q,9,3,2", "", "A: p / B: q"),
            (",A,B / Demand 1,3,9 / Demand 2,9,3", "", "A: Demand 1 / B: Demand 2"),
        ],
    );
}
