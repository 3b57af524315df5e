//! What the reader says about a file: what it understood, what else it may be, and what it is not.

use coverlab::formats::{Format, ReadError, ReadOptions};

use crate::support::{
    assert_all, fixture, follow, in_words, offered, read, read_with, with_radius,
};

#[test]
fn every_example_reads_as_its_format() {
    for &format in Format::ALL {
        let needs_radius = matches!(read(format.example()), Err(ReadError::NoRadius { .. }));
        let options = if needs_radius { with_radius(9.0) } else { ReadOptions::default() };
        let reading = read_with(format.example(), options)
            .unwrap_or_else(|error| panic!("{format}: {error}"));
        assert_eq!(reading.format, format);
        assert_eq!(format.name().parse(), Ok(format));
    }
}

#[test]
fn an_unknown_layout_is_not_blamed_on_a_line() {
    const UNKNOWN: &str = "error: the layout is not recognised";
    assert_all(
        ReadOptions::default(),
        &[
            ("Dear Ann, / here is the file that you asked for. / Best wishes, / Bob", UNKNOWN),
            ("milk / eggs / flour", UNKNOWN),
            ("3 2 / 7 / 1 2 / 6 / 2 3 / 5 / 1 3", UNKNOWN),
            ("6 7 / 7 6 3 2 4 5 8 / 1 2 3 4 / 3 4 5 6 / 1 2 / 5 / 1 6 / 2 4 / 3 6", UNKNOWN),
            ("6 7 3 / 1 2 3 4 / 3 4 5 6 / 1 2 / 5 / 1 6 / 2 4 / 3 6", UNKNOWN),
            ("1 2 3 -1 / 2 3 -1 / 1 4 -1", UNKNOWN),
            ("1 2 3 7.5 / 2 3 6.5 / 1 4 2.5 / 3 1.5", UNKNOWN),
            ("p cnf 3 2 / 1 -2 0 / 2 3 0", UNKNOWN),
            ("set I := 1 2 3; / set S[1] := 1 2; / set S[2] := 2 3;", UNKNOWN),
            ("Sets i /1*3/; / Table a(i,j) / a b / 1 1 0 / 2 0 1 1;", UNKNOWN),
            (r#"{"name": "x", "version": "1.0", "scripts": {"test": "run"}}"#, UNKNOWN),
            ("date,item,note / 2024-03-01,pens,bought them / 2024-03-02,ink,ran out", UNKNOWN),
        ],
    );
}

#[test]
fn an_unknown_layout_is_described_with_one_that_might_fit() {
    for (text, seen, layout) in [
        (
            "6 7 / 7 6 3 2 4 5 8 / 1 2 3 4 / 3 4 5 6 / 1 2 / 5 / 1 6 / 2 4 / 3 6",
            "1 line of 2 numbers, then 1 line of 7 numbers, then 7 lines of 1 to 4 numbers",
            "rows columns; costs; column: items",
        ),
        // These two begin as `rail` and as `unicost` do.
        (
            "6 4 / 12 9 14 8 / K1|3 0 1 2 / K2|2 2 3 / K3|3 3 4 5 / K4|2 0 5",
            "then 4 lines of 4 to 5 words",
            "rows columns; costs; column: name size items",
        ),
        (
            "4 6 / 0 / 3 / 0 1 2 / 1 / 2 / 2 3 / 2 / 3 / 3 4 5 / 3 / 2 / 0 5",
            "then 12 lines of 1 to 3 numbers",
            "rows columns; row: name size items",
        ),
        ("1 2 3 -1 / 2 3 -1 / 1 4 -1", "1 line of 4 numbers", "column: items _"),
        ("1 2 3 7.5 / 2 3 6.5 / 1 4 2.5 / 3 1.5", "3 lines of 2 to 3", "column: items cost"),
        ("milk / eggs", "2 lines of 1 word", "column: items"),
    ] {
        let text = text.replace(" / ", "\n");
        let error = read(&text).unwrap_err();
        let message = error.to_string();
        assert!(message.contains(seen) && message.contains(&format!("\"{layout}\"")), "{message}");
        assert!(matches!(error, ReadError::Unrecognised(_)) && !message.contains('\n'));
        assert_eq!(follow(&text, &error.choices()[0]).unwrap().layout.unwrap(), layout);
    }
    let program = read("param n := 7;\nparam m := 6;").unwrap_err();
    assert!(program.to_string().contains("AMPL") && program.choices().is_empty());
}

#[test]
fn a_damaged_or_library_file_is_blamed() {
    assert_all(
        ReadOptions::default(),
        &[
            ("4 5 / 1 2 3 4 / 2 3 5 / 2 3 4 / 3 1 4 5 / 1 2", "error: (read as orlib)"),
            ("3 5 / 1 2 3 4 5 / 2 / 1 2 / 2 / 3 9 / 3 / 1 4 5", "error: line 6: found column 9"),
            ("3 5 / 2 / 1 2 / 2 / 3 4 / 3 / 1 9 5", "error: line 7: found column 9"),
        ],
    );
    let by_chance = read("4 5\n1 2 3 4\n2 1 2\n2 3 4\n3 1 4 5\n1 2").unwrap();
    assert!(by_chance.warnings[0].contains("one may be missing"));
}

#[test]
fn sets_that_add_up_to_orlib_or_rail_by_chance_are_offered() {
    for (text, first_set) in [
        (
            "8 10/1 3 4 6 7/3 4 5 6 7/3 4 5 6/1 7/3 6 8/2 3 4 5 7/3 5 6 7/1 3/3 4 5 8/1 7",
            "1: 1 3 4 6 7 /",
        ),
        ("8 7/2 1 3 5/0 2 4 5 6 7 8/2 2 4 5 7/3 5 7/3 1 4 5/1 2 4 8/3 1 2 5", "1 2: 1 3 5 /"),
    ] {
        let readings = offered(text.replace('/', "\n"), ReadOptions::default());
        assert!(readings.iter().any(|at| in_words(&at.instance).starts_with(first_set)), "{text}");
    }
}

#[test]
fn what_was_understood_is_said_in_words() {
    for (file, sentence) in [
        (
            "json-dict.json",
            "Choose among 7 sets (Alder, Birch, …) to cover 6 things (ash, bay, …); every cost is 1.",
        ),
        ("labelled-header.dat", "Choose among 7 sets to cover 6 things; costs run from 2 to 7."),
        (
            "name-like-infinity.lp",
            "Choose among 2 sets (info, b) to cover 1 thing (c1); costs run from 1 to 9; 1 set (info) is required.",
        ),
    ] {
        assert_eq!(read(fixture(&format!("brought/{file}"))).unwrap().summary(), sentence);
    }
}

#[test]
fn a_plain_file_has_no_alternatives() {
    for file in ["orlib.txt", "rail.txt", "sets.txt", "table.csv", "zero-based.txt"] {
        assert_eq!(read(fixture(&format!("inputs/{file}"))).unwrap().alternatives, [], "{file}");
    }
}

#[test]
fn a_table_without_costs_is_always_offered_the_other_way_round() {
    for (text, reversed) in [
        (",A,B\np,1,0\nq,1,1", "p: A / q: A B"),
        (",A,B\np,1,0\nq,1,0", "p: A / q: A"),
        (",A,B\np,0,0\nq,1,1", "p: / q: A B"),
    ] {
        let last = offered(text, ReadOptions::default()).pop().unwrap();
        assert_eq!(in_words(&last.instance), reversed);
    }
}

#[test]
fn uncovered_rows_are_counted_and_named_and_can_be_left_out() {
    let lines = (1..=15).map(|row| format!("\nr{row},{0},{0}", u8::from(row % 5 == 0)));
    let text = format!(",A,B\ncost,2,3{}", lines.collect::<String>());
    let error = read(&text).unwrap_err();
    let message = error.to_string();
    assert!(
        message.starts_with("line 3: no column covers row 1 (\"r1\"), row 2 (\"r2\")"),
        "{message}"
    );
    assert!(message.contains(
        "row 12 (\"r12\") and 2 more, so 12 of 15 rows cannot be covered; dropUncovered"
    ));
    let dropping = ReadOptions { drop_uncovered: true, ..ReadOptions::default() };
    for options in [dropping, error.choices()[0].options] {
        let reading = read_with(&text, options).unwrap();
        assert_eq!(reading.instance.row_names().unwrap(), ["r5", "r10", "r15"]);
        assert!(reading.warnings[0].starts_with("left out 12 rows that nothing covers: row 1"));
    }
    let unnamed = read_with(fixture("inputs/uncoverable-row.txt"), dropping).unwrap().instance;
    assert_eq!(unnamed.row_names().unwrap(), ["1", "2", "3", "5", "6"]);
}
