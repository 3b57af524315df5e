//! Operations on sets are not worked out, so they must not pass for further sets.

use super::value::{Scanner, constructor_length};
use crate::formats::ReadError;

pub(super) const WRITTEN_OUT: &str =
    "each set written out, since operations on sets are not worked out";

/// What follows a set must not be an operation on it. A bar may also part the cells of a table.
pub(super) fn refuse_operation(
    scanner: &mut Scanner,
    rest: &str,
    may_be_bar: bool,
) -> Result<(), ReadError> {
    const SIGNS: [&str; 8] = ["∪", "∩", "∖", "△", "⊕", "\\cup", "\\cap", "\\setminus"];
    const BEFORE_SETS: [&str; 15] = [
        "-",
        "−",
        "–",
        "+",
        "\\",
        "/",
        "^",
        "×",
        "*",
        "U",
        "u",
        "union",
        "minus",
        "intersect",
        "without",
    ];
    const METHODS: [&str; 4] = [".union", ".intersection", ".difference", ".symmetric_difference"];
    let rest = rest.trim_start_matches([' ', '\t']);
    let has_operand = |sign: &&str| {
        let operand = rest.strip_prefix(*sign).unwrap_or_default().trim_start_matches([' ', '\t']);
        operand.starts_with(['{', '[']) || constructor_length(operand).is_some()
    };
    let bars = ["|", "&"].iter().filter(|_| may_be_bar);
    let sign = (SIGNS.iter().chain(&METHODS).find(|sign| rest.starts_with(**sign)))
        .or_else(|| BEFORE_SETS.iter().chain(bars).find(|sign| has_operand(sign)));
    sign.map_or(Ok(()), |sign| Err(scanner.refuse(sign, WRITTEN_OUT)))
}

/// `x | x < 5`, `x for x in`, or the star that unpacks what follows it.
pub(super) fn is_formula(word: &str, rest: &str) -> bool {
    let words: Vec<_> = word.split(' ').take_while(|_| word.contains(" for ")).collect();
    word.contains(['∈', '≤', '≥', '∪', '∩'])
        || word.contains(" | ")
        || matches!(words[..], [_, "for", _, "in", ..])
        || word.starts_with('*') && rest.starts_with(['(', '[', '{'])
}
