//! The rows, in two columns, that a command prints about one file.

use itertools::Itertools;

use crate::input::Reading;
use crate::profile::{Alternative, Profile, Voter};
use crate::report::names::{Names, visible};
use crate::report::sources;
use crate::text::wrap::{glued, together, wrap};
use crate::text::{listed, shown};

/// Longer lists and names are cut. The certificate has them whole.
pub(super) const MAX_LISTED: usize = 12;
pub(super) const MAX_DIGITS: usize = 12;
const MAX_NAME: usize = 32;
/// Reasons start in this column, and are wrapped to this width.
const MARGIN: usize = 22;
const WIDTH: usize = 74;

pub(super) struct Summary<'a> {
    pub profile: &'a Profile,
    pub reading: &'a Reading,
    names: Names,
    pub lines: Vec<String>,
}

impl<'a> Summary<'a> {
    /// After a guess, it opens with the first ballot, on which a misreading shows at a glance.
    pub fn new(reading: &'a Reading) -> Self {
        let profile = &reading.profile;
        let names = Names::new(profile, MAX_NAME, visible);
        let mut summary = Self { profile, reading, names, lines: Vec::new() };
        if reading.is_guess || !reading.notes.is_empty() {
            let first = Voter::new(0);
            let tiers = profile.ballot(first).tiers();
            let tier = |tier: &[Alternative]| {
                listed(tier.iter().map(|&a| summary.name(a)), " = ", MAX_LISTED)
            };
            let ranking = match tiers.map(tier).collect_vec() {
                tiers if tiers.is_empty() => "nothing ranked".into(),
                tiers => listed(tiers.into_iter(), " > ", MAX_LISTED),
            };
            let place = shown(&sources::places(&reading.sources(first)[..1], 1));
            summary.row(
                "first ballot as read",
                &format!("{ranking} {}", together(&format!("({place})"))),
            );
        }
        summary
    }

    pub fn row(&mut self, heading: &str, text: &str) {
        let mut text = wrap(text, WIDTH, 0).into_iter();
        let first = format!("{heading:MARGIN$}{}", text.next().unwrap_or_default());
        self.lines.push(first.trim_end().into());
        self.indented(text);
    }

    pub fn verdict(&mut self, property: &str, word: &str, reason: &str) {
        self.row(&format!("{property:<16} {word}  "), reason);
    }

    pub fn detail(&mut self, text: String) {
        self.indented(wrap(&text, WIDTH, 2));
    }

    pub fn indented(&mut self, lines: impl IntoIterator<Item = String>) {
        self.lines.extend(lines.into_iter().map(|line| format!("{:MARGIN$}{line}", "")));
    }

    pub fn name(&self, a: Alternative) -> String {
        glued(&self.names.quoted(a))
    }

    /// Says where these voters stand in the input.
    pub fn trace(&mut self, voters: impl IntoIterator<Item = Voter>) {
        if let Some(traced) = sources::traced(self.reading, voters.into_iter()) {
            self.row("in the file", &traced);
        }
    }
}
