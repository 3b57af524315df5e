//! Which columns have the two places and their distance.

use std::collections::{HashMap, HashSet};

use super::Trips;
use crate::formats::elements::Word;
use crate::formats::evidence::Evidence;
use crate::formats::listing::{Columns, Listing};
use crate::formats::{Role, labels};
use crate::problem::order;

const DISTANCES: &str = "distance distances dist length km kilometers kilometres miles meters metres \
    distanz entfernung distancia distância";
const TIMES: &str = "time duration minutes mins seconds hours traveltime drivetime zeit tiempo";
const FROM: &str = "from origin orig source src start von desde origen";
const TO: &str = "to destination dest dst target end nach hasta destino";
const OWN: &[Role] =
    &[Role::From, Role::To, Role::Set, Role::Element, Role::Distance, Role::Radius];

/// The columns that are stated to have the sites and the rows.
fn stated_ends(columns: &Columns) -> [Option<usize>; 2] {
    [[Role::Set, Role::From], [Role::Element, Role::To]]
        .map(|[a, b]| columns.of(a).or(columns.of(b)))
}

impl<'a> Trips<'a> {
    pub(super) fn find(listing: &'a Listing) -> Option<(Self, Evidence)> {
        let options = listing.source.options;
        let is_wanted = options.radius.is_some() || options.format.is_some();
        let columns = |has_header| Columns::new(listing, has_header, OWN);
        let labelled = Self::by_labels(columns(!listing.has_roles_by_number())?, is_wanted);
        let (mut trips, evidence) =
            labelled.map(|trips| (trips, Evidence::Labels)).or_else(|| {
                let distance =
                    (listing.left..listing.right).rev().find(|&at| listing.is_numeric(at))?;
                Self::by_position(
                    columns(Word::of(&listing.sample[0].cell(distance)) == Word::Name)?,
                    is_wanted,
                )
            })?;
        if options.transpose {
            (trips.site, trips.row) = (trips.row, trips.site);
        }
        Some((trips, evidence))
    }

    fn by_labels(mut columns: Columns<'a>, is_wanted: bool) -> Option<Self> {
        let listing = columns.listing;
        columns.find_radius();
        let is_time =
            |label: &str| labels::mentions(TIMES, label) || labels::is_wholly("min", label);
        let is_distance =
            |label: &str| labels::mentions(DISTANCES, label) && !labels::is_radius(label);
        let by_name = (columns.give_numeric(Role::Distance, is_distance))
            .or_else(|| columns.give_numeric(Role::Distance, is_time));
        let distance =
            (columns.give_numeric(Role::Distance, labels::mentions_cost)).or_else(|| {
                columns.give_numeric(Role::Distance, |at| labels::is_wholly("d value", at))
            })?;
        columns.find_flags();
        let label = |at| columns.label(at);
        let is_end = |at| labels::mentions(FROM, label(at)) || labels::mentions(TO, label(at));
        let has_words = |at| listing.census(at).words > 0;
        let [stated_site, stated_row] = stated_ends(&columns);
        // A column of numbers under "demand" or "target" is a place only if nothing else is.
        let rank = |&at: &usize| match label(at) {
            _ if [stated_site, stated_row].contains(&Some(at)) => 4,
            "" => 0,
            label if labels::mentions_cost(label) && listing.is_numeric(at) => 0,
            label if !has_words(at) && labels::is_wholly("demand target", label) => 1,
            label if labels::mentions("x y lat lon long lng latitude longitude", label) => 0,
            label if is_end(at) || labels::is_for_sets(label) || labels::is_for_elements(label) => {
                3
            }
            _ if has_words(at) => 2,
            label => u8::from(labels::is_for_names(label) || labels::is_wholly("i j", label)),
        };
        let mut places = columns.free(|at, _| rank(&at) > 0);
        places.extend(stated_site.into_iter().chain(stated_row));
        order::sort_by_key(&mut places, |at| std::cmp::Reverse(rank(at)));
        let (first, second) = (*places.first()?.min(places.get(1)?), places[0].max(places[1]));
        let says_site =
            |site, row| labels::is_for_sets(label(site)) || labels::is_for_elements(label(row));
        let (names_sites, is_reversed) = match says_site(first, second) != says_site(second, first)
        {
            is_named if stated_site.or(stated_row).is_some() => (
                columns.of(Role::Set).or(columns.of(Role::Element)).is_some()
                    || is_named && stated_site.and(stated_row).is_none(),
                stated_site == Some(second) || stated_row == Some(first),
            ),
            true => (true, says_site(second, first)),
            false => {
                (false, labels::mentions(FROM, label(second)) || labels::mentions(TO, label(first)))
            }
        };
        let (site, row) = if is_reversed { (second, first) } else { (first, second) };
        let (are_known, has_ends) =
            (rank(&site).min(rank(&row)) >= 3, is_end(site) || rank(&site) == 4);
        let is_directed = names_sites || has_ends || is_end(row) || rank(&row) == 4;
        let has_rival = !are_known && places.get(2).map(rank) == places.get(1).map(rank);
        let ends = if names_sites { [Role::Set, Role::Element] } else { [Role::From, Role::To] };
        let mut guessed = if is_directed && !has_rival { Vec::new() } else { ends.into() };
        guessed.extend((by_name.is_none() && !has_ends).then_some(Role::Distance));
        columns.give(ends[0], &[site][..usize::from(stated_site.is_none())]);
        columns.give(ends[1], &[row][..usize::from(stated_row.is_none())]);
        // A weight, or a cost beside the trip's own, is the site's if all its trips agree.
        let is_cost = |at, label: &str| {
            labels::mentions_cost(label)
                && listing.is_numeric(at)
                && !((labels::is_weight(label) || by_name.is_none()) && varies(listing, at, site))
        };
        columns.give(Role::Cost, &columns.free(is_cost));
        columns.find_demand();
        // "set,element,cost" has one cost for each set, and "set,element,value" has marks.
        let is_distance = by_name.is_some()
            || are_known
                && listing.census(distance).numbers > 0
                && (is_wanted || varies(listing, distance, site));
        (is_distance && (are_distinct(listing, site, row) || has_ends || names_sites))
            .then_some(Self { columns, site, row, distance, names_sites, guessed })
    }

    /// Three columns, of which the last, or the only one of numbers, has the distances.
    fn by_position(mut columns: Columns<'a>, is_wanted: bool) -> Option<(Self, Evidence)> {
        let listing = columns.listing;
        let numeric = columns.free(|_, _| true).into_iter().rfind(|&at| listing.is_numeric(at));
        let distance = columns.give(Role::Distance, numeric.as_slice())?;
        let site = columns.give(Role::From, &columns.free(|_, _| true))?;
        let row = columns.give(Role::To, &columns.free(|_, _| true))?;
        if !columns.free(|_, _| true).is_empty() {
            return None;
        }
        let body = &listing.sample[usize::from(columns.has_header)..];
        let has = |column, word| body.iter().any(|record| Word::of(&record.cell(column)) == word);
        let places =
            |column| body.iter().map(|record| record.cell(column)).collect::<HashSet<_>>().len();
        let has_repeats = places(site).min(places(row)) < body.len();
        let has_only_marks = |at| listing.census(at).marks() == listing.census(at).filled();
        let has_shape = listing.census(distance).numbers > 0
            && body.iter().all(|at| at.extent() >= listing.right);
        let are_places = (is_wanted || !has_only_marks(site) || !has_only_marks(row))
            && !has(site, Word::Amount)
            && !has(row, Word::Amount)
            && are_distinct(listing, site, row);
        let is_demand = labels::is_for_sets(columns.label(site))
            && labels::mentions_target(columns.label(distance));
        let evidence = match () {
            () if !has_shape || !are_places || is_demand && !is_wanted => return None,
            () if has(site, Word::Name) && has(row, Word::Name) && (has_repeats || is_wanted) => {
                Evidence::Pattern
            }
            () if is_wanted && 2 * places(site).min(places(row)) <= body.len() => Evidence::Pattern,
            () if has_repeats && (is_wanted || has(distance, Word::Amount)) => Evidence::Shape,
            () => return None,
        };
        let guessed = vec![Role::From, Role::To, Role::Distance];
        Some((Self { columns, site, row, distance, names_sites: false, guessed }, evidence))
    }
}

fn are_distinct(listing: &Listing, site: usize, row: usize) -> bool {
    let mut seen = HashSet::new();
    listing.sample.iter().all(|record| seen.insert([record.cell(site), record.cell(row)]))
}

/// Whether a column has different values for one site.
fn varies(listing: &Listing, column: usize, site: usize) -> bool {
    let mut first = HashMap::new();
    let mut filled = listing.sample.iter().filter(|record| !record.cell(column).is_empty());
    filled.any(|at| *first.entry(at.cell(site)).or_insert(at.cell(column)) != at.cell(column))
}
