//! An instance, and how it was read.

use super::warning::Warning;
use super::{Choice, Conditions, Fault, Format, Roles, Scope, names, roles, summary};
use crate::message::{Nouns, PLACES, Voice, Wording, grouped};
use crate::problem::{Goal, GoalError, Instance};

/// An instance, and how it was read.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Reading {
    /// The instance.
    pub instance: Instance,
    /// The format that the file was read as.
    pub format: Format,
    /// What was odd about the file, and what was made of it.
    pub warnings: Vec<String>,
    /// The other readings that fit the file. Read again with one's options to get it.
    pub alternatives: Vec<Choice>,
    /// The layout that was used, where there is one. It can be corrected, and given back in [`Stated`](super::Stated).
    pub layout: Option<String>,
    /// Whether the reading rests on a guess, so that an optimal cover may answer another question.
    pub guessed: bool,
    /// For a guess, the choice that states this same reading, if options can.
    pub statement: Option<Choice>,
    pub(super) causes: Vec<Warning>,
    pub(crate) scope: Scope,
    /// Which of the source's rows nothing covers. A reader keeps them, and they are left out last of all.
    pub(super) uncovered: Vec<u32>,
    /// The line of each row and of each site, where a column tells the two kinds apart.
    pub(super) lines: Option<[Vec<usize>; 2]>,
    /// The columns of a labelled file, and its lines that have a role.
    pub(crate) fields: Vec<roles::Field>,
}

/// For an instance that a program made.
impl From<Instance> for Reading {
    fn from(instance: Instance) -> Self {
        Self::plain(instance, Format::Sets)
    }
}

impl Reading {
    /// For an instance that came from no file.
    pub(crate) fn plain(instance: Instance, format: Format) -> Self {
        let (warnings, alternatives, causes, fields, statement, layout) = Default::default();
        Self {
            instance,
            format,
            warnings,
            alternatives,
            layout,
            guessed: false,
            statement,
            causes,
            scope: Scope::default(),
            uncovered: Vec::new(),
            lines: None,
            fields,
        }
    }

    pub(super) fn warn(&mut self, warning: Warning) {
        self.guessed |= warning.is_guess();
        if !self.causes.contains(&warning) {
            self.warnings.push(self.instance.say(warning.message()));
            self.causes.push(warning);
        }
    }

    pub(super) fn nouns(&self) -> Nouns {
        // A link holds a table in place of the distances, and their radius beside it.
        match self.scope.radius {
            Some(_) => PLACES,
            None => self.format.nouns_with(self.instance.column_names()),
        }
    }

    /// The same reading, worded for a front end. Its instance keeps the voice, for [`Instance::say`] and for runs.
    #[must_use]
    pub fn in_voice(mut self, voice: Voice) -> Self {
        let wording = Wording::new(voice, self.nouns());
        self.instance = self.instance.with_wording(wording);
        self.warnings = self.causes.iter().map(|at| self.instance.say(at.message())).collect();
        self.alternatives.iter_mut().chain(&mut self.statement).for_each(|at| at.word(voice));
        self
    }

    /// The warnings, less those that a plan's goal and its rows left out tell anyway.
    pub(crate) fn caveats(&self) -> Vec<String> {
        let is_told = |at: &&Warning| matches!(at, Warning::Uncovered { .. } | Warning::Weights(_));
        let others = self.causes.iter().filter(|at| !is_told(at));
        others.map(|at| self.instance.say(at.message())).collect()
    }

    /// The same reading, whose instance has this goal.
    pub fn with_goal(mut self, goal: &Goal) -> Result<Self, GoalError> {
        self.instance = self.instance.with_goal(goal)?;
        self.withdraw(|warning| goal.is_partial() && matches!(warning, Warning::Weights(_)));
        Ok(self)
    }

    pub(super) fn check_roles(&self, roles: &Roles) -> Result<(), Fault> {
        let unused = roles::unused(roles, &self.fields);
        unused.map_or(Ok(()), |error| Err(error.noting(format!("read as {}", self.format))))
    }

    /// Costs that join the sets by name show which side those are.
    pub(super) fn settle_sides(&mut self) {
        let was_told = self.causes.iter().any(Warning::is_guess);
        self.withdraw(|warning| matches!(warning, Warning::NoCosts | Warning::LinesAreRows(_)));
        self.guessed &= !was_told || self.causes.iter().any(Warning::is_guess);
        self.alternatives.clear();
    }

    fn withdraw(&mut self, is_void: impl Fn(&Warning) -> bool) {
        let void: Vec<_> = self
            .causes
            .extract_if(.., |at| is_void(at))
            .map(|at| self.instance.say(at.message()))
            .collect();
        self.warnings.retain(|warning| !void.contains(warning));
    }

    /// Leaves out the rows that nothing covers.
    pub(super) fn leaving_out(mut self) -> Self {
        let whole = &self.instance;
        if self.uncovered.is_empty() {
            return self;
        }
        let mut is_kept = vec![true; whole.rows()];
        self.uncovered.iter().for_each(|&row| is_kept[row as usize] = false);
        // Rows without names keep their old numbers as names, so that they can still be found.
        let name = |row: usize| {
            whole.row_names().map_or_else(|| (row + 1).to_string(), |all| all[row].clone())
        };
        self.scope.left_out = self.uncovered.iter().map(|&row| name(row as usize)).collect();
        let names = names::tidied((0..whole.rows()).filter(|&row| is_kept[row]).map(name));
        let kept = whole.keeping_rows(&is_kept, names);
        Self { instance: kept.with_restrictions(whole.restrictions().clone()), ..self }
    }

    /// Keeps those rows, for a goal that can do without them.
    pub(super) fn made_whole(mut self) -> Self {
        self.uncovered.clear();
        self.withdraw(|warning| matches!(warning, Warning::Uncovered { .. }));
        self.alternatives.iter_mut().for_each(|choice| choice.options.drop_uncovered = false);
        self
    }

    /// What was understood, in one sentence: the sets, what they cover, the costs and restrictions.
    pub fn summary(&self) -> String {
        summary::summary(&self.instance)
    }

    /// What an answer to the instance holds for: the radius, the rows left out and the restrictions.
    pub fn conditions(&self) -> Conditions {
        Conditions::new(&self.scope, &self.instance)
    }

    /// The first set as it was understood, by which a wrong reading shows.
    pub fn first_set(&self) -> String {
        summary::set_in_words(&self.instance, 0)
    }

    /// For a matrix or a frame of points: where each row, and each column, stood in it, counted from 0.
    /// There are none for a side that is whole and in order.
    pub fn positions(&self) -> [Option<Vec<usize>>; 2] {
        /// A frame's labels are its line 1.
        const FIRST_LINE: usize = 2;
        let [mut rows, columns] = [0, 1].map(|side| {
            Some(Vec::from_iter(
                self.lines.as_ref()?[side].iter().map(|line| line.saturating_sub(FIRST_LINE)),
            ))
        });
        if !self.uncovered.is_empty() {
            let count = self.instance.rows() + self.uncovered.len();
            let all = (0..).zip(rows.unwrap_or_else(|| (0..count).collect()));
            let kept = all.filter(|(row, _)| self.uncovered.binary_search(row).is_err());
            rows = Some(kept.map(|(_, position)| position).collect());
        }
        [rows, columns]
    }

    pub(super) fn size(&self) -> String {
        let to_leave_out = self.uncovered.len() - self.scope.left_out.len();
        let sides = [self.instance.rows() - to_leave_out, self.instance.columns()];
        sides.map(|side| grouped(side as u64)).join(" × ")
    }
}
