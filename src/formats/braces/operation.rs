//! Operations on sets are not worked out, so they must not pass for further sets.

const CONSTRUCTORS: [&str; 8] =
    ["set", "frozenset", "list", "tuple", "dict", "array", "range", "Set"];
/// With its module, as in `numpy.array`.
const LONGEST_CONSTRUCTOR: usize = 20;
pub(super) const WRITTEN_OUT: &str =
    "each set written out, since operations on sets are not worked out";

/// The length of a name such as `set` or `np.array`, if one stands before a bracket here.
pub(super) fn constructor_length(text: &str) -> Option<usize> {
    let length = text
        .bytes()
        .take(LONGEST_CONSTRUCTOR)
        .position(|byte| !byte.is_ascii_alphabetic() && byte != b'.')?;
    let name = text[..length].rsplit('.').next()?;
    (text[length..].starts_with('(') && CONSTRUCTORS.contains(&name)).then_some(length)
}

/// The operation that `rest` starts with, if it follows a set. A bar may also part the cells of a table.
pub(super) fn operation(rest: &str, may_be_bar: bool) -> Option<&'static str> {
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
    sign.copied()
}

/// `x | x < 5`, `x for x in`, or the star that unpacks what follows it.
pub(super) fn is_formula(word: &str, rest: &str) -> bool {
    let words: Vec<_> = word.split(' ').take_while(|_| word.contains(" for ")).collect();
    word.contains(['∈', '≤', '≥', '∪', '∩'])
        || word.contains(" | ")
        || matches!(words[..], [_, "for", _, "in", ..])
        || word.starts_with('*') && rest.starts_with(['(', '[', '{'])
}
