//! What parts the cells of a text.

use crate::formats::kind::Census;
use crate::formats::records::{self, Record, SAMPLE_CELLS, SAMPLE_LINES, SPACES};

/// The rarer a sign is in names and numbers, the earlier it comes.
const DELIMITERS: [u8; 5] = [b'\t', b';', b',', b'|', SPACES];

/// The first lines, parted by one delimiter.
struct Trial<'a> {
    delimiter: u8,
    lines: Vec<Record<'a>>,
    cells: Census,
}

impl<'a> Trial<'a> {
    fn new(text: &'a str, delimiter: u8) -> Self {
        let lines = records::all(text, delimiter).filter(|line| line.has_content());
        let lines = Vec::from_iter(lines.take(SAMPLE_LINES));
        let cells = Census::of(lines.iter().flat_map(|line| line.cells().take(SAMPLE_CELLS)));
        Self { delimiter, lines, cells }
    }

    /// Names hold spaces, so marks between those count for half. A blank is a quarter of a mark.
    fn worth_of_marks(&self) -> usize {
        self.cells.marks() * if self.delimiter == SPACES { 2 } else { 4 } + self.cells.blanks
    }

    fn parted_lines(&self) -> usize {
        self.lines.iter().filter(|line| line.filled().nth(1).is_some()).count()
    }

    fn parts_most_lines(&self) -> bool {
        2 * self.parted_lines() >= self.lines.len().max(2)
    }

    /// Whether this sign is rather a part of the other's cells.
    fn yields_to(&self, other: &Self, text: &str) -> bool {
        let [own, others] = [self, other].map(|trial| trial.cells.values());
        match (self.delimiter, other.delimiter) {
            // `1,5 2,5`
            (b',', SPACES) => own > 0 && others > own && !text.contains(", "),
            (_, SPACES) => false,
            // Some names have it, beside marks that the other parts.
            _ if other.parted_lines() > self.parted_lines() && other.cells.marks() > own => true,
            // Some cells list their names between semicolons or tabs, and the first line's do not.
            (b';' | b'\t', b',') => {
                let width = |line: &Record| line.cells().count();
                self.lines[0].extent() == 1
                    && other.lines.iter().all(|line| width(line) == width(&other.lines[0]))
            }
            _ => false,
        }
    }
}

/// The delimiter that yields mostly marks, or else the first that parts most lines.
pub(super) fn find(text: &str) -> u8 {
    let used = DELIMITERS.into_iter().filter(|&sign| text.contains(char::from(sign)));
    let mut trials = Vec::from_iter(used.map(|sign| Trial::new(text, sign)));
    if trials.last().is_none_or(|last| last.delimiter != SPACES) && !text.is_ascii() {
        // There are other spaces than ASCII's.
        trials.push(Trial::new(text, SPACES));
    }
    let by_marks = trials.iter().rev().max_by_key(|trial| trial.worth_of_marks());
    let parting = || trials.iter().filter(|trial| trial.parts_most_lines());
    let by_lines = parting().find(|trial| !parting().any(|other| trial.yields_to(other, text)));
    let has_mostly_marks = |trial: &&Trial| 2 * trial.cells.marks() > trial.cells.filled();
    by_marks.filter(has_mostly_marks).or(by_lines).or(by_marks).map_or(SPACES, |at| at.delimiter)
}

pub(super) fn parts_most_lines(text: &str, delimiter: u8) -> bool {
    Trial::new(text, delimiter).parts_most_lines()
}
