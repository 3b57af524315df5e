//! MPS and LP files.

use coverlab::formats::ReadOptions;

use crate::support::{assert_all, assert_refused, content, in_words, read};

const MPS: &str = "\
* a comment
NAME          DEMO
ROWS
 N  COST
 G  north
 L  south
COLUMNS
    MARKER                 'MARKER'                 'INTORG'
    A         COST               6.5   north                1
    B         north              1.0   south               -1
    MARKER                 'MARKER'                 'INTEND'
    C         south               -1   COST                 2
RHS
    RHS       north                1   south               -1
BOUNDS
 UP BND       A                    1
 BV BND       C
ENDATA
";

const LP: &str = "\
\\ a comment
Minimize
 obj: 6.5 A + 0B
   +2e0 C
Subject To
 north: A + 1 B >= 1
 south : B+C>=1
Bounds
 0 <= A <= 1
 B <= 1
General
 A B
Binaries
 C
semi-continuous
End
";

#[test]
fn covering_programs_read_with_their_names() {
    let with_spaces =
        MPS.replace("north", "nor h").replace("    A  ", "    A 1").replace("  A    ", "  A 1  ");
    for text in [
        MPS,
        LP,
        &MPS.replace("RHS       ", ""),
        &with_spaces,
        &MPS.to_lowercase(),
        &LP.to_uppercase(),
    ] {
        let reading = read(text).expect(text);
        assert_eq!(content(&reading.instance), (vec![6.5, 0.0, 2.0], vec![vec![1, 2], vec![2, 3]]));
        assert_eq!(reading.instance.column_names().unwrap()[2].to_uppercase(), "C");
        assert_eq!(reading.instance.row_names().unwrap()[1].to_lowercase(), "south");
        assert_eq!(reading.warnings, [""; 0]);
    }
}

#[test]
fn continuous_columns_are_read_with_a_warning() {
    for text in [MPS.replace(" BV BND       C\n", ""), LP.replace("Binaries\n C\n", "")] {
        assert!(
            read(text).unwrap().warnings[0].contains("1 of the columns are not declared whole")
        );
    }
}

#[test]
fn other_programs_are_refused_with_the_line() {
    for (text, from, to, gist) in [
        (MPS, " G  north", " E  north", "line 5: found \"E\", but expected a row of type G"),
        (MPS, "ROWS", "OBJSENSE\n    MAX\nROWS", "line 4: the objective is maximised"),
        (MPS, "1.0", "2.0", "line 10: found \"2.0\", but expected the entry 1 in row \"north\""),
        (MPS, "6.5", "-6.5", "line 9: column 1 has a negative cost"),
        (MPS, "RHS       north                1", "RHS north 1.5", "line 14: found \"1.5\""),
        (
            MPS,
            "RHS       north                1",
            "RHS",
            "line 5: row \"north\" has the right-hand side 0",
        ),
        (
            MPS,
            "B         north",
            "B         west",
            "line 10: found \"west\", but expected a name from ROWS",
        ),
        (MPS, "UP BND", "SC BND", "line 16: found \"SC BND A 1\", but expected bounds of 0 and 1"),
        (MPS, "BOUNDS", "RANGES\n R north 4\nBOUNDS", "line 16"),
        (MPS, "ENDATA", "", "line 17: the file ends before ENDATA"),
        (LP, "Minimize", "Maximize", "line 2: the objective is maximised"),
        (LP, "B >= 1", "B = 1", "line 6: found \"= 1\", but expected >= 1"),
        (LP, "B >= 1", "B >= 1.5", "line 6: found \">= 1.5\""),
        (LP, "B >= 1", "B >=", "line 6: found \">=\""),
        (LP, "B+C", "B-C", "line 7: found \"-1\", but expected the factor 1"),
        (LP, "B <= 1", "B >= 2", "line 10: found \"B >= 2\""),
        (LP, "End", "", "the file ends before End"),
    ] {
        assert_refused(text.replace(from, to), gist);
    }
}

#[test]
fn a_typed_program_may_have_stars_and_the_sign_for_at_least() {
    let reading =
        read("minimize\n 6*a + 7 * b\nsubject to\na+b≥1\nb ≥ 1\nbinary a b\nend").unwrap();
    assert_eq!(content(&reading.instance), (vec![6.0, 7.0], vec![vec![1, 2], vec![2]]));
    assert_eq!(reading.warnings, [""; 0]);
}

#[test]
fn a_fixed_variable_is_required_or_forbidden() {
    let program = |rest: &str| {
        format!(
            "min / 4 info + b + 2 c / st / info + b >= 1 / b + c >= 1 / {rest} / bin / info b c / end"
        )
    };
    assert_all(
        ReadOptions::default(),
        &[
            (&program("bounds / 1 <= info / c = 0"), "+info 4: 1 / b: 1 2 / -c 2: 2"),
            (
                &program("bounds / 0 <= info <= +Inf / 1 <= b <= 1 / c <= 0"),
                "info 4: 1 / +b: 1 2 / -c 2: 2",
            ),
            (&program("in: info = 1 / out: -1 c >= 0 / b <= 1"), "+info 4: 1 / b: 1 2 / -c 2: 2"),
            (
                &program("bounds / info = 0 / b = 0"),
                "error: line 4: no allowed column covers row 1",
            ),
            (&program("bounds / b = 0 / b >= 1"), "error: line 8: \"b\" must be both 0 and 1"),
            (&program("bounds / b = 0.5"), "error: line 7: found \"b = 0.5\""),
            (&program("bounds / -inf <= b <= 1"), "error: line 7"),
        ],
    );
    // Gurobi declares a variable binary after it has fixed it.
    let fixed = MPS.replace(" UP BND       A                    1", " LO BND A 1\n FX BND C 0");
    assert_eq!(
        in_words(&read(fixed).unwrap().instance),
        "+A 6.5: north / B 0: north south / -C 2: south"
    );
}

#[test]
fn what_solvers_add_to_a_program_is_passed_over() {
    for (objective, rows, bounds) in [
        ("4 a-1 + b[x y:1] - 10", "n-1: - a-1 - b[x y:1] <= -1", ""),
        ("-10 Constant +4 a-1 +1 b[x y:1]", "n-1: +1 a-1 +1 b[x y:1] >= +1", "1 <= Constant <= 1"),
        ("4 a-1 + b[x y:1] - 10 ONE", "n-1: a-1 + b[x y:1] >= 1\ndummy: ONE = 1.0", ""),
    ] {
        let text =
            format!("min\n{objective}\nst\n{rows}\nbounds\n{bounds}\nbin\na-1 b[x y:1]\nend");
        let reading = read(&text).expect(&text);
        assert_eq!(in_words(&reading.instance), "a-1 4: n-1 / b[x y:1]: n-1");
        assert_eq!(reading.warnings, ["the objective's constant -10 on line 2 was left out"]);
    }
}

#[test]
fn a_misspelt_variable_does_not_become_free_in_silence() {
    let reading = read("min\n 6 a + 7 b\nst\nA + b >= 1\nbinary A a b\nend").unwrap();
    assert_eq!(reading.warnings, ["\"A\" is not in the objective, so it costs 0"]);
}

#[test]
fn maximal_covering_is_pointed_to_the_budget() {
    for model in [
        "max / 5 y / st / a + b - y >= 0 / a + b <= 1 / end",
        "min / - 5 y / st / a + b - y >= 0 / a + b <= 1 / end",
        "min / 5 z / st / a + b + z >= 1 / a + b + c = 2 / end",
        "min / 5 z / st / a + b + z >= 1 / 3 a + 4 b <= 5 / end",
    ] {
        crate::support::assert_refused(model.replace(" / ", "\n"), "--budget");
    }
}
