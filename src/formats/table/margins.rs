//! The titles and sizes above a table, and the totals and notes below it.

use crate::formats::kind::Census;
use crate::formats::number::Number;
use crate::formats::records::{Record, SAMPLE_CELLS, SAMPLE_LINES};
use crate::formats::warning::Warning;
use crate::formats::{Fault, Role, labels};

/// More lines than this above or below a table are no margin, but something else's content.
pub(super) const MOST_LINES: usize = 30;

/// What a table's cells are like, which says how short a line of its data may be.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Look {
    /// Marks, with the zeros written out.
    Zeros,
    /// Marks among blanks, where a lone name is a row that nothing covers.
    Crosses,
    /// Numbers or words.
    Values,
}

impl Look {
    /// Of marks. It goes by the lower half of the lines, since the upper may be titles.
    pub fn of(lines: &[Record]) -> Self {
        let lower = &lines[lines.len() / 2..];
        let left = left_edge(lower);
        let is_data =
            |at: &&Record| !labels::mentions_cost(&at.cell(left)) && at.extent() > left + 1;
        let data = lower.iter().take(SAMPLE_LINES).filter(is_data);
        let right = data.clone().map(|line| line.extent()).max().unwrap_or(0);
        let inner = |line| Record::cells(line).take(right).skip(left + 1).take(SAMPLE_CELLS);
        let cells = Census::of(data.copied().flat_map(inner));
        if cells.noes > cells.blanks { Self::Zeros } else { Self::Crosses }
    }
}

/// The first column with anything in it.
pub(super) fn left_edge(lines: &[Record]) -> usize {
    lines.iter().filter_map(|line| Some(line.first_filled()?.0)).min().unwrap_or(0)
}

fn census(line: Record) -> Census {
    Census::of(line.filled().take(SAMPLE_CELLS))
}

/// What a table has around its data, as its first lines show.
#[derive(Clone)]
pub(super) struct Margins {
    look: Look,
    /// The first column of the data, and the column after its last.
    left: usize,
    pub right: usize,
    /// How many lines are titles or sizes.
    pub titles: usize,
    /// The line above the table that has only counts, and those.
    sizes: Option<(usize, Vec<usize>)>,
    /// For a title that has more numbers than words, and so may be data.
    pub warning: Option<Warning>,
}

impl Margins {
    /// At most `most_titles` of the first `lines` are titles.
    pub fn find(lines: &[Record], look: Look, most_titles: usize) -> Option<Self> {
        let lower = &lines[lines.len() / 2..];
        let (left, right) = (left_edge(lower), lower.iter().map(|line| line.extent()).max()?);

        let mut found = Self { look, left, right, titles: 0, sizes: None, warning: None };
        for (index, pair) in lines.windows(2).enumerate().take(most_titles) {
            let (line, cells, is_next) = (pair[0], census(pair[0]), index == found.titles);
            if let Some(sizes) = found.sizes_on(line).filter(|_| is_next && found.sizes.is_none()) {
                (found.titles, found.sizes) = (index + 1, Some((line.line, sizes)));
                continue;
            }
            let are_costs = labels::mentions_cost(&line.cell(left))
                && cells.filled() > cells.words
                && (look == Look::Crosses || 2 * cells.filled() > (right - left).min(SAMPLE_CELLS));
            if cells.words == 0 && cells.marks() > 0 || are_costs {
                break;
            } else if is_next && found.stands_apart(line, lines[lines.len() - 1])
                || found.is_over_header(line, pair[1])
            {
                found.titles = index + 1;
            } else if cells.marks() > 0 || look == Look::Values {
                break;
            }
        }
        let may_be_data = |line: &&Record| {
            census(**line).values() > census(**line).words
                && found.sizes.as_ref().is_none_or(|sizes| sizes.0 != line.line)
        };
        let data = lines[..found.titles].iter().find(may_be_data);
        found.warning = data.map(|line| Warning::TextLeftOut(line.line, line.text().into()));
        Some(found)
    }

    /// One or two counts on a short line. Marks have two sides to count, and `1 1` is marks.
    fn sizes_on(&self, line: Record) -> Option<Vec<usize>> {
        let sizes: Vec<_> =
            line.filled().take(3).map(|at| at.parse().ok()).collect::<Option<_>>()?;
        let fewest = if self.look == Look::Values { 1 } else { 2 };
        let is_short = line.extent() < self.right && !line.cell(self.left).is_empty();
        let are_counts = !sizes.contains(&0) && sizes.iter().any(|&size| size > 1);
        ((fewest..=2).contains(&sizes.len()) && is_short && are_counts).then_some(sizes)
    }

    /// Words that do not line up with the cells below, or that start like "Exercise 2".
    fn stands_apart(&self, line: Record, last: Record) -> bool {
        let (cells, right, text) = (census(line), self.right, line.text());
        let is_lone =
            cells.filled() == 1 && (line.extent() <= self.left + 1 || right > self.left + 2);
        // A header may lack its corner, and a line its last cell.
        let is_sentence = cells.words >= cells.values() && line.extent().abs_diff(right) > 1;
        let is_short = 2 * cells.filled() <= right.max(4) + 1;
        let is_named_so = labels::is_title(text)
            && !labels::is_title(last.text())
            && (cells.filled() < right || line.is_spaced() || line.cell(self.left).contains(' '));
        // `NAME: towns`
        let has_key = |text: &str| {
            let is_key = |key: &str| key.trim().chars().all(|at| at.is_uppercase() || at == '_');
            text.split_once(':').is_some_and(|(key, _)| is_key(key))
        };
        match self.look {
            Look::Crosses => false,
            Look::Zeros => is_lone || is_named_so || 2 * line.extent() <= right + self.left,
            _ if cells.words == 0 => false,
            _ => {
                is_lone
                    || is_named_so
                    || has_key(text) && !has_key(last.text())
                    || is_sentence
                        && (is_short || line.extent() > right && text.contains([':', '.']))
            }
        }
    }

    /// Whether the next line is a header, and has more to it than this.
    fn is_over_header(&self, line: Record, next: Record) -> bool {
        let (upper, lower, left) = (census(line), census(next), self.left);
        if self.look == Look::Values {
            // Words are data here, so it takes a known label to make them a header.
            let roles = [Role::From, Role::To, Role::Distance, Role::X, Role::Lat];
            let is_known = |label: &str| roles.iter().any(|&role| labels::says(label, role));
            return upper.values() + lower.values() == 0
                && upper.filled() < lower.filled()
                && next.filled().take(SAMPLE_CELLS).any(|label| is_known(&label));
        }
        let below = next.census_after(left);
        let are_names =
            next.is_wordy(left) && below.bits == 0 && below.numbers.min(below.marks()) == 0;
        let is_lone = upper.filled() == 1 && !line.cell(left).is_empty();
        (are_names || next.counts_up_from(left + 1))
            && !labels::is_cost(&next.cell(left))
            && upper.marks() <= usize::from(self.look == Look::Zeros)
            && (is_lone || upper.filled() + 1 < lower.filled())
    }

    /// Takes the notes and totals off the `last` lines of `all`, and warns of the first of them.
    pub fn take_foot<'a>(
        &self,
        last: &mut Vec<Record<'a>>,
        all: impl Iterator<Item = Record<'a>> + Clone,
    ) -> Option<Warning> {
        let label = |line: Record| line.filled().next().unwrap_or_default().into_owned();
        let is_label = |word: &str| {
            all.clone().take(1).flat_map(Record::cells).take(SAMPLE_CELLS).any(|at| at == word)
        };
        let (mut end, mut warning) = (last.len(), None);
        for (index, pair) in last.windows(2).enumerate().rev().take(MOST_LINES) {
            let (above, line, cells) = (pair[0], pair[1], census(pair[1]));
            let are_costs = cells.numbers > 0 && labels::mentions_cost(&label(line));
            let is_wordy = cells.marks() == 0 && cells.words > cells.numbers && !are_costs;
            let is_lone = cells.filled() == 1 && self.look != Look::Crosses;
            let is_apart =
                line.line > above.line + 1 || labels::is_cost(&label(above)) && index > 1;
            let is_note = match self.look {
                // A place of the header may have no distances, and a pair is all words.
                Look::Values if is_lone => !is_label(&label(line)),
                Look::Values => {
                    line.is_spaced() && label(line).ends_with(':') && cells.numbers == 0
                }
                _ => is_lone || is_apart,
            };
            if is_wordy && is_note {
                let note = Vec::from_iter(line.filled()).join(" ");
                (end, warning) = (index + 1, Some(Warning::Note(line.line, note)));
            } else if self.look == Look::Values && self.is_total(line, all.clone()) {
                (end, warning) = (index + 1, Some(Warning::LineLeftOut(line.line, label(line))));
            } else if !is_wordy || self.look == Look::Values {
                break;
            }
        }
        last.truncate(end);
        warning
    }

    /// Total is a name too. A total has only numbers, and has them among gaps or under words, or
    /// they are the sum of a column or its length.
    fn is_total<'a>(&self, total: Record, all: impl Iterator<Item = Record<'a>> + Clone) -> bool {
        /// Each takes a pass over the file.
        const MOST_SUMS: usize = 10;
        /// A sum may have been rounded.
        const ROUNDING: f64 = 1e-6;
        let has_label = |line: Record| line.filled().next().is_some_and(|at| labels::is_total(&at));
        let above = || all.clone().take_while(|other| other.line < total.line);
        let data = || above().filter(|&line| !has_label(line));
        let value = |line: Record, at| Number::parse(&line.cell(at)).map(Number::plainly);
        let sums_up = |at| {
            let Some(total) = value(total, at).filter(|&total| total != 0.0) else { return false };
            let values = data().filter_map(|line| value(line, at));
            let (count, sum) = values.fold((0.0, 0.0), |all, at| (all.0 + 1.0, all.1 + at));
            let is_sum = self.right > self.left + 2 && f64::abs(sum / total - 1.0) < ROUNDING;
            count == 0.0 || count == total || is_sum
        };
        let has_gaps =
            || data().take(SAMPLE_LINES).all(|line| census(line).filled() > census(total).filled());
        has_label(total)
            && census(total).words == 1
            && above().all(|other| other.first_filled() != total.first_filled())
            && (has_gaps() || (0..self.right).take(MOST_SUMS).any(sums_up))
    }

    /// The sizes that the file states must be among the counts that it has, or be both of two.
    pub fn check_sizes(&self, found: &[usize]) -> Result<(), Fault> {
        let Some((line, sizes)) = &self.sizes else { return Ok(()) };
        let message = match (&sizes[..], found, sizes.iter().find(|size| !found.contains(size))) {
            ([m, n], [a, b], _) if [m, n] != [a, b] && [m, n] != [b, a] => {
                format!("found the size {m} × {n}, but the table is {a} × {b}")
            }
            (.., Some(size)) => {
                format!("found the size {size}, but the file has no such number of lines or cells")
            }
            _ => return Ok(()),
        };
        Err(Fault::at(*line, message))
    }
}
