//! `pairs`: a set on each line, with one of its elements or a cell that lists several.

mod find;
mod lists;

use std::borrow::Cow;
use std::collections::HashSet;

use super::elements::{Sets, Universe, Vocabulary, Word, grouped_by_first};
use super::error::quoted;
use super::evidence::{Evidence, Fit};
use super::listing::{Columns, Listing, Source, cell, name_at};
use super::progress::Progress;
use super::table::{Census, Kind};
use super::warning::Warning;
use super::{Choice, Format, ReadError, ReadOptions, Reading, Role, Roles, labels, text};
use crate::problem::limits::check_shape;
use lists::{SEPARATORS, SLASH, pieces};

struct Pairs<'a> {
    columns: Columns<'a>,
    set: usize,
    element: usize,
    /// Whether labels or roles say which column has the sets.
    is_labelled: bool,
    /// The sample's different sets and elements, and its number of lines.
    sets: HashSet<Cow<'a, str>>,
    elements: HashSet<Cow<'a, str>>,
    lines: usize,
}

pub(super) fn fit(text: &str, options: &ReadOptions, progress: &mut Progress) -> Option<Fit> {
    fit_of(Source::new(text, options), progress)
}

pub(super) fn fit_of(source: Source, progress: &mut Progress) -> Option<Fit> {
    let listing = Listing::new(source)?;
    let pairs = Pairs::find(&listing)?;
    pairs.columns.fit(
        Format::Pairs,
        pairs.evidence(!source.roles.is_empty())?,
        pairs.read(progress),
    )
}

pub(super) fn read(
    text: &str,
    roles: &Roles,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Result<Reading, ReadError> {
    let missing = || text::expected_at_start(text, "a set and an element on each line");
    let listing = Listing::new(Source { text, roles, options }).ok_or_else(missing)?;
    Pairs::find(&listing).ok_or_else(missing)?.read(progress)
}

impl<'a> Pairs<'a> {
    fn has_two_labels(&self) -> bool {
        let label = self.columns.label(self.set);
        (labels::is_for_sets(label) || labels::is_for_names(label) && self.separators().is_some())
            && labels::is_for_elements(self.columns.label(self.element))
    }

    fn has_repeated_sets(&self) -> bool {
        self.sets.len() < self.lines
    }

    fn evidence(&self, has_roles: bool) -> Option<Evidence> {
        let Self { columns, set, element, sets, elements, is_labelled, lines } = self;
        let (listing, has_repeated_sets) = (columns.listing, self.has_repeated_sets());
        let body = &listing.sample[usize::from(columns.has_header)..];
        let numbers =
            |cell: &str| cell.split(text::is_blank).filter(|at| Word::of(at) != Word::Name).count();
        let is_list = |cell: &str| match has_repeated_sets {
            true => {
                !is_labelled
                    && numbers(cell) > 1
                    && numbers(cell) == cell.split(text::is_blank).count()
            }
            false => cell.contains(SEPARATORS) || numbers(cell) > 1 || cell.split(' ').count() > 2,
        };
        let has_lists = elements.iter().any(|cell| is_list(cell));
        let are_pairs = 4 * body.iter().filter(|at| !at.cell(*element).is_empty()).count()
            >= 3 * lines
            && body.iter().all(|record| record.extent() <= listing.sample[0].extent());
        let bits =
            Census::of(body.iter().flat_map(|record| [*set, *element].map(|at| record.cell(at))))
                .bits;
        let has_amounts = sets.iter().chain(elements).any(|cell| Word::of(cell) == Word::Amount);
        let has_names = !listing.is_numeric(*set) || !listing.is_numeric(*element);
        let has_two_labels = self.has_two_labels();
        // A name, a cost and a list of plain words are a set on each line, which is `lines`.
        let is_plain =
            |piece: &str| Word::of(piece) != Word::Amount && !piece.contains(text::is_blank);
        let separators = self.separators();
        let has_more_than_lines = separators.is_some_and(|separators| {
            let is_plain = |cell: &Cow<str>| {
                !labels::is_missing(cell)
                    && !cell.contains(['\n', '\r'])
                    && pieces(cell, separators).all(is_plain)
            };
            !elements.iter().all(is_plain)
                || separators == SLASH
                || sets.iter().any(|name| name.starts_with('#'))
                || listing.has_foot
                || listing.right - listing.left > 2 + usize::from(columns.of(Role::Cost).is_some())
        });
        Some(match () {
            () if columns.is_stated(Role::Element) && !self.has_only_marks(*element) => {
                Evidence::Labels
            }
            () if !are_pairs || !is_labelled && 2 * bits >= 3 * lines => return None,
            () if has_two_labels && has_more_than_lines => Evidence::CellsOfLists,
            () if has_lists && !(*is_labelled && has_roles) => {
                let has_label = labels::is_for_elements(columns.label(*element));
                return (has_label && separators.is_some()).then_some(Evidence::OneLabel);
            }
            () if *is_labelled && (has_two_labels || has_names) => Evidence::Labels,
            () if has_amounts || !has_repeated_sets && elements.len() == *lines => return None,
            // The two columns name different things, so the lines are no sets of two.
            () if sets.is_disjoint(elements) && has_names => Evidence::Pattern,
            () if *is_labelled && has_repeated_sets => Evidence::OneLabel,
            () if has_repeated_sets => Evidence::Shape,
            () => return None,
        })
    }

    /// In a table, the role of an element is given to a column of marks.
    fn has_only_marks(&self, column: usize) -> bool {
        let census = self.columns.listing.census(column);
        census.marks() == census.filled() && !self.has_repeated_sets()
    }

    fn read(&self, progress: &mut Progress) -> Result<Reading, ReadError> {
        let options = self.columns.listing.source.options;
        let (columns, listing) = (&self.columns, self.columns.listing);
        let (mut sets, mut elements) = (Vocabulary::default(), Vocabulary::default());
        let (mut pairs, separators, mark) = (Vec::new(), self.separators(), columns.of(Role::Mark));
        let (are_codes, lists_sets) =
            (self.is_labelled && self.has_repeated_sets(), self.lists_sets());
        let mut own = Vec::new();
        let (attributes, foot) = columns.each(progress, |line, cells, rows| {
            own.clear();
            if lists_sets {
                for name in pieces(cell(cells, self.set), SEPARATORS) {
                    own.push(sets.id(name.to_owned().into())?);
                }
            } else {
                own.push(sets.id(name_at(line, cells, self.set)?)?);
            }
            let mut add = |name: Cow<'a, str>| {
                // Programs write a column of whole numbers as 3.0.
                let is_code = (are_codes || name.starts_with('0')) && !name.ends_with(".0");
                rows.push(if is_code { elements.code(name) } else { elements.id(name) }?);
                check_shape(0, 0, (pairs.len() + rows.len()) as u64)
            };
            match separators {
                Some(separators) => pieces(cell(cells, self.element), separators)
                    .try_for_each(|at| add(at.to_owned().into()))?,
                None => add(name_at(line, cells, self.element)?)?,
            }
            let mark = mark.map_or("1", |at| cell(cells, at));
            // A count of hits is a mark too.
            match Word::of(mark)
                .whole()
                .map_or(Kind::of(mark), |hits| if hits > 0 { Kind::Yes } else { Kind::No })
            {
                Kind::Yes => pairs
                    .extend(own.iter().flat_map(|&set| rows.iter().map(move |&row| (set, row)))),
                Kind::No | Kind::Blank => {}
                _ => return Err(ReadError::unexpected(line, mark, "0 or 1")),
            }
            check_shape(0, sets.len() as u64, pairs.len() as u64)?;
            Ok(own.first().copied())
        })?;
        listing.check_sizes(&[sets.len(), elements.len(), pairs.len()])?;
        let mut attributes = attributes.finish(sets.len(), elements.len())?;
        let is_reversible = !self.is_labelled && attributes.costs.is_none();
        let all = Sets {
            lists: grouped_by_first(&mut pairs, sets.len()),
            universe: Universe::Listed((0..elements.len() as u32).collect()),
            names: sets.names(),
            costs: attributes.costs.take(),
        };
        if options.transpose && attributes.tell_of_sets() {
            return Err(ReadError::whole(
                "transposed, the sets are rows, so they cannot be required or forbidden",
            ));
        }
        attributes.reorder_rows(all.rows(&elements)?.into_iter());
        let mut parts = all.into_parts(&elements, Format::Pairs, options.transpose)?;
        if !options.transpose {
            attributes.costs = parts.costs.take();
            parts = parts.with(attributes);
        }
        parts.is_reversible = is_reversible;
        parts.warnings.extend(foot.into_iter().chain(columns.left_out(true)));
        // One label says too little of sets with one element each, and a shift may be either.
        let is_shift = labels::mentions("shift shifts", columns.label(self.set));
        let is_plain =
            (self.has_repeated_sets() || separators.is_some() || lists_sets) && !is_shift;
        let is_stated = columns.is_stated(Role::Set) || columns.is_stated(Role::Element);
        if !(self.is_labelled && (is_plain || is_stated || self.has_two_labels())) {
            parts.warnings.extend(columns.guess(&[Role::Set, Role::Element]));
        }
        parts.warnings.extend(
            separators.map_or_else(|| self.doubt_about_lists(), |at| self.doubt_about_joins(at)),
        );
        if columns.has_header
            && options.header.is_none()
            && is_reversible
            && !listing.has_words_over_numbers()
        {
            let top = listing.sample[0];
            parts.warnings.push(Warning::Header(top.line, top.text().into()));
            let options =
                ReadOptions { format: Some(Format::Pairs), header: Some(false), ..*options };
            parts
                .alternatives
                .push(Choice::new(format!("with {} as a pair", quoted(top.text())), options));
        }
        Ok(Reading { fields: columns.fields(), ..parts.finish(options, |_| None)? })
    }
}
