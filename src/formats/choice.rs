//! One of the ways to read a file, to offer to the user.

use serde::ser::{Serialize, SerializeStruct, Serializer};

use super::options::AllOptions;
use super::{ReadOptions, Stated};
use crate::message::{Message, Voice};

/// One way to read a file.
#[derive(Debug, Clone, PartialEq)]
#[non_exhaustive]
pub struct Choice {
    /// This reading, in a few words.
    pub label: String,
    /// The options that select it.
    pub options: ReadOptions,
    /// What it states besides, for [`read_stated`](super::read_stated).
    pub stated: Stated,
    /// That of the radius, if it gives one and the file says.
    pub(super) unit: Option<&'static str>,
    /// The label, before it is worded.
    pub(crate) words: Message,
    /// The same without the name of a format.
    pub(crate) meaning: Message,
    /// Where the layout is not recognised, what the file's lines are like.
    pub(crate) seen: Option<String>,
}

impl Choice {
    /// It has no label until it is worded.
    pub(super) fn new(words: impl Into<Message>, options: ReadOptions) -> Self {
        let words = words.into();
        Self {
            label: String::new(),
            meaning: words.clone(),
            words,
            options,
            stated: Stated::default(),
            unit: None,
            seen: None,
        }
    }

    pub(super) fn word(&mut self, voice: Voice) {
        self.label = voice.say(self.words.clone());
    }
}

impl Serialize for Choice {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let Self { label, options, stated, unit, .. } = self.clone();
        let mut choice = serializer.serialize_struct("Choice", 2)?;
        choice.serialize_field("label", &label)?;
        choice.serialize_field("options", &AllOptions { options, stated })?;
        unit.iter().try_for_each(|unit| choice.serialize_field("unit", unit))?;
        choice.end()
    }
}
