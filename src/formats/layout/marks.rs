//! A file's first lines, with what a layout took each word for.

use serde::Serialize;

use super::notation::Term;
use super::words::{Word, Words};
use crate::formats::text::offset;

/// About as many as a person checks by eye.
const FIRST_LINES: usize = 12;
/// Costs may fill the first lines, so each later part shows its start too.
const LINES_OF_A_PART: usize = 3;
/// A line may be a whole file, and a word a whole line. These fill a wide screen.
const MOST_WORDS: usize = 40;
const LONGEST_WORD: usize = 80;

#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
pub(crate) struct MarkedLine {
    pub number: usize,
    pub words: Vec<MarkedWord>,
    /// How many more words the line has.
    pub more: usize,
}

#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
pub(crate) struct MarkedWord {
    pub text: String,
    /// What it was taken for, and by which of the layout's parts; nothing if no layout reached it.
    pub taken: Option<(Term, usize)>,
}

/// Keeps the lines that are worth showing.
#[derive(Default)]
pub(in crate::formats) struct Marks {
    lines: Vec<MarkedLine>,
    current: Option<MarkedLine>,
    fault_line: Option<usize>,
    /// The part that is being read, and on how many lines it has been.
    part: (Option<usize>, usize),
    /// Where the last word ends.
    position: usize,
}

impl Marks {
    pub fn new(fault_line: Option<usize>) -> Self {
        Self { fault_line, ..Self::default() }
    }

    #[cold]
    pub(super) fn add(&mut self, text: &str, word: Word, taken: Option<(Term, usize)>) {
        self.position = offset(text, word.text) + word.text.len();
        if self.current.as_ref().is_some_and(|line| line.number != word.line) {
            self.end_line();
        }
        if self.part.0 != taken.map(|at| at.1) {
            self.part = (taken.map(|at| at.1), 0);
        }
        let is_shown = self.is_shown(word.line);
        let line = self.current.get_or_insert(MarkedLine {
            number: word.line,
            words: Vec::new(),
            more: 0,
        });
        if is_shown && line.words.len() < MOST_WORDS {
            let name = word.name();
            let dots = name.chars().nth(LONGEST_WORD).map(|_| '…');
            let text = name.chars().take(LONGEST_WORD).chain(dots).collect();
            line.words.push(MarkedWord { text, taken });
        } else {
            line.more += 1;
        }
    }

    /// Adds the words that the layout did not reach.
    pub fn finish(self, text: &str) -> Vec<MarkedLine> {
        let start = self.position;
        self.with_unread(text, Words::new(text).filter(|word| offset(text, word.text) >= start))
    }

    /// For a file that was read by no layout, whose lines are shown as they are.
    pub fn whole_lines(self, text: &str) -> Vec<MarkedLine> {
        let mut words = Words::new(text);
        self.with_unread(text, std::iter::from_fn(|| words.next_line()))
    }

    /// It goes on to the line after the fault.
    fn with_unread<'a>(
        mut self,
        text: &str,
        unread: impl Iterator<Item = Word<'a>>,
    ) -> Vec<MarkedLine> {
        let last = self.fault_line.max(self.current.as_ref().map(|line| line.number)).unwrap_or(0);
        for word in unread {
            if self.lines.len() >= FIRST_LINES && word.line > last + 1 {
                break;
            }
            self.add(text, word, None);
        }
        self.end_line();
        self.lines
    }

    fn is_shown(&self, line: usize) -> bool {
        self.lines.len() < FIRST_LINES
            || self.part.1 < LINES_OF_A_PART
            || self.fault_line == Some(line)
    }

    fn end_line(&mut self) {
        self.lines.extend(self.current.take().filter(|line| !line.words.is_empty()));
        self.part.1 += 1;
    }
}
