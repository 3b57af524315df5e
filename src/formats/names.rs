//! The names that a file gives to rows and columns.

use std::collections::HashMap;

use super::warning::Warning;
use crate::problem::Instance;

/// Names on one line each. A missing name is the number; if all are, there are no names.
pub(super) fn tidied(names: impl Iterator<Item = String>) -> Option<Vec<String>> {
    let mut is_named = false;
    let tidy = |(number, name): (usize, String)| {
        let pieces = name.split(char::is_control).map(str::trim).filter(|piece| !piece.is_empty());
        let (name, number) = (pieces.collect::<Vec<_>>().join(" "), number.to_string());
        is_named |= !name.is_empty() && name != number;
        if name.is_empty() { number } else { name }
    };
    let names = (1..).zip(names).map(tidy).collect();
    is_named.then_some(names)
}

/// A warning if two names differ only in case, padding or a final stop. Where a file refers to
/// things by name, they are two things.
pub(super) fn near_twins(names: &[String]) -> Option<Warning> {
    let mut seen = HashMap::new();
    let mut words =
        names.iter().filter(|name| name.len() > 2 && name.contains(char::is_alphabetic));
    words.find_map(|name| {
        let twin = seen.insert(name.trim().trim_end_matches('.').to_lowercase(), name)?;
        (twin != name).then(|| Warning::Twins(twin.clone(), name.clone()))
    })
}

/// A warning if some name looks like another code page's letters read as Western ones.
pub(super) fn garbled(instance: &Instance) -> Option<Warning> {
    let mut names = instance.row_names().into_iter().chain(instance.column_names()).flatten();
    let is_plain = |letter: char| !('\u{a1}'..='\u{ff}').contains(&letter);
    let is_odd = |run: &str| match run.chars().count() {
        0 | 1 => false,
        2 | 3 => {
            run.contains(|letter: char| !letter.is_alphabetic() && !"«»¡¿°²³".contains(letter))
        }
        _ => true,
    };
    names.find(|name| name.split(is_plain).any(is_odd)).cloned().map(Warning::CodePage)
}
