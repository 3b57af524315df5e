//! A header with its meaning, and the instance that the lines under it give.

use super::header::Header;
use super::split::Lines;
use super::start::{Role, Rules};
use super::survey::Survey;
use crate::formats::costs::Costs;
use crate::formats::doubt::Doubt;
use crate::formats::elements::{Sets, Universe};
use crate::formats::error::quoted;
use crate::formats::summary::counted;
use crate::formats::{Format, ReadError, ReadOptions, Reading, labels, names};
use crate::problem::Lists;
use crate::problem::limits::{MAX_COLUMNS, check_shape};

/// A header, and what its sizes turn out to mean.
#[derive(Clone)]
pub(super) struct Layout {
    pub header: Header,
    /// The option that selects it.
    pub has_header: bool,
    pub universe: Option<u64>,
    /// Whether one of the sizes is the number of lines.
    pub is_counted: bool,
    /// Whether that is the size that usually counts the rows.
    pub counts_rows: bool,
    /// Whether the number of sets is right only if each blank line is a set with no elements.
    has_blank_sets: bool,
}

impl Layout {
    pub fn plain(header: Header, has_header: bool) -> Self {
        Self {
            header,
            has_header,
            universe: None,
            is_counted: false,
            counts_rows: false,
            has_blank_sets: false,
        }
    }

    /// Nothing if the sizes disagree with the lines.
    pub fn sized(all: &Lines, header: &Header, survey: &Survey) -> Option<Self> {
        let filled = header.body.len() as u64;
        let has_blank_sets = matches!(header.sizes[..], [first, sets]
            if first.value != filled && sets.value > filled && sets.value <= 2 * filled
                && all.number(header.body.start - 1) == sets.line && all.end_after(sets.line, sets.value) && survey.rests[0].fit_within(first.value));
        let lines = if has_blank_sets { header.sizes[1].value } else { filled };
        let is_universe = |size| {
            survey.rests.iter().any(|rest| rest.distinct as u64 == size && rest.fit_within(size))
        };
        let (universe, is_counted, counts_rows) = match header.sizes[..] {
            [first, second] if second.value == lines => {
                (Some(first.value), true, second.counts_rows && first.value != lines)
            }
            [first, second] if first.value == lines => {
                (Some(second.value), true, !second.counts_rows)
            }
            [only] if only.value == lines && !only.counts_rows => (None, true, false),
            [only] if is_universe(only.value) => (Some(only.value), false, false),
            _ => return None,
        };
        // A number that large, without a label, is an element's code.
        if !header.is_labelled && universe.is_some_and(|size| size > MAX_COLUMNS) {
            return None;
        }
        Some(Self {
            header: header.clone(),
            has_header: true,
            universe,
            is_counted,
            counts_rows,
            has_blank_sets,
        })
    }

    pub fn rules<'a>(&self, survey: &'a Survey) -> Rules<'a> {
        let Self { universe, is_counted, .. } = *self;
        Rules { survey, universe, is_counted, names_costs: self.header.names_costs }
    }

    pub fn has_two_sizes(&self) -> bool {
        self.is_counted && self.universe.is_some()
    }

    /// Whether the header settles which side the lines are.
    pub fn settles_sides(&self) -> bool {
        let is_square = self.universe == Some(self.header.body.len() as u64);
        self.header.universe.is_some() || self.has_two_sizes() && !self.counts_rows && !is_square
    }
}

pub(super) fn build(
    lines: &Lines,
    layout: &Layout,
    roles: &[Role],
    options: &ReadOptions,
) -> Result<Reading, ReadError> {
    let (header, vocabulary) = (&layout.header, &lines.vocabulary);
    let (mut lists, mut set_names) = (Lists::default(), Vec::new());
    let mut costs = Costs::new(options, lines.has_semicolons);
    let (sets, elements) = (header.body.len() as u64, layout.universe.unwrap_or(0));
    match options.transpose {
        true => check_shape(sets, elements, 0),
        false => check_shape(elements, sets, 0),
    }?;
    let strays = layout.universe.filter(|&size| {
        !Survey::of(lines, header.body.clone()).rests[roles.len()].fit_within(size)
    });
    let add_blank_sets = |lists: &mut Lists, total: usize| {
        if layout.has_blank_sets && roles.is_empty() {
            (lists.len()..total).for_each(|_| lists.push([]));
        }
    };
    for line in header.body.clone() {
        let (words, number) = (lines.words.get(line), lines.number(line));
        add_blank_sets(
            &mut lists,
            number.saturating_sub(header.sizes.last().map_or(0, |size| size.line) + 1),
        );
        let (fields, elements) = words.split_at_checked(roles.len()).ok_or_else(|| {
            ReadError::at(
                number,
                format!("expected {} before the elements", counted(roles.len(), "word")),
            )
        })?;
        for (&id, role) in fields.iter().zip(roles) {
            let (text, whole) = (vocabulary.text(id), vocabulary.word(id).whole());
            match role {
                Role::Name => set_names.push(labels::name_in(text).to_owned()),
                Role::Cost => costs.push(text, None, number)?,
                Role::Size if whole == Some(elements.len() as u64) => {}
                Role::Size => {
                    let expected =
                        format!("{}, the number of elements that follow", elements.len());
                    return Err(ReadError::unexpected(number, text, expected));
                }
            }
        }
        if let Some(size) = strays
            && let Some(&id) =
                elements.iter().find(|&&id| vocabulary.word(id).whole().is_none_or(|at| at > size))
        {
            let expected = format!("one of the {}", counted(size as usize, "element"));
            return Err(ReadError::unexpected(number, vocabulary.text(id), expected));
        }
        lists.push(elements.iter().copied());
    }
    if let Some(size) = strays {
        let message = format!("found the size {size}, but the elements run from 0 to {size}");
        return Err(ReadError::at(header.sizes[0].line, message));
    }
    add_blank_sets(&mut lists, header.sizes.last().map_or(0, |size| size.value as usize));
    if let Some(line) = header.costs {
        let written = &lines.words.get(line)[1..];
        if written.len() != lists.len() || roles.contains(&Role::Cost) {
            let message = format!(
                "found {}, but expected one for each of the {}",
                counted(written.len(), "cost"),
                counted(lists.len(), "set")
            );
            return Err(ReadError::at(lines.number(line), message));
        }
        written
            .iter()
            .try_for_each(|&id| costs.push(vocabulary.text(id), None, lines.number(line)))?;
    }
    refuse_flags(lines, header, &set_names)?;
    let sets = Sets {
        lists,
        universe: match (&header.universe, layout.universe) {
            (Some(listed), _) => Universe::Listed(listed.clone()),
            (None, size) => size.map_or(Universe::Implied, Universe::Size),
        },
        names: names::tidied(set_names.into_iter()),
        costs: (header.costs.is_some() || roles.contains(&Role::Cost))
            .then(|| costs.finish())
            .transpose()?,
    };
    let is_reversible = sets.costs.is_none() && !layout.settles_sides();
    let mut parts = sets.into_parts(vocabulary, Format::Lines, options.transpose)?;
    parts.is_reversible = is_reversible;
    let is_used = |&line: &usize| {
        layout.has_header && header.sizes.iter().any(|size| size.line == lines.number(line))
    };
    parts.warnings.extend(header.odd_title.filter(|line| !is_used(line)).map(|line| {
        let text = quoted(&lines.texts(line).take(10).collect::<Vec<_>>().join(" "));
        Doubt::Title { line: lines.number(line), text }.into()
    }));
    let notes = (header.body.end..lines.len()).filter(|&line| Some(line) != header.costs);
    let notes = notes.filter(|&line| lines.words.get(line).len() > 1).take(1);
    parts.warnings.extend(notes.map(|line| Doubt::Note(lines.number(line)).into()));
    parts.finish(options, |row| {
        (options.transpose && !layout.has_blank_sets).then(|| lines.number(header.body.start + row))
    })
}

/// A line such as `required: S2` must not pass for a set.
fn refuse_flags(lines: &Lines, header: &Header, set_names: &[String]) -> Result<(), ReadError> {
    let ends =
        [header.body.start, header.body.end - 1].into_iter().filter(|_| !set_names.is_empty());
    let names_sets = |&line: &usize| {
        let mut words = lines.texts(line);
        words.next().and_then(labels::flag).is_some()
            && words.next().is_some_and(|at| set_names.iter().any(|name| name == at))
    };
    let message = "lines cannot say which sets are required or forbidden; a table or braces can";
    ends.into_iter()
        .find(names_sets)
        .map_or(Ok(()), |line| Err(ReadError::at(lines.number(line), message)))
}
