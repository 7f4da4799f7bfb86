//! Wording that every part shares, and users' text on a terminal.

pub(crate) mod direction;
pub(crate) mod wrap;

use std::fmt::Display;

use itertools::Itertools;

/// `text` with control characters, line separators and direction overrides written as escapes, so
/// that a name can neither start a line of its own nor move the cursor.
pub(crate) fn printable(text: &str) -> String {
    let mut shown = String::with_capacity(text.len());
    for c in text.chars() {
        let steers = matches!(c, '\u{61c}' | '\u{200e}' | '\u{200f}' | '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
        if c.is_control() || steers {
            shown.extend(c.escape_default());
        } else {
            shown.push(c);
        }
    }
    shown
}

/// The same for people to read: names that run from right to left keep their places.
pub(crate) fn shown(text: &str) -> String {
    direction::with_phrases_isolated(&printable(text))
}

/// "1 voter", "3 voters".
pub(crate) fn counted(count: impl Display, noun: &str) -> String {
    let count = count.to_string();
    format!("{count} {noun}{}", if count == "1" { "" } else { "s" })
}

/// At most `most` items, and then how many there are.
pub(crate) fn listed(items: impl Iterator<Item = String>, separator: &str, most: usize) -> String {
    let mut items = items.fuse();
    let shown = items.by_ref().take(most).join(separator);
    match items.count() {
        0 => shown,
        more => format!("{shown}{separator}{}", wrap::glued(&format!("… ({more} more)"))),
    }
}
