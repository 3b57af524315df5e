//! The options that say what is asked, if that is not every row once.

use clap::Args;
use coverlab::{Goal, Times};

#[derive(Args)]
#[command(next_help_heading = "Goal")]
pub struct GoalOptions {
    /// How many different columns each row needs: one number, or one for each row between commas
    #[arg(long, value_name = "N", value_parser = times, allow_negative_numbers = true)]
    times: Option<Times>,
    /// The cheapest columns that cover at least this share of the weight, such as 0.9
    #[arg(long, value_name = "SHARE", allow_negative_numbers = true)]
    share: Option<f64>,
    /// The most weight that at most this cost can cover
    #[arg(long, value_name = "COST", allow_negative_numbers = true)]
    budget: Option<f64>,
    /// Each row's weight, between commas [default: the file's, or 1]
    #[arg(long, value_name = "WEIGHTS", value_delimiter = ',', allow_hyphen_values = true)]
    weights: Option<Vec<f64>>,
}

fn times(text: &str) -> Result<Times, &'static str> {
    let all: Result<Vec<u32>, _> = text.split(',').map(|word| word.trim().parse()).collect();
    match all.map_err(|_| "expected a whole number, or one for each row")? {
        one if one.len() == 1 => Ok(Times::All(one[0])),
        each => Ok(Times::Each(each)),
    }
}

impl GoalOptions {
    pub fn goal(&self) -> Option<Goal> {
        let mut goal = Goal::default();
        (goal.times, goal.weights) = (self.times.clone(), self.weights.clone());
        (goal.share, goal.budget) = (self.share, self.budget);
        Some(goal).filter(|goal| *goal != Goal::default())
    }
}
