//! A reading as bytes, for handing it to another process of the same release.

use std::collections::BTreeMap;

use clap::ValueEnum;

use super::{Format, Reading, Source};
use crate::profile::{Profile, Voter};

/// The profile; the notes, the spellings and what is left out; the form; two flags; the sources.
type Packed = (
    Profile,
    [Vec<String>; 3],
    usize,
    [bool; 2],
    Vec<(Voter, usize, Option<String>, u64)>,
    BTreeMap<usize, Vec<usize>>,
);

impl Reading {
    pub(crate) fn packed(&self) -> serde_json::Result<Vec<u8>> {
        let format = Format::value_variants().iter().position(|&it| it == self.format);
        let sources =
            Vec::from_iter(self.sources.iter().map(|it| (it.voter, it.line, &it.label, it.count)));
        let (lists, flags) =
            ([&self.notes, &self.spellings, &self.left_out], [self.is_guess, self.ranks_rest_last]);
        serde_json::to_vec(&(&self.profile, lists, format, flags, sources, &self.lines_of))
    }

    pub(crate) fn unpacked(bytes: &[u8]) -> serde_json::Result<Self> {
        let (
            profile,
            [notes, spellings, left_out],
            format,
            [is_guess, ranks_rest_last],
            sources,
            lines_of,
        ): Packed = serde_json::from_slice(bytes)?;
        let format = Format::value_variants().get(format).copied().unwrap_or(Format::Json);
        let sources = sources
            .into_iter()
            .map(|(voter, line, label, count)| Source { voter, line, label, count })
            .collect();
        Ok(Self {
            profile,
            notes,
            spellings,
            format,
            is_guess,
            left_out,
            ranks_rest_last,
            sources,
            lines_of,
        })
    }
}
