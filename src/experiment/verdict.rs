//! Whether the differences in final cost, or else in how soon it is reached, could be luck, in plain words.

use serde::Serialize;

use super::race::Race;
use super::report::{ArmReport, Report};
use super::statistics::{holm, rank_sum_test, sign_test};
use super::trial::MOST_NODES;
use crate::message::{counted, grouped};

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
    /// Where neither does, and most of their runs end at one cost: the p of how soon they get there,
    /// after Holm's correction for all the tests.
    pub sooner_p: Option<f64>,
    /// The arm that gets there sooner, unless that could be luck.
    pub sooner: Option<char>,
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
        let mut comparisons: Vec<Comparison> = pairs.iter().zip(p_values).map(comparison).collect();
        let undecided = comparisons.iter_mut().zip(pairs).filter(|at| at.0.cheaper.is_none());
        let races: Vec<_> =
            undecided.filter_map(|(at, pair)| Some((at, Race::of(pair)?))).collect();
        let all = Vec::from_iter(races.iter().map(|at| at.1.p()).chain(tested.iter().copied()));
        let has_races = !races.is_empty();
        races.into_iter().zip(holm(&all)).for_each(|((at, race), p)| at.add_race(&race, p));
        Conclusion {
            headline: headline(arms, &comparisons),
            notes: notes(self, tested.len(), has_races),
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

/// In how many pairs of their runs the first has the lower figure, and in how many the higher.
fn wins_and_losses([first, second]: &[Vec<f64>; 2]) -> [usize; 2] {
    [(first, second), (second, first)].map(|(ours, theirs)| {
        ours.iter().map(|cost| theirs.iter().filter(|other| cost < other).count()).sum()
    })
}

fn compare(pair: [&ArmReport; 2], p: Option<f64>, corrected_p: Option<f64>) -> Comparison {
    let arms @ [first, second] = pair.map(|arm| arm.letter);
    let [wins, losses] = wins_and_losses(&pair.map(costs));
    let [better, worse] = if wins >= losses { arms } else { [second, first] };
    let cheaper = (wins != losses && corrected_p.is_none_or(|p| p < LEVEL)).then_some(better);
    let sentence = match (only_cost(pair), corrected_p.map(p_in_words), cheaper) {
        (Some(f64::INFINITY), ..) => format!("Neither {first} nor {second} found a cover."),
        (Some(cost), ..) => format!("{first} and {second} always ended at {cost}."),
        (_, None, _) => format!("{better} ends cheaper than {worse}; neither depends on luck."),
        (_, Some(p), Some(_)) => format!("{better} ends cheaper than {worse} ({p})."),
        (_, Some(p), None) => format!("{first} against {second} could be luck ({p})."),
    };
    Comparison { arms, p, corrected_p, cheaper, sooner_p: None, sooner: None, sentence }
}

impl Comparison {
    fn add_race(&mut self, race: &Race, p: f64) {
        let [wins, losses] = wins_and_losses(&race.times);
        let [quick, slow] = if wins >= losses { [0, 1] } else { [1, 0] };
        (self.sooner_p, self.sooner) = (Some(p), (p < LEVEL).then_some(self.arms[quick]));
        let (cost, p) = (race.cost, p_in_words(p));
        let [(first, soon), (second, late)] =
            [quick, slow].map(|arm| (self.arms[arm], grouped(race.median(arm))));
        let medians = format!("a median of {soon} evaluations against {late}");
        self.sentence += &match self.sooner {
            Some(_) => {
                format!(" {first} reaches {cost} sooner than {second}, after {medians} ({p}).")
            }
            None => format!(" How soon they reach {cost} could be luck ({p})."),
        };
    }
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
    let sooner =
        |arm: &ArmReport| comparisons.iter().filter(|at| at.sooner == Some(arm.letter)).count();
    let quicker: usize = arms.iter().map(sooner).sum();
    let soonest =
        arms.iter().find(|arm| sooner(arm) > 0 && wins(arm) + sooner(arm) == arms.len() - 1);
    if let Some(ArmReport { letter, label, .. }) = soonest {
        let rank = if arms.len() == 2 { "sooner" } else { "soonest" };
        let runs = if clear == 0 { "Most runs" } else { "Most runs of the best arms" };
        return format!(
            "{runs} end at one cost, so speed decides: {letter} ({label}) gets there {rank}, and that is unlikely to be luck."
        );
    }
    match (only_cost(arms), arms.iter().find(|arm| wins(arm) == arms.len() - 1)) {
        (Some(f64::INFINITY), _) => "No run found a cover, so there is nothing to compare.".into(),
        (Some(cost), _) if quicker == 0 => {
            format!("Every run ended at {cost}, and no arm clearly gets there sooner.")
        }
        (Some(cost), _) => format!(
            "Every run ended at {cost}, so speed decides: in {quicker} of the {} pairs, one arm clearly gets there sooner.",
            comparisons.len()
        ),
        (_, Some(ArmReport { letter, label, .. })) => {
            let rank = if arms.len() == 2 { "cheaper" } else { "cheapest" };
            let is_luck =
                if arms.iter().any(ArmReport::is_seeded) { "unlikely to be" } else { "not" };
            format!("{letter} ({label}) ends {rank}, and that is {is_luck} luck.")
        }
        _ if clear + quicker > 0 => format!(
            "No arm is clearly the {}, but in {} of the {} pairs the difference is unlikely to be luck.",
            if quicker > 0 { "best" } else { "cheapest" },
            clear + quicker,
            comparisons.len()
        ),
        _ if arms.len() == 2 => "The difference could be luck.".into(),
        _ => "The differences could all be luck.".into(),
    }
}

fn notes(Report { arms, seeds, .. }: &Report, tests: usize, has_races: bool) -> Vec<String> {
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
    if has_races {
        notes.push(
            "Where most runs of a pair end at one cost, a second test ranks them by the evaluations that they took \
             to get there, and its p is raised to allow for the other tests. A run that ended dearer ranks last."
                .into(),
        );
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
