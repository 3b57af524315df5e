//! Counts in words.

/// Writes 1234567 as "1,234,567".
pub(crate) fn grouped(number: u64) -> String {
    match number {
        0..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// "1 row", or "1,200 rows".
pub(crate) fn counted(count: u64, noun: &str) -> String {
    format!("{} {}", grouped(count), if count == 1 { noun.into() } else { plural(noun) })
}

pub(crate) fn plural(noun: &str) -> String {
    if noun == "vertex" { "vertices".into() } else { format!("{noun}s") }
}
