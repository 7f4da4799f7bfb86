//! Certificates and decisions for people and for other tools. Nothing here needs a solver.

pub(crate) mod answer;
mod axis;
pub(crate) mod csv;
pub(crate) mod difference;
mod explain;
pub mod export;
pub(crate) mod fields;
mod fit;
pub(crate) mod json;
mod names;
mod plot;
mod proof;
mod scale;
mod share;
pub(crate) mod sources;
pub(crate) mod space;
mod spots;
mod statement;
mod tex;

use crate::check::{Statement, Verdict, Verified};
use crate::input::Reading;
use crate::results::{Bounds, Placement};
use crate::text::wrap::loose;

/// An accepted certificate in words and in pictures.
#[derive(Clone, Copy, Debug)]
pub struct Report<'a> {
    verified: &'a Verified<'a>,
    reading: Option<&'a Reading>,
    dimensions: Option<usize>,
}

impl<'a> Report<'a> {
    /// The report on what the checker has accepted.
    pub fn new(verified: &'a Verified<'a>) -> Self {
        Self { verified, reading: None, dimensions: None }
    }

    /// The same report, with the label and the line that each voter has in this reading of the profile.
    pub fn with_sources(self, reading: &'a Reading) -> Self {
        Self { reading: Some(reading), ..self }
    }

    /// The same report, whose picture is that of the best fit in these dimensions, if there is one.
    pub(crate) fn of_fit(self, dimensions: usize) -> Option<Self> {
        let report = Self { dimensions: Some(dimensions), ..self };
        report.pictured().next().map(|_| report)
    }

    fn pictured(&self) -> impl Iterator<Item = Verdict<'a>> + use<'a> {
        let wanted = self.dimensions;
        self.verified.statement().verdicts().iter().copied().filter(move |it| {
            wanted.is_none()
                || matches!(it, Verdict::BestFit(it, _) if wanted == Some(it.dimensions()))
        })
    }

    /// The proof in plain words, for a terminal of 80 columns.
    pub fn text(&self) -> String {
        explain::explain(self.verified, self.reading, false).finish()
    }

    /// The same as paragraphs, each with its depth.
    pub(crate) fn paragraphs(&self) -> Vec<(usize, String)> {
        explain::explain(self.verified, self.reading, false).unbroken()
    }

    /// The sentence for a paper, if the certificate has a best fit or a largest part.
    pub(crate) fn headline(&self) -> Option<String> {
        let Statement::Profile(profile, verdicts) = self.verified.statement() else { return None };
        let sentence = match *verdicts.first()? {
            Verdict::BestFit(it, count) => fit::sentence(&Placement::of(profile, it, count)),
            Verdict::Nearest(it, size) => share::sentence(&Bounds::of(it, size)),
            _ => return None,
        };
        Some(loose(&sentence))
    }

    /// The same as LaTeX, which compiles by itself and can be pasted into a document.
    pub fn latex(&self) -> String {
        explain::explain(self.verified, self.reading, true).finish()
    }

    /// The number line, or the rankings that have none. A theorem has no picture.
    pub fn svg(&self) -> Option<String> {
        self.picture(false)
    }

    /// The same as TikZ, which compiles by itself and can be pasted into a document.
    pub fn tikz(&self) -> Option<String> {
        self.picture(true)
    }

    fn picture(&self, is_tikz: bool) -> Option<String> {
        let Statement::Profile(profile, _) = self.verified.statement() else { return None };
        let bounds = self.verified.statement().dimension();
        Some(plot::plot(profile, self.pictured(), bounds, self.reading, is_tikz))
    }
}
