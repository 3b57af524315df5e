//! A file's lines with their words, kept so that layouts can be proposed for them.

use crate::formats::elements::{Vocabulary, Word};
use crate::formats::layout::words::{self, Words};
use crate::formats::progress::Progress;
use crate::formats::{Fault, labels, text};
use crate::problem::Lists;
use crate::problem::limits::{MAX_ONES, MAX_SIDE, check};

/// Room for the titles and sizes above the most sets.
const MOST_LINES: u64 = MAX_SIDE + 100;
/// Room for each set's name, cost and size.
const MOST_WORDS: u64 = MAX_ONES + 3 * MOST_LINES;

/// The lines that hold something.
#[derive(Default)]
pub(super) struct Lines<'a> {
    pub start: Words<'a>,
    pub vocabulary: Vocabulary<'a>,
    /// Each line's words as ids, without any marker, and with any cost before the elements.
    pub words: Lists,
    /// Each line's number, and where it starts.
    places: Vec<[u32; 2]>,
    /// How many of each line's words stand before a colon or an equals sign.
    pub heads: Vec<u8>,
    /// Whether one word starts every line, as in `s 1 2 3`.
    pub has_marker: bool,
    /// Whether the cost comes after the elements, and whether each line says so, as in `A: 1 2 cost 4`.
    pub ends_in_cost: bool,
    pub labels_costs: bool,
}

impl<'a> Lines<'a> {
    pub fn new(start: &Words<'a>, progress: &mut Progress) -> Result<Self, Fault> {
        check("lines", text::content_lines(start.text).count() as u64, MOST_LINES)?;
        let labelled = with_labelled_costs(start);
        let (start, labels_costs) = (labelled.as_ref().unwrap_or(start), labelled.is_some());
        let sample = Vec::from_iter(
            start.sample().iter().map(|line| Vec::from_iter(line.iter().map(|at| at.text))),
        );
        let later = &sample[sample.len() / 3..];
        let is_name = |word: &&str| Word::of(word) == Word::Name;
        let is_marked = |line: &Vec<&str>| {
            line[0] == later[0][0] && line.len() > 1 && line.iter().rposition(is_name) == Some(0)
        };
        let marker = (later.len() > 1 && later.iter().all(is_marked)).then(|| later[0][0]);
        let ends_in_cost = labels_costs
            || sample.first().is_some_and(|top| {
                top.len() == 3 && labels::is_for_elements(top[1]) && labels::is_cost(top[2])
            });
        let (mut words, has_marker) = (start.clone(), marker.is_some());
        let mut lines = Self {
            start: start.clone(),
            has_marker,
            ends_in_cost,
            labels_costs,
            ..Self::default()
        };
        let mut ids = Vec::new();
        while !words.is_at_end() {
            let (line, mut head) = (words.line, 0);
            lines.places.push([line as u32, words.position as u32]);
            progress.reach(words.position);
            while let Some(word) = words.next_on(line) {
                if words.taken > 1 || Some(word.text) != marker || !words.clone().goes_on(line) {
                    let id = lines.vocabulary.id(word.name())?;
                    // A cost would stand before the colon.
                    if word.is_code && (1..words.taken).contains(&words.head) {
                        lines.vocabulary.take_as_name(id);
                    }
                    ids.push(id);
                    head = words.head as u8;
                }
                check("ones", (lines.words.item_count() + ids.len()) as u64, MOST_WORDS)?;
            }
            if labels_costs
                && let [first, .., label, _] = ids[..]
                && labels::is_cost(lines.vocabulary.text(label))
            {
                ids.remove(ids.len() - 2);
                let has_name = head > 0 || lines.vocabulary.word(first) == Word::Name;
                ids[usize::from(has_name)..].rotate_right(1);
            } else if ends_in_cost && !labels_costs && ids.len() > 1 {
                ids[1..].rotate_right(1);
            }
            lines.words.push(ids.drain(..));
            lines.heads.push(head);
        }
        Ok(lines)
    }

    pub fn len(&self) -> usize {
        self.places.len()
    }

    pub fn number(&self, line: usize) -> usize {
        self.places[line][0] as usize
    }

    pub fn texts(&self, line: usize) -> impl Iterator<Item = &str> + Clone {
        self.words.get(line).iter().map(|&id| self.vocabulary.text(id))
    }

    pub fn kinds(&self, line: usize) -> impl DoubleEndedIterator<Item = Word> + Clone {
        self.words.get(line).iter().map(|&id| self.vocabulary.word(id))
    }

    fn words_from(&self, line: usize) -> Words<'a> {
        let mut words = self.start.clone();
        [words.line, words.position] = self.places[line].map(|at| at as usize);
        words
    }

    /// The line's words, as a header's are parted.
    pub fn loose(&self, line: usize) -> impl Iterator<Item = &'a str> {
        let (mut words, number) = (self.words_from(line).loose(), self.number(line));
        std::iter::from_fn(move || Some(words.next_on(number)?.text))
    }

    /// How many of those the line's first word makes.
    pub fn label_length(&self, line: usize) -> usize {
        let mut words = self.words_from(line);
        words.next();
        self.loose(line).take_while(|at| text::offset(words.text, at) < words.position).count()
    }
}

/// The words, parted so that the lines end in a label and a cost, if they do. Only numbers may be parted
/// at every sign, since a name may hold any.
fn with_labelled_costs<'a>(start: &Words<'a>) -> Option<Words<'a>> {
    [(start.clone(), true), (start.loose(), false)].into_iter().find_map(
        |(words, may_have_names)| {
            let sample = words.sample();
            let is_priced = |line: &Vec<words::Word>| {
                matches!(&line[..], [_, items @ .., label, cost] if cost.is_number()
                && labels::is_cost(label.text)
                && (may_have_names || items.iter().all(|item| item.is_number())))
            };
            (sample.len() > 1 && sample[sample.len() / 3..].iter().all(is_priced)).then_some(words)
        },
    )
}
