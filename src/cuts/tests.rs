use super::*;
use crate::goals::Tree;
use crate::solver::{Solver, finished};

const COLUMNS: usize = 12;

/// Mostly edges, with some rows of three or four.
fn instance(random: &mut Random) -> Instance {
    let row = |random: &mut Random| {
        let length = 2 + random.below(8).saturating_sub(5);
        Vec::from_iter((0..length).map(|_| 1 + random.below(COLUMNS) as u32))
    };
    let rows: Vec<_> =
        (0..12 + random.below(40)).map(|_| row(random)).filter(|row| row[0] != row[1]).collect();
    let most = 1 + 8 * random.below(2);
    Instance::new((0..COLUMNS).map(|_| (1 + random.below(most)) as f64).collect(), &rows).unwrap()
}

fn holds(cut: &Cut, subset: u32) -> bool {
    cut.columns.iter().filter(|&&column| subset >> column & 1 == 1).count() >= cut.times as usize
}

#[test]
fn every_cover_satisfies_every_cut_and_the_tree_over_them_finds_the_optimum() {
    let (mut random, mut cuts_seen) = (Random::new(1), 0);
    for _ in 0..150 {
        let instance = instance(&mut random);
        let rows: Vec<_> = instance
            .matrix()
            .by_row
            .iter()
            .map(|row| Cut { columns: row.into(), times: 1 })
            .collect();
        let is_cover = |subset: &u32| rows.iter().all(|row| holds(row, *subset));
        let covers: Vec<u32> = (0..1 << COLUMNS).filter(is_cover).collect();
        let cost = |&subset: &u32| {
            instance.cost_of((0..COLUMNS as u32).filter(|at| subset >> at & 1 == 1))
        };
        let optimum = covers.iter().map(cost).fold(f64::INFINITY, f64::min);

        let (mut cutting, mut incumbent) = (Cutting::new(&instance), Incumbent::new(&instance));
        let mut seen = BTreeSet::new();
        while cutting.run(&mut incumbent, &mut Budget::with_visits(2_000)).is_err() {
            seen.extend(cutting.rows.iter().chain(&cutting.found).cloned());
            assert!(cutting.bound() <= optimum);
        }
        // Sums of any rows, rounded either way.
        for _ in 0..20 {
            let shares: Vec<_> = (0..COLUMNS).map(|_| random.unit()).collect();
            seen.extend(zero_half::halved(
                cutting.rows.iter().filter(|_| random.chance(0.2)),
                &shares,
            ));
        }
        assert!(seen.iter().all(|cut| covers.iter().all(|&cover| holds(cut, cover))));
        cuts_seen += seen.iter().filter(|cut| cut.times > 1).count();
        let is_allowed = |subset: &u32| cutting.rows.iter().all(|row| holds(row, *subset));
        assert!((0..1 << COLUMNS).filter(is_allowed).eq(covers));

        let mut tree = Tree::new(&cutting.instance, cutting.prices());
        while tree.progress().stop.is_none() {
            finished(|budget| tree.step(budget));
        }
        assert_eq!(tree.progress().incumbent.cost(), optimum);
    }
    assert!(cuts_seen > 1_000);
}

#[test]
fn a_clique_and_an_odd_cycle_get_their_true_bounds() {
    let clique: Vec<_> = (1..=7).flat_map(|a| (1..a).map(move |b| [a, b])).collect();
    let cycle: Vec<_> = (1..=7).map(|at| [at, at % 7 + 1]).collect();
    for (edges, bound) in [(clique, 5.9), (cycle, 3.9)] {
        let instance = Instance::new(vec![1.0; 7], &edges).unwrap();
        let mut cutting = Cutting::new(&instance);
        // Without a grid, the incumbent is not proven by rounding.
        let irregular = Instance::new(vec![1.000_000_01; 7], &edges).unwrap();
        finished(|budget| cutting.run(&mut Incumbent::new(&irregular), budget));
        assert!(cutting.bound() > bound, "{}", cutting.bound());
    }
}
