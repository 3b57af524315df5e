//! Simulated annealing for the most weight within a limit on the cost. For a share, that limit is just
//! below the cheapest choice so far.

use super::Ledger;
use super::swaps::Swaps;
use crate::problem::{Instance, Random, Units};
use crate::solver::{Budget, Resumable, params};

params! {
    /// The first temperature, as a share of the weight that a column covers: the least, and how often it may double.
    heat: (f64, usize) = (0.006, 2),
    /// The temperature falls evenly to this share of the first.
    cooled: f64 = 0.1,
    /// A region has at least this many of the chosen columns.
    least_region: usize = 20,
    /// This share of the moves looks only at the columns of one row that has just been opened.
    nearby: f64 = 0.95,
    /// Noise is cut off at this many temperatures.
    reach: f64 = 7.0,
}

/// Noise with a nearly exponential tail, from arithmetic alone.
fn noise(random: &mut Random) -> f64 {
    let word = random.word();
    let halvings = f64::from(word.leading_zeros()) + (word & 0xffff) as f64 / 65_536.0;
    (halvings * std::f64::consts::LN_2).clamp(0.0, PARAMS.reach)
}

#[derive(Debug, Clone, Default)]
pub(crate) struct Annealing {
    /// The columns that may come and go.
    region: Vec<u32>,
    is_in_region: Vec<bool>,
    has_equal_costs: bool,
    /// While every move is a swap. Any other change to the choice drops it.
    swaps: Option<Swaps>,
    has_room_for_swaps: bool,
    /// Shortcuts change no move, but they do change where a step ends, and so a run's history.
    pub shuns_shortcuts: bool,
    has_met: bool,
    limit: Units,
    temperature: f64,
    cooling: f64,
    moves_left: usize,
    flipped: Vec<u32>,
    pub best: Vec<u32>,
    /// The best's missing weight and cost.
    merit: (f64, Units),
}

impl Annealing {
    /// Chooses a region: all columns, or those around two of them. `chosen` is about how many a choice has.
    pub fn choose_region(
        &mut self,
        instance: &Instance,
        chosen: usize,
        is_whole: bool,
        random: &mut Random,
        budget: &mut Budget,
    ) {
        let matrix = instance.matrix();
        let halvings = (chosen / PARAMS.least_region).max(1).ilog2() as usize;
        let size = matrix.columns() >> if is_whole { 0 } else { random.below(halvings + 1) };
        self.is_in_region = vec![size == matrix.columns(); matrix.columns()];
        self.region = (0..if size == matrix.columns() { size as u32 } else { 0 }).collect();
        let (mut is_reached, mut next) = (vec![false; matrix.rows()], 0);
        // The second centre lets a column move far.
        let second = size - size / 4;
        while self.region.len() < size {
            if next == self.region.len() || next < second && self.region.len() >= second {
                next = self.region.len();
                self.include(random.below(matrix.columns()) as u32);
                continue;
            }
            for &row in matrix.rows_of(self.region[next]) {
                if !std::mem::replace(&mut is_reached[row as usize], true) {
                    matrix.columns_of(row).iter().for_each(|&column| self.include(column));
                    budget.spend_on_visits(matrix.columns_of(row).len());
                }
            }
            next += 1;
        }
        self.region.sort_unstable();
    }

    fn include(&mut self, column: u32) {
        if !std::mem::replace(&mut self.is_in_region[column as usize], true) {
            self.region.push(column);
        }
    }

    pub fn is_in_region(&self, column: u32) -> bool {
        self.is_in_region[column as usize]
    }

    /// Starts from the ledger's choice. In a sweep, each chosen column of the region moves about once.
    pub fn start(
        &mut self,
        instance: &Instance,
        ledger: &Ledger,
        sweeps: usize,
        random: &mut Random,
    ) {
        let moving = ledger.chosen.iter().filter(|&&column| self.is_in_region(column)).count();
        let covered = ledger.prices.iter().sum::<f64>() - ledger.missing;
        let heat =
            PARAMS.heat.0 * f64::from(1 << random.below(PARAMS.heat.1 + 1)) * (1.0 + random.unit());
        self.temperature = heat * covered / ledger.chosen.len().max(1) as f64;
        self.moves_left = sweeps * moving;
        self.cooling = (1.0 - PARAMS.cooled) * self.temperature / self.moves_left.max(1) as f64;
        self.has_equal_costs = instance.costs().windows(2).all(|pair| pair[0] == pair[1]);
        self.limit =
            if instance.aim().is_budget() { instance.aim().most_spent() } else { ledger.spent };
        (self.merit, self.has_met) = ((f64::INFINITY, Units::MAX), false);
        (self.swaps, self.has_room_for_swaps) =
            (None, !self.shuns_shortcuts && Swaps::fits(instance, moving));
        self.best.clone_from(&ledger.chosen);
        self.note(instance, ledger);
    }

    pub fn run(
        &mut self,
        instance: &Instance,
        ledger: &mut Ledger,
        random: &mut Random,
        budget: &mut Budget,
    ) -> Resumable {
        while self.moves_left > 0 {
            budget.pause_if_spent()?;
            (self.moves_left, self.temperature) =
                (self.moves_left - 1, self.temperature - self.cooling);
            let (before, was_within) = (ledger.missing, ledger.spent <= self.limit);
            self.make_move(instance, ledger, random, budget);
            // In a swap of equal costs the noisy choice is all the test that is needed.
            let is_worse =
                !self.has_equal_costs && ledger.missing - before > self.temperature * noise(random);
            if was_within && (is_worse || ledger.spent > self.limit) {
                self.flipped.iter().rev().for_each(|&column| ledger.flip(instance, column, budget));
            }
            self.note(instance, ledger);
        }
        self.swaps = None;
        Ok(())
    }

    /// Takes a column out, perhaps forces in one that is too dear, and then spends what is left.
    fn make_move(
        &mut self,
        instance: &Instance,
        ledger: &mut Ledger,
        random: &mut Random,
        budget: &mut Budget,
    ) {
        let matrix = instance.matrix();
        self.flipped.clear();
        let mut order = random
            .round_trip(ledger.chosen.len().max(1))
            .filter_map(|at| ledger.chosen.get(at as usize).copied());
        let out = order.find(|&column| self.is_in_region(column));
        self.flipped.extend(out);
        if let Some((out, swaps)) = out.zip(self.take_swaps(instance, ledger, budget)) {
            return self.swap(instance, ledger, (out, swaps), random, budget);
        }
        let remove = if self.shuns_shortcuts { Ledger::flip } else { Ledger::lift };
        out.into_iter().for_each(|out| remove(ledger, instance, out, budget));
        if !self.has_equal_costs && random.chance(0.5) {
            let open = out
                .iter()
                .flat_map(|&out| matrix.rows_of(out))
                .find(|&&row| ledger.surplus[row as usize] < 0);
            let anywhere = random.below(matrix.rows());
            let mut rows = (anywhere..matrix.rows()).chain(0..anywhere).map(|row| row as u32);
            let row = open
                .copied()
                .filter(|_| random.chance(0.5))
                .or_else(|| rows.find(|&row| ledger.surplus[row as usize] < 0));
            let others = row
                .iter()
                .flat_map(|&row| matrix.columns_of(row))
                .copied()
                .filter(|&at| Some(at) != out);
            let forced = self.bargain(instance, |at| ledger.gains[at], others, self.limit, random);
            self.flip(instance, ledger, forced, budget);
        }
        while ledger.spent > self.limit {
            let kept = self.flipped.get(1).copied();
            let movable = ledger
                .chosen
                .iter()
                .copied()
                .filter(|&at| Some(at) != kept && matrix.cost(at) > 0.0);
            let ratios = movable.map(|at| {
                ((ledger.loss(matrix, at) + self.temperature * noise(random)) / matrix.cost(at), at)
            });
            let Some((_, worst)) = ratios.min_by(|a, b| a.0.total_cmp(&b.0)) else { break };
            budget.spend_on_visits(ledger.chosen.len() * (10 + matrix.ones() / matrix.columns()));
            self.flip(instance, ledger, Some(worst), budget);
        }
        while !(self.has_equal_costs && ledger.spent + instance.exact_costs().get(0) > self.limit)
            && ledger.missing > ledger.allowed
        {
            let is_open = |row: u32| ledger.surplus[row as usize] < 0;
            let within = self.candidates(instance, out, is_open, random, budget);
            let room = self.limit - ledger.spent;
            let next = self.bargain(instance, |at| ledger.gains[at], within, room, random);
            if next.is_none() {
                break;
            }
            self.flip(instance, ledger, next, budget);
        }
    }

    /// The table of swaps, if the limit is spent on columns of one cost, so that a move can only be a swap.
    fn take_swaps(
        &mut self,
        instance: &Instance,
        ledger: &Ledger,
        budget: &mut Budget,
    ) -> Option<Swaps> {
        let (swaps, left) = (self.swaps.take(), self.limit - ledger.spent);
        let is_spent = self.has_equal_costs && (0..instance.exact_costs().get(0)).contains(&left);
        let moving = || ledger.chosen.iter().copied().filter(|&at| self.is_in_region(at));
        let is_wanted = is_spent && self.has_room_for_swaps;
        is_wanted.then(|| swaps.unwrap_or_else(|| Swaps::new(instance, ledger, moving(), budget)))
    }

    /// The same move as without the table.
    fn swap(
        &mut self,
        instance: &Instance,
        ledger: &mut Ledger,
        (out, mut swaps): (u32, Swaps),
        random: &mut Random,
        budget: &mut Budget,
    ) {
        let (freed, room) = (swaps.without(out), instance.exact_costs().get(0));
        let is_short = ledger.missing + freed[out as usize] > ledger.allowed;
        let next = is_short.then(|| {
            let is_open = |row: u32| ledger.surplus[row as usize] == 0;
            let candidates = self.candidates(instance, Some(out), is_open, random, budget);
            self.bargain(instance, |at| ledger.gains[at] + freed[at], candidates, room, random)
        });
        let Some(next) = next.flatten() else { return ledger.flip(instance, out, budget) };
        swaps.swap(instance, ledger, (out, next), budget);
        self.swaps = Some(swaps);
    }

    /// Mostly the columns of one row that `out` has left open, and otherwise the whole region.
    fn candidates<'a, Open: Fn(u32) -> bool>(
        &'a self,
        instance: &'a Instance,
        out: Option<u32>,
        is_open: Open,
        random: &mut Random,
        budget: &mut Budget,
    ) -> impl Iterator<Item = u32> + use<'a, Open> {
        let matrix = instance.matrix();
        let rows =
            out.filter(|_| random.chance(PARAMS.nearby)).map_or(&[][..], |out| matrix.rows_of(out));
        let (before, after) = rows.split_at(random.below(rows.len().max(1)));
        let opened = after.iter().chain(before).find(|&&row| is_open(row));
        let candidates = opened.map_or(&self.region[..], |&row| matrix.columns_of(row));
        budget.spend_on_visits(2 * candidates.len());
        candidates.iter().copied().filter(move |&at| opened.is_none() || self.is_in_region(at))
    }

    /// The candidate with the most gain for its cost, give or take the temperature.
    #[inline]
    fn bargain(
        &self,
        instance: &Instance,
        gain_of: impl Fn(usize) -> f64,
        candidates: impl Iterator<Item = u32>,
        room: Units,
        random: &mut Random,
    ) -> Option<u32> {
        let (costs, reach) = (instance.costs(), PARAMS.reach * self.temperature);
        let (mut best, mut ratio) = (None, 0.0);
        for column in candidates {
            let (gain, cost) = (gain_of(column as usize), costs[column as usize]);
            if gain + reach > ratio * cost
                && gain > 0.0
                && instance.exact_costs().get(column) <= room
            {
                let noisy = (gain + self.temperature * noise(random)) / cost;
                if noisy > ratio {
                    (best, ratio) = (Some(column), noisy);
                }
            }
        }
        best
    }

    fn flip(
        &mut self,
        instance: &Instance,
        ledger: &mut Ledger,
        column: Option<u32>,
        budget: &mut Budget,
    ) {
        column.into_iter().for_each(|column| ledger.flip(instance, column, budget));
        self.flipped.extend(column);
    }

    /// For a share, a choice that falls just short within the limit leads on better than the one that it started from.
    fn note(&mut self, instance: &Instance, ledger: &Ledger) {
        let is_budget = instance.aim().is_budget();
        let merit = ((ledger.missing - ledger.allowed).max(0.0), ledger.spent);
        let is_met = !is_budget && merit.0 == 0.0;
        if ledger.spent > self.limit || !(is_met || merit < self.merit) {
            return;
        }
        self.merit = merit;
        self.best.clone_from(&ledger.chosen);
        if is_met {
            self.limit = instance.exact_costs().below(ledger.spent);
            self.merit.0 = if self.has_met { 0.0 } else { f64::INFINITY };
            self.has_met = true;
        }
        // Nothing is left to gain.
        if self.limit < 0 || is_budget && ledger.missing == 0.0 {
            self.moves_left = 0;
        }
    }
}
