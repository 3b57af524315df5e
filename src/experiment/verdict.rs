//! Whether the differences in final cost could be luck, in plain words.

use serde::Serialize;

use super::report::{ArmReport, Report};
use super::statistics::{holm, rank_sum_test, sign_test};
use super::trial::MOST_NODES;
use crate::problem::limits::{counted, grouped};

const LEVEL: f64 = 0.05;

/// The verdict on an experiment.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Conclusion {
    /// All of it in one sentence.
    pub headline: String,
    /// One for each pair of arms.
    pub comparisons: Vec<Comparison>,
    /// The method, and what to bear in mind.
    pub notes: Vec<String>,
}

/// The verdict on two arms.
#[derive(Debug, Clone, PartialEq, Serialize)]
#[cfg_attr(feature = "page", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Comparison {
    /// Their letters.
    pub arms: [char; 2],
    /// Two-sided and exact. None where neither arm depends on the seed.
    pub p: Option<f64>,
    /// The same after Holm's correction for the number of pairs.
    pub corrected_p: Option<f64>,
    /// The arm that ends cheaper, unless that could be luck.
    pub cheaper: Option<char>,
    /// The same in words.
    pub sentence: String,
}

impl Report {
    /// Tests each pair of arms.
    pub fn conclusion(&self) -> Conclusion {
        let arms = &self.arms;
        let later = |(index, first)| arms[index + 1..].iter().map(move |second| [first, second]);
        let pairs: Vec<[&ArmReport; 2]> = arms.iter().enumerate().flat_map(later).collect();
        let p_values: Vec<Option<f64>> = pairs.iter().map(|&pair| p_value(pair)).collect();
        let tested: Vec<f64> = p_values.iter().flatten().copied().collect();
        let mut corrected = holm(&tested).into_iter();
        let comparison =
            |(&pair, p): (_, Option<f64>)| compare(pair, p, p.and_then(|_| corrected.next()));
        let comparisons: Vec<Comparison> = pairs.iter().zip(p_values).map(comparison).collect();
        Conclusion {
            headline: headline(arms, &comparisons),
            notes: notes(self, tested.len()),
            comparisons,
        }
    }
}

fn costs(arm: &ArmReport) -> Vec<f64> {
    arm.runs.iter().map(|run| run.cost.unwrap_or(f64::INFINITY)).collect()
}

/// The cost at which all their runs ended, if there is just one.
fn only_cost<'a>(arms: impl IntoIterator<Item = &'a ArmReport>) -> Option<f64> {
    let all: Vec<f64> = arms.into_iter().flat_map(costs).collect();
    all.first().copied().filter(|first| all.iter().all(|cost| cost == first))
}

fn p_value([first, second]: [&ArmReport; 2]) -> Option<f64> {
    match (first.is_seeded(), second.is_seeded()) {
        (true, true) => Some(rank_sum_test(&costs(first), &costs(second))),
        (true, false) => Some(sign_test(&costs(first), costs(second)[0])),
        (false, true) => p_value([second, first]),
        (false, false) => None,
    }
}

/// In how many pairs of their runs the first is cheaper, and in how many it is dearer.
fn wins_and_losses([first, second]: [&ArmReport; 2]) -> [usize; 2] {
    let (first, second) = (costs(first), costs(second));
    [(&first, &second), (&second, &first)].map(|(ours, theirs)| {
        ours.iter().map(|cost| theirs.iter().filter(|other| cost < other).count()).sum()
    })
}

fn compare(pair: [&ArmReport; 2], p: Option<f64>, corrected_p: Option<f64>) -> Comparison {
    let arms @ [first, second] = pair.map(|arm| arm.letter);
    let [wins, losses] = wins_and_losses(pair);
    let [better, worse] = if wins >= losses { arms } else { [second, first] };
    let cheaper = (wins != losses && corrected_p.is_none_or(|p| p < LEVEL)).then_some(better);
    let sentence = match (only_cost(pair), corrected_p.map(p_in_words), cheaper) {
        (Some(f64::INFINITY), ..) => format!("Neither {first} nor {second} found a cover."),
        (Some(cost), ..) => format!("{first} and {second} always ended at {cost}."),
        (_, None, _) => format!("{better} ends cheaper than {worse}; neither depends on luck."),
        (_, Some(p), Some(_)) => format!("{better} ends cheaper than {worse} ({p})."),
        (_, Some(p), None) => format!("{first} against {second} could be luck ({p})."),
    };
    Comparison { arms, p, corrected_p, cheaper, sentence }
}

/// Rounded down, so that one below the level never reads as the level itself.
fn p_in_words(p: f64) -> String {
    match p {
        ..0.001 => "p < 0.001".into(),
        ..0.1 => format!("p = {}", (p * 1000.0 + 1e-9).floor() / 1000.0),
        _ => format!("p = {}", (p * 100.0 + 1e-9).floor() / 100.0),
    }
}

fn headline(arms: &[ArmReport], comparisons: &[Comparison]) -> String {
    let wins =
        |arm: &ArmReport| comparisons.iter().filter(|at| at.cheaper == Some(arm.letter)).count();
    let clear: usize = arms.iter().map(wins).sum();
    match (only_cost(arms), arms.iter().find(|arm| wins(arm) == arms.len() - 1)) {
        (Some(f64::INFINITY), _) => "No run found a cover, so there is nothing to compare.".into(),
        (Some(cost), _) => {
            format!("Every run ended at {cost}, so the final costs show no difference.")
        }
        (_, Some(ArmReport { letter, label, .. })) => {
            let rank = if arms.len() == 2 { "cheaper" } else { "cheapest" };
            let is_luck =
                if arms.iter().any(ArmReport::is_seeded) { "unlikely to be" } else { "not" };
            format!("{letter} ({label}) ends {rank}, and that is {is_luck} luck.")
        }
        _ if clear > 0 => format!(
            "No arm is clearly the cheapest, but in {clear} of the {} pairs the difference is unlikely to be luck.",
            comparisons.len()
        ),
        _ if arms.len() == 2 => "The difference could be luck.".into(),
        _ => "The differences could all be luck.".into(),
    }
}

fn notes(Report { arms, seeds, .. }: &Report, tests: usize) -> Vec<String> {
    let mut notes = Vec::new();
    let seeded = arms.iter().filter(|arm| arm.is_seeded()).count();
    // The least p comes when every run of one arm beats every run of the other.
    let factor = |k: usize| if seeded > 1 { k as f64 / (seeds + k) as f64 } else { 0.5 };
    if tests > 0 && 2.0 * (1..=*seeds).map(factor).product::<f64>() * tests as f64 >= LEVEL {
        let seeds = counted(*seeds as u64, "seed");
        notes.push(format!(
            "With only {seeds}, even the clearest difference could be luck: use more."
        ));
    }
    for arm @ ArmReport { letter, runs, .. } in arms {
        let failed = runs.iter().filter(|run| run.cost.is_none()).count();
        if failed > 0 {
            let all = counted(runs.len() as u64, "run");
            notes.push(format!(
                "{letter} found no cover in {failed} of {all}; such a run ranks last."
            ));
        }
        if !arm.is_seeded() {
            let end = match runs[0].stop == "limit" {
                true => format!("for {} nodes", grouped(MOST_NODES)),
                false => "to its end".into(),
            };
            let test =
                if seeded > 0 { " A sign test compares the seeded runs with it." } else { "" };
            notes.push(format!("{letter} needs no seed, so it ran once, {end}.{test}"));
        }
    }
    notes.extend(unequal_effort(arms));
    if tests > 0 {
        let test = if seeded > 1 { "rank-sum" } else { "sign" };
        notes.push(format!(
            "p is how often luck alone would give so large a difference in final cost (exact {test} test). \
             From {LEVEL} up it could be luck, which does not show that the arms are equal."
        ));
    }
    if tests > 1 {
        notes.push(format!(
            "Testing {tests} pairs gives luck {tests} chances, so each p is raised to allow for that (Holm's correction)."
        ));
    }
    notes
}

/// A larger population does more in the same number of generations, which is easy to overlook.
/// An arm whose runs mostly ended by their own rule had no use for more.
fn unequal_effort(arms: &[ArmReport]) -> Option<String> {
    let effort = |arm: &ArmReport| {
        let total: u64 = arm.runs.iter().flat_map(|run| run.evaluations).sum();
        let cut_off = arm.runs.iter().filter(|run| run.stop == "limit").count();
        (total > 0 && 2 * cut_off > arm.runs.len()).then_some((total, arm.letter))
    };
    let efforts = arms.iter().filter_map(effort);
    let ((least, thrifty), (most, lavish)) = (efforts.clone().min()?, efforts.max()?);
    let times = (10.0 * most as f64 / least as f64).round() / 10.0;
    (times >= 1.5).then(|| format!("The effort was not equal: {lavish} made {times} times as many evaluations as {thrifty}."))
}
