//! Reads a file in any layout, word by word.

use super::attempt::Attempt;
use super::content::Content;
use super::items::Items;
use super::marks::Marks;
use super::notation::{COLUMNS, Layout, ROWS, Record, Term};
use super::words::{Word, Words};
use crate::formats::Fault;
use crate::formats::kind::Kind;
use crate::formats::progress::Progress;
use crate::formats::summary::counted;
use crate::message::grouped;
use crate::message::{Message, message};
use crate::problem::limits::check_shape;

/// What the file holds, and how far into it the layout made sense.
pub(super) fn read<'a, 'r>(
    attempt: Attempt<'r>,
    words: Words<'a>,
    marks: Option<&mut Marks>,
    progress: &mut Progress,
) -> (Result<Content<'a, 'r>, Fault>, usize) {
    let content = Content::new(attempt, words.style.delimiter == Some(b';'));
    let mut engine = Engine { words, content, marks, part: 0, line: 0 };
    let outcome = engine.run(progress);
    (outcome.map(|()| engine.content), engine.words.position)
}

pub(super) struct Engine<'a, 'r, 'm> {
    pub words: Words<'a>,
    pub content: Content<'a, 'r>,
    pub marks: Option<&'m mut Marks>,
    /// The part that is being read, and the line of the last word taken.
    pub part: usize,
    pub line: usize,
}

impl<'a> Engine<'a, '_, '_> {
    fn run(&mut self, progress: &mut Progress) -> Result<(), Fault> {
        let layout: &Layout = self.content.attempt.layout;
        for (index, part) in layout.parts.iter().enumerate() {
            self.part = index;
            match part.record {
                Some(record) => self.records(record, part, progress)?,
                None => part.terms.iter().try_for_each(|&term| self.once(term, progress))?,
            }
        }
        let side = layout.parts.last().and_then(|part| part.record).map(Record::side);
        let done = side
            .and_then(|at| Some(counted(self.content.sides[at].records?, self.content.nouns[at])));
        let ending = done.map_or(String::new(), |done| format!(" after its {done}"));
        match (self.words.is_at_end(), self.words.next()) {
            (false, Some(word)) => {
                Err(Fault::unexpected(word.line, word.text, format!("the file to end{ending}")))
            }
            _ => Ok(()),
        }
    }

    #[inline]
    pub fn take(&mut self, word: Word<'a>, term: Term) -> Word<'a> {
        if let Some(marks) = &mut self.marks {
            marks.add(self.words.text, word, Some((term, self.part)));
        }
        self.line = word.line;
        word
    }

    #[cold]
    pub fn ends(&self, done: usize, all: Option<u64>, noun: &str) -> Fault {
        let place = match all {
            Some(all) => message!("after {} of {}", grouped(done as u64), plural(all, noun)),
            None => message!("before the end of {} {}", noun, Message::number(done + 1)),
        };
        Fault::at(self.line.max(1), message!("the file ends {}", place))
    }

    fn once(&mut self, term: Term, progress: &mut Progress) -> Result<(), Fault> {
        let side = match term {
            Term::Costs => return self.costs(),
            Term::Matrix => return self.matrix(progress),
            Term::Universe => {
                self.rest_of_line(Term::Universe, 0)?;
                self.content.items.end_universe();
                return Ok(());
            }
            Term::Rows | Term::Edges => Some(ROWS),
            Term::Columns | Term::Vertices => Some(COLUMNS),
            _ => None,
        };
        if term == Term::Line
            && self.words.taken > 0
            && let Some(word) = self.words.next_on(self.line)
        {
            return Err(Fault::unexpected(word.line, word.text, "the line to end"));
        }
        let word =
            if term == Term::Line { self.words.next_line() } else { self.words.next_loose() };
        let wanted = side.map_or(format!("\"{term}\""), |_| format!("the number of {term}"));
        let word = word
            .ok_or_else(|| Fault::at(self.line.max(1), format!("the file ends before {wanted}")))?;
        self.take(word, term);
        let Some(side) = side else { return Ok(()) };
        let count = word.whole().filter(|&count| count > 0 || term == Term::Edges);
        let count =
            count.ok_or_else(|| Fault::unexpected(word.line, word.text, wanted + ", 1 or more"))?;
        self.content.sides[side].stated = Some((count, word.line));
        self.content.check_limit(side, count)
    }

    /// As many as were stated, or else the rest of a line.
    fn costs(&mut self) -> Result<(), Fault> {
        let (count, line) =
            (self.content.stated(self.content.set_side()), self.words.next_words_line());
        for done in 0..count.unwrap_or(u64::MAX) as usize {
            let word = if count.is_some() { self.words.next() } else { self.words.next_on(line) };
            let Some(word) = word else {
                return if count.is_none() && done > 0 {
                    Ok(())
                } else {
                    Err(self.ends(done, count, "cost"))
                };
            };
            self.take(word, Term::Costs);
            check_shape(0, done as u64 + 1, 0)?;
            self.content.sides[self.content.set_side()].push_cost(word)?;
        }
        Ok(())
    }

    /// The first line that is left to the later parts, where nothing says how many records there are.
    fn stop_line(&self) -> usize {
        let (mut ahead, later) =
            (self.words.clone(), self.content.attempt.layout.parts.len() - self.part - 1);
        let mut last = std::collections::VecDeque::new();
        while later > 0
            && !ahead.is_at_end()
            && let Some(line) = ahead.next_line()
        {
            last.push_back(line.line);
            last.drain(..last.len().saturating_sub(later));
        }
        last.front().copied().unwrap_or(usize::MAX)
    }

    /// Reads as many records as were stated, or else those up to the end.
    pub fn repeat(
        &mut self,
        side: usize,
        progress: &mut Progress,
        mut record: impl FnMut(&mut Self, usize) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        let count =
            self.content.stated(side).or(self.content.sides[side].records.map(|all| all as u64));
        let (stop, mut done) = (if count.is_none() { self.stop_line() } else { 0 }, 0);
        while count.map_or_else(
            || !self.words.is_at_end() && self.words.line < stop,
            |all| (done as u64) < all,
        ) {
            record(self, done)?;
            done += 1;
            self.content.check_limit(side, done as u64)?;
            progress.reach(self.words.position);
        }
        self.content.sides[side].records = Some(done);
        Ok(())
    }

    #[inline]
    pub fn field(&mut self, term: Term, side: usize, done: usize) -> Result<Word<'a>, Fault> {
        match self.words.next() {
            Some(word) => Ok(self.take(word, term)),
            None => Err(self.ends(done, self.content.stated(side), self.content.nouns[side])),
        }
    }

    pub fn begin_items(&mut self, owner: usize, width: Option<u64>) {
        let (Attempt { format, layout, .. }, nouns) = (self.content.attempt, self.content.nouns);
        if !layout.has(Term::Universe) {
            let item = if layout.is_graph() { COLUMNS } else { 1 - owner };
            self.content.items = Items::new(format, [nouns[owner], nouns[item]], width);
        }
        self.content.owner = owner;
    }

    fn matrix(&mut self, progress: &mut Progress) -> Result<(), Fault> {
        let (side, line) = (
            if self.content.attempt.layout.is_graph() { COLUMNS } else { ROWS },
            self.words.next_words_line(),
        );
        let width = self.content.stated(COLUMNS).unwrap_or_else(|| self.words_left(line) as u64);
        self.content.check_limit(COLUMNS, width)?;
        self.begin_items(side, Some(width));
        self.repeat(side, progress, |engine, done| {
            engine.cells(width, side, done)?;
            engine.content.items.end_list(engine.line);
            Ok(())
        })
    }

    /// One line of a matrix.
    pub fn cells(&mut self, width: u64, side: usize, done: usize) -> Result<(), Fault> {
        let mut column = 0;
        while column < width {
            let word = self.field(Term::Matrix, side, done)?;
            // It may be written with nothing between its cells.
            let is_whole = column == 0
                && word.text.len() as u64 == width
                && !word.text.contains(|at| at != '0' && at != '1');
            for cell in word.text.split_inclusive(|_| is_whole) {
                column += 1;
                match Kind::of(cell) {
                    Kind::Yes => self.content.items.push(Word { digits: Some(column), ..word })?,
                    Kind::No => {}
                    _ => return Err(Fault::unexpected(word.line, cell, "0 or 1")),
                }
            }
            column += u64::from(word.text.is_empty());
        }
        Ok(())
    }

    pub fn words_left(&self, line: usize) -> usize {
        self.words.clone().on(line).count()
    }
}

/// "1 rows" reads well enough after "0 of".
fn plural(count: u64, noun: &str) -> String {
    counted(2, noun).replacen('2', &grouped(count), 1)
}
