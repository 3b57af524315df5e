//! What Coverlab tells its user, as data, and the one place where that becomes text.
//!
//! A [`Message`] keeps apart whatever differs between instances and front ends: the nouns, the numbers of
//! rows and columns, and the names of options. The rest is plain words, which nothing looks into again.
//! So a user's column named "row 3" stays as it is.

mod counts;
mod voice;

use std::fmt;
use std::ops::{Add, AddAssign};

pub(crate) use counts::{counted, grouped, plural};
pub use voice::Voice;
pub(crate) use voice::{MATRIX, Nouns, PLACES, SETS, Wording, parted};

/// Something to tell the user. [`Voice::say`] and [`Instance::say`](crate::Instance::say) word it.
#[derive(Debug, Clone, Default, PartialEq)]
pub struct Message(Vec<Part>);

#[derive(Debug, Clone, PartialEq)]
enum Part {
    /// Ours, or the user's.
    Words(String),
    /// Without nouns of its own, it takes those of the instance that says it.
    Noun {
        noun: Noun,
        is_plural: bool,
        own: Option<Nouns>,
    },
    /// That of a row or a column, counted from 1.
    Number(u64),
    /// What was read, and a line of it, counted from 1.
    File,
    Line(usize),
    /// An option or a setting, with the label of its control on the page, and perhaps a value.
    Option {
        name: &'static str,
        label: &'static str,
        value: Option<&'static str>,
    },
    /// A name that programs give as text, such as `steadyState`.
    Name(&'static str),
    /// What this front end shows in its own way, or has no use for.
    Unless(Voice, Message),
    /// What follows can be left off.
    More,
}

#[derive(Debug, Clone, Copy, PartialEq)]
pub(crate) enum Noun {
    Column,
    Row,
    /// The same two for a newcomer, who is not told of a matrix.
    Set,
    Thing,
}

/// Like `format!`, with each `{}` for the next argument. `{column}`, `{row}`, `{set}`, `{thing}` and
/// their plurals are the instance's nouns, and `{file}` is what was read. The brief form ends at `{more}`.
macro_rules! message {
    ($template:literal $(, $argument:expr)* $(,)?) => {
        $crate::message::Message::filled($template, vec![$($argument.into()),*])
    };
}
pub(crate) use message;

impl Message {
    pub(crate) fn filled(template: &str, arguments: Vec<Self>) -> Self {
        let (mut pieces, mut arguments) = (template.split(['{', '}']), arguments.into_iter());
        let mut message = Self::default();
        while let Some(words) = pieces.next() {
            message += words;
            let Some(slot) = pieces.next() else { break };
            let noun = |noun| Self::noun(noun, slot.ends_with('s'));
            message += match slot.trim_end_matches('s') {
                "column" => noun(Noun::Column),
                "row" => noun(Noun::Row),
                "set" => noun(Noun::Set),
                "thing" => noun(Noun::Thing),
                "file" => Self(vec![Part::File]),
                "more" => Self(vec![Part::More]),
                _ => {
                    debug_assert!(slot.is_empty() && arguments.len() > 0, "{template}");
                    arguments.next().unwrap_or_default()
                }
            };
        }
        message
    }

    fn noun(noun: Noun, is_plural: bool) -> Self {
        Self(vec![Part::Noun { noun, is_plural, own: None }])
    }

    /// "1 row", or "1,200 rows".
    pub(crate) fn count(count: usize, noun: Noun) -> Self {
        message!("{} {}", grouped(count as u64), Self::noun(noun, count != 1))
    }

    /// That of a row or a column, counted from 1.
    pub(crate) fn number(number: usize) -> Self {
        Self(vec![Part::Number(number as u64)])
    }

    /// "line 3"
    pub(crate) fn line(line: usize) -> Self {
        Self(vec![Part::Line(line)])
    }

    pub(crate) fn option(name: &'static str, label: &'static str) -> Self {
        Self(vec![Part::Option { name, label, value: None }])
    }

    /// An option as one would type it, where `true` turns a switch on.
    pub(crate) fn given(name: &'static str, value: &'static str) -> Self {
        Self(vec![Part::Option { name, label: name, value: Some(value) }])
    }

    pub(crate) fn name(name: &'static str) -> Self {
        Self(vec![Part::Name(name)])
    }

    pub(crate) fn joined(all: impl IntoIterator<Item = impl Into<Self>>, between: &str) -> Self {
        all.into_iter().map(Into::into).reduce(|all, next| all + between + next).unwrap_or_default()
    }

    pub(crate) fn unless(self, voice: Voice) -> Self {
        Self(vec![Part::Unless(voice, self)])
    }

    /// For a message of a reader, which has no instance yet. Nouns that it was given before stay.
    pub(crate) fn about(self, nouns: Nouns) -> Self {
        let with_nouns = |part| match part {
            Part::Noun { noun, is_plural, own: None } => {
                Part::Noun { noun, is_plural, own: Some(nouns) }
            }
            Part::Unless(voice, message) => Part::Unless(voice, message.about(nouns)),
            other => other,
        };
        Self(self.0.into_iter().map(with_nouns).collect())
    }

    pub(crate) fn brief(&self) -> Self {
        Self(self.0.iter().take_while(|part| **part != Part::More).cloned().collect())
    }
}

impl From<String> for Message {
    fn from(words: String) -> Self {
        Self(vec![Part::Words(words)])
    }
}

impl From<&str> for Message {
    fn from(words: &str) -> Self {
        words.to_owned().into()
    }
}

impl From<&String> for Message {
    fn from(words: &String) -> Self {
        words.clone().into()
    }
}

impl<More: Into<Self>> AddAssign<More> for Message {
    fn add_assign(&mut self, more: More) {
        self.0.extend(more.into().0);
    }
}

impl<More: Into<Self>> Add<More> for Message {
    type Output = Self;

    fn add(mut self, more: More) -> Self {
        self += more;
        self
    }
}

/// In the library's voice.
impl fmt::Display for Message {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(&Voice::Library.say(self.clone()))
    }
}
