//! One message, as each front end has it.

use coverlab::formats::{ReadError, ReadOptions, Reading, Stated, read_stated};
use coverlab::{Settings, Voice};

fn read(file: &str, radius: Option<f64>, voice: Voice) -> Result<Reading, ReadError> {
    let mut stated = Stated::default();
    stated.voice = voice;
    let options = ReadOptions { radius, ..ReadOptions::default() };
    read_stated(file.as_bytes(), None, &options, &stated, |_| {})
}

#[test]
fn each_counts_and_spells_in_its_own_way() {
    let said = |voice| read(",A,B\np,3,18\nrow 3,11,50", Some(5.0), voice).unwrap_err().to_string();
    assert_eq!(
        said(Voice::Library),
        "line 3: no column covers row 2 (\"row 3\"), so 1 of 2 rows cannot be covered; dropUncovered \
         leaves such rows out, and a goal such as budget: 5 or share: 0.9 keeps them, if it is given \
         when the instance is read or made"
    );
    assert_eq!(
        said(Voice::Python),
        "line 3: no site covers place 1 (\"row 3\"), so 1 of 2 places cannot be covered; \
         drop_uncovered=True leaves such places out, and a goal such as budget=5 or share=0.9 keeps \
         them, if it is given when the instance is read or made"
    );
    assert_eq!(
        said(Voice::Page),
        "line 3: no site covers place 2 (\"row 3\"), so 1 of 2 places cannot be covered"
    );
    let error = Settings::from_pairs([("penaltyRule", "{row}")]).unwrap_err();
    assert_eq!(
        [Voice::Library, Voice::Command, Voice::Python, Voice::Page].map(|at| at.say(&error)),
        [
            "penaltyRule must be one of flat, perRow, but is \"{row}\"",
            "--penalty-rule must be one of flat, perRow, but is \"{row}\"",
            "penalty_rule must be one of flat, per_row, but is \"{row}\"",
            "Penalty rule must be one of flat, perRow, but is \"{row}\"",
        ]
    );
}

#[test]
fn an_instance_keeps_the_voice_that_it_was_read_in() {
    let reading = read("2 3\n4 1 2\n3 1 1 2\n2 1 3\n", None, Voice::Python).unwrap();
    assert_eq!(reading.warnings, ["row 0 lists a column twice (line 3); it counts once"]);
    assert_eq!(reading.first_set(), "set 0 costs 4, and covers 2 things: 0, 1");
    let instance = reading.instance;
    let error = instance.restricted(&[], &[1.into(), 3.into()]).unwrap_err();
    assert_eq!(instance.say(&error), "there is no cover: only forbidden columns cover row 1");
}

#[test]
fn a_files_own_restrictions_are_refused_in_that_voice() {
    let file = "name,x,y,required,forbidden\na,0,0,0,0\nb,1,1,1,1\n";
    let error = read(file, Some(5.0), Voice::Python).unwrap_err();
    assert_eq!(error.to_string(), "site 1 (\"b\") is both required and forbidden");
}

#[test]
fn a_joined_table_is_told_of_sites() {
    let mut stated = Stated::default();
    (stated.voice, stated.join) = (Voice::Command, vec![b"site,cost\nA,1\nC,2\n".to_vec()]);
    let options = ReadOptions { radius: Some(20.0), ..ReadOptions::default() };
    let error = read_stated(b",A,B\np,3,18\nq,11,50", None, &options, &stated, |_| {}).unwrap_err();
    assert!(error.to_string().starts_with("line 3: \"C\" is no site of the instance"), "{error}");
}
