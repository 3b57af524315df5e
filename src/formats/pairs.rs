//! `pairs`: a set on each line, with one of its elements or a cell that lists several.

use std::borrow::Cow;
use std::collections::{HashMap, HashSet};

use super::elements::{Sets, Universe, Vocabulary, Word, grouped_by_first};
use super::error::quoted;
use super::evidence::{Evidence, Fit};
use super::listing::{Columns, Listing, cell, name_at};
use super::progress::Progress;
use super::table::{Census, Kind};
use super::warning::Warning;
use super::{Choice, Format, ReadError, ReadOptions, Reading, Role, Roles, labels, text};
use crate::problem::limits::check_shape;

/// Labels of a column that says whether the line's pair holds.
const MARKS: &str = "value covers covered mark";
const SEPARATORS: [char; 3] = [',', ';', '|'];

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
    fit_with(&Listing::new(text)?, &Roles::new(), options, progress)
}

pub(super) fn fit_with(
    listing: &Listing,
    roles: &Roles,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Option<Fit> {
    let pairs = Pairs::find(listing, roles, options)?;
    let evidence = pairs.evidence(!roles.is_empty())?;
    let fit = Fit::tried(evidence, Format::Pairs, options, pairs.read(options, progress));
    (evidence == Evidence::Labels || !fit.is_faulty()).then_some(fit)
}

pub(super) fn read(
    text: &str,
    roles: &Roles,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Result<Reading, ReadError> {
    let missing = || text::expected_at_start(text, "a set and an element on each line");
    let listing = Listing::new(text).ok_or_else(missing)?;
    Pairs::find(&listing, roles, options).ok_or_else(missing)?.read(options, progress)
}

impl<'a> Pairs<'a> {
    fn find(listing: &'a Listing, roles: &Roles, options: &ReadOptions) -> Option<Self> {
        let has_only_words = listing.top().iter().all(|cell| Word::of(cell) == Word::Name);
        let is_header = options.header.or(listing.has_stated_label(roles).then_some(true));
        let under_header = Self::new(listing, is_header.unwrap_or(has_only_words), roles)?;
        let Self { columns, set, element, .. } = &under_header;
        let has_known_label =
            columns.of(Role::Cost).or(columns.of(Role::Mark)).is_some_and(|at| {
                labels::is_cost(columns.label(at)) || !columns.is_stated(Role::Cost)
            }) || [set, element].iter().any(|&&at| {
                labels::is_for_sets(columns.label(at)) || labels::is_for_elements(columns.label(at))
            });
        let has_header = is_header.unwrap_or_else(|| {
            has_known_label
                || listing.has_words_over_numbers()
                || is_first_line_unique(listing, [*set, *element])
        });
        if has_header == columns.has_header {
            Some(under_header)
        } else {
            Self::new(listing, has_header, roles)
        }
    }

    fn new(listing: &'a Listing, has_header: bool, roles: &Roles) -> Option<Self> {
        let own = [Role::Set, Role::Name, Role::Element, Role::Mark];
        let mut columns = Columns::new(listing, has_header, roles, &own)?;
        let is_wide = listing.right > listing.left + 2;
        let has_marks = |at| listing.census(at).marks() == listing.sample.len() - 1;
        columns.give_numeric(Role::Cost, labels::is_cost);
        columns.give(
            Role::Mark,
            &columns.free(|at, label| is_wide && labels::is_wholly(MARKS, label) && has_marks(at)),
        );
        let (stated_set, stated_element) =
            (columns.of(Role::Set).or(columns.of(Role::Name)), columns.of(Role::Element));
        let candidates = |stated: Option<usize>, test: fn(&str) -> bool| {
            stated.map_or_else(|| columns.free(|_, label| test(label)), |at| vec![at])
        };
        let (sets, elements) = (
            candidates(stated_set, labels::is_for_sets),
            candidates(stated_element, labels::is_for_elements),
        );
        let has_both = !sets.is_empty() && !elements.is_empty();
        let mut ends: Vec<usize> = match (&sets[..], &elements[..]) {
            (&[set], &[element]) if stated_set.or(stated_element).is_some() => vec![set, element],
            _ => {
                // A blank label stands over the line numbers that pandas and R write.
                let is_index = |at: usize, label: &str| {
                    is_wide
                        && label.is_empty()
                        && listing.top().get(at).is_some_and(|cell| cell.is_empty())
                        && listing.is_numeric(at)
                };
                let is_other = |at, label: &str| {
                    let is_attribute = labels::mentions_target(label) || labels::is_weight(label);
                    let is_end = sets.contains(&at) || elements.contains(&at);
                    has_both
                        && (!is_end && !listing.is_numeric(at)
                            || labels::flag(label).is_some()
                            || is_attribute
                                && is_wide
                                && at > listing.left + 1
                                && listing.is_numeric(at))
                };
                columns
                    .free(|at, label| !is_index(at, label) && !is_other(at, label))
                    .into_iter()
                    .chain(stated_set)
                    .chain(stated_element)
                    .collect()
            }
        };
        ends.sort_unstable();
        let [first, second] = ends[..] else { return None };
        let says = |set, element| match stated_set.or(stated_element) {
            Some(_) => stated_set == Some(set) || stated_element == Some(element),
            None => sets.contains(&set) || elements.contains(&element),
        };
        let is_labelled = says(first, second) != says(second, first);
        let (set, element) =
            if is_labelled && says(second, first) { (second, first) } else { (first, second) };
        columns.give(Role::Set, &[set]);
        columns.give(Role::Element, &[element]);
        columns.find_flags();
        columns.find_demand();
        columns.give_numeric(Role::Cost, labels::mentions_cost);
        let body = &listing.sample[usize::from(has_header)..];
        let values = |column| body.iter().map(|record| record.cell(column)).collect();
        let (sets, elements, lines) = (values(set), values(element), body.len());
        Some(Self { columns, set, element, is_labelled, sets, elements, lines })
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
        let has_two_labels = labels::is_for_sets(columns.label(*set))
            && labels::is_for_elements(columns.label(*element));
        // A name, a cost and a list are a set on each line, which is `lines`.
        let has_more_than_lines =
            listing.right - listing.left > 2 + usize::from(columns.of(Role::Cost).is_some());
        Some(match () {
            () if columns.is_stated(Role::Element) && !self.has_only_marks(*element) => {
                Evidence::Labels
            }
            () if !are_pairs || !is_labelled && 2 * bits >= 3 * lines => return None,
            () if has_lists
                && !(*is_labelled && (has_roles || has_two_labels && has_more_than_lines)) =>
            {
                return None;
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

    /// What parts the elements of a cell, if cells hold lists. A comma or a space may also be part
    /// of a name, so the sample must show more than that.
    fn separators(&self) -> &'static [char] {
        let label = self.columns.label(self.element);
        let is_singular = labels::is_for_elements(label) && !label.ends_with(['s', 'S']);
        let is_wanted = self.columns.is_stated(Role::Element) && !is_singular;
        let shows_lists = |separators| {
            let lists =
                self.elements.iter().filter(|cell| pieces(cell, separators).nth(1).is_some());
            let is_known = |piece| self.elements.contains(piece);
            let is_code = |piece: &str| piece.contains(char::is_numeric);
            lists.clone().any(|cell| pieces(cell, separators).all(is_known))
                || !self.has_repeated_sets()
                    && lists.clone().any(|cell| pieces(cell, separators).all(is_code))
        };
        // The names in New York and New Haven share a word too, but in the same place.
        let mut places = HashMap::new();
        let mut words = self.elements.iter().flat_map(|cell| pieces(cell, &[' ']).enumerate());
        let shares_words = words.any(|(place, word)| *places.entry(word).or_insert(place) != place);
        let has_separators = self.elements.iter().any(|cell| cell.contains(SEPARATORS));
        let is_one_line_each = self.is_labelled && !self.has_repeated_sets();
        match has_separators {
            true if is_wanted || is_one_line_each || shows_lists(&SEPARATORS) => &SEPARATORS,
            false if is_one_line_each && (shows_lists(&[' ']) || !is_singular && shares_words) => {
                &[' ']
            }
            false if is_wanted => &SEPARATORS,
            _ => &[],
        }
    }

    fn read(&self, options: &ReadOptions, progress: &mut Progress) -> Result<Reading, ReadError> {
        let (columns, listing) = (&self.columns, self.columns.listing);
        let (mut sets, mut elements) = (Vocabulary::default(), Vocabulary::default());
        let (mut pairs, separators, mark) = (Vec::new(), self.separators(), columns.of(Role::Mark));
        let are_codes = self.is_labelled && self.has_repeated_sets();
        let (attributes, foot) = columns.each(options, progress, |line, cells, rows| {
            let set = sets.id(name_at(line, cells, self.set)?)?;
            let mut add = |name: Cow<'a, str>| {
                // Programs write a column of whole numbers as 3.0.
                let is_code = (are_codes || name.starts_with('0')) && !name.ends_with(".0");
                rows.push(if is_code { elements.code(name) } else { elements.id(name) }?);
                check_shape(0, 0, (pairs.len() + rows.len()) as u64)
            };
            if separators.is_empty() {
                add(name_at(line, cells, self.element)?)?;
            } else {
                pieces(cell(cells, self.element), separators)
                    .try_for_each(|at| add(at.to_owned().into()))?;
            }
            match mark.map_or("1", |at| cell(cells, at)) {
                yes if Kind::of(yes) == Kind::Yes => {
                    pairs.extend(rows.iter().map(|&row| (set, row)))
                }
                no if matches!(Kind::of(no), Kind::No | Kind::Blank) => {}
                other => return Err(ReadError::unexpected(line, other, "0 or 1")),
            }
            check_shape(0, sets.len() as u64, 0)?;
            Ok(set)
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
        if !self.is_labelled {
            parts.warnings.extend(columns.guess(&[Role::Set, Role::Element]));
        }
        let may_be_list = |cell: &&Cow<str>| {
            cell.contains(SEPARATORS) || !self.has_repeated_sets() && cell.contains(' ')
        };
        let whole = self.elements.iter().filter(may_be_list).min();
        let is_singular = labels::is_for_elements(columns.label(self.element))
            && !columns.label(self.element).ends_with(['s', 'S']);
        if separators.is_empty() && !is_singular {
            parts.warnings.extend(whole.map(|cell| Warning::List(cell.to_string())));
        }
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

/// The elements in `a, b` or in `['a', 'b']`.
fn pieces<'a>(cell: &'a str, separators: &'a [char]) -> impl Iterator<Item = &'a str> {
    let inner = [('[', ']'), ('{', '}')]
        .iter()
        .find_map(|&(open, close)| cell.strip_prefix(open)?.strip_suffix(close));
    let padding = move |letter| text::is_blank(letter) || inner.is_some() && "'\"".contains(letter);
    inner
        .unwrap_or(cell)
        .split(separators)
        .map(move |at| at.trim_matches(padding))
        .filter(|at| !at.is_empty())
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
