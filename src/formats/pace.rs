//! The formats that open with a `p` line: PACE's `p hs` and `p ds`, and DIMACS graphs.

use super::costs::Costs;
use super::numeric::{ListReader, Side, Token, Tokens};
use super::parts::{Ones, Parts};
use super::progress::Progress;
use super::summary::counted;
use super::{Format, ReadError, ReadOptions, Reading, text};
use crate::problem::Lists;
use crate::problem::limits::{check_shape, grouped};

/// Titles may stand above the `p` line, but not this many.
const MOST_TITLES: usize = 10;

fn format_of(word: &str) -> Option<Format> {
    match &*word.to_ascii_lowercase() {
        "hs" => Some(Format::Hs),
        "ds" => Some(Format::Ds),
        "edge" | "edges" | "col" => Some(Format::Dimacs),
        _ => None,
    }
}

fn is(token: Token, word: &str) -> bool {
    token.digits.is_none() && token.text.eq_ignore_ascii_case(word)
}

/// The first token of the next line that is no comment.
fn next_line<'a>(tokens: &mut Tokens<'a>) -> Option<Token<'a>> {
    loop {
        let first = tokens.next()?;
        let is_comment = first.text.starts_with(['c', 'C'])
            && first.text.chars().nth(1).is_none_or(|next| !next.is_alphanumeric());
        if !is_comment {
            return Some(first);
        }
        tokens.skip_line();
    }
}

/// The format that the `p` line names, that line's number, and the tokens after the name.
fn problem_line(text: &str) -> Option<(Format, usize, Tokens<'_>)> {
    let mut tokens = Tokens::new(text);
    for _ in 0..=MOST_TITLES {
        let first = next_line(&mut tokens)?;
        let mut rest = tokens.clone();
        if is(first, "p")
            && let Some(format) = rest.next_on(first.line).and_then(|word| format_of(word.text))
            && rest.clone().next_on(first.line).is_some_and(|size| size.is_number())
        {
            return Some((format, first.line, rest));
        }
        tokens.skip_line();
    }
    None
}

pub(super) fn recognises(text: &str) -> Option<Format> {
    problem_line(text).map(|(format, ..)| format)
}

pub(super) fn read(
    format: Format,
    text: &str,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Result<Reading, ReadError> {
    let missing = || text::expected_at_start(text, "a line that starts with p hs, p ds or p edge");
    let (_, line, mut tokens) = problem_line(text).ok_or_else(missing)?;
    let mut size = || tokens.next_on(line).and_then(|size| size.whole());
    let (vertices, edges) = (size().zip(size()))
        .ok_or_else(|| ReadError::at(line, "expected the numbers of vertices and edges"))?;
    match format {
        Format::Ds => {
            check_shape(vertices, vertices, edges.saturating_mul(2).saturating_add(vertices))
        }
        _ => check_shape(edges, vertices, 0),
    }?;
    let mut body = Body {
        format,
        tokens,
        line,
        edges: ListReader::new(Side::Row, vertices, 1, true),
        weighted: Vec::new(),
        weights: Costs::new(options, false),
    };
    body.read(edges as usize, progress)?;
    let mut costs = vec![1.0; vertices as usize];
    body.weighted.iter().zip(body.weights.finish()?).for_each(|(&at, cost)| costs[at] = cost);
    let (lists, warnings) = body.edges.finish();
    let parts = match format {
        Format::Ds => {
            let lists = closed_neighbourhoods(&lists, costs.len());
            Parts::new(format, Ones::ByRow { lists, columns: costs.len() })
        }
        _ => Parts { warnings, ..Parts::new(format, Ones::ByRow { lists, columns: costs.len() }) },
    };
    Parts { costs: Some(costs), ..parts }.finish(options, |_| None)
}

struct Body<'a> {
    format: Format,
    tokens: Tokens<'a>,
    /// The last line that was read.
    line: usize,
    edges: ListReader,
    /// The vertices that have a weight, counted from 0.
    weighted: Vec<usize>,
    weights: Costs,
}

impl Body<'_> {
    fn read(&mut self, stated: usize, progress: &mut Progress) -> Result<(), ReadError> {
        while let Some(first) = next_line(&mut self.tokens) {
            self.line = first.line;
            progress.reach(self.tokens.offset());
            if is(first, "n") || is(first, "v") {
                self.weight()?;
            } else if self.edges.len() < stated {
                self.edge(first)?;
            } else if first.is_number() || is(first, "e") {
                let expected = format!("the file to end after its {}", counted(stated, "edge"));
                return Err(ReadError::unexpected(first.line, first.text, expected));
            } else {
                self.tokens.skip_line();
            }
        }
        if self.edges.len() < stated {
            let (done, all) = (grouped(self.edges.len() as u64), counted(stated, "edge"));
            return Err(ReadError::at(self.line, format!("the file ends after {done} of {all}")));
        }
        Ok(())
    }

    fn edge(&mut self, first: Token) -> Result<(), ReadError> {
        let first = Some(first).filter(|&first| !is(first, "e"));
        let mut ends = 0;
        for vertex in first.into_iter().chain(std::iter::from_fn(|| self.tokens.next_on(self.line)))
        {
            self.edges.push(vertex)?;
            ends += 1;
        }
        if self.format != Format::Hs && ends != 2 {
            let message = format!("found {}, but an edge has 2 ends", counted(ends, "number"));
            return Err(ReadError::at(self.line, message));
        }
        self.edges.end_list(self.line)
    }

    /// `n VERTEX WEIGHT`
    fn weight(&mut self) -> Result<(), ReadError> {
        let (line, vertices) = (self.line, self.edges.width);
        let vertex = self.tokens.next_on(line).and_then(|vertex| vertex.whole());
        let vertex = vertex.filter(|vertex| (1..=vertices).contains(vertex));
        let expected =
            || format!("expected a vertex from 1 to {}, and its weight", grouped(vertices));
        let (vertex, weight) =
            vertex.zip(self.tokens.next_on(line)).ok_or_else(|| ReadError::at(line, expected()))?;
        self.weighted.push(vertex as usize - 1);
        check_shape(0, self.weighted.len() as u64, 0)?;
        self.weights.push(weight.text, weight.digits, line)
    }
}

/// Each vertex with its neighbours.
fn closed_neighbourhoods(edges: &Lists, vertices: usize) -> Lists {
    let (mut lists, mut near) = (Lists::default(), Vec::new());
    for (vertex, incident) in (0..).zip(edges.transposed(vertices).iter()) {
        near.push(vertex);
        near.extend(incident.iter().flat_map(|&edge| edges.get(edge as usize)));
        near.sort_unstable();
        near.dedup();
        lists.push(near.drain(..));
    }
    lists
}
