//! Reads a claims file. All of it is validated, and every profile read, before any claim is audited.

mod fit;
mod layout;
mod patterns;
mod profiles;
mod voters;

use std::collections::{BTreeMap, HashSet};
use std::ops::Range;
use std::path::Path;
use std::sync::Arc;

use clap::ValueEnum;
use itertools::Itertools;
use toml::{Spanned, Value};

use super::finding::Outcome;
use super::statement::{
    Bound, Count, Counted, Distance, Positions, Size, Statement, Subject, Theorem,
};
use super::values;
use crate::text::counted;
use layout::Key;
use profiles::{Loaded, resolve};

const MAX_ID: usize = 100;

pub(crate) struct ClaimsFile {
    pub title: Option<String>,
    pub entries: Vec<Entry>,
    /// What the readers of the profiles had to guess.
    pub remarks: Vec<String>,
}

/// One claim of the file.
pub(crate) struct Entry {
    /// Safe as the name of a file.
    pub id: String,
    pub source: String,
    pub notes: Vec<String>,
    pub erratum: bool,
    pub(super) statement: Arc<Statement>,
}

impl Entry {
    /// What is claimed, in words.
    pub fn claim(&self) -> String {
        self.statement.to_string()
    }

    /// Whether this outcome fails the audit. A known erratum has to stay refuted.
    pub fn fails_with(&self, outcome: Outcome) -> bool {
        outcome == if self.erratum { Outcome::Confirmed } else { Outcome::Refuted }
    }
}

/// Prints as `file:line: cause`.
#[derive(Debug, thiserror::Error)]
#[error("{0}")]
pub(crate) struct ClaimsError(String);

struct Fault {
    at: Range<usize>,
    cause: String,
}

fn fault(at: Range<usize>, cause: impl ToString) -> Fault {
    Fault { at, cause: cause.to_string() }
}

impl ClaimsFile {
    /// `name` is for messages, and the files of profiles are looked for from `folder`.
    pub fn parse(name: &str, bytes: &[u8], folder: &Path) -> Result<Self, ClaimsError> {
        let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes);
        let mut reader = Reader { name, bytes, folder, remarks: Vec::new() };
        let read = reader.read();
        read.map_err(|Fault { at, cause }| ClaimsError(format!("{}: {cause}", reader.place(&at))))
    }
}

struct Reader<'a> {
    name: &'a str,
    bytes: &'a [u8],
    folder: &'a Path,
    remarks: Vec<String>,
}

impl Reader<'_> {
    fn place(&self, at: &Range<usize>) -> String {
        let breaks = self.bytes.iter().take(at.start).filter(|&&byte| byte == b'\n').count();
        format!("{}:{}", self.name, breaks + 1)
    }

    fn read(&mut self) -> Result<ClaimsFile, Fault> {
        let text = str::from_utf8(self.bytes)
            .map_err(|it| fault(it.valid_up_to()..it.valid_up_to(), "a claims file is UTF-8"))?;
        let file: layout::File = toml::from_str(text).map_err(|error| {
            let cause = error.message().replace("unknown field", "unknown key");
            fault(error.span().unwrap_or_default(), cause.replace("missing field", "missing key"))
        })?;
        if file.claim.is_empty() {
            return Err(fault(0..0, "the file has no [[claim]]"));
        }
        let mut named = BTreeMap::new();
        for (name, profile) in &file.profile {
            named.insert(name.as_str(), self.load(Some(name), profile.get_ref(), profile.span())?);
        }
        let (mut entries, mut ids) = (Vec::new(), HashSet::new());
        for (number, claim) in (1..).zip(&file.claim) {
            let entry = self.entry(number, claim, &named)?;
            if !ids.insert(entry.id.to_lowercase()) {
                let at = claim.get_ref().id.as_ref().map_or(claim.span(), Spanned::span);
                return Err(fault(at, format!("an earlier claim has the id {:?}", entry.id)));
            }
            entries.push(entry);
        }
        Ok(ClaimsFile { title: file.title, entries, remarks: std::mem::take(&mut self.remarks) })
    }

    fn entry(
        &mut self,
        number: usize,
        claim: &Spanned<layout::Claim>,
        named: &BTreeMap<&str, Loaded>,
    ) -> Result<Entry, Fault> {
        let (at, claim) = (claim.span(), claim.get_ref());
        let loaded = self.profile_of(claim, at.clone(), named)?;
        let missing = || fault(at.clone(), "the claim needs `profile`, `rankings` or `file`");
        let profile = || loaded.as_ref().ok_or_else(missing);
        let subject = || profile().map(|it| it.subject.clone());
        let assumed = loaded.iter().flat_map(|it| &it.notes);
        let mut notes = claim.note.iter().chain(assumed).cloned().collect_vec();
        let mut containment = |wanted, occurs| {
            let subject = subject()?;
            Ok(Statement::Contains(subject, self.containment(wanted, occurs, named, &mut notes)?))
        };
        let about_all = |statement| match loaded {
            Some(_) => Err(fault(at.clone(), "a claim about all profiles of a size takes none")),
            None => statement,
        };
        let statements = [
            claim.contains.as_ref().map(|it| containment(it, true)),
            claim.avoids.as_ref().map(|it| containment(it, false)),
            claim.is.as_ref().map(|it| properties(subject()?, it)),
            claim.axis.as_ref().map(|it| axis(subject()?, it)),
            claim.embedding.as_ref().map(|it| self.embedding(subject()?, it)),
            claim.order.as_ref().map(|it| voters::order(profile()?, it)),
            claim.distance.as_ref().map(|it| distance(subject()?, it)),
            claim.fit.as_ref().map(|it| self.fit(subject()?, it)),
            claim.dimension.as_ref().map(|it| dimension(subject()?, it)),
            claim.count.as_ref().map(|it| about_all(count(it))),
            claim.theorem.as_ref().map(|it| about_all(theorem(it))),
            claim.smallest.as_ref().map(|it| about_all(smallest(it.get_ref()))),
        ];
        let statement = statements.into_iter().flatten().exactly_one().map_err(|_| {
            let keys = "`is`, `axis`, `embedding`, `order`, `contains`, `avoids`, `distance`, \
                        `fit`, `dimension`, `count`, `theorem` and `smallest`";
            fault(at.clone(), format!("a claim needs exactly one of {keys}"))
        })??;
        Ok(Entry {
            id: id(&claim.id, number)?,
            source: claim.source.clone(),
            notes: notes.into_iter().unique().collect(),
            erratum: claim.erratum,
            statement: Arc::new(statement),
        })
    }

    fn profile_of(
        &mut self,
        claim: &layout::Claim,
        at: Range<usize>,
        named: &BTreeMap<&str, Loaded>,
    ) -> Result<Option<Loaded>, Fault> {
        let layout::Claim { rankings, file, flags, .. } = claim;
        match (&claim.profile, rankings.is_some() || file.is_some() || flags.is_some()) {
            (None, false) => Ok(None),
            (None, true) => {
                let (rankings, file, flags) = (rankings.clone(), file.clone(), flags.clone());
                self.load(None, &layout::Profile { rankings, file, flags, note: None }, at)
                    .map(Some)
            }
            (Some(name), false) => {
                let unknown = format!("there is no [profile.{name}]; for a path, write `file`");
                let found = named.get(name.get_ref().as_str()).cloned();
                found.map(Some).ok_or_else(|| fault(name.span(), unknown))
            }
            (Some(name), true) => Err(fault(
                name.span(),
                "`profile` goes with none of `rankings`, `file` and `flags`",
            )),
        }
    }

    fn embedding(
        &self,
        mut subject: Subject,
        embedding: &Spanned<layout::Embedding>,
    ) -> Result<Statement, Fault> {
        let (at, embedding) = (embedding.span(), embedding.get_ref());
        let position = |value: &Spanned<Value>| {
            let written = String::from_utf8_lossy(&self.bytes[value.span()]);
            values::position(value.get_ref(), &written).map_err(|cause| fault(value.span(), cause))
        };
        let words = embedding.alternatives.keys().cloned().collect_vec();
        let found = resolve(&mut subject, &words).map_err(|cause| fault(at.clone(), cause))?;
        let (m, n) = (subject.profile.m(), subject.profile.ballot_count());
        let mut alternatives = vec![None; m];
        for (a, value) in found.into_iter().zip(embedding.alternatives.values()) {
            alternatives[a.index()] = Some(position(value)?);
        }
        let voters = match &embedding.voters {
            Some(voters) if voters.get_ref().len() != n => {
                let needed = counted(n, "position");
                let cause = format!("`voters` needs {needed}, one for each different ballot");
                return Err(fault(voters.span(), cause));
            }
            voters => voters.iter().flat_map(Spanned::get_ref).map(position).try_collect()?,
        };
        let by_algorithm_1 = embedding.engine.is_some();
        if by_algorithm_1 {
            crate::solve::two_voter::rankings(&subject.profile).map_err(|it| fault(at, it))?;
        }
        Ok(Statement::Embedding(subject, Positions { alternatives, voters, by_algorithm_1 }))
    }
}

fn id(given: &Key<String>, number: usize) -> Result<String, Fault> {
    let Some(given) = given else { return Ok(format!("claim-{number}")) };
    let id = given.get_ref();
    let is_plain = id.chars().all(|c| c.is_ascii_alphanumeric() || matches!(c, '-' | '_'));
    if !is_plain || !(1..=MAX_ID).contains(&id.len()) {
        return Err(fault(
            given.span(),
            format!("an id is 1 to {MAX_ID} of a-z, A-Z, 0-9, - and _"),
        ));
    }
    Ok(id.clone())
}

fn ensure_rankings(subject: &Subject, at: Range<usize>, what: &str) -> Result<(), Fault> {
    if subject.profile.is_complete() {
        return Ok(());
    }
    Err(fault(
        at,
        format!("{what} is not defined for {}, which has ties or omissions", subject.name),
    ))
}

fn properties(subject: Subject, is: &Spanned<Value>) -> Result<Statement, Fault> {
    let properties = values::properties(is.get_ref()).map_err(|cause| fault(is.span(), cause))?;
    if let Some((property, _)) = properties.iter().find(|(it, _)| it.needs_rankings()) {
        ensure_rankings(&subject, is.span(), property.name())?;
    }
    Ok(Statement::Is(subject, properties))
}

fn axis(mut subject: Subject, axis: &Spanned<Vec<Value>>) -> Result<Statement, Fault> {
    ensure_rankings(&subject, axis.span(), "an axis")?;
    let words: Result<Vec<_>, _> = axis.get_ref().iter().map(values::name).collect();
    let found = words.and_then(|words| resolve(&mut subject, &words));
    Ok(Statement::Axis(subject, found.map_err(|cause| fault(axis.span(), cause))?))
}

fn at_least(least: usize, key: &str, value: &Spanned<usize>) -> Result<usize, Fault> {
    let cause = || fault(value.span(), format!("`{key}` is at least {least} here"));
    Some(*value.get_ref()).filter(|&value| value >= least).ok_or_else(cause)
}

/// The one of `equals`, `at_least` and `at_most` that is given.
fn bound(values: [Option<u64>; 3], at: Range<usize>, what: &str) -> Result<(Bound, u64), Fault> {
    let given = [Bound::Exactly, Bound::AtLeast, Bound::AtMost].into_iter().zip(values);
    given.filter_map(|(bound, value)| Some((bound, value?))).exactly_one().map_err(|_| {
        fault(at, format!("{what} needs exactly one of `equals`, `at_least` and `at_most`"))
    })
}

/// A word that the command line takes for the same choice, in any case.
fn choice<T: ValueEnum>(word: &Spanned<String>) -> Result<T, Fault> {
    T::from_str(word.get_ref(), true).map_err(|_| {
        let values = T::value_variants().iter().filter_map(T::to_possible_value);
        let names = values.map(|it| it.get_name().to_owned()).join(", ");
        fault(word.span(), format!("{:?} is not one of {names}", word.get_ref()))
    })
}

fn distance(subject: Subject, distance: &Spanned<layout::Distance>) -> Result<Statement, Fault> {
    let layout::Distance { to, drop, keep, equals, at_least, at_most } = distance.get_ref();
    let items = drop.iter().chain(keep).exactly_one();
    let items = items
        .map_err(|_| fault(distance.span(), "a distance needs exactly one of `drop` and `keep`"))?;
    let (bound, value) = bound([*equals, *at_least, *at_most], distance.span(), "a distance")?;
    let counts_kept = keep.is_some();
    let distance = Distance { to: choice(to)?, items: choice(items)?, counts_kept, bound, value };
    if distance.to == crate::results::Domain::SingleCrossing {
        ensure_rankings(&subject, to.span(), distance.property().name())?;
    }
    Ok(Statement::Distance(subject, distance))
}

fn dimension(subject: Subject, given: &Spanned<layout::Dimension>) -> Result<Statement, Fault> {
    let layout::Dimension { equals, at_least, at_most } = *given.get_ref();
    Ok(Statement::Dimension(
        subject,
        bound([equals, at_least, at_most], given.span(), "a dimension")?,
    ))
}

fn count(count: &Spanned<layout::Count>) -> Result<Statement, Fault> {
    let (at, count) = (count.span(), count.get_ref());
    if count.of == Counted::MostRankings && (count.voters.is_some() || count.convention.is_some()) {
        return Err(fault(at, "most-rankings takes neither `voters` nor `convention`"));
    }
    let (bound, value) = bound([count.equals, count.at_least, count.at_most], at, "a count")?;
    Ok(Statement::Count(Count {
        of: count.of,
        alternatives: at_least(1, "alternatives", &count.alternatives)?,
        voters: count.voters.as_ref().map(|n| at_least(2, "voters", n)).transpose()?,
        convention: count.convention.unwrap_or_default(),
        bound,
        value,
    }))
}

fn theorem(theorem: &Spanned<layout::Theorem>) -> Result<Statement, Fault> {
    let layout::Theorem { dimensions, alternatives, voters, engine } = theorem.get_ref();
    let alternatives = at_least(1, "alternatives", alternatives)?;
    let voters = voters.as_ref().map(|n| at_least(1, "voters", n)).transpose()?;
    match (dimensions.as_ref().map_or(1, |it| *it.get_ref()), voters, engine) {
        (1, ..) => {}
        (2, Some(voters), None) => {
            return Ok(Statement::PlaneTheorem(Size { voters, alternatives }));
        }
        (2, ..) => {
            return Err(fault(theorem.span(), "the plane needs `voters`, and takes no `engine`"));
        }
        _ => return Err(fault(theorem.span(), "`dimensions` is 1 or 2")),
    }
    if engine.is_some() && voters != Some(2) {
        return Err(fault(theorem.span(), "the two-voter engine needs `voters = 2`"));
    }
    Ok(Statement::Theorem(Theorem { alternatives, voters, by_algorithm_1: engine.is_some() }))
}

fn smallest(size: &layout::Smallest) -> Result<Statement, Fault> {
    Ok(Statement::Smallest(Size {
        voters: at_least(1, "voters", &size.voters)?,
        alternatives: at_least(1, "alternatives", &size.alternatives)?,
    }))
}
