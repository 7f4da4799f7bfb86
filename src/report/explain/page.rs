//! The sentences of an explanation, for the terminal or for LaTeX.

use itertools::Itertools;

use crate::certificate::{Number, Order};
use crate::input::Reading;
use crate::profile::{Alternative, Ballot, Profile, Voter};
use crate::report::names::{self, Names, visible};
use crate::report::tex;
use crate::text::counted;
use crate::text::listed;
use crate::text::wrap::{glued, loose, together, wrap};

const COLUMNS: usize = 80;
const MAX_NAME: usize = 32;
const MAX_DIGITS: usize = 40;
/// Deeper cases are indented no further.
const MAX_INDENT: usize = 12;
/// The most items in a sentence, and the most lines in a list.
pub(super) const MAX_LISTED: usize = 24;

/// Paragraphs, each with its depth. Their fixed words hold nothing that LaTeX treats specially.
pub(in crate::report) struct Page {
    is_latex: bool,
    paragraphs: Vec<(usize, String)>,
}

impl Page {
    pub fn new(is_latex: bool) -> Self {
        Self { is_latex, paragraphs: Vec::new() }
    }

    pub fn say(&mut self, depth: usize, text: impl Into<String>) {
        self.paragraphs.push((depth.min(MAX_INDENT), text.into()));
    }

    /// A paragraph that begins with its claim.
    pub fn claim(&mut self, claim: &str, rest: &str) {
        let claim =
            if self.is_latex { format!("\\textbf{{{claim}.}}") } else { format!("{claim}.") };
        self.say(0, format!("{claim} {rest}"));
    }

    /// A line for each of the first items, and one for how many are left out.
    pub fn list(&mut self, depth: usize, items: impl ExactSizeIterator<Item = String>, noun: &str) {
        let more = items.len().saturating_sub(MAX_LISTED);
        items.take(MAX_LISTED).for_each(|item| self.say(depth, item));
        self.left_out(depth, more, noun);
    }

    pub fn left_out(&mut self, depth: usize, count: usize, noun: &str) {
        if count > 0 {
            let more = counted(count, &format!("more {noun}"));
            self.say(depth, format!("(Left out here, and checked in the certificate: {more}.)"));
        }
    }

    pub fn len(&self) -> usize {
        self.paragraphs.len()
    }

    pub(super) fn words<'a>(&self, profile: &'a Profile, reading: Option<&Reading>) -> Words<'a> {
        let names = Names::new(profile, MAX_NAME, if self.is_latex { tex::spell } else { visible });
        let names = names.with_sources(profile, reading);
        Words { profile, has_subscripts: names.are_numbers(), names, is_latex: self.is_latex }
    }

    /// The paragraphs with their depths, for whoever breaks the lines.
    pub fn unbroken(self) -> Vec<(usize, String)> {
        self.paragraphs.into_iter().map(|(depth, text)| (depth, loose(&text))).collect()
    }

    /// The whole, for a terminal of 80 columns or for LaTeX.
    pub fn finish(self) -> String {
        if !self.is_latex {
            let lines = self.paragraphs.iter().flat_map(|(depth, text)| {
                let lines = wrap(text, COLUMNS - 2 * depth, if *depth > 0 { 2 } else { 0 });
                lines.into_iter().map(move |line| "  ".repeat(*depth) + &line)
            });
            return lines.collect_vec().join("\n");
        }
        let mut body = self.paragraphs.iter().map(|(depth, text)| {
            let text = loose(&wrap(text, COLUMNS, 0).join("\n")).replace('…', r"\ldots{}");
            match depth {
                0 => format!("\\smallskip\\noindent {text}\\par"),
                _ => format!("{{\\leftskip={depth}em\\hangindent=1em\\noindent {text}\\par}}"),
            }
        });
        let body = format!("\\par\\begingroup\\raggedright\n{}\n\\endgroup", body.join("\n"));
        tex::framed("It needs no package.", "", &body)
    }
}

/// The names and formulas of one profile. Formulas are built from parts, and closed by `math`.
pub(super) struct Words<'a> {
    pub profile: &'a Profile,
    names: Names,
    has_subscripts: bool,
    is_latex: bool,
}

impl Words<'_> {
    pub fn name(&self, a: Alternative) -> String {
        glued(&self.escaped(&self.names.quoted(a)))
    }

    pub fn escaped(&self, text: &str) -> String {
        if self.is_latex { tex::escape(text) } else { text.into() }
    }

    pub fn math(&self, formula: &str) -> String {
        together(&if self.is_latex { format!("${formula}$") } else { formula.into() })
    }

    /// The position of whatever `name` stands for.
    pub fn x_of(&self, name: &str) -> String {
        match (self.has_subscripts, self.is_latex) {
            (true, true) => format!("x_{{{name}}}"),
            (true, false) => format!("x{name}"),
            (false, true) => format!("x(\\mbox{{{name}}})"),
            (false, false) => format!("x({name})"),
        }
    }

    pub fn x(&self, a: Alternative) -> String {
        self.x_of(&self.name(a))
    }

    pub fn v(&self, voter: Voter) -> String {
        if self.is_latex { format!("v_{{{}}}", voter.0 + 1) } else { format!("v{}", voter.0 + 1) }
    }

    /// `x1 < x2 < x3`.
    pub fn ascending(&self, alternatives: impl IntoIterator<Item = Alternative>) -> String {
        self.math(&alternatives.into_iter().map(|a| self.x(a)).join(" < "))
    }

    pub fn order(&self, order: Order) -> String {
        self.ascending([order.left, order.right])
    }

    pub fn prefers(&self, (better, worse): (Alternative, Alternative)) -> String {
        together(&format!("{} to {}", self.name(better), self.name(worse)))
    }

    /// A number as part of a formula.
    pub fn digits(&self, number: &Number) -> String {
        let shown = names::number(number, MAX_DIGITS);
        match shown.strip_prefix('~').and_then(|it| it.split_once('e')) {
            Some((digits, power)) if self.is_latex => {
                format!("{{\\sim}}{digits}\\cdot10^{{{power}}}")
            }
            _ => shown,
        }
    }

    pub fn number(&self, number: &Number) -> String {
        self.math(&self.digits(number))
    }

    /// The items with `sign` between them, where a line may break.
    pub fn chain(&self, items: impl Iterator<Item = String>, sign: &str) -> String {
        listed(items, &format!(" {} ", self.math(sign)), MAX_LISTED)
    }

    /// `voter 2 (cast 3 times; line 15)`.
    pub fn caster(&self, v: Voter) -> String {
        let count = self.profile.ballot(v).count;
        let times = (count > 1).then(|| format!("cast {count} times"));
        let source = self.names.source(v).map(|it| self.escaped(&it));
        match times.into_iter().chain(source).join("; ") {
            aside if aside.is_empty() => voter(v),
            aside => format!("{} ({aside})", voter(v)),
        }
    }

    /// The ballot, best first, with each alternative as `show` has it and ties joined by `=`.
    pub fn ranking(&self, ballot: &Ballot, show: impl Fn(Alternative) -> String) -> String {
        let signs =
            ballot.tiers().flat_map(|tier| (0..tier.len()).map(|i| if i == 0 { ">" } else { "=" }));
        let items =
            ballot.order().iter().zip(signs).enumerate().map(|(place, (&a, sign))| match place {
                0 => show(a),
                1..MAX_LISTED => format!("{} {}", self.math(sign), show(a)),
                _ => String::new(),
            });
        if ballot.order().is_empty() {
            "nothing ranked".into()
        } else {
            listed(items, " ", MAX_LISTED)
        }
    }

    /// What to add to a sentence about distances, if the profile has ties or omissions.
    pub fn ties(&self) -> &'static str {
        if self.profile.is_complete() {
            ""
        } else {
            " Tied or omitted alternatives may be at any distance."
        }
    }

    /// The voters' ballots, on these alternatives only. They must be in ascending order.
    pub fn ballots(&self, page: &mut Page, voters: &[Voter], alternatives: &[Alternative]) {
        let lines = voters.iter().map(|&v| {
            let ballot =
                self.profile.ballot(v).renamed(|a| alternatives.binary_search(&a).ok().map(|_| a));
            format!("{}: {}", self.caster(v), self.ranking(&ballot, |a| self.name(a)))
        });
        page.list(1, lines, "voter");
    }

    /// `3 voters and 6 of the 30 alternatives`.
    pub fn these(&self, voters: usize, alternatives: usize) -> String {
        let some = |count: usize, all: usize, noun: &str| {
            let whole = counted(all, noun);
            if count < all { format!("{count} of the {whole}") } else { whole }
        };
        let is_repeated = self.profile.voters() > self.profile.ballot_count() as u64;
        let voters = some(
            voters,
            self.profile.ballot_count(),
            if is_repeated { "different voter" } else { "voter" },
        );
        format!("{voters} and {}", some(alternatives, self.profile.m(), "alternative"))
    }
}

pub(super) fn voter(v: Voter) -> String {
    together(&format!("voter {}", v.0 + 1))
}

/// `a, b and c`.
pub(super) fn all_of(items: impl IntoIterator<Item = String>) -> String {
    let mut items = items.into_iter().collect_vec();
    match items.pop() {
        Some(last) if !items.is_empty() => format!("{} and {last}", items.join(", ")),
        last => last.unwrap_or_default(),
    }
}
