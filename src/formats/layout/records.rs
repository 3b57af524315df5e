//! The engine's reading of records, field by field.

use super::engine::Engine;
use super::notation::{COLUMNS, Part, Record, Term};
use super::style::are_numbers;
use super::words::Word;
use crate::formats::number::Decimals;
use crate::formats::progress::Progress;
use crate::formats::{Fault, Format, Role, labels, places, text};
use crate::message::{Message, message};

impl Engine<'_, '_, '_> {
    pub fn records(
        &mut self,
        record: Record,
        part: &Part,
        progress: &mut Progress,
    ) -> Result<(), Fault> {
        let (side, is_owner) = (record.side(), part.owner().is_some());
        if is_owner {
            let other = if self.content.attempt.layout.is_graph() { COLUMNS } else { 1 - side };
            let mut width = self.content.known(other).filter(|_| !self.content.attempt.has_names);
            if part.terms.contains(&Term::Matrix) {
                let line = self.words.next_words_line();
                let cells = (self.words_left(line) + 1).saturating_sub(part.terms.len()).max(1);
                width = self.content.known(other).or(Some(cells as u64));
                self.content.check_limit(other, width.unwrap_or(0))?;
            }
            self.begin_items(side, width);
        }
        let cells = self.words.clone().map(|word| word.text);
        let decimals = match () {
            () if part.terms.contains(&Term::X) => Decimals::settle(
                cells,
                self.content.attempt.options,
                self.words.style.delimiter == Some(b';'),
            )?,
            () => Decimals::without_thousands(
                cells.take_while(|_| part.terms.contains(&Term::Lat)).filter(|at| are_numbers(at)),
            ),
        };
        // Where lines are lacking, a blank one is a set without elements, or a vertex without edges.
        let (mut ahead, count) = (self.words.clone(), self.content.stated(side));
        let has_blanks = side == COLUMNS
            && matches!(part.terms[..], [only] if only.is_list())
            && count.is_some_and(|all| {
                std::iter::from_fn(|| ahead.next_line()).nth(all as usize - 1).is_none()
            });
        let (top, all) = (self.line, if has_blanks { self.words.text } else { "" });
        let mut blanks =
            text::lines(all).filter(|&(at, line)| at > top && line.trim().is_empty()).peekable();
        // Without a count, only the line ends can show that the fields are the wrong ones.
        let keeps_to_lines = count.is_none() && !part.terms.contains(&Term::Size);
        self.repeat(side, progress, |engine, done| {
            let (first_line, was_begun) = (engine.words.next_words_line(), engine.words.taken > 0);
            if was_begun && engine.content.attempt.starts_lines {
                return Err(Fault::at(first_line, format!("\"{part}\" does not start its line")));
            }
            if let Some((line, _)) = blanks.next_if(|&(line, _)| line <= first_line) {
                engine.line = line;
            } else {
                engine.record(record, &part.terms, done, decimals)?;
            }
            if keeps_to_lines
                && engine.line > first_line
                && (was_begun || engine.words.goes_on(engine.line))
            {
                let message = format!("the line ends in the middle of \"{part}\"");
                return Err(Fault::at(first_line, message));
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
    ) -> Result<(), Fault> {
        let (side, mut size, mut place) = (record.side(), None, [None; 2]);
        for (index, &term) in terms.iter().enumerate() {
            if term == Term::Matrix {
                self.cells(self.content.items.width.unwrap_or(0), side, done)?;
                continue;
            }
            if term.is_list() {
                let is_apart = self.content.attempt.has_lists_apart;
                match size {
                    Some(size) => self.sized_list(term, size, side, done)?,
                    None if index == 0 || is_apart => {
                        self.line = self.words.next_words_line();
                        if is_apart && self.words.taken > 0 {
                            return Err(Fault::at(self.line, "the list does not start its line"));
                        }
                        if !self.words.goes_on(self.line) {
                            return Err(self.ends(
                                done,
                                self.content.stated(side),
                                self.content.nouns[side],
                            ));
                        }
                        self.rest_of_line(term, if is_apart { 0 } else { terms.len() - 1 })?;
                    }
                    None => self.rest_of_line(term, terms.len() - index - 1)?,
                }
                continue;
            }
            let word = self.field(term, side, done)?;
            let own = &mut self.content.sides[side];
            let mut note = |role| own.cells.note(role, "times", done, word.line, word.text.into());
            let mut locate = |axis: usize, role| {
                places::coordinate(role, word.text, word.line, decimals)
                    .map(|at| place[axis] = Some(at))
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
    ) -> Result<(), Fault> {
        let wrong = |expected: Message| Fault::unexpected(size.line, size.text, expected);
        let noun = self.content.nouns[side];
        let count = size.whole().ok_or_else(|| {
            wrong(message!("the length of {} {}'s list", noun, Message::number(done + 1)))
        })?;
        if self.content.attempt.format == Format::Lines
            && let left = self.words_left(size.line)
            && left as u64 != count
        {
            return Err(wrong(format!("{left}, the number of elements that follow").into()));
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
    pub fn rest_of_line(&mut self, term: Term, later: usize) -> Result<(), Fault> {
        let line = if term == Term::Universe { self.words.next_words_line() } else { self.line };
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
            true => Err(Fault::at(line, "the line ends in the middle of a pair")),
            false => Ok(()),
        }
    }
}
