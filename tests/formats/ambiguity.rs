//! Where two readings fit and differ, the reader asks.

use coverlab::formats::{Format, ReadError, Reading};

use crate::support::{read, read_with};

fn choices(text: &str) -> Vec<Reading> {
    let Err(ReadError::Ambiguous(choices)) = read(text) else { panic!("{:?}", read(text)) };
    choices.iter().map(|choice| read_with(text, choice.options).unwrap()).collect()
}

fn formats(text: &str) -> Vec<Format> {
    let mut formats: Vec<_> = choices(text).iter().map(|reading| reading.format).collect();
    formats.sort_by_key(|format| format.name());
    formats.dedup();
    formats
}

#[test]
fn numbers_that_are_both_orlib_and_rail() {
    assert_eq!(formats("2 2 3 1 1 2 1 2"), [Format::Orlib, Format::Rail]);
}

#[test]
fn triples_that_may_be_a_cost_and_two_rows() {
    assert_eq!(
        formats("4 3\n4 1 2\n1 3 4\n3 2 4\n"),
        [Format::Lines, Format::Sets, Format::Steiner]
    );
}

#[test]
fn sets_that_are_also_a_table_under_its_size() {
    assert_eq!(formats("2 3\n1 0\n0 1\n1 1\n"), [Format::Sets, Format::Table]);
}

#[test]
fn readings_that_agree_need_no_question() {
    assert_eq!(read("1 1 5 1 1").unwrap().instance.costs(), [5.0]);
}

#[test]
fn a_comma_before_three_digits() {
    for text in ["1 2\n1,250 7\n2 1 2\n", ",A,B\ncost,\"1,250\",7\nr,1,1\n"] {
        let costs: Vec<_> =
            choices(text).iter().map(|reading| reading.instance.costs()[0]).collect();
        assert_eq!(costs, [1250.0, 1.25]);
    }
    assert_eq!(choices(";A;B\ncost;1.250;7\nr;1;1\n").len(), 2);
}

#[test]
fn the_other_costs_settle_the_decimal_mark() {
    for (costs, expected) in [
        ("1,250 6,5", [1.25, 6.5]),
        ("1,250 6.5", [1250.0, 6.5]),
        ("1.250 6,5", [1250.0, 6.5]),
        ("1.250 7", [1.25, 7.0]),
        ("1,250 1,000,000", [1250.0, 1e6]),
        ("1,250 0,125", [1.25, 0.125]),
        ("1.234,5€ $2", [1234.5, 2.0]),
        ("1'250 +2.5e3", [1250.0, 2500.0]),
    ] {
        let reading = read(format!("1 2\n{costs}\n2 1 2\n")).expect(costs);
        assert_eq!(reading.instance.costs(), expected, "{costs}");
    }
}
