//! The options that name columns: those to require or forbid, and a cover to start from.

use std::collections::HashMap;
use std::path::Path;

use clap::Args;
use coverlab::{Column, Instance, formats};

use crate::failure::Failure;

#[derive(Args)]
#[command(next_help_heading = "Columns")]
pub struct Restrictions {
    /// Columns that must be chosen: numbers or names, between commas
    #[arg(long, value_name = "COLUMNS")]
    require: Vec<String>,
    /// Columns that must not be chosen
    #[arg(long, value_name = "COLUMNS")]
    forbid: Vec<String>,
}

impl Restrictions {
    pub fn apply(&self, instance: &Instance) -> Result<Instance, Failure> {
        if self.require.is_empty() && self.forbid.is_empty() {
            return Ok(instance.clone());
        }
        let names = instance.column_names().unwrap_or_default();
        let numbers: HashMap<&str, u32> = names.iter().map(|name| &**name).zip(1..).collect();
        let columns = |lists: &[String]| -> Result<Vec<Column>, Failure> {
            // A name may itself hold a comma.
            let words = lists.iter().flat_map(|list| match numbers.contains_key(list.trim()) {
                true => vec![list.trim()],
                false => list.split(',').map(str::trim).filter(|word| !word.is_empty()).collect(),
            });
            words.map(|word| column(word, &numbers, instance.columns())).collect()
        };
        instance
            .restricted(&columns(&self.require)?, &columns(&self.forbid)?)
            .map_err(|error| Failure::BadInput(instance.say(&error)))
    }
}

/// The cover in this file, to start from.
pub fn read_start(path: &Path) -> Result<Vec<Column>, Failure> {
    let bytes = std::fs::read(path).map_err(|cause| bad_start(path, cause))?;
    let numbers = formats::read_cover(&bytes).map_err(|cause| bad_start(path, cause))?;
    Ok(numbers.into_iter().map(Column::from).collect())
}

pub fn bad_start(path: &Path, cause: impl std::fmt::Display) -> Failure {
    Failure::BadInput(format!("{}: {cause}", path.display()))
}

/// `numbers` has each name's column. A word that could mean two columns needs `name:` or `number:`.
fn column(word: &str, numbers: &HashMap<&str, u32>, columns: usize) -> Result<Column, Failure> {
    match (numbers.get(word), word.parse::<u32>()) {
        (Some(&named), Ok(number))
            if named != number && (1..=columns).contains(&(number as usize)) =>
        {
            Err(Failure::BadInput(format!(
                "{word} is the name of column {named}, and the number of another; write name:{word} or number:{word}"
            )))
        }
        (Some(_), _) => Ok(word.into()),
        (None, Ok(number)) => Ok(number.into()),
        (None, Err(_)) => match word.strip_prefix("number:").map(str::parse::<u32>) {
            Some(Ok(number)) => Ok(number.into()),
            _ => Ok(word.strip_prefix("name:").unwrap_or(word).into()),
        },
    }
}
