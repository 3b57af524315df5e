//! Each goal against every subset of the columns.

use coverlab::formats::{ReadOptions, Stated, read_stated};
use coverlab::{Column, Goal, GoalError, Instance, LowerBound, Run, Settings, Times, Tradeoff};

pub const ALGORITHMS: [&str; 7] =
    ["paper", "textbook", "repair", "memetic", "greedy", "lagrangian", "exact"];

pub struct Dice(pub u64);

impl Dice {
    pub fn below(&mut self, count: u32) -> u32 {
        self.0 =
            self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as u32 % count
    }

    /// Equal, whole with some zeros, in tenths, or on no grid.
    fn amounts(&mut self, count: usize) -> Vec<f64> {
        let kind = self.below(4);
        let amount = |_| match (kind, f64::from(self.below(9))) {
            (0, _) => 1.0,
            (1, whole) => whole,
            (2, tenths) => (tenths + 1.0) / 10.0,
            (_, square) => (square + 1.0).sqrt() + f64::from(self.below(99)) / 70.0,
        };
        (0..count).map(amount).collect()
    }
}

/// A problem, and what each subset of its columns does, worked out apart from the crate.
struct Case {
    costs: Vec<f64>,
    rows: Vec<u32>,
    weights: Vec<f64>,
    goal: Goal,
    required: u32,
    forbidden: u32,
}

pub fn columns_of(subset: u32) -> Vec<Column> {
    (0..32).filter(|at| subset >> at & 1 == 1).map(|at| Column::from(at + 1)).collect()
}

pub fn subset_of(columns: &[u32]) -> u32 {
    columns.iter().map(|column| 1 << (column - 1)).sum()
}

impl Case {
    fn new(seed: u64) -> Self {
        let dice = &mut Dice(seed.wrapping_mul(0x9E37_79B9_7F4A_7C15));
        let (rows, columns) = (1 + dice.below(14) as usize, 2 + dice.below(9));
        let (all, mut goal) = (1 << columns, Goal::default());
        let sparse = |dice: &mut Dice| dice.below(all) & dice.below(all) | 1 << dice.below(columns);
        let rows: Vec<u32> = (0..rows)
            .map(|_| sparse(dice) | if seed.is_multiple_of(3) { sparse(dice) } else { 0 })
            .collect();
        let (costs, weights) = (dice.amounts(columns as usize), dice.amounts(rows.len()));
        match seed % 3 {
            0 => {
                goal.times = Some(Times::Each(
                    rows.iter().map(|row| dice.below(row.count_ones().min(3) + 1)).collect(),
                ))
            }
            1 => goal.share = Some(f64::from(dice.below(11)) / 10.0),
            _ => goal.budget = Some(costs.iter().filter(|_| dice.below(3) == 0).sum()),
        }
        goal.weights = Some(weights.clone());
        let mut some = || if dice.below(3) == 0 { sparse(dice) & sparse(dice) } else { 0 };
        let (required, forbidden) = (some(), some());
        Self { costs, rows, weights, goal, required, forbidden: forbidden & !required }
    }

    fn instance(&self) -> Option<Instance> {
        let listed = |row: &u32| Vec::from_iter((1..=32).filter(|at| row >> (at - 1) & 1 == 1));
        let plain =
            Instance::new(self.costs.clone(), &Vec::from_iter(self.rows.iter().map(listed)))
                .unwrap();
        plain
            .with_goal(&self.goal)
            .unwrap()
            .restricted(&columns_of(self.required), &columns_of(self.forbidden))
            .ok()
    }

    fn cost(&self, subset: u32) -> f64 {
        (0..).zip(&self.costs).filter(|at| subset >> at.0 & 1 == 1).map(|at| at.1).sum()
    }

    fn covered(&self, subset: u32) -> f64 {
        self.rows.iter().zip(&self.weights).filter(|at| at.0 & subset != 0).map(|at| at.1).sum()
    }

    fn allowed(&self) -> impl Iterator<Item = u32> {
        (0..1 << self.costs.len())
            .filter(|at| at & self.required == self.required && at & self.forbidden == 0)
    }

    fn feasible(&self) -> Vec<u32> {
        let meets = |&subset: &u32| match &self.goal {
            Goal { times: Some(Times::Each(times)), .. } => self
                .rows
                .iter()
                .zip(times)
                .all(|(row, &times)| (row & subset).count_ones() >= times),
            Goal { share: Some(share), .. } => {
                self.covered(subset) >= share * self.covered(!0) - 1e-9
            }
            Goal { budget, .. } => self.cost(subset) <= budget.unwrap() + 1e-9,
        };
        self.allowed().filter(meets).collect()
    }

    fn value(&self, subset: u32) -> f64 {
        if self.goal.budget.is_some() { -self.covered(subset) } else { self.cost(subset) }
    }
}

#[test]
fn every_algorithm_is_truthful_after_each_step_with_offers_at_any_moment() {
    for seed in 0..450 {
        let (case, dice) = (Case::new(seed), &mut Dice(seed));
        let feasible = case.feasible();
        let Some(instance) = case.instance() else {
            assert!(feasible.is_empty(), "seed {seed} was refused");
            continue;
        };
        let optimum = feasible
            .iter()
            .map(|&subset| case.value(subset))
            .reduce(f64::min)
            .expect("it was not refused");
        let mut bound = LowerBound::new(&instance);
        while !bound.step() {}
        for algorithm in ALGORITHMS {
            let presolve = if seed % 2 == 0 { "on" } else { "off" };
            let pairs = [
                ("algorithm", algorithm),
                ("seed", "1"),
                ("patience", "8"),
                ("population", "6"),
                ("presolve", presolve),
                ("searchSteps", "20"),
            ];
            let mut run = Run::new(&instance, &Settings::from_pairs(pairs).unwrap()).unwrap();
            let (at, mut offered) = (format!("seed {seed}, {algorithm}"), f64::INFINITY);
            for step in 0.. {
                let status = run.step().with_bound(&bound);
                let proven = status.upper_bound.map(|most| -most).or(status.lower_bound);
                assert!(proven.unwrap() <= optimum + 1e-9, "{at}: {status:?} passes {optimum}");
                if let Some(best) = run.best() {
                    let subset = subset_of(&best.columns);
                    assert!(
                        feasible.contains(&subset) && case.value(subset) <= offered + 1e-9,
                        "{at}: {best:?}"
                    );
                    assert!(
                        (best.cost - case.cost(subset)).abs() < 1e-9
                            && status.best_cost == Some(best.cost),
                        "{at}"
                    );
                    assert!(
                        best.covered.is_none_or(|at| (at - case.covered(subset)).abs() < 1e-9)
                            && status.covered == best.covered,
                        "{at}"
                    );
                    assert!(
                        !status.optimal || case.value(subset) < optimum + 1e-9,
                        "{at}: a false proof"
                    );
                }
                if status.done {
                    assert!(status.optimal || !matches!(algorithm, "exact"), "{at}: no proof");
                    assert!(
                        run.best().is_some() || matches!(algorithm, "paper" | "textbook"),
                        "{at}: no cover"
                    );
                    break;
                }
                assert!(step < 20_000, "{at} does not end");
                if seed % 4 == 1 && dice.below(4) == 0 {
                    let subset = dice.below(1 << case.costs.len());
                    assert_eq!(
                        run.offer(&columns_of(subset)).is_ok(),
                        feasible.contains(&subset),
                        "{at}: offer {subset:b}"
                    );
                    offered = offered.min(if feasible.contains(&subset) {
                        case.value(subset)
                    } else {
                        offered
                    });
                }
            }
        }
    }
}

#[test]
fn the_curve_ends_with_the_most_weight_for_every_cost() {
    for seed in (2..450).step_by(3) {
        let case = Case::new(seed);
        let Some(instance) = case.instance() else { continue };
        let mut curve =
            Tradeoff::new(&instance, &Settings::from_pairs([("seed", "1")]).unwrap()).unwrap();
        assert!((0..2_000).any(|_| curve.step()), "seed {seed} does not end");
        let points = curve.points();
        for point in &points {
            let subset = subset_of(&point.columns);
            assert!(point.optimal && case.allowed().any(|other| other == subset), "seed {seed}");
            assert!(
                (point.cost - case.cost(subset)).abs()
                    + (point.covered - case.covered(subset)).abs()
                    < 1e-9
            );
        }
        assert!(
            points
                .windows(2)
                .all(|pair| pair[0].cost < pair[1].cost && pair[0].covered < pair[1].covered)
        );
        for subset in case.allowed() {
            let (cost, covered) = (case.cost(subset) + 1e-9, case.covered(subset) - 1e-9);
            assert!(
                points.iter().any(|at| at.cost <= cost && at.covered >= covered),
                "seed {seed} lacks {subset:b}"
            );
        }
    }
}

#[test]
fn a_curve_of_many_costs_keeps_two_hundred_points_well_spread() {
    let rows: Vec<_> = (1..=600).map(|column| [column]).collect();
    let instance = Instance::new(vec![1.0; 600], &rows).unwrap();
    let mut curve =
        Tradeoff::new(&instance, &Settings::from_pairs([("seed", "1")]).unwrap()).unwrap();
    while !curve.is_whole() {
        curve.step();
    }
    let costs: Vec<_> = curve.points().iter().map(|point| point.cost).collect();
    assert_eq!((costs.len(), costs[0], costs[199]), (200, 0.0, 600.0));
    assert!(costs.windows(2).all(|pair| pair[1] - pair[0] <= 6.0));
}

pub fn read(text: &str, goal: serde_json::Value) -> Result<Instance, String> {
    let mut stated = Stated::default();
    stated.goal = serde_json::from_value(goal).unwrap();
    let options =
        ReadOptions { radius: text.contains("x,y").then_some(2.0), ..ReadOptions::default() };
    let reading =
        read_stated(text.replace(" / ", "\n").as_bytes(), None, &options, &stated, |_| {});
    reading.map(|reading| reading.instance).map_err(|error| error.to_string())
}

#[test]
fn a_goal_that_is_wrong_or_out_of_reach_is_refused_by_name() {
    use serde_json::json;
    const TABLE: &str = ",A,B,population / p,1,0,5 / q,1,1,3 / r,0,0,2";
    for (text, goal, gist) in [
        (TABLE, json!({ "share": 0.9 }), "cover only 8 of 10, a share of 0.8 and not 0.9"),
        (TABLE, json!({ "share": 90 }), "must be from 0 to 1"),
        (TABLE, json!({ "budget": -1 }), "must be 0 or more"),
        (TABLE, json!({ "share": 0.5, "budget": 1 }), "share and budget are two goals"),
        (TABLE, json!({ "budget": 1, "weights": [1, 2] }), "one for each of the 3 rows, but has 2"),
        (
            TABLE,
            json!({ "budget": 1, "weights": [1, -2, 1] }),
            "the weight of row 2 (\"q\") is negative",
        ),
        (",A,B / p,1,0 / q,1,1", json!({ "times": 2 }), "too few for row 1 (\"p\")"),
        (
            ",A,B,target / p,1,0,1 / q,1,1,2",
            json!({ "budget": 1 }),
            "the file's times and budget are two goals",
        ),
        (
            "name,x,y,population / A,0,0,70 / B,9,4, / C,5,5,2",
            json!({ "budget": 1 }),
            "the weight of row 2 (\"B\")",
        ),
        (
            "name,x,y,population / A,0,0,70 / B,9,4,-3",
            json!({ "share": 1 }),
            "the weight of row 2 (\"B\")",
        ),
        ("min / a + b / st / a + b = 1 / end", json!(null), "exact covers are not supported"),
        (
            "min / a + b / st / a + b >= 1 / 3 a + 4 b <= 5 / end",
            json!(null),
            "capacities are not supported",
        ),
        (
            "min / a + b / st / a + b >= 2 / general / a b / end",
            json!(null),
            "must be binary, and \"a\" is not",
        ),
    ] {
        let message = read(text, goal).expect_err(gist);
        assert!(message.contains(gist), "{message}");
    }
    let whole = read(TABLE, json!({ "budget": 1 })).unwrap();
    assert_eq!((whole.rows(), whole.total_weight()), (3, 10.0));
    assert!(matches!(whole.with_goal(&Goal::default()), Err(GoalError::Unreachable(_))));
}

#[test]
fn a_later_goal_replaces_an_earlier_one() {
    let twice = read(",A,B / p,1,1 / q,1,1", serde_json::json!({ "times": 2 })).unwrap();
    assert!(twice.cover(&[1.into()]).is_err());
    assert!(twice.with_goal(&Goal::default()).unwrap().cover(&[1.into()]).is_ok());
    assert!(twice.with_goal(&Tradeoff::goal()).is_ok());
}
