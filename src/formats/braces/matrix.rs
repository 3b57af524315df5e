//! Lists that are, or may be, something other than sets: the lines of a matrix, or a graph.

use std::collections::HashSet;

use super::costs::SetNames;
use super::gather::List;
use crate::formats::Fault;
use crate::formats::elements::{Vocabulary, Word};
use crate::formats::kind::Kind;

/// What a word means in a matrix. Other single letters than T and F are names.
pub(super) fn bit(id: u32, vocabulary: &Vocabulary) -> Option<bool> {
    match (vocabulary.word(id), vocabulary.text(id)) {
        (Word::Whole(bit @ (0 | 1)), _) => {
            Some(bit == 1).filter(|_| !vocabulary.is_code(id) || vocabulary.text(id) == "0")
        }
        (_, letter @ ("T" | "F")) => Some(letter == "T"),
        (Word::Name, word) if word.chars().nth(1).is_some() => match Kind::of(word) {
            kind @ (Kind::Yes | Kind::No) => Some(kind == Kind::Yes),
            _ => None,
        },
        _ => None,
    }
}

/// Lists of zeros and ones, all of one length, are the lines of a matrix.
pub(super) fn is_bit_matrix(lists: &[List], vocabulary: &Vocabulary) -> bool {
    let is_bit = |&id: &u32| bit(id, vocabulary).is_some();
    let is_line =
        |list: &List| list.words.len() == lists[0].words.len() && list.words.iter().all(is_bit);
    let has_repeat = |list: &List| list.words.len() > 2 || list.words.first() == list.words.last();
    lists.iter().all(is_line)
        && lists.iter().any(|list| !list.is_in_braces || list.words.len() > 1 && has_repeat(list))
}

/// Lists of one length, in which words come twice.
pub(super) fn are_lines_of_cells(lists: &[List]) -> bool {
    let has_repeat =
        |list: &List| list.words.iter().collect::<HashSet<_>>().len() < list.words.len();
    have_one_length(lists) && lists.iter().any(has_repeat)
}

fn have_one_length(lists: &[List]) -> bool {
    lists.iter().all(|list| list.words.len() == lists[0].words.len())
}

/// Lists of one length, with repeats or with gaps between their numbers.
pub(super) fn may_be_distances(lists: &[List], vocabulary: &Vocabulary) -> bool {
    let words = || lists.iter().flat_map(|list| &list.words);
    let has_gaps = || {
        let most = words().filter_map(|&id| vocabulary.word(id).whole()).max().unwrap_or(0);
        most > vocabulary.len() as u64
    };
    have_one_length(lists) && has_gaps() || are_lines_of_cells(lists)
}

/// A list of pairs, or each vertex with its neighbours.
pub(super) fn may_be_graph(lists: &[List], by_name: &SetNames, vocabulary: &Vocabulary) -> bool {
    let is_edge = |list: &List| list.name.is_none() && list.words.len() == 2;
    let is_vertex = |(own, list): (usize, &List)| {
        let names_another = |&id: &u32| {
            let name = Some(vocabulary.text(id));
            name.and_then(|name| by_name.find(name))
                .is_some_and(|at| at != own && lists[at].name.as_deref() == name)
        };
        list.words.iter().all(names_another)
    };
    lists.len() > 2 && (lists.iter().all(is_edge) || lists.iter().enumerate().all(is_vertex))
}

/// True and false are no elements, so lists of them must make a matrix.
pub(super) fn refuse_ragged_truth(lists: &[List], vocabulary: &Vocabulary) -> Result<(), Fault> {
    let is_truth =
        |&id: &u32| ["true", "false"].iter().any(|at| at.eq_ignore_ascii_case(vocabulary.text(id)));
    let is_line = |list: &List| {
        list.words.len() == lists[0].words.len()
            && list.words.iter().all(|&id| bit(id, vocabulary).is_some())
    };
    let has_truth =
        lists.iter().any(|list| list.words.len() > 1 && list.words.iter().all(is_truth));
    let Some(odd) = lists.iter().find(|list| has_truth && !is_line(list)) else { return Ok(()) };
    Err(Fault::at(
        odd.line,
        format!("expected {} of true and false, as in a matrix", lists[0].words.len()),
    ))
}
