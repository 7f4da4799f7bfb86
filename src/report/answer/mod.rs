//! What a search has found about one file. Each kind has a file here, with its text and its fields.

pub(crate) mod dimension;
pub(crate) mod fit;
pub(crate) mod line;
pub(crate) mod nearest;
mod sketch;
pub(crate) mod space;
mod summary;
pub(crate) mod trace;

use std::path::Path;

use super::fields::Fields;
use super::sources::{as_read, heading};
use crate::certificate::Certificate;
use crate::input::Reading;
use crate::text::shown;

pub(crate) trait Answer: Send + Sync {
    /// Its certificate, unless it is undecided.
    fn certificate(&self) -> Option<&Certificate>;

    /// Yes or no, or whether its bounds meet. `None` is undecided.
    fn outcome(&self) -> Option<bool>;

    /// The lines below the heading, unindented. Voters are the different ballots, counted from 1.
    fn lines(&self, about: &About) -> Vec<String>;

    /// Its own keys of `--json` and columns of `--csv`, for each of its lines.
    fn fields(&self, about: &About) -> Vec<Fields>;
}

/// The file that an answer is about, and where its certificate went.
pub(crate) struct About<'a> {
    pub path: &'a Path,
    pub reading: &'a Reading,
    pub written: Option<&'a Path>,
}

impl About<'_> {
    pub fn text(&self, answer: &dyn Answer) -> String {
        let what_counts = if self.reading.ranks_rest_last {
            Some(
                "What a ballot omits counts as ranked last. Tied alternatives may be at any distance.",
            )
        } else if !self.reading.profile.is_complete() {
            Some(
                "Only stated strict preferences count. Tied or omitted alternatives may be at any distance.",
            )
        } else {
            None
        };
        let mut lines = vec![heading(self.path, &self.reading.profile)];
        lines.extend(what_counts.map(String::from));
        [lines, answer.lines(self)].concat().join("\n  ")
    }

    pub fn fields(&self, answer: &dyn Answer) -> Vec<Fields> {
        answer.fields(self).into_iter().map(|own| self.around(own)).collect()
    }

    fn around(&self, own: Fields) -> Fields {
        let profile = &self.reading.profile;
        Fields::default()
            .with("file", self.path.display().to_string())
            .with("alternatives", profile.m())
            .with("voters", profile.voters())
            .and(own)
            .and(as_read(self.reading))
            .with("read_as", self.read_as())
            .with("different_ballots", profile.ballot_count())
    }

    /// How the ballots are understood.
    fn read_as(&self) -> &'static str {
        match (self.reading.ranks_rest_last, self.reading.profile.is_complete()) {
            (true, _) => "unranked-last",
            (false, true) => "rankings",
            (false, false) => "as-stated",
        }
    }

    fn certificate(&self) -> Option<String> {
        self.written.map(|it| it.display().to_string())
    }

    /// That the answer was checked, and where its certificate is.
    fn accepted(&self) -> String {
        let place = self.certificate().map_or(".".into(), |it| format!(", written to {it}"));
        shown(&format!("The checker accepted the certificate{place}"))
    }
}
