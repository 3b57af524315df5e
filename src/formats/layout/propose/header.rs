//! What stands above and below the sets: titles, labels, sizes and the universe.

use std::collections::HashSet;
use std::ops::Range;

use super::lines::Lines;
use crate::formats::elements::Word;
use crate::formats::layout::chance::FEWEST_TO_BE_REGULAR;
use crate::formats::layout::notation::{Part, Term};
use crate::formats::layout::style::SAMPLE_LINES;
use crate::formats::{Role, labels};

/// More lines than this that are unlike the rest are a part of the data, which no title may swallow.
const MOST_TITLES: usize = 12;

/// A number above the sets that may be a size.
#[derive(Clone, Copy)]
pub(super) struct Size {
    pub value: u64,
    pub line: usize,
    /// Which of the line's words it is.
    place: usize,
    /// What its label says that it counts.
    pub label: Option<Term>,
}

/// One way to divide a file into its header and its sets.
#[derive(Clone, Default)]
pub(super) struct Header {
    /// The lines that are sets.
    pub body: Range<usize>,
    /// Up to two.
    pub sizes: Vec<Size>,
    /// Whether known labels say that these are sizes, so that they must be right.
    pub is_labelled: bool,
    /// A line that lists every element, and how many words of a label it has.
    pub universe: Option<(usize, usize)>,
    /// A line with a label and every set's cost.
    pub costs: Option<usize>,
    /// Whether a line of labels names a column of costs.
    pub names_costs: bool,
    /// A line with numbers that was taken for a title.
    pub odd_title: Option<usize>,
    /// Whether a line that was taken for a title has a word over every column, as a table's header has.
    pub is_tabular: bool,
}

/// What most of the lines are like.
struct Usual {
    has_numbers_last: bool,
    has_name_first: bool,
    has_colon: bool,
    /// The last line's first word, without its digits.
    stem: Option<String>,
}

impl Usual {
    fn of(lines: &Lines) -> Self {
        // The first lines may be titles, and the last a note.
        let end =
            (lines.len() - usize::from(lines.len() >= FEWEST_TO_BE_REGULAR)).min(SAMPLE_LINES);
        let sample = end / 2..end;
        Self {
            has_numbers_last: mostly(&sample, |line| {
                lines.kinds(line).next_back() != Some(Word::Name)
            }),
            has_name_first: mostly(&sample, |line| lines.kinds(line).next() == Some(Word::Name)),
            has_colon: mostly(&sample, |line| lines.heads[line] > 0),
            stem: stem(lines, sample.end - 1),
        }
    }

    /// Whether the line is unlike the sets, in a way that a slip would not make it.
    fn is_title(&self, lines: &Lines, line: usize) -> bool {
        let (kinds, has_colon) = (lines.kinds(line), lines.heads[line] > 0);
        let names = kinds.clone().filter(|&kind| kind == Word::Name).count();
        let is_wordy = 2 * names >= kinds.clone().count();
        let has_late_name = kinds.skip(1).any(|kind| kind == Word::Name);
        let is_apart = lines.number(line + 1) > lines.number(line) + 1
            && lines.len() > line + 2
            && lines.number(line + 2) == lines.number(line + 1) + 1;
        let is_alone = lines.words.get(line).len() == 1;
        lines.texts(line).next().is_some_and(labels::is_title)
            || self.has_numbers_last
                && is_wordy
                && (has_late_name || is_alone || !self.has_name_first)
            || self.has_colon
                && is_wordy
                && (!has_colon
                    || is_alone && labels::is_for_sets(lines.texts(line).next().unwrap_or("")))
            || !self.has_numbers_last && is_wordy && is_apart && shares_no_word(lines, line)
    }
}

fn mostly(lines: &Range<usize>, test: impl Fn(usize) -> bool) -> bool {
    2 * lines.clone().filter(|&line| test(line)).count() >= lines.len()
}

fn stem(lines: &Lines, line: usize) -> Option<String> {
    let first = lines.texts(line).next()?;
    let stem = first.trim_end_matches(char::is_numeric);
    (stem.len() < first.len() && !stem.is_empty()).then(|| stem.into())
}

pub(super) fn shares_no_word(lines: &Lines, line: usize) -> bool {
    let own: HashSet<_> = lines.words.get(line).iter().collect();
    lines.words.iter().skip(line + 1).flatten().all(|id| !own.contains(id))
}

impl Header {
    /// The header that the file has for certain: titles, labels, labelled sizes and a labelled universe.
    pub fn certain(lines: &Lines) -> Self {
        let usual = Usual::of(lines);
        let mut header =
            Self { body: 0..lines.len(), names_costs: lines.labels_costs, ..Self::default() };
        let is_note = |line: usize| {
            lines.texts(line).next().is_some_and(labels::is_total)
                || usual.has_numbers_last
                    && !usual.has_name_first
                    && lines.words.get(line).len() > 1
                    && lines.kinds(line).all(|kind| kind == Word::Name)
        };
        while header.body.len() > 1 && is_note(header.body.end - 1) {
            header.body.end -= 1;
        }
        header.take_titles(lines, &usual);
        // A set may be named Price, but then it has not one number for each other set.
        let has_costs = |line: usize| {
            let (label, count) =
                (lines.texts(line).next().unwrap_or_default(), lines.words.get(line).len());
            lines.kinds(line).skip(1).all(|kind| kind != Word::Name)
                && (labels::is_wholly("cost costs", label)
                    || labels::is_cost(label) && count == header.body.len())
        };
        let ends = [header.body.start, header.body.end - 1];
        header.costs = ends.into_iter().find(|&line| header.body.len() > 2 && has_costs(line));
        match header.costs {
            Some(line) if line == header.body.start => header.body.start += 1,
            Some(_) => header.body.end -= 1,
            None => {}
        }
        header
    }

    fn take_titles(&mut self, lines: &Lines, usual: &Usual) {
        while self.body.len() > 1 && self.body.start < MOST_TITLES {
            let line = self.body.start;
            let first = lines.texts(line).next().unwrap_or_default();
            if usual.stem.is_some() && stem(lines, line) == usual.stem {
                return;
            } else if let Some(sizes) = labelled_sizes(lines, line) {
                self.sizes.retain(|_| self.is_labelled);
                self.sizes.extend(sizes);
                (self.is_labelled, self.odd_title) = (true, None);
            } else if labels::is_cost(first)
                && lines.kinds(line).nth(1).is_some_and(|kind| kind != Word::Name)
            {
                return;
            } else if is_line_of_labels(lines, line) {
                self.names_costs |= lines.texts(line).any(labels::is_cost);
            } else if labels::is_universe(first)
                && self.universe.is_none()
                && lines.words.get(line).len() > 1
                && (first.len() > 2 || has_every_element(lines, line, 1))
            {
                self.universe = Some((line, lines.label_length(line)));
            } else if !usual.is_title(lines, line) {
                return;
            } else if !labels::is_title(first) && lines.kinds(line).any(|kind| kind != Word::Name) {
                // Labels in another language; the sizes count if they prove right.
                self.odd_title = self.odd_title.or(Some(line));
                if !self.is_labelled {
                    self.sizes.extend(sizes_on(lines, line));
                }
            }
            let width = lines.words.get(self.body.end - 1).len();
            self.is_tabular = width > 2
                && (width - 1..=width).contains(&lines.words.get(line).len())
                && lines.kinds(line).all(|kind| kind == Word::Name)
                && !is_line_of_labels(lines, line)
                && self.universe.is_none()
                && (line + 1..self.body.end).all(|at| lines.words.get(at).len() == width);
            self.body.start += 1;
        }
    }

    /// The headers that end in one or two more numbers, on one line or two.
    pub fn with_bare_sizes(&self, lines: &Lines) -> Vec<Self> {
        let (mut headers, mut header) = (Vec::new(), Self { sizes: Vec::new(), ..self.clone() });
        while header.body.len() > 1 && !self.is_labelled {
            let line = header.body.start;
            let is_bare = lines.heads[line] == 0
                && lines.kinds(line).all(|kind| matches!(kind, Word::Whole(1..)));
            if !is_bare || header.sizes.len() + lines.words.get(line).len() > 2 {
                break;
            }
            header.sizes.extend(sizes_on(lines, line));
            header.body.start += 1;
            let mut complete = header.clone();
            let next = complete.body.start;
            let label = lines.texts(next).next().unwrap_or_default();
            let is_heading =
                labels::is_wholly("data dados daten datos", label) || labels::is_for_sets(label);
            if is_heading && lines.kinds(next).all(|kind| kind == Word::Name)
                || labels::is_universe(label)
            {
                complete.take_titles(lines, &Usual::of(lines));
                complete.sizes.clone_from(&header.sizes);
            }
            headers.insert(0, complete);
        }
        headers
    }

    /// The part that reads a line outside the body. `counts` says what each size is.
    pub fn part(&self, lines: &Lines, line: usize, counts: &[Term]) -> Part {
        let labelled = |length, term| [vec![Term::Skip; length], vec![term]].concat();
        let own = || self.sizes.iter().zip(counts).filter(|(size, _)| size.line == line);
        let term =
            |place| own().find(|(size, _)| size.place == place).map_or(Term::Skip, |at| *at.1);
        Part::once(match self.universe {
            Some((at, label)) if at == line => labelled(label, Term::Universe),
            _ if self.costs == Some(line) => labelled(lines.label_length(line), Term::Costs),
            _ if own().count() > 0 => (0..lines.loose(line).count()).map(term).collect(),
            _ => vec![Term::Line],
        })
    }

    /// The header that ends in the next line, if that has every element and so may be the universe.
    pub fn with_universe(&self, lines: &Lines) -> Option<Self> {
        let line = self.body.start;
        let is_named = lines.heads[line] > 0;
        let may_be = self.body.len() > 2
            && self.universe.is_none()
            && (!is_named
                || stem(lines, line).is_none() && lines.texts(line).next()?.chars().count() == 1)
            && has_every_element(lines, line, usize::from(is_named));
        let universe = Some((line, if is_named { lines.label_length(line) } else { 0 }));
        may_be.then(|| Self { body: line + 1..self.body.end, universe, ..self.clone() })
    }
}

fn has_every_element(lines: &Lines, line: usize, names: usize) -> bool {
    let all: HashSet<_> = lines.words.get(line).iter().skip(names).collect();
    let mut later = lines.words.iter().zip(&lines.heads).skip(line + 1);
    later.all(|(words, &head)| words.iter().skip(names.max(head.into())).all(|id| all.contains(id)))
}

fn sizes_on(lines: &Lines, line: usize) -> Vec<Size> {
    let size = |(place, word): (usize, &str)| {
        Some(Size { value: Word::of(word).whole()?, line, place, label: None })
    };
    lines.loose(line).enumerate().filter_map(size).take(3).collect()
}

/// `LINHAS 6`, `n = 6, m = 7`, `6 elements, 7 sets` or `p set 6 7`.
fn labelled_sizes(lines: &Lines, line: usize) -> Option<Vec<Size>> {
    let names = lines.loose(line).take(12).filter(|word| Word::of(word).whole().is_none());
    let (names, mut sizes) = (Vec::from_iter(names.flat_map(labels::words)), sizes_on(lines, line));
    let sides = names.iter().map(|word| labels::size_of(word)).collect::<Option<Vec<_>>>()?;
    let term = |side| if side == Role::Set { Term::Columns } else { Term::Rows };
    sizes
        .iter_mut()
        .zip(sides.into_iter().flatten())
        .for_each(|(size, side)| size.label = Some(term(side)));
    (1..=2.min(names.len())).contains(&sizes.len()).then_some(sizes)
}

/// `set,cost,elements` or `name,item 1,item 2`.
pub(super) fn is_line_of_labels(lines: &Lines, line: usize) -> bool {
    let is_label = |text: &str| {
        let label = text.trim_end_matches(|at: char| at.is_numeric() || " _".contains(at));
        labels::is_for_sets(label)
            || labels::is_for_elements(label)
            || labels::is_for_names(label)
            || labels::is_cost(label)
            || labels::is_wholly("size count", label)
    };
    let is_unnumbered = |text: &str| !text.ends_with(char::is_numeric);
    lines.words.get(line).len() > 1
        && lines.texts(line).all(is_label)
        && lines.texts(line).next().is_some_and(is_unnumbered)
}
