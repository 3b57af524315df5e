//! `trips`: two places and the distance between them on each line, in any order of columns.

use std::collections::{HashMap, HashSet};

use super::{ask_for_radius, distance, longer, reach};
use crate::formats::elements::{Vocabulary, Word, grouped_by_first};
use crate::formats::evidence::{Evidence, Fit};
use crate::formats::listing::{Columns, Listing, cell, name_at};
use crate::formats::number::Decimals;
use crate::formats::parts::{Ones, Parts};
use crate::formats::progress::Progress;
use crate::formats::warning::Warning;
use crate::formats::{Format, ReadError, ReadOptions, Reading, Role, Roles, labels, names, text};
use crate::problem::limits::{MAX_ONES, check};

const DISTANCES: &str = "distance distances dist length km kilometers kilometres miles meters metres \
    distanz entfernung distancia distância";
const TIMES: &str = "time duration minutes mins seconds hours traveltime drivetime zeit tiempo";
const FROM: &str = "from origin orig source src start von desde origen";
const TO: &str = "to destination dest dst target end nach hasta destino";
const OWN: &[Role] =
    &[Role::From, Role::To, Role::Set, Role::Element, Role::Distance, Role::Radius];

struct Trips<'a> {
    columns: Columns<'a>,
    site: usize,
    row: usize,
    distance: usize,
    /// Whether the labels say which places are the sites, and so that the others are none.
    names_sites: bool,
    /// The roles that no label gave.
    guessed: Vec<Role>,
}

/// From a site to a row, as ids in their vocabularies.
#[derive(Clone, Copy)]
struct Trip {
    site: u32,
    row: u32,
    distance: f64,
}

pub(super) fn fit(
    listing: &Listing,
    roles: &Roles,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Option<Fit> {
    let (trips, evidence) = Trips::find(listing, roles, options)?;
    let fit = Fit::tried(evidence, Format::Trips, options, trips.read(options, progress));
    (evidence == Evidence::Labels || !fit.is_faulty()).then_some(fit)
}

pub(super) fn read(
    text: &str,
    roles: &Roles,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Result<Reading, ReadError> {
    let missing = || text::expected_at_start(text, "two places and their distance on each line");
    let listing = Listing::new(text).ok_or_else(missing)?;
    let options = &ReadOptions { format: Some(Format::Trips), ..*options };
    Trips::find(&listing, roles, options).ok_or_else(missing)?.0.read(options, progress)
}

/// The columns that are stated to have the sites and the rows.
fn stated_ends(columns: &Columns) -> [Option<usize>; 2] {
    [[Role::Set, Role::From], [Role::Element, Role::To]]
        .map(|[a, b]| columns.of(a).or(columns.of(b)))
}

impl<'a> Trips<'a> {
    fn find(
        listing: &'a Listing,
        roles: &Roles,
        options: &ReadOptions,
    ) -> Option<(Self, Evidence)> {
        let is_wanted = options.radius.is_some() || options.format.is_some();
        let has_header = listing.has_stated_label(roles) || listing.has_words_over_numbers();
        let columns = |has_header| Columns::new(listing, has_header, roles, OWN);
        let is_bare = !roles.is_empty() && !options.header.unwrap_or(has_header);
        let labelled = Self::by_labels(columns(!is_bare)?, is_wanted, options);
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

    fn by_labels(mut columns: Columns<'a>, is_wanted: bool, options: &ReadOptions) -> Option<Self> {
        let listing = columns.listing;
        columns.find_radius(options);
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
        places.sort_by_key(|at| std::cmp::Reverse(rank(at)));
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
        let mut guessed = if is_directed { Vec::new() } else { vec![Role::From, Role::To] };
        guessed.extend((by_name.is_none() && !has_ends).then_some(Role::Distance));
        let ends = if names_sites { [Role::Set, Role::Element] } else { [Role::From, Role::To] };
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
        let mut numeric = columns.free(|at, _| listing.is_numeric(at));
        let distance = columns.give(Role::Distance, numeric.pop().as_slice())?;
        let site = columns.give(Role::From, &columns.free(|_, _| true))?;
        let row = columns.give(Role::To, &columns.free(|_, _| true))?;
        let body = &listing.sample[usize::from(columns.has_header)..];
        let has = |column, word| body.iter().any(|record| Word::of(&record.cell(column)) == word);
        let places =
            |column| body.iter().map(|record| record.cell(column)).collect::<HashSet<_>>().len();
        let has_repeats = places(site).min(places(row)) < body.len();
        let has_only_marks = |at| listing.census(at).marks() == listing.census(at).filled();
        let has_shape = columns.free(|_, _| true).is_empty()
            && listing.census(distance).numbers > 0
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

    fn read(&self, options: &ReadOptions, progress: &mut Progress) -> Result<Reading, ReadError> {
        let (columns, listing) = (&self.columns, self.columns.listing);
        let cells = listing.body(columns.has_header).map(|record| record.cell(self.distance));
        let decimals = Decimals::settle(cells, options, listing.expects_comma())?;
        let (mut sites, mut rows, mut trips) =
            (Vocabulary::default(), Vocabulary::default(), Vec::new());
        let (cells, foot) = columns.each(options, progress, |line, cells, ends| {
            let site = sites.id(name_at(line, cells, self.site)?)?;
            let row = rows.id(name_at(line, cells, self.row)?)?;
            trips.push(Trip {
                site,
                row,
                distance: distance(cell(cells, self.distance), line, decimals)?,
            });
            ends.push(row);
            check("distances", trips.len() as u64, MAX_ONES)?;
            Ok(site)
        })?;
        listing.check_sizes(&[sites.len(), rows.len(), trips.len()])?;
        let mut warnings = Vec::from_iter(columns.guess(&self.guessed));
        warnings.extend(columns.left_out(true).into_iter().chain(foot));
        warnings
            .extend([&sites, &rows].into_iter().find_map(|all| names::near_twins(&all.names()?)));
        let are_same = !self.names_sites && are_same_places(&trips, &sites, &rows);
        if are_same && join_places(&mut trips, &mut sites, &rows)? {
            warnings.push(Warning::OneWay);
        }
        let mut attributes = cells.finish(sites.len(), rows.len())?;
        if are_same {
            attributes.reorder_rows((0..sites.len() as u32).map(|at| rows.find(sites.text(at))));
        }
        let rows = if are_same { &sites } else { &rows };
        if options.radius.is_none() && attributes.radii.is_none() {
            let (is_allowed, mut nearest) =
                (attributes.allowed(sites.len()), vec![f64::INFINITY; rows.len()]);
            for trip in trips.iter().filter(|trip| is_allowed[trip.site as usize]) {
                nearest[trip.row as usize] = trip.distance.min(nearest[trip.row as usize]);
            }
            let widest = trips.iter().map(|trip| trip.distance).fold(0.0, longer);
            return Err(ask_for_radius(Format::Trips, options, "", nearest.into_iter(), widest));
        }
        let within = trips
            .into_iter()
            .filter(|at| at.distance <= reach(attributes.radius(at.site as usize, options)));
        let mut pairs: Vec<_> = within.map(|trip| (trip.row, trip.site)).collect();
        pairs.sort_unstable();
        pairs.dedup();
        let ones =
            Ones::ByRow { lists: grouped_by_first(&mut pairs, rows.len()), columns: sites.len() };
        let parts = Parts {
            row_names: rows.names(),
            column_names: sites.names(),
            is_reversible: !self.names_sites && !attributes.tell_of_sets(),
            warnings,
            ..Parts::new(Format::Trips, ones)
        };
        Ok(Reading {
            fields: columns.fields(),
            ..parts.with(attributes).finish(options, |_| None)?
        })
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

/// Whether both columns name the same places: all but one on each side, as when each pair is
/// listed once. Site 1 and customer 1 are two places, unless no way is given between them.
fn are_same_places(trips: &[Trip], sites: &Vocabulary, rows: &Vocabulary) -> bool {
    let as_site: Vec<_> = (0..rows.len() as u32).map(|row| sites.find(rows.text(row))).collect();
    let shared = as_site.iter().flatten().count();
    shared > 0
        && shared + 1 >= sites.len().max(rows.len())
        && trips
            .iter()
            .all(|trip| as_site[trip.row as usize] != Some(trip.site) || trip.distance == 0.0)
}

/// Makes every place a site and a row, at no distance from itself, and adds the missing ways back.
/// Tells whether any were missing.
fn join_places<'a>(
    trips: &mut Vec<Trip>,
    sites: &mut Vocabulary<'a>,
    rows: &Vocabulary<'a>,
) -> Result<bool, ReadError> {
    let ids = (0..rows.len() as u32).map(|row| sites.id(rows.text(row).to_owned().into()));
    let ids = ids.collect::<Result<Vec<_>, _>>()?;
    trips.iter_mut().for_each(|trip| trip.row = ids[trip.row as usize]);
    let ends = |trip: &Trip| (trip.site, trip.row);
    trips.sort_unstable_by_key(ends);
    let back =
        trips.iter().map(|&Trip { site, row, distance }| Trip { site: row, row: site, distance });
    // Where some pair has both ways, a missing way is one that does not exist.
    let is_one_way = back
        .clone()
        .all(|at| at.site == at.row || trips.binary_search_by_key(&ends(&at), ends).is_err());
    if is_one_way {
        check("distances", 2 * trips.len() as u64, MAX_ONES)?;
        trips.extend(back.collect::<Vec<_>>());
    }
    trips.extend((0..sites.len() as u32).map(|place| Trip {
        site: place,
        row: place,
        distance: 0.0,
    }));
    Ok(is_one_way)
}
