//! Distances, as a matrix and as lines of trips.

use coverlab::formats::{ReadError, ReadOptions};

use crate::support::{assert_all, in_words, offered, read, read_with, with_radius};

const NAMED: &str = "A: p q / B: q r / C: r";
const TOWNS: &str = "A: A B / B: A B C / C: B C";

#[test]
fn a_matrix_covers_what_lies_within_the_radius() {
    assert_all(
        with_radius(10.0),
        &[
            (",A,B,C / p,3,18,12 / q,10,5,30 / r,25,7,4", NAMED),
            (
                "Driving times (minutes) / From;A;B;C / p;3,5;18;12 / q;10,0;5;- / r;10,01;7;4 / Source: a map",
                NAMED,
            ),
            ("A B C / p 3 18 inf / q 10 5 30 / r 25 7 4", NAMED),
            (",A,B,C,population / p,3,18,,2 / q,10,5,,900 / r,,7,4,3", NAMED),
            ("3 18 12 / 10 5 30 / 25 7 4 / 2 11 11", "error: more than one way"),
            ("3 4 / 3 18 12 40 / 10 5 30 2 / 25 7 4 11", "1: 1 2 / 2: 2 3 / 3: 3 / 4: 2"),
            ("zone,7,8,9 / 101,3,18,12 / 205,10,5,30", "7: 101 205 / 8: 205 / 9:"),
            (
                ",A,B,C / cost,4,1,2 / p,3,18,12 / q,10,5,30 / r,25,7,4",
                "A 4: p q / B: q r / C 2: r",
            ),
            (
                "site,p,q,r,cost,existing / A,3,10,25,4,0 / B,18,5,7,1,0 / C,12,30,4,2,1",
                "A 4: p q / B: q r / +C 2: r",
            ),
            (",A,B,C / A,0,10,20 / B,10,0,5 / C,20,5,0", TOWNS),
            (",A,B,C / A,-,10,20 / B,,-,5 / C,,,-", TOWNS),
            ("A B C / A 0 / B 10 0 / C 20 5 0", TOWNS),
            (
                "From City 1 City 2 / City 1 0 20 / City 2 8 0",
                "City 1: City 1 City 2 / City 2: City 2",
            ),
            ("1 2 3 / 1 0 10 20 / 2 10 0 5 / 3 20 5 0", "1: 1 2 / 2: 1 2 3 / 3: 2 3"),
            ("[[0, 10, 20], [10, 0, 5], [20, 5, 0]]", "1: 1 2 / 2: 1 2 3 / 3: 2 3"),
            (
                ",A,B / p,3,18 / q,10,five / r,25,7",
                "error: line 3: found \"five\", but expected a distance",
            ),
            (",A,B / p,3,18 / q,10,-5 / r,25,7", "error: line 3: found \"-5\""),
            (",A,B / p,3,18 / q,10,5,6 / r,25,7", "error: line 3: found 4 cells, but expected 3"),
            (",A,B,min_times / p,3,18,1 / q,10,5,2", "A: p q / B: q"),
            (",A,B / p,3,18 / q,11,50", "error: line 3: no column covers row 2 (\"q\")"),
        ],
    );
}

#[test]
fn trips_may_have_their_columns_in_any_order() {
    let lines = |pattern: &str| {
        let trips = ["A p 3", "A q 10", "A r 25", "B p 18", "B q 5", "B r 7", "C r 4"];
        let line = |trip: &str| {
            ["$s", "$r", "$d"]
                .iter()
                .zip(trip.split(' '))
                .fold(pattern.to_owned(), |line, (key, value)| line.replace(key, value))
        };
        trips.map(line).join(" / ")
    };
    assert_all(
        with_radius(10.0),
        &[
            (&format!("from,to,distance / {}", lines("$s,$r,$d")), NAMED),
            (&format!("minutes;to;from / {}", lines("$d;$r;$s")), NAMED),
            (&format!("customer,dist_km,facility / {}", lines("$r,$d,$s")), NAMED),
            (&format!("distance,name,DestinationName,demand / {}", lines("$d,$s,$r,650")), NAMED),
            (&format!("source,target,weight / {}", lines("$s,$r,$d")), NAMED),
            (
                &format!("site,zone,time,cost / {}", lines("$s,$r,$d,2")),
                "A 2: p q / B 2: q r / C 2: r",
            ),
            (&format!("Places,,Values / from,to,distance / {}", lines("$s,$r,$d")), NAMED),
            (&lines("$s $r $d"), NAMED),
            ("from,to,km / A,B,10 / A,C,20 / B,C,5", TOWNS),
            ("from,to,km / A,B,10 / B,A,11 / B,C,5", "A: A B / B: B C / C: C"),
            ("from,to,km / 1,1,12 / 1,2,3 / 2,1,4 / 2,2,30", "1: 2 / 2: 1"),
            ("site,customer,km / 1,2,3 / 2,1,4", "1: 2 / 2: 1"),
            ("from,to,km / A,p,3 / A,q,far / B,p,4 / B,q,2", "error: line 3: found \"far\""),
        ],
    );
}

#[test]
fn without_a_radius_the_smallest_that_covers_is_named() {
    for (text, radius) in [
        (",A,B\np,3,18\nq,10,5.5\nr,25,7", "7"),
        ("from,to,distance\nA,p,1.23456741\nA,q,1\nB,q,5", "1.234568"),
        ("site,p,q,cost,forbidden\nA,3,10,4,1\nB,18,5,1,0", "18"),
        (",A,B,C\nA,0,10,20\nB,10,0,5\nC,20,5,0", "0"),
    ] {
        let Err(ReadError::NoRadius { message, choices, .. }) = read(text) else {
            panic!("{:?}", read(text))
        };
        // A radius of 0 is no advice.
        let is_named = message.contains(&format!("leaves no row uncovered is {radius}"));
        assert_eq!(is_named, radius != "0", "{message}");
        assert_eq!(choices[0].options.radius.unwrap().to_string(), radius);
        read_with(text, choices[0].options).unwrap();
    }
}

#[test]
fn distances_without_costs_can_be_either_way_round() {
    let readings = offered(",A,B,C\np,3,18,12\nq,10,5,30\nr,25,7,4", with_radius(10.0));
    let all: Vec<_> = readings.iter().map(|reading| in_words(&reading.instance)).collect();
    assert_eq!(all, [NAMED, "p: A / q: A B / r: B C"]);
}

#[test]
fn a_radius_is_checked_and_never_ignored_in_silence() {
    for radius in [-1.0, f64::NAN, f64::INFINITY] {
        assert!(
            read_with(",A\np,3", with_radius(radius))
                .unwrap_err()
                .to_string()
                .contains("must be 0 or more")
        );
    }
    let reading = read_with("2 3\n4 1 2\n2 1 2\n2 1 3", with_radius(5.0)).unwrap();
    assert_eq!(reading.warnings, ["orlib has no distances, so the radius was not used"]);
    let dropping = ReadOptions { drop_uncovered: true, ..with_radius(10.0) };
    assert_all(dropping, &[(",A,B / p,3,18 / q,11,50 / r,12,4", "A: p / B: r")]);
}
