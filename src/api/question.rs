//! The questions that can be asked about one profile, and their answers.

use std::path::Path;

use itertools::Itertools;

use super::Failure;
use crate::prove::known_obstruction;
use crate::report::answer::{About, Answer, dimension, fit, line, nearest, space, trace};
use crate::report::{self, csv};
use crate::solve::{self, Control, Progress, Stop};
use crate::text::counted;
use crate::{
    Bounds, Certificate, DecideOptions, DimensionOptions, FitOptions, NearestOptions, Profile,
    Reading, SpaceOptions,
};

/// A command that searches, with its options.
#[derive(Clone)]
pub enum Question {
    /// `decide`, and whether its text shows the steps of the two-voter engine.
    Line(DecideOptions, bool),
    /// `decide` in two or more dimensions.
    Space(SpaceOptions, usize),
    /// `dimension`.
    Dimension(DimensionOptions),
    /// `nearest`.
    Nearest(NearestOptions),
    /// `fit`, in each of these dimensions.
    Fit(FitOptions, Vec<usize>),
}

/// What a search has found.
pub struct Found {
    pub(crate) answer: Box<dyn Answer>,
    /// For standard error, where the answer is not given as text.
    pub(crate) remarks: Vec<String>,
}

impl Question {
    /// Searches until there is an answer, or the options or `control` end the search.
    pub fn ask(&self, profile: Profile, control: &Control) -> Result<Found, Failure> {
        let mut remarks = Vec::new();
        let answer: Box<dyn Answer> = match self {
            Self::Line(options, traces) => {
                let decision = solve::decide_within(profile, options, control)?;
                remarks.extend(traces.then(|| trace::lines(&decision)).into_iter().flatten());
                let is_structured =
                    decision.single_peaked().zip(decision.single_crossing()) == Some((true, true));
                // Any other profile may have too many different rankings to go through the longer list.
                let may_have_one = decision.euclidean() != Some(true)
                    && (is_structured || decision.profile().m() == 6);
                let obstruction = may_have_one
                    .then(|| known_obstruction(decision.profile()))
                    .transpose()?
                    .flatten();
                Box::new(line::OnLine { decision, obstruction, trace: remarks.clone() })
            }
            Self::Space(options, dimensions) => Box::new(space::InSpace(
                solve::space::decide_within(profile, *dimensions, options, control)?,
                options.timeout,
            )),
            Self::Dimension(options) => {
                Box::new(solve::space::dimension_within(profile, options, control)?)
            }
            Self::Nearest(options) => Box::new(solve::nearest_within(profile, options, control)?),
            Self::Fit(options, dimensions) => {
                Box::new(solve::fit::fit_each(profile, options, dimensions, control)?)
            }
        };
        Ok(Found { answer, remarks })
    }

    /// The columns of `--csv`.
    pub(crate) fn columns(&self, has_axis: bool) -> Vec<&'static str> {
        match self {
            Self::Line(..) if has_axis => csv::columns(&[line::COLUMNS, line::AXIS_COLUMNS]),
            Self::Line(..) => csv::columns(&[line::COLUMNS]),
            Self::Space(..) => csv::columns(&[space::COLUMNS]),
            Self::Dimension(_) => csv::columns(&[dimension::COLUMNS]),
            Self::Fit(..) => csv::columns(&[fit::COLUMNS]),
            Self::Nearest(_) => csv::columns(&[nearest::COLUMNS]),
        }
    }

    /// What the outcomes yes and no are called.
    pub(crate) fn outcomes(&self) -> [String; 2] {
        let verdicts = |dimensions| {
            ["", "not "].map(|not| format!("{not}{}", report::space::name(dimensions)))
        };
        match self {
            Self::Line(..) => verdicts(1),
            Self::Space(_, dimensions) => verdicts(*dimensions),
            Self::Nearest(_) | Self::Fit(..) | Self::Dimension(_) => {
                ["optimal", "bounded"].map(String::from)
            }
        }
    }

    /// Whether a search that is stopped still has an answer, with a certificate.
    pub(crate) fn keeps_its_best(&self) -> bool {
        match self {
            Self::Line(..) | Self::Space(..) => false,
            Self::Nearest(_) | Self::Fit(..) | Self::Dimension(_) => true,
        }
    }

    /// Gives the question an axis, if it takes one.
    pub(crate) fn with_axis(mut self, axis: Option<Vec<crate::Alternative>>) -> Self {
        match &mut self {
            Self::Line(options, _) => options.axis = axis,
            Self::Fit(options, _) => options.axis = axis,
            Self::Nearest(options) => options.axis = axis,
            Self::Space(..) | Self::Dimension(_) => {}
        }
        self
    }
}

impl Found {
    /// What `--json` prints for the file with this name.
    pub fn json(&self, path: &Path, reading: &Reading) -> String {
        About { path, reading, written: None }.fields(&*self.answer).iter().join("\n")
    }

    /// What the command prints without `--json`.
    pub fn text(&self, path: &Path, reading: &Reading) -> String {
        About { path, reading, written: None }.text(&*self.answer)
    }

    /// Yes or no, or whether the bounds meet. `None` is undecided.
    pub fn outcome(&self) -> Option<bool> {
        self.answer.outcome()
    }

    /// Its certificate, unless it is undecided.
    pub fn certificate(&self) -> Option<&Certificate> {
        self.answer.certificate()
    }
}

/// Does the work on another thread, and asks `is_wanted` many times a second. Once that says no, every
/// search under the work's control ends, and there is no result.
pub fn patiently<T: Send + 'static>(
    work: impl FnOnce(&Control) -> Result<T, Failure> + Send + 'static,
    mut is_wanted: impl FnMut() -> bool,
) -> Result<T, Failure> {
    let control = Control::default().cancellable();
    let waiting = || if is_wanted() { Ok(()) } else { Err(Stop::Interrupted) };
    control.aside(work, waiting).inspect_err(|_| control.cancel())?
}

impl Progress {
    /// The news for someone who waits, if it says how far the search has come.
    pub(crate) fn in_words(&self) -> Option<String> {
        Some(match *self {
            Self::Part(Bounds { kept, at_most, total, .. }) => {
                format!("at least {kept}, at most {at_most} of {total}")
            }
            Self::Violated(dimensions, count) => {
                format!("about {count} violated in {}", counted(dimensions, "dimension"))
            }
            Self::AtLeast(least, most) => format!("at least {least}, at most {most} violated"),
            Self::Dimension(least, most) => format!("at least {least}, at most {most} dimensions"),
            Self::Stage(_, _, 0) => return None,
            Self::Stage(what, done, total) => format!("{done} of {total} {what}"),
        })
    }
}
