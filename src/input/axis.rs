//! `--axis`: from the words on the command line to alternatives.

use std::collections::HashSet;

use itertools::Itertools;

use super::Reading;
use super::lookup::look_up;
use crate::profile::Alternative;
use crate::text::listed;
use crate::text::wrap::loose;

/// An error lists no more names than this.
const MAX_NAMED: usize = 12;

/// The names from left to right, none of them empty or repeated.
#[derive(Clone)]
pub(crate) struct Words(Vec<String>);

/// Reads a row of CSV, so that a name in double quotes may contain commas.
pub(crate) fn words(text: &str) -> Result<Words, String> {
    let mut reader = csv::ReaderBuilder::new();
    let reader = reader.has_headers(false).flexible(true).trim(csv::Trim::All);
    let rows: Vec<_> =
        reader.from_reader(text.as_bytes()).records().try_collect().map_err(|it| it.to_string())?;
    let words = rows.iter().flatten().map(String::from).collect_vec();
    if words.is_empty() || words.iter().any(String::is_empty) {
        return Err("a name is empty; list the alternatives from left to right, as A,B,C".into());
    }
    match words.iter().duplicates().next() {
        Some(word) => Err(format!("{word:?} is listed twice")),
        None => Ok(Words(words.clone())),
    }
}

impl Words {
    /// The axis in this profile.
    pub fn resolve(
        &self,
        Reading { profile, spellings, .. }: &Reading,
        notes: &mut Vec<String>,
    ) -> Result<Vec<Alternative>, String> {
        let (found, labels) = look_up(profile, spellings, &self.0);
        if let Some(unknown) = found.iter().position(Option::is_none) {
            let hint = match labels.iter().any(|it| it.contains(',')) {
                true => "; a name with a comma goes in double quotes, with no space before them",
                false => "",
            };
            let (word, known) = (&self.0[unknown], quoted(labels.iter()));
            return Err(format!("--axis has {word:?}, but the alternatives are {known}{hint}"));
        }
        if found.len() < labels.len() {
            let given = HashSet::<_>::from_iter(&self.0);
            let missing = quoted(labels.iter().filter(|it| !given.contains(it)));
            return Err(format!("--axis has to list every alternative, and lacks {missing}"));
        }
        let (by_name, _) = look_up(profile, profile.alternatives(), &self.0);
        if by_name != found && by_name.iter().all(Option::is_some) {
            notes.push("--axis is read as the numbers on the ballots, not as the names".into());
        }
        Ok(found.into_iter().flatten().collect())
    }
}

fn quoted<'a>(labels: impl Iterator<Item = &'a String>) -> String {
    loose(&listed(labels.map(|it| format!("{it:?}")), ", ", MAX_NAMED))
}
