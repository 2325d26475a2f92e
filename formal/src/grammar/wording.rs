//! Lists of names inside a sentence.

use std::fmt::Display;

const MAX_NAMED: usize = 10;

/// "`a`, `b` and `c`"
pub(super) fn listed(names: impl IntoIterator<Item = impl Display>, conjunction: &str) -> String {
    let mut names = names.into_iter();
    let mut quoted: Vec<String> = names.by_ref().take(MAX_NAMED).map(|name| format!("`{name}`")).collect();
    let last = match names.count() {
        0 => quoted.pop().unwrap_or_default(),
        more => format!("{more} more"),
    };
    if quoted.is_empty() { last } else { format!("{} {conjunction} {last}", quoted.join(", ")) }
}
