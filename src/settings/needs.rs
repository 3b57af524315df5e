//! Settings that depend on others: which of them apply, and what giving one implies.

use super::{Group, Kind, Setting, Settings, Value, named};

impl Settings {
    /// Whether the setting of this name can have an effect, given the other values.
    pub fn applies(&self, name: &str) -> bool {
        let has = |&(other, value): &(&str, &str)| {
            named(other).is_some_and(|other| (other.get)(self).to_string() == value)
        };
        named(name).is_some_and(|setting| match self.algorithm.is_genetic() {
            true => setting.needs.iter().all(has) && !self.operators.replace(name),
            false => name == "presolve" || setting.group == Group::Run && name != "seed",
        })
    }

    /// Makes each choice that the given settings need, unless it is given or they disagree on it.
    pub(super) fn make_needed_choices(&mut self, given: &[(&Setting, Value)]) {
        // A switch that is turned off asks for nothing.
        let asking = given.iter().filter(|(_, value)| *value != Value::Flag(false));
        let needs = asking.flat_map(|(setting, _)| setting.needs);
        for &(name, value) in needs.clone() {
            let is_open = given.iter().all(|(setting, _)| setting.name != name)
                && needs.clone().all(|other| other.0 != name || other.1 == value);
            if let Some(choice @ Setting { kind: Kind::Choice { .. }, .. }) = named(name)
                && is_open
            {
                (choice.set)(self, &value.into());
            }
        }
    }
}
