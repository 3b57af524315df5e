//! Gathers the lists of a file, with the names, costs and flags that come with them.

use super::record::Keys;
use super::statement::Statement;
use super::value::{Shape, Value};
use crate::formats::attributes::check_times_of_set;
use crate::formats::elements::{Vocabulary, Word};
use crate::formats::error::quoted;
use crate::formats::{Fault, Role, Roles, labels};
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
    pub keys: Keys,
    /// The first texts that were assigned to a name, or that follow a set.
    phrases: Vec<Written>,
}

impl Gathered {
    pub fn new(roles: &Roles) -> Self {
        Self { keys: Keys::new(roles), ..Self::default() }
    }

    pub fn add(&mut self, statement: Statement, vocabulary: &Vocabulary) -> Result<(), Fault> {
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
    fn price_last(&mut self, cost: &str, line: usize, from: usize) -> Result<(), Fault> {
        match &mut self.lists[from..] {
            [list] if list.cost.is_none() => list.cost = Some((cost.into(), line)),
            _ => return Err(Fault::unexpected(line, cost, "one cost for each set")),
        }
        Ok(())
    }

    fn add_value(
        &mut self,
        name: Option<&str>,
        Value { line, shape }: Value,
        family: Option<usize>,
        vocabulary: &Vocabulary,
    ) -> Result<(), Fault> {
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
            || name.is_some_and(|name| labels::mentions_cost(name) || labels::is_cost_letter(name));
        match shape {
            Shape::Flat(words, is_in_braces) => self.lists.push(list(words, is_in_braces)),
            Shape::Word(id) if family.is_none() => {
                let text = format!("{}: {}", name.unwrap_or_default(), vocabulary.text(id));
                self.left_out.extend((vocabulary.word(id) != Word::Name).then_some((text, line)));
            }
            Shape::Word(id) => {
                return Err(Fault::unexpected(line, vocabulary.text(id), "a set in brackets"));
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
            Shape::Map(entries) if self.keys.is_record(&entries, vocabulary) => {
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
    ) -> Result<(), Fault> {
        let (mut taken, mut has_elements) = (Vec::<(Role, &str)>::new(), false);
        for (key, value) in fields {
            let found = key.map(|key| self.keys.role(key, &value, vocabulary)).transpose()?;
            let (role, key, line) = (found.map(|at| at.0), key.unwrap_or_default(), value.line);
            // Two labels may both suggest a name or a cost, but two lists or two stated roles are a conflict.
            if let Some((role, is_stated)) = found.filter(|at| !at.0.may_repeat()) {
                let role = if role == Role::Set { Role::Name } else { role };
                if let Some((_, first)) =
                    taken.iter().find(|at| at.0 == role && (is_stated || role == Role::Element))
                {
                    let message =
                        format!("{} and {} both have the role {role}", quoted(first), quoted(key));
                    return Err(Fault::at(line, message));
                }
                taken.push((role, key));
            }
            let id = match value.shape {
                Shape::Word(id) => id,
                Shape::Flat(words, _) if role != Some(Role::Ignore) => {
                    (list.words, has_elements) = (words, true);
                    continue;
                }
                _ => continue,
            };
            let (text, is_number) = (vocabulary.text(id), vocabulary.word(id) != Word::Name);
            match role {
                None if is_number => {
                    // Of two numbers, the first is the set's name.
                    let earlier = list.cost.replace((text.into(), line));
                    list.name = list.name.or(earlier.map(|(number, _)| number));
                }
                None => list.name = Some(text.into()),
                Some(Role::Cost) => list.cost = Some((text.into(), line)),
                Some(Role::Name | Role::Set)
                    if list.name.is_none() || labels::is_wholly("name", key) =>
                {
                    list.name = Some(text.into())
                }
                Some(Role::Times) => check_times_of_set(key, line, text)?,
                Some(flag) if flag.is_flag() => list.flags.push((flag, text.into())),
                Some(_) => {}
            }
        }
        if !has_elements {
            return Err(Fault::at(list.line, "no list of this record has the role element"));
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

/// One list, and one or two words beside it.
fn is_tuple(values: &[Value]) -> bool {
    let lists = values.iter().filter(|value| matches!(value.shape, Shape::Flat(..))).count();
    let words = values.iter().filter(|value| matches!(value.shape, Shape::Word(_))).count();
    lists == 1 && (1..=2).contains(&words) && lists + words == values.len()
}
