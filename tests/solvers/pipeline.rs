//! Restrictions, a cover to start from and all optimal covers, with presolve on and off, against
//! trying every subset.

use coverlab::{Column, ColumnsError, Instance, LowerBound, Recipe, Run, StopReason};
use proptest::prelude::*;

use crate::checks::{
    as_columns, finished, is_at_most, is_close, run_checked, settings, small_instances,
};
use crate::common::seeded;
use crate::subsets::{any_cases, any_solver, cases, columns_in};

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn restrictions_fail_just_when_they_strand_rows(case in any_cases()) {
        let stranded = (1..).zip(case.rows()).filter(|(_, row)| row & !case.forbidden == 0);
        let stranded: Vec<u32> = stranded.map(|(number, _)| number).collect();
        match case.restricted() {
            Ok(instance) => prop_assert!(stranded.is_empty() && instance.columns() == case.free.columns()),
            Err(ColumnsError::Stranded { rows, .. }) => prop_assert_eq!(rows, stranded),
            Err(other) => panic!("{other}"),
        }
    }

    #[test]
    fn every_algorithm_keeps_to_the_restrictions(case in cases(), solver in any_solver()) {
        let (instance, optimum) = (case.restricted().unwrap(), case.optima().0);
        let status = run_checked(&instance, &settings(&solver), optimum, |_| false);
        prop_assert!(status.optimal || !solver.contains("exact"));
        let mut bound = LowerBound::new(&instance);
        while !bound.step() {}
        prop_assert!(is_at_most(bound.value(), optimum) && is_at_most(case.cost(case.required), bound.value()));
    }

    #[test]
    fn a_population_is_in_the_users_columns(case in cases(), solver in any_solver()) {
        let (run, rows) = (finished(&case.restricted().unwrap(), &solver), case.rows());
        let population = run.population();
        prop_assert_eq!(population.len(), if run.settings().algorithm().is_genetic() { 4 } else { 0 });
        for member in &population {
            let set: u32 = member.columns.iter().map(|column| 1 << (column - 1)).sum();
            prop_assert_eq!(&member.columns, &columns_in(set));
            prop_assert_eq!((set & case.required, set & case.forbidden), (case.required, 0));
            prop_assert_eq!(member.is_cover, rows.iter().all(|row| row & set != 0));
            prop_assert!(is_close(member.cost, case.cost(set)));
        }
        let costs = population.iter().filter(|member| member.is_cover).map(|member| member.cost);
        prop_assert!(costs.zip(run.cover_costs()).all(|(a, b)| is_close(a, b)));
    }

    #[test]
    fn a_start_is_checked_and_never_lost(case in cases(), solver in any_solver(), noise in any::<[u32; 2]>()) {
        let (covers, optimum) = (case.covers(), case.optima().0);
        let mut run = Run::new(&case.restricted().unwrap(), &settings(&solver)).unwrap();
        let (guess, before) = (noise[0] % (1 << case.free.columns()), run.best());
        let offered = run.offer(&as_columns(&columns_in(guess)));
        prop_assert_eq!(offered.is_ok(), covers.contains(&guess));
        prop_assert!(offered.is_ok() || run.best() == before);

        let start = covers[noise[1] as usize % covers.len()];
        run.offer(&as_columns(&columns_in(start))).unwrap();
        prop_assert!(is_at_most(run.best().unwrap().cost, case.cost(start)));
        while !run.step().done {}
        let (status, best) = (run.status(), run.best().unwrap());
        prop_assert!(covers.contains(&best.columns.iter().map(|column| 1 << (column - 1)).sum()));
        prop_assert!(is_at_most(status.lower_bound.unwrap_or(0.0), optimum));
        prop_assert!(!status.optimal || is_close(best.cost, optimum));
        prop_assert!(run.cover_costs().next().is_none_or(|first| is_at_most(first, case.cost(start))));
    }

    #[test]
    fn every_optimal_cover_is_listed(case in cases(), solver in any_solver(), most in prop_oneof![1..5_usize, Just(1000)]) {
        let (optimum, optima) = case.optima();
        let text = format!("{solver} covers={most}");
        let mut run = Run::new(&case.restricted().unwrap(), &settings(&text)).unwrap();
        loop {
            let (status, listed) = (run.status(), run.covers());
            prop_assert!(listed.covers.iter().all(|cover| optima.contains(cover)), "{listed:?} {optima:?}");
            prop_assert!(listed.covers.is_sorted_by(|a, b| a < b));
            prop_assert!(!listed.complete || listed.covers == optima);
            if status.done {
                prop_assert!(status.optimal && is_close(status.best_cost.unwrap(), optimum));
                prop_assert_eq!((listed.covers.len(), listed.complete), (optima.len().min(most), optima.len() <= most));
                break;
            }
            run.step();
        }
    }
}

/// Copies of Steiner's 15 points, each with its optimum of 9.
fn copies(count: u32) -> Instance {
    let one = Recipe::Steiner { points: 15 }.generate().unwrap();
    let shifted =
        |copy: u32| one.row_lists().map(move |row| row.map(|column| column + 15 * copy).collect());
    let rows: Vec<Vec<u32>> = (0..count).flat_map(shifted).collect();
    Instance::new(vec![1.0; 15 * count as usize], &rows).unwrap()
}

#[test]
fn components_add_their_trees_and_do_not_multiply_them() {
    let nodes = |count| finished(&copies(count), "algorithm=exact").status().generation;
    assert!(nodes(30) <= 60 * nodes(1));
    let status = finished(&copies(30), "seed=1").status();
    assert_eq!((status.best_cost, status.stop_reason), (Some(270.0), Some(StopReason::Optimal)));
}

#[test]
fn steiners_fifteen_points_have_315_optimal_covers() {
    for presolve in ["on", "off"] {
        let listed = finished(&copies(1), &format!("covers=315 presolve={presolve}")).covers();
        assert_eq!((listed.covers.len(), listed.complete), (315, true));
    }
}

fn textbook() -> Instance {
    let sets = [("S1", vec![1, 2]), ("S2", vec![3, 4]), ("S3", vec![2, 5]), ("S4", vec![3, 4, 5])];
    Instance::from_named_sets(sets, Some(vec![2.0, 4.0, 1.0, 3.0])).unwrap()
}

#[test]
fn presolve_gives_its_reasons_by_name() {
    let run = finished(&textbook(), "algorithm=exact");
    let reasons = run.reasons();
    assert_eq!(reasons[..2], ["only S1 covers row 1", "S4 covers all that S2 does, for less"]);
    assert_eq!(reasons.last().unwrap(), "the columns taken cover every row");
    assert_eq!(run.best().unwrap().columns, [1, 4]);
    assert!(finished(&textbook(), "algorithm=exact presolve=off").reasons().is_empty());
}

#[test]
fn a_refusal_names_the_columns_or_the_rows() {
    let refusal = |require: &[Column], forbid: &[Column]| {
        textbook().restricted(require, forbid).unwrap_err().to_string()
    };
    assert_eq!(refusal(&[9.into()], &[]), "there is no column 9: the columns are 1 to 4");
    assert_eq!(refusal(&["S9".into()], &[]), "no column is named \"S9\"");
    assert_eq!(
        refusal(&[2.into()], &["S2".into()]),
        "column 2 (\"S2\") is both required and forbidden"
    );
    assert_eq!(
        refusal(&[], &as_columns(&[2, 4])),
        "there is no cover: only forbidden columns cover rows 3, 4"
    );

    let instance =
        textbook().restricted(&["S3".into()], &[]).unwrap().restricted(&[], &[2.into()]).unwrap();
    let refusal = |columns: &[u32]| instance.cover(&as_columns(columns)).unwrap_err().to_string();
    assert_eq!(refusal(&[1, 4]), "the cover lacks column 3 (\"S3\"), which is required");
    assert_eq!(refusal(&[1, 2, 3]), "the cover has column 2 (\"S2\"), which is forbidden");
    assert_eq!(refusal(&[3, 4]), "the columns are no cover: they miss row 1");
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn sets_give_the_instance_that_their_rows_do(instance in small_instances()) {
        let rows_of = |column| (1..).zip(instance.row_lists()).filter_map(move |(row, mut list): (u32, _)| {
            list.any(|other| other == column).then_some(row)
        });
        let sets = (1..=instance.columns() as u32).map(rows_of);
        prop_assert_eq!(&Instance::from_sets(sets, Some(instance.costs().to_vec())).unwrap(), &instance);
    }
}

#[test]
fn elements_name_their_rows() {
    let words = Instance::from_sets([["oak", "ash"], ["ash", "ash"]], None).unwrap();
    assert_eq!(
        (words.row_names().unwrap(), words.ones()),
        (&["oak".to_owned(), "ash".to_owned()][..], 3)
    );
    let numbers = Instance::from_sets([[10, 0], [2, 0]], None).unwrap();
    assert_eq!(numbers.row_names().unwrap(), ["0", "2", "10"]);
    let refusal = Instance::from_sets([[1]], Some(vec![1.0, 2.0])).unwrap_err();
    assert!(refusal.to_string().contains("1 sets and 2 costs"));
}
