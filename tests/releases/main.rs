//! A program written against each release. If one no longer compiles or passes, mend the crate and not the program.

mod at_0d8eb87;
mod at_22b13b8;
mod at_6f2d955;

const FILE: &[u8] = b"2 3\n4 1 2\n2 1 2\n2 1 3\n";

/// Compiles only while the type has all of these traits.
macro_rules! has_traits {
    ($($type:ty),+: $traits:tt) => { $(has_traits!(@ $type: $traits);)+ };
    (@ $type:ty: ($($trait:path),+)) => {{
        fn check<Any: $($trait +)+>() {}
        check::<$type>();
    }};
}
use has_traits;
