//! Counts what the first words of the lines are like, and what the rest are like.

use std::ops::Range;

use super::lines::Lines;
use crate::formats::elements::Word;
use crate::formats::kind::Kind;

/// A name, a cost and a size.
pub(super) const MOST_FIELDS: usize = 3;

/// The word at one place of every line.
#[derive(Default)]
pub(super) struct Field {
    pub wholes: usize,
    pub amounts: usize,
    pub names: usize,
    pub distinct: usize,
    /// Whether it rises by one from line to line.
    pub counts_up: bool,
    /// On how many lines it is the number of words that follow, and that number less one.
    pub counts_rest: [usize; 2],
    /// On how many lines it comes again later in that line, and later in any line.
    pub in_own_line: usize,
    pub in_any_line: usize,
    /// On how many lines it is a number beyond all that follow in any line.
    pub beyond_rest: usize,
    pub before_colon: usize,
    pub most: u64,
}

/// The words from one place of every line on.
#[derive(Default)]
pub(super) struct Rest {
    pub count: usize,
    pub distinct: usize,
    pub wholes: usize,
    pub names: usize,
    /// Words that no element would be: fractions, and pieces of sentences or programs.
    pub oddities: usize,
    /// Words that are marks in a table.
    pub marks: usize,
    pub least: u64,
    pub most: u64,
    pub lines_with_repeats: usize,
    pub empty_lines: usize,
    /// Lines that end before this place.
    pub short_lines: usize,
    pub longest: usize,
    /// Whether the numbers rise in every line, and how many neighbours show it.
    pub ascends: bool,
    pub neighbours: usize,
    is_used: Vec<bool>,
}

impl Rest {
    fn of(lines: &Lines, body: Range<usize>, from: usize) -> Self {
        let vocabulary = &lines.vocabulary;
        let mut rest = Self { least: u64::MAX, ascends: true, ..Self::default() };
        // Each word's number of uses, and the last line that has it, counted from 1.
        let mut uses = vec![(0_u32, 0_u32); vocabulary.len()];
        for line in body {
            rest.short_lines += usize::from(lines.words.get(line).len() < from);
            let words = lines.words.get(line).get(from..).unwrap_or_default();
            let mut has_repeat = false;
            for &id in words {
                let (count, last_line) = &mut uses[id as usize];
                has_repeat |= *last_line == line as u32 + 1;
                (*count, *last_line) = (*count + 1, line as u32 + 1);
            }
            rest.lines_with_repeats += usize::from(has_repeat);
            rest.empty_lines += usize::from(words.is_empty());
            rest.longest = rest.longest.max(words.len());
            rest.neighbours += words.len().saturating_sub(1);
            let value = |id: &u32| vocabulary.word(*id).whole();
            rest.ascends = rest.ascends
                && words.is_sorted_by(|a, b| value(a).is_some() && value(a) < value(b));
        }
        for (id, &(count, _)) in (0..).zip(&uses).filter(|(_, uses)| uses.0 > 0) {
            let (count, text) = (count as usize, vocabulary.text(id));
            (rest.count, rest.distinct) = (rest.count + count, rest.distinct + 1);
            match vocabulary.word(id) {
                Word::Whole(value) => {
                    (rest.least, rest.most) = (rest.least.min(value), rest.most.max(value));
                    rest.wholes += count;
                }
                Word::Name if is_name(text) => rest.names += count,
                _ => rest.oddities += count,
            }
            // No mark is longer, and most words are spared the look-up.
            if text.len() <= 6 && matches!(Kind::of(text), Kind::Yes | Kind::No) {
                rest.marks += count;
            }
        }
        Self { is_used: uses.iter().map(|uses| uses.0 > 0).collect(), ..rest }
    }

    /// Whether the numbers run from 0 or 1 without a gap.
    pub fn is_gapless(&self) -> bool {
        self.wholes == self.count
            && self.least <= 1
            && self.most - self.least < self.distinct as u64
    }

    /// Whether these can be elements of a universe of that size.
    pub fn fit_within(&self, size: u64) -> bool {
        let are_indices =
            self.wholes == self.count && self.most < size.saturating_add(self.least.min(1));
        are_indices || self.distinct as u64 == size && (self.names > 0 || self.least > size)
    }
}

/// A short word with a full stop is an abbreviation; a longer one, or six words, are of a sentence.
fn is_name(text: &str) -> bool {
    text.contains(char::is_alphanumeric)
        && !text.contains(['=', '<', '>', '{', '}', '[', ']', ';', '!', '?', '\\', '"'])
        && !text.ends_with([',', ':'])
        && text.matches('(').count() == text.matches(')').count()
        && (text.len() <= 4 || !text.ends_with('.'))
        && text.split(' ').count() <= 5
}

impl Field {
    fn of(lines: &Lines, body: Range<usize>, place: usize, rest: &Rest) -> Self {
        let mut field = Self { counts_up: true, ..Self::default() };
        let (mut is_seen, mut previous) = (vec![false; lines.vocabulary.len()], None);
        for line in body {
            let Some((&id, after)) =
                lines.words.get(line).get(place..).and_then(<[u32]>::split_first)
            else {
                field.counts_up = false;
                continue;
            };
            let word = lines.vocabulary.word(id);
            match word {
                Word::Whole(value) => {
                    field.wholes += 1;
                    field.counts_rest[0] += usize::from(value == after.len() as u64);
                    field.counts_rest[1] +=
                        usize::from(value.saturating_add(1) == after.len() as u64);
                    field.beyond_rest += usize::from(value > rest.most.saturating_add(1));
                    field.most = field.most.max(value);
                }
                Word::Amount if lines.vocabulary.text(id).starts_with('-') => {}
                Word::Amount => field.amounts += 1,
                Word::Name => field.names += 1,
            }
            field.counts_up &= word
                .whole()
                .is_some_and(|at| previous.is_none_or(|last| at.checked_sub(1) == Some(last)));
            previous = word.whole();
            field.distinct += usize::from(!std::mem::replace(&mut is_seen[id as usize], true));
            field.in_own_line += usize::from(after.contains(&id));
            field.in_any_line += usize::from(rest.is_used[id as usize]);
            field.before_colon += usize::from(place < lines.heads[line].into());
        }
        field
    }
}

pub(super) struct Survey {
    pub lines: usize,
    pub fields: [Field; MOST_FIELDS],
    /// What follows no field, one field, and so on.
    pub rests: [Rest; MOST_FIELDS + 1],
}

impl Survey {
    pub fn of(lines: &Lines, body: Range<usize>) -> Self {
        let rests: [Rest; MOST_FIELDS + 1] =
            std::array::from_fn(|from| Rest::of(lines, body.clone(), from));
        let fields =
            std::array::from_fn(|place| Field::of(lines, body.clone(), place, &rests[place + 1]));
        Self { lines: body.len(), fields, rests }
    }
}
