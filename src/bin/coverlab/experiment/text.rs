//! An experiment's table and verdict, for a person to read.

use coverlab::experiment::{ArmReport, Report};

pub fn summary(report: &Report) -> String {
    let width = report.arms.iter().map(|arm| arm.label.len()).max().unwrap_or(0).max(10);
    let line = |letter: char, label: &str, [covers, lower, median, upper]: [String; 4]| {
        format!("{letter}  {label:width$}  {covers:>7}  {lower:>14}  {median:>10}  {upper:>14}")
    };
    let row = |ArmReport { letter, label, cost, runs, .. }: &ArmReport| {
        let covers = runs.iter().filter(|run| run.cost.is_some()).count();
        let shown = |cost: Option<f64>| {
            cost.map_or("no cover".into(), |cost| ((cost * 1e6).round() / 1e6).to_string())
        };
        let covers = format!("{covers}/{}", runs.len());
        line(*letter, label, [covers, shown(cost.lower), shown(cost.median), shown(cost.upper)])
    };
    let conclusion = report.conclusion();
    let mut lines = vec![format!("runs: {}", report.extent)];
    lines.extend((!report.shared.is_empty()).then(|| format!("shared: {}", report.shared)));
    let heads = ["covers", "lower quartile", "median", "upper quartile"].map(String::from);
    lines.extend([String::new(), line(' ', "final cost", heads)]);
    lines.extend(report.arms.iter().map(row));
    lines.extend([String::new(), conclusion.headline]);
    lines.extend(conclusion.comparisons.iter().map(|pair| format!("  {}", pair.sentence)));
    lines.push(String::new());
    lines.extend(conclusion.notes);
    lines.join("\n") + "\n"
}
