//! Which columns have the sets and the elements.

use super::{Pairs, SEPARATORS};
use crate::formats::listing::{Columns, Listing};
use crate::formats::roles::Field;
use crate::formats::{Role, labels};

impl<'a> Pairs<'a> {
    pub(super) fn find(listing: &'a Listing) -> Option<Self> {
        let has_only_words = listing.has_only_words_on_top();
        let is_header =
            listing.source.options.header.or(listing.has_stated_label().then_some(true));
        let under_header = Self::new(listing, is_header.unwrap_or(has_only_words))?;
        let Self { columns, set, element, .. } = &under_header;
        let has_known_label = columns.fields().iter().any(|Field { label, role, .. }| match role {
            Some(Role::Cost | Role::Mark) => labels::is_cost(label) || is_for_marks(label),
            _ => labels::is_for_sets(label) || labels::is_for_elements(label),
        });
        let has_header = is_header.unwrap_or_else(|| {
            has_known_label
                || listing.has_words_over_numbers()
                || is_first_line_unique(listing, [*set, *element])
        });
        if has_header == columns.has_header {
            Some(under_header)
        } else {
            Self::new(listing, has_header)
        }
    }

    fn new(listing: &'a Listing, has_header: bool) -> Option<Self> {
        let own = [Role::Set, Role::Name, Role::Element, Role::Mark];
        let mut columns = Columns::new(listing, has_header, &own)?;
        let is_wide = listing.right > listing.left + 2;
        let has_marks = |at| listing.census(at).marks() == listing.sample.len() - 1;
        columns.give_numeric(Role::Cost, labels::is_cost);
        columns.give(
            Role::Mark,
            &columns.free(|at, label| is_wide && is_for_marks(label) && has_marks(at)),
        );
        let stated = [columns.of(Role::Set).or(columns.of(Role::Name)), columns.of(Role::Element)];
        let (set, element, is_labelled) = ends(&columns, stated)?;
        columns.give(Role::Set, &[set]);
        columns.give(Role::Element, &[element]);
        columns.find_flags();
        columns.find_demand();
        columns.give_numeric(Role::Cost, labels::mentions_cost);
        let body = &listing.sample[usize::from(has_header)..];
        let values = |column| body.iter().map(|record| record.cell(column)).collect();
        let (sets, elements, lines) = (values(set), values(element), body.len());
        Some(Self { columns, set, element, is_labelled, sets, elements, lines })
    }
}

/// The label of a column that says whether the line's pair holds.
fn is_for_marks(label: &str) -> bool {
    labels::is_wholly("value covers covered mark", label)
}

/// The columns of the sets and of the elements, and whether labels or roles say which is which.
fn ends(columns: &Columns, stated: [Option<usize>; 2]) -> Option<(usize, usize, bool)> {
    let (listing, top) = (columns.listing, columns.listing.top());
    let is_stated = stated != [None; 2];
    let labelled = |test: fn(&str) -> bool| columns.free(|_, label| test(label));
    let sets = stated[0].map_or_else(|| labelled(labels::is_for_sets), |at| vec![at]);
    let elements = stated[1].map_or_else(|| labelled(labels::is_for_elements), |at| vec![at]);
    let has_lists =
        elements.iter().any(|&at| listing.cells(at).any(|cell| cell.contains(SEPARATORS)));
    let is_end = |at: usize, label: &str| {
        // A blank label stands over the line numbers that pandas and R write.
        let is_index =
            top.len() > listing.left + 2 && top.get(at).is_some_and(|cell| cell.is_empty());
        let is_demand =
            at > listing.left + 1 && (labels::mentions_target(label) || labels::is_weight(label));
        match (listing.is_numeric(at), sets.is_empty() || elements.is_empty()) {
            (true, true) if has_lists && at > listing.left => elements.contains(&at),
            (is_numeric, true) => !(is_numeric && is_index),
            (true, false) => !is_index && !is_demand && labels::flag(label).is_none(),
            (false, false) => sets.contains(&at) || elements.contains(&at),
        }
    };
    let mut ends = match (&sets[..], &elements[..]) {
        (&[set], &[element]) if is_stated => vec![set, element],
        _ => columns.free(is_end).into_iter().chain(stated.into_iter().flatten()).collect(),
    };
    ends.sort_unstable();
    let [first, second] = ends[..] else { return None };
    // A word that was passed over must not leave its place to a number.
    let is_among_ends =
        |all: &[usize]| all.is_empty() || all.contains(&first) || all.contains(&second);
    if !is_among_ends(&sets) || !is_among_ends(&elements) {
        return None;
    }
    let says = |set, element| match is_stated {
        true => stated[0] == Some(set) || stated[1] == Some(element),
        false => sets.contains(&set) || elements.contains(&element),
    };
    Some(match (says(first, second), says(second, first)) {
        (false, true) => (second, first, true),
        (forwards, backwards) => (first, second, forwards != backwards),
    })
}

/// Whether the first line has two words that no other line has, where most lines share theirs.
fn is_first_line_unique(listing: &Listing, columns: [usize; 2]) -> bool {
    let top = listing.sample[0];
    let is_label = |&at: &usize| !top.cell(at).contains(char::is_numeric);
    columns.iter().all(is_label)
        && listing.sample.len() > 3
        && listing
            .body(true)
            .all(|record| columns.iter().all(|&at| record.cell(at) != top.cell(at)))
}
