//! Gathers the lists of a file, with the names, costs and flags that come with them.

use super::statement::Statement;
use super::value::{Shape, Value};
use crate::formats::attributes::check_times_of_set;
use crate::formats::elements::{Vocabulary, Word};
use crate::formats::{ReadError, Role, labels};
use crate::problem::limits::{MAX_COLUMNS, check};

/// Each takes a pass over the sets.
const MOST_PHRASES: usize = 100;

/// A number or a word as it was written, and its line.
pub(super) type Written = (String, usize);

/// A list of words: a set, unless its name or its place says otherwise.
pub(super) struct List {
    pub name: Option<String>,
    pub words: Vec<u32>,
    pub line: usize,
    pub is_in_braces: bool,
    /// Whether its name is a key inside brackets, which has no cost in it.
    pub is_keyed: bool,
    /// Which value of the file holds it, among other lists. One that stands alone has none.
    pub family: Option<usize>,
    pub cost: Option<Written>,
    pub flags: Vec<(Role, String)>,
}

#[derive(Default)]
pub(super) struct Gathered {
    pub lists: Vec<List>,
    /// The name of each value that holds lists.
    pub families: Vec<Option<String>>,
    /// Costs with the name or number of their set, and costs that go by their order.
    pub named_costs: Vec<(String, Written)>,
    pub costs_in_order: Vec<Written>,
    /// What was not understood.
    pub left_out: Vec<Written>,
    /// The first texts that were assigned to a name, or that follow a set.
    phrases: Vec<Written>,
}

impl Gathered {
    pub fn add(&mut self, statement: Statement, vocabulary: &Vocabulary) -> Result<(), ReadError> {
        match statement {
            Statement::Group { name, cost, value } => {
                let (line, before) = (value.line, self.lists.len());
                let is_flat = matches!(value.shape, Shape::Flat(..));
                self.add_value(name.map(key_in), value, None, vocabulary)?;
                if let ([list], true) = (&mut self.lists[before..], is_flat) {
                    list.is_keyed = false;
                }
                if let Some(cost) = cost {
                    self.price_last(cost, line, before)?;
                }
            }
            Statement::Cost { of: Some(set), cost, line } => {
                self.named_costs.push((set.into(), (cost.into(), line)))
            }
            Statement::Cost { of: None, cost, line } => {
                self.price_last(cost, line, self.lists.len().saturating_sub(1))?
            }
            Statement::NextCost { cost, line } => self.costs_in_order.push((cost.into(), line)),
            Statement::Phrase { text, line } => self
                .phrases
                .extend((self.phrases.len() < MOST_PHRASES).then(|| (text.into(), line))),
            Statement::Other { text, line } => self.left_out.push((text.into(), line)),
        }
        // Each set may have two such remarks, and a few lists are no sets.
        let others = self.named_costs.len() + self.costs_in_order.len() + self.left_out.len();
        Ok(check(
            "columns",
            self.lists.len().max(others / 2).saturating_sub(10) as u64,
            MAX_COLUMNS,
        )?)
    }

    /// A phrase that names a set, as in `C = A - B`, is no mere remark.
    pub fn doubt_formulas(&mut self) {
        let is_set = |word: &str| self.lists.iter().any(|list| list.name.as_deref() == Some(word));
        let is_formula = |(text, _): &Written| {
            text.split(|at: char| !at.is_alphanumeric() && at != '_').take(20).any(is_set)
        };
        self.left_out.extend(self.phrases.drain(..).filter(is_formula));
    }

    /// Gives a cost to the one list from this index on.
    fn price_last(&mut self, cost: &str, line: usize, from: usize) -> Result<(), ReadError> {
        match &mut self.lists[from..] {
            [list] if list.cost.is_none() => list.cost = Some((cost.into(), line)),
            _ => return Err(ReadError::unexpected(line, cost, "one cost for each set")),
        }
        Ok(())
    }

    fn add_value(
        &mut self,
        name: Option<&str>,
        Value { line, shape }: Value,
        family: Option<usize>,
        vocabulary: &Vocabulary,
    ) -> Result<(), ReadError> {
        let list = |words, is_in_braces| List {
            name: name.map(String::from),
            words,
            line,
            is_in_braces,
            is_keyed: true,
            family,
            cost: None,
            flags: Vec::new(),
        };
        let is_costs =
            || name.is_some_and(|name| labels::mentions_cost(name) || matches!(name, "c" | "w"));
        match shape {
            Shape::Flat(words, is_in_braces) => self.lists.push(list(words, is_in_braces)),
            Shape::Word(id) if family.is_none() => {
                let text = format!("{}: {}", name.unwrap_or_default(), vocabulary.text(id));
                self.left_out.extend((vocabulary.word(id) != Word::Name).then_some((text, line)));
            }
            Shape::Word(id) => {
                return Err(ReadError::unexpected(line, vocabulary.text(id), "a set in brackets"));
            }
            Shape::Map(entries)
                if is_costs() && entries.iter().all(|at| matches!(at.1.shape, Shape::Word(_))) =>
            {
                for (key, value) in entries {
                    let Shape::Word(cost) = value.shape else { continue };
                    self.named_costs.push((
                        vocabulary.text(key).into(),
                        (vocabulary.text(cost).into(), value.line),
                    ));
                }
            }
            Shape::Map(entries) if is_record(&entries, vocabulary) => {
                let fields =
                    entries.into_iter().map(|(key, value)| (Some(vocabulary.text(key)), value));
                self.add_record(list(Vec::new(), true), fields, vocabulary)?;
            }
            Shape::Nested(values) if is_tuple(&values) => {
                self.add_record(
                    list(Vec::new(), true),
                    values.into_iter().map(|at| (None, at)),
                    vocabulary,
                )?;
            }
            // The outermost object of JSON is like a file of statements.
            Shape::Map(entries) => {
                let inner = (name.is_some() || family.is_some()).then(|| self.new_family(name));
                for (key, value) in entries {
                    self.add_value(Some(vocabulary.text(key)), value, inner, vocabulary)?;
                }
            }
            Shape::Nested(values) => {
                let inner = Some(self.new_family(name));
                values
                    .into_iter()
                    .try_for_each(|value| self.add_value(None, value, inner, vocabulary))?;
            }
        }
        Ok(())
    }

    fn new_family(&mut self, name: Option<&str>) -> usize {
        self.families.push(name.map(String::from));
        self.families.len() - 1
    }

    /// One set with its name and cost, as `{"name": "A", "elements": [1, 2]}` or `("A", [1, 2], 5)`.
    fn add_record<'a>(
        &mut self,
        mut list: List,
        fields: impl Iterator<Item = (Option<&'a str>, Value)>,
        vocabulary: &Vocabulary,
    ) -> Result<(), ReadError> {
        for (key, Value { line, shape }) in fields {
            let id = match shape {
                Shape::Word(id) => id,
                Shape::Flat(words, _) => {
                    list.words = words;
                    continue;
                }
                _ => continue,
            };
            let (text, is_number) = (vocabulary.text(id), vocabulary.word(id) != Word::Name);
            match key {
                None if is_number => {
                    // Of two numbers, the first is the set's name.
                    let earlier = list.cost.replace((text.into(), line));
                    list.name = list.name.or(earlier.map(|(number, _)| number));
                }
                None => list.name = Some(text.into()),
                Some(key) if labels::mentions_cost(key) => list.cost = Some((text.into(), line)),
                Some(key) if is_key_for_name(key) => {
                    if list.name.is_none() || labels::is_wholly("name", key) {
                        list.name = Some(text.into());
                    }
                }
                Some(key) => match labels::flag(key)
                    .or(labels::is_status(key, [text].iter()).then_some(Role::Required))
                {
                    Some(flag) => list.flags.push((flag, text.into())),
                    None if labels::mentions_target(key) && is_number => {
                        check_times_of_set(key, line, text)?
                    }
                    None if is_number && self.left_out.is_empty() => {
                        self.left_out.push((format!("{key}: {text}"), line))
                    }
                    None => {}
                },
            }
        }
        self.lists.push(list);
        Ok(())
    }
}

/// `kone` for `stations["kone"]`.
fn key_in(name: &str) -> &str {
    let key = name.strip_suffix(']').and_then(|rest| rest.split_once('[')).map(|(_, key)| key);
    key.filter(|key| key.starts_with(['"', '\''])).map_or(name, |key| key.trim_matches(['"', '\'']))
}

fn is_key_for_name(key: &str) -> bool {
    labels::is_for_names(key) || labels::is_for_sets(key)
}

/// One list, whose key says that it has the elements or which stands beside a cost; and single words.
fn is_record(entries: &[(u32, Value)], vocabulary: &Vocabulary) -> bool {
    let mut lists = entries.iter().filter(|(_, value)| !matches!(value.shape, Shape::Word(_)));
    let (Some((key, Value { shape: Shape::Flat(..), .. })), None) = (lists.next(), lists.next())
    else {
        return false;
    };
    let is_described = |(other, _): &(u32, Value)| {
        other != key
            && (labels::mentions_cost(vocabulary.text(*other))
                || is_key_for_name(vocabulary.text(*other)))
    };
    labels::is_for_elements(vocabulary.text(*key)) || entries.iter().any(is_described)
}

/// One list, and one or two words beside it.
fn is_tuple(values: &[Value]) -> bool {
    let lists = values.iter().filter(|value| matches!(value.shape, Shape::Flat(..))).count();
    let words = values.iter().filter(|value| matches!(value.shape, Shape::Word(_))).count();
    lists == 1 && (1..=2).contains(&words) && lists + words == values.len()
}
