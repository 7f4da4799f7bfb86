//! Long jobs in parts: which tasks a shard takes, how it resumes, and when shards make a whole.
//!
//! A job is a fixed list of independent tasks. Shard K of N takes every N-th task from the K-th
//! on, because neighbouring tasks tend to be of like size.

use std::collections::BTreeMap;
use std::fmt;
use std::str::FromStr;
use std::sync::Mutex;

use itertools::Itertools;
use rayon::iter::{ParallelBridge, ParallelIterator};
use serde::{Deserialize, Serialize};
use serde_json::Value;
use sha2::{Digest, Sha256};

const FORMAT: &str = "euclid1d-shard";
const VERSION: u64 = 1;
const MAX_SHARDS: usize = 1_000_000;

/// What has been verified.
#[derive(Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Count {
    pub(crate) patterns: u64,
    pub(crate) refuted_branches: u64,
}

/// What tells one job from another.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Label {
    /// The subcommand.
    pub(crate) command: String,
    /// The flags that the result depends on, without their dashes.
    pub(crate) flags: BTreeMap<String, usize>,
    /// Changes whenever the tasks do: a digest of their list, or a version number.
    pub(crate) plan: String,
    pub(crate) tasks: usize,
}

impl fmt::Display for Label {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}", self.command)?;
        self.flags.iter().try_for_each(|(flag, n)| write!(f, " --{flag} {n}"))
    }
}

/// Part `index` of `count`, numbered from 1.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub(crate) struct Shard {
    index: usize,
    count: usize,
}

impl Shard {
    pub(crate) const WHOLE: Self = Self { index: 1, count: 1 };

    fn tasks(self, label: &Label) -> impl ExactSizeIterator<Item = usize> + Send + use<> {
        (self.index - 1..label.tasks).step_by(self.count)
    }
}

impl FromStr for Shard {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let numbers =
            text.split_once('/').and_then(|(k, n)| Some((k.parse().ok()?, n.parse().ok()?)));
        let (index, count) = numbers.ok_or("a shard is written K/N, such as 3/16")?;
        if !(1..=MAX_SHARDS).contains(&count) {
            return Err(format!("the number of shards must be from 1 to {MAX_SHARDS}"));
        }
        if !(1..=count).contains(&index) {
            return Err(format!("the shards are numbered from 1/{count} to {count}/{count}"));
        }
        Ok(Self { index, count })
    }
}

impl TryFrom<String> for Shard {
    type Error = String;

    fn try_from(text: String) -> Result<Self, String> {
        text.parse()
    }
}

impl From<Shard> for String {
    fn from(shard: Shard) -> Self {
        shard.to_string()
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{}/{}", self.index, self.count)
    }
}

/// How far one shard has got: the tally of its first `done` tasks. The tally is plain JSON in a
/// file that has been read but not yet matched with its job.
#[derive(Debug, Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
pub(crate) struct Record<T = Value> {
    pub(crate) job: Label,
    pub(crate) shard: Shard,
    pub(crate) done: usize,
    pub(crate) tally: T,
}

#[derive(Serialize, Deserialize)]
#[serde(deny_unknown_fields)]
struct Envelope {
    format: String,
    version: u64,
    sha256: String,
    content: Value,
}

fn sha256(content: &Value) -> String {
    format!("{:x}", Sha256::digest(content.to_string()))
}

impl<T> Record<T> {
    /// The number of tasks in the shard.
    pub(crate) fn tasks(&self) -> usize {
        self.shard.tasks(&self.job).len()
    }
}

impl Record<Count> {
    /// A name for the shard's file that no other job or shard has, without an extension.
    pub(crate) fn file_stem(&self) -> String {
        let flags = self.job.flags.iter().map(|(flag, n)| format!("-{flag}-{n}")).join("");
        let Shard { index, count } = self.shard;
        let width = count.to_string().len();
        format!("{}{flags}-shard-{index:0width$}-of-{count}", self.job.command)
    }

    /// A shard on which nothing has been done.
    pub(crate) fn new(job: Label, shard: Shard) -> Self {
        Self { job, shard, done: 0, tally: Count::default() }
    }

    /// The record as a file, with a hash that shows damage.
    pub(crate) fn to_json(&self) -> serde_json::Result<String> {
        let content = serde_json::to_value(self)?;
        let sha256 = sha256(&content);
        let envelope = Envelope { format: FORMAT.into(), version: VERSION, sha256, content };
        Ok(serde_json::to_string(&envelope)? + "\n")
    }

    /// Does the shard's remaining tasks on all cores, and shows `advanced` each state on the way.
    pub(crate) fn finish(
        self,
        run: impl Fn(usize) -> Result<Count, String> + Sync,
        advanced: impl FnMut(&Self) -> Result<(), String> + Send,
    ) -> Result<Self, String> {
        const POISONED: &str = "a thread has panicked";
        let remaining = self.shard.tasks(&self.job).enumerate().skip(self.done);
        // Tasks start in order but end in any. One that is early waits for those before it, so
        // that a single number says what is done.
        let shared = Mutex::new((self, BTreeMap::new(), advanced));
        remaining.par_bridge().try_for_each(|(place, task)| {
            let tally = run(task)?;
            let (record, early, advanced) = &mut *shared.lock().map_err(|_| POISONED)?;
            early.insert(place, tally);
            while let Some(tally) = early.remove(&record.done) {
                record.tally = add(std::mem::take(&mut record.tally), tally)?;
                record.done += 1;
                advanced(record)?;
            }
            Ok::<_, String>(())
        })?;
        Ok(shared.into_inner().map_err(|_| POISONED)?.0)
    }
}

impl Record {
    /// Parses a shard's file and confirms its hash.
    pub(crate) fn from_json(bytes: &[u8]) -> Result<Self, String> {
        let malformed = |error| format!("damaged, or not a file that --out-dir wrote: {error}");
        let envelope: Envelope = serde_json::from_slice(bytes).map_err(malformed)?;
        if envelope.format != FORMAT {
            return Err(format!("not a shard's file: the format is not {FORMAT:?}"));
        }
        if envelope.version != VERSION {
            return Err(format!("format version {} is unknown to this release", envelope.version));
        }
        if envelope.sha256 != sha256(&envelope.content) {
            return Err("damaged: the content does not match its SHA-256".into());
        }
        let record: Self = serde_json::from_value(envelope.content).map_err(malformed)?;
        if record.done > record.tasks() {
            return Err(format!("damaged: {} of {} tasks done", record.done, record.tasks()));
        }
        Ok(record)
    }

    /// Accepts the record only as part of `job` split into as many shards as `like` is.
    pub(crate) fn part_of(self, job: &Label, like: Shard) -> Result<Record<Count>, String> {
        if (&self.job.command, &self.job.flags) != (&job.command, &job.flags) {
            return Err(format!("foreign: a shard of `{}`, not of `{job}`", self.job));
        }
        if self.job != *job {
            return Err("foreign: made by a release that divides the work differently".into());
        }
        if self.shard.count != like.count {
            return Err(format!("foreign: shard {} in a run of {} shards", self.shard, like.count));
        }
        let tally = serde_json::from_value(self.tally)
            .map_err(|_| format!("damaged: the tally is not one of `{job}`"))?;
        Ok(Record { job: self.job, shard: self.shard, done: self.done, tally })
    }
}

fn add(a: Count, b: Count) -> Result<Count, String> {
    let sum = |x: u64, y| x.checked_add(y).ok_or("the total overflows");
    let refuted_branches = sum(a.refuted_branches, b.refuted_branches)?;
    Ok(Count { patterns: sum(a.patterns, b.patterns)?, refuted_branches })
}

/// The tally of the whole job, provided that the records, each with its file's name, are its
/// finished shards, each exactly once. The first record says how many there must be.
pub(crate) fn merge(job: &Label, files: Vec<(String, Record)>) -> Result<Count, String> {
    let first = files.first().ok_or("there is no shard to merge")?.1.shard;
    let mut seen = BTreeMap::new();
    let mut total = Count::default();
    for (name, record) in files {
        let record = record.part_of(job, first).map_err(|why| format!("{name}: {why}"))?;
        let (shard, done, tasks) = (record.shard, record.done, record.tasks());
        if done < tasks {
            return Err(format!("{name}: unfinished: {done} of {tasks} tasks done"));
        }
        if let Some(other) = seen.insert(shard.index, name.clone()) {
            return Err(format!("{name}: repeated: shard {shard} is also in {other}"));
        }
        total = add(total, record.tally)?;
    }
    if seen.len() < first.count {
        let missing = ranges((1..=first.count).filter(|index| !seen.contains_key(index)));
        return Err(format!("missing, of the {} shards of `{job}`: {missing}", first.count));
    }
    Ok(total)
}

/// Rising numbers as `sbatch --array` takes them: `2,5-7`.
fn ranges(numbers: impl Iterator<Item = usize>) -> String {
    numbers
        .map(|n| (n, n))
        .coalesce(|a, b| if a.1 + 1 == b.0 { Ok((a.0, b.1)) } else { Err((a, b)) })
        .map(|(from, to)| if from == to { from.to_string() } else { format!("{from}-{to}") })
        .join(",")
}
