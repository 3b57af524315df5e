//! Integer programs that are covering problems: min cx, Ax ≥ b, x binary.

pub(super) mod lp;
mod lp_tokens;
mod model;
pub(super) mod mps;
mod terms;
