//! A flag for every option of reading, derived from the table that declares them.

use std::path::{Path, PathBuf};

use clap::builder::{BoolishValueParser, TypedValueParser};
use clap::{Arg, ArgAction, ArgMatches, Args, Command, FromArgMatches, value_parser};
use coverlab::Voice;
use coverlab::formats::{Choice, Given, READ_OPTIONS, ReadOption, Request, Takes};

use crate::failure::Failure;
use crate::settings;

/// The options that were given. Files are not loaded yet.
pub struct GivenOptions(ArgMatches);

impl GivenOptions {
    pub fn request(&self, load: fn(&Path) -> Result<Vec<u8>, Failure>) -> Result<Request, Failure> {
        let mut request = Request::default();
        request.stated.voice = Voice::Command;
        for option in READ_OPTIONS {
            let values: Vec<_> = match option.takes {
                Takes::Switch => vec![Given::Flag(self.0.get_flag(option.name))],
                Takes::File | Takes::Files => {
                    let paths = self.0.get_many::<PathBuf>(option.name).into_iter().flatten();
                    paths.map(|path| load(path).map(Given::File)).collect::<Result<_, _>>()?
                }
                _ => self.0.get_many(option.name).into_iter().flatten().cloned().collect(),
            };
            for value in values {
                request.set(option, value).map_err(Failure::BadInput)?;
            }
        }
        Ok(request)
    }
}

/// A flag gives one role, and is repeated for more.
fn long(option: &ReadOption) -> String {
    if option.takes == Takes::Roles { "role".into() } else { settings::long(option.name) }
}

fn argument(option: &'static ReadOption) -> Arg {
    let argument = Arg::new(option.name)
        .long(long(option))
        .aliases(option.earlier_name())
        .requires("file")
        .help(option.help)
        .help_heading("Reading");
    let checked = move |text: &str| {
        let value = match text.rsplit_once('=').filter(|_| option.takes == Takes::Roles) {
            Some((label, role)) => Given::Role(label.into(), role.into()),
            None => Given::Text(text.into()),
        };
        Request::default().set(option, value.clone()).map(|()| value)
    };
    let named = |name| argument.clone().value_name(name).value_parser(checked);
    match option.takes {
        Takes::Switch => argument.action(ArgAction::SetTrue),
        Takes::Answer => named("yes|no")
            .value_parser(BoolishValueParser::new().map(Given::Flag))
            .hide_possible_values(true),
        Takes::Whole => named("N"),
        Takes::Length => named("R").allow_negative_numbers(true),
        Takes::Name(_) => named("NAME"),
        Takes::Roles => named("LABEL=ROLE").action(ArgAction::Append),
        Takes::File => named("FILE").value_parser(value_parser!(PathBuf)),
        Takes::Files => {
            named("FILE").value_parser(value_parser!(PathBuf)).action(ArgAction::Append)
        }
        _ => named("TEXT"),
    }
}

impl Args for GivenOptions {
    fn augment_args(command: Command) -> Command {
        command.args(READ_OPTIONS.iter().map(argument))
    }

    fn augment_args_for_update(command: Command) -> Command {
        Self::augment_args(command)
    }
}

impl FromArgMatches for GivenOptions {
    fn from_arg_matches(matches: &ArgMatches) -> Result<Self, clap::Error> {
        Ok(Self(matches.clone()))
    }

    fn update_from_arg_matches(&mut self, matches: &ArgMatches) -> Result<(), clap::Error> {
        Self::from_arg_matches(matches).map(|given| *self = given)
    }
}

/// The flags that make a choice, each after a space.
pub fn flags(choice: &Choice) -> String {
    let typed = |(option, value): (&ReadOption, Given)| {
        let value = match (option.takes, value) {
            (Takes::Answer, Given::Flag(is_so)) => if is_so { "yes" } else { "no" }.into(),
            (_, Given::Number(number)) => number.to_string(),
            (Takes::Name(_), Given::Text(name)) => settings::long(&name),
            (_, Given::Text(text)) => for_shell(&text),
            (_, Given::Role(label, role)) => for_shell(&format!("{label}={role}")),
            _ => return format!(" --{}", long(option)),
        };
        format!(" --{} {value}", long(option))
    };
    choice.given().into_iter().map(typed).collect()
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
