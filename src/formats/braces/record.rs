//! The keys of records such as `{"name": "A", "cost": 4, "elements": [1, 2]}`, and what each is for.

use super::value::{Shape, Value};
use crate::formats::elements::{Vocabulary, Word};
use crate::formats::error::quoted;
use crate::formats::roles::{self, Field, Place};
use crate::formats::warning::Warning;
use crate::formats::{Fault, Role, Roles, labels};

/// Each key is sought among the earlier ones. Records with more are no table, and the rest count as one.
const MOST_KEYS: usize = 200;

/// The keys in the order in which they first came, as the columns of a table would be.
#[derive(Default)]
pub(super) struct Keys {
    stated: Roles,
    /// Each key, and whether it holds numbers of unknown meaning.
    all: Vec<(Field, bool)>,
}

impl Keys {
    pub fn new(stated: &Roles) -> Self {
        Self { stated: stated.clone(), all: Vec::new() }
    }

    pub fn is_empty(&self) -> bool {
        self.all.is_empty()
    }

    /// One list, whose key says that it has the elements or which stands beside a cost or a name; and
    /// single words. If the user has given a key a role, there may be more lists.
    pub fn is_record(&self, entries: &[(u32, Value)], vocabulary: &Vocabulary) -> bool {
        let is_word = |value: &Value| matches!(value.shape, Shape::Word(_));
        let lists = Vec::from_iter(entries.iter().filter(|at| !is_word(&at.1)));
        let is_stated = |(key, _): &(u32, Value)| {
            roles::by_label(&self.stated, vocabulary.text(*key)).is_some()
        };
        let is_described = |(key, value): &(u32, Value)| match vocabulary.text(*key) {
            key if is_word(value) => labels::mentions_cost(key) || is_for_name(key),
            key => labels::is_for_elements(key),
        };
        lists.iter().all(|at| matches!(at.1.shape, Shape::Flat(..)))
            && (!lists.is_empty() && entries.iter().any(is_stated)
                || lists.len() == 1 && entries.iter().any(is_described))
    }

    /// What the value under this key is for, and whether the user said so.
    pub fn role(
        &mut self,
        key: &str,
        value: &Value,
        vocabulary: &Vocabulary,
    ) -> Result<(Role, bool), Fault> {
        let known = self.all.iter().position(|(field, _)| field.label == key);
        let mut field =
            roles::field(&self.stated, Place::Column(known.unwrap_or(self.all.len()) + 1), key);
        let word = if let Shape::Word(id) = value.shape { Some(id) } else { None };
        let (stated, is_number) =
            (field.role, word.is_some_and(|id| vocabulary.word(id) != Word::Name));
        let has_stated = |role| {
            self.stated.values().any(|&at| at == role || at == Role::Set && role == Role::Name)
        };
        let role = stated.or_else(|| {
            inferred(key, word.map(|id| vocabulary.text(id)), is_number)
                .filter(|&role| role.may_repeat() || !has_stated(role))
        });
        field.role = role.or(Some(Role::Ignore));
        match known {
            Some(index) => self.all[index].1 |= role.is_none() && is_number,
            None if self.all.len() < MOST_KEYS => {
                self.all.push((field, role.is_none() && is_number))
            }
            None => self.all[MOST_KEYS - 1].1 |= role.is_none() && is_number,
        }
        let suits = match stated {
            None | Some(Role::Ignore) => true,
            Some(Role::Element) => word.is_none(),
            Some(role) => {
                word.is_some() && (role.is_name() || role.is_flag() || role == Role::Cost)
            }
        };
        if let Some(role) = stated.filter(|_| !suits) {
            let holds = if word.is_some() {
                "a set's name, its cost or a restriction"
            } else {
                "the elements"
            };
            return Err(Fault::at(
                value.line,
                format!(
                    "{} cannot have the role {role}; it can hold {holds}, or be left out",
                    quoted(key)
                ),
            ));
        }
        Ok((role.unwrap_or(Role::Ignore), stated.is_some()))
    }

    /// A number that was left out may be the cost.
    pub fn doubt(&self) -> Option<Warning> {
        let unknown = Vec::from_iter(self.all.iter().filter(|at| at.1).map(|at| at.0.clone()));
        (!unknown.is_empty()).then_some(Warning::UnknownLeftOut(unknown))
    }

    /// Of several keys that may be the name, or the cost, the records were read by one.
    pub fn fields(self) -> Vec<Field> {
        let mut fields = Vec::from_iter(self.all.into_iter().map(|at| at.0));
        let having = |fields: &[Field], role| {
            Vec::from_iter((0..fields.len()).filter(|&at| fields[at].role == Some(role)))
        };
        let (mut names, mut costs) = (having(&fields, Role::Name), having(&fields, Role::Cost));
        let name = names
            .iter()
            .rfind(|&&at| labels::is_wholly("name", &fields[at].label))
            .or(names.first())
            .copied();
        names.retain(|&at| Some(at) != name);
        costs.pop();
        names.into_iter().chain(costs).for_each(|at| fields[at].role = Some(Role::Ignore));
        fields
    }
}

/// `word` is the key's value, unless that is a list.
fn inferred(key: &str, word: Option<&str>, is_number: bool) -> Option<Role> {
    let Some(word) = word else { return Some(Role::Element) };
    match () {
        () if labels::mentions_cost(key) => Some(Role::Cost),
        () if is_for_name(key) => Some(Role::Name),
        () => labels::flag(key)
            .or(labels::is_status(key, [word].iter()).then_some(Role::Required))
            .or((labels::mentions_target(key) && is_number).then_some(Role::Times)),
    }
}

fn is_for_name(key: &str) -> bool {
    labels::is_for_names(key) || labels::is_for_sets(key)
}
