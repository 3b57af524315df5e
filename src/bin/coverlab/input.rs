//! Reading the instance that a command is given.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};

use clap::builder::BoolishValueParser;
use clap::{Args, ValueEnum};
use coverlab::Goal;
use coverlab::formats::{
    self, Choice, DecimalMark, Format, GraphProblem, LineStart, MAX_BYTES, ReadError, ReadOptions,
    Reading, Role, Stated,
};
use coverlab::limits::TooLarge;

use crate::failure::Failure;
use crate::output;

#[derive(Args)]
pub struct Input {
    /// The instance, in any format; - reads standard input
    file: PathBuf,
    /// orlib, rail, steiner, sets, table, mps, lp, unicost, lines, braces, pairs, hs, ds, dimacs, distances, trips, points, tsplib, geojson, mtx or graph [default: found from the content]
    #[arg(long, value_name = "F", help_heading = "Reading")]
    format: Option<Format>,
    /// Exchange the sets and what they cover: a table has its sets down the side, and lines are rows
    #[arg(long, help_heading = "Reading")]
    transpose: bool,
    /// Treat every cost as 1
    #[arg(long, help_heading = "Reading")]
    unit_costs: bool,
    /// point or comma; settles what a cost such as 1,234 means
    #[arg(long, value_name = "MARK", help_heading = "Reading", hide_possible_values = true)]
    decimal_mark: Option<DecimalMark>,
    /// Which of a workbook's sheets to read, counted from 1
    #[arg(long, value_name = "N", help_heading = "Reading")]
    sheet: Option<u32>,
    /// For distances and points: how far a site reaches; in km for latitude and longitude
    #[arg(long, value_name = "R", help_heading = "Reading", allow_negative_numbers = true, value_parser = radius)]
    radius: Option<f64>,
    /// Which of a table's values cover, such as =0, =B, '!=A', '>0' or '>=0.8' [default: 1, x, yes and the like]
    #[arg(long, value_name = "TEST", help_heading = "Reading")]
    covers_if: Option<String>,
    /// A file of the points where a site may be; FILE then has the points to cover
    #[arg(long, value_name = "FILE", help_heading = "Reading")]
    sites: Option<PathBuf>,
    /// A further table, whose labelled columns give costs, weights, times, restrictions or coordinates by name; it may be repeated
    #[arg(long, alias = "points", value_name = "FILE", help_heading = "Reading")]
    join: Vec<PathBuf>,
    /// Leave out the rows that nothing covers
    #[arg(long, help_heading = "Reading")]
    drop_uncovered: bool,
    /// What comes before the elements, where each line is a set
    #[arg(long, value_name = "START", help_heading = "Reading")]
    line_start: Option<LineStart>,
    /// Whether the file opens with sizes, labels or the universe, and not with its first set
    #[arg(long, value_name = "yes|no", help_heading = "Reading", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    header: Option<bool>,
    /// Whether a word such as Price or Existing, over zeros and ones, is a label and not a name
    #[arg(long, value_name = "yes|no", help_heading = "Reading", value_parser = BoolishValueParser::new(), hide_possible_values = true)]
    labels: Option<bool>,
    /// What a labelled column or line is for, as in year=ignore: name, set, element, cost, weight, times, x, y, lat, lon, radius, from, to, distance, required, forbidden, allowed, mark or ignore
    #[arg(long = "role", value_name = "LABEL=ROLE", help_heading = "Reading", value_parser = label_and_role)]
    roles: Vec<(String, Role)>,
    /// What the file holds, in order, such as 'rows columns; costs; row: size items'
    #[arg(long, value_name = "LAYOUT", help_heading = "Reading")]
    layout: Option<String>,
    /// What a graph asks for: vertex-cover or dominating-set
    #[arg(long, value_name = "PROBLEM", help_heading = "Reading", hide_possible_values = true)]
    graph: Option<GraphProblem>,
    /// Refuse a file whose reading would be a guess
    #[arg(long, help_heading = "Reading")]
    strict: bool,
}

fn radius(text: &str) -> Result<f64, &'static str> {
    text.trim().parse().map_err(|_| {
"expected a number without a unit: in that of the file's distances or coordinates, or in km for latitude and longitude (a mile is 1.609344 km)"
})
}

fn label_and_role(text: &str) -> Result<(String, Role), String> {
    let (label, role) = text.rsplit_once('=').ok_or("expected a label, = and a role")?;
    Ok((label.into(), role.parse()?))
}

impl Input {
    /// Reads the instance, and prints its warnings and the other ways to read it. `weights` is a file
    /// of the goal's weights.
    pub fn read(&self, goal: Option<Goal>, weights: Option<&Path>) -> Result<Reading, Failure> {
        let Self { format, transpose, unit_costs, decimal_mark, sheet, .. } = *self;
        let Self { radius, drop_uncovered, line_start, header, labels, .. } = *self;
        let options = ReadOptions {
            format,
            transpose,
            unit_costs,
            decimal_mark,
            sheet,
            radius,
            drop_uncovered,
            line_start,
            header,
            labels,
        };
        let mut stated = Stated::default();
        stated.roles.extend(self.roles.iter().cloned());
        (stated.layout, stated.graph, stated.goal) = (self.layout.clone(), self.graph, goal);
        stated.covers_if = self.covers_if.clone();
        stated.join = self.join.iter().map(|path| load(path)).collect::<Result<_, _>>()?;
        let mut reading = read_with_sites(&self.file, self.sites.as_deref(), &options, &stated)?;
        if let Some(path) = weights {
            let mut goal = stated.goal.unwrap_or_default();
            goal.weights = Some(
                reading.weights_from(&load(path)?).map_err(|at| failure(path, at.to_string()))?,
            );
            reading = reading.with_goal(&goal).map_err(|error| failure(path, error.to_string()))?;
        }
        reading.warnings.iter().for_each(output::warn);
        let mut note = reading.summary();
        if reading.guessed {
            note += &format!("\nThis reading is a guess, in which {}.", reading.first_set());
            note.extend(
                reading
                    .statement
                    .iter()
                    .map(|own| format!("\nIf that is right, state it with{}", flags(own))),
            );
        }
        if !reading.alternatives.is_empty() {
            let gap = if reading.guessed { '\n' } else { ' ' };
            note +=
                &format!("{gap}The file can also be read with:{}", offers(&reading.alternatives));
        }
        if reading.guessed && self.strict {
            return Err(failure(&self.file, format!("--strict refuses a guess. {note}")));
        } else if reading.guessed || !reading.alternatives.is_empty() {
            output::tell(format_args!("note: {note}"));
        }
        Ok(reading)
    }
}

pub fn read(path: &Path, options: &ReadOptions) -> Result<Reading, Failure> {
    read_with_sites(path, None, options, &Stated::default())
}

fn read_with_sites(
    path: &Path,
    sites: Option<&Path>,
    options: &ReadOptions,
    stated: &Stated,
) -> Result<Reading, Failure> {
    let (bytes, sites) = (load(path)?, sites.map(load).transpose()?);
    let bar = output::progress_bar(Some(100), "reading {bar:30} {percent}%");
    let progress = |share| bar.set_position((100.0 * share) as u64);
    let reading = formats::read_stated(&bytes, sites.as_deref(), options, stated, progress);
    reading.map_err(|error| {
        failure(
            path,
            match (&error, error.choices()) {
                (_, []) => error.to_string(),
                (ReadError::Ambiguous(_), choices) => {
                    format!(
                        "the file can be read in more than one way; choose one:{}",
                        offers(choices)
                    )
                }
                (_, choices) => format!("{error}\nThe file can be read with:{}", offers(choices)),
            },
        )
    })
}

fn failure(path: &Path, cause: String) -> Failure {
    let name =
        if path == Path::new("-") { "standard input".into() } else { path.to_string_lossy() };
    Failure::BadInput(format!("{name}: {cause}"))
}

fn load(path: &Path) -> Result<Vec<u8>, Failure> {
    bytes(path).map_err(|error| failure(path, error.to_string()))
}

fn bytes(path: &Path) -> io::Result<Vec<u8>> {
    let (source, size): (Box<dyn Read>, u64) = if path == Path::new("-") {
        (Box::new(io::stdin()), 0)
    } else {
        (Box::new(File::open(path)?), path.metadata()?.len())
    };
    if size > MAX_BYTES {
        return Err(io::Error::other(TooLarge { what: "bytes", found: size, limit: MAX_BYTES }));
    }
    let mut bytes = Vec::with_capacity(size as usize);
    source.take(MAX_BYTES + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// A line for each choice, with all the flags that make it.
fn offers(choices: &[Choice]) -> String {
    choices.iter().map(|choice| format!("\n {}: {}", flags(choice), choice.label)).collect()
}

fn flags(Choice { options, stated, .. }: &Choice) -> String {
    fn name(value: impl ValueEnum) -> String {
        value.to_possible_value().map(|value| value.get_name().into()).unwrap_or_default()
    }
    let answer = |is_so| if is_so { "yes" } else { "no" };
    let flags = [
        options
            .format
            .filter(|_| stated.layout.is_none())
            .map(|format| format!(" --format {format}")),
        stated.layout.as_ref().map(|layout| format!(" --layout {}", for_shell(layout))),
        stated.graph.map(|problem| format!(" --graph {}", name(problem))),
        options.header.map(|header| format!(" --header {}", answer(header))),
        options.line_start.map(|start| format!(" --line-start {}", name(start))),
        options.labels.map(|labels| format!(" --labels {}", answer(labels))),
        options.transpose.then(|| " --transpose".into()),
        options.unit_costs.then(|| " --unit-costs".into()),
        options.decimal_mark.map(|mark| format!(" --decimal-mark {}", name(mark))),
        options.sheet.map(|sheet| format!(" --sheet {sheet}")),
        options.radius.map(|radius| format!(" --radius {radius}")),
        stated.covers_if.as_ref().map(|test| format!(" --covers-if {}", for_shell(test))),
        options.drop_uncovered.then(|| " --drop-uncovered".into()),
    ];
    let roles = stated.roles.iter().map(|(label, role)| for_shell(&format!("{label}={role}")));
    flags.into_iter().flatten().chain(roles.map(|role| format!(" --role {role}"))).collect()
}

/// The text as one word of a shell, with nothing that a terminal would act on.
fn for_shell(text: &str) -> String {
    match text.chars().all(|letter| letter.is_alphanumeric() || "=_-.".contains(letter))
        && !text.starts_with('=')
    {
        true => text.into(),
        false => format!("'{}'", text.replace(char::is_control, " ").replace('\'', r"'\''")),
    }
}
