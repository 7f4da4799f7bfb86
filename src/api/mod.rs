//! What the command line, the Python package and the page all call, so that all three say the same.
//!
//! They are released together with this crate, and so this is not part of the library's API.

mod checking;
#[cfg(feature = "solver")]
pub(crate) mod claims;
mod failure;
#[cfg(feature = "search")]
mod page;
#[cfg(feature = "solver")]
mod parts;
#[cfg(feature = "search")]
mod question;
#[cfg(feature = "solver")]
mod sizes;
#[cfg(feature = "solver")]
mod told;

use std::path::Path;

use clap::ValueEnum;
use itertools::Itertools;
use serde_json::json;

pub(crate) use checking::is_certificate;
pub use checking::{Demands, Expected};
pub use failure::Failure;
#[cfg(feature = "solver")]
pub use {
    claims::audit,
    parts::{Sought, contains, shrink},
    sizes::Size,
    told::Told,
};
#[cfg(feature = "search")]
pub use {
    page::page,
    question::{Found, Question, patiently},
};

/// Questions for other solvers, and proofs for Coq. Writing them takes no solver.
pub use crate::report::export;
use crate::report::fields::Fields;
use crate::report::json::{Spellings, as_flag};
use crate::report::sources::as_read;
#[cfg(feature = "search")]
pub use crate::solve::{Control, Progress, lend_clock};
use crate::{ErrorKind, Profile, ReadOptions, Reading};

/// Parses input flags.
pub fn flags(words: &[String]) -> Result<ReadOptions, Failure> {
    let options = ReadOptions::from_flags(words.iter().map(String::as_str));
    options.map_err(|cause| Failure::new(cause).of_kind(ErrorKind::Malformed))
}

/// Parses the value of a flag.
pub fn choice<T: ValueEnum>(flag: &str, value: &str) -> Result<T, Failure> {
    T::from_str(value, false).map_err(|_| {
        let all = T::value_variants().iter().map(as_flag).join(", ");
        Failure::new(format!("{flag} is one of {all}, and not {value:?}"))
            .of_kind(ErrorKind::Malformed)
    })
}

/// The profile as a reading, with ballot i on line i + 1.
pub fn reading(profile: Profile, options: &ReadOptions) -> Result<Reading, Failure> {
    Ok(crate::input::adopt(profile, options)?)
}

/// A table as a reading, and whether each column was a voter. A line is that column's number, or else
/// a row's, from 1.
pub fn table(
    header: Option<&[String]>,
    rows: &[Vec<Option<String>>],
    options: &ReadOptions,
) -> Result<(Reading, bool), Failure> {
    Ok(crate::input::adopt_table(header, rows, options)?)
}

/// For each place where each ballot was cast, all its lines. In a long table there are several.
pub fn all_lines(reading: &Reading) -> Vec<Vec<Vec<usize>>> {
    let lines = |it: &crate::Source| {
        reading.lines_of.get(&it.line).cloned().unwrap_or_else(|| vec![it.line])
    };
    reading.sources_by_voter().map(|own| own.iter().map(lines).collect()).collect()
}

/// The reading as bytes, for another process.
pub fn pack(reading: &Reading) -> Result<Vec<u8>, Failure> {
    Ok(reading.packed()?)
}

/// The reverse of [`pack`].
pub fn unpack(bytes: &[u8]) -> Result<Reading, Failure> {
    Ok(Reading::unpacked(bytes)?)
}

/// What `show --json` prints.
pub fn shown(path: &Path, reading: &Reading) -> String {
    let (profile, names) = (&reading.profile, Spellings(reading.profile.alternatives()));
    let ballots = profile.ballots().iter().map(|ballot| {
        let tiers = ballot.tiers().map(|tier| names.names(tier)).collect_vec();
        json!({"count": ballot.count(), "ranking": tiers})
    });
    Fields::default()
        .with("file", path.display().to_string())
        .with("format", as_flag(&reading.format))
        .with("profile", profile.digest())
        .with("alternatives", profile.alternatives())
        .with("voters", profile.voters())
        .with("ballots", ballots.collect_vec())
        .with("left_out", &reading.left_out)
        .and(as_read(reading))
        .to_string()
}
