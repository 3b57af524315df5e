//! One worker's state: an instance, its bound and the run on it.

use js_sys::{Error, Function, Uint8Array};
use serde::Serialize;
use tsify::Tsify;
use wasm_bindgen::prelude::*;

use super::ancestry::Trace;
use super::edit::Edit;
use super::history::Sample;
use super::host::milliseconds;
use super::matrix::MatrixPainter;
use super::slow_motion::{Offspring, Rehearsal, Rehearsed};
use super::snapshot::{Look, Scene};
use super::subject::Subject;
use super::timeline::Timeline;
use crate::experiment::{Experiment, Results, Trial};
use crate::formats::{InstanceFormat, write_history, write_instance};
use crate::settings::OPERATOR;
use crate::web::convert::{
    entries, from_js, goal_from, read_file, settings_to_js, settings_with, to_js,
};
use crate::web::operators::Functions;
use crate::{Column, Cover, Islands, LowerBound, Operators, Settings, Status, Tradeoff, Voice};

pub(super) type Reply = Result<JsValue, JsValue>;

#[derive(Serialize, Tsify)]
struct Progress {
    status: Status,
    arrived: bool,
    latest: Sample,
}

pub(super) struct Experimenter {
    pub experiment: Experiment,
    pub trial: Option<Trial>,
    pub results: Results,
}

#[wasm_bindgen]
pub struct Session {
    pub(super) subject: Subject,
    /// Made when first needed, since only the worker on show needs one.
    pub(super) bound: Option<LowerBound>,
    timeline: Option<Timeline>,
    /// The best cover of a run in another worker, which stands in for that of this one's run.
    adopted: Option<Cover>,
    rehearsed: Option<Rehearsed>,
    trace: Option<Trace>,
    pub(super) experimenter: Option<Experimenter>,
    pub(super) tradeoff: Option<Tradeoff>,
    painter: MatrixPainter,
    /// The reader's own, for the runs that ask for them.
    pub(super) operators: Operators,
}

#[wasm_bindgen]
impl Session {
    pub fn read(
        bytes: Vec<u8>,
        #[wasm_bindgen(unchecked_param_type = "ReadOptions")] options: JsValue,
        #[wasm_bindgen(unchecked_param_type = "boolean | undefined")] is_guess: JsValue,
        #[wasm_bindgen(unchecked_param_type = "Scope | undefined")] scope: JsValue,
        #[wasm_bindgen(unchecked_param_type = "(share: number) => void")] progress: &Function,
    ) -> Result<Session, JsValue> {
        let report = |share: f64| drop(progress.call1(&JsValue::NULL, &share.into()));
        let mut reading = read_file(&bytes, options, Voice::Page, report)?;
        reading.guessed = is_guess.as_bool().unwrap_or(reading.guessed);
        reading.scope = from_js::<Option<_>>(scope)?.unwrap_or(reading.scope);
        Ok(Self::new(reading.into()))
    }

    pub fn generate(
        #[wasm_bindgen(unchecked_param_type = "Recipe")] recipe: JsValue,
    ) -> Result<Session, JsValue> {
        Ok(Self::new(Subject::generate(&from_js(recipe)?).map_err(JsError::from)?))
    }

    /// Called once, before any run. A `ChangeError` tells the page that its changes are at fault, and not the file.
    #[wasm_bindgen(unchecked_return_type = "Description")]
    pub fn adjust(
        &mut self,
        unit_costs: bool,
        #[wasm_bindgen(unchecked_param_type = "Edit[]")] edits: JsValue,
        required: Vec<u32>,
        forbidden: Vec<u32>,
        #[wasm_bindgen(unchecked_param_type = "Goal | undefined")] goal: JsValue,
    ) -> Reply {
        let subject = &mut self.subject;
        let adjusted =
            subject.adjust(unit_costs, &from_js::<Vec<Edit>>(edits)?, &goal_from(&goal)?);
        if let Err(cause) = adjusted.and_then(|()| subject.restrict(required, forbidden)) {
            let error = Error::new(&subject.instance.say(cause));
            error.set_name("ChangeError");
            return Err(error.into());
        }
        Ok(to_js(&self.subject.describe()))
    }

    #[wasm_bindgen(js_name = setOperators)]
    pub fn set_operators(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Operators")] operators: JsValue,
    ) -> Result<(), JsError> {
        self.operators = Functions::take(&mut entries(&operators, "operators")?)?.operators;
        Ok(())
    }

    /// Why the reader's operator stopped the run, if it did.
    pub fn failure(&self) -> Option<String> {
        self.timeline().run().failure().map(String::from)
    }

    /// The settings that a link of this version means by these.
    #[wasm_bindgen(js_name = linkedSettings, unchecked_return_type = "[string, string][]")]
    pub fn linked_settings(
        &self,
        version: &str,
        #[wasm_bindgen(unchecked_param_type = "[string, string][]")] pairs: JsValue,
    ) -> Reply {
        Ok(to_js(&Settings::linked(version, from_js(pairs)?).map_err(JsError::from)?))
    }

    /// Replaces the run, unless the settings are refused.
    #[wasm_bindgen(unchecked_return_type = "Required<Settings>")]
    pub fn start(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "object")] settings: JsValue,
        is_shown: bool,
    ) -> Reply {
        let settings = self.settings(&settings)?;
        let timeline =
            Timeline::new(&self.subject.instance, &settings, is_shown).map_err(JsError::from)?;
        (self.timeline, self.rehearsed, self.trace) = (Some(timeline), None, None);
        self.adopted = None;
        Ok(settings_to_js(&settings))
    }

    /// Starts another island of the run with these settings, counted from 1.
    #[wasm_bindgen(js_name = startIsland)]
    pub fn start_island(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "object")] settings: JsValue,
        island: u16,
    ) -> Result<(), JsError> {
        let settings = Islands::settings(&self.settings(&settings)?, island);
        self.timeline = Some(Timeline::new(&self.subject.instance, &settings, false)?);
        Ok(())
    }

    /// Works until it is time to exchange covers.
    #[wasm_bindgen(js_name = advanceIsland, unchecked_return_type = "Progress")]
    pub fn advance_island(&mut self) -> JsValue {
        self.advance(f64::INFINITY, 1000.0 * Islands::EXCHANGE_SECONDS)
    }

    /// An infinite generation means as far as the time allows.
    #[wasm_bindgen(unchecked_return_type = "Progress")]
    pub fn advance(&mut self, generation: f64, budget_ms: f64) -> JsValue {
        let timeline = self.timeline.as_mut().expect_throw(NO_RUN);
        let arrived = timeline.advance(generation as u64, budget_ms);
        to_js(&Progress {
            status: timeline.run().status(),
            arrived,
            latest: timeline.history.latest().into(),
        })
    }

    /// Tells whether the bound is final.
    #[wasm_bindgen(js_name = raiseBound)]
    pub fn raise_bound(&mut self, budget_ms: f64) -> bool {
        let deadline = milliseconds() + budget_ms;
        let bound = self.bound.get_or_insert_with(|| LowerBound::new(&self.subject.instance));
        while !bound.step() && milliseconds() < deadline {}
        bound.is_done()
    }

    #[wasm_bindgen(unchecked_return_type = "Snapshot")]
    pub fn look(&mut self, #[wasm_bindgen(unchecked_param_type = "Look")] look: JsValue) -> Reply {
        let (status, look) = (self.run_status(), from_js::<Look>(look)?);
        let timeline = self.timeline.as_mut().expect_throw(NO_RUN);
        timeline.is_recorded = look.wants_births();
        let scene = Scene {
            status,
            steps: timeline.mark_as_seen(),
            run: timeline.run(),
            history: &timeline.history,
            bound: self.bound.get_or_insert_with(|| LowerBound::new(&self.subject.instance)),
            record: self.rehearsed.as_ref().map(|rehearsed| &rehearsed.record),
        };
        Ok(to_js(&scene.snapshot(&look, &mut self.painter)))
    }

    /// Works ahead of the screen, on one more generation. Null if the time was up before that,
    /// unless `wants_partial`.
    #[wasm_bindgen(js_name = lookAhead, unchecked_return_type = "Snapshot | null")]
    pub fn look_ahead(
        &mut self,
        #[wasm_bindgen(unchecked_param_type = "Look")] look: JsValue,
        budget_ms: f64,
        wants_partial: bool,
    ) -> Reply {
        let has_news = self.timeline.as_mut().expect_throw(NO_RUN).go_ahead(budget_ms);
        if has_news || wants_partial { self.look(look) } else { Ok(JsValue::NULL) }
    }

    /// Undoes the work that was done ahead of the moment on the screen, and tells where that leaves it.
    #[wasm_bindgen(js_name = takeBack, unchecked_return_type = "Status")]
    pub fn take_back(&mut self, steps: f64) -> JsValue {
        self.timeline.as_mut().expect_throw(NO_RUN).take_back(steps as u64);
        to_js(&self.timeline().run().status())
    }

    /// Records the next generation on a copy of the run. Null where there is none to record.
    #[wasm_bindgen(unchecked_return_type = "Rehearsal | null")]
    pub fn rehearse(&mut self) -> JsValue {
        self.rehearsed = None;
        self.rehearsed = self.timeline().rehearse().and_then(Rehearsed::new);
        to_js(&self.rehearsed.as_ref().map(Rehearsal::new))
    }

    #[wasm_bindgen(unchecked_return_type = "Offspring | null")]
    pub fn offspring(&self, birth: usize) -> JsValue {
        to_js(&self.rehearsed.as_ref().and_then(|rehearsed| Offspring::new(rehearsed, birth)))
    }

    /// Looks for this individual's ancestors for a while. Another call with its id goes on.
    #[wasm_bindgen(js_name = traceAncestry, unchecked_return_type = "Ancestry")]
    pub fn trace_ancestry(&mut self, id: f64, budget_ms: f64) -> JsValue {
        self.trace.take_if(|trace| trace.id != id as u64);
        let trace = self.trace.get_or_insert_with(|| Trace::new(id as u64));
        to_js(
            &trace.advance(self.timeline.as_ref().expect_throw(NO_RUN), milliseconds() + budget_ms),
        )
    }

    /// Follows these columns from now on, and replays the past for a while. None ends the following.
    #[wasm_bindgen(js_name = followBlock, unchecked_return_type = "BlockHistory | null")]
    pub fn follow_block(&mut self, mut columns: Vec<u32>, budget_ms: f64) -> JsValue {
        columns.retain(|&column| (column as usize) < self.subject.instance.columns());
        let deadline = milliseconds() + budget_ms;
        to_js(&self.timeline.as_mut().and_then(|timeline| timeline.follow_block(columns, deadline)))
    }

    #[wasm_bindgen(unchecked_return_type = "Cover | null")]
    pub fn best(&self) -> JsValue {
        to_js(&self.best_cover())
    }

    #[wasm_bindgen(unchecked_return_type = "Status")]
    pub fn status(&self) -> JsValue {
        to_js(&self.run_status())
    }

    /// Takes the best cover of a run that cannot be trusted, with columns counted from 1.
    /// Columns that do not meet the goal count as no cover.
    pub fn adopt(&mut self, columns: Option<Vec<u32>>) {
        self.adopted = columns.and_then(|columns| self.checked(columns).ok());
    }

    /// Offers another island's cover, with columns counted from 1. Tells whether it was taken.
    pub fn receive(&mut self, columns: Vec<u32>) -> bool {
        let cover =
            Cover::from_indices(&self.subject.instance, columns.iter().map(|column| column - 1));
        self.timeline.as_mut().expect_throw(NO_RUN).receive(cover)
    }

    #[wasm_bindgen(unchecked_return_type = "Sample[]")]
    pub fn curve(&self) -> JsValue {
        to_js(&self.timeline().history.curve().map(Sample::from).collect::<Vec<_>>())
    }

    #[wasm_bindgen(js_name = writeHistory, unchecked_return_type = "Uint8Array<ArrayBuffer>")]
    pub fn write_history(&self) -> JsValue {
        bytes(&write_history(self.timeline().history.rows()))
    }

    /// A link holds the original, and lists the changes beside it.
    #[wasm_bindgen(js_name = writeInstance, unchecked_return_type = "Uint8Array<ArrayBuffer>")]
    pub fn write_instance(
        &self,
        #[wasm_bindgen(unchecked_param_type = r#""orlib" | "rail" | "csv" | "lp""#)]
        format: JsValue,
        original: bool,
    ) -> Reply {
        let instance = if original { &self.subject.original } else { &self.subject.instance };
        Ok(bytes(
            &write_instance(instance, from_js::<InstanceFormat>(format)?).map_err(JsError::from)?,
        ))
    }
}

const NO_RUN: &str = "no run has started";

impl Session {
    fn new(subject: Subject) -> Self {
        Self {
            subject,
            bound: None,
            timeline: None,
            adopted: None,
            rehearsed: None,
            trace: None,
            experimenter: None,
            tradeoff: None,
            painter: MatrixPainter::default(),
            operators: Operators::default(),
        }
    }

    fn settings(&self, object: &JsValue) -> Result<Settings, JsError> {
        let mut pairs = entries(object, "settings")?;
        let choice = pairs.extract_if(.., |pair| pair.0 == OPERATOR).last();
        let choice = choice.map(|pair| pair.1.as_string().unwrap_or_default());
        settings_with(pairs, self.operators.chosen_by(choice.as_deref())?, Voice::Page)
    }

    pub(super) fn best_cover(&self) -> Option<Cover> {
        self.adopted.clone().or_else(|| self.timeline().run().best())
    }

    pub(super) fn run_status(&self) -> Status {
        let status = self.timeline().run().status();
        self.adopted.as_ref().map_or(status, |cover| status.of_cover(cover))
    }

    /// A cover may come from another worker, so it is checked against this one's instance.
    pub(super) fn checked(&self, columns: Vec<u32>) -> Result<Cover, JsError> {
        Ok(self.subject.instance.cover(&Vec::from_iter(columns.into_iter().map(Column::from)))?)
    }

    pub(super) fn timeline(&self) -> &Timeline {
        self.timeline.as_ref().expect_throw(NO_RUN)
    }
}

pub(super) fn bytes(text: &str) -> JsValue {
    Uint8Array::from(text.as_bytes()).into()
}
