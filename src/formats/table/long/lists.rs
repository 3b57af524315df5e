//! Cells that list several elements.

use std::collections::{HashMap, HashSet};

use super::ends::{Long, SEPARATORS, Told};
use crate::formats::warning::Warning;
use crate::formats::{Role, labels, text};

pub(super) const SLASH: &[char] = &['/'];
const SPACE: &[char] = &[' '];

impl Long<'_> {
    /// Whether the label says that a cell has one element.
    fn is_singular(&self) -> bool {
        let label = self.table.label(self.element);
        labels::is_for_elements(label) && !label.ends_with(['s', 'S'])
    }

    /// What parts the elements of a cell, if cells hold lists. A comma or a space may also be part
    /// of a name, so the sample must show more than that.
    pub(super) fn separators(&self) -> Option<&'static [char]> {
        let is_wanted = self.table.has_stated(Role::Element) && !self.is_singular();
        let has_line_for_each_set = self.told == Told::Sets && !self.has_repeated_sets();
        let has_list = |separators, is_element: &dyn Fn(&str) -> bool| {
            let all = self.elements.iter().map(|cell| Vec::from_iter(pieces(cell, separators)));
            all.filter(|list| list.len() > 1).any(|list| list.into_iter().all(is_element))
        };
        let stands_alone = |piece: &str| self.elements.contains(piece);
        if self.elements.iter().any(|cell| cell.contains(SEPARATORS)) {
            return (is_wanted || has_line_for_each_set || has_list(SEPARATORS, &stands_alone))
                .then_some(SEPARATORS);
        }
        // The names in New York and New Haven share a word too, but in the same place.
        let shares_words = |separators| {
            let mut places = HashMap::new();
            let mut words =
                self.elements.iter().flat_map(|cell| pieces(cell, separators).enumerate());
            words.any(|(place, word)| *places.entry(word).or_insert(place) != place)
                && !self.is_singular()
        };
        let is_spaced = shares_words(SPACE)
            || has_list(SPACE, &|piece| stands_alone(piece) || piece.contains(char::is_numeric));
        let others = [(SPACE, is_spaced), (SLASH, shares_words(SLASH))];
        let found = others.into_iter().find(|&(_, fits)| fits && has_line_for_each_set);
        found.map(|(separators, _)| separators).or(is_wanted.then_some(SEPARATORS))
    }

    /// Whether each element has one line, on which a cell lists the sets that cover it.
    pub(super) fn lists_sets(&self) -> bool {
        let names = self.sets.iter().flat_map(|cell| pieces(cell, SEPARATORS));
        let is_plural = self.table.label(self.set).ends_with(['s', 'S']);
        self.told == Told::Sets
            && self.elements.len() == self.table.body.len()
            && !self.table.columns.iter().any(|(field, _)| field.is_for_sets())
            && self.sets.iter().any(|cell| cell.contains(SEPARATORS))
            && (is_plural || HashSet::<_>::from_iter(names.clone()).len() < names.count())
    }

    /// For `a and b` or `a + b` in a list, where a is an element too.
    fn doubt_about_joins(&self, separators: &[char]) -> Option<Warning> {
        let all = self.elements.iter().flat_map(|cell| pieces(cell, separators));
        let all = HashSet::<_>::from_iter(all);
        let is_joined = |piece: &&str| {
            let mut sides =
                [" and ", " & ", " + "].into_iter().filter_map(|at| piece.split_once(at));
            ["and", "&", "+"].contains(piece)
                || sides.any(|(a, b)| all.contains(a) || all.contains(b))
        };
        all.iter().copied().filter(is_joined).min().map(|piece| Warning::List(piece.into()))
    }

    /// For a cell, or a piece of one, that was not parted although it may be a list.
    pub(super) fn doubt_about_lists(&self) -> Option<Warning> {
        if let Some(separators) = self.separators() {
            return self.doubt_about_joins(separators);
        }
        let may_be_list = |cell: &str| {
            cell.contains(SEPARATORS) || !self.has_repeated_sets() && cell.contains(SPACE)
        };
        let first = self.elements.iter().filter(|cell| may_be_list(cell)).min();
        first.filter(|_| !self.is_singular()).map(|cell| Warning::List(cell.to_string()))
    }
}

/// The elements in `a, b` or in `['a', 'b']`.
pub(super) fn pieces<'a>(
    cell: &'a str,
    separators: &'a [char],
) -> impl Iterator<Item = &'a str> + Clone {
    let inner = [('[', ']'), ('{', '}')]
        .iter()
        .find_map(|&(open, close)| cell.strip_prefix(open)?.strip_suffix(close));
    let padding = move |letter| text::is_blank(letter) || inner.is_some() && "'\"".contains(letter);
    inner
        .unwrap_or(if labels::is_missing(cell) { "" } else { cell })
        .split(separators)
        .map(move |at| at.trim_matches(padding))
        .filter(|at| !at.is_empty())
}
