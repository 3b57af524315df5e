//! Sets on lines, in brackets and as pairs, and the formats with a `p` line.

use coverlab::formats::{Format, LineStart, ReadOptions};

use crate::support::{assert_all, in_words, offered, read, read_with};

const NUMBERED: &str = "1: 1 2 3 / 2: 3 4 / 3: 1 4 5 / 4: 2 5";
const PRICED: &str = "1 7: 1 2 3 / 2 2.5: 3 4 / 3 9: 1 4 5 / 4 6: 2 5";
const NAMED: &str = "S1: 1 2 3 / S2: 3 4 / S3: 1 4 5";
const NAMED_PRICED: &str = "S1 7: 1 2 3 / S2 2.5: 3 4 / S3 9: 1 4 5";
const WORDS: &str = "Elm: ash bay / Oak: bay cove / Yew: ash cove dale";
const WORDS_PRICED: &str = "Elm 7: ash bay / Oak 2.5: bay cove / Yew 9: ash cove dale";

fn check(cases: &[(&str, &str)]) {
    assert_all(ReadOptions::default(), cases);
}

#[test]
fn lines_may_have_any_header() {
    let body = "1 2 3 / 3 4 / 1 4 5 / 2 5";
    for header in [
        "",
        "5 4 / ",
        "4 5 / ",
        "5 / 4 / ",
        "5 / ",
        "4 / ",
        "n = 5 / m = 4 / ",
        "n=5, m=4 / ",
        "5 elements, 4 sets / ",
        "Elements: 5 / Sets: 4 / ",
        "p set 5 4 / ",
        "RIVIT 5 / SARAKKEET 4 / ",
        "Exercise 2 / ",
        "Exercise 2 / 5 4 / ",
        "5 4 / DATA / ",
        "# five things / ",
        "Universe: 1 2 3 4 5 / ",
        "U 1 2 3 4 5 / ",
    ] {
        check(&[
            (&format!("{header}{body}"), NUMBERED),
            (&format!("{header}{body} / EOF"), NUMBERED),
        ]);
    }
}

#[test]
fn a_line_may_start_with_a_name_a_number_a_size_or_a_cost() {
    check(&[
        ("5 4 / 3 1 2 3 / 2 3 4 / 3 1 4 5 / 2 2 5", NUMBERED),
        ("3 1 2 3 / 2 3 4 / 3 1 4 5 / 2 2 5", NUMBERED),
        (
            "7 7 / 3 4 / 1 4 5 6 / 2 6 / 4 6 7 / 1 4 6 7 / 1 3 4 / 2 4 7",
            "1: 3 4 / 2: 1 4 5 6 / 3: 2 6 / 4: 4 6 7 / 5: 1 4 6 7 / 6: 1 3 4 / 7: 2 4 7",
        ),
        ("4 3 / 2 1 2 / 1 3 / 2 1 3 / 1 2", "1: 1 2 / 2: 3 / 3: 1 3 / 4: 2"),
        ("elements 3 / sets 4 / 1 2 / 1 3 / 2 3 / 1 2", "1: 1 2 / 2: 1 3 / 3: 2 3 / 4: 1 2"),
        ("5 4 / 3 0 1 2 / 2 2 3 / 3 0 3 4 / 2 1 4", "1: 0 1 2 / 2: 2 3 / 3: 0 3 4 / 4: 1 4"),
        ("1: 1 2 3 / 2: 3 4 / 3: 1 4 5 / 4: 2 5", NUMBERED),
        ("s 1 2 3 / s 3 4 / s 1 4 5 / s 2 5", NUMBERED),
        ("7 1 2 3 / 2.5 3 4 / 9 1 4 5 / 6 2 5", PRICED),
        ("7 1 2 3 / 2,5 3 4 / 9 1 4 5 / 6 2 5", PRICED),
        ("7;1;2;3 / 2,5;3;4 / 9;1;4;5 / 6;2;5", PRICED),
        ("7 | 1 2 3 / 2.5 | 3 4 / 9 | 1 4 5 / 6 | 2 5", PRICED),
        ("4 5 / 7 1 2 3 / 2.5 3 4 / 9 1 4 5 / 6 2 5", PRICED),
        ("5 4 / 1 7 1 2 3 / 2 2.5 3 4 / 3 9 1 4 5 / 4 6 2 5", PRICED),
        ("5 4 / 3 7 1 2 3 / 2 2.5 3 4 / 3 9 1 4 5 / 2 6 2 5", PRICED),
        ("7 3 1 2 3 / 2.5 2 3 4 / 9 3 1 4 5 / 6 2 2 5", PRICED),
        (
            "4 6 / 1 1 2 / 2 3 / 3 4 / 4 1 3 / 5 2 4 / 6 1",
            "1: 1 2 / 2: 3 / 3: 4 / 4: 1 3 / 5: 2 4 / 6: 1",
        ),
        ("S1 1 2 3 / S2 3 4 / S3 1 4 5", NAMED),
        ("S1: 1, 2, 3 / S2: 3, 4 / S3: 1, 4, 5", NAMED),
        ("S1 = 1 2 3 / S2 = 3 4 / S3 = 1 4 5", NAMED),
        ("S1 -> 1,2,3 / S2 -> 3,4 / S3 -> 1,4,5", NAMED),
        ("S1 1, 2, 3 / S2 3, 4 / S3 1, 4, 5", NAMED),
        ("Exercise 2 / S1,1,2,3 / S2,3,4, / S3,1,4,5", NAMED),
        ("set,elements / S1,\"1,2,3\" / S2,\"3,4\" / S3,\"1,4,5\"", NAMED),
        ("S1 7 1 2 3 / S2 2.5 3 4 / S3 9 1 4 5", NAMED_PRICED),
        ("S1 (7): 1 2 3 / S2 (cost: 2.5): 3 4 / S3 (9): 1 4 5", NAMED_PRICED),
        ("set,cost,elements / S1,7,1 2 3 / S2,2.5,3 4 / S3,9,1 4 5", NAMED_PRICED),
        ("set;elements;cost / S1;1,2,3;7 / S2;3,4;2,5 / S3;1,4,5;9", NAMED_PRICED),
        ("set,cost,elements / A,1,2 3 / B,2,3 4 / C,3,4", "A: 2 3 / B 2: 3 4 / C 3: 4"),
        ("Elm ash bay / Oak bay cove / Yew ash cove dale", WORDS),
        ("Elm: ash, bay / Oak: bay, cove / Yew: ash, cove, dale", WORDS),
        ("Fire stations / Elm: ash bay / Oak: bay cove / Yew: ash cove dale", WORDS),
        ("Elm,7,ash,bay / Oak,2.5,bay,cove / Yew,9,ash,cove,dale", WORDS_PRICED),
        (
            "sep=; / Elm;7;ash;bay / Oak;2,5;bay;cove / Yew;9;ash;cove;dale / Total;18,5",
            WORDS_PRICED,
        ),
        ("Elm\t7\tash bay / Oak\t2.5\tbay cove / Yew\t9\tash cove dale", WORDS_PRICED),
        (
            "Set 1: New York, Boston / Set 2: Boston, El Paso",
            "Set 1: Boston New York / Set 2: Boston El Paso",
        ),
        ("4 3 / A: 1 x / B: 2 3 / C: 1 3", "A: 1 x / B: 2 3 / C: 1 3"),
        ("Early: 08:00 09:00 / Late: 09:00 10:00", "Early: 08:00 09:00 / Late: 09:00 10:00"),
        ("ash bay / bay cove / ash cove dale", "1: ash bay / 2: bay cove / 3: ash cove dale"),
    ]);
}

#[test]
fn under_two_sizes_a_set_may_be_empty_or_repeat_elements() {
    check(&[
        (
            "5 / 6 / 1 2 3 /  / 3 4 / 1 4 5 / 2 5 /  / ",
            "1: 1 2 3 / 2: / 3: 3 4 / 4: 1 4 5 / 5: 2 5 / 6:",
        ),
        ("5 4 / 3 1 2 1 / 3 4 4 / 5 1 4 5 / 5 2 2", NUMBERED),
        ("5 4 / 3 / 1 2 3 / 2 / 3 4 / 3 / 1 4 5 / 2 / 2 5", NUMBERED),
    ]);
}

#[test]
fn a_labelled_line_of_costs_is_no_set() {
    check(&[
        ("S1: 1 2 3 / S2: 3 4 / S3: 1 4 5 / Costs: 7 2.5 9", NAMED_PRICED),
        ("weights 7 2.5 9 6 / 1 2 3 / 3 4 / 1 4 5 / 2 5", PRICED),
        ("A: 1 2 / B: 2 3 / C: 1 / Price: 3", "A: 1 2 / B: 2 3 / C: 1 / Price: 3"),
        ("S1: 1 2 3 / S2: 3 4 / S3: 1 4 5 / cost: 7 9", "error: line 4: found 2 costs"),
        ("S1: 1 2 / S2: 3 4 / S3: 1 4 / required: S2", "error: line 4: lines cannot say"),
    ]);
}

#[test]
fn lines_are_rows_where_the_header_says_so() {
    let as_rows = "1: 1 3 / 2: 1 4 / 3: 1 2 / 4: 2 3 / 5: 3 4";
    check(&[
        ("4 5 / 3 1 2 3 / 2 3 4 / 3 1 4 5 / 2 2 5", as_rows),
        ("4 5 / 3 / 1 2 / 3 / 2 / 3 4 / 3 / 1 4 5 / 2 / 2 5", as_rows),
        ("rows 4 / columns 5 / 1 2 3 / 3 4 / 1 4 5 / 2 5", as_rows),
    ]);
    let readings = offered("1 2 3\n3 4\n1 4 5\n2 5", ReadOptions::default());
    assert_eq!(
        readings.iter().map(|at| in_words(&at.instance)).collect::<Vec<_>>(),
        [NUMBERED, as_rows]
    );
}

#[test]
fn a_fault_in_the_lines_is_not_read_as_another_layout() {
    check(&[
        ("5 6 / 1 2 3 / 3 4 / 1 4 5 / 2 5", "error: line 5: the file ends after 4 of 6 sets"),
        (
            "sets 3 / 1 2 3 / 3 4 / 1 4 5 / 2 5",
            "error: line 1: found the size 3, but 4 sets follow",
        ),
        ("6 4 / 1 2 3 / 3 4 / 1 4 5 / 2 5", "error: no column covers row 6"),
        (
            "n 5 / m 4 / 1 2 3 / 3 4 / 1 4 9 / 2 5",
            "error: line 5: found \"9\", but expected one of the 5",
        ),
        (
            "5 6 / 3 1 2 3 / 2 3 4 / 4 1 4 5 / 2 2 5 / 1 1 / 2 1 3",
            "error: line 4: found \"4\", but expected 3",
        ),
        ("U: 1 2 3 4 / A: 1 2 / B: 2 3", "error: no column covers row 4"),
        ("1 2 3 4 / 1 2 / 3 4 / 2 3", "error: more than one way"),
        ("1 2 / 1 3 / 2 3 / 3 4 / 2 4", "error: more than one way"),
    ]);
}

#[test]
fn options_name_the_start_of_a_line() {
    let text = "3 1 2 3\n2 3 4\n3 1 4 5\n2 2 5";
    let line_start = Some(LineStart::Cost);
    let options = ReadOptions { format: Some(Format::Lines), line_start, ..ReadOptions::default() };
    assert_eq!(read_with(text, options).unwrap().instance.costs(), [3.0, 2.0, 3.0, 2.0]);
}

#[test]
fn sets_in_braces_read_as_a_textbook_prints_them() {
    check(&[
        ("S1 = {1,2,3}, S2 = {3,4} and S3 = {1,4,5}.", NAMED),
        (
            "Exercise 2 / Let U = {1, 2, ..., 5} / S1 = {1 2 3} / S2 = {3 4} / S3 = {1 4 5}",
            "S1: 1 2 3 / S2: 3 4 / S3: 1 4 5",
        ),
        (
            "X = {1..5}; S = {S1, S2, S3} / S1: {1, 2, / 3} / S2: {3, 4} # short / S3: {1, 4, 5}",
            NAMED,
        ),
        ("U = {1,2,3,4,5} / F = {{1,2,3}, {3,4}, {1,4,5}, {2,5}}", NUMBERED),
        ("{1,2,3} {3,4} / {1,4,5} / {2,5}", NUMBERED),
        ("n = 5 / S1 = {1,2,3} / S2 = {3,4} / S3 = {1,4,5}", NAMED),
        (r"$S_{1} = \{1, \dots, 3\}$, $S_2 = \{3,4\}$", "S_1: 1 2 3 / S_2: 3 4"),
        (
            "S1 = {1,2,3}, Cost(S1) = 7 / S2 = {3,4}, Cost(S2) = 2.5 / S3 = {1,4,5}, Cost(S3) = 9",
            NAMED_PRICED,
        ),
        ("S1 = {1,2,3} cost 7 / S2 = {3,4} cost: 2,5 / S3 = {1,4,5} ($9)", NAMED_PRICED),
        ("S1 = {1,2,3} : 7, S2 = {3,4} : 2.5, S3 = {1,4,5} : 9", NAMED_PRICED),
        ("S1 = {1,2,3} 7 S2 = {3,4} 2.5 S3 = {1,4,5} 9", NAMED_PRICED),
        ("S1 (7) = {1,2,3} / S2 (cost 2.5) = {3,4} / S3: 9 {1,4,5}", NAMED_PRICED),
        ("S1 = {1,2,3} / S2 = {3,4} / S3 = {1,4,5} / c1 = 7, c2 = 2.5, c3 = 9", NAMED_PRICED),
        ("S1 = {1,2,3} / S2 = {3,4} / S3 = {1,4,5} / costs: 7, 2.5, 9", NAMED_PRICED),
        ("S1 = {1,2,3} / S2 = {3,4} / S3 = {1,4,5} / c = (7, 2.5, 9)", NAMED_PRICED),
        (
            "set,cost,elements / S1,7,\"{1,2,3}\" / S2,2.5,\"{3,4}\" / S3,9,\"{1,4,5}\"",
            NAMED_PRICED,
        ),
        ("7 {1,2,3} / 2.5 {3,4} / 9 {1,4,5} / 6 {2,5}", PRICED),
        ("A = {New York, Boston} / B = ∅ / C = {Boston}", "A: Boston New York / B: / C: Boston"),
        ("S1 = {1,2,3} / S2 = {1} / S3 = {2,3}", "S1: 1 2 3 / S2: 1 / S3: 2 3"),
        ("A = {1,2} / C = {2,3} / E = {1,3}", "A: 1 2 / C: 2 3 / E: 1 3"),
    ]);
}

#[test]
fn python_and_json_read_with_their_names_and_costs() {
    check(&[
        ("sets = [{1, 2, 3}, {3, 4}, set([1, 4, 5]), frozenset({2, 5})]", NUMBERED),
        (
            "universe = set(range(1, 6)) / subsets = [(1,2,3), (3,4), (1,4,5), (2,5)] / weights = [7, 2.5, 9, 6]",
            PRICED,
        ),
        ("[({1,2,3}, 7), ({3,4}, 2.5), ({1,4,5}, 9), ({2,5}, 6)]", PRICED),
        ("{1: {1,2,3}, 2: {3,4}, 3: {1,4,5}, 4: {2,5}}", NUMBERED),
        (
            "{'Elm': {'ash', 'bay'}, /  'Oak': {'bay', 'cove'},  # near /  'Yew': {'ash', 'cove', 'dale'},}",
            WORDS,
        ),
        (
            "needed = set(['ash', 'bay', 'cove', 'dale']) / stations = {} / stations[\"Elm\"] = set(['ash', 'bay']) / stations[\"Oak\"] = set(['bay', 'cove']) / stations[\"Yew\"] = set(['ash', 'cove', 'dale'])",
            WORDS,
        ),
        ("Elm: [ash, bay] / Oak: [bay, cove] / Yew: [ash, cove, dale]", WORDS),
        (
            r#"{"universe": [1,2,3,4,5], "sets": [[1,2,3],[3,4],[1,4,5],[2,5]], "costs": [7,2.5,9,6]}"#,
            PRICED,
        ),
        (
            r#"{"name": "x", "sets": {"S1": [1,2,3], "S2": [3,4], "S3": [1,4,5]}, "costs": {"S3": 9, "S1": 7, "S2": 2.5}}"#,
            NAMED_PRICED,
        ),
        (
            r#"{"S1": {"cost": 7, "elements": [1,2,3]}, "S2": {"cost": 2.5, "elements": [3,4]}, "S3": {"elements": [1,4,5], "cost": 9}}"#,
            NAMED_PRICED,
        ),
        (
            r#"[{"id": "S1", "weight": 7, "covers": [1,2,3]}, {"id": "S2", "weight": 2.5, "covers": [3,4]}, {"id": "S3", "weight": 9, "covers": [1,4,5]}]"#,
            NAMED_PRICED,
        ),
        (
            r#"{"name": "A", "items": [1], "required": true} / {"name": "B", "items": [1,2], "required": false}"#,
            "+A: 1 / B: 1 2",
        ),
        (r#"{"A": [1], "B": [1,2], "C": [2], "forbidden": ["B"]}"#, "A: 1 / -B: 1 2 / C: 2"),
        (r#"{"Caf\u00e9 \"1\"": ["a,b"], "B": ["a,b", "}"]}"#, "Café \"1\": a,b / B: a,b }"),
        (r#"{"rows": [[1,2],[1,3]], "costs": [4,1,2]}"#, "1 4: 1 2 / 2: 1 / 3 2: 2"),
        ("A = [[1,1,0],[1,0,1]] / c = [4,1,2]", "1 4: 1 2 / 2: 1 / 3 2: 2"),
        ("[[0,1],[1,2],[0,2]]", "1: 0 1 / 2: 1 2 / 3: 0 2"),
        (r#"{"A": ["A", "B"], "B": ["A", "C"], "C": ["C"]}"#, "A: A B / B: A C / C: C"),
    ]);
}

#[test]
fn what_brackets_leave_unclear_is_an_error() {
    check(&[
        (
            "S1 = {1,2 / S2 = {2,3} / S3 = {3}",
            "error: line 1: a bracket on this line is not closed",
        ),
        ("S1 = {1,2} / S2 = 2,3 / S3 = {3}", "error: line 2"),
        ("S1 = {1,2} 4 / S2 = {2,3}", "error: set \"S2\" has no cost"),
        ("S1 = {1,2} / S1 = {2,3}", "error: line 2: a second set is named \"S1\""),
        ("S1 = {1,2} / S2 = {2,3} / costs = [1,2,3]", "error: line 3: found 3 costs, but 2 sets"),
        ("S1 = {1,2} / S2 = {2,3} / S3 = {a, ..., z}", "error: line 3: dots must stand between"),
        ("U = {1,2,3,4} / S1 = {1,2} / S2 = {2,3}", "error: no column covers row 4"),
        (r#"{"sets": [[1,2],[2,3]], "demand": [2,1,1]}"#, "error: found \"demand\""),
        (r#"{"universe": 4, "sets": [[1,2],[2,3]]}"#, "error: no column covers row 4"),
        ("{1,2,3} / {1,2} / {3}", "error: more than one way"),
    ]);
}

#[test]
fn pairs_read_in_either_order() {
    let lines = |pattern: &str| {
        let pairs = [
            "Elm ash 7",
            "Elm bay 7",
            "Oak bay 2.5",
            "Oak cove 2.5",
            "Yew ash 9",
            "Yew cove 9",
            "Yew dale 9",
        ];
        let line = |pair: &str| {
            ["$s", "$e", "$c"]
                .iter()
                .zip(pair.split(' '))
                .fold(pattern.to_owned(), |line, (key, value)| line.replace(key, value))
        };
        pairs.map(line).join(" / ")
    };
    check(&[
        (&lines("$s,$e"), WORDS),
        (&format!("```csv / set,element,remark / {} / ```", lines("$s,$e,checked")), WORDS),
        (&format!("Exercise 2 / Set Element / {}", lines("$s $e")), WORDS),
        (&format!("element_id;set_id / {}", lines("$e;$s")), WORDS),
        (&format!("tree\tplace / {}", lines("$s\t$e")), WORDS),
        (&format!("station,cost,district / {}", lines("$s,$c,$e")), WORDS_PRICED),
        (&format!("set,element,value / {} / Elm,dale,0", lines("$s,$e,1")), WORDS),
        ("set,element / 1,1 / 1,2 / 2,2 / 2,3", "1: 1 2 / 2: 2 3"),
        ("set,element / A,x / A,y / B / B,y", "error: line 4"),
    ]);
    assert_eq!(read(lines("$s,$e").replace(" / ", "\n")).unwrap().alternatives.len(), 1);
}

#[test]
fn what_may_be_a_slip_in_a_name_is_pointed_out() {
    for (text, warning) in [
        ("A = {ash, bay}\nB = {Ash, cove}", "\"ash\" and \"Ash\" were read as different names"),
        (
            "set,element\nElm,ash\nelm.,bay\nOak,ash",
            "\"Elm\" and \"elm.\" were read as different names",
        ),
        (
            "[[1, 2], [3, null], [4]]",
            "\"null\" was read as an element, although the others are numbers",
        ),
        ("A = {1-3}\nB = {3-5}", "\"1-3\" was read as one element, and not as a range"),
    ] {
        assert_eq!(read(text).unwrap().warnings, [warning]);
    }
}

#[test]
fn a_p_line_names_the_problem() {
    check(&[
        ("c made by hand / p hs 3 2 / 1 2 / c 9 9 / 1 3", "1: 1 2 / 2: 1 / 3: 2"),
        ("p ds 4 2 / 1 2 / 2 3", "1: 1 2 / 2: 1 2 3 / 3: 2 3 / 4: 4"),
        ("Graph 1 / P EDGE 3 2 / E 1 2 / E 2 3", "1: 1 / 2: 1 2 / 3: 2"),
        ("p col 3 2 / n 2 5 / e 1 2 / e 2 3", "1: 1 / 2 5: 1 2 / 3: 2"),
        ("p hs 3 3 / 1 2 / 1 3", "error: line 3: the file ends after 2 of 3 edges"),
        ("p hs 3 1 / 1 2 / 1 3", "error: line 3: found \"1\", but expected the file to end"),
        ("p hs 3 2 / 1 2 / 1 4", "error: line 3: found column 4, but there are 3"),
        ("p ds 3 2 / 1 2 / 1 2 3", "error: line 3: found 3 numbers, but an edge has 2 ends"),
    ]);
}
