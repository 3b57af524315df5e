//! Finds the header, the names and the labelled margins of a matrix of distances.

use std::borrow::Cow;

use super::Matrix;
use crate::formats::distances::is_no_way;
use crate::formats::elements::Word;
use crate::formats::listing::{Listing, SAMPLE_CELLS, Source, cell};
use crate::formats::roles::{self, Field, Place};
use crate::formats::table::is_numbering;
use crate::formats::{Role, labels};
use crate::problem::limits::MAX_COLUMNS;

impl<'a> Matrix<'a> {
    pub(super) fn new(mut listing: Listing<'a>) -> Option<Self> {
        let Source { roles, options, .. } = listing.source;
        let is_usable = |role: &Role| {
            !matches!(
                role,
                Role::X | Role::Y | Role::Lat | Role::Lon | Role::Mark | Role::From | Role::To
            )
        };
        if listing.right as u64 > MAX_COLUMNS + 100 || !roles.values().all(is_usable) {
            return None;
        }
        let left = listing.left;
        let has_header = options.header.unwrap_or_else(|| is_header(&listing));
        if has_header && !listing.sample[0].cell(left).is_empty() {
            listing = listing.with_corner();
        }
        let (top, body) = (listing.sample[0], listing.sample.get(usize::from(has_header)..)?);
        let labels = top.cells().take_while(|_| has_header).chain(std::iter::repeat("".into()));
        let mut labels = labels.enumerate().take(listing.right).skip(left).peekable();
        let corner = roles::field(roles, Place::Column(left + 1), &labels.peek()?.1);
        let is_numbered = body.len() > 2
            && body[0].cell(left) == "1"
            && is_numbering(body.iter().map(|record| record.cell(left)));
        let has_names = corner.role.map_or_else(
            || {
                has_word_names(&listing)
                    || has_header && is_over_names(&corner.label)
                    || is_numbered
            },
            Role::is_name,
        );
        let (mut columns, mut others) = (Vec::new(), Vec::new());
        for (column, label) in labels.skip(usize::from(has_names)) {
            let cells = body.iter().map(|record| record.cell(column));
            match margin(listing.source, Place::Column(column + 1), &label, cells) {
                None => columns.push(column),
                _ if others.len() == SAMPLE_CELLS => return None,
                Some(field) => others.push((field, column)),
            }
        }
        let (names, is_filled) =
            (has_names.then_some(left), !body.is_empty() && !columns.is_empty());
        is_filled.then_some(Self { listing, has_header, names, columns, others })
    }

    /// What a line is for, unless it holds distances.
    pub(super) fn margin(&self, line: usize, cells: &[Cow<'a, str>]) -> Option<Field> {
        let label = self.names.map_or("", |names| cell(cells, names));
        margin(
            self.listing.source,
            Place::Line(line),
            label,
            cells.iter().skip(self.columns[0]).cloned(),
        )
    }
}

/// Target and Price are names of places too, so a label must leave no doubt.
fn margin<'a>(
    Source { roles, options, .. }: Source,
    place: Place,
    label: &str,
    mut cells: impl Iterator<Item = Cow<'a, str>> + Clone,
) -> Option<Field> {
    let is_small_count =
        |cell: Cow<str>| cell.is_empty() || matches!(Word::of(&cell), Word::Whole(1..10));
    let role = match roles::stated(roles, place, label).or_else(|| labels::flag(label)) {
        Some(role) => Some(role).filter(|&role| !role.is_name() && role != Role::Distance)?,
        None if label.is_empty() || labels::is_guarded(label) => return None,
        None if labels::is_weight(label) => Role::Weight,
        None if labels::is_cost(label) || labels::mentions("cost costs kosten", label) => {
            Role::Cost
        }
        None if labels::mentions("radius", label) => {
            if options.radius.is_some() {
                Role::Ignore
            } else {
                Role::Radius
            }
        }
        None if labels::is_status(label, cells.clone()) => Role::Required,
        None if (labels::mentions_target(label) || labels::is_need(label))
            && cells.all(is_small_count) =>
        {
            Role::Times
        }
        None => labels::is_extra(label).then_some(Role::Ignore)?,
    };
    Some(Field { place, label: label.into(), role: Some(role) })
}

fn has_word_names(listing: &Listing) -> bool {
    let edge = listing.census(listing.left);
    edge.words > edge.numbers + edge.bits
}

fn is_over_names(corner: &str) -> bool {
    let tests =
        [labels::is_for_places, labels::is_for_names, labels::is_for_elements, labels::is_for_sets];
    corner.is_empty() || tests.iter().any(|test| test(corner))
}

/// The rules by which the first line is a header. One that holds is enough.
fn is_header(listing: &Listing) -> bool {
    let (left, top) = (listing.left, listing.sample[0]);
    let is_name = |cell: &str| Word::of(cell) == Word::Name && !is_no_way(cell);
    let corner = top.cell(left);
    let labels: Vec<_> = top.cells().take(top.extent().min(SAMPLE_CELLS)).skip(left + 1).collect();
    let is_mostly_words = 2 * labels.iter().filter(|label| is_name(label)).count() > labels.len();
    let is_over_names = corner.is_empty() && listing.census(left).blanks == 0;
    let is_over_numbers = is_name(&corner) && !has_word_names(listing);
    let numbers_the_sites = labels.len() > 2
        && labels[0] == "1"
        && is_numbering(labels.iter())
        && !corner.ends_with(char::is_numeric);
    let mut second_and_last = [listing.sample.get(1), listing.sample.last()].into_iter();
    let numbers_them_without_corner = listing.source.options.radius.is_some()
        && top.counts_up_from(left)
        && second_and_last.all(|line| line.is_some_and(|line| line.extent() == top.extent() + 1));
    is_mostly_words
        || is_over_names
        || is_over_numbers
        || numbers_the_sites
        || numbers_them_without_corner
}
