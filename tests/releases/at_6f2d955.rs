use std::error::Error;
use std::fmt::Debug;
use std::panic::{RefUnwindSafe, UnwindSafe};

use coverlab::formats::{
    self, CoverFormat, Format, HistoryRow, InstanceFormat, ReadError, ReadOptions, Reading,
};
use coverlab::{
    Algorithm, Cover, Instance, InstanceError, LowerBound, Recipe, Run, SETTINGS, Settings,
    SettingsError, Status, StopReason, published,
};

use crate::{FILE, has_traits};

#[test]
fn reads_solves_and_writes() -> Result<(), Box<dyn Error>> {
    has_traits!(Run, Instance, Settings, LowerBound, Cover, Reading: (Clone, Debug, Send, Sync, UnwindSafe, RefUnwindSafe));
    has_traits!(Status, StopReason, Algorithm, Format, ReadOptions, HistoryRow: (Copy, PartialEq, Send, Sync));
    has_traits!(ReadError, InstanceError, SettingsError: (Error, Send, Sync));

    let options =
        ReadOptions { format: Some(Format::Orlib), unit_costs: false, ..Default::default() };
    let Reading { instance, format, warnings, .. } = formats::read(FILE, &options, |_| {})?;
    assert_eq!((format, warnings), (Format::Orlib, Vec::<String>::new()));
    assert_eq!(instance, Instance::new(vec![4.0, 1.0, 2.0], &[[1, 2], [1, 3]])?);
    assert!(
        published::recognise(&Recipe::Steiner { points: 9 }.generate()?.with_unit_costs())
            .is_none_or(|at| at.best_known == 5.0)
    );

    let settings = Settings::from_pairs([("algorithm", "repair"), ("seed", "1")])?;
    assert_eq!(settings.pairs().count(), SETTINGS.len());
    let (mut run, mut bound) = (Run::new(&instance, &settings)?, LowerBound::new(&instance));
    while !run.step().done {}
    while !bound.step() {}
    let (cover, status) = (run.best().ok_or("no cover")?, run.status().with_bound(&bound));
    run.receive(&cover);
    assert_eq!((cover.cost, status.gap(), run.cover_costs().next()), (3.0, Some(0.0), Some(3.0)));

    assert_eq!(
        formats::write_cover(&instance, &cover, CoverFormat::Text),
        "cost: 3\ncolumns: 2 3\n"
    );
    let written = formats::write_instance(&instance, InstanceFormat::Orlib)?;
    assert_eq!(formats::read(written.as_bytes(), &options, |_| {})?.instance, instance);
    let history = formats::write_history([HistoryRow {
        generation: 7,
        best: Some(3.0),
        ..Default::default()
    }]);
    assert!(history.contains("\n7,,3,"));
    Ok(())
}
