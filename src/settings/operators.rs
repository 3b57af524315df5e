//! The caller's own `mutate` and `cross`.

use std::fmt;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;

use super::{Kind, SettingsError};
use crate::message::counted;
use crate::problem::{Generator, Problem};

/// In an experiment and in the page, this chooses between the caller's operators and the built-in ones.
pub(crate) const OPERATOR: &str = "operator";

/// A child's genes, one for each column; or why there is none, which stops the run.
pub type Child = Result<Vec<bool>, Box<dyn std::error::Error>>;

type Function = dyn Fn(&[Vec<bool>], &Problem, &mut Generator) -> Child + Send + Sync;

/// One of the caller's functions, from the genes of its parents.
#[derive(Clone)]
pub(crate) struct OwnOperator {
    pub name: &'static str,
    function: Arc<AssertUnwindSafe<Box<Function>>>,
}

impl OwnOperator {
    pub fn new(
        name: &'static str,
        function: impl Fn(&[Vec<bool>], &Problem, &mut Generator) -> Child + Send + Sync + 'static,
    ) -> Self {
        Self { name, function: Arc::new(AssertUnwindSafe(Box::new(function))) }
    }

    pub fn call(
        &self,
        parents: &[Vec<bool>],
        problem: &Problem,
        random: &mut Generator,
    ) -> Result<Vec<bool>, String> {
        let (name, columns) = (self.name, problem.costs().len());
        match (self.function.0)(parents, problem, random) {
            Ok(child) if child.len() == columns => Ok(child),
            Ok(child) => Err(format!(
                "{name} failed: its child has {}, but needs {columns}, one for each column",
                counted(child.len() as u64, "gene")
            )),
            Err(cause) => Err(format!("{name} failed: {cause}")),
        }
    }
}

impl fmt::Debug for OwnOperator {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(self.name)
    }
}

impl PartialEq for OwnOperator {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.function, &other.function)
    }
}

/// Functions that take the place of the textbook's two steps, for [`Settings::with_operators`](crate::Settings::with_operators).
///
/// ```
/// use coverlab::{Operators, Recipe, Run, Settings};
///
/// let flip_one = Operators::default().mutate(|genes, _problem, random| {
///     let (mut child, gene) = (genes.to_vec(), (random.random() * genes.len() as f64) as usize);
///     child[gene] = !child[gene];
///     Ok(child)
/// });
/// let settings = Settings::with_operators([("seed", 1)], flip_one)?;
/// let mut run = Run::new(&Recipe::Tiny.generate()?, &settings)?;
/// while !run.step().done {}
/// assert!(run.best().is_some() && run.failure().is_none());
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Operators {
    pub(crate) mutate: Option<OwnOperator>,
    pub(crate) cross: Option<OwnOperator>,
}

impl Operators {
    /// What they bring with them, unless the caller says otherwise.
    pub(crate) const NEEDS: [(&str, &str); 2] =
        [("algorithm", "textbook"), ("variation", "textbook")];

    /// It is called for every child, after any crossover, in place of the flips.
    #[must_use]
    pub fn mutate(
        self,
        mutate: impl Fn(&[bool], &Problem, &mut Generator) -> Child + Send + Sync + 'static,
    ) -> Self {
        let own = OwnOperator::new("mutate", move |genes, problem, random| {
            mutate(&genes[0], problem, random)
        });
        Self { mutate: Some(own), ..self }
    }

    /// It is called for each child of a pair that is crossed. For the second, the parents change places.
    #[must_use]
    pub fn cross(
        self,
        cross: impl Fn(&[bool], &[bool], &Problem, &mut Generator) -> Child + Send + Sync + 'static,
    ) -> Self {
        let own = OwnOperator::new("cross", move |genes, problem, random| {
            cross(&genes[0], &genes[1], problem, random)
        });
        Self { cross: Some(own), ..self }
    }

    /// These or none, by the value of [`OPERATOR`].
    pub(crate) fn chosen_by(&self, choice: Option<&str>) -> Result<Self, SettingsError> {
        let expected = Kind::Choice { options: &["builtIn", "own"] };
        match choice.unwrap_or("builtIn") {
            "builtIn" => Ok(Self::default()),
            "own" if self.names().is_empty() => Err(SettingsError::NoOperator),
            "own" => Ok(self.clone()),
            found => Err(SettingsError::Invalid { name: OPERATOR, expected, found: found.into() }),
        }
    }

    /// Of those that are given.
    pub(crate) fn names(&self) -> Vec<&'static str> {
        self.mutate.iter().chain(&self.cross).map(|own| own.name).collect()
    }

    /// Whether one of them takes the place of what this setting describes.
    pub(super) fn replace(&self, setting: &str) -> bool {
        match setting {
            "mutationRate" => self.mutate.is_some(),
            "recombination" | "onePoint" | "fusion" => self.cross.is_some(),
            _ => false,
        }
    }
}
