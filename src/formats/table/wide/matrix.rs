//! From the cells of a wide table to an instance.

use std::borrow::Cow;

use super::sides::{Sides, picked};
use crate::formats::number::Decimals;
use crate::formats::parts::{Ones, Parts};
use crate::formats::places::Links;
use crate::formats::progress::Progress;
use crate::formats::records::{Record, SAMPLE_LINES};
use crate::formats::table::margins::Look;
use crate::formats::table::model::{MOST_CELLS, Table, wrong_width};
use crate::formats::table::rule::{Rule, is_no_way};
use crate::formats::warning::Warning;
use crate::formats::{Fault, Format, Reading, Role, labels};
use crate::problem::Lists;
use crate::problem::limits::{MAX_ONES, check};

/// `guess` is set if nothing says which side has the sets, or that the numbers are distances.
pub(in crate::formats::table) fn read(
    mut table: Table,
    progress: &mut Progress,
    guess: &mut Option<Warning>,
) -> Result<Reading, Fault> {
    table.load()?;
    table.take_edges()?;
    check("cells in a line", table.right as u64, MOST_CELLS)?;
    let inner = table.inner_columns();
    // A fault in the matrix says more than what follows from it at the edges.
    let sides = table.checked_sides(&inner);
    let mut sides =
        sides.or_else(|error| table.scan(&inner, progress, |_, _| Ok(())).and(Err(error)))?;
    let (options, is_down) = (table.source.options, sides.sets_run_down);
    let are_same = table.has_same_places(&inner, &sides);
    *guess = table.doubt_sides(&sides, are_same);
    let parts = if table.has_marks() {
        let mut lists = Lists::default();
        table.scan(&inner, progress, |_, cells| {
            lists.push(cells.iter().map(|cell| cell.0));
            Ok(check("ones", lists.item_count() as u64, MAX_ONES)?)
        })?;
        if guess.is_some() && options.format.is_none() {
            table.warnings.extend(guess.clone());
        } else if !table.has_costs() && !options.unit_costs {
            table.warnings.push(Warning::NoCosts);
        }
        Parts::new(Format::Table, Ones::new(lists, inner.len(), is_down))
    } else {
        table.linked(&inner, &mut sides, are_same, progress)?
    };
    let Sides { is_settled, down, across, attributes, .. } = sides;
    let (row_names, column_names) = if is_down { (across, down) } else { (down, across) };
    let (warnings, alternatives) = (table.warnings.split_off(0), table.alternatives.split_off(0));
    let parts = Parts {
        is_reversible: !is_settled,
        row_names,
        column_names,
        warnings,
        alternatives,
        ..parts
    };
    let line_of = |row: usize| if is_down { table.header } else { Some(table.body[row]) };
    let reading = parts.with(attributes).finish(options, |row| Some(line_of(row)?.line))?;
    let side = |are_sets| if are_sets { Role::Set } else { Role::Element };
    let role = |column| match table.is_inner(column) {
        true if table.rule == Rule::Distance => Role::Distance,
        true => side(!is_down),
        false if table.has_names && column == table.left => side(is_down),
        false => Role::Ignore,
    };
    Ok(Reading { fields: table.fields(|column| Some(role(column))), ..reading })
}

impl<'a> Table<'a> {
    /// Labelled lines may stand anywhere, so a wide table has all its lines at hand.
    fn load(&mut self) -> Result<(), Fault> {
        let cells = self.first_cells();
        if self.has_marks() && self.top().is_spaced() && cells.yeses > cells.bits && cells.noes == 0
        {
            let advice = "write 0 or - in them, or put tabs or commas between the cells";
            return Err(Fault::whole(format!(
                "spaces cannot show which cells are empty; {advice}"
            )));
        }
        let mut all = Vec::new();
        let foot = self.each_line(|line| {
            all.push(line);
            Ok(check("lines", all.len() as u64, MOST_CELLS)?)
        })?;
        self.warnings.extend(foot);
        self.body = all;
        Ok(())
    }

    /// The columns of the matrix. Wholly blank ones are none.
    pub(super) fn inner_columns(&self) -> Vec<usize> {
        let mut unseen = Vec::from_iter((0..self.right).filter(|&at| self.is_inner(at)));
        let mut inner = unseen.clone();
        let lines =
            self.header.into_iter().chain(self.cost_line()).chain(self.body.iter().copied());
        for line in lines {
            // The columns past a line's end stay unseen, and a short line need not visit them.
            let extent = line.extent();
            let within = unseen.partition_point(|&at| at < extent);
            let are_blank = Vec::from_iter(picked(line, &unseen[..within]).map(|at| at.is_empty()));
            let mut are_blank = are_blank.into_iter();
            if are_blank.as_slice().contains(&false) {
                unseen.retain(|_| are_blank.next().unwrap_or(true));
            }
            if unseen.is_empty() {
                break;
            }
        }
        inner.retain(|column| unseen.binary_search(column).is_err());
        inner
    }

    fn checked_sides(&mut self, inner: &[usize]) -> Result<Sides, Fault> {
        if self.body.is_empty() || inner.is_empty() {
            let what = if self.has_marks() { "zeros and ones" } else { "values" };
            return Err(Fault::whole(format!("found no cells of {what} in the table")));
        }
        self.margins.check_sizes(&[self.body.len(), inner.len()])?;
        let sides = self.sides(inner)?;
        let flags = self.lines.iter().find(|(field, _)| field.role.is_some_and(Role::is_flag));
        if let Some((_, line)) = flags.filter(|_| sides.sets_run_down && self.has_marks()) {
            let message = "this line marks sets across the table, but they run down its side";
            return Err(Fault::at(line.line, message));
        }
        Ok(sides)
    }

    /// Shows `visit` each line's index, and each of its cells that has a distance: which one of the
    /// `inner` columns it is in, and that distance.
    fn scan(
        &self,
        inner: &[usize],
        progress: &mut Progress,
        mut visit: impl FnMut(u32, &[(u32, f64)]) -> Result<(), Fault>,
    ) -> Result<(), Fault> {
        let first = inner.first().copied().unwrap_or(0);
        let decimals = self.decimals(self.body.iter().flat_map(|line| line.cells().skip(first)))?;
        let mut number_of = vec![None; self.right];
        (0..).zip(inner).for_each(|(number, &column)| number_of[column] = Some(number));
        let ((least, most), mut found) = (self.widths(), Vec::new());
        for (index, &line) in (0..).zip(&self.body) {
            let (mut length, mut extent) = (0, 0);
            for (column, cell) in line.cells().enumerate() {
                length += 1;
                if cell.is_empty() {
                    continue;
                }
                extent = length;
                let Some(number) = number_of[column] else { continue };
                match self.rule.distance(&cell, decimals) {
                    Some(f64::INFINITY) => {}
                    Some(distance) => found.push((number, distance)),
                    None => return Err(self.bad_value(line.line, column, &cell)),
                }
            }
            let is_triangle =
                !self.has_marks() && (0..=1).any(|at| length == first + index as usize + at);
            if length < least && !is_triangle {
                return Err(wrong_width(line.line, length, least));
            } else if extent > most {
                return Err(wrong_width(line.line, extent, most));
            }
            visit(index, &found)?;
            found.clear();
            self.report(line, progress);
        }
        Ok(())
    }

    /// How many cells a line may have. A lost or added cell would shift all those after it, but a
    /// line may leave out its last blanks, except between spaces, which cannot show a blank.
    fn widths(&self) -> (usize, usize) {
        let is_spaced = self.body.first().is_some_and(|line| line.is_spaced());
        if !self.has_marks() {
            let width = self.header.map_or(self.margins.right, Record::extent);
            return (if is_spaced { width } else { 0 }, width);
        }
        let edges = self.header.into_iter().chain(self.cost_line());
        let labelled = edges.clone().map(|line| line.cells().count()).max();
        if !is_spaced && Look::of(&self.body) != Look::Zeros {
            return (0, labelled.unwrap_or(usize::MAX));
        }
        let sample = self.body.iter().step_by(self.body.len().div_ceil(SAMPLE_LINES).max(1));
        let mut sizes: Vec<_> = sample.map(|at| (at.extent(), at.cells().count())).collect();
        sizes.sort_unstable();
        let (extent, length) = sizes.get(sizes.len() / 2).copied().unwrap_or_default();
        (edges.take(1).map(Record::extent).fold(extent, usize::max), labelled.unwrap_or(length))
    }

    /// Whether the lines and the columns are the same places, each at no distance from itself.
    fn has_same_places(&self, inner: &[usize], Sides { down, across, .. }: &Sides) -> bool {
        let decimals = Decimals::of_country(self.expects_comma());
        let is_own =
            |cell: Cow<str>| is_no_way(&cell) || self.rule.distance(&cell, decimals) == Some(0.0);
        let are_named_alike = match self.rule {
            Rule::Marks => false,
            Rule::Distance => across == down || across.is_none() || down.is_none(),
            Rule::If(condition) => condition.is_ordered() && across == down && down.is_some(),
        };
        are_named_alike
            && self.body.len() == inner.len()
            && self.body.iter().zip(inner).all(|(line, &column)| is_own(line.cell(column)))
    }

    /// Whether there are values on just one side of the diagonal.
    fn is_half(&self, inner: &[usize]) -> bool {
        let has_values = |is_above: bool| {
            self.body.iter().enumerate().any(|(index, &line)| {
                let columns = if is_above { &inner[index + 1..] } else { &inner[..index] };
                picked(line, columns).any(|cell| !is_no_way(&cell))
            })
        };
        has_values(true) != has_values(false)
    }

    fn linked(
        &mut self,
        inner: &[usize],
        sides: &mut Sides,
        are_same: bool,
        progress: &mut Progress,
    ) -> Result<Parts, Fault> {
        let (is_down, is_half) = (sides.sets_run_down, are_same && self.is_half(inner));
        self.warnings.extend(is_half.then_some(Warning::HalfMatrix));
        let (lines, columns) = (self.body.len(), inner.len());
        let shape = if is_down { (columns, lines) } else { (lines, columns) };
        let mut links = Links::new(self.format(), shape, &sides.attributes, self.source.options);
        self.scan(inner, progress, |line, cells| {
            for &(column, distance) in cells {
                let (row, site) = if is_down { (column, line) } else { (line, column) };
                links.add(row, site, distance)?;
                if is_half {
                    links.add(site, row, distance)?;
                }
            }
            if are_same { links.add(line, line, 0.0) } else { Ok(()) }
        })?;
        let parts = links.into_parts()?;
        if are_same {
            sides.down = sides.down.take().or(sides.across.take());
            sides.across = sides.down.clone();
            sides.is_settled |= parts.ones.is_symmetric();
        }
        Ok(parts)
    }

    fn doubt_sides(&self, sides: &Sides, are_same: bool) -> Option<Warning> {
        let roles = self.source.roles;
        let is_said = sides.sets_run_down || sides.is_settled || self.says_lines_are_rows(sides);
        if self.has_marks() || self.source.condition.is_some() {
            return (!is_said && !are_same && roles.is_empty())
                .then(|| Warning::LinesAreRows(self.format()));
        }
        let is_stated =
            roles.values().any(|at| matches!(at, Role::Distance | Role::Set | Role::Element));
        let is_plain = self.header.is_some() && (are_same || is_said && !self.may_be_points());
        (!is_stated && !is_plain).then_some(Warning::Distances)
    }

    /// A table of points has names and a header too, but over coordinates.
    fn may_be_points(&self) -> bool {
        let labels = || (0..self.right.min(SAMPLE_LINES)).map(|column| self.label(column));
        labels().any(|label| {
            let has_twin =
                |x, y| label.contains(x) && labels().any(|at| at == label.replacen(x, y, 1));
            has_twin('x', "y")
                || has_twin('X', "Y")
                || labels::mentions("lat lon latitude longitude coord coords point node", label)
                    && !label.contains(char::is_numeric)
        })
    }
}
