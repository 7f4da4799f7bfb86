//! Trying the flags that might mend a refusal, so that no advice is given untried.

use itertools::Itertools;

use super::error::{Fault, Suggestion};
use super::{ReadOptions, Reading};
use crate::error::ErrorKind;

/// Of a longer file, flags are first tried on so many bytes, and only the best on the whole.
const HEAD_BYTES: usize = 256 << 10;
/// The most readings of a head, and of a whole long file.
const MAX_TRIALS: usize = 24;
const MAX_LONG_TRIALS: usize = 3;
/// A flag may lead to another refusal, which another flag mends, up to so many words in all.
const MAX_WORDS: usize = 24;

/// Reads some bytes under some options, with every test of plausibility.
pub(super) type Reader<'a> = &'a dyn Fn(&[u8], &ReadOptions) -> Result<Reading, Fault>;

/// The fewest flags that read the file. `can_be_cut` says that its first lines are a file of their own.
pub(super) fn suggestions(
    fault: &Fault,
    (bytes, can_be_cut): (&[u8], bool),
    options: &ReadOptions,
    read: Reader,
) -> Vec<Suggestion> {
    let is_long = bytes.len() > HEAD_BYTES;
    let head = (is_long && can_be_cut)
        .then(|| bytes[..HEAD_BYTES].iter().rposition(|&it| it == b'\n'))
        .flatten();
    let mut left = [MAX_TRIALS, if is_long { MAX_LONG_TRIALS } else { MAX_TRIALS }];
    let mut trial = |flags: &[String]| {
        let options =
            options.and(ReadOptions::from_flags(flags.iter().map(String::as_str)).ok()?)?;
        if let Some(end) = head {
            left[0] = left[0].checked_sub(1)?;
            if let Err(fault) = read(&bytes[..=end], &options) {
                return Some(Err(fault));
            }
        }
        left[1] = left[1].checked_sub(1)?;
        Some(read(bytes, &options))
    };
    let (mut open, mut stating) = (fault.tries.clone(), Vec::new());
    while !open.is_empty() || !stating.is_empty() {
        // To state what the numbers are silences a doubt without answering it, so that comes last.
        stating.extend(open.extract_if(.., |it| it[it.len() - 2] == "--table"));
        let level = std::mem::take(if open.is_empty() { &mut stating } else { &mut open });
        let mut found = Vec::new();
        for flags in level.into_iter().unique().filter(|it| it.len() <= MAX_WORDS) {
            match trial(&flags) {
                Some(Ok(reading)) => found.push((flags, reading)),
                Some(Err(next)) if next.kind != ErrorKind::PastLimit => {
                    open.extend(next.tries.into_iter().map(|more| [flags.clone(), more].concat()));
                }
                _ => {}
            }
        }
        if !found.is_empty() {
            return best(found);
        }
    }
    Vec::new()
}

/// One for each profile. A column without any rank is no alternative, if a reading does without it.
fn best(mut found: Vec<(Vec<String>, Reading)>) -> Vec<Suggestion> {
    let ranks_all = |it: &Reading| {
        let ranked = it.profile.ballots().iter().flat_map(|ballot| ballot.order());
        ranked.unique().take(it.profile.m()).count() == it.profile.m()
    };
    if found.iter().any(|it| ranks_all(&it.1)) {
        found.retain(|it| ranks_all(&it.1));
    }
    let is_new = |&i: &usize| found[..i].iter().all(|it| it.1.profile != found[i].1.profile);
    let suggestion = |(flags, Reading { profile, .. }): &(Vec<String>, Reading)| Suggestion {
        flags: flags.clone(),
        alternatives: profile.m(),
        voters: profile.voters(),
        first_ballot: profile.ballots()[0]
            .tiers()
            .map(|tier| tier.iter().map(|&a| profile.name(a).into()).collect())
            .collect(),
    };
    (0..found.len()).filter(is_new).map(|i| suggestion(&found[i])).collect()
}
