//! `trips`: two places and the distance between them on each line, in any order of columns.

mod find;

use super::{Nearest, distance, reach};
use crate::formats::elements::{Vocabulary, grouped_by_first};
use crate::formats::evidence::Fit;
use crate::formats::listing::{Columns, Listing, cell, name_at};
use crate::formats::number::Decimals;
use crate::formats::parts::{Ones, Parts};
use crate::formats::progress::Progress;
use crate::formats::warning::Warning;
use crate::formats::{Format, GraphProblem, ReadError, Reading, Role, labels, names};
use crate::problem::limits::{MAX_ONES, check};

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

pub(super) fn fit(listing: &Listing, progress: &mut Progress) -> Option<Fit> {
    let (trips, evidence) = Trips::find(listing)?;
    trips.columns.fit(Format::Trips, evidence, trips.read(progress))
}

pub(super) fn read(
    listing: &Listing,
    progress: &mut Progress,
) -> Option<Result<Reading, ReadError>> {
    Some(Trips::find(listing)?.0.read(progress))
}

impl Trips<'_> {
    fn read(&self, progress: &mut Progress) -> Result<Reading, ReadError> {
        let options = self.columns.listing.source.options;
        let (columns, listing) = (&self.columns, self.columns.listing);
        let cells = listing.body(columns.has_header).map(|record| record.cell(self.distance));
        let decimals = Decimals::settle(cells, options, listing.expects_comma())?;
        let (mut sites, mut rows, mut trips) =
            (Vocabulary::default(), Vocabulary::default(), Vec::new());
        let (cells, foot) = columns.each(progress, |line, cells, ends| {
            let site = sites.id(name_at(line, cells, self.site)?)?;
            let row = rows.id(name_at(line, cells, self.row)?)?;
            let distance = distance(cell(cells, self.distance), line, decimals)?;
            trips.push(Trip { site, row, distance });
            ends.push(row);
            check("distances", trips.len() as u64, MAX_ONES)?;
            Ok(Some(site))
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
            let mut nearest = Nearest::new(rows.len(), attributes.allowed(sites.len()));
            trips.iter().for_each(|trip| {
                nearest.note(trip.row as usize, trip.site as usize, trip.distance)
            });
            // Weights between the same places are as likely those of a graph's edges.
            let is_graph = are_same && labels::is_weight(columns.label(self.distance));
            let others = if is_graph { GraphProblem::choices(options) } else { Vec::new() };
            return Err(nearest.question(Format::Trips, "", options).offering(others));
        }
        let within = trips
            .into_iter()
            .filter(|at| at.distance <= reach(attributes.radius(at.site as usize, options)));
        let distances: Vec<_> = within.map(|trip| ((trip.row, trip.site), trip.distance)).collect();
        let mut pairs: Vec<_> = distances.iter().map(|at| at.0).collect();
        pairs.sort_unstable();
        pairs.dedup();
        let ones =
            Ones::ByRow { lists: grouped_by_first(&mut pairs, rows.len()), columns: sites.len() };
        let parts = Parts {
            row_names: rows.names(),
            column_names: sites.names(),
            is_reversible: !self.names_sites && !attributes.tell_of_sets(),
            warnings,
            distances,
            ..Parts::new(Format::Trips, ones)
        };
        Ok(Reading {
            fields: columns.fields(),
            ..parts.with(attributes).finish(options, |_| None)?
        })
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
    trips.extend((0..sites.len() as u32).map(|at| Trip { site: at, row: at, distance: 0.0 }));
    Ok(is_one_way)
}
