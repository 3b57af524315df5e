//! One small instance, as people really save it.

use crate::common::optimum;
use crate::support::{fixture, read};

#[test]
fn every_input_gives_its_expected_result() {
    let expected = String::from_utf8(fixture("inputs/expected.csv")).unwrap();
    for line in expected.lines().skip(1) {
        let cells: Vec<_> = line.split(',').collect();
        let result = read(fixture(&format!("inputs/{}", cells[0])));
        if cells[1] == "refused" {
            assert!(result.is_err(), "{line}");
            continue;
        }
        let reading = result.unwrap_or_else(|error| panic!("{line}: {error}"));
        let instance = &reading.instance;
        let found = format!("{},{},{}", instance.rows(), instance.columns(), optimum(instance));
        assert_eq!(found, cells[2..5].join(","), "{line}");
        assert_eq!(reading.warnings.len(), usize::from(cells[1] == "warns"), "{line}");
    }
}

#[test]
fn the_user_is_told_the_cause_and_the_place() {
    for (file, gist) in [
        ("repeated-index.txt", "row 1 lists a column twice"),
        ("zero-based.txt", "indices were read as counting from 0"),
        ("bare-matrix.txt", "no costs found, so all are 1"),
        ("uncoverable-row.txt", "line 6: no column covers row 4"),
        ("cut-short.txt", "line 6: the file ends after 4 of 6 rows"),
        ("index-too-large.txt", "line 4: found column 41, but there are 8"),
        ("negative-cost.txt", "line 2: column 2 has a negative cost"),
        ("rows-and-columns-swapped.txt", "one cost per row (6) and one list per column (8)"),
        ("huge-header.txt", "2,000,000,000 rows is past the size limit"),
        ("saved-web-page.txt", "this is a web page, not an instance"),
        ("empty.txt", "the file is empty"),
    ] {
        let told = read(fixture(&format!("inputs/{file}")))
            .map_or_else(|error| error.to_string(), |reading| reading.warnings.concat());
        assert!(told.contains(gist), "{file}: {told}");
    }
}
