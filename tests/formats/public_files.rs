//! The public benchmark files, which are not part of the repository.

use std::fs;

use coverlab::published;

use crate::common::public_files;
use crate::support::read;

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
        assert!(reading.warnings.is_empty(), "{line}: {:?}", reading.warnings);
    }
    assert_eq!(in_the_paper, 20);
}
