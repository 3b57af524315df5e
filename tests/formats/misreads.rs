//! Files that say plainly what they mean, in ways that are easy to get wrong.

use coverlab::formats::ReadOptions;

use crate::roles;

#[track_caller]
fn check(cases: &[(&str, &str)]) {
    let cases: Vec<_> = cases.iter().map(|&(text, expected)| (text, "", expected)).collect();
    roles::check(ReadOptions::default(), &cases);
}

#[test]
fn true_and_false_make_a_matrix() {
    const ROWS: &str = "guess: 1: 1 2 / 2: 1 / 3: 2";
    check(&[
        ("[[true, true, false], [true, false, true]]", ROWS),
        ("A = [[True, True, False], / [True, False, True]]", ROWS),
        ("array([[ True,  True, False], / [ True, False,  True]])", ROWS),
        ("[[ True  True False] / [ True False  True]]", ROWS),
        (r#"[["yes", "yes", "no"], ["yes", "no", "yes"]]"#, ROWS),
        ("[[T, T, F], [T, F, T]]", ROWS),
        ("[[on, on, off], [on, off, on]]", "guess: 1: off on / 2: off on"),
        ("true true false / true false true", ROWS),
        (r#"{"A": [true, false], "B": [true, true]}"#, "A: 1 / B: 1 2"),
        (
            r#"{"universe": ["p", "q"], "sets": {"A": [true, false], "B": [true, true]}}"#,
            "A: p / B: p q",
        ),
        ("[[true, true, false], / [true, false]]", "error: line 2: expected 3 of true and false"),
    ]);
}

#[test]
fn a_quoted_word_means_what_it_spells() {
    check(&[
        (r#"{"A": ["007", "12"], "B": ["7", "12"]}"#, "A: 007 12 / B: 12 7"),
        (r#"{"A": ["3.1", "3.10"], "B": ["3.0", "3"]}"#, "A: 3.1 3.10 / B: 3 3.0"),
        (r#"{"A": ["1e3", "5"], "B": ["1000"]}"#, "A: 1e3 5 / B: 1000"),
        (r#"{"A": ["1-3"], "B": ["3-5"]}"#, "A: 1-3 / B: 3-5"),
        (r#"{"A": ["10", "9"], "B": [9]}"#, "A: 10 9 / B: 9"),
        (r#"{"U": ["7", "8"], "A": ["007", "8"], "B": ["7"]}"#, "A: 8 / B: 7"),
        ("set,element / A,\"007\" / A,12 / B,\"7\"", "A: 007 12 / B: 7"),
        ("set,element / A,\"007\" / B,\"7\"", "A: 007 / B: 7"),
        (r#"A: "007" "12" / B: "7" "12""#, "guess: A: 007 12 / B: 12 7"),
        (r#"A: "3.1" "3.2" / B: "3.2" "3.10""#, "guess: A: 3.1 3.2 / B: 3.10 3.2"),
        (r#"set,elements / A,"3.1;3.2" / B,"3.2;3.10""#, "A: 3.1 3.2 / B: 3.10 3.2"),
        ("A = {007, 12} / B = {7}", "doubt: A: 12 7 / B: 7"),
    ]);
}

#[test]
fn a_name_is_one_however_it_is_spelt() {
    check(&[
        ("set,element / Caf\u{e9},p / Cafe\u{301},q / B,q", "Café: p q / B: q"),
        ("A = {\u{d55c}} / B = {\u{1112}\u{1161}\u{11ab}}", "A: 한 / B: 한"),
        (
            r#"{'A': {'caf\xe9'}, 'B': {u'caf\351'}, 'C': {'cafe\u0301'}, 'D': {'café'}}"#,
            "A: café / B: café / C: café / D: café",
        ),
        (r#"{"A": ["\ud83d\ude00"], "B": ['\U0001f600']}"#, "A: 😀 / B: 😀"),
        (
            r#"{'A': {'it\'s', 'a\d'}, 'B': {"it's", r'a\d', 'ad'}}"#,
            r"A: a\d it's / B: a\d ad it's",
        ),
        (r"{'A': {'\N{DASH}'}, 'B': {'a'}}", "error: expected an escape"),
    ]);
}

#[test]
fn an_operation_on_sets_is_never_read_as_two_sets() {
    for operation in [
        "- {3}",
        "∪ {4}",
        "∩ B",
        "| {4}",
        "& {3}",
        "\\ {3}",
        "^ set([3])",
        ".union({4})",
        "U {4}",
        "minus {3}",
    ] {
        check(&[(
            &format!("B = {{3}} / C = {{5}} / A = {{1, 2, 3}} {operation}"),
            "error: line 3: found",
        )]);
    }
    check(&[
        ("A = {1} /   ⋃ {2} / B = {2}", "error: line 2: found \"⋃\""),
        ("S = [{1, 2} | {3}, {3, 4}]", "error: line 1: found \"|\""),
        ("{'A': {1, 2} - {2}, 'B': {2}}", "error: line 1: found \"-\""),
        ("A = {1} / B = {2} / C = A ∪ B", "error: line 3: found \"∪\""),
        ("A = {1} / B = {2} / C = A - {1}", "error: line 3: found \"-\""),
        ("A = {1} / B = {2} / C = A | B", "doubt: A: 1 / B: 2"),
        ("A = {1} / B = {2} / C = {1, 2} - B", "error: line 3"),
        ("A = {1} / B = {2} / C = {x for x in range(3)}", "error: line 3"),
        ("- A = {1} / - B = {2}", "- A: 1 / - B: 2"),
    ]);
}

#[test]
fn lists_that_may_be_something_else_are_a_guess() {
    check(&[
        ("[[1, 2], [2, 3], [1, 3]]", "guess: 1: 1 2 / 2: 2 3 / 3: 1 3"),
        (r#"{"sets": [[1, 2], [2, 3], [1, 3]]}"#, "1: 1 2 / 2: 2 3 / 3: 1 3"),
        (r#"{"a": ["b"], "b": ["a", "c"], "c": ["b"]}"#, "guess: a: b / b: a c / c: b"),
        ("n = 3 / A = {1, 2} / B = {3}", "A: 1 2 / B: 3"),
        ("budget = 7 / A = {1, 2} / B = {3}", "doubt: A: 1 2 / B: 3"),
        ("k = 2 / A = {1, 2} / B = {3}", "doubt: A: 1 2 / B: 3"),
    ]);
}

#[test]
fn an_lp_file_holds_only_sums() {
    let lp =
        |objective: &str, rows: &str| format!("min / {objective} / st / {rows} / bin / a b / end");
    check(&[
        (&lp("2 a * b", "a + b >= 1"), "error: line 2: found \"*\", but expected + or -"),
        (&lp("2 a + b/2", "a + b >= 1"), "error: line 2: found \"b/2\""),
        (&lp("2 a + b", "a b >= 1"), "error: line 4: found \"b\", but expected + or -"),
        (&lp("2 a + b", "a * b >= 1"), "error: line 4: found \"*\""),
        (
            &lp("2 a + b", "a >= 1 + b / + a >= 1"),
            "error: line 4: found \"b\", but expected only a number on the right",
        ),
        (
            &lp("2 a + b", "a >= 1 b / + a >= 1"),
            "error: line 4: found \"b\", but expected only a number on the right",
        ),
        (&lp("2 a + b", "a + b >= 1 / User Cuts / b >= 1"), "error: line 5: found \"Cuts\""),
        (&lp("2 a + b", "a + b >= 1 b >= 1"), "a 2: 1 / b: 1 2"),
        (&lp("2 a + b", "a + b >= 1 / Lazy Constraints / b >= 1"), "a 2: 1 / b: 1 2"),
    ]);
}

#[test]
fn an_mps_file_has_one_objective_and_one_right_side() {
    let mps = |head: &str, tail: &str| {
        format!(
            "NAME t / {head}ROWS /  N c /  N d /  G r / COLUMNS /  a c 4 r 1 /  a d 7 / RHS /  R r 1 / {tail}ENDATA"
        )
    };
    check(&[
        (&mps("", ""), "a 4: r"),
        (&mps("OBJNAME /  d / ", ""), "a 7: r"),
        (&mps("OBJNAME d / OBJSENSE MIN / ", ""), "a 7: r"),
        (
            &mps("OBJNAME r / ", ""),
            "error: line 2: found \"r\", but expected the name of a row of type N",
        ),
        (&mps("", "OBJNAME d / "), "error: line 11"),
        (
            &mps("", " S r 1 / "),
            "error: line 11: found \"S\", but expected only one set of right-hand sides",
        ),
        (&mps("", " R r 0 / "), "error: line 11: row \"r\" has a second right-hand side"),
        (&mps("", "BOUNDS /  UP B a 1 /  FX C a 1 / "), "error: only one set of bounds"),
        (
            &mps("", "").replace("a d 7", "a c 7"),
            "error: line 8: found \"7\", but expected one cost",
        ),
    ]);
}

#[test]
fn a_cost_that_each_line_labels_is_its_cost() {
    const SETS: &str = "S1 4: 1 2 3 / S2 3: 2 4 / S3 5: 3 5 / S4 4: 1 4 5";
    check(&[
        ("S1={1,2,3} cost 4 / S2={2,4} cost 3 / S3={3,5} cost 5 / S4={1,4,5} cost 4", SETS),
        ("S1: 1 2 3 cost 4 / S2: 2 4 cost 3 / S3: 3 5 cost 5 / S4: 1 4 5 cost 4", SETS),
        ("S1: 1,2,3 cost 4 / S2: 2,4 cost 3 / S3: 3,5 cost 5 / S4: 1,4,5 cost 4", SETS),
        ("S1 = 1 2 3 (cost 4) / S2 = 2 4 (cost 3) / S3 = 3 5 (cost 5) / S4 = 1 4 5 (cost 4)", SETS),
        ("A: p q price 2.5 / B: q r price 3", "A 2.5: p q / B 3: q r"),
    ]);
    let seven: String = (1..8).map(|at| format!("S{at}={{{at},8,9}} cost {}\n", 9 - at)).collect();
    let reading = crate::support::read(seven).unwrap();
    assert!(!reading.guessed && reading.alternatives.iter().all(|at| at.options.radius.is_none()));
}

#[test]
fn a_list_that_is_named_unlike_the_sets_may_be_what_is_asked_for() {
    check(&[
        ("S[1] = {1, 2} / S[2] = {3} / S[wanted] = {1, 2, 3}", "guess: S[1]: 1 2 / S[2]: 3"),
        ("A = {1, 2} / Everything = {1, 2, 3} / B = {3}", "guess: A: 1 2 / B: 3"),
        (r#"{"oak": [1, 2], "elm": [3], "target": [1, 2, 3]}"#, "guess: oak: 1 2 / elm: 3"),
        ("S1 = {1, 2} / S2 = {3} / Query = {2, 3}", "guess: S1: 1 2 / S2: 3 / Query: 2 3"),
        ("A = {1, 2} / B = {3} / C = {1, 2, 3}", "A: 1 2 / B: 3 / C: 1 2 3"),
        ("S1 = {1} : 2 / S2 = {2} : 2 / Both = {1, 2} : 3", "S1 2: 1 / S2 2: 2 / Both 3: 1 2"),
    ]);
}

#[test]
fn the_keys_of_records_take_roles() {
    const TIMED: &str =
        r#"[{"id": "a", "time": 8.5, "covers": [1]}, {"id": "b", "time": 4, "covers": [1, 2]}]"#;
    const TAGGED: &str =
        r#"[{"k": "a", "tags": [7], "hit": [1]}, {"k": "b", "tags": [], "hit": [2]}]"#;
    roles::check(
        ReadOptions::default(),
        &[
            (TIMED, "", "guess: a: 1 / b: 1 2"),
            (TIMED, "time=cost", "a 8.5: 1 / b 4: 1 2"),
            (TIMED, "column 1=ignore; column 2=cost; column 3=element", "1 8.5: 1 / 2 4: 1 2"),
            (TIMED, "time=name", "8.5: 1 / 4: 1 2"),
            (TIMED, "time=lat", "error: \"time\" cannot have the role lat"),
            (TIMED, "tme=cost", "error: a role is given to \"tme\""),
            (TIMED, "id=name; time=name", "error: \"id\" and \"time\" both have the role name"),
            (TAGGED, "k=set; hit=element", "a: 1 / b: 2"),
        ],
    );
}
