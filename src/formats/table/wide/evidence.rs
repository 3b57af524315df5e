//! How much speaks for reading cells as a matrix: of marks, or of distances.

use std::borrow::Cow;
use std::collections::BTreeSet;

use super::matrix::read;
use super::sides::picked;
use crate::formats::Cause;
use crate::formats::elements::Word;
use crate::formats::evidence::{Evidence, Fit};
use crate::formats::kind::{Census, Kind, may_name};
use crate::formats::progress::Progress;
use crate::formats::records::{SAMPLE_CELLS, SAMPLE_LINES};
use crate::formats::table::model::{MOST_CELLS, Table};
use crate::formats::table::rule::is_no_way;
use crate::formats::warning::Warning;
use crate::formats::{Fault, Format, Reading, labels};

pub(in crate::formats::table) fn fit(table: Table, progress: &mut Progress) -> Option<Fit> {
    let (options, mut guess) = (table.source.options, None);
    let fit = if table.has_marks() {
        let cells = table.first_cells();
        // Names and costs may take up most of a small table, but not over three quarters of it.
        let has_marks = cells.marks() > 0
            && 4 * (cells.marks() + cells.blanks + cells.formulas) > cells.filled();
        // No other shape has three columns of sets and elements.
        let is_stated = table.source.roles.values().filter(|role| role.is_name()).count() > 2;
        if !has_marks && !is_stated {
            return None;
        }
        let outcome = read(table.clone(), progress, &mut guess);
        let evidence = match &outcome {
            Ok(reading) => for_marks(reading),
            Err(Fault { cause: Cause::Ambiguous, .. }) => Evidence::Marks,
            Err(_) if is_stated => Evidence::ManyMarks,
            Err(_) => for_faulty_marks(&table, cells)?,
        };
        Fit::tried(evidence, Format::Table, options, outcome)
    } else {
        let (format, evidence) = (table.format(), for_values(table.clone())?);
        let fit = Fit::tried(evidence, format, options, read(table, progress, &mut guess));
        Some(fit)
            .filter(|fit| evidence.strength() > Evidence::Shape.strength() || !fit.is_faulty())?
    };
    Some(Fit { guess, ..fit })
}

fn for_marks(Reading { instance, causes: warnings, .. }: &Reading) -> Evidence {
    let mut names = instance.row_names().into_iter().chain(instance.column_names()).flatten();
    let has_names = names.clone().next().is_some();
    let has_inferred_costs = warnings
        .iter()
        .any(|warning| matches!(warning, Warning::UnlabelledCosts(_) | Warning::Note(..)));
    // "1 2", "1 3" and so on are such a table, with costs beside a column of ones.
    let is_hardly_a_matrix = instance.ones() == instance.rows() * instance.columns()
        || instance.rows().min(instance.columns()) == 1;
    let lists_elements =
        |names: Option<&[String]>| matches!(names, Some([only]) if labels::is_for_elements(only));
    match () {
        () if has_inferred_costs && is_hardly_a_matrix => Evidence::Shape,
        // Pairs whose elements are called x and y.
        () if lists_elements(instance.row_names()) && instance.columns() > 2 => Evidence::Shape,
        () if has_names && warnings.is_empty() => Evidence::CostsAndMarks,
        () if lists_elements(instance.column_names()) => Evidence::Shape,
        () if !has_names => Evidence::Marks,
        () if !warnings.is_empty() && names.all(|name| name.parse::<f64>().is_ok()) => {
            Evidence::NumberedTable
        }
        () => Evidence::Labels,
    }
}

/// Whether a fault is that of a table of marks, or the file is something else.
fn for_faulty_marks(table: &Table, cells: Census) -> Option<Evidence> {
    let lines = || table.body.iter().take(SAMPLE_LINES);
    // A spreadsheet pads the lines of a list with blanks too, but none has a filled cell after it.
    let blanks = lines().flat_map(|line| line.cells().take(line.extent().min(SAMPLE_CELLS)));
    let (blanks, top) = (Census::of(blanks).blanks, table.top().census_after(0));
    let crosses = cells.marks() - cells.bits;
    // Lists of indices never have zeros in a quarter of their cells.
    let is_full_of_zeros = 4 * cells.noes > cells.filled() && cells.noes > 2 * cells.numbers;
    let is_full_of_crosses = 4 * crosses > cells.filled() && cells.blanks > 0;
    let has_digits = cells.noes > 0 && cells.bits > 0 || cells.bits > cells.numbers;
    let has_names = top.words > top.values() && (has_digits || crosses > 0 && blanks > 1);
    match () {
        () if 2 * lines().filter(|line| line.cells().nth(1).is_some()).count()
            < lines().count() =>
        {
            None
        }
        () if is_full_of_zeros || is_full_of_crosses || has_names => Some(Evidence::ManyMarks),
        () => (cells.marks() + blanks > cells.numbers).then_some(Evidence::SomeMarks),
    }
}

/// It goes by the top left corner, so that a large file of another kind is not read in vain.
fn for_values(mut table: Table) -> Option<Evidence> {
    if table.right as u64 > MOST_CELLS || table.take_edges().is_err() {
        return None;
    }
    let inner = Vec::from_iter((0..table.right.min(SAMPLE_CELLS)).filter(|&at| table.is_inner(at)));
    let corner =
        Vec::from_iter(table.body.iter().map(|&line| Vec::from_iter(picked(line, &inner))));
    let (width, has_radius) = (inner.len(), table.source.options.radius.is_some());
    let (has_header, left) = (table.header.is_some(), table.left);
    // Names that repeat are those of a long table, or a part of "City 1".
    let has_own_names = table.has_names && may_name(table.cells(left));
    if table.source.condition.is_some() {
        return (width > 0).then_some(if has_own_names {
            Evidence::Labels
        } else {
            Evidence::Shape
        });
    }
    let cells = || corner.iter().flatten().filter(|cell| !is_no_way(cell));
    let is_beyond_marks = |cell: &Cow<str>| Kind::of(cell) == Kind::Number;
    let (filled, numbers) = (cells().count(), cells().filter(|at| is_beyond_marks(at)).count());
    let words = cells().filter(|cell| Word::of(cell) == Word::Name).count();
    // The costs of a table of marks are numbers too, but they keep to one line or column.
    let is_spread = corner.iter().filter(|line| line.iter().any(is_beyond_marks)).count() > 1
        && (0..width).filter(|&at| corner.iter().any(|line| is_beyond_marks(&line[at]))).count()
            > 1;
    let is_numeric =
        is_spread && 4 * numbers >= filled || has_radius && has_header && 2 * numbers > filled;
    // One word in ten may be a slip, which is then an error with its line.
    if !is_numeric || 10 * words > filled.max(10) || table.has_names && !has_own_names {
        return None;
    }
    let is_own = |cell: &Cow<str>| is_no_way(cell) || Word::of(cell) == Word::Whole(0);
    let is_square = corner.len() == width || corner.len().min(width) >= SAMPLE_LINES;
    let has_zero_diagonal = is_square
        && width > 2
        && (0..).zip(&corner).all(|(at, line)| line.get(at).is_none_or(is_own));
    let blanks = corner.iter().flatten().filter(|cell| cell.is_empty()).count();
    // A set of 1, 2 and 3 looks like a header of numbers, unless the corner is blank.
    let has_sure_header = has_header
        && (table.label(left).is_empty() || Word::of(table.label(left + 1)) == Word::Name);
    let is_labelled = has_sure_header && table.has_names && 4 * blanks <= filled;
    match () {
        () if has_zero_diagonal && (blanks == 0 || has_header || has_radius) => {
            Some(Evidence::ZeroDiagonal)
        }
        () if has_header && has_radius || is_labelled => Some(Evidence::Labels),
        () if has_sure_header => Some(Evidence::Shape),
        // Lines of different lengths are lists, and two numbers are a point.
        () if !has_radius && (blanks > 0 || width == 2) => None,
        () if width == 2 || !has_radius && could_be_indices(&corner) => Some(Evidence::Possible),
        () => Some(Evidence::Shape),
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
    // The lines past the sample may fill the gaps.
    span <= all.len() as u64 || corner.len() >= SAMPLE_LINES
}
