//! Collects the ballots that a reader finds, within the limits.

mod finish;

use std::collections::{BTreeMap, HashMap, HashSet};

use unicode_normalization::UnicodeNormalization;

use super::decode::number_and_comma;
use super::error::{Fault, quoted};
use super::plausible::Form;
use super::words::{LITERAL, count, is_any_of, is_no_answer, natural_order, number};
use super::{ReadOptions, Source, Spoiled};
use crate::profile::{
    Alternative, Ballot, MAX_ALTERNATIVES, MAX_BALLOTS, MAX_ENTRIES, MAX_VOTERS, Voter,
};

/// Numbers below this are looked up in a table rather than hashed.
const SMALL_NUMBERS: usize = 1 << 16;

/// An alternative as the ballots spell it.
pub(super) struct Spelling {
    pub text: String,
    /// Where it first appears.
    pub line: usize,
}

/// What has been dropped from the ballot being read.
#[derive(Default)]
struct Trimming {
    is_changed: bool,
    is_past_overvote: bool,
    /// Whether the name that opened the current tier was dropped, so that the next one opens it.
    lost_opener: bool,
}

#[derive(Default)]
pub(super) struct BallotBox {
    /// The line being read, for messages.
    pub line: usize,
    pub notes: Vec<String>,
    /// What the input calls the voter of the ballot being read.
    pub label: Option<String>,
    pub is_guess: bool,
    pub left_out: Vec<String>,
    /// Whether a spoiled ballot is trimmed rather than refused.
    pub trims: bool,
    /// How much the input or the flags say of its form, and so how far the reading is tested.
    pub form: Form,
    /// Whether advice is being tried, for which no flag counts as having stated the form.
    is_trial: bool,
    /// The first comments, each with its line and its mark.
    pub comments: Vec<(usize, String)>,
    no_rank: Vec<String>,
    pub tie: Option<String>,
    /// For the first line of each ballot that takes several, all of them.
    pub lines_of: BTreeMap<usize, Vec<usize>>,
    trimming: Trimming,
    /// The number of voters whose ballots were trimmed.
    trimmed: u64,
    spellings: Vec<Spelling>,
    by_text: HashMap<String, Alternative>,
    by_look: HashMap<String, Alternative>,
    by_number: Vec<Option<Alternative>>,
    /// For each alternative, the value of `ended + 1` when it was last ranked, or 0.
    last_ranked: Vec<usize>,
    /// The ballot being read, and the places in it that are tied with the place before.
    order: Vec<Alternative>,
    tied: Vec<usize>,
    ballots: Vec<Ballot>,
    sources: Vec<Source>,
    ended: usize,
    entries: usize,
    voters: u64,
}

impl BallotBox {
    pub fn new(options: &ReadOptions, is_trial: bool) -> Self {
        let (trims, no_rank) = (options.spoiled == Some(Spoiled::Trim), options.no_rank.clone());
        Self { trims, no_rank, is_trial, tie: options.tie.clone(), ..Self::default() }
    }

    /// Whether `--no-rank` names this cell.
    pub fn is_no_rank(&self, cell: &str) -> bool {
        is_any_of(cell, &self.no_rank)
    }

    /// Says how the ballots are written, and what a flag has stated of that.
    pub fn set_form(&mut self, are_marked: bool, stated: Option<Form>) {
        let guessed = if are_marked { Form::Marked } else { Form::Guessed };
        self.form = stated.filter(|_| !self.is_trial).unwrap_or(guessed);
    }

    /// Keeps a comment for the test of plausibility.
    pub fn comment(&mut self, line: usize, text: &str) {
        const MOST_KEPT: usize = 1000;
        if self.comments.len() < MOST_KEPT
            && !text.trim_start_matches(['#', '%', '/']).trim().is_empty()
        {
            self.comments.push((line, text.trim().to_owned()));
        }
    }

    pub fn fault(&self, cause: impl Into<String>) -> Fault {
        Fault::at(self.line, cause)
    }

    pub fn note_once(&mut self, note: &str) {
        if !self.notes.iter().any(|noted| noted == note) {
            self.notes.push(note.into());
        }
    }

    /// Records a line that plays no part in the profile, and says `what` it is.
    pub fn leave_out_line(&mut self, line: usize, what: &str) {
        self.left_out.push(format!("line {line} ({what})"));
    }

    /// Records and notes a line that might have been a ballot.
    pub fn skip(&mut self, line: usize, what: &str) {
        self.notes.push(format!("line {line} was skipped as {what}"));
        self.leave_out_line(line, what);
    }

    /// Records and notes columns or keys that play no part in the profile.
    pub fn leave_out(&mut self, parts: Vec<String>) {
        const MOST_SHOWN: usize = 20;
        if !parts.is_empty() {
            let shown = parts[..parts.len().min(MOST_SHOWN)].join(", ");
            let more = if parts.len() > MOST_SHOWN { ", ..." } else { "" };
            self.notes.push(format!("left out as no part of the rankings: {shown}{more}"));
        }
        self.left_out.extend(parts);
    }

    /// The number of voters for a count or a survey's weight. Only whether it is 0 can change a
    /// verdict.
    pub fn weight(&mut self, text: &str) -> Result<u64, Fault> {
        let cause = match count(text) {
            Ok(count) => return Ok(count),
            Err(cause) => cause,
        };
        let weight = number(text).filter(|weight| (0.0..MAX_VOTERS as f64).contains(weight));
        let weight = weight.ok_or_else(|| self.fault(cause))?;
        self.note_once(
            "the weights were rounded to whole voters, and none above 0 to less than 1; this \
             changes no verdict",
        );
        Ok((weight.round() as u64).max(u64::from(weight > 0.0)))
    }

    fn past(&self, limit: impl std::fmt::Display, what: &str) -> Fault {
        self.fault(format!("past the limit of {limit} {what}"))
    }

    /// The alternative spelt `text`, which is new if it has not been seen.
    pub fn alternative(&mut self, text: &str) -> Result<Alternative, Fault> {
        if let Some(a) = self.find(text) {
            return Ok(a);
        }
        // Spellings that differ only in their spaces, or in how an accent is encoded, look the
        // same.
        let look: String = text.split_whitespace().collect::<Vec<_>>().join(" ").nfc().collect();
        if let Some(&a) = self.by_look.get(&look) {
            return Ok(a);
        }
        if self.spellings.len() == MAX_ALTERNATIVES {
            return Err(self.past(MAX_ALTERNATIVES, "alternatives"));
        }
        let a = Alternative::new(self.spellings.len());
        self.spellings
            .push(Spelling { text: text.trim_end_matches(LITERAL).to_owned(), line: self.line });
        self.by_text.insert(text.to_owned(), a);
        self.by_look.insert(look, a);
        self.last_ranked.push(0);
        Ok(a)
    }

    /// The alternative spelt as this number.
    #[inline]
    pub fn numbered(&mut self, number: usize) -> Result<Alternative, Fault> {
        match self.by_number.get(number) {
            Some(&Some(a)) => Ok(a),
            _ => self.newly_numbered(number),
        }
    }

    #[cold]
    fn newly_numbered(&mut self, number: usize) -> Result<Alternative, Fault> {
        let a = self.alternative(&number.to_string())?;
        if number < SMALL_NUMBERS {
            self.by_number.resize(self.by_number.len().max(number + 1), None);
            self.by_number[number] = Some(a);
        }
        Ok(a)
    }

    pub fn find(&self, text: &str) -> Option<Alternative> {
        self.by_text.get(text).copied()
    }

    pub fn spellings(&self) -> &[Spelling] {
        &self.spellings
    }

    /// Whether any line so far ranks `a`.
    pub fn is_ranked(&self, a: Alternative) -> bool {
        self.last_ranked[a.index()] > 0
    }

    /// Adds `a` to the ballot being read: below the others, or `tied` with the last one.
    #[inline]
    pub fn rank(&mut self, a: Alternative, tied: bool) -> Result<(), Fault> {
        let is_repeated =
            std::mem::replace(&mut self.last_ranked[a.index()], self.ended + 1) > self.ended;
        if is_repeated && !self.trims {
            return Err(self.repeated(a));
        } else if is_repeated || self.trimming.is_past_overvote {
            self.trimming.is_changed = true;
            self.pass_over(tied);
            return Ok(());
        }
        let tied = !std::mem::take(&mut self.trimming.lost_opener) && tied;
        if tied && !self.order.is_empty() {
            self.tied.push(self.order.len());
        }
        self.order.push(a);
        Ok(())
    }

    /// Leaves out an entry of the ballot being read. What is tied with it does not join the tier before.
    pub fn pass_over(&mut self, tied: bool) {
        self.trimming.lost_opener |= !tied;
    }

    /// Opens a ballot with the known numbers at the start of `bytes`, each with its comma, and gives
    /// the rest. It stops at whatever needs a closer look. Nearly all of a large file passes here.
    pub fn rank_numbers<'a>(&mut self, mut bytes: &'a [u8]) -> &'a [u8] {
        let (by_number, last_ranked) = (&self.by_number[..], &mut self.last_ranked[..]);
        // A list of its own can keep its length in a register.
        let (mut order, this_ballot) = (std::mem::take(&mut self.order), self.ended + 1);
        while let Some((number, rest)) = number_and_comma(bytes)
            && let Some(&Some(a)) = by_number.get(number)
            && std::mem::replace(&mut last_ranked[a.index()], this_ballot) != this_ballot
        {
            order.push(a);
            bytes = rest;
        }
        self.order = order;
        bytes
    }

    /// Ends the ranking of the ballot being read, at a place with several marks.
    pub fn overvote(&mut self) -> Result<(), Fault> {
        if !self.trims {
            return Err(self
                .fault("an overvote does not say who was marked")
                .either("--spoiled", ["trim"]));
        }
        (self.trimming.is_changed, self.trimming.is_past_overvote) = (true, true);
        Ok(())
    }

    /// A name that fills several places and never the first may be padding. In a record of places, the
    /// voter may have spoiled the ballot.
    #[cold]
    fn repeated(&self, a: Alternative) -> Fault {
        let text = &self.spellings[a.index()].text;
        let fault =
            self.fault(format!("alternative {} appears twice in this ranking", quoted(text)));
        let mut firsts = self.ballots.iter().map(Ballot::order).chain([&self.order[..]]);
        let is_padding = self.order.last() == Some(&a) && !firsts.any(|it| it.first() == Some(&a));
        match self.form {
            _ if is_no_answer(text) => fault.trying(["--no-rank", text]),
            Form::Places if is_padding => {
                fault.either("--spoiled", ["trim"]).trying(["--no-rank", text])
            }
            Form::Places => fault.either("--spoiled", ["trim"]),
            _ => fault,
        }
    }

    /// Ends the ballot being read. With a count of 0 it is dropped.
    pub fn end_ballot(&mut self, count: u64) -> Result<(), Fault> {
        self.ended += 1;
        self.entries += self.order.len();
        self.voters = self.voters.saturating_add(count);
        if self.ended > MAX_BALLOTS {
            return Err(self.past(MAX_BALLOTS, "ballots"));
        } else if self.entries > MAX_ENTRIES {
            return Err(self.past(MAX_ENTRIES, "ballot entries"));
        } else if self.voters > MAX_VOTERS {
            return Err(self.past(MAX_VOTERS, "voters"));
        }
        let label = self.label.take();
        let is_trimmed = std::mem::take(&mut self.trimming).is_changed;
        self.trimmed += if is_trimmed { count } else { 0 };
        if count == 0 {
            self.leave_out_line(self.line, "a count of 0");
        } else if is_trimmed && self.order.is_empty() {
            self.leave_out_line(self.line, "a ballot that opens with an overvote");
        } else {
            let voter = Voter::new(self.ballots.len());
            self.ballots.push(self.ballot(count));
            self.sources.push(Source { voter, line: self.line, label, count });
        }
        self.order.clear();
        self.tied.clear();
        Ok(())
    }

    fn ballot(&self, count: u64) -> Ballot {
        if self.tied.is_empty() {
            return Ballot::strict(count, self.order.clone());
        }
        let mut ballot = Ballot::strict(count, Vec::with_capacity(self.order.len()));
        let mut tied = self.tied.iter().peekable();
        let mut start = 0;
        for end in (1..=self.order.len()).filter(|end| tied.next_if_eq(&end).is_none()) {
            ballot.push_tier(self.order[start..end].iter().copied());
            start = end;
        }
        ballot
    }

    pub fn voters(&self) -> u64 {
        self.voters
    }

    /// The ballots so far, each with its line.
    pub fn ballots(&self) -> impl DoubleEndedIterator<Item = (usize, &Ballot)> {
        self.sources.iter().map(|it| it.line).zip(&self.ballots)
    }

    /// The line of the first ballot that omits one of `all`, and the spelling of that one.
    pub fn first_omission(&self, all: &[Alternative]) -> Option<(usize, &str)> {
        let (line, ballot) = self.ballots().find(|(_, ballot)| ballot.order().len() < all.len())?;
        let ranked: HashSet<_> = ballot.order().iter().collect();
        let omitted = all.iter().find(|a| !ranked.contains(a))?;
        Some((line, &self.spellings[omitted.index()].text))
    }

    /// Every alternative, in the natural order of the spellings.
    pub fn sorted(&self) -> Vec<Alternative> {
        let mut all = self.as_found();
        let text = |a: &Alternative| &self.spellings[a.index()].text;
        all.sort_by(|a, b| natural_order(text(a), text(b)));
        all
    }

    /// Every alternative, in order of first appearance.
    pub fn as_found(&self) -> Vec<Alternative> {
        Alternative::all(self.spellings.len()).collect()
    }

    pub fn undeclared(&self, a: Alternative) -> Fault {
        let Spelling { text, line } = &self.spellings[a.index()];
        Fault::at(*line, format!("alternative {} is not declared", quoted(text)))
    }
}
