//! The rules by which lines of numbers are a matrix of distances.

use std::borrow::Cow;
use std::collections::{BTreeSet, HashSet};

use super::Matrix;
use crate::formats::distances::is_no_way;
use crate::formats::elements::Word;
use crate::formats::evidence::Evidence;
use crate::formats::labels;
use crate::formats::listing::{SAMPLE_CELLS, cell};
use crate::formats::table::{Kind, Record};

impl<'a> Matrix<'a> {
    /// The distances near the top left corner.
    fn corner(&self) -> Vec<Vec<Cow<'a, str>>> {
        let columns = || self.columns.iter().take_while(|&&column| column < SAMPLE_CELLS);
        let distances = |record: &Record<'a>| {
            let cells: Vec<_> = record.cells().take(SAMPLE_CELLS).collect();
            let values = columns().map(|&at| cell(&cells, at).clone()).collect();
            self.margin(record.line, &cells).is_none().then_some(values)
        };
        self.listing.sample[usize::from(self.has_header)..].iter().filter_map(distances).collect()
    }

    pub(super) fn evidence(&self) -> Option<Evidence> {
        let (corner, has_radius) = (self.corner(), self.listing.source.options.radius.is_some());
        let cells = || corner.iter().flatten().filter(|cell| !is_no_way(cell));
        let is_beyond_marks = |cell: &Cow<str>| Kind::of(cell) == Kind::Number;
        let (filled, numbers) = (cells().count(), cells().filter(|at| is_beyond_marks(at)).count());
        let words = cells().filter(|cell| Word::of(cell) == Word::Name).count();
        // The costs of a table of marks are numbers too, but they keep to one line or column.
        let width = corner.first()?.len();
        let is_spread = corner.iter().filter(|line| line.iter().any(is_beyond_marks)).count() > 1
            && (0..width)
                .filter(|&at| corner.iter().any(|line| is_beyond_marks(&line[at])))
                .count()
                > 1;
        let is_numeric = is_spread && 4 * numbers >= filled
            || has_radius && self.has_header && 2 * numbers > filled;
        if !is_numeric || 10 * words > filled.max(10) || self.has_one_name_throughout() {
            return None;
        }
        let is_own = |cell: &Cow<str>| is_no_way(cell) || Word::of(cell) == Word::Whole(0);
        let is_square = corner.len() == width || corner.len().min(width) >= 100;
        let has_zero_diagonal = is_square
            && width > 2
            && (0..).zip(&corner).all(|(at, line)| line.get(at).is_none_or(is_own));
        let blanks = corner.iter().flatten().filter(|cell| cell.is_empty()).count();
        match () {
            () if has_zero_diagonal && (blanks == 0 || self.has_header || has_radius) => {
                Some(Evidence::ZeroDiagonal)
            }
            () if self.has_header
                && (has_radius
                    || self.has_sure_header() && 4 * blanks <= filled && self.names.is_some()) =>
            {
                Some(Evidence::Labels)
            }
            () if self.has_sure_header() => Some(Evidence::Shape),
            // Lines of different lengths are lists, and two numbers are a point.
            () if blanks > 0 && !has_radius => None,
            () if width == 2 && !has_radius => None,
            () if width == 2 || !has_radius && could_be_indices(&corner) => {
                Some(Evidence::Possible)
            }
            () => Some(Evidence::Shape),
        }
    }

    /// A table of points has names and a header too, but over coordinates.
    pub(super) fn may_be_points(&self) -> bool {
        let top = self.listing.top();
        top.iter().any(|label| {
            let has_twin =
                |x, y| label.contains(x) && top.contains(&label.replacen(x, y, 1).into());
            has_twin('x', "y")
                || has_twin('X', "Y")
                || labels::mentions("lat lon latitude longitude coord coords point node", label)
                    && !label.contains(char::is_numeric)
        })
    }

    /// A set of 1, 2 and 3 looks like a header of numbers, unless the corner is blank.
    fn has_sure_header(&self) -> bool {
        let (top, left) = (self.listing.sample[0], self.listing.left);
        self.has_header
            && (top.cell(left).is_empty() || Word::of(&top.cell(left + 1)) == Word::Name)
    }

    /// As when spaces have parted "City 1" into a name and a distance.
    fn has_one_name_throughout(&self) -> bool {
        let body = self.listing.sample[usize::from(self.has_header)..].iter();
        self.names.is_some_and(|at| {
            body.len() > 1 && body.map(|line| line.cell(at)).collect::<HashSet<_>>().len() == 1
        })
    }
}

/// Whether the lines could be sets: whole numbers without gaps, and none twice in a line.
fn could_be_indices(corner: &[Vec<Cow<str>>]) -> bool {
    let mut all = BTreeSet::new();
    for line in corner {
        let wholes: BTreeSet<_> =
            line.iter().skip(1).filter_map(|cell| Word::of(cell).whole()).collect();
        if wholes.len() + 1 < line.len() {
            return false;
        }
        all.extend(wholes);
    }
    let span = all.last().zip(all.first()).map_or(0, |(most, least)| most - least);
    span <= all.len() as u64 || corner.len() >= 100
}
