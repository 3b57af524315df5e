//! Sets whose elements go by any names or numbers, and how those become rows.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use super::error::quoted;
use super::number::Number;
use super::parts::{Ones, Parts};
use super::warning::Warning;
use super::{Fault, Format, labels, names};
use crate::message::Message;
use crate::problem::Lists;
use crate::problem::limits::{MAX_COLUMNS, MAX_ROWS, MAX_SIDE, TooLarge, check};

/// A name for each row, and a name and a cost for each column.
const MOST_WORDS: u64 = MAX_ROWS + 2 * MAX_COLUMNS;
const UNSEEN: u32 = u32::MAX;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Word {
    /// A whole number of 0 or more, which may be an index.
    Whole(u64),
    /// Any other number.
    Amount,
    Name,
}

impl Word {
    pub fn of(text: &str) -> Self {
        if let Some(whole) = digits(text) {
            return Self::Whole(whole);
        }
        let Some(number) = text.contains(char::is_numeric).then(|| Number::parse(text)).flatten()
        else {
            return Self::Name;
        };
        // Programs write indices as 3.0 or 3e0 too.
        let is_plain = text.starts_with(char::is_numeric) && text.ends_with(char::is_numeric);
        match number.certain() {
            Some(value) if is_plain && value.fract() == 0.0 && value < 1e15 => {
                Self::Whole(value as u64)
            }
            _ => Self::Amount,
        }
    }

    pub fn whole(self) -> Option<u64> {
        if let Self::Whole(whole) = self { Some(whole) } else { None }
    }
}

fn digits(text: &str) -> Option<u64> {
    text.parse().ok().filter(|_| !text.starts_with('+'))
}

/// The different words of a file, each with an id that counts from 0.
#[derive(Default)]
pub(super) struct Vocabulary<'a> {
    words: Vec<(Cow<'a, str>, Word)>,
    ids: HashMap<Cow<'a, str>, u32>,
    /// The ids of small numbers, by value. It spares hashing most words of a large file.
    small: Vec<u32>,
    /// The words that look like numbers or ranges, but are known to be names.
    codes: HashSet<u32>,
}

impl<'a> Vocabulary<'a> {
    pub fn id(&mut self, text: Cow<'a, str>) -> Result<u32, TooLarge> {
        let is_small =
            |&value: &u64| value < 1_024 + 16 * self.len() as u64 && !text.starts_with('0');
        let small = digits(&text).filter(is_small).map(|value| value as usize);
        if let Some(id) = small.and_then(|value| self.known_number(value as u64)) {
            return Ok(id);
        }
        let id = self.find(&text).unwrap_or(self.len() as u32);
        if id as usize == self.len() {
            check("different names", u64::from(id) + 1, MOST_WORDS)?;
            self.words.push((text.clone(), Word::of(&text)));
            self.ids.insert(text, id);
        }
        if let Some(value) = small {
            self.small.resize(self.small.len().max(value + 1), UNSEEN);
            self.small[value] = id;
        }
        Ok(id)
    }

    /// The id of a small number that has been seen, without spelling it.
    pub fn known_number(&self, value: u64) -> Option<u32> {
        self.small.get(usize::try_from(value).ok()?).copied().filter(|&id| id != UNSEEN)
    }

    /// The id of a word that means what it spells: "007" is not "7", and "3.1" is no amount.
    pub fn code(&mut self, text: Cow<'a, str>) -> Result<u32, TooLarge> {
        let is_plain =
            digits(&text).is_some() && !text.starts_with('0') || !text.contains(char::is_numeric);
        let id = self.id(text)?;
        self.codes.extend((!is_plain).then_some(id));
        Ok(id)
    }

    /// For a word such as "3.1", where no amount can stand.
    pub fn take_as_name(&mut self, id: u32) {
        if self.word(id) == Word::Amount {
            self.words[id as usize].1 = Word::Name;
        }
    }

    pub fn is_code(&self, id: u32) -> bool {
        self.codes.contains(&id)
    }

    pub fn find(&self, text: &str) -> Option<u32> {
        self.ids.get(text).copied()
    }

    pub fn len(&self) -> usize {
        self.words.len()
    }

    pub fn text(&self, id: u32) -> &str {
        &self.words[id as usize].0
    }

    pub fn word(&self, id: u32) -> Word {
        self.words[id as usize].1
    }

    /// The words as names, in the order of their ids.
    pub fn names(&self) -> Option<Vec<String>> {
        names::tidied(self.words.iter().map(|(text, _)| labels::name_in(text).into()))
    }
}

/// What a file says about the things to cover.
pub(super) enum Universe {
    /// They are the elements that occur.
    Implied,
    /// There are this many.
    Size(u64),
    /// They are these words.
    Listed(Vec<u32>),
}

pub(super) struct Sets {
    /// Each set's elements, as ids of words.
    pub lists: Lists,
    pub universe: Universe,
    pub names: Option<Vec<String>>,
    pub costs: Option<Vec<f64>>,
}

impl Sets {
    /// With `transpose`, the lists are the rows, and their elements the columns.
    pub fn into_parts(
        self,
        vocabulary: &Vocabulary,
        format: Format,
        transpose: bool,
    ) -> Result<Parts, Fault> {
        let (index_of, element_names) = self.number_elements(vocabulary)?;
        let (mut lists, mut list) = (Lists::default(), Vec::new());
        let (mut first_repeat, mut first_stranger) = (None, None);
        for (set, elements) in self.lists.iter().enumerate() {
            for &id in elements {
                match index_of[id as usize] {
                    UNSEEN => first_stranger = first_stranger.or(Some(id)),
                    index => list.push(index),
                }
            }
            let listed = list.len();
            list.sort_unstable();
            list.dedup();
            first_repeat = first_repeat.or((list.len() < listed).then_some(set));
            lists.push(list.drain(..));
        }
        let mut parts = Parts::new(format, Ones::new(lists, element_names.len(), !transpose));
        parts.warnings.extend(first_repeat.map(|set| {
            let name = self
                .names
                .as_ref()
                .map_or(Message::number(set + 1), |all| quoted(&all[set]).into());
            Warning::Repeat(name)
        }));
        parts
            .warnings
            .extend(first_stranger.map(|id| Warning::Stranger(vocabulary.text(id).into())));
        parts.warnings.extend(same_number(vocabulary, &index_of, &self.lists));
        let missing = element_names.iter().find(|name| labels::is_missing(name)).cloned();
        parts.warnings.extend(word_among_numbers(&element_names).or(missing.map(Warning::Missing)));
        parts.warnings.extend(names::near_twins(&element_names));
        parts.warnings.extend(self.names.as_deref().and_then(names::near_twins));
        let is_range = |name: &&String| {
            vocabulary.find(name).is_none_or(|id| !vocabulary.is_code(id))
                && name
                    .split_once(['-', '–'])
                    .is_some_and(|(from, to)| digits(from).and(digits(to)).is_some())
        };
        parts.warnings.extend(element_names.iter().find(is_range).cloned().map(Warning::Range));
        let element_names = names::tidied(element_names.into_iter());
        if transpose {
            parts.warnings.extend(self.costs.map(|_| Warning::CostsOfRows));
            (parts.row_names, parts.column_names) = (self.names, element_names);
        } else {
            (parts.row_names, parts.column_names) = (element_names, self.names);
            parts.costs = self.costs;
        }
        Ok(parts)
    }

    /// The word of each row, in the order that the rows will have.
    pub fn rows(&self, vocabulary: &Vocabulary) -> Result<Vec<Option<u32>>, Fault> {
        let (index_of, names) = self.number_elements(vocabulary)?;
        let mut words = vec![None; names.len()];
        (0..)
            .zip(index_of)
            .filter(|at| at.1 != UNSEEN)
            .for_each(|(id, row)| words[row as usize] = Some(id));
        Ok(words)
    }

    /// Each word's index among the elements, and their names. Numbers go in order of value.
    fn number_elements(&self, vocabulary: &Vocabulary) -> Result<(Vec<u32>, Vec<String>), Fault> {
        let (mut index_of, mut ids) = (vec![UNSEEN; vocabulary.len()], Vec::new());
        let mut meet = |&id: &u32| {
            if index_of[id as usize] == UNSEEN {
                index_of[id as usize] = ids.len() as u32;
                ids.push(id);
            }
        };
        match &self.universe {
            Universe::Listed(listed) => listed.iter().for_each(meet),
            _ => self.lists.iter().flatten().for_each(&mut meet),
        }
        check("different elements", ids.len() as u64, MAX_SIDE)?;
        let value = |id: u32| vocabulary.word(id).whole();
        let mut values: Vec<_> = ids.iter().map_while(|&id| value(id)).collect();
        let are_numbers = values.len() == ids.len();
        values.sort_unstable();
        values.dedup();
        let has_codes = ids.iter().any(|&id| vocabulary.is_code(id));
        if !are_numbers || has_codes && values.len() < ids.len() {
            let name = |&id: &u32| labels::name_in(vocabulary.text(id)).into();
            return Ok((index_of, ids.iter().map(name).collect()));
        }
        if let Universe::Size(size) = self.universe {
            check("elements", size, MAX_SIDE)?;
            let base = u64::from(values.first() != Some(&0));
            if values.last().is_none_or(|&last| last < base + size) {
                values = (base..base + size).collect();
            }
        }
        let mut names: Vec<_> = values.iter().map(u64::to_string).collect();
        for (id, index) in (0..).zip(&mut index_of) {
            let Some(found) = value(id).and_then(|at| values.binary_search(&at).ok()) else {
                continue;
            };
            if *index == UNSEEN && vocabulary.is_code(id) {
                continue;
            }
            // A code such as 00501 keeps its zeros.
            if *index != UNSEEN && (vocabulary.is_code(id) || digits(vocabulary.text(id)).is_some())
            {
                names[found] = vocabulary.text(id).into();
            }
            *index = found as u32;
        }
        Ok((index_of, names))
    }
}

/// A warning if 007 and 7 both stand for one element.
fn same_number(vocabulary: &Vocabulary, index_of: &[u32], lists: &Lists) -> Option<Warning> {
    let shorter = |id: u32| {
        let text = Some(vocabulary.text(id)).filter(|text| text.starts_with('0'))?;
        let other = vocabulary.find(&digits(text)?.to_string()).filter(|&other| other != id)?;
        (index_of[id as usize] == index_of[other as usize]).then_some((id, other))
    };
    let twins: HashMap<_, _> = (0..vocabulary.len() as u32).filter_map(shorter).collect();
    let used: HashSet<_> = lists.iter().take_while(|_| !twins.is_empty()).flatten().collect();
    let (&id, &other) =
        twins.iter().filter(|(id, other)| used.contains(id) && used.contains(other)).min()?;
    Some(Warning::SameNumber(vocabulary.text(id).into(), vocabulary.text(other).into()))
}

/// A warning about a lone word, such as null or n/a, among elements that are numbers.
fn word_among_numbers(names: &[String]) -> Option<Warning> {
    let mut words = names.iter().filter(|name| digits(name).is_none());
    let word = words.next().filter(|_| names.len() > 3 && words.next().is_none())?;
    Some(Warning::WordAmongNumbers(word.clone()))
}

/// Lists from pairs of a list's index and an entry, in any order. Entries keep their order.
pub(super) fn grouped_by_first(pairs: &mut [(u32, u32)], lists: usize) -> Lists {
    pairs.sort_by_key(|pair| pair.0);
    let mut rest = &*pairs;
    let list = |index| {
        let (own, later) = rest.split_at(rest.partition_point(|pair| pair.0 == index));
        rest = later;
        own.iter().map(|pair| pair.1)
    };
    (0..lists as u32).map(list).collect()
}

/// "S1 (5)" and "S1 (cost: 5)" are a name and a cost.
pub(super) fn name_and_cost(text: &str) -> (&str, Option<&str>) {
    let split = text.strip_suffix([')', ']']).and_then(|rest| rest.rsplit_once(['(', '[']));
    let priced = split.and_then(|(name, inner)| {
        let is_apart = name.ends_with(' ') || labels::mentions_cost(inner);
        Some((name.trim_end(), Some(stated_cost(inner)?))).filter(|_| is_apart)
    });
    priced.unwrap_or((text, None))
}

/// The number in "5", "(5)", "$5", "cost 5" or "with a cost of 5".
pub(super) fn stated_cost(text: &str) -> Option<&str> {
    let text = text.trim_matches(|letter: char| letter.is_whitespace() || "()[]".contains(letter));
    let text = text.trim_end_matches('.');
    if Word::of(text) != Word::Name {
        return Some(text);
    }
    let (label, number) = text.rsplit_once([' ', '=', ':'])?;
    let is_label = labels::mentions_cost(label) || labels::is_wholly("c w", label);
    (is_label && !label.contains(char::is_numeric) && Word::of(number) != Word::Name)
        .then_some(number)
}
