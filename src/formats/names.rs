//! The names that a file gives to rows and columns.

use super::ReadError;
use super::error::quoted;
use crate::problem::{Instance, InstanceError};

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

/// A warning if some name looks like another code page's letters read as Western ones.
pub(super) fn doubt(instance: &Instance) -> Option<String> {
    let mut names = instance.row_names().into_iter().chain(instance.column_names()).flatten();
    let is_plain = |letter: char| !('\u{a1}'..='\u{ff}').contains(&letter);
    let is_odd = |run: &str| match run.chars().count() {
        0 | 1 => false,
        2 | 3 => {
            run.contains(|letter: char| !letter.is_alphabetic() && !"«»¡¿°²³".contains(letter))
        }
        _ => true,
    };
    let garbled = names.find(|name| name.split(is_plain).any(is_odd))?;
    Some(format!(
        "the name {} may be in another code page; save the file as UTF-8",
        quoted(garbled)
    ))
}

/// Gives a new instance its names, or gives its error the row's name and line.
pub(super) fn attach(
    instance: Result<Instance, InstanceError>,
    rows: Option<Vec<String>>,
    columns: Option<Vec<String>>,
    line_of_row: impl Fn(usize) -> Option<usize>,
) -> Result<Instance, ReadError> {
    match instance {
        Ok(instance) => Ok(instance.with_names(rows, columns)),
        Err(error @ InstanceError::Uncoverable(row)) => {
            let name =
                rows.map_or(String::new(), |names| format!(" ({})", quoted(&names[row - 1])));
            Err(ReadError::Invalid {
                line: line_of_row(row - 1),
                message: format!("{error}{name}"),
            })
        }
        Err(error) => Err(error.into()),
    }
}
