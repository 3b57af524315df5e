//! What the page needs beyond the public interface. Rows, columns and ranks count from 0 here.

mod ancestry;
mod answer;
mod building_block;
mod catalogue;
mod columns;
mod cursor;
mod edit;
mod experiment;
mod grid;
mod history;
mod host;
mod lift;
mod map;
mod matrix;
mod population;
mod preview;
mod raster;
mod rivals;
mod selection;
mod session;
mod slow_motion;
mod snapshot;
mod staircase;
mod subject;
mod timeline;
mod working;
