//! Layouts that the user states.

use coverlab::formats::Format;
use serde_json::json;

use crate::support::{fixture, in_words, read, read_json};

/// Each text, with ` / ` for its line breaks, must give the sets in words, or an error with the gist.
#[track_caller]
fn check(cases: &[(&str, &str, &str)]) {
    for &(layout, text, expected) in cases {
        let options = json!({"layout": layout, "radius": layout.contains("point:").then_some(2)});
        match read_json(text.replace(" / ", "\n"), options) {
            Ok(reading) => {
                assert_eq!(in_words(&reading.instance), expected, "{layout}");
                assert!(!reading.guessed, "{layout}");
            }
            Err(error) => {
                let is_told = |gist| error.to_string().contains(gist);
                assert!(expected.strip_prefix("error: ").is_some_and(is_told), "{layout}: {error}");
            }
        }
    }
}

#[test]
fn parts_are_read_in_order() {
    const PRICED: &str = "1 4: 1 2 / 2: 1 / 3 2: 2";
    check(&[
        ("columns rows; row: items; costs", "3 2 / 1 2 / 1 3 / 4 1 2", PRICED),
        ("costs; row: items", "4,1,2 / 1,2 / 1,3", PRICED),
        ("row: items; _ costs", "1 2 / 1 3 / costs: 4 1 2", PRICED),
        (
            "line; _ rows _ columns; costs; matrix",
            "A title / m=2, n=3 / 4 1 2 / 1 1 0 / 1 0 1",
            PRICED,
        ),
        ("rows columns; costs; matrix", "2 3 / 4 1 2 / 110 / 101 / EOF", PRICED),
        ("matrix; line; costs", "1 1 0 / 1 0 1 / ----- / 4 1 2", PRICED),
        ("column: items cost", "1 2 4 / 1 1 / 2 2", PRICED),
        ("rows columns; column: items cost", "2 3 / 1 2 / 4 / 1 / 1 / 2 / 2", PRICED),
        ("rows columns; column: cost items", "2 3 / 4 / 1 2 / 1 / 1 / 2 / 2", PRICED),
        ("columns rows; costs; column: matrix", "3 2 / 4 1 2 / 1 1 / 1 0 / 0 1", PRICED),
        (
            "rows columns; column: items cost",
            "2 2 / 1 2 / 2 1 / 1",
            "error: expected the file to end",
        ),
        ("column: cost matrix", "4 1 1 / 1 1 0 / 2 0 1", PRICED),
        ("column: name _ items", "a -> x, y / b -> y", "a: x y / b: y"),
        ("column: name item", "1 1 / 1 2 / 2 2", "error: a second column is named \"1\""),
        ("column: cost items _", "4 1 2 -1 / 1 1 -1 / 2 2 -1", PRICED),
        ("column: cost items", "4 [1, 2] / 1 [1] / 2 [2]", PRICED),
        (
            "_ columns; column: cost size pairs",
            "2 3 / 4 2 1 1.0 2 1.0 / 1 1 1 1.0 / 2 1 2 1.0",
            PRICED,
        ),
        ("ROWS Columns ; costs ; Row : size, items;", "2 3 4 1 2 2 1 2 2 1 3", PRICED),
        (
            "columns rows; column: name cost; row: items",
            "2 2 / b 4 / a 1 / a b / a",
            "b 4: 1 / a: 1 2",
        ),
        (
            "columns rows; column: name cost; row: items",
            "2 2 / 2 4 / 1 1 / 1 2 / 1",
            "2 4: 1 / 1: 1 2",
        ),
        (
            "columns rows; column: name cost; row: items",
            "2 2 / b 4 / a 1 / 1 2 / 2",
            "b 4: 1 / a: 1 2",
        ),
        ("rows columns; column: items", "3 2 / 501 77 / 77 9000", "1: 501 77 / 2: 77 9000"),
        ("rows columns; column: items", "2 3 / 0 1 /  / 1", "1: 0 1 / 2: / 3: 1"),
        ("columns rows; row: weight times items", "2 2 / 2.5 1 1 2 / 7 1 2", "1: 1 / 2: 1 2"),
        ("line; point: name x y", "Places / a;0,5;0 / b;2,5;0 / c;9;9", "a: a b / b: a b / c: c"),
        ("rows columns; column: items", "2 3 / # note / 0 1 /  / 1", "1: 0 1 / 2: / 3: 1"),
        ("point: _ name x y", "City 1 0 0 / City 2 0 1 / City 3 9 9", "1: 1 2 / 2: 1 2 / 3: 3"),
        ("point: x y radius", "0 0 1 / 0 3 3", "1: 1 / 2: 1 2"),
        ("columns; costs; point: x y", "2 / 4 5 / 0 0 / 0 1", "1 4: 1 2 / 2 5: 1 2"),
    ]);
}

#[test]
fn a_layout_that_does_not_fit_names_the_word_and_the_line() {
    check(&[
        (
            "rows columns; row: items",
            "2 x / 1 2",
            "error: line 1: found \"x\", but expected the number of columns",
        ),
        (
            "rows columns; row: items",
            "2 3 / 1 2 / 1 9",
            "error: line 3: found \"9\", but expected one of the 3 columns",
        ),
        (
            "rows columns; row: items",
            "2 3 / 1 2 / 1 3 / 2",
            "error: line 4: found \"2\", but expected the file to end after its 2 rows",
        ),
        (
            "rows columns; row: items",
            "3 3 / 1 2 / 1 3",
            "error: line 3: the file ends after 2 of 3 rows",
        ),
        (
            "rows; line; row: items",
            "2 3 / title / 1 / 2",
            "error: line 1: found \"3\", but expected the line to end",
        ),
        (
            "row: items; rows",
            "1 2 / 1 3 / 5",
            "error: line 3: found the size 5, but the file has 2 rows",
        ),
        (
            "costs; column: items",
            "4 1 2 / 1 2 / 1",
            "error: line 1: found 3 costs, but expected one for each of the 2",
        ),
        (
            "column: cost items",
            "4 1 2 / x 1",
            "error: line 2: found \"x\", but expected the cost of column 2",
        ),
        ("rows columns; matrix", "1 2 / 1 2", "error: line 2: found \"2\", but expected 0 or 1"),
        (
            "point: x y",
            "1 2 3 / 4 5 6",
            "error: line 1: the line ends in the middle of \"point: x y\"",
        ),
        ("point: lat lon", "120.5 40.5", "error: line 1: found \"120.5\", but expected a latitude"),
        ("row: times items", "2 1 2", "1: 1 / 2: 1"),
    ]);
}

#[test]
fn a_layout_that_is_wrong_says_why() {
    for (layout, gist) in [
        ("rows colums; row: items", "\"colums\" cannot stand here; these can: rows, columns,"),
        ("set: items", "\"set\" is no record; these are: row, column,"),
        ("row: cost items", "\"cost\" cannot stand in \"row:\""),
        ("rows size; row: items", "\"size\" cannot stand outside a record"),
        ("rows rows; row: items", "\"rows\" comes twice"),
        ("row: items size", "needs items after its size"),
        ("edge: from", "needs from and to"),
        ("point: x lat", "needs x and y, or lat and lon"),
        ("rows columns; costs", "nothing says what covers what"),
        ("", "nothing says what covers what"),
        ("row: items; matrix", "only one part"),
        ("rows; edge: from to", "a graph has vertices and edges"),
        ("costs; column: cost items", "the costs come twice"),
    ] {
        let message = read_json("1 2\n2 3", json!({"layout": layout})).unwrap_err().to_string();
        assert!(
            message.starts_with("the layout is wrong: ") && message.contains(gist),
            "{message}"
        );
    }
}

#[test]
fn the_layout_that_was_used_can_be_given_back() {
    for (file, layout) in [
        ("inputs/orlib.txt", "rows columns; costs; row: size items"),
        ("inputs/rail.txt", "rows columns; column: cost size items"),
        ("inputs/sets.txt", "rows columns; column: cost items"),
        ("brought/orlib-no-costs.txt", "rows columns; row: size items"),
        ("brought/labelled-header.dat", "_ rows; _ columns; line; column: name cost items"),
        ("brought/lines-no-header.dat", "column: items"),
    ] {
        let found = read(fixture(file)).unwrap();
        assert_eq!(found.layout.as_deref(), Some(layout));
        let stated = read_json(fixture(file), json!({"layout": layout})).unwrap();
        assert!(stated.instance == found.instance && !stated.guessed, "{file}");
        assert!([found.format, Format::Layout].contains(&stated.format), "{file}");
    }
    assert_eq!(read(fixture("inputs/table.csv")).unwrap().layout, None);
}

#[test]
fn a_layout_is_not_transposed() {
    let reading =
        read_json("1 2\n2 3", json!({"layout": "row: items", "transpose": true})).unwrap();
    assert_eq!(reading.instance.rows(), 2);
    assert!(reading.warnings[0].contains("the layout says which side holds the sets"));
}
