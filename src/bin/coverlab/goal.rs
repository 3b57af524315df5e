//! The options that say what is asked, if that is not every row once.

use std::path::{Path, PathBuf};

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
    /// Each row's weight, between commas; or a file that lists them, or has each beside its row's name [default: the file's, or 1]
    #[arg(long, value_name = "WEIGHTS", value_parser = weights, allow_hyphen_values = true)]
    weights: Vec<Weights>,
}

#[derive(Clone)]
enum Weights {
    Listed(Vec<f64>),
    File(PathBuf),
}

fn weights(text: &str) -> Result<Weights, &'static str> {
    match text.split(',').map(|word| word.trim().parse()).collect() {
        Ok(all) => Ok(Weights::Listed(all)),
        Err(_) if Path::new(text).exists() => Ok(Weights::File(text.into())),
        Err(_) => Err("expected numbers between commas, or the path of a file"),
    }
}

fn times(text: &str) -> Result<Times, &'static str> {
    let all: Result<Vec<u32>, _> = text.split(',').map(|word| word.trim().parse()).collect();
    match all.map_err(|_| "expected a whole number, or one for each row")? {
        one if one.len() == 1 => Ok(Times::All(one[0])),
        each => Ok(Times::Each(each)),
    }
}

impl GoalOptions {
    /// The goal lacks these weights, since their names need the instance.
    pub fn file_of_weights(&self) -> Option<&Path> {
        self.weights
            .iter()
            .find_map(|at| if let Weights::File(path) = at { Some(&**path) } else { None })
    }

    pub fn goal(&self) -> Option<Goal> {
        let mut goal = Goal::default();
        goal.times = self.times.clone();
        for weights in &self.weights {
            if let Weights::Listed(all) = weights {
                goal.weights.get_or_insert_default().extend(all);
            }
        }
        (goal.share, goal.budget) = (self.share, self.budget);
        Some(goal).filter(|goal| *goal != Goal::default())
    }
}
