//! The most weight for each cost, from nothing to a full cover.

use serde::{Deserialize, Serialize};

use super::Run;
use crate::goals::{Annealing, Ledger, Part, Repair, Tree, graft};
use crate::problem::{Aim, Figures, Goal, GoalError, Instance, Limit, Random, Units};
use crate::settings::Settings;
use crate::solver::{Bookmark, Budget, Resumable, Solver, params, phases};

params! {
    most_points: usize = 200,
    /// The sweeps of annealing at each point: in the first round, and at the most. They double in each.
    sweeps: (usize, usize) = (4, 256),
    /// A proof gets this many passes over the matrix in the first round, and twice as many in each.
    proof_passes: f64 = 200.0,
    /// On a large matrix that is cut to the annealing's own work, and is not tried with fewer passes than this.
    least_passes: f64 = 1_000.0,
    small: usize = 20_000,
    /// The full cover gets one step in this many.
    turns: u64 = 8,
}

/// Some columns, and the weight that they cover.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize)]
#[cfg_attr(feature = "web", derive(tsify::Tsify), tsify(rename = "TradeoffPoint"))]
#[non_exhaustive]
pub struct Point {
    /// The sum of the columns' costs.
    pub cost: f64,
    /// The weight that they cover.
    pub covered: f64,
    /// Ascending, and counted from 1.
    pub columns: Vec<u32>,
    /// Whether it is proven that nothing covers more for this cost.
    pub optimal: bool,
}

/// A point, with the columns that it has of those that the restrictions leave open.
#[derive(Debug, Clone)]
struct Choice {
    cost: Sum,
    covered: Sum,
    columns: Vec<u32>,
    /// Up to this cost, nothing is proven to cover more.
    proven_to: Units,
}

/// A sum, and the most that another can be and count as less.
#[derive(Debug, Clone, Copy)]
struct Sum {
    units: Units,
    below: Units,
}

impl Sum {
    fn new(figures: &Figures, units: Units) -> Self {
        Self { units, below: figures.below(units) }
    }

    fn is_less_than(self, other: Self) -> bool {
        self.units <= other.below
    }
}

impl Choice {
    fn is_as_good_as(&self, other: &Self) -> bool {
        !other.cost.is_less_than(self.cost) && !self.covered.is_less_than(other.covered)
    }
}

/// The curve of what each further column buys. Like a [`Run`] it steps, and the same seed gives the same curve.
#[derive(Debug, Clone)]
pub struct Tradeoff {
    whole: Instance,
    part: Part,
    /// The weight that all allowed columns cover together.
    reach: Units,
    /// By rising cost and weight.
    front: Vec<Choice>,
    /// The search for the cheapest cover of all that can be covered.
    full: Option<Run>,
    /// The part under the budget that is being worked on.
    subject: Instance,
    /// The cost of the point in hand. Rounds go up and down in turn, so that a gain spreads both ways.
    at: Units,
    /// Its budget.
    most: Units,
    round: usize,
    steps: u64,
    ledger: Ledger,
    repair: Repair,
    annealing: Annealing,
    tree: Option<Tree>,
    /// The work that the point in hand has had, and then what its proof may still have.
    work: f64,
    random: Random,
    bookmark: Bookmark,
}

impl Tradeoff {
    /// It uses the instance's weights and restrictions, and of the settings only the seed.
    pub fn new(instance: &Instance, settings: &Settings) -> Result<Self, GoalError> {
        let whole = instance.with_goal(&Self::goal())?;
        let part = Part::reduced(&whole)
            .ok_or_else(|| GoalError::Unreachable("the required columns cost too much".into()))?;
        let (subject, mut ledger) = (part.instance.clone(), Ledger::default());
        ledger.reset(&subject, std::iter::empty(), &mut Budget::with_visits(0));
        let memetic = Settings::from_pairs([("algorithm", "memetic")])
            .map(|all| all.with_seed(settings.seed()));
        let plain = subject.clone().with_aim(Aim::Cover);
        let full = memetic
            .ok()
            .filter(|_| plain.rows() > 0)
            .and_then(|settings| Run::new(&plain, &settings).ok());
        let (front, repair, annealing, tree, bookmark, at, most, round, steps, work) =
            Default::default();
        let random = Random::new(settings.seed());
        let all = Vec::from_iter(0..subject.columns() as u32);
        let reach =
            whole.exact_weights().total - whole.lost(&whole.matrix().coverage(part.lift(&all)));
        let mut curve = Self {
            whole,
            part,
            reach,
            front,
            full,
            subject,
            at,
            most,
            round,
            steps,
            ledger,
            repair,
            annealing,
            tree,
            work,
            random,
            bookmark,
        };
        curve.insert(Vec::new());
        Ok(curve)
    }

    /// A budget that pays for anything. Read a file with it, and a row that nothing covers is no error.
    pub fn goal() -> Goal {
        Goal { budget: Some(1e300), ..Goal::default() }
    }

    /// Whether the curve has reached all that can be covered.
    pub fn is_whole(&self) -> bool {
        self.round > 0
    }

    /// Does a bounded piece of work, and tells whether every point is proven, so that more is of no use.
    pub fn step(&mut self) -> bool {
        self.steps += 1;
        if let Some(full) =
            self.full.as_mut().filter(|_| self.round > 0 && self.steps.is_multiple_of(PARAMS.turns))
        {
            let (done, cover) = (full.step().done, full.best());
            self.full.take_if(|_| done);
            cover.into_iter().for_each(|cover| self.insert(cover.indices().collect()));
            return self.is_done();
        }
        let budget = &mut Budget::one_step(&self.subject);
        while !self.is_done() && !budget.is_spent() {
            let _ = if self.round == 0 { self.add_greedily(budget) } else { self.improve(budget) };
        }
        self.is_done()
    }

    /// Whether every point is proven, and none is missing between them.
    pub fn is_done(&self) -> bool {
        self.round > 0 && (0..self.front.len()).all(|index| self.is_settled(index))
    }

    /// At most 200, by rising cost. The first has only what is required or free.
    pub fn points(&self) -> Vec<Point> {
        let point = |choice: &Choice| {
            let cover = crate::Cover::from_indices(&self.whole, self.part.lift(&choice.columns));
            let optimal = choice.proven_to >= choice.cost.units;
            Point {
                cost: cover.cost,
                covered: cover.covered.unwrap_or(0.0),
                columns: cover.columns,
                optimal,
            }
        };
        self.front.iter().map(point).collect()
    }

    /// The first curve has greedy's picks so far, after each of them, or after evenly spaced ones.
    fn add_greedily(&mut self, budget: &mut Budget) -> Resumable {
        while self.repair.pick(&self.subject, &mut self.ledger, budget)?.is_some() {}
        let (picks, open) = (self.ledger.chosen.clone(), self.part.instance.clone());
        let (mut is_covered, mut lost) = (vec![false; open.rows()], open.exact_weights().total);
        let turn =
            |count: usize| count as u64 * (PARAMS.most_points as u64 - 1) / picks.len() as u64;
        for (count, &column) in (1..).zip(&picks) {
            let rows = open.matrix().rows_of(column).iter().copied();
            let is_new = |&row: &u32| !std::mem::replace(&mut is_covered[row as usize], true);
            lost -= open.exact_weights().sum(rows.filter(is_new));
            if turn(count) > turn(count - 1) {
                self.keep(self.choice_losing(picks[..count].into(), lost));
            }
        }
        budget.spend_on_visits(open.ones() + PARAMS.most_points * picks.len());
        (self.round, self.at) = (1, -1);
        Ok(())
    }

    /// All that is cheaper than the next point, so that a missing one is found too; unless there is no room for one.
    fn budget_at(&self, index: usize) -> Units {
        let (own, next) = (self.front[index].cost.units, self.front.get(index + 1));
        let next = next.filter(|_| self.front.len() < PARAMS.most_points);
        next.map_or(own, |next| next.cost.below)
    }

    fn is_settled(&self, index: usize) -> bool {
        self.front[index].proven_to >= self.budget_at(index)
    }

    /// Anneals at the next point that is not settled, and tries to prove it.
    fn improve(&mut self, budget: &mut Budget) -> Resumable {
        let before = budget.used();
        phases!(
            self.bookmark,
            budget,
            { self.begin_point(budget) },
            { self.repair.complete(&self.subject, &mut self.ledger, budget)? },
            {
                let sweeps = (PARAMS.sweeps.0 << (self.round - 1).min(16)).min(PARAMS.sweeps.1);
                self.annealing.choose_region(
                    &self.subject,
                    self.ledger.chosen.len(),
                    false,
                    &mut self.random,
                    budget,
                );
                self.annealing.start(&self.subject, &self.ledger, sweeps, &mut self.random);
            },
            {
                let annealed =
                    self.annealing.run(&self.subject, &mut self.ledger, &mut self.random, budget);
                self.work += (budget.used() - before) as f64;
                annealed?;
                self.ledger.reset(&self.subject, self.annealing.best.iter().copied(), budget);
            },
            {
                self.repair.prune(&self.subject, &mut self.ledger, budget)?;
                self.graft(budget);
                self.begin_proof();
            },
            { self.prove(budget)? },
        );
        Ok(())
    }

    /// Starts from the point's own columns, or from those of the neighbour that the round has just left.
    fn begin_point(&mut self, budget: &mut Budget) {
        let index = loop {
            let open = (0..self.front.len()).filter(|&index| !self.is_settled(index));
            let next = match self.round % 2 {
                1 => open.clone().find(|&index| self.front[index].cost.units > self.at),
                _ => open.clone().rfind(|&index| self.front[index].cost.units < self.at),
            };
            match next.or(open.count().eq(&0).then_some(0)) {
                Some(index) => break index,
                None => {
                    (self.at, self.round) =
                        (if self.round % 2 == 1 { Units::MAX } else { -1 }, self.round + 1)
                }
            }
        };
        (self.at, self.most, self.work) =
            (self.front[index].cost.units, self.budget_at(index), 0.0);
        let costs = self.whole.exact_costs();
        let room = costs.down_to_a_sum(self.most) - costs.sum(self.part.taken.iter().copied());
        let limit = Limit { units: room, tolerance: None };
        let aim = Aim::Budget { budget: costs.value(room), limit };
        self.subject = self.part.instance.clone().with_aim(aim);
        let neighbour = if self.round % 2 == 1 { index.saturating_sub(1) } else { index + 1 };
        let start = self
            .front
            .get(neighbour)
            .filter(|_| self.random.chance(0.6))
            .unwrap_or(&self.front[index]);
        self.ledger.reset(&self.subject, start.columns.iter().copied(), budget);
    }

    /// Keeps the annealed choice, and gives its better places to the best one for the budget in hand.
    fn graft(&mut self, budget: &mut Budget) {
        let (mut annealed, known) =
            (self.ledger.chosen.clone(), self.within_budget().columns.clone());
        annealed.sort_unstable();
        self.ledger.reset(&self.subject, known.into_iter(), budget);
        if graft(
            &self.subject,
            &mut self.ledger,
            &annealed,
            self.subject.aim().most_spent(),
            budget,
        ) {
            self.insert(self.ledger.chosen.clone());
        }
        self.insert(annealed);
    }

    /// The best point that the budget in hand pays for.
    fn within_budget(&mut self) -> &mut Choice {
        let index = self.front.partition_point(|choice| choice.cost.units <= self.most);
        &mut self.front[index - 1]
    }

    fn begin_proof(&mut self) {
        let (ones, is_small) = (self.subject.ones() as f64, self.subject.ones() <= PARAMS.small);
        let allowance = PARAMS.proof_passes * (ones + 1e3) * f64::from(1 << self.round.min(24));
        self.work = if is_small {
            allowance.min(1e6 + 20.0 * self.work)
        } else {
            allowance.min(self.work / 2.0)
        };
        self.tree = (is_small || self.work >= PARAMS.least_passes * ones)
            .then(|| Tree::new(&self.subject, &[]));
        let known = self.within_budget().columns.clone();
        self.tree.iter_mut().for_each(|tree| tree.offer(&known));
    }

    fn prove(&mut self, budget: &mut Budget) -> Resumable {
        while let Some(tree) =
            self.tree.as_mut().filter(|tree| self.work > 0.0 && tree.progress().stop.is_none())
        {
            budget.pause_if_spent()?;
            let before = budget.used();
            let stepped = tree.step(budget);
            self.work -= (budget.used() - before) as f64;
            stepped?;
        }
        let Some(tree) = self.tree.take() else { return Ok(()) };
        let found = self.choice(tree.progress().incumbent.columns().to_vec());
        let (covered, most) = (found.covered, self.most);
        self.keep(found);
        // Thinning may have dropped the point that the proof is about.
        let choice = self.within_budget();
        if tree.progress().stop.is_some() && !choice.covered.is_less_than(covered) {
            choice.proven_to = choice.proven_to.max(most);
        }
        Ok(())
    }

    fn choice(&self, columns: Vec<u32>) -> Choice {
        let open = &self.part.instance;
        let lost = open.lost(&open.matrix().coverage(columns.iter().copied()));
        self.choice_losing(columns, lost)
    }

    /// `lost` is the weight that they leave uncovered, of what can be covered.
    fn choice_losing(&self, columns: Vec<u32>, lost: Units) -> Choice {
        let (costs, weights) = (self.whole.exact_costs(), self.whole.exact_weights());
        let covered = Sum::new(weights, self.reach - lost);
        Choice {
            cost: Sum::new(costs, costs.sum(self.part.lift(&columns))),
            covered,
            columns,
            proven_to: if covered.is_less_than(Sum::new(weights, self.reach)) {
                -1
            } else {
                Units::MAX
            },
        }
    }

    fn insert(&mut self, columns: Vec<u32>) {
        self.keep(self.choice(columns));
    }

    /// Keeps a choice unless a point is as good, and drops the points that it beats.
    fn keep(&mut self, choice: Choice) {
        if self.front.iter().any(|other| other.is_as_good_as(&choice)) {
            return;
        }
        self.front.retain(|other| !choice.is_as_good_as(other));
        let place = self.front.partition_point(|other| other.cost.units < choice.cost.units);
        self.front.insert(place, choice);
        if self.front.len() > PARAMS.most_points {
            let gap =
                |index: &usize| self.front[index + 1].cost.units - self.front[index - 1].cost.units;
            let crowded = (1..self.front.len() - 1).min_by_key(gap);
            self.front.remove(crowded.unwrap_or(1));
        }
    }
}
