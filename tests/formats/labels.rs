//! Labels in a table that are no names: costs, flags and targets.

use coverlab::formats::ReadOptions;

use crate::support::{assert_all, in_words, offered};

fn check(cases: &[(&str, &str)]) {
    assert_all(ReadOptions::default(), cases);
}

#[test]
fn price_over_zeros_and_ones_is_a_name() {
    check(&[
        (",A,B / Price,0,1 / q,1,0", "A: q / B: Price"),
        (",A,B / p,1,0 / Weight,1, / q,0,1", "A: Weight p / B: q"),
        (",A,B / p,1,0 / Cost,0,1 / q,1,1 / r,1,0", "A: p q r / B: Cost q"),
        (",A,B / cost,6,7 / Price,1,1 / q,1,0", "A 6: Price q / B 7: Price"),
        (",Provo,Price / p,1,0 / q,0,1 / r,1,1", "Provo: p r / Price: q r"),
        (",Provo,Price / cost,6,7 / p,1,0 / q,0,1", "Provo 6: p / Price 7: q"),
        ("site,cost,Provo,Price / A,6,1,0 / B,7,0,1", "A 6: Provo / B 7: Price"),
        ("site,cost,p,q / Provo,6,1,0 / Price,7,0,1", "Provo 6: p / Price 7: q"),
        ("site,cost,p,q / Provo,6,1,0 / Price,1,0,1", "Provo 6: p / Price: q"),
        (",A,B / cost,0,1 / p,1,0 / q,0,1", "A 0: p / B: q"),
        (",A,B / Price,0,1 / p,x, / q,,x", "A 0: p / B: q"),
        (",A,B / Price,1,1 / p,1,0 / q,0,1", "A: p / B: q"),
    ]);
}

#[test]
fn a_doubtful_label_is_offered_the_other_way() {
    for (text, other) in [
        (",A,B\nPrice,0,1\np,1,0\nq,0,1", "A 0: p / B: q"),
        (",A,B\ncost,0,1\np,1,0", "A: p / B: cost"),
        ("site,cost,existing,p\nA,6,1,0\nB,7,0,1", "A 6: existing / B 7: p"),
    ] {
        let readings = offered(text, ReadOptions::default());
        assert!(readings[1..].iter().any(|reading| in_words(&reading.instance) == other), "{text}");
    }
}

#[test]
fn flags_require_and_forbid_columns() {
    check(&[
        ("site,cost,required,p,q / A,6,1,1,0 / B,7,0,1,1", "+A 6: p / B 7: p q"),
        (
            "site,cost,p,q,Locked In,locked_out / A,6,1,0,,TRUE / B,7,1,1,yes,",
            "-A 6: p / +B 7: p q",
        ),
        ("site,isExisting,p,q / A,1,1,0 / B,0,1,1", "+A: p / B: p q"),
        ("site,required,p,q / A,x,x, / B,,x,x", "+A: p / B: p q"),
        ("site,cost,available,p,q / A,6,0,1,0 / B,7,1,1,1", "-A 6: p / B 7: p q"),
        (",A,B / cost,6,7 / Existing,1,0 / p,1,1 / q,0,1", "+A 6: p / B 7: p q"),
        (",A,B / p,1,1 / q,0,1 / locked_out,1,0", "-A: p / B: p q"),
        (",A,B / cost,6,7 / open,1,1 / closed,0,1", "A 6: open / B 7: closed open"),
        (",A,Existing / cost,6,7 / p,1,1 / q,0,1", "A 6: p / Existing 7: p q"),
        (
            "site,cost,locked_out,p,q / A,6,0,1,0 / B,7,1,1,1",
            "error: no allowed column covers row 2 (\"q\")",
        ),
        (
            "site,cost,required,forbidden,p / A,6,1,1,1 / B,7,0,0,1",
            "error: both required and forbidden",
        ),
        ("site,cost,existing,p,q / A,6,2,1,0 / B,7,0,1,1", "error: line 2: found \"2\""),
    ]);
}

#[test]
fn a_label_or_a_right_hand_side_says_how_often_each_row_is_needed() {
    for (text, times) in [
        (",A,B,min_times / p,1,0,1 / q,1,1,2", [1, 2]),
        (",Target,A,B / p,2,1,1 / q,2,1,1", [2, 2]),
        (",A,B,Staff needed / cost,6,7, / p,1,0,1 / q,1,1,2", [1, 2]),
        ("site,cost,p,q / A,6,1,1 / B,7,0,1 / target,,1,2", [1, 2]),
        ("site,p,q / A,1,1 / B,0,1 / minTimes,1,2", [1, 2]),
        (",A,B,required / p,1,0,1 / q,1,1,2", [1, 2]),
        (",A,B,RHS / p,0,0,0 / q,1,1,2", [0, 2]),
        (",A,B,,b / p,1,0,>=,1 / q,1,1,>=,2", [1, 2]),
        ("min / a + b / st / a >= 1 / -a - b <= -2 / bin / a b / end", [1, 2]),
        (
            "ROWS /  N c /  G p /  G q / COLUMNS /  a c 4 p 1 /  a q 1 /  b c 1 q 1 / RHS /  r p 1 q 2 / BOUNDS /  BV d a /  BV d b / ENDATA",
            [1, 2],
        ),
    ] {
        let instance = crate::support::read(text.replace(" / ", "\n")).expect(text).instance;
        assert_eq!((instance.columns(), instance.times()), (2, Some(&times[..])), "{text}");
        let csv =
            coverlab::formats::write_instance(&instance, coverlab::formats::InstanceFormat::Csv);
        assert_eq!(crate::support::read(csv.unwrap()).unwrap().instance.times(), instance.times());
    }
    check(&[
        (",A,B,target / p,1,0,2 / q,1,1,2", "error: too few for row 1 (\"p\")"),
        (",A,B,target / p,1,0,1 / q,1,1,1.5", "error: line 3: found \"1.5\""),
        (",A,B,target / p,1,0,1 / q,1,1,1", "A: p q / B: q"),
        (",Aldi,Target / cost,6,7 / p,1,1 / q,0,1", "Aldi 6: p / Target 7: p q"),
        (",Aldi,Target / p,1,0 / q,0,1", "Aldi: p / Target: q"),
    ]);
}
