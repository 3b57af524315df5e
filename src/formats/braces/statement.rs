//! What stands outside the brackets: the names of the sets, and their costs.

use std::borrow::Cow;

use super::operation::{WRITTEN_OUT, constructor_length};
use super::value::{Scanner, Value};
use crate::formats::elements::{Word, name_and_cost, stated_cost};
use crate::formats::text::is_blank;
use crate::formats::{Fault, labels};

/// A bracket that belongs to a name, as in `cost(S1)`, closes within this many bytes.
const LONGEST_SUFFIX: usize = 200;

pub(super) enum Statement<'a> {
    /// A value in brackets, with the name and the cost that stand before it.
    Group { name: Option<&'a str>, cost: Option<&'a str>, value: Value },
    /// A cost, and the name or number of its set. Without one it is for the last set on its line.
    Cost { of: Option<&'a str>, cost: &'a str, line: usize },
    /// One of the costs in `costs = 4, 1, 2`.
    NextCost { cost: &'a str, line: usize },
    /// Text with a number in it that was not understood.
    Other { text: &'a str, line: usize },
    /// Text without a number, which is assigned to a name or follows a set.
    Phrase { text: &'a str, line: usize },
}

/// Text between separators, and whether an equals sign or a colon follows.
#[derive(Clone, Copy)]
struct Piece<'a> {
    text: &'a str,
    is_assigned: bool,
}

/// `S_{1} = \{1, \dots, 4\}` without its markup.
pub(super) fn without_latex(text: &str) -> Cow<'_, str> {
    if !text.contains("\\{") {
        return text.into();
    }
    let mut parts = text.split("_{");
    let mut plain = String::from(parts.next().unwrap_or_default());
    parts.for_each(|part| plain.extend(["_", &part.replacen('}', "", 1)]));
    let dots = ["\\ldots", "\\cdots", "\\dots"].map(|command| (command, "..."));
    let signs = [
        ("\\\\", ";"),
        ("\\{", "{"),
        ("\\}", "}"),
        ("\\emptyset", "∅"),
        ("\\qquad", ";"),
        ("\\quad", ";"),
    ];
    let spaces = ["\\left", "\\right", "\\,", "\\[", "\\]", "\\(", "\\)", "$", "&"]
        .map(|command| (command, " "));
    let changes = signs.into_iter().chain(dots).chain(spaces);
    changes.fold(plain, |text, (from, to)| text.replace(from, to)).into()
}

/// Visits each statement of the text in turn.
pub(super) fn scan<'a>(
    scanner: &mut Scanner<'a>,
    mut visit: impl FnMut(Statement<'a>, &Scanner<'a>) -> Result<(), Fault>,
) -> Result<(), Fault> {
    let (mut pieces, mut follows_group) = (Vec::<Piece>::new(), false);
    loop {
        scanner.rest = scanner.rest.trim_start_matches(|at| {
            at != '\n' && at != '\r' && (is_blank(at) || ",;|\"".contains(at))
        });
        let (line, is_assigned) =
            (scanner.line, pieces.last().is_some_and(|last| last.is_assigned));
        let mut emit = |statements: Vec<Statement<'a>>, scanner: &Scanner<'a>| {
            statements.into_iter().try_for_each(|statement| visit(statement, scanner))
        };
        if scanner.is_at_comment() {
            scanner.skip_to_line_end();
        } else if scanner.rest.is_empty() || scanner.take_line_end() {
            // A name may have its value on the next line.
            let next = scanner.rest.trim_start_matches([' ', '\t']);
            if !(is_assigned && next.starts_with(['{', '['])) {
                emit(remarks(&pieces, follows_group, line), scanner)?;
                (pieces, follows_group) = (Vec::new(), false);
            }
            if scanner.rest.is_empty() && pieces.is_empty() {
                return Ok(());
            }
        } else if let Some(sign) =
            [":=", "->", "=>", "<-", "=", ":", "→"].iter().find(|&&at| scanner.rest.starts_with(at))
        {
            scanner.take(sign.len());
            pieces.last_mut().into_iter().for_each(|last| last.is_assigned = true);
        } else if starts_value(scanner, is_assigned) {
            let (name, cost, earlier) = head(&mut pieces, follows_group, line);
            if let Some(sign) =
                name.filter(|name| !is_assigned && !name.contains(char::is_alphanumeric))
            {
                return Err(scanner.refuse(sign, WRITTEN_OUT));
            }
            emit(earlier, scanner)?;
            let value = scanner.value(0)?;
            scanner.refuse_operation(scanner.rest, name.is_some() && is_assigned)?;
            emit(vec![Statement::Group { name, cost, value }], scanner)?;
            (pieces, follows_group) = (Vec::new(), true);
        } else if scanner.rest.starts_with(['}', ']'])
            || pieces.len() > crate::problem::limits::MAX_COLUMNS as usize
        {
            return Err(Fault::unexpected(
                line,
                scanner.rest.lines().next().unwrap_or(""),
                "a set in brackets",
            ));
        } else {
            let length = text_length(scanner.rest, follows_group || is_assigned);
            if is_assigned {
                let operand =
                    scanner.rest.trim_start_matches(|at: char| at.is_alphanumeric() || at == '_');
                if operand.len() < scanner.rest.len()
                    && scanner.rest.starts_with(char::is_alphabetic)
                {
                    scanner.refuse_operation(operand, false)?;
                }
            }
            pieces.push(Piece { text: scanner.take(length).trim_end(), is_assigned: false });
        }
    }
}

/// Round brackets hold a cost or a remark, unless they are assigned or hold several things.
fn starts_value(scanner: &Scanner, is_assigned: bool) -> bool {
    let is_remark = || {
        suffix_length(scanner.rest).is_some_and(|end| {
            let inner = &scanner.rest[1..end];
            stated_cost(inner).is_some() && !inner.contains(',') || !inner.contains([',', '{', '['])
        })
    };
    scanner.is_at_group() && (is_assigned || !scanner.rest.starts_with('(') || !is_remark())
}

/// The length of the brackets that start here, if they close soon on this line.
fn suffix_length(text: &str) -> Option<usize> {
    let close = if text.starts_with('(') { b')' } else { b']' };
    let mut near = text.bytes().take(LONGEST_SUFFIX).take_while(|byte| !b"\r\n".contains(byte));
    near.position(|byte| byte == close).map(|at| at + 1)
}

/// Up to a separator, a sign or a value. `S[1]`, `cost(S1)` and `S1 (cost: 5)` are one piece.
fn text_length(text: &str, may_be_cost: bool) -> usize {
    let mut at = 0;
    while let Some(letter) = text[at..].chars().next() {
        let (before, rest) = text.split_at(at);
        let is_name_suffix = |&end: &usize| match letter {
            '(' => !rest[1..end].contains(['{', '[']),
            _ => {
                rest[end..].trim_start_matches(' ').starts_with(['=', ':'])
                    && !rest[..end].contains(',')
            }
        };
        let is_decimal_comma = || {
            may_be_cost
                && before.ends_with(char::is_numeric)
                && rest[1..].starts_with(char::is_numeric)
                && !before.contains(',')
                && !rest[1..].trim_start_matches(char::is_numeric).starts_with(',')
        };
        at += match letter {
            '(' | '[' => match suffix_length(rest).filter(is_name_suffix) {
                Some(end) => end,
                None if at > 0 => break,
                None => 1,
            },
            ',' if is_decimal_comma() => 1,
            _ if at == 0 => letter.len_utf8(),
            '#' if before.ends_with(is_blank) && !rest[1..].starts_with(char::is_numeric) => break,
            _ if letter.is_control()
                || ",;|=:→{}]∅\"".contains(letter)
                || rest.starts_with("->")
                || rest.starts_with("<-") =>
            {
                break;
            }
            _ if before.ends_with(is_blank) && constructor_length(rest).is_some() => break,
            _ => letter.len_utf8(),
        };
    }
    at
}

/// The name and the cost of the value that follows these pieces, and the statements before it.
fn head<'a>(
    pieces: &mut Vec<Piece<'a>>,
    follows_group: bool,
    line: usize,
) -> (Option<&'a str>, Option<&'a str>, Vec<Statement<'a>>) {
    if follows_group {
        // Only the last word or two are the name: in "5 and S2 =" the rest is for the set before.
        let last = pieces.pop_if(|last| last.is_assigned || stated_cost(last.text).is_none());
        let name = last.map(|last| last_name(last.text));
        pieces.extend(name.map(|(text, _)| Piece { text, is_assigned: false }));
        let name = name.map(|(_, name)| name).filter(|name| !labels::is_wholly("and", name));
        let (name, cost) = name.map(name_and_cost).unzip();
        return (name, cost.flatten(), remarks(pieces, true, line));
    }
    let (mut name, mut cost, mut others) = (None, None, Vec::new());
    for (index, &Piece { text, is_assigned }) in pieces.iter().enumerate() {
        let is_last = index + 1 == pieces.len();
        let is_only_a_label =
            is_cost_label(text) && !is_last || name.is_some() && labels::is_for_elements(text);
        match stated_cost(text) {
            _ if is_only_a_label => {}
            Some(number) if name.is_none() && number == text && (is_assigned || index == 0) => {
                name = Some(text)
            }
            Some(number) if cost.is_none() && !(is_assigned && is_last && name.is_none()) => {
                cost = Some(number)
            }
            _ => {
                others.extend(
                    name.filter(|name| name.contains(char::is_numeric))
                        .map(|text| Statement::Other { text, line }),
                );
                let (stem, in_brackets) = name_and_cost(text.strip_prefix("Let ").unwrap_or(text));
                (name, cost) = (Some(stem), cost.or(in_brackets));
            }
        }
    }
    (name, cost, others)
}

/// What comes before the name, and the name: the last word, or the last two as in "Set 2".
fn last_name(text: &str) -> (&str, &str) {
    let (stem, _) = name_and_cost(text);
    let start_of_last = |text: &str| text.rfind(' ').map_or(0, |space| space + 1);
    let mut start = start_of_last(stem);
    let is_kind = |earlier: &str| labels::is_for_sets(earlier) || labels::is_universe(earlier);
    let earlier = start_of_last(stem[..start].trim_end());
    if start > 0 && (Word::of(&stem[start..]) != Word::Name || is_kind(&stem[earlier..start])) {
        start = earlier;
    }
    let is_all_name = !text[..start].contains(char::is_numeric) && !text.starts_with("and ");
    if is_all_name {
        ("", text)
    } else {
        (text[..start].trim_end_matches(" and ").trim_end(), &text[start..])
    }
}

fn is_cost_label(text: &str) -> bool {
    labels::mentions_cost(text) && !text.contains(char::is_numeric) && priced_set(text).is_none()
        || labels::is_cost_letter(text)
}

/// The set in `cost(S1)`, `c[1]`, `w_1` or `Cost of S1`.
fn priced_set(label: &str) -> Option<&str> {
    let (word, rest) = label.split_at(label.find(|at: char| !at.is_alphabetic())?);
    let rest = rest.trim_start();
    let set = rest.strip_prefix("of ").unwrap_or(rest).trim_matches(|at| " _()[]\"'".contains(at));
    ((labels::is_cost(word) || labels::is_wholly("c w", word)) && !set.is_empty()).then_some(set)
}

/// The statements in pieces that no value follows.
fn remarks<'a>(pieces: &[Piece<'a>], follows_group: bool, line: usize) -> Vec<Statement<'a>> {
    let (mut statements, mut label, mut is_in_list) = (Vec::new(), None::<&str>, false);
    for (index, &Piece { text, is_assigned }) in pieces.iter().enumerate() {
        let may_be_label = is_assigned || is_cost_label(text);
        if may_be_label && index + 1 < pieces.len() {
            label = Some(text);
            continue;
        }
        let after_label = label.take();
        is_in_list = after_label.map_or(is_in_list, |label| is_cost_label(label) && !follows_group);
        statements.extend(match (stated_cost(text), after_label) {
            (Some(cost), _) if is_in_list => Some(Statement::NextCost { cost, line }),
            (Some(cost), Some(label)) if !is_cost_label(label) => {
                Some(Statement::Cost { of: priced_set(label).or(Some(label)), cost, line })
            }
            (Some(cost), _) if follows_group => Some(Statement::Cost { of: None, cost, line }),
            _ if text.contains(char::is_numeric)
                || follows_group && labels::flag(text).is_some() =>
            {
                Some(Statement::Other { text, line })
            }
            _ => {
                (follows_group || after_label.is_some()).then_some(Statement::Phrase { text, line })
            }
        });
    }
    statements
}
