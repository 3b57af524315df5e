//! The formats that open with a `p` line: PACE's `p hs` and `p ds`, and DIMACS graphs.

use super::graph::Graph;
use super::items::Items;
use super::words::{Word, Words};
use crate::formats::GraphProblem;
use crate::formats::costs::Costs;
use crate::formats::parts::{Ones, Parts};
use crate::formats::progress::Progress;
use crate::formats::summary::counted;
use crate::formats::{Fault, Format, ReadOptions, Reading, text};
use crate::message::grouped;
use crate::problem::limits::check_shape;

/// Titles may stand above the `p` line, but not this many.
const MOST_TITLES: usize = 10;

fn format_of(word: &str) -> Option<Format> {
    match &*word.to_ascii_lowercase() {
        "hs" => Some(Format::Hs),
        "ds" => Some(Format::Ds),
        "edge" | "edges" | "col" => Some(Format::Dimacs),
        "td" | "tw" | "vc" => Some(Format::Graph),
        _ => None,
    }
}

fn is(word: Word, text: &str) -> bool {
    word.digits.is_none() && word.text.eq_ignore_ascii_case(text)
}

/// The first word of the next line that is no comment.
fn next_line<'a>(words: &mut Words<'a>) -> Option<Word<'a>> {
    loop {
        let first = words.next()?;
        let is_comment = first.text.starts_with(['c', 'C'])
            && first.text.chars().nth(1).is_none_or(|next| !next.is_alphanumeric());
        if !is_comment {
            return Some(first);
        }
        words.on(first.line).for_each(drop);
    }
}

/// The format that the `p` line names, that line's number, and the words after the name.
fn problem_line(text: &str) -> Option<(Format, usize, Words<'_>)> {
    let mut words = Words::new(text).loose();
    for _ in 0..=MOST_TITLES {
        let first = next_line(&mut words)?;
        let mut rest = words.clone();
        if is(first, "p")
            && let Some(format) = rest.next_on(first.line).and_then(|word| format_of(word.text))
            && rest.clone().next_on(first.line).is_some_and(|size| size.is_number())
        {
            return Some((format, first.line, rest));
        }
        words.on(first.line).for_each(drop);
    }
    None
}

pub(in crate::formats) fn recognises(text: &str) -> Option<Format> {
    problem_line(text).map(|(format, ..)| format)
}

pub(in crate::formats) fn read(
    format: Format,
    text: &str,
    problem: Option<GraphProblem>,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Result<Reading, Fault> {
    let missing = || text::expected_at_start(text, "a line that starts with p hs, p ds or p edge");
    let (_, line, mut words) = problem_line(text).ok_or_else(missing)?;
    let mut size = || words.next_on(line).and_then(|size| size.whole());
    let (vertices, edges) = (size().zip(size()))
        .ok_or_else(|| Fault::at(line, "expected the numbers of vertices and edges"))?;
    let problem = match format {
        Format::Ds => problem.or(Some(GraphProblem::DominatingSet)),
        Format::Dimacs => problem.or(Some(GraphProblem::VertexCover)),
        _ => problem,
    };
    match format {
        Format::Hs => check_shape(edges, vertices, 0),
        _ => GraphProblem::check_shape(problem, vertices, edges),
    }?;
    let mut body = Body {
        format,
        words,
        line,
        edges: Items::new(format, ["row", "column"], Some(vertices)),
        weighted: Vec::new(),
        weights: Costs::new(options, false),
    };
    body.read(edges as usize, progress)?;
    let mut costs = vec![1.0; vertices as usize];
    body.weighted.iter().zip(body.weights.finish()?).for_each(|(&at, cost)| costs[at] = cost);
    let numbered = body.edges.finish(None, None)?;
    // The edges stay as they are listed, so DIMACS has a row for each.
    if format != Format::Hs && problem != Some(GraphProblem::VertexCover) {
        let (edges, vertices) = (numbered.lists, costs.len());
        let graph = Graph { edges, vertices, costs: Some(costs), ..Graph::default() };
        return graph.reading(format, problem, options);
    }
    let parts = Parts::new(format, Ones::ByRow { lists: numbered.lists, columns: costs.len() });
    Parts { costs: Some(costs), warnings: numbered.warnings, ..parts }.finish(options, |_| None)
}

struct Body<'a> {
    format: Format,
    words: Words<'a>,
    /// The last line that was read.
    line: usize,
    edges: Items<'a>,
    /// The vertices that have a weight, counted from 0.
    weighted: Vec<usize>,
    weights: Costs,
}

impl<'a> Body<'a> {
    fn read(&mut self, stated: usize, progress: &mut Progress) -> Result<(), Fault> {
        while let Some(first) = next_line(&mut self.words) {
            self.line = first.line;
            progress.reach(self.words.position);
            if is(first, "n") || is(first, "v") {
                self.weight()?;
            } else if self.edges.len() < stated {
                self.edge(first)?;
            } else if first.is_number() || is(first, "e") {
                let expected = format!("the file to end after its {}", counted(stated, "edge"));
                return Err(Fault::unexpected(first.line, first.text, expected));
            } else {
                self.words.on(first.line).for_each(drop);
            }
        }
        if self.edges.len() < stated {
            let (done, all) = (grouped(self.edges.len() as u64), counted(stated, "edge"));
            return Err(Fault::at(self.line, format!("the file ends after {done} of {all}")));
        }
        Ok(())
    }

    fn edge(&mut self, first: Word<'a>) -> Result<(), Fault> {
        let first = Some(first).filter(|&first| !is(first, "e"));
        let mut ends = 0;
        for vertex in first.into_iter().chain(self.words.on(self.line)) {
            self.edges.push(vertex)?;
            ends += 1;
        }
        if self.format != Format::Hs && ends != 2 {
            let message = format!("found {}, but an edge has 2 ends", counted(ends, "number"));
            return Err(Fault::at(self.line, message));
        }
        self.edges.end_list(self.line);
        Ok(())
    }

    /// `n VERTEX WEIGHT`
    fn weight(&mut self) -> Result<(), Fault> {
        let (line, vertices) = (self.line, self.edges.width.unwrap_or(0));
        let vertex = self.words.next_on(line).and_then(|vertex| vertex.whole());
        let vertex = vertex.filter(|vertex| (1..=vertices).contains(vertex));
        let expected =
            || format!("expected a vertex from 1 to {}, and its weight", grouped(vertices));
        let (vertex, weight) =
            vertex.zip(self.words.next_on(line)).ok_or_else(|| Fault::at(line, expected()))?;
        self.weighted.push(vertex as usize - 1);
        check_shape(0, self.weighted.len() as u64, 0)?;
        self.weights.push(weight.text, weight.digits, line)
    }
}
