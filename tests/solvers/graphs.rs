//! Where rows are short, cuts close the gap. The search for all optimal covers uses neither cuts nor exchanges, and
//! so checks them.

use coverlab::{Instance, formats};

use crate::checks::finished;
use crate::common::public_files;

/// Each vertex is joined to a few of the next ones, which makes cliques and odd cycles.
fn graph(seed: u64) -> Instance {
    let mut state = seed;
    let mut below = |count: u32| {
        state =
            state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (state >> 33) as u32 % count
    };
    let (vertices, most) = (50 + below(15), 1 + 19 * below(2));
    let row = |at: u32| {
        let near = (0..1 + below(8) / 7).map(|_| 1 + (at + 1 + below(12)) % vertices);
        Vec::from_iter(near.chain([1 + at % vertices]))
    };
    let rows: Vec<_> = (0..4 * vertices).map(row).collect();
    Instance::new((0..vertices).map(|_| f64::from(1 + below(most))).collect(), &rows).unwrap()
}

#[test]
fn the_tree_with_cuts_agrees_with_the_plain_one() {
    for seed in 0..40 {
        let instance = graph(seed);
        let plain = finished(&instance, "algorithm=greedy covers=1").status();
        for text in ["algorithm=exact", "seed=1 patience=0"] {
            let cut = finished(&instance, text).status();
            assert!(
                cut.optimal && plain.optimal && cut.best_cost == plain.best_cost,
                "seed {seed}: {cut:?}"
            );
        }
    }
}

#[test]
fn the_public_graphs_are_proven() {
    let Some(folder) = public_files() else { return };
    for (name, optimum) in
        [("ds_exact_085", 191.0), ("vc-web-BerkStan", 332_787.0), ("vc-ca-AstroPh", 758_275.0)]
    {
        let bytes = std::fs::read(folder.join(format!("open/{name}.txt.gz"))).unwrap();
        let instance = formats::read(&bytes, &Default::default(), |_| {}).unwrap().instance;
        let status = finished(&instance, "seed=1").status();
        assert_eq!((status.best_cost, status.optimal), (Some(optimum), true), "{name}");
    }
}
