//! How each front end counts, and spells its options.

use super::{Message, Noun, Part, plural};

/// The front end that a message is for.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Voice {
    /// Rust and JavaScript: `dropUncovered`. As their interfaces do, it speaks only of rows and columns.
    #[default]
    Library,
    /// The command line: `--drop-uncovered`.
    Command,
    /// `drop_uncovered=True`. Rows and columns count from 0.
    Python,
    /// Python's, of a data frame. That is no file, and has positions in place of lines.
    Frame,
    /// An option goes by the label of its control.
    Page,
}

/// What a column and a row are called.
pub(crate) type Nouns = (&'static str, &'static str);

pub(crate) const MATRIX: Nouns = ("column", "row");
pub(crate) const SETS: Nouns = ("set", "element");
pub(crate) const PLACES: Nouns = ("site", "place");

impl Voice {
    /// Words a message that is about no instance, such as a [`SettingsError`](crate::SettingsError).
    pub fn say(self, message: impl Into<Message>) -> String {
        Wording::new(self, MATRIX).say(&message.into())
    }

    /// How an option or a setting is spelt, given its name in JavaScript.
    pub fn option(self, name: &str) -> String {
        match self {
            Self::Library | Self::Page => name.into(),
            Self::Command => format!("--{}", parted(name, '-')),
            Self::Python | Self::Frame => parted(name, '_'),
        }
    }

    fn front_end(self) -> Self {
        if self == Self::Frame { Self::Python } else { self }
    }

    fn given(self, name: &str, value: &str) -> String {
        let option = self.option(name);
        match (self.front_end(), value) {
            (Self::Python, "true") => format!("{option}=True"),
            (Self::Python, _) => format!("{option}={value}"),
            (_, "true") => option,
            (Self::Command, _) => format!("{option} {value}"),
            _ => format!("{option}: {value}"),
        }
    }
}

/// `onePoint` as `one-point`.
pub(crate) fn parted(name: &str, mark: char) -> String {
    let spelt = |letter: char| {
        letter.is_uppercase().then_some(mark).into_iter().chain(letter.to_lowercase())
    };
    name.chars().flat_map(spelt).collect()
}

/// A front end's voice, with an instance's nouns.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Wording {
    voice: Voice,
    nouns: Nouns,
}

/// Two instances that differ in nothing else pose one problem.
impl PartialEq for Wording {
    fn eq(&self, _: &Self) -> bool {
        true
    }
}

impl Wording {
    pub fn new(voice: Voice, nouns: Nouns) -> Self {
        Self { voice, nouns }
    }

    pub fn voice(self) -> Voice {
        self.voice
    }

    pub fn nouns(self) -> Nouns {
        if self.voice == Voice::Library { MATRIX } else { self.nouns }
    }

    pub fn say(self, message: &Message) -> String {
        message.0.iter().map(|part| self.part(part)).collect()
    }

    fn part(self, part: &Part) -> String {
        let is_python = self.voice.front_end() == Voice::Python;
        match *part {
            Part::Words(ref words) => words.clone(),
            Part::Noun { noun, is_plural, own } => {
                let word = Self::new(self.voice, own.unwrap_or(self.nouns)).noun(noun);
                if is_plural { plural(word) } else { word.into() }
            }
            Part::Number(number) => (number as i64 - i64::from(is_python)).to_string(),
            Part::File => if self.voice == Voice::Frame { "frame" } else { "file" }.into(),
            // Line 1 has the labels.
            Part::Line(line @ 2..) if self.voice == Voice::Frame => {
                format!("position {}", line - 2)
            }
            Part::Line(line) => format!("line {line}"),
            Part::Option { label, .. } if self.voice == Voice::Page => label.into(),
            Part::Option { name, value: None, .. } => self.voice.option(name),
            Part::Option { name, value: Some(value), .. } => self.voice.given(name, value),
            Part::Name(name) if is_python => parted(name, '_'),
            Part::Name(name) => name.into(),
            Part::Unless(voice, ref message) if voice != self.voice.front_end() => {
                self.say(message)
            }
            Part::Unless(..) | Part::More => String::new(),
        }
    }

    fn noun(self, noun: Noun) -> &'static str {
        match (noun, self.nouns()) {
            (Noun::Column, (column, _)) => column,
            (Noun::Row, (_, row)) => row,
            (Noun::Set, PLACES) => PLACES.0,
            (Noun::Thing, PLACES) => PLACES.1,
            (Noun::Set, _) => "set",
            (Noun::Thing, _) => "thing",
        }
    }
}
