//! Recognises graphs that do not say what they are: METIS, lists of edges, and lists or matrices of neighbours.

use std::collections::HashMap;

use super::attempt::Attempt;
use super::chance::FEWEST_TO_BE_COUNTED;
use super::graph::{Graph, Listed};
use super::notation::Layout;
use super::words::{SAMPLE_WORDS, Word, Words};
use super::{engine, ways};
use crate::formats::evidence::{Evidence, Fit};
use crate::formats::progress::Progress;
use crate::formats::{Fault, Format, GraphProblem, ReadOptions, Reading, labels, names};

/// Fewer edges make a graph by chance.
const FEWEST_EDGES: usize = 4;
/// A longer line is no edge with its weights.
const WIDEST_EDGE: usize = 8;

/// The layouts that a graph with these first lines may have, from the one that tells most.
fn layouts(start: &Words) -> Vec<(String, Evidence)> {
    let lines = start.sample();
    let Some(last) = lines.last() else { return Vec::new() };
    let is_marked = last.len() > 2 && !last[0].is_number() && last[1].is_number();
    let is_title = |line: &&Vec<Word>| match last[usize::from(is_marked)].is_number() {
        true => !line[0].is_number() && line[0].text != last[0].text,
        false => {
            line.len() != last.len()
                || line.iter().take(2).all(|at| labels::is_end(at.text)) && line[0].text.len() > 1
        }
    };
    let titles = lines.iter().take_while(is_title).count().min(lines.len() - 1);
    let skips = |count: usize| " _".repeat(count);
    let (top, width) = (lines[titles].len(), last.len() - usize::from(is_marked));
    let more = skips(top.saturating_sub(2));
    let neighbours = |fields: &str| format!("vertices edges{more}; vertex: {fields}");
    // The third number may be no format at all, so the other fields are tried too.
    let declared = metis_fields(&lines[titles]);
    let others = if declared.is_some() { Evidence::SizesKept } else { Evidence::Pattern };
    let mut all = Vec::from_iter(declared.map(|fields| (neighbours(&fields), Evidence::Pattern)));
    all.extend(["items", "cost items", "pairs", "cost pairs"].map(|at| (neighbours(at), others)));
    let (counted, bare) = (Evidence::CountsMostlyKept, Evidence::TwoNumbersFirst);
    if (2..=WIDEST_EDGE).contains(&width)
        && (width == 2 || last[1].is_number() || last[2].is_number())
        && lines[(titles + 3).min(lines.len() - 1)..].iter().all(|line| line.len() == last.len())
    {
        let edge = format!("edge:{} from to{}", skips(is_marked.into()), skips(width - 2));
        // Three numbers on a line are as often a set, or a cost and two elements.
        let sized = if width == 2 { Evidence::CountedPairs } else { counted };
        let headers = [
            (format!("vertices edges{more};"), sized),
            (format!("edges vertices{more};"), sized),
            ("vertices _ edges;".into(), counted),
            ("vertices edges; costs;".into(), counted),
            ("edges;".into(), bare),
            ("vertices;".into(), bare),
            (String::new(), bare),
        ];
        all.extend(headers.map(|(header, evidence)| (format!("{header}{edge}"), evidence)));
    }
    all.push(("vertices; costs; matrix".into(), bare));
    let titled =
        all.into_iter().map(|(layout, evidence)| ("line;".repeat(titles) + &layout, evidence));
    marked(&lines).map(|layout| (layout, Evidence::Labels)).into_iter().chain(titled).collect()
}

/// A vertex's fields, as the `fmt` and `ncon` after METIS's counts declare them. The digits of `fmt` say
/// whether there is a size, which is no cost; `ncon` weights, of which the first is; and a weight for each edge.
fn metis_fields(header: &[Word]) -> Option<String> {
    let fmt =
        header.get(2)?.digits.filter(|&fmt| fmt <= 111 && fmt / 10 % 10 <= 1 && fmt % 10 <= 1)?;
    let ncon = header.get(3).map_or(Some(1), Word::whole).filter(|&at| at < SAMPLE_WORDS as u64)?;
    let size = if fmt >= 100 { "_ " } else { "" };
    let weights = format!("cost {}", "_ ".repeat(ncon.saturating_sub(1) as usize));
    let weights = if fmt / 10 % 10 == 1 { &weights } else { "" };
    Some(format!("{size}{weights}{}", if fmt % 10 == 1 { "pairs" } else { "items" }))
}

/// The layout of edges whose ends are marked: by two labels over them, or by a dash between them.
fn marked(lines: &[Vec<Word>]) -> Option<String> {
    let is_drawn = |line: &Vec<Word>| line.len() == 3 && ["--", "->", "-"].contains(&line[1].text);
    if lines.last().is_some_and(is_drawn) {
        return Some("line;".repeat(lines.iter().position(is_drawn)?) + "edge: from _ to");
    }
    let is_end = |label: &Word| labels::is_end(label.text) && !labels::is_for_names(label.text);
    let (top, mut ends) = (&lines[0], ["from", "to"].into_iter());
    let has_two = top.iter().filter(|label| is_end(label)).count() == 2;
    let fields =
        top.iter().map(|label| ends.by_ref().take(is_end(label).into()).next().unwrap_or("_"));
    (has_two && lines.iter().all(|line| line.len() == top.len()))
        .then(|| format!("line; edge: {}", fields.collect::<Vec<_>>().join(" ")))
}

/// The first layout of a graph that fits. Unless `is_asked`, the graph must look like one too.
pub(in crate::formats) fn graph_fit(
    text: &str,
    problem: Option<GraphProblem>,
    options: &ReadOptions,
    progress: &mut Progress,
) -> Option<Fit> {
    let ([start, ..], is_asked) =
        (ways::styles(text), problem.is_some() || options.format.is_some());
    layouts(&start).into_iter().find_map(|(written, evidence)| {
        let (layout, is_marked) = (written.parse::<Layout>().ok()?, evidence == Evidence::Labels);
        // Sets and their elements may have such labels too.
        let evidence = if is_marked && !is_asked { Evidence::TwoNumbersFirst } else { evidence };
        let attempt = Attempt { problem, ..Attempt::new(&layout, Format::Graph, options) };
        let content = engine::read(attempt, start.clone(), None, progress).0;
        let graph = match content.and_then(|at| at.graph()) {
            Err(large) if large.is_too_large() && is_asked && !written.contains("vertices") => {
                return Some(Fit::tried(evidence, Format::Graph, options, Err(large)));
            }
            graph => graph.ok()?,
        };
        let is_metis = written.contains("vertex:");
        let is_likely = match evidence {
            // Real graphs have a few loops. A matrix of zeros and ones would have many.
            Evidence::CountedPairs => {
                graph.edges.len() >= FEWEST_TO_BE_COUNTED && 10 * graph.loops <= graph.edges.len()
            }
            _ => graph.edges.len() >= FEWEST_EDGES && graph.loops == 0,
        };
        if is_metis && !graph.is_mutual() || !is_asked && !is_likely {
            return None;
        }
        let options = ReadOptions { format: Some(Format::Graph), ..*options };
        let mut outcome = graph.reading(Format::Graph, problem, &options);
        match &mut outcome {
            Ok(reading) => {
                reading.guessed = match is_metis {
                    // One weight among several is a choice.
                    true => evidence != Evidence::Pattern || written.contains("cost _"),
                    false => {
                        !is_marked
                            && (evidence == Evidence::TwoNumbersFirst || written.contains('_'))
                    }
                };
                reading.layout = Some(layout.to_string());
            }
            Err(error) => {
                error.choices.iter_mut().for_each(|at| at.stated.layout = Some(layout.to_string()))
            }
        }
        let label = Some(if is_metis { "each vertex's neighbours" } else { "its edges" }.into());
        Some(Fit { label, ..Fit::tried(evidence, Format::Graph, &options, outcome) })
    })
}

impl Graph {
    /// Whether each edge was listed from both of its ends.
    fn is_mutual(&self) -> bool {
        self.repeats == self.edges.len() && self.loops == 0
    }

    /// The graph whose edges are the sets of two, in brackets and without names.
    fn of_pairs(Reading { instance, format, .. }: &Reading) -> Option<Self> {
        let lists = &instance.matrix().by_column;
        let are_edges = *format == Format::Braces
            && instance.column_names().is_none()
            && lists.iter().all(|ends| ends.len() == 2);
        let names = || instance.row_names().map(Vec::from);
        are_edges
            .then(|| Self { names: names(), ..Self::new(lists, instance.rows(), Listed::Edges) })
    }

    /// The graph in which each column is a vertex, and covers its neighbours. Among trips it covers itself too.
    fn of(reading: &Reading) -> Option<Self> {
        let Reading { instance, format, .. } = &reading.clone().leaving_out();
        let name = |names: Option<&[String]>, at: usize| {
            names.map_or((at + 1).to_string(), |all| all[at].clone())
        };
        // Lists without names belong to the vertices from 0, if their items count from 0.
        let from_zero =
            instance.row_names().filter(|all| all[0] == "0" && all.len() == instance.columns());
        let vertices: Vec<_> = (0..instance.columns())
            .map(|at| name(instance.column_names().or(from_zero), at))
            .collect();
        let places: HashMap<_, _> = vertices.iter().zip(0..).collect();
        let rows =
            (0..instance.rows()).map(|row| places.get(&name(instance.row_names(), row)).copied());
        let (place_of, mut lists) =
            (rows.collect::<Option<Vec<u32>>>()?, instance.matrix().by_column.clone());
        lists.renumber(|row| place_of[row as usize]);
        if *format == Format::Trips {
            let others = |(own, near): (u32, &[u32])| {
                Vec::from_iter(near.iter().copied().filter(|&at| at != own))
            };
            lists = (0..).zip(lists.iter()).map(others).collect();
        }
        let (names, costs) = (names::tidied(vertices.into_iter()), Some(instance.costs().into()));
        Some(Self { names, costs, ..Self::new(&lists, lists.len(), Listed::Matrix) })
    }
}

/// Takes the sets of another format for each vertex's neighbours.
pub(in crate::formats) fn as_graph(
    sets: &Reading,
    problem: Option<GraphProblem>,
    options: &ReadOptions,
) -> Result<Reading, Fault> {
    let graph = Graph::of(sets).filter(|graph| {
        graph.is_mutual() || sets.format == Format::Table && graph.vertices == sets.instance.rows()
    });
    let is_mutual = graph.as_ref().map(Graph::is_mutual);
    let graph = graph.or_else(|| Graph::of_pairs(sets));
    let none = || {
        Fault::whole(format!(
            "the file reads as {}, and is no graph; a layout can say where its edges are",
            sets.format
        ))
    };
    let graph = graph.filter(|_| sets.instance.restrictions().is_empty()).ok_or_else(none)?;
    let guessed = is_mutual == Some(false);
    Ok(Reading { guessed, ..graph.reading(Format::Graph, problem, options)? })
}

/// Sets that cover each other, and never themselves, are likelier a graph. Doubtful pairs may be one.
pub(in crate::formats) fn offer_graph(reading: &mut Reading, options: &ReadOptions) {
    let instance = &reading.instance;
    let is_square = instance.rows() == instance.columns() && instance.ones() >= 2 * FEWEST_EDGES;
    let has_lists =
        matches!(reading.format, Format::Table | Format::Lines | Format::Braces | Format::Pairs);
    let graph = (is_square && has_lists).then(|| Graph::of(reading)).flatten();
    if graph.is_some_and(|graph| graph.is_mutual() && 2 * graph.edges.len() == instance.ones())
        || reading.guessed && Graph::of_pairs(reading).is_some()
    {
        reading.guessed = true;
        reading.alternatives.extend(GraphProblem::choices(options));
    }
}
