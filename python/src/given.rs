//! A program's values, on their way to the crate.

use coverlab::formats::{Cells, Frame, Given, ReadOption, Request};
use coverlab::{Column, Goal, Sets, Times, Voice};
use pyo3::prelude::*;
use pyo3::pybacked::PyBackedBytes;
use pyo3::types::{PyFloat, PyFrozenSet, PyInt, PySet, PyString};

use crate::refusal;

/// A number, counted from 1, or a name.
#[derive(FromPyObject)]
pub enum GivenColumn {
    Number(u32),
    Name(String),
}

pub fn columns(given: Vec<GivenColumn>) -> Vec<Column> {
    let column = |given| match given {
        GivenColumn::Number(number) => Column::Number(number),
        GivenColumn::Name(name) => Column::Name(name),
    };
    given.into_iter().map(column).collect()
}

#[derive(FromPyObject)]
enum GivenTimes {
    All(u32),
    Each(Vec<u32>),
}

/// Weights, times, share and budget.
#[derive(FromPyObject)]
pub struct GivenGoal(Option<Vec<f64>>, Option<GivenTimes>, Option<f64>, Option<f64>);

impl From<GivenGoal> for Goal {
    fn from(GivenGoal(weights, times, share, budget): GivenGoal) -> Self {
        let mut goal = Self::default();
        (goal.weights, goal.share, goal.budget) = (weights, share, budget);
        goal.times = times.map(|times| match times {
            GivenTimes::All(times) => Times::All(times),
            GivenTimes::Each(times) => Times::Each(times),
        });
        goal
    }
}

#[derive(FromPyObject)]
enum GivenValue {
    Flag(bool),
    Text(String),
    File(PyBackedBytes),
    Number(f64),
    Role(String, String),
}

/// Options of reading by their names in the crate, and a goal.
#[derive(FromPyObject)]
pub struct GivenRequest(Vec<(String, GivenValue)>, Option<GivenGoal>);

impl GivenRequest {
    pub fn checked(self, voice: Voice) -> PyResult<Request> {
        let mut request = Request::default();
        (request.stated.goal, request.stated.voice) = (self.1.map(Goal::from), voice);
        for (name, value) in self.0 {
            let value = match value {
                GivenValue::Flag(is_so) => Given::Flag(is_so),
                GivenValue::Text(text) => Given::Text(text),
                GivenValue::File(file) => Given::File(file.to_vec()),
                GivenValue::Number(number) => Given::Number(number),
                GivenValue::Role(label, role) => Given::Role(label, role),
            };
            let option = ReadOption::named(&name).expect("Python has checked the name");
            request
                .set(option, value)
                .map_err(|cause| refusal("read")(format!("{}: {cause}", voice.option(&name))))?;
        }
        Ok(request)
    }
}

/// An array's items, from its bytes in the machine's order.
fn items<const SIZE: usize, Item>(bytes: &[u8], of: fn([u8; SIZE]) -> Item) -> Vec<Item> {
    bytes.as_chunks().0.iter().copied().map(of).collect()
}

/// Where a matrix has its cells.
#[derive(FromPyObject)]
enum GivenPlaces {
    /// Each cell's row, and each one's column.
    Listed(PyBackedBytes, PyBackedBytes),
    /// A bit for each place, in lines of whole bytes; and whether a line is a column.
    Marked(PyBackedBytes, bool),
}

/// A shape, the places of its cells, and any distances in the same order.
#[derive(FromPyObject)]
pub struct GivenCells((usize, usize), GivenPlaces, Option<PyBackedBytes>);

impl From<GivenCells> for Cells {
    fn from(GivenCells(shape, places, distances): GivenCells) -> Self {
        let mut cells = Self::default();
        cells.shape = shape;
        cells.distances = distances.map(|all| items(&all, f64::from_ne_bytes));
        match places {
            GivenPlaces::Listed(rows, columns) => {
                [cells.rows, cells.columns] =
                    [rows, columns].map(|at| items(&at, u32::from_ne_bytes))
            }
            GivenPlaces::Marked(bits, true) => (cells.columns, cells.rows) = marked(&bits, shape.0),
            GivenPlaces::Marked(bits, false) => {
                (cells.rows, cells.columns) = marked(&bits, shape.1)
            }
        }
        cells
    }
}

/// The line of each bit that is set, and its place in that line.
fn marked(bits: &[u8], width: usize) -> (Vec<u32>, Vec<u32>) {
    let count = bits.iter().map(|byte| byte.count_ones() as usize).sum();
    let (mut lines, mut places) = (Vec::with_capacity(count), Vec::with_capacity(count));
    for (line, bytes) in (0..).zip(bits.chunks(width.div_ceil(8).max(1))) {
        for (first, bytes) in (0..).step_by(64).zip(bytes.chunks(8)) {
            let mut word = bytes.iter().rfold(0, |word, &byte| word << 8 | u64::from(byte));
            while word != 0 {
                places.push(first + word.trailing_zeros());
                word &= word - 1;
            }
        }
        lines.resize(places.len(), line);
    }
    (lines, places)
}

/// A frame's column.
#[derive(FromPyObject)]
enum GivenSeries {
    /// Each cell as the index of its text. One that is missing has none.
    Coded(PyBackedBytes, Vec<String>),
    /// Numbers of 64 bits, and whether they are integers.
    Numbers(PyBackedBytes, bool),
}

impl GivenSeries {
    fn words(&self) -> &[[u8; 8]] {
        let (Self::Coded(bytes, _) | Self::Numbers(bytes, _)) = self;
        bytes.as_chunks().0
    }

    fn write(&self, line: usize, cell: &mut Vec<u8>) {
        let word = self.words()[line];
        let (whole, number) = (i64::from_ne_bytes(word), f64::from_ne_bytes(word));
        cell.clear();
        // JSON's numbers are the shortest that read back the same, and are written several times faster.
        _ = match self {
            Self::Coded(_, texts) => {
                return cell.extend(texts.get(whole as usize).map_or(&[][..], String::as_bytes));
            }
            Self::Numbers(_, true) => serde_json::to_writer(cell, &whole),
            _ if number.is_nan() => return,
            _ if number.is_infinite() => return cell.extend(number.to_string().bytes()),
            _ => serde_json::to_writer(cell, &number),
        };
    }
}

/// Each column with its label.
#[derive(FromPyObject)]
pub struct GivenFrame(Vec<(String, GivenSeries)>);

impl From<GivenFrame> for Frame {
    fn from(GivenFrame(columns): GivenFrame) -> Self {
        let (mut frame, mut cells) = (Self::default(), vec![Vec::new(); columns.len()]);
        frame.push(columns.iter().map(|(label, _)| label));
        for line in 0..columns.iter().map(|(_, series)| series.words().len()).min().unwrap_or(0) {
            columns.iter().zip(&mut cells).for_each(|((_, series), cell)| series.write(line, cell));
            frame.push(cells.iter().map(|cell| str::from_utf8(cell).unwrap_or_default()));
        }
        frame
    }
}

/// Also tells whether every element is an integer.
pub fn sets(given: &Bound<PyAny>) -> PyResult<(Sets, bool)> {
    let (mut sets, mut are_whole) = (Sets::default(), true);
    for set in given.try_iter()? {
        let set = set?;
        for element in set.try_iter()? {
            let element = element?;
            // Elements that Python finds equal, such as 1 and 1.0, print alike.
            let whole = element.cast::<PyInt>().ok().and_then(|at| at.extract().ok());
            are_whole &= whole.is_some();
            let added = if let Some(whole) = whole {
                sets.add_whole(whole)
            } else if let Ok(text) = element.cast_exact::<PyString>() {
                sets.add(text.to_str()?)
            } else if let Ok(number) = element.cast::<PyFloat>() {
                sets.add(&(number.value() + 0.0).to_string())
            } else {
                sets.add(element.str()?.to_str()?)
            };
            added.map_err(refusal("read"))?;
        }
        let is_hashed = set.is_instance_of::<PySet>() || set.is_instance_of::<PyFrozenSet>();
        sets.end_set(!is_hashed).map_err(refusal("read"))?;
        given.py().check_signals()?;
    }
    Ok((sets, are_whole))
}
