//! An experiment's data as CSV. A figure that is missing leaves its cell empty.

use super::report::{ArmReport, Point, Report, RunReport};
use super::statistics::Quartiles;
use crate::formats::cell_for;

impl Report {
    /// A line for each run.
    pub fn runs_csv(&self) -> String {
        let mut text = String::from("arm,label,seed,cost,generations,evaluations,diversity,stop\n");
        for arm in &self.arms {
            for RunReport { seed, cost, generations, evaluations, diversity, stop, .. } in &arm.runs
            {
                let figures = [
                    cell(seed),
                    cell(cost),
                    generations.to_string(),
                    cell(evaluations),
                    cell(diversity),
                ];
                text += &format!("{},{},{stop}\n", names(arm), figures.join(","));
            }
        }
        text
    }

    /// A line for each point of the charts.
    pub fn curves_csv(&self) -> String {
        let mut text = String::from(
            "arm,label,axis,at,cost_q1,cost_median,cost_q3,diversity_q1,diversity_median,diversity_q3\n",
        );
        let cells = |of: &Quartiles| [of.lower, of.median, of.upper].map(|at| cell(&at)).join(",");
        for arm in &self.arms {
            for (axis, points) in
                [("generation", &arm.by_generation), ("evaluations", &arm.by_evaluations)]
            {
                for Point { at, cost, diversity } in points {
                    text += &format!(
                        "{},{axis},{at},{},{}\n",
                        names(arm),
                        cells(cost),
                        cells(diversity)
                    );
                }
            }
        }
        text
    }
}

fn names(arm: &ArmReport) -> String {
    format!("{},{}", arm.letter, cell_for(&arm.label))
}

fn cell(figure: &Option<impl ToString>) -> String {
    figure.as_ref().map(ToString::to_string).unwrap_or_default()
}
