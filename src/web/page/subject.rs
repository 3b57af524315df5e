//! The instance on the page, and what is known about it.

use serde::Serialize;
use tsify::Tsify;

use super::candidates::{AllRows, Candidates};
use super::edit::{Edit, edited, is_editable};
use super::map::TownMap;
use crate::formats::{self, Choice, Format, Reading, Scope};
use crate::message::{MATRIX, Message, Voice, Wording};
use crate::problem::{Aim, Town};
use crate::published::recognise;
use crate::{Column, Goal, Instance, Recipe, RecipeError};

/// The size of T3, the largest instance in the paper.
const PAPER_ROWS: usize = 1_000;
const PAPER_COLUMNS: usize = 12_000;

pub(super) struct Subject {
    /// As it was read or generated.
    pub original: Instance,
    /// With the reader's changes.
    pub instance: Instance,
    /// The same with its real costs, where the goal counts each column as 1.
    pub priced: Option<Instance>,
    /// The original with the rows that were left out.
    pub whole: Option<Instance>,
    format: Option<Format>,
    warnings: Vec<String>,
    caveats: Vec<String>,
    alternatives: Vec<Choice>,
    pub guessed: bool,
    pub scope: Scope,
    town: Option<Town>,
    pub weight_noun: &'static str,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
pub(super) struct Description {
    rows: usize,
    columns: usize,
    ones: usize,
    format: Option<Format>,
    /// What was understood, in one sentence.
    summary: String,
    /// Whether that rests on a guess that the user has not accepted.
    guessed: bool,
    scope: Scope,
    /// What a column and a row are called.
    nouns: (&'static str, &'static str),
    /// Whether a student could work it by hand, and whether the paper tried any as large.
    is_of_textbook_size: bool,
    is_within_the_paper: bool,
    warnings: Vec<String>,
    /// Those of them that a plan must add to its assumptions.
    caveats: Vec<String>,
    #[tsify(type = "Choice[]")]
    alternatives: Vec<Choice>,
    /// The start of each one's label, for a narrow button.
    brief_labels: Vec<String>,
    /// Whether the file requires or forbids some column.
    is_restricted: bool,
    #[tsify(type = r#""cover" | "times" | "share" | "budget""#)]
    aim: &'static str,
    /// Whether the file says how often each row is needed, and what its weights count, if it has any.
    has_own_times: bool,
    weight_noun: Option<&'static str>,
    total_weight: f64,
    is_geographic: bool,
    /// Whether the instance was read from points, whose coordinates no export holds.
    has_places: bool,
    row_names: Option<Vec<String>>,
    column_names: Option<Vec<String>>,
    /// Every column's cost, where the instance is small enough to edit.
    editable_costs: Option<Vec<f64>>,
    map: Option<TownMap>,
    candidates: Candidates,
    all_rows: Option<AllRows>,
    published: Option<Published>,
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "camelCase")]
struct Published {
    name: &'static str,
    best_known: f64,
    /// The cost that the paper reports for its genetic algorithm.
    paper: Option<f64>,
}

impl From<Reading> for Subject {
    fn from(reading: Reading) -> Self {
        let weights = reading.fields.iter().find(|field| field.role == Some(formats::Role::Weight));
        let label = weights.map(|field| field.label.to_lowercase()).unwrap_or_default();
        let nouns = [("pop people person habitant resident", "people"), ("demand", "demand")];
        let is_named = |stems: &str| stems.split(' ').any(|stem| label.contains(stem));
        let weight_noun = nouns.iter().find(|at| is_named(at.0)).map_or("weight", |at| at.1);
        let reading = reading.in_voice(Voice::Page);
        let caveats = reading.caveats();
        let Reading { instance, format, warnings, alternatives, guessed, scope, .. } = reading;
        Self {
            original: instance.clone(),
            instance,
            priced: None,
            whole: None,
            format: Some(format),
            warnings,
            caveats,
            alternatives,
            guessed,
            scope,
            town: None,
            weight_noun,
        }
    }
}

impl Subject {
    pub fn generate(recipe: &Recipe) -> Result<Self, RecipeError> {
        let instance = recipe.generate()?;
        let nouns =
            if instance.column_names().is_some() { ("station", "district") } else { MATRIX };
        let instance = instance.with_wording(Wording::new(Voice::Page, nouns));
        Ok(Self {
            original: instance.clone(),
            instance,
            priced: None,
            whole: None,
            format: None,
            warnings: Vec::new(),
            caveats: Vec::new(),
            alternatives: Vec::new(),
            guessed: false,
            scope: Scope::default(),
            town: recipe.town(),
            weight_noun: "weight",
        })
    }

    pub fn adjust(&mut self, unit_costs: bool, edits: &[Edit], goal: &Goal) -> Result<(), Message> {
        if unit_costs {
            self.instance = self.instance.clone().with_unit_costs();
        }
        if !edits.is_empty() {
            self.instance = edited(&self.instance, edits)?;
        }
        if *goal != Goal::default() || !edits.is_empty() {
            self.instance = self.instance.with_goal(goal).map_err(|error| Message::from(&error))?;
        }
        // The map would contradict a matrix whose cells have changed.
        if self.town.is_some() && self.instance.matrix().by_row != self.original.matrix().by_row {
            self.town = None;
        }
        Ok(())
    }

    /// Columns count from 1, as in a link.
    pub fn restrict(&mut self, required: Vec<u32>, forbidden: Vec<u32>) -> Result<(), Message> {
        let [required, forbidden] =
            [required, forbidden].map(|all| Vec::from_iter(all.into_iter().map(Column::from)));
        if required.len() + forbidden.len() > 0 {
            self.instance = self
                .instance
                .restricted(&required, &forbidden)
                .map_err(|error| Message::from(&error))?;
        }
        Ok(())
    }

    /// The instance whose costs a plan tells of.
    pub fn priced(&self) -> &Instance {
        self.priced.as_ref().unwrap_or(&self.instance)
    }

    /// The instance whose rows a plan tells of.
    pub fn planned(&self) -> &Instance {
        self.with_all_rows().unwrap_or(&self.instance)
    }

    fn with_all_rows(&self) -> Option<&Instance> {
        self.whole.as_ref().filter(|_| self.instance.is_plain())
    }

    pub fn describe(&self) -> Description {
        let instance = &self.instance;
        Description {
            rows: instance.rows(),
            columns: instance.columns(),
            ones: instance.ones(),
            format: self.format,
            summary: formats::summary(instance),
            guessed: self.guessed,
            scope: self.scope.clone(),
            nouns: instance.wording().nouns(),
            is_of_textbook_size: instance.is_of_textbook_size() && instance.is_plain(),
            is_within_the_paper: instance.rows() <= PAPER_ROWS
                && instance.columns() <= PAPER_COLUMNS,
            warnings: self.warnings.clone(),
            caveats: self.caveats.clone(),
            alternatives: self.alternatives.clone(),
            brief_labels: self
                .alternatives
                .iter()
                .map(|at| Voice::Page.say(at.words.brief()))
                .collect(),
            is_restricted: !self.original.restrictions().is_empty(),
            aim: match instance.aim() {
                Aim::Cover => "cover",
                Aim::Times => "times",
                Aim::Share { .. } => "share",
                Aim::Budget { .. } => "budget",
            },
            has_own_times: instance.has_own_times(),
            weight_noun: instance.written_weights().map(|_| self.weight_noun),
            total_weight: instance.total_weight(),
            is_geographic: instance.places().is_some_and(|places| places.is_geographic),
            has_places: self.original.places().is_some(),
            row_names: instance.row_names().map(Vec::from),
            column_names: instance.column_names().map(Vec::from),
            editable_costs: is_editable(instance).then(|| instance.costs().to_vec()),
            map: (self.town.as_ref().map(|town| TownMap::of_town(town, instance)))
                .or_else(|| TownMap::of_places(instance))
                .map(|map| map.priced(self.priced().costs())),
            candidates: Candidates::of(instance, self.priced.as_ref()),
            all_rows: self.with_all_rows().map(|all| AllRows::of(all, self.priced().costs())),
            published: recognise(instance).map(|known| Published {
                name: known.name,
                best_known: known.best_known,
                paper: known.paper.map(|row| row.genetic.cost),
            }),
        }
    }
}
