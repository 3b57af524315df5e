//! Broken files are refused with a cause. They never crash, and never pass in silence.

use coverlab::formats::{self, Format, ReadError, ReadOptions};
use proptest::prelude::*;
use proptest::sample::{Index, select};

use crate::common::seeded;
use crate::layouts::layouts;
use crate::samples::{Style, instances, joined};
use crate::support::{assert_refused, content, fixture, read};

fn separator(style: Style) -> &'static str {
    if let Style::Table { .. } = style { "," } else { " " }
}

const SPLINTERS: &[&str] = &[
    "",
    "0",
    "1",
    "\"",
    ",",
    ";",
    "\t",
    " ",
    "\n",
    "\r",
    "#",
    "-",
    "e",
    ":",
    "é",
    "\u{a0}",
    "\0",
    "cost",
    "total",
    "x",
    "18446744073709551616",
    "1e999",
    "ROWS",
    "End",
    "'",
    "|",
    "1,234",
    "{",
    "}",
    "[",
    "]",
    "(",
    ")",
    "=",
    "...",
    "\\{",
    "U",
    "x,y",
    "18446744073709551615",
    "existing",
    "->",
];

/// Small files that a search found to pass for another format, or to be blamed for another fault.
#[test]
fn a_slip_in_a_small_file_is_found() {
    for (text, line) in [
        ("4 4/1 3/1 3/oops 0 2 3/1 1", 4),
        ("4 4/1 0 2/4 1 2/oops 0 3/1", 4),
        ("4 4/0/2 3/2 oops 1 2/0", 4),
        ("4 4/1 1 3/1 0 1 2 3/1 1 3/1 oops 2", 5),
        ("4 4/1 0 1 2 3/1 0 1 3/1 1 2/oops", 5),
        ("4 5/1 0 3/1 0 1/1 0 1 2 3/1 0/1 oops", 6),
        (",Cost,p,q,r,s/A,2,,,,/B,2,,oops,x,/C,0,x,,,x/D,0,,,,", 3),
    ] {
        assert_refused(text.replace('/', "\n"), &format!("line {line}: found \"oops\""));
    }
}

proptest! {
    #![proptest_config(seeded(2000))]

    #[test]
    fn a_word_among_the_values_is_found(
        instance in instances(4), style in Style::any(), line: Index, field: Index,
    ) {
        prop_assume!(style != Style::Mps);
        let mut lines = style.lines(&instance);
        let line = 1 + line.index(lines.len() - 1);
        let names = usize::from(matches!(style, Style::Table { .. }));
        let field = names + field.index(lines[line].len() - names);
        lines[line][field] = "oops".into();
        // By chance the rest may be another format. Then a warning must say what was passed over.
        let told = read(joined(&lines, separator(style)))
            .map_or_else(|error| error.to_string(), |reading| reading.warnings.concat());
        let is_placed = told.contains(&format!("line {}", line + 1)) && told.contains("\"oops\"");
        prop_assert!(is_placed, "{}\n{}", told, joined(&lines, " "));
    }

    #[test]
    fn a_list_file_that_lost_its_last_lines_is_refused(
        instance in instances(4), style in select(&[Style::Orlib, Style::Rail, Style::Sets, Style::Mps][..]), kept: Index,
    ) {
        let lines = style.lines(&instance);
        let result = read(joined(&lines[..=kept.index(lines.len() - 1)], " "));
        // What is left may be a whole file in another format; then the format is all there is to tell.
        prop_assert!(result.as_ref().map_or(true, |reading| reading.format != style.format()));
        prop_assert!(result.map_or(true, |reading| content(&reading.instance) != content(&instance)));
    }

    #[test]
    fn nothing_crashes_the_readers(
        instance in instances(1),
        style in Style::any(),
        layout in prop::option::of(layouts()),
        stored in select(&["", "", "", "", "", "", "", "", "brought/merged-mark.xlsx", "brought/pace.gr", "brought/flag-columns.csv", "points.csv", "exports/instance.lp", "example.xlsx", "example.ods", "inputs/orlib.txt.gz", "inputs/bare-matrix.txt"][..]),
        edits in prop::collection::vec((any::<Index>(), 0..6_usize, select(SPLINTERS)), 1..6),
        format in prop::option::weighted(0.3, select(Format::ALL)),
        transpose: bool,
        drop_uncovered: bool,
        radius in prop::option::weighted(0.3, 0.0..20.0),
    ) {
        let mut bytes = match layout {
            _ if !stored.is_empty() => fixture(stored),
            Some(layout) => layout.written(&instance, if transpose { " " } else { "," }).into(),
            None => joined(&style.lines(&instance), separator(style)).into(),
        };
        for (place, length, splinter) in edits {
            let start = place.index(bytes.len() + 1);
            bytes.splice(start..bytes.len().min(start + length), splinter.bytes());
        }
        let mut shares = Vec::new();
        let options = ReadOptions { format, transpose, drop_uncovered, radius, ..ReadOptions::default() };
        match formats::read(&bytes, &options, |share| shares.push(share)) {
            Ok(reading) => {
                prop_assert!(reading.instance.row_lists().all(|row| row.count() > 0));
                prop_assert_eq!(shares.last(), Some(&1.0));
            }
            Err(ReadError::Invalid { line, message }) => {
                prop_assert!(line != Some(0) && !message.contains(char::is_control), "{}", message);
            }
            Err(_) => {}
        }
        prop_assert!(shares.is_sorted() && shares.iter().all(|share| (0.0..=1.0).contains(share)));
    }
}
