//! The page's link to an experiment, which docs/page.md describes.

use std::error::Error;

use base64::Engine;
use base64::prelude::BASE64_URL_SAFE_NO_PAD;
use coverlab::formats::{self, ReadOptions, Stated};
use coverlab::{Column, Goal, Instance, Recipe, Settings};
use serde_json::{Map, json};

use crate::failure::Failure;

/// The parts that give the instance, or that only the page has a use for.
const OTHER_PARTS: &[&str] = &[
    "v", "recipe", "file", "key", "format", "data", "costs", "edits", "require", "forbid",
    "lesson", "views", "at", "step", "embed", "controls", "title", "text", "question", "answer",
    "axis", "guessed", "radius", "omitted", "times", "share", "budget", "code",
];

#[derive(Default)]
pub struct Link(Vec<(String, String)>);

impl Link {
    /// Takes a whole address, or its fragment.
    pub fn read(address: &str) -> Result<Self, Failure> {
        let fragment = address.split_once('#').map_or(address, |parts| parts.1).trim();
        let link = Self(form_urlencoded::parse(fragment.as_bytes()).into_owned().collect());
        let pairs = Settings::linked(link.get("v").unwrap_or("1"), link.0.clone());
        pairs.map(Self).map_err(|cause| damaged(cause.into()))
    }

    fn get(&self, name: &str) -> Option<&str> {
        self.0.iter().rfind(|pair| pair.0 == name).map(|pair| pair.1.as_str())
    }

    /// The settings, and the experiment's own parts.
    pub fn experiment(&self) -> Vec<(String, String)> {
        self.0.iter().filter(|pair| !OTHER_PARTS.contains(&&*pair.0)).cloned().collect()
    }

    pub fn goal(&self) -> Result<Option<Goal>, Failure> {
        let figure = |name: &str| {
            Some((name.into(), serde_json::from_str(self.get(name)?).unwrap_or(json!(""))))
        };
        let parts: Map<_, _> =
            ["times", "share", "budget"].into_iter().filter_map(figure).collect();
        let goal = (!parts.is_empty()).then(|| serde_json::from_value(parts.into()));
        goal.transpose().map_err(|_| damaged("its goal is no number".into()))
    }

    /// The file's instance or else the link's own, with the link's costs and restrictions.
    pub fn instance(
        &self,
        file: Option<Instance>,
        goal: Option<Goal>,
    ) -> Result<Instance, Failure> {
        file.map_or_else(|| self.own_instance(goal), Ok)
            .and_then(|at| self.changed(at))
            .map_err(damaged)
    }

    fn own_instance(&self, goal: Option<Goal>) -> Result<Instance, Box<dyn Error>> {
        if self.get("edits").is_some() {
            return Err(
                "its instance was edited; save that from the page, and give it as FILE".into()
            );
        }
        if let Some(recipe) = self.get("recipe") {
            return Ok(read_recipe(recipe)?.generate()?.with_goal(&goal.unwrap_or_default())?);
        }
        let data = self.get("data").ok_or("it holds no instance; give one as FILE")?;
        let bytes = BASE64_URL_SAFE_NO_PAD.decode(data).map_err(|_| "its instance is damaged")?;
        let format = serde_json::from_value(json!(self.get("format")))?;
        let (options, mut stated) =
            (ReadOptions { format, ..ReadOptions::default() }, Stated::default());
        stated.goal = goal;
        Ok(formats::read_stated(&bytes, None, &options, &stated, |_| {})?.instance)
    }

    fn changed(&self, instance: Instance) -> Result<Instance, Box<dyn Error>> {
        let instance = match self.get("costs") {
            // An edited instance comes as a file, with the costs that it had after the edits.
            Some("unit") if self.get("edits").is_none() => instance.with_unit_costs(),
            Some("unit") | None => instance,
            Some(other) => {
                return Err(format!("costs can only be \"unit\", but is \"{other}\"").into());
            }
        };
        let columns = |name: &str| -> Result<Vec<Column>, String> {
            let words = self.get(name).into_iter().flat_map(|list| list.split(','));
            let numbers = words.map(|word| word.parse::<u32>().map(Column::from));
            numbers
                .collect::<Result<_, _>>()
                .map_err(|_| format!("{name} must list the numbers of columns"))
        };
        match (columns("require")?, columns("forbid")?) {
            (required, forbidden) if required.is_empty() && forbidden.is_empty() => Ok(instance),
            (required, forbidden) => Ok(instance.restricted(&required, &forbidden)?),
        }
    }
}

fn read_recipe(text: &str) -> Result<Recipe, Box<dyn Error>> {
    let mut parts = text.split(',');
    let mut fields = Map::from_iter([("kind".to_owned(), json!(parts.next()))]);
    for part in parts {
        let (name, value) = part.split_once(':').unwrap_or((part, ""));
        let number = value
            .parse::<u64>()
            .map(|whole| json!(whole))
            .or(value.parse::<f64>().map(|at| json!(at)));
        fields.insert(
            name.into(),
            number.map_err(|_| format!("its recipe gives no number for \"{name}\""))?,
        );
    }
    Ok(serde_json::from_value(fields.into())?)
}

fn damaged(cause: Box<dyn Error>) -> Failure {
    Failure::BadInput(format!("this link cannot be used: {cause}"))
}
