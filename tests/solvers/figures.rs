//! Each goal against every subset in whole numbers, with figures of 1 to 15 digits and limits that are exactly a sum.

use coverlab::{Goal, Instance, LowerBound, Run, Settings, Times, Tradeoff};
use serde_json::json;

use crate::checks::{finished, settings};
use crate::goals::{ALGORITHMS, Dice, columns_of, read, subset_of};

/// Whole numbers of a last decimal.
struct Figures {
    units: Vec<u128>,
    decimals: u32,
}

impl Figures {
    /// They are unrelated, nearly equal, or of all lengths.
    fn new(dice: &mut Dice, count: usize, digits: u32) -> Self {
        let (kind, decimals) = (dice.below(3), digits.saturating_sub(12) + dice.below(9));
        let mut random =
            |digits| (0..digits).fold(0, |sum, _| 10 * sum + u128::from(dice.below(10)));
        let common = 10 * random(digits - 1);
        let figure = |at: usize| match kind {
            0 => random(digits),
            1 => common + random(1) % 4,
            _ => random(1 + at as u32 * 7 % digits),
        };
        Self { units: (0..count).map(figure).collect(), decimals }
    }

    fn float(&self, units: u128) -> f64 {
        format!("{units}e-{}", self.decimals).parse().unwrap()
    }

    fn floats(&self) -> Vec<f64> {
        self.units.iter().map(|&units| self.float(units)).collect()
    }

    fn sum(&self, has: impl Fn(usize) -> bool) -> u128 {
        (0..self.units.len()).filter(|&at| has(at)).map(|at| self.units[at]).sum()
    }

    /// A stated tolerance, in units.
    fn allowance(&self, tolerance: Option<f64>) -> u128 {
        (tolerance.unwrap_or(0.0) * 10_f64.powi(self.decimals as i32)).ceil() as u128
    }
}

enum Asked {
    Times(Vec<u32>),
    /// A fraction of the weight.
    Share(u128, u128),
    Budget(u128),
}

struct Case {
    digits: u32,
    costs: Figures,
    weights: Figures,
    rows: Vec<u32>,
    asked: Asked,
    required: u32,
}

impl Case {
    fn new(seed: u64) -> Self {
        let dice = &mut Dice(seed.wrapping_mul(0x9E37_79B9_7F4A_7C15));
        let digits = 1 + (seed / 4 % 15) as u32;
        let (rows, columns) = (1 + dice.below(9) as usize, 2 + dice.below(7));
        let sparse = |dice: &mut Dice| {
            dice.below(1 << columns) & dice.below(1 << columns) | 1 << dice.below(columns)
        };
        let rows: Vec<u32> = (0..rows).map(|_| sparse(dice)).collect();
        let costs = Figures::new(dice, columns as usize, digits);
        let weights = Figures::new(dice, rows.len(), digits);
        let (some, required) = (dice.below(1 << columns), sparse(dice) & sparse(dice));
        let mut case = Self { digits, costs, weights, rows, asked: Asked::Budget(0), required };
        case.asked = match seed % 4 {
            0 => {
                let most = 1 + dice.below(2);
                Asked::Times(case.rows.iter().map(|row| row.count_ones().min(most)).collect())
            }
            1 if dice.below(2) == 0 => Asked::Share(dice.below(12).min(10).into(), 10),
            1 => Asked::Share(case.covered(some), case.covered(!0).max(1)),
            2 => Asked::Budget(case.cost(some | required)),
            _ => {
                Asked::Budget(case.cost(some | required).saturating_sub(1).max(case.cost(required)))
            }
        };
        case
    }

    fn instance(&self) -> Instance {
        let mut goal = Goal::default();
        goal.weights = Some(self.weights.floats());
        match self.asked {
            Asked::Times(ref times) => goal.times = Some(Times::Each(times.clone())),
            Asked::Share(part, whole) => goal.share = Some(part as f64 / whole as f64),
            Asked::Budget(units) => goal.budget = Some(self.costs.float(units)),
        }
        let listed = |row: &u32| Vec::from_iter((1..=32).filter(|at| row >> (at - 1) & 1 == 1));
        let rows = Vec::from_iter(self.rows.iter().map(listed));
        let instance = Instance::new(self.costs.floats(), &rows).unwrap().with_goal(&goal).unwrap();
        instance.restricted(&columns_of(self.required), &[]).unwrap()
    }

    fn cost(&self, subset: u32) -> u128 {
        self.costs.sum(|column| subset >> column & 1 == 1)
    }

    fn covered(&self, subset: u32) -> u128 {
        self.weights.sum(|row| self.rows[row] & subset != 0)
    }

    fn allowed(&self) -> impl Iterator<Item = u32> {
        (0..1 << self.costs.units.len()).filter(|at| at & self.required == self.required)
    }

    fn meets(&self, subset: u32, tolerance: Option<f64>) -> bool {
        match self.asked {
            Asked::Times(ref times) => self
                .rows
                .iter()
                .zip(times)
                .all(|(row, &times)| (row & subset).count_ones() >= times),
            Asked::Share(part, whole) => {
                let covered = self.covered(subset) + self.weights.allowance(tolerance);
                covered * whole >= part * self.covered(!0)
            }
            Asked::Budget(units) => self.cost(subset) <= units + self.costs.allowance(tolerance),
        }
    }
}

#[test]
fn every_cover_bound_and_proof_is_true_in_whole_numbers() {
    for seed in 0..1_800 {
        let case = Case::new(seed);
        let (instance, feasible) =
            (case.instance(), case.allowed().filter(|&at| case.meets(at, None)));
        let (least, most) = feasible.fold((u128::MAX, 0), |(least, most), subset| {
            (least.min(case.cost(subset)), most.max(case.covered(subset)))
        });
        let mut bound = LowerBound::new(&instance);
        while !bound.step() {}
        for algorithm in ["exact", ALGORITHMS[seed as usize % 7]] {
            let presolve = if seed % 8 < 4 { "on" } else { "off" };
            let brief = "seed=1 patience=4 population=4 searchSteps=20 stopping=stalled";
            let run =
                finished(&instance, &format!("algorithm={algorithm} presolve={presolve} {brief}"));
            let status = run.status().with_bound(&bound);
            let at = format!("seed {seed}, {algorithm}: {status:?}");
            assert!(status.optimal || algorithm != "exact", "{at}");
            // A plain cover is summed in floats, and is true to its tolerance. A goal is true to the last bit.
            let is_plain = instance.goal() == Goal::default();
            let off = status.tolerance.filter(|_| is_plain).unwrap_or(0.0);
            let is_fine = case.digits > 11 || is_plain && case.costs.decimals > 6;
            assert!(status.tolerance.is_none() || is_fine, "{at}");
            assert!(
                status.lower_bound.is_none_or(|at| at <= case.costs.float(least) + off),
                "{at}"
            );
            assert!(status.upper_bound.is_none_or(|at| at >= case.weights.float(most)), "{at}");
            let Some(best) = run.best() else {
                assert!(matches!(algorithm, "paper" | "textbook"), "{at}");
                continue;
            };
            let subset = subset_of(&best.columns);
            let (cost, covered) = (case.cost(subset), case.covered(subset));
            assert!(case.meets(subset, status.tolerance), "{at}");
            assert!((best.cost - case.costs.float(cost)).abs() <= off, "{at}");
            assert!(best.covered.is_none_or(|at| at == case.weights.float(covered)), "{at}");
            let is_best = match case.asked {
                Asked::Budget(_) => case.weights.float(covered) >= case.weights.float(most),
                _ => case.costs.float(cost) <= case.costs.float(least) + off,
            };
            assert!(is_best || !status.optimal, "{at}: a false proof");
        }
    }
}

fn whole_curve(instance: &Instance) -> Vec<coverlab::Point> {
    let mut curve = Tradeoff::new(instance, &settings("seed=1")).unwrap();
    assert!((0..2_000).any(|_| curve.step()), "it does not end");
    curve.points()
}

#[test]
fn the_curve_is_true_in_whole_numbers() {
    for seed in (2..1_800).step_by(4) {
        let case = Case::new(seed);
        let figures = |subset| {
            (case.costs.float(case.cost(subset)), case.weights.float(case.covered(subset)))
        };
        let mut front: Vec<_> = case.allowed().map(figures).collect();
        front.sort_by(|a, b| a.0.total_cmp(&b.0).then(b.1.total_cmp(&a.1)));
        front.dedup_by(|later, kept| later.1 <= kept.1);
        let points = whole_curve(&case.instance());
        assert_eq!(
            Vec::from_iter(points.iter().map(|at| (at.cost, at.covered))),
            front,
            "seed {seed}"
        );
        assert!(points.iter().all(|at| at.optimal), "seed {seed}");
    }
}

fn apart(costs: &[f64], goal: serde_json::Value) -> Instance {
    let rows: Vec<_> = (1..=costs.len() as u32).map(|column| [column]).collect();
    let instance = Instance::new(costs.into(), &rows).unwrap();
    instance.with_goal(&serde_json::from_value(goal).unwrap()).unwrap()
}

#[test]
fn two_sites_that_cost_exactly_a_large_budget_are_both_bought() {
    let text = "name,x,y,cost / A,0,0,3191115778.11 / B,9,9,9090815475.79";
    let instance = read(text, json!({ "budget": 12_281_931_253.9 })).unwrap();
    let status = finished(&instance.restricted(&["A".into()], &[]).unwrap(), "seed=1").status();
    assert_eq!((status.covered, status.optimal, status.tolerance), (Some(2.0), true, None));
}

#[test]
fn a_share_of_one_leaves_out_no_weight_however_fine() {
    for weights in [[799_183.354_893, 787_825.290_11], [1e12, 1.0 / 3.0], [1e12, 1e-40]] {
        let instance = apart(&[1.0, 1.0], json!({ "share": 1, "weights": weights }));
        for algorithm in ["memetic", "greedy", "lagrangian", "exact"] {
            let run = finished(&instance, &format!("algorithm={algorithm} seed=1"));
            assert_eq!(run.best().unwrap().columns, [1, 2], "{weights:?}, {algorithm}");
        }
    }
}

#[test]
fn thirds_that_add_up_alike_are_one_point_of_the_curve() {
    for seed in 0..60 {
        let dice = &mut Dice(seed);
        let mut thirds = || Vec::from_iter((0..7).map(|_| f64::from(1 + dice.below(8)) / 3.0));
        let points = whole_curve(&apart(&thirds(), json!({ "budget": 1, "weights": thirds() })));
        let rises = |pair: &[coverlab::Point]| {
            pair[1].cost > pair[0].cost + 0.3 && pair[1].covered > pair[0].covered + 0.3
        };
        assert!(points.windows(2).all(rises), "seed {seed}: {points:?}");
    }
}

#[test]
fn thirds_fit_the_budget_that_they_add_up_to_and_the_result_says_how_nearly() {
    let status = finished(&apart(&[5.0 / 3.0; 3], json!({ "budget": 5 })), "seed=1").status();
    assert!(status.covered == Some(3.0) && status.optimal);
    assert!(status.tolerance.is_some_and(|tolerance| tolerance < 1e-13), "{status:?}");
}

#[test]
fn unit_costs_that_put_the_required_columns_over_the_budget_are_an_error() {
    let cheap =
        apart(&[0.1; 3], json!({ "budget": 1 })).restricted(&columns_of(0b11), &[]).unwrap();
    let instance = cheap.with_unit_costs();
    let error = Run::new(&instance, &Settings::new(coverlab::Algorithm::Exact)).unwrap_err();
    assert!(
        error.to_string().contains("the required columns cost 2, and the budget is 1"),
        "{error}"
    );
    assert!(LowerBound::new(&instance).value() >= 0.0);
}
