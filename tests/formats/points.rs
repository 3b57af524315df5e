//! Points, which cover each other or are covered from a file of sites.

use coverlab::formats::{ReadError, ReadOptions, Reading, read_with_sites};
use proptest::prelude::*;

use crate::common::seeded;
use crate::support::{assert_all, gzip, in_words, read, read_with, rows, with_radius};

const NAMED: &str = "A: A B / B: A B C / C: B C";

fn with_sites(points: &str, sites: &[u8], options: ReadOptions) -> Result<Reading, ReadError> {
    read_with_sites(points.as_bytes(), sites, &options, |_| {})
}

#[test]
fn each_point_is_a_row_and_a_column() {
    assert_all(
        with_radius(5.0),
        &[
            ("name,x,y / A,0,0 / B,3,4 / C,6,8", NAMED),
            ("Y (km);Town;X (km);weight / -4,0;A;-3;70 / 0;B;0;20 / 4,0;C;3;5", NAMED),
            ("Exercise 2 / A 0 0 / B 3 4 / C 6 8", NAMED),
            (
                "NAME: three / TYPE: TSP / NODE_COORD_SECTION / 1 0 0 / 2 3 4 / 3 6 8 / EOF",
                "1: 1 2 / 2: 1 2 3 / 3: 2 3",
            ),
            ("name,x,y,cost,remark / A,0,0,2,new / B,3,4,3,old", "A 2: A B / B 3: A B"),
            ("3 / 0.5 0 / 3.5 4 / 6.5 8", "1: 1 2 / 2: 1 2 3 / 3: 2 3"),
            (
                "id,x,y,cost,existing / 7,0,0,4,0 / 8,3,4,2.5,0 / 9,6,8,1,1",
                "7 4: 7 8 / 8 2.5: 7 8 9 / +9: 8 9",
            ),
            ("city,Latitude,Longitude / A,0,179.98 / B,0,-179.98 / C,0.04,-179.98", NAMED),
            ("city;lon;lat / A;10,000;50,000 / B;10,060;50,000 / C;10,120;50,000", NAMED),
            (
                "name,x,y / A,0,0 / B,3, / C,6,8",
                "error: line 3: found \"\", but expected a number for y",
            ),
            (
                "name,lat,lon / A,120,30 / B,121,31",
                "error: line 2: found \"120\", but expected a latitude",
            ),
            ("name,x,y,target / A,0,0,2 / B,3,4,1", "A: A B / B: A B"),
        ],
    );
}

#[test]
fn the_instance_keeps_the_coordinates() {
    let instance = read_with("name,lat,lon\nA,50,10\nB,51,11", with_radius(3.0)).unwrap().instance;
    let places = instance.places().unwrap();
    assert_eq!(
        (&*places.rows, places.radius, places.is_geographic),
        (&[[10.0, 50.0], [11.0, 51.0]][..], 3.0, true)
    );
    for text in ["name,x,y\nA,2,5\nB,3,4", "name,x,y\nA,0,0\nB,1,0\nC,2,0"] {
        assert!(matches!(read(text), Err(ReadError::NoRadius { .. })), "{text}");
    }
}

#[test]
fn a_second_file_gives_the_sites() {
    let (points, sites) =
        ("name,x,y\np,0,0\nq,6,8\nr,30,0", gzip("site;x;y;cost\nA;3;4;2\nB;6;9;1"));
    let question = with_sites(points, &sites, ReadOptions::default()).unwrap_err();
    assert!(question.to_string().contains("uncovered is 25.63202"), "{question}");
    with_sites(points, &sites, question.choices()[0].options).unwrap();
    let uncovered = with_sites(points, &sites, with_radius(5.0)).unwrap_err();
    let instance = with_sites(points, &sites, uncovered.choices()[0].options).unwrap().instance;
    assert_eq!(in_words(&instance), "A 2: p q / B: q");
    assert_eq!(instance.places().unwrap().rows, [[0.0, 0.0], [6.0, 8.0]]);
    for (sites, gist) in [
        ("lat,lon\n3,4", "one file has latitude"),
        ("x,y\n3,4\n5,z\n6,7", "(in the file of sites)"),
    ] {
        let error = with_sites(points, sites.as_bytes(), with_radius(5.0)).unwrap_err();
        assert!(error.to_string().contains(gist), "{error}");
    }
}

#[test]
fn many_points_at_one_place_read() {
    let text = format!("x,y\n{}", "2,3\n".repeat(500));
    assert_eq!(read_with(text, with_radius(0.0)).unwrap().instance.ones(), 250_000);
}

fn haversine([lon_a, lat_a]: [f64; 2], [lon_b, lat_b]: [f64; 2]) -> f64 {
    let half = |degrees: f64| (degrees.to_radians() / 2.0).sin().powi(2);
    let sum = half(lat_b - lat_a)
        + lat_a.to_radians().cos() * lat_b.to_radians().cos() * half(lon_b - lon_a);
    2.0 * 6_371.008_8 * sum.sqrt().asin()
}

proptest! {
    #![proptest_config(seeded(100))]

    #[test]
    fn the_index_finds_what_trying_every_pair_finds(
        places in prop::collection::vec([-180.0..180.0, -90.0..90.0], 2..80),
        share in 0.0..1.2,
        is_geographic: bool,
    ) {
        let (header, radius) = if is_geographic { ("lon,lat", 20_000.0 * share) } else { ("x,y", 200.0 * share) };
        let text: String = places.iter().map(|[x, y]: &[f64; 2]| format!("\n{x},{y}")).collect();
        let distance = |a: [f64; 2], b: [f64; 2]| if is_geographic { haversine(a, b) } else { (a[0] - b[0]).hypot(a[1] - b[1]) };
        let near = |&a| (1..).zip(&places).filter(|&(_, &b)| distance(a, b) <= radius).map(|(at, _)| at).collect();
        let instance = read_with(format!("{header}{text}"), with_radius(radius))?.instance;
        prop_assert_eq!(rows(&instance), places.iter().map(near).collect::<Vec<Vec<u32>>>());
    }
}
