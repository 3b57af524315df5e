//! Which methods each kind of instance gets, and the reasons given.

use coverlab::{Instance, Recipe, Run};

use crate::checks::{finished, settings};
use crate::large::sparse;

fn plan(instance: &Instance, text: &str) -> Vec<String> {
    let run =
        Run::new(instance, &settings(&format!("seed=1 population=2 presolve=off {text}"))).unwrap();
    run.plan().into_iter().map(|decision| decision.sentence).collect()
}

fn running(instance: &Instance, text: &str) -> Vec<String> {
    plan(instance, text)
        .iter()
        .filter_map(|sentence| Some(sentence.split_once(" runs, since")?.0.to_lowercase()))
        .collect()
}

fn wide() -> Instance {
    Recipe::BalasHo { rows: 60, columns: 1500, density: 0.05, seed: 1 }.generate().unwrap()
}

#[test]
fn each_kind_of_instance_gets_its_own_methods() {
    for (instance, methods) in [
        (wide(), "local search, full pricing, the lagrangian core, orbit search, re-pricing"),
        (
            wide().with_unit_costs(),
            "local search, swap search, the lagrangian core, orbit search, beam search, re-pricing",
        ),
        (
            Recipe::Town { districts: 400, stations: 400, reach: 0.12, seed: 1 }
                .generate()
                .unwrap()
                .with_unit_costs(),
            "local search, swap search, orbit search, span search, re-pricing",
        ),
        (sparse(10_000, 3000), "local search, swap search, orbit search, span search, re-pricing"),
        (sparse(200_000, 110_000), "local search, swap search, annealing, span search, re-pricing"),
    ] {
        assert_eq!(running(&instance, "").join(", "), methods);
    }
    assert!(
        running(&wide(), "algorithm=paper").is_empty()
            && plan(&wide(), "algorithm=exact").is_empty()
    );
}

#[test]
fn long_rows_of_short_overlapping_columns_get_the_long_search() {
    let mut rows = vec![Vec::new(); 400];
    for column in 0..2_400_u32 {
        for step in [0, 1, 2, 3, 4 + column / 400] {
            rows[((column + step) % 400) as usize].push(column + 1);
        }
    }
    let methods = running(&Instance::new(vec![1.0; 2_400], &rows).unwrap(), "").join(", ");
    assert!(methods.contains("span search") && !methods.contains("beam"), "{methods}");
}

#[test]
fn a_method_that_is_left_out_says_why() {
    let dense = wide().with_unit_costs();
    for (instance, text, sentence) in [
        (&wide(), "", "Beam search is left out, since costs differ."),
        (
            &wide(),
            "",
            "Swap search is left out, since a cover needs about 20 columns (under 900), and costs differ.",
        ),
        (&wide(), "reprice=off", "Full pricing is left out, since re-pricing is off."),
        (&dense, "", "Full pricing is left out, since swap search runs."),
        (&dense, "localSearch=off", "Span search is left out, since swap search does not run."),
        (&dense, "beam=off", "Beam search is switched off."),
    ] {
        let plan = plan(instance, text);
        assert!(plan.iter().any(|told| told == sentence), "{sentence} is not in {plan:#?}");
    }
}

#[test]
fn orbit_search_says_when_it_has_found_no_symmetry() {
    let run = finished(&wide().with_unit_costs(), "seed=1 patience=3 prove=off");
    assert!(
        run.plan()
            .iter()
            .any(|at| at.sentence == "Orbit search is left out, since it found no symmetry.")
    );
}
