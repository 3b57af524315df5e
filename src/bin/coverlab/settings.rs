//! A flag for every setting, derived from the table that declares them.

use clap::{Arg, ArgMatches, Args, Command, FromArgMatches};
use coverlab::{Algorithm, Group, Kind, SETTINGS, Setting, Settings, Value, Voice};

use crate::failure::Failure;
use crate::output;

/// The settings that were given, as typed.
#[derive(Clone, Default)]
pub struct GivenSettings(Vec<(&'static str, String)>);

impl GivenSettings {
    pub fn get(&self, name: &str) -> Option<&str> {
        self.0.iter().find(|pair| pair.0 == name).map(|pair| pair.1.as_str())
    }

    /// These settings, with one more that overrides them.
    pub fn with(mut self, name: &'static str, value: impl ToString) -> Self {
        self.0.retain(|pair| pair.0 != name);
        self.0.push((name, value.to_string()));
        self
    }

    /// Warns of each that was given, but can have no effect on a genetic run with these settings.
    pub fn warn_of_unused(&self, settings: &Settings) {
        let is_unused = |setting: &&Setting| {
            self.get(setting.name).is_some() && !settings.applies(setting.name)
        };
        for setting in
            SETTINGS.iter().filter(is_unused).filter(|_| settings.algorithm().is_genetic())
        {
            let needs = setting.needs.iter().map(|(name, value)| format!("{}={value}", flag(name)));
            let needs = needs.collect::<Vec<_>>().join(" and ");
            output::warn(format!("{} has no effect without {needs}", flag(setting.name)));
        }
    }

    pub fn checked(&self) -> Result<Settings, Failure> {
        Settings::from_pairs(self.0.iter().map(|(name, text)| (name, text.as_str())))
            .map_err(|error| Failure::BadInput(Voice::Command.say(&error)))
    }
}

pub fn value_of(settings: &Settings, name: &str) -> Option<Value> {
    settings.pairs().find(|pair| pair.0 == name).map(|pair| pair.1)
}

/// `localSearch` is `--local-search`.
pub fn flag(name: &str) -> String {
    Voice::Command.option(name)
}

/// The same without its first two dashes.
pub fn long(name: &str) -> String {
    flag(name).split_off(2)
}

/// What each preset gives a setting, said once where they agree.
fn defaults(setting: &Setting) -> String {
    let reads_it = |algorithm: &&Algorithm| algorithm.is_genetic() || setting.name == "presolve";
    let value = |&algorithm| Some((algorithm, value_of(&Settings::new(algorithm), setting.name)?));
    let values: Vec<_> = Algorithm::ALL.iter().filter(reads_it).filter_map(value).collect();
    let typed = |value: &Value| match value {
        Value::Flag(true) => "on".into(),
        Value::Flag(false) => "off".into(),
        other => other.to_string(),
    };
    let shown = match &values[..] {
        [(_, first), rest @ ..] if rest.iter().all(|other| other.1 == *first) => {
            vec![format!("default: {}", typed(first))]
        }
        _ => values
            .iter()
            .map(|(algorithm, value)| format!("{algorithm}: {}", typed(value)))
            .collect(),
    };
    format!(" [{}]", shown.join(", "))
}

fn argument(setting: &Setting) -> Arg {
    let defaults = defaults(setting);
    let (heading, defaults) = match setting.group {
        Group::Run => ("Run", ""),
        Group::Paper => ("The paper's parameters", &*defaults),
        Group::Operators => ("Selection, variation and replacement", &*defaults),
        _ => ("Switches (--name turns one on, --name=off turns it off)", &*defaults),
    };
    let argument = Arg::new(setting.name).long(long(setting.name)).help_heading(heading);
    let help = |range: &str| format!("{}{range}{defaults}", setting.help);
    let with_range = help(&format!(" Takes {}.", setting.kind));
    match setting.kind {
        Kind::Flag => argument
            .value_name("off")
            .num_args(0..=1)
            .require_equals(true)
            .default_missing_value("on")
            .help(help("")),
        Kind::Choice { .. } => argument.value_name("NAME").help(with_range),
        _ => argument.value_name("N").allow_negative_numbers(true).help(with_range),
    }
}

impl Args for GivenSettings {
    fn augment_args(command: Command) -> Command {
        command.args(SETTINGS.iter().map(argument))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for GivenSettings {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        let given = |setting: &Setting| {
            Some((setting.name, matches.get_one::<String>(setting.name)?.clone()))
        };
        Ok(Self(SETTINGS.iter().filter_map(given).collect()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        self.0.extend(Self::from_arg_matches(matches)?.0);
        Ok(())
    }
}
