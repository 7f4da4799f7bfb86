//! The answer of `decide` in the plane.

use std::time::Duration;

use itertools::Itertools;

use super::summary::{MAX_DIGITS, MAX_LISTED, Summary};
use super::{About, Answer};
use crate::certificate::plane::Map;
use crate::certificate::{Certificate, Claim, Number};
use crate::profile::{Alternative, Voter};
use crate::report::csv::Cell;
use crate::report::fields::Fields;
use crate::report::json::Spellings;
use crate::report::names::number;
use crate::results::{PlaneDecision, PlaneMethod, PlaneWitness, Undecided};
use crate::text::wrap::together;
use crate::text::{counted, listed};

pub(crate) const COLUMNS: &str = "alternatives voters ballots dimensions euclidean method \
    solver undecided certificate";

/// A decision, and the time that it was given.
pub(crate) struct InPlane(pub PlaneDecision, pub Duration);

impl Answer for InPlane {
    fn certificate(&self) -> Option<&Certificate> {
        self.0.certificate()
    }

    fn outcome(&self) -> Option<bool> {
        self.0.planar()
    }

    fn lines(&self, about: &About) -> Vec<String> {
        let (Self(decision, timeout), mut summary) = (self, Summary::new(about.reading));
        if let Some(Claim::Planar(map)) = decision.evidence() {
            summary.map(map);
        } else if let Some(witness) = decision.witness() {
            summary.no_map(&witness);
        }
        if let Some(why) = decision.undecided() {
            let advice = match why {
                Undecided::Timeout => {
                    format!(" after {} s; --timeout gives more", timeout.as_secs_f64())
                }
                Undecided::TooLarge(_) => String::new(),
            };
            summary.verdict("planar", "undecided", &format!("{why}{advice}"));
        }
        let found_by =
            decision.solver().map(|solver| match decision.witness().map(|it| it.method) {
                None => super::line::found_by(solver),
                Some(PlaneMethod::FourPoints) => "A search found the four points",
                Some(PlaneMethod::Cycle) => "A search found the cycle",
                Some(PlaneMethod::OrderType) => "varisat found the proof",
            });
        summary.lines.extend(found_by.map(|it| format!("{it}. {}", about.accepted())));
        summary.lines
    }

    fn fields(&self, about: &About) -> Vec<Fields> {
        let (decision, spellings) = (&self.0, Spellings(&about.reading.spellings));
        let (witness, solver) = (decision.witness(), decision.solver().map(|it| it.name()));
        let method = witness.as_ref().map_or("coordinates", |it| it.method.name());
        let fields = Fields::default()
            .with("ballots", about.read_as())
            .with("dimensions", 2)
            .with("euclidean", decision.planar())
            .with("positions", decision.positions().map(|it| spellings.placed(it)))
            .with("voter_positions", decision.voter_positions())
            .with("witness", witness.map(|it| spellings.plane_witness(&it)))
            .with("method", decision.planar().map(|_| method))
            .with("solver", solver)
            .with_cell("solver", Cell::own(solver))
            .with("undecided", decision.undecided().map(ToString::to_string))
            .with("certificate", about.certificate());
        vec![fields]
    }
}

impl Summary<'_> {
    fn map(&mut self, map: &Map) {
        let at = |what: String, [x, y]: &[Number; 2]| {
            together(&format!("{what} at ({}, {})", number(x, MAX_DIGITS), number(y, MAX_DIGITS)))
        };
        self.verdict("planar", "yes", "every voter is nearer to what it prefers, on this map:");
        let places = map.alternatives.iter().enumerate();
        let places = places.map(|(a, it)| at(self.name(Alternative::new(a)), it));
        self.detail(format!("alternatives: {}", listed(places, ", ", MAX_LISTED)));
        let voters = (1..).zip(&map.voters).map(|(i, it)| at(format!("v{i}"), it));
        self.detail(format!("voters: {}", listed(voters, ", ", MAX_LISTED)));
        self.trace(Voter::all(self.profile.ballot_count()));
    }

    fn no_map(&mut self, PlaneWitness { method, voters, alternatives, pairs }: &PlaneWitness) {
        let reason = match method {
            PlaneMethod::FourPoints => {
                "pairs of alternatives split four points in all seven ways, which lines cannot:"
                    .into()
            }
            PlaneMethod::Cycle => "four voters rank four alternatives in a cycle:".into(),
            PlaneMethod::OrderType => format!(
                "no arrangement of {} lets lines split them as {} of alternatives do:",
                counted(voters.len() + alternatives.len(), "point"),
                counted(pairs.len(), "pair")
            ),
        };
        self.verdict("planar", "no", &reason);
        let points = voters.iter().map(|v| together(&format!("voter {}", v.0 + 1)));
        let named =
            alternatives.iter().map(|&a| together(&format!("alternative {}", self.name(a))));
        let points = points.chain(named).collect_vec();
        self.detail(format!("points: {}", listed(points.into_iter(), ", ", MAX_LISTED)));
        let pair = |&[a, b]: &[Alternative; 2]| {
            together(&format!("{{{}, {}}}", self.name(a), self.name(b)))
        };
        self.detail(format!("pairs: {}", listed(pairs.iter().map(pair), ", ", MAX_LISTED)));
        self.trace(voters.iter().copied());
    }
}
