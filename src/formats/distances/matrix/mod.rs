//! `distances`: a matrix of them, with a site in each column and a row on each line.

mod evidence;
mod margins;

use std::borrow::Cow;
use std::collections::HashSet;

use super::{ask_for_radius, distance, is_no_way, longer, reach};
use crate::formats::elements::Word;
use crate::formats::evidence::{Evidence, Fit};
use crate::formats::listing::{Listing, SAMPLE_CELLS, cell};
use crate::formats::number::Decimals;
use crate::formats::parts::{Ones, Parts};
use crate::formats::progress::Progress;
use crate::formats::table::{SPACES, is_numbering};
use crate::formats::warning::Warning;
use crate::formats::{Format, ReadError, ReadOptions, Reading, labels, names, text};
use crate::problem::Lists;
use crate::problem::limits::{MAX_COLUMNS, check, check_shape};
use margins::{Margins, Role, are_small_counts};

/// What may stand in the corner, over numbers that are names.
const CORNERS: &str = "from to node place point city town zip postcode distance time";

struct Matrix<'a> {
    listing: Listing<'a>,
    has_header: bool,
    /// The column of the lines' names.
    names: Option<usize>,
    /// The columns of distances, and the labelled ones among the others.
    columns: Vec<usize>,
    others: Vec<(usize, Role)>,
}

pub(super) fn fit(listing: Listing, options: &ReadOptions, progress: &mut Progress) -> Option<Fit> {
    let matrix = Matrix::new(listing, options)?;
    let evidence = matrix.evidence(options.radius.is_some())?;
    let fit = Fit::tried(evidence, Format::Distances, options, matrix.read(options, progress));
    (evidence.strength() > Evidence::Shape.strength() || !fit.is_faulty()).then_some(fit)
}

pub(in crate::formats) fn read(
    text: &str,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Result<Reading, ReadError> {
    let matrix = Listing::new(text).and_then(|listing| Matrix::new(listing, options));
    matrix
        .ok_or_else(|| text::expected_at_start(text, "a matrix of distances"))?
        .read(options, progress)
}

/// The lines of a matrix, once they are read.
#[derive(Default)]
struct Lines<'a> {
    /// Each line's entries that lie within the radius.
    within: Lists,
    names: Vec<String>,
    numbers: Vec<usize>,
    /// The labelled lines that hold no distances.
    others: Vec<(usize, Role, Vec<Cow<'a, str>>)>,
    /// The cells of the labelled columns, line after line.
    margins: Vec<Cow<'a, str>>,
    /// Whether some distance is given above the diagonal, and some below it.
    has_halves: [bool; 2],
    /// Whether some distance other than 0 is given on it.
    has_diagonal: bool,
    note: Option<Warning>,
}

impl<'a> Matrix<'a> {
    fn new(mut listing: Listing<'a>, options: &ReadOptions) -> Option<Self> {
        check("cells in a line", listing.right as u64, MAX_COLUMNS + 100).ok()?;
        let (left, top) = (listing.left, listing.sample[0]);
        let is_name = |cell: &str| Word::of(cell) == Word::Name && !is_no_way(cell);
        let after_corner = || top.cells().take(top.extent().min(SAMPLE_CELLS)).skip(left + 1);
        let edge = listing.census(left);
        let has_word_names = edge.words > edge.numbers + edge.bits;
        let has_header = options.header.unwrap_or_else(|| {
            2 * after_corner().filter(|cell| is_name(cell)).count() > after_corner().count()
                || top.counts_up_from(left)
                    && listing.sample.last().is_some_and(|last| last.extent() == top.extent() + 1)
                    && listing.sample.get(1).is_some_and(|next| next.extent() == top.extent() + 1)
                    && options.radius.is_some()
                || top.cell(left).is_empty() && edge.blanks == 0
                || is_name(&top.cell(left)) && !has_word_names
                || is_numbering(after_corner())
                    && after_corner().count() > 2
                    && top.cell(left + 1) == "1"
                    && !top.cell(left).ends_with(char::is_numeric)
        });
        if has_header && !top.cell(left).is_empty() {
            listing.indent_short_header();
        }
        let (top, body) = (listing.sample[0], listing.sample.get(usize::from(has_header)..)?);
        let corner = top.cell(left);
        let says_names = corner.is_empty()
            || labels::mentions(CORNERS, &corner)
            || labels::is_for_names(&corner)
            || labels::is_for_elements(&corner)
            || labels::is_for_sets(&corner);
        let is_numbered =
            is_numbering(body.iter().map(|record| record.cell(left))) && body.len() > 2;
        let has_names =
            has_word_names || has_header && says_names || is_numbered && body[0].cell(left) == "1";
        let (mut columns, mut others) = (Vec::new(), Vec::new());
        let labels = top.cells().map(Some).chain(std::iter::repeat(None));
        for (column, label) in
            labels.enumerate().take(listing.right).skip(left + usize::from(has_names))
        {
            let cells = || are_small_counts(body.iter().map(|record| record.cell(column)));
            match label
                .filter(|_| has_header)
                .map_or(Role::Distances, |label| Role::of(&label, cells))
            {
                Role::Distances => columns.push(column),
                _ if others.len() == SAMPLE_CELLS => return None,
                role => others.push((column, role)),
            }
        }
        let names = has_names.then_some(left);
        (!body.is_empty() && !columns.is_empty()).then_some(Self {
            listing,
            has_header,
            names,
            columns,
            others,
        })
    }

    fn role_of(&self, cells: &[Cow<'a, str>]) -> Role {
        let counts = || are_small_counts(cells.iter().skip(self.columns[0]).cloned());
        self.names.map_or(Role::Distances, |names| Role::of(cell(cells, names), counts))
    }

    /// Reads the lines, and shows `visit` each distance with its line's and its column's index.
    fn lines(
        &self,
        options: &ReadOptions,
        progress: &mut Progress,
        mut visit: impl FnMut(usize, usize, f64),
    ) -> Result<Lines<'a>, ReadError> {
        let (listing, first) = (&self.listing, self.columns[0]);
        let all = listing.body(self.has_header).flat_map(|record| record.cells().skip(first));
        let decimals = Decimals::settle(all, options, listing.delimiter == b';')?;
        let limit = options.radius.map_or(-1.0, reach);
        let (mut lines, mut within) = (Lines::default(), Vec::new());
        lines.note = listing.each(self.has_header, progress, |line, cells| {
            let (role, index) = (self.role_of(cells), lines.numbers.len());
            if role != Role::Distances {
                lines.others.push((line, role, cells.into()));
                return Ok(check(
                    "labelled lines",
                    lines.others.len() as u64,
                    SAMPLE_CELLS as u64,
                )?);
            }
            self.check_width(line, index, cells.len())?;
            let given = self.columns.iter().take_while(|&&column| column < cells.len());
            for (at, &column) in given.enumerate() {
                let distance = distance(&cells[column], line, decimals)?;
                within.extend((distance <= limit).then_some(at as u32));
                if distance.is_finite() {
                    visit(index, at, distance);
                    lines.has_diagonal |= at == index && distance > 0.0;
                    lines.has_halves[usize::from(at < index)] |= at != index;
                }
            }
            lines.within.push(within.drain(..));
            lines.names.extend(self.names.map(|at| labels::name_in(cell(cells, at)).into()));
            lines.numbers.push(line);
            lines.margins.extend(self.others.iter().map(|&(at, _)| cell(cells, at).clone()));
            Ok(check_shape(0, lines.numbers.len() as u64, lines.within.item_count() as u64)?)
        })?;
        listing.check_sizes(&[lines.numbers.len(), self.columns.len()])?;
        Ok(lines)
    }

    /// Spaces cannot show which cell is blank, so there only the lower triangle may be short.
    fn check_width(&self, line: usize, index: usize, cells: usize) -> Result<(), ReadError> {
        let expected = if self.has_header { self.listing.top_right } else { self.listing.right };
        let is_triangle = (index..=index + 1).contains(&cells.saturating_sub(self.columns[0]));
        if cells > expected || cells < expected && self.listing.delimiter == SPACES && !is_triangle
        {
            return Err(ReadError::at(
                line,
                format!("found {cells} cells, but expected {expected}"),
            ));
        }
        Ok(())
    }

    fn read(&self, options: &ReadOptions, progress: &mut Progress) -> Result<Reading, ReadError> {
        let mut lines = self.lines(options, progress, |_, _, _| {})?;
        let top: Vec<_> = self.listing.sample[0].cells().take(self.listing.right).collect();
        let label = |&at: &usize| String::from(labels::name_in(cell(&top, at)));
        let across =
            self.has_header.then(|| names::tidied(self.columns.iter().map(label))).flatten();
        let down = names::tidied(std::mem::take(&mut lines.names).into_iter());
        let has_column_for_sites =
            self.others.iter().any(|at| matches!(at.1, Role::Costs | Role::Flag(_)));
        let sites_run_down = options.transpose || has_column_for_sites;
        let Margins { costs, restrictions, mut warnings } =
            self.margins(&lines, &top, sites_run_down, options)?;
        warnings.extend(lines.note.take());

        // Between the same places, each is at no distance from itself, and half the matrix is enough.
        let size = self.columns.len();
        let is_square = lines.numbers.len() == size && !lines.has_diagonal;
        let are_same = is_square && (across == down || across.is_none() || down.is_none());
        let is_half = are_same && lines.has_halves[0] != lines.has_halves[1];
        if is_half {
            warnings.push(Warning::HalfMatrix);
        }
        if options.radius.is_none() {
            let forbidden: HashSet<_> =
                restrictions.forbidden.iter().map(|&at| at as usize).collect();
            let rows = if sites_run_down { size } else { lines.numbers.len() };
            let own = |row| if are_same && !forbidden.contains(&row) { 0.0 } else { f64::INFINITY };
            let mut nearest: Vec<_> = (0..rows).map(own).collect();
            let mut widest = 0.0;
            self.lines(options, progress, |line, column, distance| {
                widest = longer(widest, distance);
                let ways = [(!sites_run_down, line, column), (sites_run_down, column, line)];
                for (_, row, site) in ways.into_iter().filter(|way| way.0 || is_half) {
                    if distance < nearest[row] && !forbidden.contains(&site) {
                        nearest[row] = distance;
                    }
                }
            })?;
            return Err(ask_for_radius(
                Format::Distances,
                options,
                "",
                nearest.into_iter(),
                widest,
            ));
        }
        let lists = if are_same { completed(&lines.within, is_half) } else { lines.within };
        let is_symmetric = are_same && lists == lists.transposed(size);
        let (across, down) = if are_same {
            (across.clone().or(down.clone()), down.or(across))
        } else {
            (across, down)
        };
        let (row_names, column_names) =
            if sites_run_down { (across, down) } else { (down, across) };
        let parts = Parts {
            is_reversible: costs.is_none()
                && restrictions.is_empty()
                && !has_column_for_sites
                && !is_symmetric,
            costs,
            row_names,
            column_names,
            restrictions,
            warnings,
            ..Parts::new(Format::Distances, Ones::new(lists, size, sites_run_down))
        };
        parts.finish(options, |row| (!sites_run_down).then(|| lines.numbers[row]))
    }
}

/// A square matrix with its diagonal, and with its mirror image if it is only half given.
fn completed(lists: &Lists, is_half: bool) -> Lists {
    let mirrored = is_half.then(|| lists.transposed(lists.len()));
    let list = |(place, near): (u32, &[u32])| {
        let back = mirrored.as_ref().map_or(&[][..], |all| all.get(place as usize));
        let mut all = [near, back, &[place]].concat();
        all.sort_unstable();
        all.dedup();
        all
    };
    (0..).zip(lists.iter()).map(list).collect()
}
