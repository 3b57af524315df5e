//! How much speaks for reading cells as pairs or trips, and what stays a guess.

use std::borrow::Cow;

use super::ends::{Claim, Long, SEPARATORS, Told, is_named_distance};
use super::lists::{SLASH, pieces};
use crate::formats::elements::Word;
use crate::formats::evidence::Evidence;
use crate::formats::kind::Census;
use crate::formats::warning::Warning;
use crate::formats::{Role, labels, text};

impl Long<'_> {
    pub fn evidence(&self) -> Option<Evidence> {
        if self.table.has_marks() { self.for_pairs() } else { self.for_trips() }
    }

    fn for_pairs(&self) -> Option<Evidence> {
        let Self { table, set, element, sets, elements, .. } = self;
        let (lines, is_labelled) = (table.body.len(), self.told == Told::Sets);
        let (has_repeated_sets, has_two_labels) = (self.has_repeated_sets(), self.has_two_labels());
        let numbers =
            |cell: &str| cell.split(text::is_blank).filter(|at| Word::of(at) != Word::Name).count();
        let is_list = |cell: &str| match has_repeated_sets {
            true => {
                !is_labelled
                    && numbers(cell) > 1
                    && numbers(cell) == cell.split(text::is_blank).count()
            }
            false => cell.contains(SEPARATORS) || numbers(cell) > 1 || cell.split(' ').count() > 2,
        };
        // A quarter of the lines may lack their element, which is then an error with its line.
        let are_pairs = 4 * table.cells(*element).filter(|at| !at.is_empty()).count() >= 3 * lines
            && table.body.iter().all(|line| line.extent() <= table.top().extent());
        // Two columns of which three quarters are zeros and ones are a matrix.
        let are_marks =
            2 * Census::of(table.cells(*set).chain(table.cells(*element))).bits >= 3 * lines;
        let has_amounts = sets.iter().chain(elements).any(|cell| Word::of(cell) == Word::Amount);
        let has_names = !table.is_numeric(*set) || !table.is_numeric(*element);
        // In a wide table, the role of an element is given to a column of marks.
        let has_only_marks = table.census(*element).marks() == table.census(*element).filled();
        Some(match () {
            () if table.has_stated(Role::Element) && (!has_only_marks || has_repeated_sets) => {
                Evidence::Labels
            }
            () if !are_pairs || !is_labelled && are_marks => return None,
            () if has_two_labels && self.has_more_than_lines() => Evidence::CellsOfLists,
            () if elements.iter().any(|cell| is_list(cell))
                && (!is_labelled || table.source.roles.is_empty()) =>
            {
                let has_label = table.says(*element, Role::Element);
                return (has_label && self.separators().is_some()).then_some(Evidence::OneLabel);
            }
            () if is_labelled && (has_two_labels || has_names) => Evidence::Labels,
            () if has_amounts || !has_repeated_sets && elements.len() == lines => return None,
            // The two columns name different things, so the lines are no sets of two.
            () if sets.is_disjoint(elements) && has_names => Evidence::Pattern,
            () if is_labelled && has_repeated_sets => Evidence::OneLabel,
            () if has_repeated_sets => Evidence::Shape,
            () => return None,
        })
    }

    fn has_two_labels(&self) -> bool {
        let Self { table, set, element, .. } = self;
        (table.says(*set, Role::Set) || table.says(*set, Role::Name) && self.separators().is_some())
            && table.says(*element, Role::Element)
    }

    /// A name, a cost and a list of plain words are a set on each line, which is `lines`.
    fn has_more_than_lines(&self) -> bool {
        let (table, Some(separators)) = (&self.table, self.separators()) else { return false };
        let is_word =
            |piece: &str| Word::of(piece) != Word::Amount && !piece.contains(text::is_blank);
        let is_plain = |cell: &Cow<str>| {
            !labels::is_missing(cell)
                && !cell.contains(['\n', '\r'])
                && pieces(cell, separators).all(is_word)
        };
        !self.elements.iter().all(is_plain)
            || separators == SLASH
            || self.sets.iter().any(|name| name.starts_with('#'))
            || table.has_foot
            || table.right - table.left > 2 + usize::from(table.of(Role::Cost).is_some())
    }

    fn for_trips(&self) -> Option<Evidence> {
        if self.has_labelled_value() {
            return Some(Evidence::Labels);
        }
        let (Self { table, set, element, .. }, value) = (self, self.value?);
        let (lines, places) = (table.body.len(), self.sets.len().min(self.elements.len()));
        let has = |column, word| table.cells(column).any(|cell| Word::of(&cell) == word);
        let has_only_marks = |at| table.census(at).marks() == table.census(at).filled();
        let (is_wanted, has_repeats) = (self.is_wanted(), places < lines);
        let has_shape = (table.census(value).numbers > 0 || table.source.condition.is_some())
            && table.body.iter().all(|at| at.extent() >= table.right);
        let are_places = (is_wanted || !has_only_marks(*set) || !has_only_marks(*element))
            && !has(*set, Word::Amount)
            && !has(*element, Word::Amount)
            && self.are_distinct();
        let is_demand = table.says(*set, Role::Set) && table.says(value, Role::Times);
        let are_named = has(*set, Word::Name) && has(*element, Word::Name);
        match () {
            () if lines < 2 || !has_shape || !are_places || is_demand && !is_wanted => None,
            // Whatever a condition compares, a wide table is likelier if each line has a name of its own.
            () if table.source.condition.is_some() && !self.has_repeated_sets() => None,
            () if are_named && table.source.condition.is_some() => Some(Evidence::Labels),
            () if table.source.condition.is_some() && table.header.is_some() => {
                Some(Evidence::Pattern)
            }
            () if are_named && (has_repeats || is_wanted) => Some(Evidence::Pattern),
            // Points have as many places as lines, and trips far fewer.
            () if is_wanted && 2 * places <= lines => Some(Evidence::Pattern),
            () => {
                (has_repeats && (is_wanted || has(value, Word::Amount))).then_some(Evidence::Shape)
            }
        }
    }

    /// The warning for the roles that no label gave.
    pub(super) fn guess(&self) -> Option<Warning> {
        let table = &self.table;
        let mut guessed = vec![Role::Set, Role::From, Role::Element, Role::To];
        let Some(value) = self.value.filter(|_| !table.has_marks()) else {
            // One label says too little of sets with one element each, and a shift may be either.
            let is_plain =
                (self.has_repeated_sets() || self.separators().is_some() || self.lists_sets())
                    && !labels::mentions("shift shifts", table.label(self.set));
            let is_stated = table.has_stated(Role::Set) || table.has_stated(Role::Element);
            let is_sure =
                self.told == Told::Sets && (is_plain || is_stated || self.has_two_labels());
            return table.guess(&guessed).filter(|_| !is_sure);
        };
        let has_rival = self.claim < Claim::Label && self.rival == Some(self.claim);
        let is_labelled = self.has_labelled_value();
        guessed.retain(|_| !is_labelled || self.told == Told::Nothing || has_rival);
        let is_the_only = table.source.condition.is_some() && self.rival <= Some(Claim::Index);
        let is_said = is_named_distance(table, value)
            || self.has_origin() && table.says(value, Role::Distance);
        if !(is_labelled && (is_said || is_the_only)) {
            guessed.extend([Role::Distance, Role::Mark]);
        }
        table.guess(&guessed)
    }
}
