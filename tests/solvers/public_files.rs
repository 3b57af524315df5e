//! Results on the public benchmarks, within a count of steps and not a time.

use coverlab::{Instance, formats, published};

use crate::checks::{run_checked, settings};
use crate::common::public_files;

/// Each file with its published optimum.
fn load(names: &str) -> Vec<(&str, Instance, f64)> {
    let Some(folder) = public_files() else { return Vec::new() };
    let load_one = |name| {
        let bytes = std::fs::read(folder.join(name)).unwrap();
        let instance = formats::read(&bytes, &Default::default(), |_| {}).unwrap().instance;
        let best = published::recognise(&instance).unwrap().best_known;
        (name, instance, best)
    };
    names.split_whitespace().map(load_one).collect()
}

#[test]
fn memetic_reaches_the_best_known_cost_on_every_kind_of_file() {
    let names = "scp41.txt scpa1.txt scpd1.txt scpnrg1.txt rail516.txt sc_2241_0 sc_4413_0 \
        sc_8661_0 scpclr10.txt scpcyc07.txt data.81";
    for (name, instance, best) in load(names) {
        let status = run_checked(&instance, &settings("seed=1 patience=0"), best, |status| {
            status.best_cost == Some(best) || status.generation == 500
        });
        assert_eq!(status.best_cost, Some(best), "{name}");
    }
}

#[test]
fn exact_proves_the_published_optima() {
    for (name, instance, best) in load("scp41.txt scp49.txt scp61.txt scpa1.txt sc_157_0") {
        let status = run_checked(&instance, &settings("algorithm=exact"), best, |_| false);
        assert!(status.optimal, "{name}");
    }
}

/// On these a bound from a subset of the columns would pass the optimum.
#[test]
fn the_bound_holds_where_it_is_tight() {
    for (name, instance, best) in load("rail507.txt rail516.txt sc_2241_0 sc_10370_0 scp42.txt") {
        let status = run_checked(&instance, &settings("algorithm=lagrangian"), best, |_| false);
        assert!(status.lower_bound >= Some(0.98 * best), "{name}");
    }
}

#[test]
fn memetic_ends_on_a_proof_with_no_setting_given() {
    let names = "scp41.txt scp49.txt scp61.txt scpa1.txt scpb4.txt scpc3.txt sc_157_0 sc_2241_0 sc_4413_0 sc_8661_0";
    for (name, instance, best) in load(names) {
        let status = run_checked(&instance, &settings("seed=1"), best, |_| false);
        assert!(status.optimal, "{name}");
    }
}

#[test]
fn a_crowd_and_a_reserve_network_are_proven() {
    let Some(folder) = crate::common::public_files() else { return };
    let read = |name: &str, radius: Option<f64>, stated| {
        let bytes = std::fs::read(folder.join("crowds").join(name)).unwrap();
        let options = coverlab::formats::ReadOptions { radius, ..Default::default() };
        let reading = coverlab::formats::read_stated(&bytes, None, &options, &stated, |_| {});
        crate::checks::finished(&reading.unwrap().instance, "seed=1").status()
    };
    let mut stated = coverlab::formats::Stated::default();
    let reserves = read("reserves.lp", None, stated.clone());
    assert_eq!((reserves.best_cost, reserves.optimal), (Some(101_012_874.362_199_5), true));
    stated.layout = Some("columns rows; site: _ name x y cost; point: _ name x y weight".into());
    stated.goal = serde_json::from_str(r#"{ "budget": 20 }"#).unwrap();
    let crowd = read("BDS100000A-100.txt", Some(3.75), stated);
    assert_eq!((crowd.covered, crowd.optimal), (Some(4_323_099.0), true));
}
