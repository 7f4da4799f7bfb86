//! Users' names and the certificate's numbers, made fit to show.

use itertools::Itertools;
use num_bigint::BigInt;
use num_traits::{One, Signed};
use unicode_normalization::UnicodeNormalization;
use unicode_width::UnicodeWidthStr;

use super::sources;
use crate::certificate::Number;
use crate::input::Reading;
use crate::profile::{Alternative, Profile, Voter};
use crate::text::direction::{isolated, with_phrases_isolated};
use crate::text::printable;

/// A character as a terminal or an SVG file can hold it.
pub(super) fn visible(c: char) -> String {
    match c {
        '\u{fffe}' | '\u{ffff}' => c.escape_default().collect(),
        _ => printable(c.encode_utf8(&mut [0; 4])),
    }
}

/// How the alternatives are shown. No two look the same.
pub(super) struct Names {
    alternatives: Vec<String>,
    /// Where each voter stands in the input, if that is known.
    sources: Vec<String>,
    spell: fn(char) -> String,
}

impl Names {
    /// Names of about `columns` at most, with each character as `spell` has it.
    pub fn new(profile: &Profile, columns: usize, spell: fn(char) -> String) -> Self {
        let shorten = |name: &String| {
            let mut shown = String::new();
            for c in name.nfc().map(spell) {
                // Combining marks have no width, so the length needs a limit too.
                if shown.width() + c.width() > columns || shown.len() > 8 * columns {
                    return (shown.trim_end().to_owned() + "…", true);
                }
                shown += &c;
            }
            (shown, false)
        };
        let shown = profile.alternatives().iter().map(shorten).collect_vec();
        let uses = shown.iter().map(|(name, _)| name).counts();
        let told_apart = shown.iter().enumerate().map(|(a, (name, is_cut))| {
            let is_unclear = *is_cut || uses[name] > 1 || name.contains("(#");
            if is_unclear { format!("{name} (#{})", a + 1) } else { name.clone() }
        });
        Self { alternatives: told_apart.collect(), sources: Vec::new(), spell }
    }

    pub fn with_sources(self, profile: &Profile, reading: Option<&Reading>) -> Self {
        Self { sources: reading.map_or(Vec::new(), |it| sources::of_ballots(profile, it)), ..self }
    }

    /// `R058 on line 59`.
    pub fn source(&self, voter: Voter) -> Option<String> {
        let source = self.sources.get(voter.index()).filter(|it| !it.is_empty())?;
        Some(with_phrases_isolated(&String::from_iter(source.nfc().map(self.spell))))
    }

    /// The name on its own, as a label.
    pub fn label(&self, a: Alternative) -> String {
        let name = &self.alternatives[a.index()];
        isolated(&if name.width() == 0 || name.trim() != name {
            format!("\"{name}\"")
        } else {
            name.clone()
        })
    }

    /// The name within a sentence, in quotes if it could be taken for part of a list.
    pub fn quoted(&self, a: Alternative) -> String {
        let name = &self.alternatives[a.index()];
        if name.contains([',', '<', '>', '{', '}']) {
            isolated(&format!("\"{name}\""))
        } else {
            self.label(a)
        }
    }

    /// Whether every name is a number, and so can be a subscript.
    pub fn are_numbers(&self) -> bool {
        self.alternatives
            .iter()
            .all(|it| (1..=5).contains(&it.len()) && it.bytes().all(|b| b.is_ascii_digit()))
    }
}

/// The number itself if it has at most `length` characters, or else its leading digits: `~1.23e45`.
pub(super) fn number(number: &Number, length: usize) -> String {
    let exact = number.to_string();
    if exact.len() <= length {
        return exact;
    }
    let (top, bottom) = (number.numerator(), number.denominator());
    // The shift leaves the quotient at least four digits.
    let shift = if bottom.is_one() { 0 } else { bottom.to_string().len() + 4 };
    let digits = (top.abs() * BigInt::from(10).pow(shift as u32) / bottom).to_string();
    let exponent = digits.len() as i64 - 1 - shift as i64;
    let sign = if top.is_negative() { "-" } else { "" };
    format!("~{sign}{}.{}e{exponent}", &digits[..1], &digits[1..digits.len().min(4)])
}

#[cfg(test)]
mod tests {
    #[test]
    fn long_numbers_keep_their_leading_digits() {
        let shown = |text: &str| super::number(&text.parse().unwrap(), 8);
        assert_eq!(shown("-23/6"), "-23/6");
        assert_eq!(shown("123456789012"), "~1.234e11");
        assert_eq!(shown("-1/3000000000"), "~-3.333e-10");
    }
}
