//! Our results beside the paper's, as Markdown or CSV.

use coverlab::Algorithm;
use coverlab::published::{PaperResult, Reported};

use super::problems::{Part, Problem};
use super::trial::Tally;

const TABLE_1: &str = "## Table 1\n\nHow many instances each algorithm solved to optimality. The paper's \
    instances were not published, so these are new ones. For its own it reports 188 of 200 (94%) for \
    the genetic algorithm (GA), and gives the costs for one of each size: by implicit enumeration \
    (IE), the Lagrangian heuristic (LH) and the GA.";
const TABLE_2: &str =
    "## Table 2\n\nThe cost of each algorithm's cover. The published IE costs are the optima.";
const LARGE: &str = "## T1 to T3\n\nThe cost of each algorithm's cover. The paper's instances were not \
    published, so these are new ones of density 5%, and its costs cannot be compared with ours.";

pub struct Line<'a> {
    pub problem: &'a Problem,
    /// One for each algorithm.
    pub results: Vec<Tally>,
}

pub fn markdown_table(rows: &[Vec<String>]) -> String {
    let mut lines: Vec<_> =
        rows.iter().map(|cells| format!("| {} |\n", cells.join(" | "))).collect();
    lines.insert(1, format!("| --- |{}\n", " ---: |".repeat(rows[0].len() - 1)));
    lines.concat()
}

pub fn csv_table(rows: &[Vec<String>]) -> String {
    rows.iter().map(|cells| cells.join(",") + "\n").collect()
}

pub fn words(list: &str) -> Vec<String> {
    list.split(',').map(String::from).collect()
}

pub fn shown(figure: Option<f64>, decimals: usize) -> String {
    figure.map_or(String::new(), |figure| format!("{figure:.decimals$}"))
}

pub fn markdown(algorithms: &[Algorithm], lines: &[Line]) -> String {
    let section = |(part, introduction)| {
        let lines: Vec<_> = lines.iter().filter(|line| line.problem.part == part).collect();
        (!lines.is_empty())
            .then(|| format!("{introduction}\n\n{}", part_table(part, algorithms, &lines)))
    };
    let parts = [(Part::Table1, TABLE_1), (Part::Table2, TABLE_2), (Part::Large, LARGE)];
    parts.into_iter().filter_map(section).collect::<Vec<_>>().join("\n")
}

fn part_table(part: Part, algorithms: &[Algorithm], lines: &[&Line]) -> String {
    let solved = |tally: Tally| format!("{}/{}", tally.optimal, tally.runs);
    let mut rows = vec![words("problem,size,published IE,published LH,published GA")];
    rows[0].extend(algorithms.iter().map(|algorithm| format!("`{algorithm}`")));
    for Line { problem, results } in lines {
        let PaperResult { problem: name, exact, lagrangian, genetic, .. } = problem.published;
        let instance = &problem.cases[0].instance;
        let mut cells = vec![name.into(), format!("{} × {}", instance.rows(), instance.columns())];
        cells.extend(
            [exact, Some(lagrangian), Some(genetic)].map(|at| shown(at.map(|at| at.cost), 0)),
        );
        cells.extend(results.iter().map(|&tally| {
            let cost = || tally.cost().map_or("no cover".into(), |cost| cost.to_string());
            let figure = if part == Part::Table1 { solved(tally) } else { cost() };
            figure + if tally.cut_off > 0 { "†" } else { "" }
        }));
        rows.push(cells);
    }

    let total = |index: usize| lines.iter().map(|line| line.results[index]).sum::<Tally>();
    let totals: Vec<_> = (0..algorithms.len()).map(total).collect();
    let mut summarise = |label: &str, figure: &dyn Fn(Tally) -> String| {
        rows.push(
            [words(&format!("**{label}**,,,,")), totals.iter().map(|&at| figure(at)).collect()]
                .concat(),
        );
    };
    if part != Part::Large {
        summarise("optimal", &solved);
        summarise("mean % above the optimum", &|tally| shown(tally.excess(), 1));
    }
    summarise("mean seconds", &|tally| shown(Some(tally.seconds()), 4));
    let is_any_cut_off = totals.iter().any(|tally| tally.cut_off > 0);
    markdown_table(&rows) + if is_any_cut_off { "\n† Stopped by the time limit.\n" } else { "" }
}

/// The paper's result for the algorithm of its own that ours stands for.
fn counterpart(published: &PaperResult, algorithm: Algorithm) -> Option<Reported> {
    match algorithm {
        Algorithm::Paper => Some(published.genetic),
        Algorithm::Lagrangian => Some(published.lagrangian),
        Algorithm::Exact => published.exact,
        _ => None,
    }
}

pub fn csv(algorithms: &[Algorithm], lines: &[Line]) -> String {
    let mut rows = vec![words(
        "experiment,problem,rows,columns,algorithm,runs,covers,optimal,cut_off,mean_cost,\
         mean_percent_above_optimum,mean_seconds,published_cost,published_seconds",
    )];
    for Line { problem, results } in lines {
        let instance = &problem.cases[0].instance;
        let experiment = ["table1", "table2", "large"][problem.part as usize];
        for (&algorithm, tally) in algorithms.iter().zip(results) {
            let published = counterpart(&problem.published, algorithm);
            rows.push(vec![
                experiment.into(),
                problem.published.problem.into(),
                instance.rows().to_string(),
                instance.columns().to_string(),
                algorithm.to_string(),
                tally.runs.to_string(),
                tally.covers.to_string(),
                shown(problem.cases[0].optimum.and(Some(tally.optimal.into())), 0),
                tally.cut_off.to_string(),
                shown(tally.cost(), 1),
                shown(tally.excess(), 2),
                shown(Some(tally.seconds()), 4),
                shown(published.map(|at| at.cost), 0),
                shown(published.map(|at| at.seconds), 1),
            ]);
        }
    }
    csv_table(&rows)
}
