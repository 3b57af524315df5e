//! Tables as people lay them out.

use coverlab::formats::{Format, ReadOptions};

use crate::support::{assert_refused, content, read, read_with};

/// Every table here has three rows and four columns, with these ones.
const ROWS: [[u32; 2]; 3] = [[1, 2], [2, 3], [1, 4]];
const COSTS: [f64; 4] = [6.0, 7.0, 2.0, 9.0];

/// `names` are the first row's and the last column's; `/` in the text is a line break.
#[track_caller]
fn check(text: &str, costs: [f64; 4], names: [&str; 2], warnings: &[&str]) {
    let text = text.replace('/', "\n");
    let reading = read(&text).expect(&text);
    let instance = &reading.instance;
    assert_eq!(reading.format, Format::Table, "{text}");
    assert_eq!(content(instance), (costs.into(), ROWS.map(Vec::from).into()), "{text}");
    let row = instance.row_names().map_or("", |names| &names[0]);
    assert_eq!([row, instance.column_names().map_or("", |names| &names[3])], names, "{text}");
    assert_eq!(reading.warnings.len(), warnings.len(), "{text}\n{:?}", reading.warnings);
    for (warning, gist) in reading.warnings.iter().zip(warnings) {
        assert!(warning.contains(gist), "{text}\n{warning}");
    }
}

#[test]
fn names_are_optional() {
    for (text, names) in [
        ("1,1,0,0/0,1,1,0/1,0,0,1", ["", ""]),
        ("x\tx\t\t/\tx\tx\t/x\t\t\tx", ["", ""]),
        ("1,1,,/,1,1,/1,,,1", ["", ""]),
        ("3 4/1 1 0 0/0 1 1 0/1 0 0 1", ["", ""]),
        ("Exercise 1/1 1 0 0/0 1 1 0/1 0 0 1", ["", ""]),
        ("A,B,C,D/1,1,0,0/0,1,1,0/1,0,0,1", ["", "D"]),
        ("p,1,1,0,0/q,0,1,1,0/r,1,0,0,1", ["p", ""]),
        ("row,w,x,y,z/p,1,1,0,0/q,0,1,1,0/r,1,0,0,1", ["p", "z"]),
        (",w,x,y,n/p,X,x,,/q,,x,x,/r,x,,,x", ["p", "n"]),
        ("\"A\" \"B\" \"C\" \"D\"/\"p\" 1 1 0 0/\"q\" 0 1 1 0/\"r\" 1 0 0 1", ["p", "D"]),
        ("A\tB\tC\tD/p\tx\tx\t\t/q\t\tx\tx\t/r\tx\t\t\tx", ["p", "D"]),
        (",0,1,2,3/0,1,1,0,0/1,0,1,1,0/2,1,0,0,1", ["0", "3"]),
        (",1,2,3,4/1,1,1,0,0/2,0,1,1,0/3,1,0,0,1", ["", ""]),
        ("id,A,B,C,D/101,1,1,0,0/205,0,1,1,0/307,1,0,0,1", ["101", "D"]),
        (",A,B,C,D/p,TRUE,true,FALSE,no/q,-,Yes,✓,0/r,1.0,0.0,,1", ["p", "D"]),
        (
            "| | A | B | C | D |/|---|---|---|---|---|/| p | 1 | 1 | 0 | 0 |/| q | 0 | 1 | 1 | 0 |/| r | 1 | 0 | 0 | 1 |",
            ["p", "D"],
        ),
        ("[[1, 1, 0, 0],/ [0, 1, 1, 0], [1, 0, 0, 1]]", ["", ""]),
        ("array([[1. 1./ 0. 0.]/ [0. 1. 1. 0.]/ [1. 0. 0. 1.]])", ["", ""]),
        ("A = [1 1 0 0; 0 1 1 0/1 0 0 1];", ["", ""]),
        (
            r"\begin{tabular}{ccccc}/& A & B & C & D \\ \hline/p & 1 & 1 & 0 & 0 \\/q & 0 & 1 & 1 & 0 \\/r & 1 & 0 & 0 & 1/\end{tabular}",
            ["p", "D"],
        ),
        ("1100/0110/1001", ["", ""]),
        (r#"",A,B,C,""D, E"""/"p,1,1,0,0"/"q,0,1,1,0"/"r,1,0,0,1""#, ["p", "D, E"]),
        (";A;B;C;D/p;VERO;oui;FALSO;non/q;ЛОЖЬ;ИСТИНА;*;/r;Sí;NÃO;nee;WAAR", ["p", "D"]),
        ("No,District,A,B,C,D/1,p,1,1,0,0/2,q,0,1,1,0/3,r,1,0,0,1", ["p", "D"]),
        ("#,A,B,C,D/#1,1,1,0,0/#2,0,1,1,0/#3,1,0,0,1", ["#1", "D"]),
        ("sep=;/;A;B;C;\"D;/\"\"E\"\"\"/p;1;1;0;0/q;0;1;1;0/r;1;0;0;1", ["p", "D; \"E\""]),
    ] {
        check(text, [1.0; 4], names, &["no costs found, so all are 1"]);
    }
}

#[test]
fn labelled_costs_may_stand_anywhere() {
    for (text, names) in [
        (",A,B,C,D/Cost (€),6,7,2,9/p,1,1,0,0/q,0,1,1,0/r,1,0,0,1", ["p", "D"]),
        ("COSTS:,6,7,2,9/,A,B,C,D/p,1,1,0,0/q,0,1,1,0/r,1,0,0,1", ["p", "D"]),
        (
            ",A,B,C,D/p,1,1,0,0/q,0,1,1,0/r,1,0,0,1/,,,,/Fixed cost,$6.00,$7.00,$2.00,$9.00",
            ["p", "D"],
        ),
        ("A,B,C,D,/6,7,2,9,cost/1,1,0,0,p/0,1,1,0,q/1,0,0,1,r", ["p", "D"]),
        (",A,B,C,D/cost,６,７,2,9/p,1,1,0,0/q,0,1,1,0/r,1,0,0,1", ["p", "D"]),
        (";A;B;C;D/Kosten;6 EUR;R$ 7,00;CHF 2;9,00 zł/p;1;1;0;0/q;0;1;1;0/r;1;0;0;1", ["p", "D"]),
        (",A,B,C,D/Cost,6,7,2,9//,A,B,C,D/p,1,1,0,0/q,0,1,1,0/r,1,0,0,1", ["p", "D"]),
        ("id,name,cost,p,q,r/1,A,6,1,0,1/2,B,7,1,1,0/3,C,2,0,1,0/4,D,9,0,0,1", ["p", "D"]),
        ("cost,name,p,q,r/6,A,1,0,1/7,B,1,1,0/2,C,0,1,0/9,D,0,0,1", ["p", "D"]),
        ("cost 6 7 2 9/1 1 0 0/0 1 1 0/1 0 0 1", ["", ""]),
        ("cost,6,7,2,9/,1,1,0,0/,0,1,1,0/,1,0,0,1", ["", ""]),
        (",11,12,13,14/weight,6,7,2,9/p,1,1,0,0/q,0,1,1,0/r,1,0,0,1", ["p", "14"]),
        ("Plan,,,,,,/,,,,,,/,,A,B,,C,D/,cost,6,7,,2,9/,p,x,x,,,/,q,,x,,x,/,r,x,,,,x", ["p", "D"]),
        (",,Depots,,/,A,B,C,D/Preis,6,7,2,9/p,x,x/q,,x,x/r,x,,,x", ["p", "D"]),
        ("set,cost,p,q,r/A,6,1,0,1/B,7,1,1,0/C,2,0,1,0/D,9,0,0,1", ["p", "D"]),
        (";p;q;r;Kosten/A;x;;x;6,0/B;x;x;;7,0/C;;x;;2,0/D;;;x;9,0", ["p", "D"]),
        ("cost,p,q,r/6,1,0,1/7,1,1,0/2,0,1,0/9,0,0,1", ["p", ""]),
        (",A,B,C,D/cost,6,7,2,9/Cost centre,1,1,0,0/q,0,1,1,0/r,1,0,0,1", ["Cost centre", "D"]),
    ] {
        check(text, COSTS, names, &[]);
    }
}

#[test]
fn what_had_to_be_inferred_is_said() {
    for (text, names, warning) in [
        ("6,7,2,9/1,1,0,0/0,1,1,0/1,0,0,1", ["", ""], "line 1 was read as the costs"),
        ("3 4/6 7 2 9/1 1 0 0/0 1 1 0/1 0 0 1", ["", ""], "line 2 was read as the costs"),
        ("A,B,C,D/1,1,0,0/0,1,1,0/1,0,0,1/6,7,2,9", ["", "D"], "line 5 was read as the costs"),
        (
            ",A,B,C,D/c,6,7,2,9/p,1,1,0,0/q,0,1,1,0/r,1,0,0,1",
            ["p", "D"],
            "line 2 was read as the costs",
        ),
        ("6,1,0,1/7,1,1,0/2,0,1,0/9,0,0,1", ["", ""], "cell 1 of each line was read as its cost"),
        ("A,1,0,1,6/B,1,1,0,7/C,0,1,0,2/D,0,0,1,9", ["", "D"], "cell 5 of each line"),
        (
            ",A,B,C,D/cost,6,7,2,9/p,1,1,0,0/q,0,1,1,0/r,1,0,0,1/Total,2,2,1,1",
            ["p", "D"],
            "line 6 (\"Total\") was left out",
        ),
        (
            ",A,B,C,D,Sum/cost,6,7,2,9,24/p,1,1,0,0,2/q,0,1,1,0,2/r,1,0,0,1,2",
            ["p", "D"],
            "\"Sum\" was left out",
        ),
        (
            ",A,B,C,D/cost,6,7,2,9/p,x,x,,/q,,x,x,/r,x,,,x//Source: the town hall",
            ["p", "D"],
            "line 7",
        ),
        (
            ",A,B,C,D/cost,6,7,2,9/Ìîñêâà,1,1,0,0/q,0,1,1,0/r,1,0,0,1",
            ["Ìîñêâà", "D"],
            "another code page",
        ),
    ] {
        check(text, COSTS, names, &[warning]);
    }
}

#[test]
fn a_sheet_laid_out_for_a_solver_gives_its_matrix() {
    for (text, warnings) in [
        (
            ",A,B,C,D,LHS,,RHS/Open?,1,0,1,0,,,/Cost,6,7,2,9,8,,/p,1,1,0,0,1,>=,1/q,0,1,1,0,1,>=,1/r,1,0,0,1,1,>=,1",
            &["Open?", "LHS"][..],
        ),
        (",A,B,C,D,,/Cost,6,7,2,9,,/p,1,1,0,0,≥,1/q,0,1,1,0,≥,1/r,1,0,0,1,≥,1", &[]),
        (",A,B,C,D/Cost,6,7,2,9/p,1,1,0,0/q,0,1,1,0/r,1,0,0,1/Selected,1,0,1,0", &["Selected"]),
        (
            "set,cost,p,q,r,chosen/A,6,1,0,1,1/B,7,1,1,0,0/C,2,0,1,0,1/D,9,0,0,1,0/Required,,1,1,1,",
            &["chosen"],
        ),
        (
            ",population,A,B,C,D,Notes/cost,,6,7,2,9,/p,300,1,1,0,0,by the river/q,20,0,1,1,0,/r,1,1,0,0,1,",
            &["population", "Notes"],
        ),
    ] {
        check(text, COSTS, ["p", "D"], warnings);
    }
}

#[test]
fn the_accounting_format_shows_zero_as_a_dash() {
    assert_eq!(read(",A,B\nCost, $ 6.00 , $ -   \np,1,-").unwrap().instance.costs(), [6.0, 0.0]);
}

#[test]
fn a_stray_byte_does_not_garble_the_other_names() {
    let bytes = [",Café,Süd,Z".as_bytes(), b"\xFCrich\np,1,1,1"].concat();
    assert_eq!(read(bytes).unwrap().instance.column_names().unwrap(), ["Café", "Süd", "Zürich"]);
}

#[test]
fn a_table_can_be_transposed() {
    let transpose = ReadOptions { transpose: true, ..ReadOptions::default() };
    let reading = read_with(",p,q,r\nA,1,0,1\nB,1,1,0\nC,0,1,0\nD,0,0,1", transpose).unwrap();
    assert_eq!(content(&reading.instance).1, ROWS);
    assert_eq!(reading.instance.column_names().unwrap(), ["A", "B", "C", "D"]);
    let reading = read_with(",A,B\ncost,6,7\np,1,0\nq,1,1\nr,0,1", transpose).unwrap();
    assert_eq!(reading.instance.costs(), [1.0; 3]);
    assert_eq!(reading.warnings, ["transposed, the costs belong to rows, so all are 1"]);
}

#[test]
fn a_fault_is_named_with_its_line() {
    for (text, gist) in [
        (
            "0,1,l,0/0,1,1,0/1,0,0,1",
            "line 1: found \"l\", but expected 0, 1, x or nothing in cell 3",
        ),
        ("0,1,2,0/0,1,1,0/1,0,0,1", "line 1: found \"2\""),
        ("1,1,0,0/l,1,1,0/1,0,0,1", "line 2: found \"l\""),
        ("1 1 0 0/0 1 1/1 0 0 1", "line 2: found 3 cells, but expected 4"),
        (",A,B/p,1,0/q,0,1,1/r,1,0", "line 3: found 4 cells, but expected 3"),
        (",A,B,C,D/p,1/q,0,1,1,0/r,1,0,0,1", "line 2: found 2 cells, but expected 5"),
        (",A,B,C/p,1,0,1/q,0,1,1/r,1", "line 4: found 2 cells, but expected 4"),
        (",A,B/cost,6,/p,1,0/q,0,1", "line 2: found \"\", but expected the cost of column 2"),
        (",A,B/cost,6,-1/p,1,0/q,0,1", "line 2: column 2 has a negative cost"),
        (",A,B/cost,6,1/p,1,0/cost,6,1", "line 4: found more costs"),
        (",A,B/p,1,0/q,0,0/r,0,1", "line 3: no column covers row 2 (\"q\")"),
        (",A,B/p,,/q,x,/r,,x", "line 2: no column covers row 1 (\"p\")"),
        (",A,B/p,x,/q,,x/r,,", "line 4: no column covers row 3 (\"r\")"),
        (",A,B/p,1,1/q,1,1/r,,", "line 4: no column covers row 3 (\"r\")"),
        (",A,B,RHS/p,1,0,1/q,1,1,2.5", "line 3: found \"2.5\", but expected how many columns"),
        ("   A  B  C/p  x  x/q     x  x/r  x     x", "spaces cannot show which cells are empty"),
        ("6 7 2 9/1 1 0/0 1 1/1 0 0", "line 2: found 3 cells, but expected 4"),
        ("4 4/1 1 0 0/0 1 1 0/1 0 0 1", "line 1: found the size 4 × 4, but the table is 3 × 4"),
    ] {
        assert_refused(text.replace('/', "\n"), gist);
    }
}
