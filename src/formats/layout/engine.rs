//! Reads a file in any layout, word by word.

use super::content::Content;
use super::items::Items;
use super::notation::{COLUMNS, Layout, Part, ROWS, Record, Term};
use super::words::{Word, Words};
use crate::formats::number::Decimals;
use crate::formats::progress::Progress;
use crate::formats::summary::counted;
use crate::formats::table::Kind;
use crate::formats::{Format, ReadError, Role, labels};
use crate::problem::limits::{check_shape, grouped};

/// Is told each word, what it was taken for, and by which part.
pub(in crate::formats) type Watcher<'a, 'w> = dyn FnMut(Word<'a>, Term, usize) + 'w;

pub(super) struct Engine<'a, 'r, 'm, 'w> {
    pub words: Words<'a>,
    pub content: Content<'a, 'r>,
    /// Whether items are names, even where a count would let them be indices.
    pub has_names: bool,
    pub watcher: Option<&'m mut Watcher<'a, 'w>>,
    /// The part that is being read, and the line of the last word taken.
    pub part: usize,
    pub line: usize,
}

impl<'a> Engine<'a, '_, '_, '_> {
    pub fn run(&mut self, progress: &mut Progress) -> Result<(), ReadError> {
        let layout: &Layout = self.content.layout;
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
                Err(ReadError::unexpected(word.line, word.text, format!("the file to end{ending}")))
            }
            _ => Ok(()),
        }
    }

    #[inline]
    fn take(&mut self, word: Word<'a>, term: Term) -> Word<'a> {
        if let Some(watcher) = &mut self.watcher {
            watcher(word, term, self.part);
        }
        self.line = word.line;
        word
    }

    #[cold]
    fn ends(&self, done: usize, all: Option<u64>, noun: &str) -> ReadError {
        let place = match all {
            Some(all) => format!("after {} of {}", grouped(done as u64), plural(all, noun)),
            None => format!("before the end of {noun} {}", done + 1),
        };
        ReadError::at(self.line, format!("the file ends {place}"))
    }

    fn once(&mut self, term: Term, progress: &mut Progress) -> Result<(), ReadError> {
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
            return Err(ReadError::unexpected(word.line, word.text, "the line to end"));
        }
        let word =
            if term == Term::Line { self.words.next_line() } else { self.words.next_loose() };
        let wanted = side.map_or(format!("\"{term}\""), |_| format!("the number of {term}"));
        let word =
            word.ok_or_else(|| ReadError::at(self.line, format!("the file ends before {wanted}")))?;
        self.take(word, term);
        let Some(side) = side else { return Ok(()) };
        let count = word.whole().filter(|&count| count > 0 || term == Term::Edges);
        let count = count
            .ok_or_else(|| ReadError::unexpected(word.line, word.text, wanted + ", 1 or more"))?;
        self.content.sides[side].stated = Some((count, word.line));
        self.content.check_limit(side, count)
    }

    /// As many as were stated, or else the rest of a line.
    fn costs(&mut self) -> Result<(), ReadError> {
        let (count, line) = (self.content.stated(self.content.set_side()), self.next_words_line());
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

    fn next_words_line(&mut self) -> usize {
        self.words.goes_on(0);
        self.words.line
    }

    /// The first line that is left to the later parts, where nothing says how many records there are.
    fn stop_line(&self) -> usize {
        let (mut ahead, later) =
            (self.words.clone(), self.content.layout.parts.len() - self.part - 1);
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
    fn repeat(
        &mut self,
        side: usize,
        progress: &mut Progress,
        mut record: impl FnMut(&mut Self, usize) -> Result<(), ReadError>,
    ) -> Result<(), ReadError> {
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
    fn field(&mut self, term: Term, side: usize, done: usize) -> Result<Word<'a>, ReadError> {
        match self.words.next() {
            Some(word) => Ok(self.take(word, term)),
            None => Err(self.ends(done, self.content.stated(side), self.content.nouns[side])),
        }
    }

    fn begin_items(&mut self, owner: usize, width: Option<u64>) {
        let Content { format, nouns, layout, .. } = self.content;
        if !layout.has(Term::Universe) {
            let item = if layout.is_graph() { COLUMNS } else { 1 - owner };
            self.content.items = Items::new(format, [nouns[owner], nouns[item]], width);
        }
        self.content.owner = owner;
    }

    fn matrix(&mut self, progress: &mut Progress) -> Result<(), ReadError> {
        let (side, line) =
            (if self.content.layout.is_graph() { COLUMNS } else { ROWS }, self.next_words_line());
        let width = self.content.stated(COLUMNS).unwrap_or_else(|| self.words_left(line) as u64);
        self.content.check_limit(COLUMNS, width)?;
        self.begin_items(side, Some(width));
        self.repeat(side, progress, |engine, done| {
            let mut column = 0;
            while column < width {
                let word = engine.field(Term::Matrix, side, done)?;
                // A row may be written with nothing between its cells.
                let is_row = column == 0
                    && word.text.len() as u64 == width
                    && !word.text.contains(|at| at != '0' && at != '1');
                for cell in word.text.split_inclusive(|_| is_row) {
                    column += 1;
                    match Kind::of(cell) {
                        Kind::Yes => {
                            engine.content.items.push(Word { digits: Some(column), ..word })?
                        }
                        Kind::No => {}
                        _ => return Err(ReadError::unexpected(word.line, cell, "0 or 1")),
                    }
                }
                column += u64::from(word.text.is_empty());
            }
            engine.content.items.end_list(engine.line);
            Ok(())
        })
    }

    fn words_left(&self, line: usize) -> usize {
        let mut ahead = self.words.clone();
        std::iter::from_fn(|| ahead.next_on(line)).count()
    }

    fn records(
        &mut self,
        record: Record,
        part: &Part,
        progress: &mut Progress,
    ) -> Result<(), ReadError> {
        let (side, is_owner) = (record.side(), part.owner().is_some());
        if is_owner {
            let other = if self.content.layout.is_graph() { COLUMNS } else { 1 - side };
            let width = self.content.known(other).filter(|_| !self.has_names);
            self.begin_items(side, width);
        }
        let cells = self.words.clone().map(|word| word.text);
        let decimals = match () {
            () if part.terms.contains(&Term::X) => Decimals::settle(
                cells,
                self.content.options,
                self.words.style.delimiter == Some(b';'),
            )?,
            () => Decimals::without_thousands(
                cells
                    .take_while(|_| part.terms.contains(&Term::Lat))
                    .filter(|at| super::style::are_numbers(at)),
            ),
        };
        // Where lines are lacking, a blank one is a set without elements, or a vertex without edges.
        let (mut ahead, count) = (self.words.clone(), self.content.stated(side));
        let has_blanks = side == COLUMNS
            && matches!(part.terms[..], [only] if only.is_list())
            && count.is_some_and(|all| {
                std::iter::from_fn(|| ahead.next_line()).nth(all as usize - 1).is_none()
            });
        // Without a count, only the line ends can show that the fields are the wrong ones.
        let keeps_to_lines = count.is_none() && !part.terms.contains(&Term::Size);
        self.repeat(side, progress, |engine, done| {
            let (first_line, was_begun) = (engine.next_words_line(), engine.words.taken > 0);
            if has_blanks && first_line > engine.line + 1 {
                engine.line += 1;
            } else {
                engine.record(record, &part.terms, done, decimals)?;
            }
            if keeps_to_lines
                && engine.line > first_line
                && (was_begun || engine.words.goes_on(engine.line))
            {
                let message = format!("the line ends in the middle of \"{part}\"");
                return Err(ReadError::at(first_line, message));
            }
            if is_owner {
                engine.content.items.end_list(engine.line);
            }
            Ok(())
        })
    }

    #[inline]
    fn record(
        &mut self,
        record: Record,
        terms: &[Term],
        done: usize,
        decimals: Decimals,
    ) -> Result<(), ReadError> {
        let (side, mut size, mut place) = (record.side(), None, [None; 2]);
        for (index, &term) in terms.iter().enumerate() {
            if term.is_list() {
                match size {
                    Some(size) => self.sized_list(term, size, side, done)?,
                    None if index == 0 => {
                        self.line = self.words.line;
                        if !self.words.goes_on(self.line) {
                            return Err(self.ends(
                                done,
                                self.content.stated(side),
                                self.content.nouns[side],
                            ));
                        }
                        self.rest_of_line(term, terms.len() - 1)?;
                    }
                    None => self.rest_of_line(term, terms.len() - index - 1)?,
                }
                continue;
            }
            let word = self.field(term, side, done)?;
            let own = &mut self.content.sides[side];
            let mut note = |role| own.cells.note(role, "times", done, word.line, word.text.into());
            let mut locate = |axis: usize, role| {
                coordinate(word, role, decimals).map(|at| place[axis] = Some(at))
            };
            match term {
                Term::Size => size = Some(word),
                Term::Item | Term::From | Term::To => self.content.items.push(word)?,
                _ if record == Record::Edge => {}
                Term::Cost => own.push_cost(word)?,
                Term::Name => own.names.push(labels::name_in(&word.name()).into()),
                Term::Weight => note(Role::Weight)?,
                Term::Times => note(Role::Times)?,
                Term::Radius => note(Role::Radius)?,
                Term::X => locate(0, Role::X)?,
                Term::Y => locate(1, Role::Y)?,
                Term::Lon => locate(0, Role::Lon)?,
                Term::Lat => locate(1, Role::Lat)?,
                _ => {}
            }
        }
        if let [Some(x), Some(y)] = place {
            self.content.sides[side].places.push(([x, y], self.line));
        }
        Ok(())
    }

    #[inline]
    fn sized_list(
        &mut self,
        term: Term,
        size: Word,
        side: usize,
        done: usize,
    ) -> Result<(), ReadError> {
        let wrong = |expected| ReadError::unexpected(size.line, size.text, expected);
        let noun = self.content.nouns[side];
        let count = size
            .whole()
            .ok_or_else(|| wrong(format!("the length of {noun} {}'s list", done + 1)))?;
        if self.content.format == Format::Lines
            && let left = self.words_left(size.line)
            && left as u64 != count
        {
            return Err(wrong(format!("{left}, the number of elements that follow")));
        }
        for _ in 0..count {
            let word = self.field(term, side, done)?;
            self.content.items.push(word)?;
            if term == Term::Pairs {
                self.field(Term::Skip, side, done)?;
            }
        }
        Ok(())
    }

    /// Items up to the line's end, but for the words of `later` fields.
    fn rest_of_line(&mut self, term: Term, later: usize) -> Result<(), ReadError> {
        let line = if term == Term::Universe { self.next_words_line() } else { self.line };
        let most = if later > 0 { self.words_left(line).saturating_sub(later) } else { usize::MAX };
        let mut done = 0;
        while done < most
            && let Some(word) = self.words.next_on(line)
        {
            if term == Term::Pairs && done % 2 == 1 {
                self.take(word, Term::Skip);
            } else {
                self.take(word, term);
                self.content.items.push(word)?;
            }
            done += 1;
        }
        match term == Term::Pairs && done % 2 == 1 {
            true => Err(ReadError::at(line, "the line ends in the middle of a pair")),
            false => Ok(()),
        }
    }
}

fn coordinate(word: Word, role: Role, decimals: Decimals) -> Result<f64, ReadError> {
    let (most, expected) = match role {
        Role::Lat => (90.0, "a latitude from -90 to 90".into()),
        Role::Lon => (360.0, "a longitude in degrees".into()),
        _ => (1e100, format!("a number for {role}")),
    };
    let value = decimals.value(word.text).filter(|value| value.abs() <= most);
    value.ok_or_else(|| ReadError::unexpected(word.line, word.text, expected))
}

/// "1 rows" reads well enough after "0 of".
fn plural(count: u64, noun: &str) -> String {
    counted(2, noun).replacen('2', &grouped(count), 1)
}
