//! Points by their roles, with radii of their own, and in TSPLIB and GeoJSON.

use coverlab::formats::{Format, ReadOptions, read, read_with_sites, write_geojson};

use crate::roles::{check, read_as};
use crate::support::{in_words, with_radius};

const NAMED: &str = "A: A B / B: A B C / C: B C";
const NUMBERED: &str = "1: 1 2 / 2: 1 2 3 / 3: 2 3";

#[test]
fn roles_say_what_the_columns_of_points_are() {
    check(
        with_radius(5.0),
        &[
            ("who,e,n / A,0,0 / B,3,4 / C,6,8", "e=x; n=y", NAMED),
            ("who,e,n / A,10,50 / B,10.06,50 / C,10.12,50", "e=lon; n=lat", NAMED),
            ("50,10 / 50,10.06 / 50,10.12", "column 1=lat; column 2=lon", NUMBERED),
            ("0.5 0 / 3.5 4 / 6.5 8", "", &format!("guess: {NUMBERED}")),
            ("A 0 0 7 / B 3 4 2", "column 2=x; column 3=y", "guess: A: A B / B: A B"),
            ("name,x,y,fee / A,0,0,7 / B,3,4,2", "", "guess: A: A B / B: A B"),
            ("name,x,y,fee / A,0,0,7 / B,3,4,2", "fee=cost", "A 7: A B / B 2: A B"),
            ("name,x,y,cost,age / A,0,0,7,30 / B,3,4,2,9", "", "A 7: A B / B 2: A B"),
            ("name,x,y,cost,k / A,0,0,7,2 / B,3,4,2,1", "", "A 7: A B / B 2: A B"),
            ("name,x,y,zip,street / A,0,0,10001,Elm / B,3,4,10002,Oak", "", "A: A B / B: A B"),
            ("name,x,y,kind / A,0,0,depot / B,3,4,customer", "", "A: B"),
            ("name,x,y,z / A,0,0,7 / B,3,4,2", "z=ignore", "A: A B / B: A B"),
            ("name,x,y / A,0,0 / B,3,4", "x=lon", "error: the roles give no reading"),
        ],
    );
}

#[test]
fn each_site_may_have_its_own_radius() {
    const POINTS: &str = "name,x,y,radius / A,0,0,10 / B,3,4,1 / C,6,8,5";
    const OWN: &str = "A: A B C / B: B / C: B C";
    check(
        ReadOptions::default(),
        &[
            (POINTS, "", OWN),
            (&POINTS.replace("radius", "r"), "r=radius", OWN),
            (&POINTS.replace("4,1", "4,"), "", "error: line 3: found \"\", but expected a radius"),
            ("name,lat,lon,Radius (m) / A,50,10,9000 / B,50,10.06,900 / C,50,10.12,5000", "", OWN),
            ("site,zone,km,radius / A,p,3,4 / A,q,5,4 / B,p,3,2 / B,q,1,2", "", "A: p / B: q"),
            (",A,B / p,3,3 / q,5,2 / radius,4,2", "", "A: p / B: q"),
            ("site,p,q,radius / A,3,5,4 / B,3,2,2", "", "A: p / B: q"),
            (",A,B,C / A,0,5,10 / B,,0,5 / C,,,0 / radius,10,2,5", "", OWN),
        ],
    );
    check(
        with_radius(5.0),
        &[(POINTS, "", NAMED), (&POINTS.replace("8,5", "8,"), "radius=radius", OWN)],
    );
    let reading = read_as(POINTS, "", ReadOptions::default()).unwrap();
    assert_eq!(reading.instance.places().unwrap().radii, Some(vec![10.0, 1.0, 5.0]));
}

#[test]
fn points_exactly_a_radius_apart_cover_each_other_however_large_their_coordinates() {
    for (east, tenth) in [500_000, 5_412_345, 19_999_999]
        .into_iter()
        .flat_map(|east| (0..9).map(move |at| (east, at)))
    {
        let text = format!("x,y / {east}.{tenth},{east} / {east}.{},{east}", tenth + 1);
        check(with_radius(0.1), &[(&text, "", "1: 1 2 / 2: 1 2")]);
        check(with_radius(0.099_999), &[(&text, "", "1: 1 / 2: 2")]);
    }
}

fn tsplib(metric: &str, body: &str) -> String {
    format!(
        "NAME : t / COMMENT : a, b / DIMENSION : 3 / EDGE_WEIGHT_TYPE : {metric} / NODE_COORD_SECTION / {body}"
    )
}

#[test]
fn tsplib_gives_its_points() {
    const NODES: &str = "1 0 0 / 2 3.0e0 4 / 3 6 8";
    let with_demands = tsplib(
        "EUC_2D",
        &format!("{NODES} / DEMAND_SECTION / 1 0 / 3 9 / 2 4 / DEPOT_SECTION / 1 / -1 / EOF"),
    );
    check(
        with_radius(5.0),
        &[
            (&tsplib("EUC_2D", NODES), "", NUMBERED),
            (&with_demands, "", NUMBERED),
            // 50.59 is 50° 59′, which is two minutes from 51.01.
            (&tsplib("GEO", "1 50.59 10 / 2 51.01 10 / 3 51.03 10"), "", NUMBERED),
            (
                &tsplib("EUC_2D", "1 0 0 / 2 3 4 / EOF"),
                "",
                "error: line 3: found \"3\", but expected 2",
            ),
            (&tsplib("EUC_2D", "1 0 0 / 2 3 4 / 2 6 8"), "", "error: line 8: found \"2\""),
            (&tsplib("EUC_2D", "1 0 0 / 2 3 / 3 6 8"), "", "error: line 7"),
            (&tsplib("MAN_2D", NODES), "", "error: line 4: found \"MAN_2D\""),
            (
                &tsplib("EUC_2D", &format!("{NODES} / PRICE_SECTION / 1 4")),
                "",
                &format!("doubt: {NUMBERED}"),
            ),
        ],
    );
    let reading = read_as(&with_demands, "", with_radius(5.0)).unwrap();
    assert_eq!(
        (reading.format, reading.instance.weights()),
        (Format::Tsplib, Some(&[0.0, 4.0, 9.0][..]))
    );
}

fn geojson(features: &[(&str, &str)]) -> String {
    let feature = |(properties, position): &(&str, &str)| {
        format!(
            r#"{{"geometry": {{"coordinates": [{position}], "type": "Point"}}, "type": "Feature", "properties": {{{properties}}}}}"#
        )
    };
    let all: Vec<_> = features.iter().map(feature).collect();
    format!("{{\"type\": \"FeatureCollection\", \"features\": [\n{}]}}", all.join(",\n"))
}

#[test]
fn geojson_gives_its_points_with_their_properties() {
    let with = |[a, b]: [&str; 2]| {
        geojson(&[
            (&format!(r#""name": "A"{a}"#), "10, 50, 300"),
            (&format!(r#""name": "B"{b}"#), "10.06, 50"),
        ])
    };
    let fees = with([r#", "fee": 1.125"#, r#", "fee": 4"#]);
    let projected = r#"{"crs": {"properties": {"name": "EPSG:32633"}}, "type""#;
    check(
        with_radius(5.0),
        &[
            (&with(["", r#", "tags": {"a": [1, "b"]}, "lat": 3"#]), "", "A: A B / B: A B"),
            (
                &with([r#", "cost": "2", "existing": true"#, r#", "cost": 3, "existing": null"#]),
                "",
                "+A 2: A B / B 3: A B",
            ),
            (&fees, "", "guess: A: A B / B: A B"),
            (&fees, "fee=cost", "A 1.125: A B / B 4: A B"),
            (
                &with([r#", "cost": 2"#, ""]),
                "",
                "error: line 3: found \"\", but expected the cost of column 2 (point 2)",
            ),
            (
                &geojson(&[("", "500000, 0"), ("", "500003, 4")]).replacen(
                    "{\"type\"",
                    projected,
                    1,
                ),
                "",
                "1: 1 2 / 2: 1 2",
            ),
            (
                &geojson(&[("", "50, 120")]),
                "",
                "error: line 2: found \"120\", but expected a latitude",
            ),
            (
                &fees.replace("Point", "LineString"),
                "",
                "error: line 2: found \"LineString\", but expected a GeoJSON point",
            ),
            (&fees[..fees.len() - 2], "", "error: not JSON"),
        ],
    );
    let (points, sites) = ("name,lat,lon\np,50,10.1", with(["", ""]));
    let reading =
        read_with_sites(points.as_bytes(), sites.as_bytes(), &with_radius(5.0), |_| {}).unwrap();
    assert_eq!(in_words(&reading.instance), "A: / B: p");
}

#[test]
fn a_plan_that_was_written_as_geojson_reads_back_as_its_sites_and_places() {
    let towns =
        "name,lat,lon,population,cost\nA,50,8,70,87000\nB,50.1,8,20,90000\nC,50.15,8,5,95000";
    let whole = read(towns.as_bytes(), &with_radius(20.0), |_| {}).unwrap().instance;
    // Each place is covered twice, which must not become a demand.
    let written = write_geojson(&whole, &whole.cover(&[1.into(), 3.into()]).unwrap()).unwrap();
    let again = read(written.as_bytes(), &with_radius(20.0), |_| {}).unwrap();
    assert_eq!(in_words(&again.instance), "A 87000: A B C / C 95000: A B C");
    assert_eq!((again.instance.weights(), again.instance.times()), (whole.weights(), None));
    assert!(!again.guessed);
}
