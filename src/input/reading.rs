//! What a reader returns: the profile, what was assumed, and where each ballot came from.

use std::collections::BTreeMap;

use super::error::Fault;
use super::{Format, ReadOptions, Unranked};
use crate::error::ErrorKind;
use crate::profile::{Alternative, Ballot, MAX_ENTRIES, Profile, Voter};
use crate::text::listed;
use crate::text::wrap::loose;

/// A profile, and what was assumed in reading it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The profile. Equal ballots are merged, each where it first appears.
    pub profile: Profile,
    /// Every guess that the reader made, one sentence each. Show them to the user.
    pub notes: Vec<String>,
    /// How the ballots spell each alternative: in a PrefLib file, its number.
    pub spellings: Vec<String>,
    /// The form in which the input was read.
    pub format: Format,
    /// Whether the reader had to choose between ways to read the input.
    pub is_guess: bool,
    /// The lines, columns and keys that play no part in the profile, one phrase each.
    pub left_out: Vec<String>,
    /// Whether `--unranked last` was given.
    pub(crate) ranks_rest_last: bool,
    /// Sorted by voter, and then as in the input.
    pub(super) sources: Vec<Source>,
    /// For the first line of each ballot that takes several rows of a table, all of them.
    pub(crate) lines_of: BTreeMap<usize, Vec<usize>>,
}

/// A place in the input where a ballot was cast.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Source {
    /// The ballot of the profile that it became.
    pub voter: Voter,
    /// Its line, or its row in a workbook, counted from 1.
    pub line: usize,
    /// What the input calls the voter, such as a respondent's ID.
    pub label: Option<String>,
    /// The number of voters who cast it here.
    pub count: u64,
}

impl Reading {
    /// Every place where this voter's ballot was cast, in the order of the input.
    pub fn sources(&self, voter: Voter) -> &[Source] {
        let start = self.sources.partition_point(|it| it.voter < voter);
        let end = self.sources.partition_point(|it| it.voter <= voter);
        &self.sources[start..end]
    }

    /// [`Self::sources`] of each voter in turn.
    pub(crate) fn sources_by_voter(&self) -> impl Iterator<Item = &[Source]> {
        self.sources.chunk_by(|a, b| a.voter == b.voter)
    }
}

/// Merges equal ballots, and lets their sources follow.
fn merge(profile: Profile, sources: &mut [Source]) -> Profile {
    // A comparison ends at the first difference, where a hash would read the whole ballot.
    let mut seen = BTreeMap::new();
    let renumber = |ballot| {
        let next = Voter::new(seen.len());
        *seen.entry(Ballot::key(ballot)).or_insert(next)
    };
    let voters: Vec<_> = profile.ballots().iter().map(renumber).collect();
    if seen.len() == voters.len() {
        return profile;
    }
    sources.iter_mut().for_each(|it| it.voter = voters[it.voter.index()]);
    sources.sort_by_key(|it| (it.voter, it.line));
    profile.merged()
}

pub(super) fn adopt(profile: Profile, options: &ReadOptions) -> Result<Reading, Fault> {
    let source = |(i, it): (usize, &Ballot)| Source {
        voter: Voter::new(i),
        line: i + 1,
        label: None,
        count: it.count(),
    };
    let sources = profile.ballots().iter().enumerate().map(source).collect();
    let (spellings, notes, left_out) = (profile.alternatives().to_vec(), Vec::new(), Vec::new());
    let (format, ranks_rest_last) = (Format::Json, false);
    Reading {
        profile,
        notes,
        spellings,
        format,
        is_guess: false,
        left_out,
        ranks_rest_last,
        sources,
        lines_of: BTreeMap::new(),
    }
    .settled(options)
}

impl Reading {
    /// With equal ballots merged, and with the alternatives that the options leave out or rank last.
    pub(super) fn settled(mut self, options: &ReadOptions) -> Result<Self, Fault> {
        if !options.without.is_empty() {
            self.leave_out(&options.without)?;
        }
        self.profile = merge(self.profile, &mut self.sources);
        if options.unranked == Some(Unranked::Last) {
            (self.profile, self.ranks_rest_last) =
                (unranked_last(&self.profile, &mut self.sources)?, true);
        }
        Ok(self)
    }

    /// A voter who ranks nothing else stays, with an empty ballot.
    fn leave_out(&mut self, words: &[String]) -> Result<(), Fault> {
        let (profile, mut kept) =
            (&self.profile, Vec::from_iter(Alternative::all(self.profile.m())));
        let unfit = |cause: String| Fault::whole(cause).of_kind(ErrorKind::NotApplicable);
        for word in words {
            let found = |labels: &[String]| labels.iter().position(|it| it == word.trim());
            let (named, spelt) = (found(profile.alternatives()), found(&self.spellings));
            let Some(a) = spelt.or(named) else {
                let known = loose(&listed(
                    profile.alternatives().iter().map(|it| format!("{it:?}")),
                    ", ",
                    24,
                ));
                return Err(unfit(format!(
                    "--without has {word:?}, but the alternatives are {known}"
                )));
            };
            if named.is_some_and(|it| it != a) {
                self.notes.push(format!(
                    "--without {word:?} is read as the number on the ballots, not as the name"
                ));
            }
            kept.retain(|it| it.index() != a);
            self.left_out.push(format!("the alternative {:?}", profile.alternatives()[a]));
        }
        if kept.is_empty() {
            return Err(unfit("--without leaves no alternative".into()));
        }
        self.spellings = kept.iter().map(|a| self.spellings[a.index()].clone()).collect();
        self.profile = profile.restrict(&Vec::from_iter(Voter::all(profile.ballot_count())), &kept);
        Ok(())
    }
}

/// The profile in which each ballot ends with a tie of all that it omitted.
fn unranked_last(profile: &Profile, sources: &mut [Source]) -> Result<Profile, Fault> {
    let (m, n) = (profile.m(), profile.ballot_count());
    if m.saturating_mul(n) > MAX_ENTRIES {
        let cause = format!(
            "with --unranked last, {n} ballots of {m} alternatives are past the limit of \
             {MAX_ENTRIES} ballot entries"
        );
        return Err(Fault::whole(cause).of_kind(ErrorKind::PastLimit));
    }
    let mut ballots = profile.ballots().to_vec();
    for ballot in &mut ballots {
        let mut omitted = vec![true; m];
        ballot.order().iter().for_each(|a| omitted[a.index()] = false);
        ballot.push_tier(Alternative::all(m).filter(|a| omitted[a.index()]));
    }
    Ok(merge(Profile::new(profile.alternatives().to_vec(), ballots)?, sources))
}
