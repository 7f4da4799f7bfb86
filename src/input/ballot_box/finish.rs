//! Making the profile of the ballots that a reader has found.

use std::collections::{HashMap, HashSet};

use unicode_normalization::UnicodeNormalization;

use super::BallotBox;
use crate::input::error::{Fault, quoted};
use crate::input::{Format, ReadOptions, Reading, plausible};
use crate::profile::{Alternative, Profile};

impl BallotBox {
    /// The profile on `all`, named as the ballots spell them.
    ///
    /// Without a declared list, a misspelt name is a new alternative. It shows as an omission in a
    /// ballot.
    pub fn finish_as_spelt(
        mut self,
        all: &[Alternative],
        options: &ReadOptions,
    ) -> Result<Reading, Fault> {
        if !options.really {
            let names = Vec::from_iter(self.spellings.iter().map(|it| (&it.text[..], it.line)));
            plausible::names::check(&names, &self.ballots, &self.comments, self.form, options)?;
        }
        if let Some((line, omitted)) = self.first_omission(all) {
            let omitted = quoted(omitted);
            self.notes.push(format!(
                "not every ballot ranks all {} alternatives: line {line} omits {omitted}",
                all.len()
            ));
        }
        let mut folded = HashMap::new();
        let alike = self.spellings.iter().find_map(|spelling| {
            let plain = spelling.text.trim_end_matches('.').nfkc().flat_map(char::to_lowercase);
            let key: String = plain.filter(|c| !c.is_whitespace()).collect();
            Some((folded.insert(key, &spelling.text)?, &spelling.text))
        });
        if let Some((a, b)) = alike {
            self.notes.push(format!(
                "{} and {} were taken for different alternatives",
                quoted(a),
                quoted(b)
            ));
        }
        let roster = all.iter().map(|&a| (a, self.spellings[a.index()].text.clone())).collect();
        self.finish(roster, options)
    }

    /// The profile on these alternatives, in this order and with these names.
    /// They must include every alternative that is ranked.
    pub fn finish(
        mut self,
        roster: Vec<(Alternative, String)>,
        options: &ReadOptions,
    ) -> Result<Reading, Fault> {
        if self.ballots.iter().all(|ballot| ballot.order().is_empty()) {
            return Err(Fault::whole("the file holds no rankings"));
        }
        if self.trimmed > 0 {
            let ballots = if self.trimmed == 1 { "ballot" } else { "ballots" };
            self.notes.push(format!("--spoiled trim changed {} {ballots}", self.trimmed));
        }
        let (all, mut names): (Vec<_>, Vec<_>) = roster.into_iter().unzip();
        let spellings: Vec<_> =
            all.iter().map(|a| self.spellings[a.index()].text.clone()).collect();
        if make_distinct(&mut names, &spellings) {
            self.notes.push("alternatives that share a name have their number added to it".into());
        }
        if !all.iter().copied().eq(Alternative::all(all.len())) {
            let mut renamed = vec![None; self.spellings.len()];
            for (new, old) in Alternative::all(all.len()).zip(&all) {
                renamed[old.index()] = Some(new);
            }
            for ballot in &mut self.ballots {
                *ballot = ballot.renamed(|a| renamed[a.index()]);
            }
        }
        let Self { notes, is_guess, left_out, sources, lines_of, .. } = self;
        let (profile, format) = (Profile::new(names, self.ballots)?, Format::Text);
        Reading {
            profile,
            notes,
            spellings,
            format,
            is_guess,
            left_out,
            ranks_rest_last: false,
            sources,
            lines_of,
        }
        .settled(options)
    }
}

/// Adds the spelling to each name that is used twice. Returns whether there was one.
fn make_distinct(names: &mut [String], spellings: &[String]) -> bool {
    let mut taken = HashSet::new();
    let shared: HashSet<_> = names.iter().filter(|&n| !taken.insert(n.clone())).cloned().collect();
    for (name, spelling) in names.iter_mut().zip(spellings) {
        if shared.contains(name) {
            while !taken.insert(name.clone()) {
                *name = format!("{name} ({spelling})");
            }
        }
    }
    !shared.is_empty()
}
