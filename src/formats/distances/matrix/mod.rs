//! `distances`: a matrix of them, with a site in each column and a row on each line.

mod evidence;
mod frame;

use super::{Nearest, distance, reach};
use crate::formats::evidence::{Evidence, Fit};
use crate::formats::listing::{Listing, SAMPLE_CELLS, Source, wrong_width};
use crate::formats::number::Decimals;
use crate::formats::progress::Progress;
use crate::formats::roles::Field;
use crate::formats::table::{Frame, SPACES};
use crate::formats::warning::Warning;
use crate::formats::{Format, ReadError, Reading, Role};
use crate::problem::Lists;
use crate::problem::limits::{check, check_shape};

struct Matrix<'a> {
    listing: Listing<'a>,

    has_header: bool,
    /// The column of the lines' names.
    names: Option<usize>,
    /// The columns of distances, and the labelled ones among the others.
    columns: Vec<usize>,
    others: Vec<(Field, usize)>,
}

pub(super) fn fit(listing: Listing, progress: &mut Progress) -> Option<Fit> {
    let (matrix, mut is_guess) = (Matrix::new(listing)?, false);
    let evidence = matrix.evidence()?;
    let outcome = matrix.read(progress, &mut is_guess);
    let mut fit = Fit::tried(evidence, Format::Distances, matrix.listing.source.options, outcome);
    fit.guess = is_guess.then_some(Warning::Distances);
    (evidence.strength() > Evidence::Shape.strength() || !fit.is_faulty()).then_some(fit)
}

pub(super) fn read(
    listing: Listing,
    progress: &mut Progress,
) -> Option<Result<Reading, ReadError>> {
    Some(Matrix::new(listing)?.read(progress, &mut false))
}

/// The lines of a matrix, once they are read.
struct Lines<'a> {
    frame: Frame<'a>,
    /// Each line's entries that lie within the radius.
    within: Lists,
    /// Whether some distance is given above the diagonal, and some below it.
    has_halves: [bool; 2],
    /// Whether some distance other than 0 is given on it.
    has_diagonal: bool,
}

impl<'a> Matrix<'a> {
    /// Reads the lines, and shows `visit` each distance with its line's and its column's index.
    /// That tells whether it lies within the radius.
    fn lines(
        &self,
        progress: &mut Progress,
        mut visit: impl FnMut(usize, usize, f64) -> bool,
    ) -> Result<Lines<'a>, ReadError> {
        let Source { roles, options, .. } = self.listing.source;
        let (listing, first) = (&self.listing, self.columns[0]);
        let all = listing.body(self.has_header).flat_map(|record| record.cells().skip(first));
        let decimals = Decimals::settle(all, options, listing.expects_comma())?;
        let mut frame = Frame::new(listing.left, roles, options);
        frame.header = self.has_header.then_some(listing.sample[0]);
        (frame.right, frame.has_names, frame.columns) =
            (listing.right, self.names.is_some(), self.others.clone());
        let (mut within, mut near) = (Lists::default(), Vec::new());
        let (mut has_halves, mut has_diagonal) = ([false; 2], false);
        let foot = listing.each(self.has_header, progress, |record, cells| {
            if let Some(field) = self.margin(record.line, cells) {
                frame.lines.push((field, record));
                return Ok(check("labelled lines", frame.lines.len() as u64, SAMPLE_CELLS as u64)?);
            }
            let index = frame.body.len();
            self.check_width(record.line, index, cells.len())?;
            let given = self.columns.iter().take_while(|&&column| column < cells.len());
            for (at, &column) in given.enumerate() {
                let distance = distance(&cells[column], record.line, decimals)?;
                if distance.is_finite() {
                    near.extend(visit(index, at, distance).then_some(at as u32));
                    has_diagonal |= at == index && distance > 0.0;
                    has_halves[usize::from(at < index)] |= at != index;
                }
            }
            within.push(near.drain(..));
            frame.body.push(record);
            Ok(check_shape(0, within.len() as u64, within.item_count() as u64)?)
        })?;
        frame.warnings.extend(foot);
        listing.check_sizes(&[within.len(), self.columns.len()])?;
        Ok(Lines { frame, within, has_halves, has_diagonal })
    }

    /// Spaces cannot show which cell is blank, so there only the lower triangle may be short.
    fn check_width(&self, line: usize, index: usize, cells: usize) -> Result<(), ReadError> {
        let expected = if self.has_header { self.listing.top_right } else { self.listing.right };
        let is_triangle = (index..=index + 1).contains(&cells.saturating_sub(self.columns[0]));
        if cells > expected || cells < expected && self.listing.delimiter == SPACES && !is_triangle
        {
            return Err(wrong_width(line, cells, expected));
        }
        Ok(())
    }

    /// `is_guess` is set if neither labels nor roles say that these are distances.
    fn read(&self, progress: &mut Progress, is_guess: &mut bool) -> Result<Reading, ReadError> {
        let Source { roles, options, .. } = self.listing.source;
        let limit = options.radius.map_or(-1.0, reach);
        let mut near = Vec::new();
        let mut note = |is_near: bool, line: usize, column: usize, distance: f64| {
            near.extend(is_near.then_some((line as u32, column as u32, distance)));
            is_near
        };
        let Lines { mut frame, mut within, has_halves, has_diagonal } =
            self.lines(progress, |line, column, at| note(at <= limit, line, column, at))?;
        frame.doubt_names(&self.columns, true);
        let mut sides = frame.sides(&self.columns, options)?;
        let (sites_run_down, attributes) = (sides.sets_run_down, &sides.attributes);

        // Between the same places, each is at no distance from itself, and half the matrix is enough.
        let (size, down, across) = (self.columns.len(), &sides.down, &sides.across);
        let are_same = within.len() == size
            && !has_diagonal
            && (across == down || across.is_none() || down.is_none());
        let is_half = are_same && has_halves[0] != has_halves[1];
        frame.warnings.extend(is_half.then_some(Warning::HalfMatrix));
        let is_stated =
            roles.values().any(|role| matches!(role, Role::Distance | Role::Set | Role::Element));
        let says_sides = sites_run_down || sides.is_settled || frame.says_lines_are_rows(&sides);
        *is_guess =
            !is_stated && !(self.has_header && (are_same || says_sides && !self.may_be_points()));
        let (rows, sites) =
            if sites_run_down { (size, within.len()) } else { (within.len(), size) };
        let ways = |line, column| {
            let both = [(!sites_run_down, line, column), (sites_run_down, column, line)];
            both.into_iter().filter(move |way| way.0 || is_half).map(|(_, row, site)| (row, site))
        };
        if options.radius.is_none() && attributes.radii.is_none() {
            let mut nearest = Nearest::new(rows, attributes.allowed(sites));
            (0..rows).filter(|_| are_same).for_each(|place| nearest.note(place, place, 0.0));
            self.lines(progress, |line, column, distance| {
                ways(line, column).for_each(|(row, site)| nearest.note(row, site, distance));
                false
            })?;
            return Err(nearest.question(Format::Distances, "", options));
        }
        let mut mirrored = is_half.then(|| within.transposed(size));
        // A site's own radius may stand after its distances, so they are read again.
        if attributes.radii.is_some() {
            let mut read = |are_sites_down: bool| {
                let site = |line, column| if are_sites_down { line } else { column };
                let is_near = |line, column, at| {
                    note(
                        at <= reach(attributes.radius(site(line, column), options)),
                        line,
                        column,
                        at,
                    )
                };
                self.lines(progress, is_near).map(|lines| lines.within)
            };
            within = read(sites_run_down)?;
            mirrored =
                is_half.then(|| read(!sites_run_down)).transpose()?.map(|all| all.transposed(size));
        }
        let both_ways = |(line, column, distance): (u32, u32, f64)| {
            ways(line as usize, column as usize)
                .map(move |(row, site)| ((row as u32, site as u32), distance))
        };
        let mut distances: Vec<_> = near.into_iter().flat_map(both_ways).collect();
        if are_same {
            distances.extend((0..size as u32).map(|place| ((place, place), 0.0)));
            within = completed(&within, mirrored);
            sides.down = sides.down.or(sides.across);
            sides.across = sides.down.clone();
            sides.is_settled |= within == within.transposed(size);
        }
        frame.finish(Format::Distances, (within, size), sides, distances, options)
    }
}

/// A square matrix with its diagonal, and with its mirror image if it is only half given.
fn completed(lists: &Lists, mirrored: Option<Lists>) -> Lists {
    let list = |(place, near): (u32, &[u32])| {
        let back = mirrored.as_ref().map_or(&[][..], |all| all.get(place as usize));
        let mut all = [near, back, &[place]].concat();
        all.sort_unstable();
        all.dedup();
        all
    };
    (0..).zip(lists.iter()).map(list).collect()
}
