//! The public benchmark files, which are not part of the repository.

use std::fs;

use coverlab::formats::{ReadOptions, read_with_sites};
use coverlab::published;

use crate::common::{optimum, public_files};
use crate::support::{read, read_with, with_radius};

#[test]
fn every_public_file_loads_with_its_size_and_is_recognised() {
    let Some(folder) = public_files() else { return };
    let list = fs::read_to_string(folder.join("best-known.csv")).unwrap();
    let mut in_the_paper = 0;
    for line in list.lines().skip(1) {
        let cells: Vec<_> = line.split(',').collect();
        let reading = read(fs::read(folder.join(cells[0])).unwrap()).expect(line);
        let instance = &reading.instance;
        let found = format!("{},{},{}", reading.format, instance.rows(), instance.columns());
        assert_eq!(found, cells[1..4].join(","), "{line}");
        let benchmark = published::recognise(instance).expect(line);
        let proven = if benchmark.proven_optimal { "yes" } else { "no" };
        assert_eq!(benchmark.name, cells[0].trim_end_matches(".txt"));
        assert_eq!(format!("{},{proven}", benchmark.best_known), cells[4..].join(","));
        if let Some(paper) = benchmark.paper {
            assert_eq!(paper.exact.unwrap().cost, benchmark.best_known, "{line}");
            in_the_paper += 1;
        }
        if benchmark.best_known > 200.0 && cells[1] == "orlib" && instance.costs().contains(&2.0) {
            assert_eq!(published::recognise(&instance.clone().with_unit_costs()), None);
        }
        assert!(reading.warnings.is_empty() && !reading.guessed, "{line}: {:?}", reading.warnings);
    }
    assert_eq!(in_the_paper, 20);
}

#[test]
fn the_hard_files_load_with_their_format_and_size() {
    let Some(folder) = public_files().map(|folder| folder.join("hard")) else { return };
    let list = fs::read_to_string(folder.join("records.csv")).unwrap();
    for line in list.lines().skip(1).filter(|line| !line.starts_with("..")) {
        let cells: Vec<_> = line.split(',').collect();
        let reading = read(fs::read(folder.join(cells[0])).unwrap()).expect(line);
        let found = format!(
            "{},{},{}",
            reading.format,
            reading.instance.rows(),
            reading.instance.columns()
        );
        assert_eq!(found, [cells[2], cells[4], cells[5]].join(","), "{line}");
        assert_eq!(reading.guessed, cells[2] == "lines", "{line}");
    }
}

#[test]
fn san_francisco_needs_the_stores_that_a_mip_solver_finds() {
    let Some(folder) = public_files().map(|folder| folder.join("places")) else { return };
    let file = |name: &str| fs::read(folder.join(format!("SF_{name}.csv"))).unwrap();
    let roads = file("network_distance_candidateStore_16_censusTract_205_new");
    for (radius, tracts, stores) in [(6_000.0, 205, 5.0), (5_000.0, 205, 8.0), (4_000.0, 200, 10.0)]
    {
        let options = ReadOptions { drop_uncovered: true, ..with_radius(radius) };
        let instance = read_with(&roads, options).unwrap().instance;
        assert_eq!((instance.rows(), instance.columns(), optimum(&instance)), (tracts, 16, stores));
    }
    let error = read_with(&roads, with_radius(4_000.0)).unwrap_err();
    assert!(error.to_string().contains("5 of 205 rows cannot be covered"), "{error}");

    let (tracts, stores) =
        (file("demand_205_centroid_uniform_weight"), file("store_site_16_longlat"));
    let instance = read_with_sites(&tracts, &stores, &with_radius(5.0), |_| {}).unwrap().instance;
    assert_eq!((instance.rows(), &*instance.column_names().unwrap()[15]), (205, "Store_19"));
}
