//! What a layout leaves open: how words are parted, whether items are names, and where a list starts.

use super::attempt::Attempt;
use super::content::Content;
use super::engine;
use super::marks::Marks;
use super::notation::{Part, Record, Term};
use super::style::SAMPLE_LINES;
use super::words::Words;
use crate::formats::progress::Progress;
use crate::formats::{Fault, Format, Reading, text};

/// The ways to part a file's words. Brackets, and separators that change, are read as blanks; so are all after an arrow.
pub(super) fn styles(text: &str) -> [Words<'_>; 3] {
    let is_bracketed = |(_, line): (_, &str)| {
        line.contains(['[', '{']) || line.starts_with('(') || line.contains(" -> ")
    };
    let (words, mut lines) = (Words::new(text), text::content_lines(text).take(SAMPLE_LINES));
    let (spaced, loose) = (words.spaced(), words.loose());
    if lines.any(is_bracketed) { [loose, words, spaced] } else { [words, loose, spaced] }
}

/// Tries each way to part the words, with the items as indices and as names, and then each with the
/// lists on lines of their own. If none fits, the first way's fault is the one that is told and marked.
pub(super) fn read(
    attempt: Attempt,
    styles: &[Words],
    marks: Option<&mut Marks>,
    progress: &mut Progress,
) -> Result<Reading, Fault> {
    let Attempt { layout, format, .. } = attempt;
    let has_named = |part: &Part| {
        part.terms.contains(&Term::Name)
            && (part.owner().is_none() || part.record == Some(Record::Vertex))
    };
    let may_be_apart = |part: &Part| {
        matches!(format, Format::Layout | Format::Graph)
            && part.terms.len() > 1
            && part.terms.iter().any(|term| term.is_list())
            && !part.terms.contains(&Term::Size)
    };
    let names_first = layout.parts.iter().any(has_named);
    let ways = styles.iter().flat_map(|words| [(words, names_first), (words, !names_first)]);
    let ways = ways.filter(|way| format.is_free() || !way.1);
    let apart = [false].into_iter().chain(layout.parts.iter().any(may_be_apart).then_some(true));
    let mut first = None;
    for (has_lists_apart, (words, has_names)) in
        apart.flat_map(|at| std::iter::repeat(at).zip(ways.clone()))
    {
        let way = Attempt { has_names, has_lists_apart, ..attempt };
        match engine::read(way, words.clone(), None, progress).0.and_then(Content::finish) {
            Err(fault) if fault.is_invalid() => _ = first.get_or_insert((way, words, Err(fault))),
            outcome => {
                first = Some((way, words, outcome));
                break;
            }
        }
    }
    let (way, words, outcome) = first.expect("there is a way to read indices");
    if marks.is_some() {
        _ = engine::read(way, words.clone(), marks, progress);
    }
    outcome.map(|reading| Reading { layout: Some(layout.to_string()), ..reading })
}
