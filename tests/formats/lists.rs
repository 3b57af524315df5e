//! The four formats of numbers.

use coverlab::formats::{self, Format, InstanceFormat, MAX_BYTES, ReadOptions, write_instance};
use coverlab::{Instance, Recipe};

use crate::samples::{Style, joined};
use crate::support::{assert_refused, content, example, read, read_with, rows};

const RAIL: &str =
    "6 8\n6 2 2 6\n7 1 1\n2 5 1 2 3 4 6\n9 1 5\n5 2 2 3\n2 2 2 4\n4 2 1 6\n3 3 4 5 6\n";

fn steiner(instance: &Instance, base: u32) -> String {
    let triple = |row: Vec<u32>| row.iter().map(|at| (at - 1 + base).to_string()).collect();
    let triples: Vec<_> = rows(instance).into_iter().map(triple).collect();
    format!("{} {}\n{}", instance.columns(), instance.rows(), joined(&triples, " "))
}

#[test]
fn steiner_systems_read_back() {
    for points in [9, 15, 21, 27, 81] {
        let instance = Recipe::Steiner { points }.generate().unwrap();
        let reading = read(steiner(&instance, 1)).unwrap();
        assert_eq!((reading.format, &reading.instance), (Format::Steiner, &instance));
        assert_eq!(read(steiner(&instance, 1).replace('\n', " ")).unwrap().instance, instance);
        assert_eq!(read(steiner(&instance, 0)).unwrap().instance, instance);
    }
}

#[test]
fn another_base_or_a_repeat_is_read_with_a_warning_in_every_format() {
    for (text, gist) in [
        (
            "6 8\n6 2 1 5\n7 1 0\n2 5 0 1 2 3 5\n9 1 4\n5 2 1 2\n2 2 1 3\n4 2 0 5\n3 3 3 4 5\n",
            "counting from 0",
        ),
        ("6 8\n6 2 6\n7 1\n2 1 2 3 4 6\n9 5\n5 2 3\n2 2 4\n4 1 6\n3 4 5 6\n", "counting from 1"),
        (&RAIL.replace("7 1 1", "7 2 1 1"), "column 2 lists a row twice (line 3)"),
        (
            &joined(&Style::Sets.lines(&example()), " ").replace("9 4", "9 4 4"),
            "column 4 lists a row twice",
        ),
    ] {
        let reading = read(text).expect(text);
        assert_eq!(reading.instance, example());
        assert!(
            matches!(&reading.warnings[..], [only] if only.contains(gist)),
            "{:?}",
            reading.warnings
        );
    }
}

#[test]
fn what_programs_and_editors_add_is_passed_over() {
    let as_floats =
        RAIL.split_whitespace().map(|number| format!("{number}.000000e+00\n")).collect();
    for text in [
        as_floats,
        format!("{RAIL}\u{1a}"),
        format!("{RAIL}EOF\n"),
        RAIL.replace('\n', " # note\n"),
    ] {
        assert_eq!(read(&text).expect(&text).instance, example());
    }
}

#[test]
fn separators_may_change_within_a_file() {
    for text in [
        "2 3% sizes\n4.5 1 2// costs\n1 1\n1 3",
        "2 3\n4,5\n1,0\n2,0\n1\n1\n1\n3",
        "2 3\n4.5|1|2\n1\t1\n1\t3",
    ] {
        assert_eq!(
            content(&read(text).expect(text).instance),
            (vec![4.5, 1.0, 2.0], vec![vec![1], vec![3]])
        );
    }
    assert_eq!(read("1;2\n\"1 234,5\";1\n2;1;2").unwrap().instance.costs(), [1234.5, 1.0]);
}

#[test]
fn a_broken_file_does_not_pass_as_another_format() {
    assert_refused(RAIL.replace("9 1 5", "9 1 7"), "line 5: found row 7, but there are 6");
    assert_refused(RAIL.replace("7 1 1", "-7 1 1"), "line 3: column 2 has a negative cost");
    assert_refused(
        RAIL.replace("9 1 5", "9 1 4").replace("4 5 6", "4 1 6"),
        "no column covers row 5",
    );
    assert_refused(RAIL.replace("3 3 4 5 6", "3 3 4 5"), "the file ends after 7 of 8 columns");
    assert_refused(format!("{RAIL}1 1 1\n"), "line 10: found \"1\", but expected the file to end");
    assert_refused(RAIL.replace("9 1 5", "9 1 2.5"), "found \"2.5\", but expected a row number");
    assert_refused(RAIL.replace("9 1 5", "nan 1 5"), "expected the cost of column 4");
    assert_refused("9 12\n2 3 4\n1 3 5\n1 2 6\n5 6 7\n", "the file ends after 4 of 12 rows");
}

#[test]
fn a_wrapped_orlib_file_is_blamed_at_the_right_line() {
    let recipe = Recipe::BalasHo { rows: 40, columns: 90, density: 0.2, seed: 1 };
    let text = write_instance(&recipe.generate().unwrap(), InstanceFormat::Orlib).unwrap();
    let lines: Vec<_> = text.lines().collect();
    for line in 1..lines.len() {
        assert_refused(lines[..line].join("\n"), &format!("line {line}: the file ends after"));
    }
}

#[test]
fn sizes_past_the_limits_are_refused() {
    assert_refused("5 2000001\n1", "2,000,001 columns is past the size limit");
    assert_refused("99999999999999999999999 5\n1", "rows is past the size limit");
    assert_refused("1 1\n1000000000001\n1 1", "line 2: column 1 has a cost past the limit");
    assert_refused("1 1\n1\n999999999999 1", "the file ends after 0 of 1 rows");
    assert_refused(vec![0; MAX_BYTES as usize + 1], "1,000,000,001 bytes is past the size limit");
}

#[test]
fn options_name_the_format_and_drop_the_costs() {
    let as_orlib = ReadOptions { format: Some(Format::Orlib), ..ReadOptions::default() };
    assert!(read_with(RAIL, as_orlib).unwrap_err().to_string().contains("read as orlib"));
    let unit_costs = ReadOptions { unit_costs: true, ..ReadOptions::default() };
    assert_eq!(read_with(RAIL, unit_costs).unwrap().instance, example().with_unit_costs());
}

#[test]
fn progress_rises_through_a_large_file() {
    let instance = Recipe::Railway { rows: 500, columns: 60_000, seed: 1 }.generate().unwrap();
    let text = write_instance(&instance, InstanceFormat::Rail).unwrap();
    let mut shares = Vec::new();
    let reading =
        formats::read(text.as_bytes(), &ReadOptions::default(), |share| shares.push(share));
    assert_eq!(reading.unwrap().instance, instance);
    assert!(shares.len() > 4 && shares.is_sorted() && shares[0] < 0.1, "{shares:?}");
}
