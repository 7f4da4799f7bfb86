//! The questions about parts of one profile: whether it contains a pattern, and a minimal counterexample.

use std::path::Path;
use std::sync::Arc;
use std::time::Duration;

use itertools::Itertools;
use serde_json::{Value, json};

use super::{Failure, Told};
use crate::certificate::Pattern;
use crate::certificate::fit::MAX_DIMENSIONS;
use crate::report::fields::Fields;
use crate::report::json::{InOrder, Spellings, number, numbers};
use crate::report::{sources, space};
use crate::solve::{self, Control, Stop};
use crate::text::wrap::loose;
use crate::text::{counted, shown};
use crate::{Alternative, Configuration, ErrorKind, Fact, Reading, Voter};

/// A pattern to look for.
#[derive(Clone)]
pub struct Sought {
    pub(crate) pattern: Pattern,
    title: String,
    /// What its alternatives are called.
    names: Vec<String>,
    /// What JSON calls them.
    spellings: Vec<String>,
}

impl Sought {
    /// The forbidden configuration with this name.
    pub fn named(name: &str) -> Option<Self> {
        let pattern = Configuration::all().find(|it| it.name() == name)?.pattern();
        let names = ('a'..='f').map(String::from).collect_vec();
        Some(Self { pattern, title: name.into(), spellings: names.clone(), names })
    }

    /// All that a profile states. A ballot that it repeats counts once.
    pub fn of(path: &Path, reading: &Reading) -> Self {
        let (title, names) = (path.display().to_string(), reading.profile.alternatives().to_vec());
        Self {
            pattern: Pattern::of_profile(&reading.profile),
            title,
            names,
            spellings: reading.spellings.clone(),
        }
    }
}

/// `contains`.
pub fn contains(
    sought: &Sought,
    (path, reading): (&Path, &Reading),
    timeout: Option<Duration>,
    control: &Control,
) -> Result<Told, Failure> {
    let (file, wanted, profile) =
        (path.display(), &sought.title, Arc::new(reading.profile.clone()));
    let found = solve::contains(profile, sought.pattern.clone(), &control.limited(timeout));
    let found = found.map_err(|error| Failure::from(error).in_file(path))?;
    let mut occurrence = None;
    let (verdict, lines) = match found.as_ref().ok().and_then(|(_, facts)| facts.first()) {
        Some(Fact::Contains { pattern, alternatives, voters }) => {
            let (lines, fields) = images(reading, pattern, (alternatives, voters), sought);
            occurrence = Some(fields);
            (Some(true), [vec![format!("{file} contains {wanted}")], lines].concat())
        }
        Some(Fact::Avoids { lemmas, because, .. }) => {
            let proof = match because.map(|it| it.adjective()) {
                None => format!("an LRAT proof of {}", counted(lemmas, "lemma")),
                Some(it) => format!("that the profile is {it}, which the pattern rules out"),
            };
            let proof = format!("  The checker accepted {proof}.");
            (Some(false), vec![format!("{file} does not contain {wanted}"), proof])
        }
        _ => {
            let why = found.as_ref().err().iter().join("");
            (None, vec![format!("whether {file} contains {wanted} is undecided: {why}")])
        }
    };
    let fields = Fields::default()
        .with("contains", verdict)
        .with("file", file.to_string())
        .with("pattern", wanted)
        .with("occurrence", occurrence)
        .with("undecided", found.as_ref().err().map(ToString::to_string))
        .and(sources::as_read(reading));
    let text = lines.iter().map(|line| shown(line)).join("\n");
    Ok(Told { fields, text, certificates: found.into_iter().map(|it| it.0).collect() })
}

/// An occurrence, in lines and as fields.
fn images(
    reading: &Reading,
    pattern: &crate::Pattern,
    (alternatives, voters): (&[Alternative], &[Voter]),
    sought: &Sought,
) -> (Vec<String>, Fields) {
    let name = |i: usize| reading.profile.name(alternatives[i]);
    let spelling = |i: usize| Spellings(&reading.spellings).name(alternatives[i]);
    let renaming = sought.spellings.iter().map(String::as_str).zip(0..alternatives.len());
    let with = sought
        .names
        .iter()
        .zip(0..alternatives.len())
        .map(|(own, i)| format!("{own} as {}", name(i)))
        .join(", ");
    let (mut lines, mut preferences) = (vec![format!("  with {with}")], Vec::new());
    for (voter, pairs) in voters.iter().zip(&pattern.voters) {
        let stated = pairs.iter().map(|&(i, j)| format!("{} over {}", name(i), name(j))).join(", ");
        lines.push(format!("  voter {}: {stated}", number(voter)));
        preferences
            .extend(pairs.iter().map(|&(i, j)| json!([number(voter), spelling(i), spelling(j)])));
    }
    let traced = sources::traced(reading, voters.iter().copied().sorted().dedup());
    lines.extend(traced.map(|voters| format!("  in the file: {}", loose(&voters))));
    let fields = Fields::default()
        .with("renaming", InOrder(renaming.map(|(own, i)| (own, spelling(i))).collect()))
        .with("alternatives", Spellings(&reading.spellings).names(alternatives))
        .with("voters", numbers(voters))
        .with("preferences", preferences);
    (lines, fields)
}

/// A part of the profile that is not Euclidean in these dimensions, and from which nothing can be deleted.
/// It is an error if there is none.
pub fn shrink(
    reading: &Reading,
    dimensions: usize,
    timeout: Duration,
    control: &Control,
) -> Result<Told, Failure> {
    let refused = |cause: String| Err(Failure::new(cause).of_kind(ErrorKind::NotApplicable));
    if !(1..=MAX_DIMENSIONS).contains(&dimensions) {
        return refused(format!("the number of dimensions is from 1 to {MAX_DIMENSIONS}"));
    }
    let property = space::name(dimensions);
    let found = match solve::shrink(&reading.profile, dimensions, &control.limited(timeout)) {
        Ok(Some(found)) => found,
        Ok(None) => {
            return refused(format!("the profile is {property}, so it has no counterexample"));
        }
        Err(why @ (Stop::Timeout | Stop::TooLarge(_))) => {
            return refused(format!("whether the profile is {property} is undecided: {why}"));
        }
        Err(fault) => return Err(fault.into()),
    };
    let (part, spellings) = (&found.part, Spellings(&reading.spellings));
    let tiers = |v: &Voter, name: &dyn Fn(Alternative) -> String| {
        let ballot =
            reading.profile.ballot(*v).renamed(|a| part.alternatives.contains(&a).then_some(a));
        ballot.tiers().map(|tier| tier.iter().map(|&a| name(a)).collect_vec()).collect_vec()
    };
    let (n, m) =
        (counted(part.voters.len(), "voter"), counted(part.alternatives.len(), "alternative"));
    let minimal = if found.is_minimal { "minimal" } else { "not known to be minimal" };
    let mut lines = vec![format!("{n} and {m} that are not {property}, and {minimal}:")];
    for v in &part.voters {
        let ranking = tiers(v, &|a| shown(reading.profile.name(a)));
        lines.push(format!(
            "  voter {}: {}",
            number(v),
            ranking.iter().map(|it| it.join(" = ")).join(" > ")
        ));
    }
    let ranking = |v| {
        let tier = |mut it: Vec<String>| if it.len() == 1 { json!(it.pop()) } else { json!(it) };
        Value::from_iter(tiers(v, &|a| spellings.name(a).into()).into_iter().map(tier))
    };
    let fields = Fields::default()
        .with("dimensions", dimensions)
        .with("minimal", found.is_minimal)
        .with("voters", numbers(&part.voters))
        .with("alternatives", spellings.names(&part.alternatives))
        .with("rankings", part.voters.iter().map(ranking).collect_vec())
        .and(sources::as_read(reading));
    let certificates = [found.certificate].into_iter().chain(found.deletions).collect();
    Ok(Told { fields, text: lines.join("\n"), certificates })
}
