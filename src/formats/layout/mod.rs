//! Layouts: files of sizes, costs and lists, all read by one engine.

mod content;
mod counted;
mod edges;
mod engine;
mod graph;
mod items;
pub(super) mod market;
mod notation;
pub(super) mod pace;
pub(super) mod propose;
mod records;
mod style;
mod words;

use super::progress::Progress;
use super::{Format, ReadError, ReadOptions, Reading, text};
use content::Content;
pub(super) use counted::Counted;
pub(super) use edges::{as_graph, graph_fit, offer_graph};
use engine::Engine;
pub(super) use engine::Watcher;
pub use graph::GraphProblem;
pub(crate) use notation::{Layout, Record, Term};
pub(super) use words::{Word, Words};

/// Whether a file in this format is read by a layout.
pub(super) fn has_layouts(format: Format) -> bool {
    format.is_free() || counted::NAMED.iter().any(|named| named.0 == format)
}

/// Reads a file in the layout that the user states.
pub(super) fn read<'a>(
    text: &'a str,
    layout: &Layout,
    problem: Option<GraphProblem>,
    options: &ReadOptions,
    watcher: Option<&mut Watcher<'a, '_>>,
    progress: &mut Progress,
) -> Result<Reading, ReadError> {
    let (options, styles) = (ReadOptions { transpose: false, ..*options }, styles(text));
    let attempt = |format| Attempt { problem, ..Attempt::new(layout, format, &options) };
    // A layout with a name gives what that format does, if the items are indices.
    let bare = layout.to_string().replace("line; ", "").replace("; line", "");
    let named = counted::NAMED.iter().find(|named| named.1 == bare && watcher.is_none());
    let named = named.map(|named| attempt(named.0).read(&styles, None, progress));
    let format = match layout.record(Record::Point) {
        Some(_) => Format::Points,
        None if layout.is_graph() => Format::Graph,
        None => Format::Layout,
    };
    let outcome = match named {
        None | Some(Err(ReadError::Invalid { .. })) => {
            attempt(format).read(&styles[..2], watcher, progress)
        }
        Some(outcome) => outcome,
    };
    outcome.map(|reading| Reading { guessed: false, ..reading })
}

/// The ways to part a file's words. Brackets, and separators that change, are read as blanks; so are all after an arrow.
fn styles(text: &str) -> [Words<'_>; 3] {
    let is_bracketed = |(_, line): (_, &str)| {
        line.contains(['[', '{']) || line.starts_with('(') || line.contains(" -> ")
    };
    let (words, mut lines) = (Words::new(text), text::content_lines(text).take(100));
    let (spaced, loose) = (words.spaced(), words.loose());
    if lines.any(is_bracketed) { [loose, words, spaced] } else { [words, loose, spaced] }
}

/// A layout that is tried on a file.
#[derive(Clone, Copy)]
struct Attempt<'r> {
    layout: &'r Layout,
    format: Format,
    options: &'r ReadOptions,
    problem: Option<GraphProblem>,
    /// Whether nothing in the file settles which side holds the sets.
    is_reversible: bool,
    /// Whether a record's list has a line to itself, apart from the other fields.
    has_lists_apart: bool,
}

impl<'r> Attempt<'r> {
    fn new(layout: &'r Layout, format: Format, options: &'r ReadOptions) -> Self {
        Self {
            layout,
            format,
            options,
            problem: None,
            is_reversible: false,
            has_lists_apart: false,
        }
    }

    /// What the file holds, and how far into it the layout made sense.
    fn content<'a>(
        &self,
        words: Words<'a>,
        has_names: bool,
        watcher: Option<&mut Watcher<'a, '_>>,
        progress: &mut Progress,
    ) -> (Result<Content<'a, 'r>, ReadError>, usize) {
        let content = Content::new(*self, words.style.delimiter == Some(b';'));
        let mut engine = Engine { words, content, has_names, watcher, part: 0, line: 0 };
        let outcome = engine.run(progress);
        (outcome.map(|()| engine.content), engine.words.position)
    }

    /// Tries each way to part the words, with the items as indices and as names, and then each with the
    /// lists on lines of their own. The first way's fault is the one that is told and watched.
    fn read<'a>(
        &self,
        styles: &[Words<'a>],
        mut watcher: Option<&mut Watcher<'a, '_>>,
        progress: &mut Progress,
    ) -> Result<Reading, ReadError> {
        let has_named = |part: &notation::Part| {
            part.terms.contains(&Term::Name)
                && (part.owner().is_none() || part.record == Some(Record::Vertex))
        };
        let names_first = self.layout.parts.iter().any(has_named);
        let ways = styles.iter().flat_map(|words| [(words, names_first), (words, !names_first)]);
        let ways = ways.filter(|way| self.format.is_free() || !way.1);
        let may_be_apart = |part: &notation::Part| {
            matches!(self.format, Format::Layout | Format::Graph)
                && part.terms.len() > 1
                && part.terms.iter().any(|term| term.is_list())
                && !part.terms.contains(&Term::Size)
        };
        let apart = Self { has_lists_apart: true, ..*self };
        let attempts =
            [*self].into_iter().chain(self.layout.parts.iter().any(may_be_apart).then_some(apart));
        let mut first = None;
        for (attempt, (words, has_names)) in
            attempts.flat_map(|at| std::iter::repeat(at).zip(ways.clone()))
        {
            let content = attempt.content(words.clone(), has_names, None, progress).0;
            match content.and_then(Content::finish) {
                Err(fault @ ReadError::Invalid { .. }) => {
                    _ = first.get_or_insert((attempt, words, has_names, Err(fault)))
                }
                outcome => {
                    first = Some((attempt, words, has_names, outcome));
                    break;
                }
            }
        }
        let (attempt, words, has_names, outcome) = first.expect("there is a way to read indices");
        if watcher.is_some() {
            _ = attempt.content(words.clone(), has_names, watcher.take(), progress);
        }
        outcome.map(|reading| Reading { layout: Some(self.layout.to_string()), ..reading })
    }
}
