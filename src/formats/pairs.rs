//! `pairs`: a set and one of its elements on each line, perhaps with the set's cost.

use std::borrow::Cow;
use std::collections::HashSet;

use super::costs::SetCosts;
use super::elements::{Sets, Universe, Vocabulary, Word, grouped_by_first};
use super::error::quoted;
use super::evidence::{Evidence, Fit};
use super::listing::{Listing, cell};
use super::progress::Progress;
use super::table::{Census, Kind};
use super::warning::Warning;
use super::{Choice, Format, ReadError, ReadOptions, Reading, Roles, labels, text};
use crate::problem::limits::check_shape;

/// Labels of a column that says whether the line's pair holds.
const MARKS: &str = "value covers covered mark";

/// Which cell of a line holds what.
struct Columns {
    set: usize,
    element: usize,
    cost: Option<usize>,
    mark: Option<usize>,
    has_header: bool,
    /// Whether the header says which column has the sets.
    is_labelled: bool,
}

pub(super) fn fit(text: &str, options: &ReadOptions, progress: &mut Progress) -> Option<Fit> {
    let listing = Listing::new(text)?;
    let columns = Columns::find(&listing, options)?;
    let body = &listing.sample[usize::from(columns.has_header)..];
    let values = |column| body.iter().map(|record| record.cell(column)).collect::<HashSet<_>>();
    let (sets, elements) = (values(columns.set), values(columns.element));
    let is_list = |cell: &Cow<str>| {
        cell.contains([',', ';', '|'])
            || cell.split(text::is_blank).filter(|at| Word::of(at) != Word::Name).count() > 1
    };
    let are_numbers = |cell: &Cow<str>| {
        cell.contains(text::is_blank)
            && cell.split(text::is_blank).all(|at| Word::of(at) != Word::Name)
    };
    let has_repeated_sets = sets.len() < body.len();
    let are_pairs = body.iter().filter(|at| !at.cell(columns.element).is_empty()).count() * 4
        >= body.len() * 3
        && body.iter().all(|record| record.extent() <= listing.sample[0].extent());
    let has_lists = !has_repeated_sets
        && elements.iter().any(|at| is_list(at) || at.split(' ').count() > 2)
        || !columns.is_labelled && elements.iter().any(are_numbers);
    let bits = Census::of(
        body.iter().flat_map(|record| [columns.set, columns.element].map(|at| record.cell(at))),
    )
    .bits;
    let is_mostly_bits = !columns.is_labelled && 2 * bits >= 3 * body.len();
    let has_amounts = sets.iter().chain(&elements).any(|cell| Word::of(cell) == Word::Amount);
    let has_names = !listing.is_numeric(columns.set) || !listing.is_numeric(columns.element);
    let top = listing.top();
    let has_two_labels = labels::is_for_sets(cell(&top, columns.set))
        && labels::is_for_elements(cell(&top, columns.element));
    let evidence = match () {
        () if !are_pairs || has_lists || is_mostly_bits => return None,
        () if columns.is_labelled && (has_two_labels || has_names) => Evidence::Labels,
        () if has_amounts || !has_repeated_sets && elements.len() == body.len() => return None,
        // The two columns name different things, so the lines are no sets of two.
        () if sets.is_disjoint(&elements) && has_names => Evidence::Pattern,
        () if columns.is_labelled && has_repeated_sets => Evidence::OneLabel,
        () if has_repeated_sets => Evidence::Shape,
        () => return None,
    };
    let outcome = read_columns(&listing, &columns, options, progress);
    let fit = Fit::tried(evidence, Format::Pairs, options, outcome);
    (evidence == Evidence::Labels || !fit.is_faulty()).then_some(fit)
}

pub(super) fn read(
    text: &str,
    _: &Roles,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Result<Reading, ReadError> {
    let missing = || text::expected_at_start(text, "a set and an element on each line");
    let listing = Listing::new(text).ok_or_else(missing)?;
    read_columns(
        &listing,
        &Columns::find(&listing, options).ok_or_else(missing)?,
        options,
        progress,
    )
}

impl Columns {
    fn find(listing: &Listing, options: &ReadOptions) -> Option<Self> {
        let top = listing.top();
        let has_number = top.iter().any(|cell| Word::of(cell) != Word::Name);
        let may_be_labels = options.header != Some(false) && !has_number;
        let labelled =
            |test: &dyn Fn(&str) -> bool| top.iter().position(|at| may_be_labels && test(at));
        let cost = labelled(&labels::is_cost).filter(|&at| listing.is_numeric(at));
        let has_marks = |&at: &usize| listing.census(at).marks() == listing.sample.len() - 1;
        let mark = labelled(&|label| labels::is_wholly(MARKS, label))
            .filter(|at| top.len() > 2 && has_marks(at));
        // A blank label stands over the line numbers that pandas and R write.
        let is_index = |at: usize| {
            top[at].is_empty() && top.len() > listing.left + 2 && listing.is_numeric(at)
        };
        let has_both =
            labelled(&labels::is_for_sets).and(labelled(&labels::is_for_elements)).is_some();
        let is_remark = |at: usize| {
            let label = &top[at];
            has_both
                && !labels::is_for_sets(label)
                && !labels::is_for_elements(label)
                && labels::flag(label).is_none()
                && !listing.is_numeric(at)
        };
        let is_free = |&at: &usize| {
            ![cost, mark].contains(&Some(at))
                && (at >= top.len() || !is_index(at) && !is_remark(at))
        };
        let others: Vec<_> = (listing.left..listing.right).filter(is_free).take(3).collect();
        let [first, second] = others[..] else { return None };
        let says = |set: usize, element: usize| {
            let (is_set, is_element) = (
                labels::is_for_sets(cell(&top, set)),
                labels::is_for_elements(cell(&top, element)),
            );
            may_be_labels && (is_set || is_element)
        };
        let is_labelled = says(first, second) != says(second, first);
        let (set, element) =
            if is_labelled && says(second, first) { (second, first) } else { (first, second) };
        let has_header = options.header.unwrap_or_else(|| {
            says(first, second)
                || is_labelled
                || cost.or(mark).is_some()
                || listing.has_words_over_numbers()
                || is_first_line_unique(listing, [first, second])
        });
        Some(Self { set, element, cost, mark, has_header, is_labelled })
    }
}

/// Whether the first line has two words that no other line has, where most lines share theirs.
fn is_first_line_unique(listing: &Listing, columns: [usize; 2]) -> bool {
    let top = listing.sample[0];
    let is_label = |&at: &usize| !top.cell(at).contains(char::is_numeric);
    columns.iter().all(is_label)
        && listing.sample.len() > 3
        && listing
            .body(true)
            .all(|record| columns.iter().all(|&at| record.cell(at) != top.cell(at)))
}

fn read_columns(
    listing: &Listing,
    columns: &Columns,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Result<Reading, ReadError> {
    let (mut sets, mut elements) = (Vocabulary::default(), Vocabulary::default());
    let (mut pairs, mut costs) = (Vec::new(), SetCosts::new(options, listing.delimiter == b';'));
    let note = listing.each(columns.has_header, progress, |line, cells| {
        listing.check_width(line, cells.len())?;
        let mut id = |of_set: bool| {
            let (words, column) =
                if of_set { (&mut sets, columns.set) } else { (&mut elements, columns.element) };
            match cell(cells, column) {
                name if name.is_empty() => {
                    Err(ReadError::unexpected(line, "", format!("a name in cell {}", column + 1)))
                }
                name => Ok(words.id(name.clone())?),
            }
        };
        let pair = (id(true)?, id(false)?);
        if let Some(cost) = columns.cost.map(|at| cell(cells, at)) {
            costs.note(pair.0, cost, line)?;
        }
        match columns
            .mark
            .map(|at| cell(cells, at))
            .map_or((Kind::Yes, ""), |at| (Kind::of(at), at))
        {
            (Kind::Yes, _) => pairs.push(pair),
            (Kind::No | Kind::Blank, _) => {}
            (_, found) => return Err(ReadError::unexpected(line, found, "0 or 1")),
        }
        Ok(check_shape(0, sets.len() as u64, pairs.len() as u64)?)
    })?;
    listing.check_sizes(&[sets.len(), elements.len(), pairs.len()])?;
    let all = Sets {
        lists: grouped_by_first(&mut pairs, sets.len()),
        universe: Universe::Listed((0..elements.len() as u32).collect()),
        names: sets.names(),
        costs: columns
            .cost
            .map(|_| costs.finish(sets.len(), |at| sets.text(at).into()))
            .transpose()?,
    };
    let mut parts = all.into_parts(&elements, Format::Pairs, options.transpose)?;
    parts.is_reversible = !columns.is_labelled && columns.cost.is_none();
    parts.warnings.extend(note);
    let used = [Some(columns.set), Some(columns.element), columns.cost, columns.mark];
    parts.warnings.extend(listing.left_out(&Vec::from_iter(used.into_iter().flatten())));
    if columns.has_header
        && options.header.is_none()
        && parts.is_reversible
        && !listing.has_words_over_numbers()
    {
        let (line, top) = (listing.sample[0].line, quoted(listing.sample[0].text()));
        parts.warnings.push(Warning::Header(line, listing.sample[0].text().into()));
        let options = ReadOptions { format: Some(Format::Pairs), header: Some(false), ..*options };
        parts.alternatives.push(Choice::new(format!("with {top} as a pair"), options));
    }
    parts.finish(options, |_| None)
}
