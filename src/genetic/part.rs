//! What selection, variation and replacement have in common.

use std::fmt::Debug;
use std::panic::RefUnwindSafe;

/// A part keeps no state, so that clones of a run can share it.
pub(crate) trait Part: Debug + Send + Sync + RefUnwindSafe {}

impl<Any: Debug + Send + Sync + RefUnwindSafe> Part for Any {}
