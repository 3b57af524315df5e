//! Rewrites matrices that were typed for a programming language or a page as plain lines of cells.

use std::borrow::Cow;

use super::text;

/// The text without what other programs put around it, and with its lines where they were.
pub(super) fn unwrapped(text: &str) -> Cow<'_, str> {
    let text = unfenced(text);
    unquoted(text).or_else(|| without_semicolon_comments(text)).map_or(text.into(), Cow::Owned)
}

/// Without the fence of a Markdown block, or the `sep=;` that tells Excel the delimiter.
fn unfenced(text: &str) -> &str {
    let first = text.find(['\r', '\n']).map_or("", |end| &text[..end]);
    match &text[first.len()..] {
        rest if first.starts_with("```") => rest.trim_end().trim_end_matches('`'),
        rest if first.len() == 5 && first.starts_with("sep=") => rest,
        _ => text,
    }
}

pub(super) fn plain(text: &str) -> Cow<'_, str> {
    let rewritten =
        [unbracketed, from_latex, spaced, with_numbered_names].iter().find_map(|way| way(text));
    rewritten.map_or(text.into(), Cow::Owned)
}

/// Lisp's comments. In a file whose cells are parted by semicolons, other lines have them too.
fn without_semicolon_comments(text: &str) -> Option<String> {
    let is_comment = |line: &str| line.trim_start().starts_with(';');
    let lines = || text::lines(text).map(|(_, line)| line);
    let sample = || lines().take(100).filter(|line| !line.trim().is_empty());
    let has_cells = |line: &&str| line.trim().contains([' ', '\t', ',']);
    let mut others = sample().filter(|line| !is_comment(line));
    if !sample().any(is_comment)
        || others.clone().filter(has_cells).count() < 2
        || others.any(|line| line.contains(';'))
    {
        return None;
    }
    Some(lines().flat_map(|line| [if is_comment(line) { "" } else { line }, "\n"]).collect())
}

/// Every line rewritten, if `rewrite` takes all that are filled, and those are two or more.
fn by_line(text: &str, rewrite: impl Fn(&str) -> Option<String>) -> Option<String> {
    let (mut all, mut filled) = (String::new(), 0);
    for (_, line) in text::lines(text) {
        if !line.trim().is_empty() {
            all += &rewrite(line.trim())?;
            filled += 1;
        }
        all.push('\n');
    }
    (filled > 1).then_some(all)
}

/// A spreadsheet that opened a file with the wrong delimiter saves each line as one quoted cell.
fn unquoted(text: &str) -> Option<String> {
    by_line(text, |line| {
        let inner = line.strip_prefix('"')?.strip_suffix('"')?;
        (!inner.replace("\"\"", "").contains('"')).then(|| inner.replace("\"\"", "\""))
    })
}

/// `[[1, 0], [0, 1]]` as in Python, and `A = [1 0; 0 1]` as in MATLAB.
fn unbracketed(text: &str) -> Option<String> {
    let is_in_name = |letter: char| letter.is_alphabetic() || " \r\n\t=(._".contains(letter);
    let inner = text.trim_start_matches(is_in_name).strip_prefix('[')?;
    let inner = inner.trim_end_matches(|letter| " \r\n\t;)".contains(letter)).strip_suffix(']')?;
    if !inner.bytes().all(|byte| b"0123456789.,;[] \r\n\t".contains(&byte)) {
        return None;
    }
    let row_ends: &[char] = if inner.contains(']') { &[']'] } else { &[';', '\n', '\r'] };
    let mut all = String::new();
    for row in inner.split(row_ends).filter(|row| row.contains(char::is_numeric)) {
        let cells = row.split(|letter: char| !letter.is_ascii_digit() && letter != '.');
        all.extend(cells.filter(|cell| !cell.is_empty()).flat_map(|cell| [cell, "\t"]));
        all.push('\n');
    }
    Some(all)
}

/// `1 & 0 \\`
fn from_latex(text: &str) -> Option<String> {
    let cells = by_line(text, |line| {
        let line = line.replace("\\hline", "");
        let cells = line.trim().trim_end_matches('\\');
        match cells.contains('&') {
            true => Some(cells.replace('\t', " ").replace('&', "\t")),
            false => (cells.is_empty() || cells.starts_with('\\')).then(String::new),
        }
    });
    cells.filter(|_| text.contains("\\\\"))
}

/// `City 1 0 10 20`, as pasted from a book: the first two words of each line are one name.
fn with_numbered_names(text: &str) -> Option<String> {
    let lines = || text::content_lines(text).map(|(_, line)| line);
    let is_word = |word: &str| word.len() > 2 && word.chars().all(char::is_alphabetic);
    let last =
        lines().take(100).last().filter(|line| !line.contains([',', ';', '\t', ':', '"']))?;
    let (kind, width) =
        (last.split(' ').next().filter(|word| is_word(word))?, last.split_whitespace().count());
    let mut body = (1..)
        .zip(lines().skip_while(|line| !line.starts_with(kind) || line.matches(kind).count() > 1));
    let is_numbered = |(number, line): (usize, &str)| {
        line.starts_with(&format!("{kind} {number} ")) && line.split_whitespace().count() == width
    };
    if width < 4 || body.clone().count() < 2 || !body.all(is_numbered) {
        return None;
    }
    by_line(text, |line| {
        let (mut words, mut cells) = (line.split_whitespace().peekable(), Vec::new());
        while let Some(word) = words.next() {
            let number = words.next_if(|next| is_word(word) && next.parse::<u32>().is_ok());
            cells.push(number.map_or(word.into(), |number| format!("{word} {number}")));
        }
        Some(cells.join("\t"))
    })
}

/// `1100`, with nothing between the cells.
fn spaced(text: &str) -> Option<String> {
    by_line(text, |line| {
        let is_bits = line.len() > 1 && line.bytes().all(|byte| b"01".contains(&byte));
        is_bits.then(|| line.chars().flat_map(|bit| [bit, ' ']).collect())
    })
}
