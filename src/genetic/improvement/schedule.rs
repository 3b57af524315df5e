//! Shares the offspring among the methods, by the work that each has had.
//!
//! A baseline method's work earns each other method a credit. One whose credit is above 0 is due.

use crate::solver::params;

params! {
    /// Local search goes first, since it solves easy instances before another method has started.
    head_start: f64 = 3e6,
    /// The factors on a share after a failure and after a success.
    factors: (f64, f64) = (0.93, 3.0),
    /// How much of the baseline's gain and work is remembered from one offspring to the next.
    memory: f64 = 0.8,
}

/// What moves a method's share.
#[derive(Debug, Clone, Copy)]
pub(super) enum Pay {
    /// Lowering the best cost faster than the baseline has lately.
    ForGains,
    /// Reaching the best cost, for a method that does not start from the best cover.
    ForMatches,
    /// The gap to the bound. At this one, it gets as much work as the baseline.
    ByGap(f64),
}

#[derive(Debug, Clone, Copy)]
pub(super) struct Terms {
    pub pay: Pay,
    /// The work that it earns for each unit of the baseline's: at first, at the least and at the most.
    pub share: f64,
    pub limits: (f64, f64),
    /// If it waits for the head start: for how many passes over the matrix more.
    pub wait: Option<f64>,
    /// It pays for at least this share of the baseline's remembered work.
    pub least_charge: f64,
    pub is_baseline: bool,
    /// Whether the other methods' work earns it credit too.
    pub earns_from_all: bool,
}

impl Terms {
    pub const USUAL: Self = Self {
        pay: Pay::ForGains,
        share: 0.1,
        limits: (0.03, 3.0),
        wait: None,
        least_charge: 0.0,
        is_baseline: false,
        earns_from_all: false,
    };
    /// For a method that is never due.
    pub const BASELINE: Self = Self { share: 0.0, is_baseline: true, ..Self::USUAL };
}

/// What a method made of one individual.
#[derive(Debug, Clone, Default)]
pub(super) struct Outcome {
    pub work: f64,
    /// The individual's cost before grafting and after it.
    pub own_cost: f64,
    pub cost: f64,
    /// The run's, before this individual.
    pub best_cost: f64,
    pub bound: f64,
}

#[derive(Debug, Clone)]
struct Account {
    terms: Terms,
    share: f64,
    credit: f64,
}

#[derive(Debug, Clone)]
pub(super) struct Schedule {
    accounts: Vec<Account>,
    /// How much the baseline has lately lowered the best cost, and for how much work.
    recent_gain: f64,
    recent_work: f64,
}

impl Schedule {
    /// A method is known by its place among these terms.
    pub fn new(terms: impl Iterator<Item = Terms>, ones: usize) -> Self {
        let debt = |passes: f64| -PARAMS.head_start - passes * ones as f64;
        let open = |terms: Terms| Account {
            terms,
            share: terms.share,
            credit: terms.wait.map_or(0.0, debt),
        };
        Self { accounts: terms.map(open).collect(), recent_gain: 0.0, recent_work: 0.0 }
    }

    pub fn is_due(&self, method: usize) -> bool {
        self.accounts[method].credit > 0.0
    }

    /// Charges a method on its present terms, unless it only stood in, and credits the others.
    pub fn count(&mut self, method: usize, terms: Terms, outcome: &Outcome) {
        let &Outcome { work, own_cost, cost, best_cost, bound } = outcome;
        let gain = if best_cost.is_finite() { (best_cost - cost).max(0.0) } else { 0.0 };
        if self.is_due(method) {
            let has_succeeded = match terms.pay {
                Pay::ForMatches => own_cost <= best_cost,
                _ => gain * self.recent_work > self.recent_gain * work,
            };
            let factor = if has_succeeded { PARAMS.factors.1 } else { PARAMS.factors.0 };
            let account = &mut self.accounts[method];
            account.share = (account.share * factor).clamp(terms.limits.0, terms.limits.1);
            account.credit -= work.max(terms.least_charge * self.recent_work);
        }
        for (other, account) in self.accounts.iter_mut().enumerate() {
            let Terms { pay, limits, earns_from_all, .. } = account.terms;
            if let Pay::ByGap(even_gap) = pay {
                let tightness = even_gap * bound / (best_cost - bound).max(f64::MIN_POSITIVE);
                account.share = (tightness * tightness * tightness).clamp(limits.0, limits.1);
            }
            if other != method && (terms.is_baseline || earns_from_all) {
                account.credit += account.share * work;
            }
        }
        if terms.is_baseline {
            self.recent_gain = PARAMS.memory * self.recent_gain + gain;
            self.recent_work = PARAMS.memory * self.recent_work + work;
        }
    }
}
