//! A reading is right, or says that it is a guess.

use coverlab::Instance;
use coverlab::formats::{Format, LineStart, ReadOptions};
use proptest::prelude::*;
use proptest::sample::{Index, select};
use serde_json::json;

use crate::common::seeded;
use crate::layouts::without_empty_sets;
use crate::samples::{columns, instances};
use crate::support::{content, fixture, follow, read, read_json, read_with, rows};

/// A layout, and what a layout leaves open.
#[derive(Debug, Clone)]
struct Writing {
    layout: String,
    separator: &'static str,
    base: u32,
    /// Whether a size has a line of its own.
    wraps: bool,
}

fn writings() -> impl Strategy<Value = Writing> {
    let headers = select(
        &[
            "rows columns",
            "columns rows",
            "rows; columns",
            "columns rows _ _",
            "line; rows columns",
            "_ columns rows",
            "rows",
            "columns",
            "",
            "line",
        ][..],
    );
    let bodies = select(
        &[
            "row: items",
            "row: size items",
            "row: name size items",
            "row: _ items",
            "row: weight items",
            "costs; row: items",
            "costs; row: size items",
            "row: size items; costs",
            "costs; line; row: name items",
            "column: items",
            "column: size items",
            "column: name items",
            "column: cost items",
            "column: items cost",
            "column: cost size items",
            "column: size cost items",
            "column: name cost size items",
            "column: name size items",
            "column: size items cost",
            "costs; column: items",
            "costs; column: size items",
            "costs; matrix",
            "matrix; costs",
        ][..],
    );
    (headers, bodies, select(&[" ", "\t", ",", ", ", ";"][..]), 0..2_u32, any::<bool>()).prop_map(
        |(header, body, separator, base, wraps)| Writing {
            layout: format!("{header}; {body}"),
            separator,
            base,
            wraps: wraps && body.ends_with("size items"),
        },
    )
}

impl Writing {
    fn written(&self, instance: &Instance) -> String {
        let (by_row, costs) = (rows(instance), instance.costs());
        let join = |words: Vec<String>| words.join(self.separator);
        let mut lines = Vec::new();
        for part in self.layout.split(';').map(str::trim).filter(|part| !part.is_empty()) {
            let Some((record, fields)) = part.split_once(": ") else {
                let bits = |row: &Vec<u32>| {
                    join(
                        (1..=costs.len() as u32)
                            .map(|at| u8::from(row.contains(&at)).to_string())
                            .collect(),
                    )
                };
                let word = |word| match word {
                    "rows" => by_row.len().to_string(),
                    "columns" => costs.len().to_string(),
                    "costs" => join(costs.iter().map(f64::to_string).collect()),
                    "matrix" => by_row.iter().map(bits).collect::<Vec<_>>().join("\n"),
                    "line" => "Made for a lecture".into(),
                    _ => "3".into(),
                };
                lines.push(join(part.split(' ').map(word).collect()));
                continue;
            };
            for (at, list) in
                if record == "row" { by_row.clone() } else { columns(instance) }.iter().enumerate()
            {
                let field = |field| match field {
                    "name" => (at as u32 + self.base).to_string(),
                    "cost" => costs[at].to_string(),
                    "size" if self.wraps => format!("{}\n", list.len()),
                    "size" => list.len().to_string(),
                    "items" => {
                        join(list.iter().map(|item| (item - 1 + self.base).to_string()).collect())
                    }
                    _ => (1 + (at * 7 + list.len()) % 5).to_string(),
                };
                lines.push(
                    join(fields.split(' ').map(field).collect())
                        .replace(&format!("\n{}", self.separator), "\n"),
                );
            }
        }
        lines.join("\n")
    }

    fn expected(&self, instance: Instance) -> Instance {
        if self.layout.contains("cost") { instance } else { instance.with_unit_costs() }
    }
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn a_stated_layout_reads_back(instance in instances(2).prop_map(without_empty_sets), writing in writings()) {
        let text = writing.written(&instance);
        let reading = read_json(&text, json!({"layout": writing.layout})).expect(&text);
        prop_assert_eq!(content(&reading.instance), content(&writing.expected(instance)), "{}", text);
        prop_assert!(!reading.guessed);
    }

    #[test]

    fn with_no_option_a_file_is_right_or_guessed_or_refused(
        instance in instances(2).prop_map(without_empty_sets),
        writing in writings().prop_filter("a row's number of unknown meaning cannot be told from the cost in `sets`", |at| {
            !at.layout.contains("row: _") && !at.layout.contains("row: weight")
        }),
    ) {
        let text = writing.written(&instance);
        let Ok(reading) = read(&text) else { return Ok(()) };
        let is_right = content(&reading.instance) == content(&writing.expected(instance));
        prop_assert!(is_right || reading.guessed, "{}\n{:?}", text, reading);
        if reading.guessed && reading.layout.is_some() {
            let stated = follow(&text, &reading.statement.unwrap()).expect(&text);
            prop_assert!(!stated.guessed && content(&stated.instance) == content(&reading.instance), "{}", text);
        }
    }

    #[test]
    fn no_layout_crashes_the_engine(
        instance in instances(1),
        writing in writings(),
        other in writings(),
        graph in select(&["vertices edges; edge: from to", "vertex: name items", "vertices; vertex: pairs", "vertices; costs; matrix", "rows; site: x y; point: lat lon", "_ universe; column: item item", ""][..]),
        cut: Index,
    ) {
        let text = writing.written(&instance);
        let layout = if graph.is_empty() { &other.layout } else { graph };
        let options = json!({"layout": layout, "graph": "dominatingSet", "radius": 3});
        match read_json(&text[..=cut.index(text.len())], options) {
            Ok(reading) => prop_assert!(reading.instance.row_lists().all(|row| row.count() > 0)),
            Err(error) => prop_assert!(!error.to_string().starts_with("line 0")),
        }
    }
}

#[test]
fn counts_that_are_borne_out_and_labels_make_a_reading_sure() {
    for file in [
        "orlib.txt",
        "rail.txt",
        "sets.txt",
        "zero-based.txt",
        "one-line-tabs.txt",
        "title-and-comments.txt",
        "table.csv",
    ] {
        assert!(!read(fixture(&format!("inputs/{file}"))).unwrap().guessed, "{file}");
    }
    for (text, is_guess) in [
        ("set,cost,elements / S1,7,1 2 3 / S2,2.5,3 4 / S3,9,1 4 5", false),
        ("Universe: a b c / S1: a b / S2: b c", false),
        ("Elements: 5 / Sets: 4 / 1 2 3 / 3 4 / 1 4 5 / 2 5", false),
        ("9 6 / 13 1 2 3 / 33 3 4 9 / 14 1 4 5 8 / 23 2 5 7 / 3 6 7 8 / 2 6 9", false),
        ("4 5 / 1 77.75 2 / 2 106.25 2 4 / 2 49 2 3 / 1 72 2 / 3 129.25 1 3 4", false),
        ("1 2 3 / 3 4 / 1 4 5 / 2 5", true),
        ("3 4 / 1 1 1 / 1 / 3 / 1 / 2 / 1 / 1 / 2 / 1 2", true),
        ("5 4 / 1 2 3 / 3 4 / 1 4 5 / 2 5", true),
        ("2 3 / 4 1 2 / 2 1 2 / 2 1 3 / budget 5", true),
    ] {
        assert_eq!(read(text.replace(" / ", "\n")).unwrap().guessed, is_guess, "{text}");
    }
}

#[test]
fn a_choice_states_a_reading_but_leaving_rows_out_does_not() {
    let (format, line_start) = (Some(Format::Lines), Some(LineStart::Nothing));
    let options = ReadOptions { format, line_start, header: Some(false), ..ReadOptions::default() };
    assert!(!read_with("1 2 3\n3 4\n1 4 5", options).unwrap().guessed);
    let text = "6 4\n1 2 3\n3 4\n1 4 5\n2 5";
    assert!(follow(text, &read(text).unwrap_err().choices()[0]).unwrap().guessed);
}
