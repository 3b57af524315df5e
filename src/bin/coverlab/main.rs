//! The `coverlab` command.

mod columns;
mod convert;
mod experiment;
mod failure;
mod generate;
mod goal;
mod input;
mod output;
mod read_options;
mod reproduce;
mod settings;
mod solve;
mod stop;
mod tradeoff;

use std::process::ExitCode;

use clap::Parser;

const EXIT_CODES: &str = "Exit codes:
  0    done; for solve, a cover was found
  1    a result could not be written
  2    bad input: a file, an option or a setting
  3    no cover was found
  130  interrupted; the best so far was printed";

const EXAMPLES: &str = "Examples:
  coverlab solve scp41.txt
  coverlab solve rail507.txt --time-limit 60 --patience 0 --json
  coverlab solve towns.csv --radius 20 --budget 5 --assignments served.csv
  coverlab generate town --to csv | coverlab solve - --algorithm exact
  coverlab convert plan.xlsx -o plan.lp";

/// Solves set covering problems: choose the cheapest columns that cover every row.
#[derive(Parser)]
#[command(name = "coverlab", version, max_term_width = 110, args_override_self = true)]
#[command(after_help = format!("{EXAMPLES}\n\n{EXIT_CODES}"))]
enum Command {
    /// Find a cover and a lower bound
    #[command(
        after_help = "--help also lists the ways to read a file, the algorithms and their settings."
    )]
    #[command(after_long_help = EXIT_CODES)]
    Solve(solve::Solve),
    /// Find the most weight for each cost, from nothing to a full cover
    Tradeoff(tradeoff::Curve),
    /// Compare settings over many seeds, and test whether the difference could be luck
    Experiment(experiment::Compare),
    /// Write a generated instance
    Generate(generate::Generate),
    /// Write an instance in another format
    Convert(convert::Convert),
    /// Repeat the paper's experiments, beside its figures
    Reproduce(reproduce::Reproduce),
}

fn main() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Solve(command) => command.run(),
        Command::Tradeoff(command) => command.run(),
        Command::Experiment(command) => command.run(),
        Command::Generate(command) => command.run(),
        Command::Convert(command) => command.run(),
        Command::Reproduce(command) => command.run(),
    };
    let Err((code, message)) = outcome.map_err(failure::Failure::code_and_message) else {
        return ExitCode::SUCCESS;
    };
    output::tell(message);
    ExitCode::from(code)
}
