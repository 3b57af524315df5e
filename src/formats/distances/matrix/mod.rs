//! `distances`: a matrix of them, with a site in each column and a row on each line.

mod evidence;
mod frame;

use std::borrow::Cow;

use super::{ask_for_radius, distance, longer, reach};
use crate::formats::attributes::{Attributes, Cells};
use crate::formats::evidence::{Evidence, Fit};
use crate::formats::listing::{Listing, SAMPLE_CELLS, cell, wrong_width};
use crate::formats::number::Decimals;
use crate::formats::parts::{Ones, Parts};
use crate::formats::progress::Progress;
use crate::formats::roles::{self, Field};
use crate::formats::table::SPACES;
use crate::formats::warning::Warning;
use crate::formats::{Format, ReadError, ReadOptions, Reading, Role, Roles, labels, names, text};
use crate::problem::Lists;
use crate::problem::limits::{check, check_shape};

struct Matrix<'a> {
    listing: Listing<'a>,
    roles: &'a Roles,
    has_header: bool,
    corner: Field,
    /// The column of the lines' names.
    names: Option<usize>,
    /// The columns of distances, and the labelled ones among the others.
    columns: Vec<usize>,
    others: Vec<(usize, Field)>,
}

pub(super) fn fit(
    listing: Listing,
    roles: &Roles,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Option<Fit> {
    let matrix = Matrix::new(listing, roles, options)?;
    let evidence = matrix.evidence(options.radius.is_some())?;
    let mut is_guess = false;
    let fit = Fit::tried(
        evidence,
        Format::Distances,
        options,
        matrix.read(options, progress, &mut is_guess),
    );
    let fit = Fit { guess: is_guess.then_some(Warning::Distances), ..fit };
    (evidence.strength() > Evidence::Shape.strength() || !fit.is_faulty()).then_some(fit)
}

pub(super) fn read(
    text: &str,
    roles: &Roles,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Result<Reading, ReadError> {
    let matrix = Listing::new(text).and_then(|listing| Matrix::new(listing, roles, options));
    matrix
        .ok_or_else(|| text::expected_at_start(text, "a matrix of distances"))?
        .read(options, progress, &mut false)
}

/// The lines of a matrix, once they are read.
#[derive(Default)]
struct Lines<'a> {
    /// Each line's entries that lie within the radius.
    within: Lists,
    names: Vec<String>,
    numbers: Vec<usize>,
    /// The labelled lines that hold no distances.
    others: Vec<(usize, Field, Vec<Cow<'a, str>>)>,
    /// The cells of the labelled columns, line after line.
    margins: Vec<Cow<'a, str>>,
    /// Whether some distance is given above the diagonal, and some below it.
    has_halves: [bool; 2],
    /// Whether some distance other than 0 is given on it.
    has_diagonal: bool,
    note: Option<Warning>,
}

impl<'a> Matrix<'a> {
    /// Reads the lines, and shows `visit` each distance with its line's and its column's index.
    /// That tells whether it lies within the radius.
    fn lines(
        &self,
        options: &ReadOptions,
        progress: &mut Progress,
        mut visit: impl FnMut(usize, usize, f64) -> bool,
    ) -> Result<Lines<'a>, ReadError> {
        let (listing, first) = (&self.listing, self.columns[0]);
        let all = listing.body(self.has_header).flat_map(|record| record.cells().skip(first));
        let decimals = Decimals::settle(all, options, listing.expects_comma())?;
        let (mut lines, mut within) = (Lines::default(), Vec::new());
        lines.note = listing.each(self.has_header, progress, |line, cells| {
            let index = lines.numbers.len();
            if let Some(field) = self.margin(line, cells) {
                lines.others.push((line, field, cells.into()));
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
                if distance.is_finite() {
                    within.extend(visit(index, at, distance).then_some(at as u32));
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
            return Err(wrong_width(line, cells, expected));
        }
        Ok(())
    }

    /// What the labelled columns and lines say, and the warnings for those that are left out.
    fn attributes(
        &self,
        lines: &Lines<'a>,
        sites_run_down: bool,
        options: &ReadOptions,
    ) -> Result<(Attributes, Vec<Warning>), ReadError> {
        let (mut cells, mut warnings) =
            (Cells::new(options, self.listing.expects_comma()), Vec::new());
        cells.may_drop_weights = !self.roles.values().any(|&role| role == Role::Weight);
        let columns = self.others.iter().enumerate().map(|(index, (_, field))| {
            let values = lines.margins.iter().skip(index).step_by(self.others.len()).cloned();
            (field, sites_run_down, lines.numbers.iter().copied().zip(values).collect())
        });
        let rows = lines.others.iter().map(|(line, field, all)| {
            let values = self.columns.iter().map(|&at| (*line, cell(all, at).clone()));
            (field, !sites_run_down, values.collect::<Vec<_>>())
        });
        for (field, runs_along_sites, values) in columns.chain(rows) {
            let is_stated = roles::stated(self.roles, field.place, &field.label).is_some();
            let is_overruled =
                field.role == Some(Role::Radius) && options.radius.is_some() && !is_stated;
            if is_overruled || !cells.note_all(field, runs_along_sites, values.into_iter())? {
                warnings.extend(Warning::left_out(field, is_stated));
            }
        }
        let (down, across) = (lines.numbers.len(), self.columns.len());
        let (sites, rows) = if sites_run_down { (down, across) } else { (across, down) };
        Ok((cells.finish(sites, rows)?, warnings))
    }

    /// `is_guess` is set if neither labels nor roles say that these are distances.
    fn read(
        &self,
        options: &ReadOptions,
        progress: &mut Progress,
        is_guess: &mut bool,
    ) -> Result<Reading, ReadError> {
        let limit = options.radius.map_or(-1.0, reach);
        let mut lines = self.lines(options, progress, |_, _, distance| distance <= limit)?;
        let top: Vec<_> = self.listing.sample[0].cells().take(self.listing.right).collect();
        let label = |&at: &usize| String::from(labels::name_in(cell(&top, at)));
        let across =
            self.has_header.then(|| names::tidied(self.columns.iter().map(label))).flatten();
        let down = names::tidied(std::mem::take(&mut lines.names).into_iter());
        let has_column_for_sites = self.others.iter().any(|(_, field)| field.is_for_sets());
        let sites_run_down =
            options.transpose || has_column_for_sites || self.corner.role == Some(Role::Set);
        let (attributes, mut warnings) = self.attributes(&lines, sites_run_down, options)?;
        warnings.extend(lines.note.take());

        // Between the same places, each is at no distance from itself, and half the matrix is enough.
        let size = self.columns.len();
        let is_square = lines.numbers.len() == size && !lines.has_diagonal;
        let are_same = is_square && (across == down || across.is_none() || down.is_none());
        let is_half = are_same && lines.has_halves[0] != lines.has_halves[1];
        warnings.extend(is_half.then_some(Warning::HalfMatrix));
        let is_stated = self.corner.role.is_some_and(|role| role.is_name() && role != Role::Name)
            || self.roles.values().any(|&role| role == Role::Distance);
        *is_guess =
            !is_stated && !self.is_labelled(are_same, sites_run_down || attributes.tell_of_sets());
        let (rows, sites) =
            if sites_run_down { (size, lines.numbers.len()) } else { (lines.numbers.len(), size) };
        let ways = |line, column| {
            let both = [(!sites_run_down, line, column), (sites_run_down, column, line)];
            both.into_iter().filter(move |way| way.0 || is_half).map(|(_, row, site)| (row, site))
        };
        if options.radius.is_none() && attributes.radii.is_none() {
            let is_allowed = attributes.allowed(sites);
            let own = |row: usize| if are_same && is_allowed[row] { 0.0 } else { f64::INFINITY };
            let (mut nearest, mut widest) = ((0..rows).map(own).collect::<Vec<_>>(), 0.0);
            self.lines(options, progress, |line, column, distance| {
                widest = longer(widest, distance);
                for (row, _) in ways(line, column).filter(|&(_, site)| is_allowed[site]) {
                    nearest[row] = distance.min(nearest[row]);
                }
                false
            })?;
            return Err(ask_for_radius(
                Format::Distances,
                options,
                "",
                nearest.into_iter(),
                widest,
            ));
        }
        // A site's own radius may stand after its distances, so they are read again.
        let mut within = |are_sites_down: bool| match attributes.radii {
            None => Ok(lines.within.clone()),
            Some(_) => {
                let limit = |line, column| {
                    reach(attributes.radius(if are_sites_down { line } else { column }, options))
                };
                self.lines(options, progress, |line, column, at| at <= limit(line, column))
                    .map(|all| all.within)
            }
        };
        let mirrored =
            is_half.then(|| within(!sites_run_down)).transpose()?.map(|all| all.transposed(size));
        let lists = within(sites_run_down)?;
        let lists = if are_same { completed(&lists, mirrored) } else { lists };
        let is_symmetric = are_same && lists == lists.transposed(size);
        let (across, down) = if are_same {
            (across.clone().or(down.clone()), down.or(across))
        } else {
            (across, down)
        };
        let (row_names, column_names) =
            if sites_run_down { (across, down) } else { (down, across) };
        let parts = Parts {
            is_reversible: !attributes.tell_of_sets()
                && !has_column_for_sites
                && !is_symmetric
                && self.corner.role != Some(Role::Set),
            row_names,
            column_names,
            warnings,
            ..Parts::new(Format::Distances, Ones::new(lists, size, sites_run_down))
        };
        let reading = parts
            .with(attributes)
            .finish(options, |row| (!sites_run_down).then(|| lines.numbers[row]))?;
        Ok(Reading { fields: self.fields(&lines, sites_run_down), ..reading })
    }

    fn fields(&self, lines: &Lines, sites_run_down: bool) -> Vec<Field> {
        let mut fields = self.listing.fields(self.has_header, self.roles);
        for (column, field) in fields.iter_mut().enumerate().skip(self.listing.left) {
            let names = if sites_run_down { Role::Set } else { Role::Element };
            field.role = Some(if self.names == Some(column) { names } else { Role::Distance });
        }
        fields.retain(|field| self.others.iter().all(|other| other.1.place != field.place));
        fields.extend(
            self.others
                .iter()
                .map(|at| at.1.clone())
                .chain(lines.others.iter().map(|at| at.1.clone())),
        );
        fields.sort_by_key(|field| field.place);
        fields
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
