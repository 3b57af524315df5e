//! `trips`: two places and the distance between them on each line, in any order of columns.

use std::collections::{HashMap, HashSet};

use super::{ask_for_radius, distance, longer, reach};
use crate::formats::costs::SetCosts;
use crate::formats::elements::{Vocabulary, Word, grouped_by_first};
use crate::formats::evidence::{Evidence, Fit};
use crate::formats::labels::{self, Flag};
use crate::formats::listing::{Listing, cell};
use crate::formats::number::Decimals;
use crate::formats::parts::{Ones, Parts};
use crate::formats::progress::Progress;
use crate::formats::table::{check_target, restrict};
use crate::formats::warning::Warning;
use crate::formats::{Format, ReadError, ReadOptions, Reading, names, text};
use crate::problem::Restrictions;
use crate::problem::limits::{MAX_ONES, check};

const DISTANCES: &str = "distance distances dist length km kilometers kilometres miles meters metres \
    distanz entfernung distancia distância";
const TIMES: &str = "time duration minutes mins seconds hours traveltime drivetime zeit tiempo";
const FROM: &str = "from origin orig source src start von desde origen";
const TO: &str = "to destination dest dst target end nach hasta destino";

/// Which cell of a line holds what.
#[derive(Default)]
struct Columns {
    site: usize,
    row: usize,
    distance: usize,
    cost: Option<usize>,
    flags: Vec<(Flag, usize)>,
    target: Option<usize>,
    has_header: bool,
    /// Whether the labels say which places are the sites, and so that the others are none.
    names_sites: bool,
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
    options: &ReadOptions,
    progress: &mut Progress,
) -> Option<Fit> {
    let (columns, evidence) = Columns::find(listing, options)?;
    let fit =
        Fit::tried(evidence, Format::Trips, options, columns.read(listing, options, progress));
    (evidence == Evidence::Labels || !fit.is_faulty()).then_some(fit)
}

pub(in crate::formats) fn read(
    text: &str,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Result<Reading, ReadError> {
    let missing = || text::expected_at_start(text, "two places and their distance on each line");
    let listing = Listing::new(text).ok_or_else(missing)?;
    let options = &ReadOptions { format: Some(Format::Trips), ..*options };
    Columns::find(&listing, options).ok_or_else(missing)?.0.read(&listing, options, progress)
}

impl Columns {
    fn find(listing: &Listing, options: &ReadOptions) -> Option<(Self, Evidence)> {
        let is_wanted = options.radius.is_some() || options.format.is_some();
        let labelled =
            Self::by_labels(listing, is_wanted).map(|columns| (columns, Evidence::Labels));
        let (mut columns, evidence) = labelled.or_else(|| Self::by_position(listing, is_wanted))?;
        if options.transpose {
            (columns.site, columns.row) = (columns.row, columns.site);
        }
        Some((columns, evidence))
    }

    fn by_labels(listing: &Listing, is_wanted: bool) -> Option<Self> {
        let top = listing.top();
        let numeric = |test: &dyn Fn(&str) -> bool| {
            (0..top.len()).find(|&at| test(&top[at]) && listing.is_numeric(at))
        };
        let cost = numeric(&labels::mentions_cost);
        let by_name = numeric(&|label| labels::mentions(DISTANCES, label)).or_else(|| {
            numeric(&|label| labels::mentions(TIMES, label) || labels::is_wholly("min", label))
        });
        let distance =
            by_name.or(cost).or_else(|| numeric(&|at| labels::is_wholly("d value", at)))?;
        let cost = cost.filter(|&at| at != distance);
        let flags: Vec<_> =
            (0..top.len()).filter_map(|at| Some((labels::flag(&top[at])?, at))).collect();
        let is_end = |at: usize| labels::mentions(FROM, &top[at]) || labels::mentions(TO, &top[at]);
        let has_words = |at: usize| listing.census(at).words > 0;
        // A column of numbers under "demand" or "target" is a place only if nothing else is.
        let rank = |&at: &usize| match &*top[at] {
            "" => 0,
            label if !has_words(at) && labels::is_wholly("demand target", label) => 1,
            label if labels::mentions("x y lat lon long lng latitude longitude", label) => 0,
            label if is_end(at) || labels::is_for_sets(label) || labels::is_for_elements(label) => {
                3
            }
            _ if has_words(at) => 2,
            label => u8::from(labels::is_for_names(label) || labels::is_wholly("i j", label)),
        };
        let is_free = |&at: &usize| {
            at != distance && Some(at) != cost && flags.iter().all(|flag| flag.1 != at)
        };
        let mut places: Vec<_> = (0..top.len()).filter(is_free).filter(|at| rank(at) > 0).collect();
        places.sort_by_key(|at| std::cmp::Reverse(rank(at)));
        let (first, second) = (*places.first()?.min(places.get(1)?), places[0].max(places[1]));
        let says_site = |site: usize, row: usize| {
            labels::is_for_sets(&top[site]) || labels::is_for_elements(&top[row])
        };
        let names_sites = says_site(first, second) != says_site(second, first);
        let is_reversed = match names_sites {
            true => says_site(second, first),
            false => labels::mentions(FROM, &top[second]) || labels::mentions(TO, &top[first]),
        };
        let (site, row) = if is_reversed { (second, first) } else { (first, second) };
        let is_target =
            |&at: &usize| ![site, row].contains(&at) && labels::mentions_target(&top[at]);
        let target =
            (0..top.len()).filter(is_free).filter(is_target).find(|&at| listing.is_numeric(at));
        let columns =
            Self { site, row, distance, cost, flags, target, has_header: true, names_sites };
        // "set,element,cost" has one cost for each set, and "set,element,value" has marks.
        let is_distance = by_name.is_some()
            || places[..2].iter().all(|at| rank(at) == 3)
                && listing.census(distance).numbers > 0
                && (is_wanted || columns.varies_within_a_site(listing));
        (is_distance && (columns.are_pairs_distinct(listing) || is_end(site) || names_sites))
            .then_some(columns)
    }

    /// Three columns, of which the last, or the only one of numbers, has the distances.
    fn by_position(listing: &Listing, is_wanted: bool) -> Option<(Self, Evidence)> {
        let all = listing.left..listing.right;
        let distance = all.clone().rev().find(|&at| listing.is_numeric(at))?;
        let [site, row] = all.filter(|&at| at != distance).take(3).collect::<Vec<_>>()[..] else {
            return None;
        };
        let has_header = Word::of(&listing.sample[0].cell(distance)) == Word::Name;
        let columns = Self { site, row, distance, has_header, ..Self::default() };
        let body = &listing.sample[usize::from(has_header)..];
        let has = |column, word| body.iter().any(|record| Word::of(&record.cell(column)) == word);
        let places =
            |column| body.iter().map(|record| record.cell(column)).collect::<HashSet<_>>().len();
        let has_repeats = places(site).min(places(row)) < body.len();
        let has_only_marks = |at| listing.census(at).marks() == listing.census(at).filled();
        let evidence = match () {
            () if !is_wanted && has_only_marks(site) && has_only_marks(row) => return None,
            () if listing.census(distance).numbers == 0
                || body.iter().any(|at| at.extent() < listing.right) =>
            {
                return None;
            }
            () if has(site, Word::Amount)
                || has(row, Word::Amount)
                || !columns.are_pairs_distinct(listing) =>
            {
                return None;
            }
            () if has(site, Word::Name) && has(row, Word::Name) && (has_repeats || is_wanted) => {
                Evidence::Pattern
            }
            () if is_wanted && 2 * places(site).min(places(row)) <= body.len() => Evidence::Pattern,
            () if has_repeats && (is_wanted || has(distance, Word::Amount)) => Evidence::Shape,
            () => return None,
        };
        Some((columns, evidence))
    }

    fn are_pairs_distinct(&self, listing: &Listing) -> bool {
        let mut seen = HashSet::new();
        listing
            .sample
            .iter()
            .all(|record| seen.insert([record.cell(self.site), record.cell(self.row)]))
    }

    fn varies_within_a_site(&self, listing: &Listing) -> bool {
        let mut first = HashMap::new();
        let mut filled =
            listing.sample.iter().filter(|record| !record.cell(self.distance).is_empty());
        filled.any(|at| {
            *first.entry(at.cell(self.site)).or_insert(at.cell(self.distance))
                != at.cell(self.distance)
        })
    }

    fn read(
        &self,
        listing: &Listing,
        options: &ReadOptions,
        progress: &mut Progress,
    ) -> Result<Reading, ReadError> {
        let expects_comma = listing.delimiter == b';';
        let cells = listing.body(self.has_header).map(|record| record.cell(self.distance));
        let decimals = Decimals::settle(cells, options, expects_comma)?;
        let (mut sites, mut rows, mut trips) =
            (Vocabulary::default(), Vocabulary::default(), Vec::new());
        let (mut costs, mut restrictions) =
            (SetCosts::new(options, expects_comma), Restrictions::default());
        let top = listing.top();
        let note = listing.each(self.has_header, progress, |line, cells| {
            listing.check_width(line, cells.len())?;
            let place = |column: usize| match cell(cells, column) {
                name if name.is_empty() => {
                    Err(ReadError::unexpected(line, "", format!("a place in cell {}", column + 1)))
                }
                name => Ok(name.clone()),
            };
            let (site, row) = (sites.id(place(self.site)?)?, rows.id(place(self.row)?)?);
            trips.push(Trip {
                site,
                row,
                distance: distance(cell(cells, self.distance), line, decimals)?,
            });
            self.cost.map_or(Ok(()), |at| costs.note(site, cell(cells, at), line))?;
            self.target.map_or(Ok(()), |at| check_target(&top[at], line, cell(cells, at)))?;
            for &(flag, column) in &self.flags {
                restrict(&mut restrictions, (flag, site as usize), line, cell(cells, column))?;
            }
            Ok(check("distances", trips.len() as u64, MAX_ONES)?)
        })?;
        listing.check_sizes(&[sites.len(), rows.len(), trips.len()])?;
        let mut warnings =
            Vec::from_iter(self.has_header.then(|| listing.left_out(&self.used())).flatten());
        warnings.extend(note);
        warnings
            .extend([&sites, &rows].into_iter().find_map(|all| names::near_twins(&all.names()?)));
        let are_same = !self.names_sites && are_same_places(&trips, &sites, &rows);
        let is_one_way = are_same && join_places(&mut trips, &mut sites, &rows)?;
        if is_one_way {
            warnings.push(Warning::OneWay);
        }
        let rows = if are_same { &sites } else { &rows };
        let Some(radius) = options.radius else {
            let forbidden: HashSet<_> = restrictions.forbidden.iter().collect();
            let mut nearest = vec![f64::INFINITY; rows.len()];
            for trip in trips.iter().filter(|trip| !forbidden.contains(&trip.site)) {
                nearest[trip.row as usize] = trip.distance.min(nearest[trip.row as usize]);
            }
            let widest = trips.iter().map(|trip| trip.distance).fold(0.0, longer);
            return Err(ask_for_radius(Format::Trips, options, "", nearest.into_iter(), widest));
        };
        let within = trips.into_iter().filter(|trip| trip.distance <= reach(radius));
        let mut pairs: Vec<_> = within.map(|trip| (trip.row, trip.site)).collect();
        pairs.sort_unstable();
        pairs.dedup();
        let ones =
            Ones::ByRow { lists: grouped_by_first(&mut pairs, rows.len()), columns: sites.len() };
        let parts = Parts {
            costs: self
                .cost
                .map(|_| costs.finish(sites.len(), |at| sites.text(at).into()))
                .transpose()?,
            row_names: rows.names(),
            column_names: sites.names(),
            is_reversible: !self.names_sites && self.cost.is_none() && self.flags.is_empty(),
            restrictions,
            warnings,
            ..Parts::new(Format::Trips, ones)
        };
        parts.finish(options, |_| None)
    }

    fn used(&self) -> Vec<usize> {
        let flags = self.flags.iter().map(|flag| flag.1);
        [self.site, self.row, self.distance].into_iter().chain(self.cost).chain(flags).collect()
    }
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
