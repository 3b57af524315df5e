use std::error::Error;
use std::fmt::Debug;
use std::ops::ControlFlow;

use coverlab::formats::{self, Cells, GraphProblem, ReadError, ReadOptions, Role, Stated};
use coverlab::{Goal, Instance, Point, Settings, SolveOptions, Times, Tradeoff, solve};

use crate::{FILE, has_traits};

fn optimum(instance: &Instance) -> Result<(Option<f64>, Option<f64>), Box<dyn Error>> {
    let settings = Settings::from_pairs([("seed", "1")])?;
    let go_on = |_: &_, _: &_, _| ControlFlow::Continue(());
    let status = solve(instance, &settings, &SolveOptions::default(), go_on)?.status;
    assert!(status.optimal);
    Ok((status.best_cost, status.covered))
}

#[test]
fn asks_for_goals_and_a_curve() -> Result<(), Box<dyn Error>> {
    has_traits!(Role, GraphProblem: (Copy, Eq, Send, Sync));
    has_traits!(Goal, Times, Point, Stated, ReadError: (Clone, Debug, PartialEq, Send, Sync));
    let instance = formats::read(FILE, &ReadOptions::default(), |_| {})?.instance;
    let mut goal = Goal::default();
    goal.times = Some(Times::All(2));
    assert_eq!(optimum(&instance.with_goal(&goal)?)?.0, Some(7.0));
    (goal.times, goal.budget, goal.weights) = (None, Some(2.0), Some(vec![1.0, 5.0]));
    assert_eq!(optimum(&instance.with_goal(&goal)?)?, (Some(2.0), Some(5.0)));

    let mut curve = Tradeoff::new(&instance, &Settings::from_pairs([("seed", "1")])?)?;
    while !curve.step() {}
    assert_eq!(curve.points().last().map(|point| point.cost), Some(3.0));
    Ok(())
}

#[test]
fn states_a_reading_and_gives_cells() -> Result<(), Box<dyn Error>> {
    let (mut stated, options) = (Stated::default(), ReadOptions::default());
    stated.layout = Some("vertices edges; edge: from to".into());
    stated.graph = Some(GraphProblem::VertexCover);
    let star = formats::read_stated(b"4 3\n1 2\n1 3\n1 4\n", None, &options, &stated, |_| {})?;
    assert_eq!((star.guessed, optimum(&star.instance)?.0), (false, Some(1.0)));

    let mut cells = Cells::default();
    (cells.shape, cells.rows, cells.columns) = ((2, 1), vec![0], vec![0]);
    let Err(ReadError::Uncovered { line: None, message, choices }) = cells.read(&options, None)
    else {
        return Err("the second row has no column".into());
    };
    assert!(message.starts_with("no column covers row 2"));
    assert_eq!(cells.read(&choices[0].options, None)?.conditions().left_out, ["2"]);
    Ok(())
}
