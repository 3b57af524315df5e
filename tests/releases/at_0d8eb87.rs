use std::error::Error;
use std::fmt::Debug;

use coverlab::experiment::{Arm, Experiment, Limit, Report, Results, Trace};
use coverlab::formats::{self, Choice, HistoryRow, LineStart, ReadOptions};
use coverlab::{
    Bound, Column, Covers, Group, History, Instance, Islands, Member, Outcome, Run, SETTINGS,
    Settings,
};

use crate::{FILE, has_traits};

/// These literals name every field, so a new one would break them.
#[test]
fn builds_its_own_structs() -> Result<(), Box<dyn Error>> {
    has_traits!(ReadOptions, Bound, Limit, LineStart: (Copy, PartialEq, Send, Sync));
    has_traits!(Arm, Choice, Column, Covers, History, Member, Outcome, Report, Trace: (Clone, Debug, Send, Sync));
    let options = ReadOptions {
        format: None,
        transpose: false,
        unit_costs: true,
        decimal_mark: None,
        sheet: None,
        radius: Some(1.0),
        drop_uncovered: false,
        line_start: None,
        header: None,
        labels: None,
    };
    let reading = formats::read_with_sites(
        b"name,x,y\na,0,0\nb,2,0\n",
        b"name,x,y\nc,1,0\n",
        &options,
        |_| {},
    )?;
    assert_eq!(reading.instance.column_names(), Some(&["c".to_owned()][..]));
    let row = HistoryRow {
        generation: 1,
        seconds: None,
        best: None,
        best_alive: None,
        mean: None,
        worst: None,
        lower_bound: None,
        diversity: None,
        evaluations: Some(9),
    };
    assert!(formats::write_history([row]).ends_with(",9\n"));

    let ambiguous = b"1 2\n1,250 7\n2 1 2\n";
    let refusal = formats::read(ambiguous, &ReadOptions::default(), |_| {}).err().ok_or("read")?;
    let options: ReadOptions = refusal.choices()[1].options;
    assert_eq!(formats::read(ambiguous, &options, |_| {})?.instance.costs(), [1.25, 7.0]);
    Ok(())
}

#[test]
fn restricts_offers_and_lists() -> Result<(), Box<dyn Error>> {
    let sets = [("Elm", vec![1, 2]), ("Oak", vec![2, 3]), ("Yew", vec![3, 1]), ("Ash", vec![1])];
    let instance = Instance::from_named_sets(sets, Some(vec![2.0, 2.0, 2.0, 3.0]))?
        .restricted(&[], &["Yew".into()])?;
    let settings = Settings::from_pairs([("seed", "1"), ("covers", "10"), ("span", "off")])?;
    assert!(
        settings.applies("span")
            && SETTINGS.iter().any(|at| at.name == "span" && at.group == Group::Switches)
    );
    let mut run = Run::new(&instance, &Islands::settings(&settings, 0))?;
    run.offer(&["Oak".into(), Column::from(4)])?;
    while !run.step().done {}
    assert!(!run.reasons().is_empty() && run.population()[0].is_cover);
    let Outcome { covers, status, .. } = Islands::outcome(&[run]).ok_or("no run")?;
    assert_eq!((covers.covers, covers.complete, status.optimal), (vec![vec![1, 2]], true, true));
    Ok(())
}

#[test]
fn compares_settings() -> Result<(), Box<dyn Error>> {
    let instance = formats::read(FILE, &ReadOptions::default(), |_| {})?.instance;
    let experiment = Experiment::from_pairs(
        &[("arms", "algorithm:greedy;algorithm:textbook"), ("seeds", "3")],
        &instance,
    )?;
    let mut results = Results::new(&experiment);
    for index in 0..experiment.trials() {
        let mut trial = experiment.start(index);
        while !trial.step() {}
        results.add(index, trial.finish());
    }
    let report = results.report().ok_or("no report")?;
    assert_eq!((report.arms[1].cost.median, report.conclusion().comparisons.len()), (Some(3.0), 1));
    Ok(())
}
