//! Graphs, however they are written, and the question of what they are for.

use coverlab::formats::{ReadError, Reading};
use serde_json::json;

use crate::common::optimum;
use crate::support::{follow, in_words, read, read_json, rows};

/// A triangle with a tail of two edges. Its vertex cover is 3, and its dominating set 2.
const WRITTEN: [&str; 23] = [
    "%%MatrixMarket matrix coordinate pattern symmetric / % note / 5 5 5 / 2 1 / 3 1 / 3 2 / 4 3 / 5 4",
    "%MatrixMarket matrix coordinate real general / 5 5 7 / 1 1 9 / 2 1 .5 / 3 1 2 / 3 2 1 / 4 3 1 / 5 4 1 / 5 1 0",
    "%%MatrixMarket matrix array integer symmetric / 5 5 / 0 / 1 / 1 / 0 / 0 / 0 / 1 / 0 / 0 / 0 / 1 / 0 / 0 / 1 / 0",
    "5 5 / 2 3 / 1 3 / 1 2 4 / 3 5 / 4",
    "% METIS / 5 5 001 / 2 7 3 7 / 1 7 3 9 / 1 7 2 9 4 1 / 3 1 5 2 / 4 2",
    "5 5 10 / 1 2 3 / 1 1 3 / 1 1 2 4 / 1 3 5 / 1 4",
    "p td 5 5 / 1 2 / 1 3 / 2 3 / 3 4 / 4 5",
    "5 5 / 0 1 / 0 2 / 1 2 / 2 3 / 3 4",
    "5 5 / 1 2 7.5 / 1 3 2 / 2 3 11 / 3 4 1 / 4 5 6",
    "# FromNodeId ToNodeId / 10\t20 / 10\t30 / 20\t30 / 30\t40 / 40\t50 / 20\t10",
    "source,target / a,b / a,c / b,c / c,d / d,e",
    "e 1 2 / e 1 3 / e 2 3 / e 3 4 / e 4 5",
    "Id,Source,Target / 1,1,2 / 2,1,3 / 3,2,3 / 4,3,4 / 5,4,5",
    "Source,Target,Type,Weight / a,b,Undirected,1 / a,c,Undirected,1 / b,c,Undirected,1 / c,d,Undirected,1 / d,e,Undirected,1",
    "graph G { / 1 -- 2; / 1 -- 3; / 2 -- 3; / 3 -- 4; / 4 -- 5; / }",
    "edges = [(1, 2), (1, 3), (2, 3), (3, 4), (4, 5)]",
    r#"{"nodes": [1, 2, 3, 4, 5], "edges": [[1, 2], [1, 3], [2, 3], [3, 4], [4, 5]]}"#,
    "0 1 1 0 0 / 1 0 1 0 0 / 1 1 0 1 0 / 0 0 1 0 1 / 0 0 0 1 0",
    ",a,b,c,d,e / a,0,1,1,0,0 / b,1,0,1,0,0 / c,1,1,0,1,0 / d,0,0,1,0,1 / e,0,0,0,1,0",
    "5 / 2 1 2 / 2 0 2 / 3 0 1 3 / 2 2 4 / 1 3",
    "1: 2 3 / 2: 1 3 / 3: 1 2 4 / 4: 3 5 / 5: 4",
    "a: b c / b: a c / c: a b d / d: c e / e: d",
    r#"{"a": ["b", "c"], "b": ["a", "c"], "c": ["a", "b", "d"], "d": ["c", "e"], "e": ["d"]}"#,
];

fn answer(Reading { instance, .. }: Reading) -> (usize, usize, f64) {
    (instance.rows(), instance.columns(), optimum(&instance))
}

#[test]
fn a_graph_gives_the_problem_that_is_asked_for() {
    let named = [
        "p edge 5 5 / e 1 2 / e 1 3 / e 2 3 / e 3 4 / e 4 5",
        "p ds 5 5 / 1 2 / 1 3 / 2 3 / 3 4 / 4 5",
    ];
    for text in WRITTEN.iter().chain(&named).map(|text| text.replace(" / ", "\n")) {
        for (graph, least) in [("vertexCover", 3.0), ("dominatingSet", 2.0)] {
            let reading = read_json(&text, json!({"graph": graph})).expect(&text);
            assert_eq!(answer(reading), (5, 5, least), "{text}");
        }
    }
}

#[test]
fn with_no_option_a_graph_is_a_question_or_a_guess_that_offers_both_problems() {
    for (index, text) in WRITTEN.iter().map(|text| text.replace(" / ", "\n")).enumerate() {
        let outcome = read(&text);
        assert!(outcome.as_ref().map_or(true, |reading| reading.guessed), "{text}");
        assert!(index > 6 || matches!(outcome, Err(ReadError::Ambiguous(_))), "{text}");
        let choices = outcome.as_ref().map_or_else(ReadError::choices, |at| &at.alternatives);
        for (words, least) in [("vertex cover", 3.0), ("dominating set", 2.0)] {
            let choice = choices.iter().find(|choice| choice.label.contains(words)).expect(&text);
            let reading = follow(&text, choice).expect(&text);
            assert!(!reading.guessed && answer(reading) == (5, 5, least), "{text}");
        }
    }
}

#[test]
fn matrix_market_may_be_the_matrix_itself() {
    let text = "%%MatrixMarket matrix coordinate pattern general\n2 2 3\n1 1\n2 1\n2 2";
    let itself = follow(text, &read(text).unwrap_err().choices()[2]).unwrap();
    assert_eq!(in_words(&itself.instance), "1: 1 2 / 2: 2");
    for (body, gist) in [
        ("1 2 1\n1 3 1", "line 3: found \"3\", but expected one of the 2 columns"),
        ("1 2 1\n1 2 5", "line 3: found \"5\", but expected 0 or 1"),
        ("1 2 2\n1 2 1", "line 3: the file ends after 1 of 2 entries"),
        ("1 2 1\n1 2 1\n1 1 1", "line 4: found \"1\", but expected the file to end"),
    ] {
        let error =
            read(format!("%%MatrixMarket matrix coordinate real general\n{body}")).unwrap_err();
        assert!(error.to_string().contains(gist), "{error}");
    }
}

#[test]
fn vertices_keep_their_names_and_costs_and_may_have_no_edge() {
    for (layout, text, sets) in [
        (None, "4 2\n2\n1 4\n\n2", "1: 1 2 / 2: 1 2 4 / 3: 3 / 4: 2 4"),
        (Some("vertex: name cost items"), "b 4 a\na 2\nc 1", "b 4: a b / a 2: a b / c: c"),
        (Some("vertex: name items"), "a b c", "a: a b c / b: a b / c: a c"),
        (
            Some("vertices; vertex: name cost; edge: from to"),
            "2\nx 4\ny 5\ny x",
            "x 4: x y / y 5: x y",
        ),
    ] {
        let reading = read_json(text, json!({"layout": layout, "graph": "dominatingSet"})).unwrap();
        assert_eq!(in_words(&reading.instance), sets);
    }
}

#[test]
fn an_edge_from_a_vertex_to_itself_is_pointed_out() {
    let options = json!({"layout": "edge: from to", "graph": "vertexCover"});
    let reading = read_json("1 2\n3 3\n2 1", options).unwrap();
    assert_eq!(in_words(&reading.instance), "1: 1 / 2: 1 / 3: 2");
    assert!(reading.warnings[0].contains("an edge to itself"));
}

#[test]
fn what_is_no_graph_is_refused_when_one_is_asked_for() {
    let error = read_json("A = {x, y}\nB = {y, z}", json!({"graph": "vertexCover"})).unwrap_err();
    assert!(error.to_string().contains("is no graph"), "{error}");
}

#[test]
fn weights_between_the_same_places_may_be_those_of_edges() {
    let text = "Source,Target,Type,Weight\na,b,Undirected,4\na,c,Undirected,2\nb,c,Undirected,5\nc,d,Undirected,1";
    let question = read(text).unwrap_err();
    let cover = question.choices().iter().find(|at| at.label.contains("vertex cover")).unwrap();
    assert_eq!(rows(&follow(text, cover).unwrap().instance), [[1, 2], [1, 3], [2, 3], [3, 4]]);
}

#[test]
fn two_counts_above_that_many_pairs_ask_what_the_graph_is_for() {
    for text in [
        "4 3 / 1 4 / 2 4 / 3 4",
        "6 7 / 0 2 / 0 4 / 1 3 / 1 4 / 2 4 / 3 4 / 3 5",
        "6 / 7 / 1 3 / 1 4 / 1 6 / 2 5 / 3 4 / 3 6 / 4 5",
        "7 6 / 1 3 / 1 4 / 1 6 / 2 5 / 3 4 / 3 6 / 4 5",
        "9 4 / 1 5 / 1 6 / 2 3 / 2 5",
        "4 6 / 1 2 / 2 1 / 2 3 / 3 2 / 3 4 / 4 3",
        "6 11 / 1 2 / 1 3 / 1 4 / 1 5 / 1 6 / 2 3 / 2 4 / 3 3 / 2 5 / 2 6 / 5 6",
    ] {
        let Err(ReadError::Ambiguous(choices)) = read(text.replace(" / ", "\n")) else {
            panic!("{text}")
        };
        assert!(choices[..2].iter().all(|choice| choice.stated.graph.is_some()), "{text}");
    }
}

#[test]
fn metis_has_the_fields_that_its_header_declares() {
    for (text, costs, is_guess) in [
        ("3 2 100 / 7 2 / 8 1 3 / 9 2", [1.0, 1.0, 1.0], false),
        ("3 2 110 / 7 4 2 / 8 5 1 3 / 9 6 2", [4.0, 5.0, 6.0], false),
        ("3 2 101 / 7 2 30 / 8 1 30 3 40 / 9 2 40", [1.0, 1.0, 1.0], false),
        ("3 2 111 1 / 7 4 2 30 / 8 5 1 30 3 40 / 9 6 2 40", [4.0, 5.0, 6.0], false),
        ("3 2 010 2 / 4 2 2 / 5 3 1 3 / 6 1 2", [4.0, 5.0, 6.0], true),
        ("3 2 0 / 7 2 / 8 1 3 / 9 2", [7.0, 8.0, 9.0], true),
    ] {
        let reading =
            read_json(text.replace(" / ", "\n"), json!({"graph": "vertexCover"})).expect(text);
        assert_eq!(rows(&reading.instance), [[1, 2], [2, 3]], "{text}");
        assert_eq!((reading.instance.costs(), reading.guessed), (&costs[..], is_guess), "{text}");
    }
}
