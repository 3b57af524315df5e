//! `generate` and `convert`.

use std::fs;

use crate::support::{coverlab, fixtures, piped, run, scratch};

#[test]
fn options_change_a_recipe_and_a_seed_fixes_it() {
    let words = "generate balas-ho --rows 7 --columns 30 --density 0.2";
    let file = run(words).ok();
    assert!(file.starts_with(" 7 30\n"));
    assert_eq!(run(words).ok(), file);
    assert_ne!(run(&format!("{words} --seed 2")).ok(), file);
}

#[test]
fn every_kind_of_recipe_reads_back() {
    for (recipe, format, columns) in [
        ("random --min-cost 2 --max-cost 3", "orlib", 80),
        ("railway --rows 20 --columns 50", "rail", 50),
        ("town --reach 0.3 --to csv", "table", 80),
        ("steiner --points 9", "orlib", 9),
        ("hypercube --dimension 3 --to lp", "lp", 12),
        ("tiny", "orlib", 8),
    ] {
        let file = run(&format!("generate {recipe}")).ok();
        let result = piped(&file, &mut coverlab("solve - --algorithm greedy --json")).json();
        assert!(
            result["instance"]["format"] == format && result["instance"]["columns"] == columns,
            "{result}"
        );
    }
}

#[test]
fn what_cannot_be_made_is_refused() {
    for (words, gist) in [
        ("generate --rows 2000000000", "rows is past the size limit"),
        ("generate --density 15", "density must be above 0 and at most 1"),
        ("generate steiner --rows 5", "--rows does not apply to steiner"),
        ("generate stiener", "steiner"),
        ("convert inputs/orlib.txt -o missing/plan.xlsx", "cannot write xlsx"),
    ] {
        run(words).assert_bad_input(gist);
    }
}

#[test]
fn convert_writes_the_format_that_the_extension_names() {
    for extension in ["orlib", "rail", "csv", "lp"] {
        let name = format!("instance.{extension}");
        let path = scratch(&name);
        let ended = piped("", coverlab("convert exports/instance.lp -o").arg(&path));
        assert_eq!(ended.err.contains("has no names"), matches!(extension, "orlib" | "rail"));
        assert_eq!(
            fs::read(path).unwrap(),
            fs::read(fixtures().join("exports").join(name)).unwrap()
        );
    }
}

#[test]
fn a_closed_pipe_is_no_error() {
    let (reader, writer) = std::io::pipe().unwrap();
    drop(reader);
    let mut command = coverlab("convert inputs/zero-based.txt");
    assert!(command.stdout(writer.try_clone().unwrap()).stderr(writer).status().unwrap().success());
}
