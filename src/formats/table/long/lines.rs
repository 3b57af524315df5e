//! From the lines of a long table to an instance.

use std::borrow::Cow;

use super::ends::{Long, SEPARATORS, Told};
use super::lists::pieces;
use crate::formats::attributes::Cells;
use crate::formats::elements::{Sets, Universe, Vocabulary, Word, grouped_by_first};
use crate::formats::error::quoted;
use crate::formats::parts::Parts;
use crate::formats::places::Links;
use crate::formats::progress::Progress;
use crate::formats::warning::Warning;
use crate::formats::{Choice, Fault, Format, GraphProblem, ReadOptions, Reading, Role, names};
use crate::problem::limits::{MAX_ONES, check, check_shape};

/// What the lines say, by the ids of their names.
#[derive(Default)]
struct Pairs<'a> {
    sets: Vocabulary<'a>,
    elements: Vocabulary<'a>,
    /// Each set with an element. Under marks, only those that cover.
    pairs: Vec<(u32, u32)>,
    /// Each pair's, unless the values are marks.
    distances: Vec<f64>,
}

impl<'a> Long<'a> {
    pub fn read(&self, progress: &mut Progress) -> Result<Reading, Fault> {
        let (table, mut all) = (&self.table, Pairs::default());
        let (attributes, foot) = self.gather(&mut all, progress)?;
        table.margins.check_sizes(&[all.sets.len(), all.elements.len(), all.pairs.len()])?;
        let mut parts = match table.has_marks() {
            true => self.as_sets(all, attributes)?,
            false => self.as_trips(all, attributes)?,
        };
        parts.warnings.extend(table.warnings.iter().cloned().chain(foot));
        parts.warnings.extend(self.guess().into_iter().chain(table.left_out(true)));
        let reading = parts.finish(table.source.options, |_| None)?;
        Ok(Reading { fields: table.fields(|_| Some(Role::Ignore)), ..reading })
    }

    fn gather(
        &self,
        Pairs { sets, elements, pairs, distances }: &mut Pairs<'a>,
        progress: &mut Progress,
    ) -> Result<(Cells<'a>, Option<Warning>), Fault> {
        let (table, has_marks) = (&self.table, self.table.has_marks());
        let values =
            self.value.into_iter().flat_map(|at| table.all_lines().map(move |line| line.cell(at)));
        let decimals = table.decimals(values)?;
        // Pairs are transposed once they are sets, but a trip's attributes go with its ends.
        let is_turned = !has_marks && table.source.options.transpose;
        let (set, element) =
            if is_turned { (self.element, self.set) } else { (self.set, self.element) };
        let (separators, lists_sets) =
            (self.separators().filter(|_| has_marks), has_marks && self.lists_sets());
        let (are_codes, mut own) =
            (self.told == Told::Sets && self.has_repeated_sets(), Vec::new());
        table.read_lines(progress, |line, cells, rows| {
            own.clear();
            if lists_sets {
                for name in pieces(&cells[set], SEPARATORS) {
                    own.push(sets.id(name.to_owned().into())?);
                }
            } else {
                own.push(sets.id(name_at(line, cells, set)?)?);
            }
            let mut add = |name: Cow<'a, str>| {
                // Programs write a column of whole numbers as 3.0.
                let is_code =
                    has_marks && (are_codes || name.starts_with('0')) && !name.ends_with(".0");
                rows.push(if is_code { elements.code(name) } else { elements.id(name) }?);
                check(
                    if has_marks { "ones" } else { "distances" },
                    (pairs.len() + rows.len()) as u64,
                    MAX_ONES,
                )
            };
            match separators {
                Some(separators) => pieces(&cells[element], separators)
                    .try_for_each(|at| add(at.to_owned().into()))?,
                None => add(name_at(line, cells, element)?)?,
            }
            let distance = self.value.map_or(Ok(0.0), |at| {
                // A count of hits is a mark too.
                let as_count = || Word::of(&cells[at]).whole().filter(|_| has_marks).map(|_| 0.0);
                let distance = table.rule.distance(&cells[at], decimals).or_else(as_count);
                distance.ok_or_else(|| table.bad_value(line, at, &cells[at]))
            })?;
            if !has_marks {
                pairs.push((own[0], rows[0]));
                distances.push(distance);
            } else if distance == 0.0 {
                pairs.extend(own.iter().flat_map(|&set| rows.iter().map(move |&row| (set, row))));
                check_shape(0, sets.len() as u64, pairs.len() as u64)?;
            }
            Ok(own.first().copied())
        })
    }

    fn as_sets(&self, all: Pairs, attributes: Cells) -> Result<Parts, Fault> {
        let (Pairs { sets, elements, mut pairs, .. }, table) = (all, &self.table);
        let (options, mut attributes) =
            (table.source.options, attributes.finish(sets.len(), elements.len())?);
        let is_reversible = self.told != Told::Sets && attributes.costs.is_none();
        let all = Sets {
            lists: grouped_by_first(&mut pairs, sets.len()),
            universe: Universe::Listed((0..elements.len() as u32).collect()),
            names: sets.names(),
            costs: attributes.costs.take(),
        };
        if options.transpose && attributes.tell_of_sets() {
            let message = "transposed, the sets are rows, so they cannot be required or forbidden";
            return Err(Fault::whole(message));
        }
        attributes.reorder_rows(all.rows(&elements)?.into_iter());
        let mut parts = all.into_parts(&elements, Format::Pairs, options.transpose)?;
        if !options.transpose {
            attributes.costs = parts.costs.take();
            parts = parts.with(attributes);
        }
        parts.warnings.extend(self.doubt_about_lists());
        let is_in_doubt =
            options.header.is_none() && is_reversible && !table.has_words_over_numbers();
        if let Some(top) = table.header.filter(|_| is_in_doubt && table.source.has_margins) {
            parts.warnings.push(Warning::Header(top.line, top.text().into()));
            let options =
                ReadOptions { format: Some(Format::Pairs), header: Some(false), ..*options };
            parts
                .alternatives
                .push(Choice::new(format!("with {} as a pair", quoted(top.text())), options));
        }
        Ok(Parts { is_reversible, ..parts })
    }

    fn as_trips(&self, mut all: Pairs, attributes: Cells) -> Result<Parts, Fault> {
        let (table, options) = (&self.table, self.table.source.options);
        let twins =
            [&all.sets, &all.elements].into_iter().find_map(|at| names::near_twins(&at.names()?));
        let are_same = self.told != Told::Sets && all.are_same_places();
        let is_one_way = are_same && all.join_places()?;
        let Pairs { sets, elements, pairs, distances } = all;
        let mut attributes = attributes.finish(sets.len(), elements.len())?;
        if are_same {
            attributes.reorder_rows((0..sets.len() as u32).map(|at| elements.find(sets.text(at))));
        }
        let rows = if are_same { &sets } else { &elements };
        let mut links = Links::new(table.format(), (rows.len(), sets.len()), &attributes, options);
        for ((site, row), distance) in pairs.into_iter().zip(distances) {
            links.add(row, site, distance)?;
            if is_one_way {
                links.add(site, row, distance)?;
            }
        }
        (0..sets.len() as u32).filter(|_| are_same).try_for_each(|at| links.add(at, at, 0.0))?;
        // Weights between the same places are as likely those of a graph's edges.
        let is_graph = are_same && self.value.is_some_and(|at| table.says(at, Role::Weight));
        let others = if is_graph { GraphProblem::choices(options) } else { Vec::new() };
        let parts = Parts {
            row_names: rows.names(),
            column_names: sets.names(),
            is_reversible: self.told != Told::Sets && !attributes.tell_of_sets(),
            warnings: twins.into_iter().chain(is_one_way.then_some(Warning::OneWay)).collect(),
            ..links.into_parts().map_err(|question| question.offering(others))?
        };
        Ok(parts.with(attributes))
    }
}

impl Pairs<'_> {
    /// Whether both columns name the same places: all but one on each side, as when each pair is
    /// listed once. Site 1 and customer 1 are two places, unless no way is given between them.
    fn are_same_places(&self) -> bool {
        let Self { sets, elements, pairs, distances } = self;
        let as_site =
            Vec::from_iter((0..elements.len() as u32).map(|row| sets.find(elements.text(row))));
        let shared = as_site.iter().flatten().count();
        let is_own = |(site, row): (u32, u32)| as_site[row as usize] == Some(site);
        shared > 0
            && shared + 1 >= sets.len().max(elements.len())
            && pairs
                .iter()
                .zip(distances)
                .all(|(&pair, &distance)| !is_own(pair) || distance == 0.0)
    }

    /// Makes every place a site, and numbers the rows as the sites are. Tells whether each pair is
    /// given one way only: where some pair has both, a missing way is one that does not exist.
    fn join_places(&mut self) -> Result<bool, Fault> {
        let Self { sets, elements, pairs, .. } = self;
        let ids =
            (0..elements.len() as u32).map(|row| sets.id(elements.text(row).to_owned().into()));
        let ids = ids.collect::<Result<Vec<_>, _>>()?;
        pairs.iter_mut().for_each(|pair| pair.1 = ids[pair.1 as usize]);
        let mut sorted = pairs.clone();
        sorted.sort_unstable();
        Ok(sorted
            .iter()
            .all(|&(from, to)| from == to || sorted.binary_search(&(to, from)).is_err()))
    }
}

/// A cell that must name a set, an element or a place.
fn name_at<'a>(line: usize, cells: &[Cow<'a, str>], column: usize) -> Result<Cow<'a, str>, Fault> {
    let missing = || Fault::unexpected(line, "", format!("a name in cell {}", column + 1));
    Some(cells[column].clone()).filter(|name| !name.is_empty()).ok_or_else(missing)
}
