//! The answer of `decide` in two or more dimensions.

use std::time::Duration;

use itertools::Itertools;

use super::summary::{MAX_DIGITS, MAX_LISTED, Summary};
use super::{About, Answer};
use crate::certificate::space::Map;
use crate::certificate::{Certificate, Number};
use crate::profile::{Alternative, Voter};
use crate::report::csv::Cell;
use crate::report::fields::Fields;
use crate::report::json::Spellings;
use crate::report::names::number;
use crate::report::space::{bisectors, name, size, split_every_way};
use crate::results::{SpaceDecision, SpaceMethod, SpaceWitness, Undecided};
use crate::text::wrap::together;
use crate::text::{counted, listed};

pub(crate) const COLUMNS: &str = "alternatives voters ballots dimensions euclidean method \
    solver undecided certificate";

/// A decision, and the time that it was given.
pub(crate) struct InSpace(pub SpaceDecision, pub Duration);

impl Answer for InSpace {
    fn certificate(&self) -> Option<&Certificate> {
        self.0.certificate()
    }

    fn outcome(&self) -> Option<bool> {
        self.0.euclidean()
    }

    fn lines(&self, about: &About) -> Vec<String> {
        let (Self(decision, timeout), mut summary) = (self, Summary::new(about.reading));
        if let Some(map) = decision.map() {
            summary.map(map);
        } else if let Some(witness) = decision.witness() {
            summary.no_map(decision.dimensions(), &witness);
        }
        if let Some(why) = decision.undecided() {
            let advice = match why {
                Undecided::Timeout => {
                    format!(" after {} s; --timeout gives more", timeout.as_secs_f64())
                }
                Undecided::TooLarge(_) => String::new(),
            };
            summary.verdict(&name(decision.dimensions()), "undecided", &format!("{why}{advice}"));
        }
        let found_by =
            decision.solver().map(|solver| match decision.witness().map(|it| it.method) {
                None => super::line::found_by(solver),
                Some(SpaceMethod::FourPoints) => "A search found the four points",
                Some(SpaceMethod::Points) => "A search found the points",
                Some(SpaceMethod::Alternatives) => "A search found the alternatives",
                Some(SpaceMethod::Cycle) => "A search found the cycle",
                Some(SpaceMethod::OrderType) => "varisat found the proof",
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
            .with("dimensions", decision.dimensions())
            .with("euclidean", decision.euclidean())
            .with("positions", decision.positions().map(|it| spellings.placed(it)))
            .with("voter_positions", decision.voter_positions())
            .with("witness", witness.map(|it| spellings.space_witness(&it)))
            .with("method", decision.euclidean().map(|_| method))
            .with("solver", solver)
            .with_cell("solver", Cell::own(solver))
            .with("undecided", decision.undecided().map(ToString::to_string))
            .with("certificate", about.certificate());
        vec![fields]
    }
}

/// The summary leaves out the coordinates of a map in more dimensions.
const MAX_COORDINATES: usize = 5;

impl Summary<'_> {
    pub(super) fn map(&mut self, map: &Map) {
        let at = |what: String, point: &[Number]| {
            let at = point.iter().map(|it| number(it, MAX_DIGITS)).join(", ");
            together(&if point.len() == 1 {
                format!("{what} at {at}")
            } else {
                format!("{what} at ({at})")
            })
        };
        if map.dimensions() > MAX_COORDINATES {
            let reason = "every voter is nearer to what it prefers, on a map that --json gives";
            return self.verdict(&name(map.dimensions()), "yes", reason);
        }
        let shape = if map.dimensions() == 1 { "line" } else { "map" };
        let reason = format!("every voter is nearer to what it prefers, on this {shape}:");
        self.verdict(&name(map.dimensions()), "yes", &reason);
        let places = map.alternatives.iter().enumerate();
        let places = places.map(|(a, it)| at(self.name(Alternative::new(a)), it));
        self.detail(format!("alternatives: {}", listed(places, ", ", MAX_LISTED)));
        let voters = (1..).zip(&map.voters).map(|(i, it)| at(format!("v{i}"), it));
        self.detail(format!("voters: {}", listed(voters, ", ", MAX_LISTED)));
        self.trace(Voter::all(self.profile.ballot_count()));
    }

    pub(super) fn no_map(&mut self, d: usize, witness: &SpaceWitness) {
        let SpaceWitness { method, voters, alternatives, pairs } = witness;
        let (size, bisectors) = (size(d), bisectors(d));
        let reason = match method {
            SpaceMethod::FourPoints | SpaceMethod::Points => {
                format!(
                    "pairs of alternatives split {}, which {bisectors} cannot:",
                    split_every_way(d)
                )
            }
            SpaceMethod::Cycle => format!("{size} voters rank {size} alternatives in a cycle:"),
            SpaceMethod::Alternatives => {
                format!("of {size} alternatives, every set is some voter's best:")
            }
            SpaceMethod::OrderType => format!(
                "no arrangement of {} lets {bisectors} split them as {} of alternatives do:",
                counted(voters.len() + alternatives.len(), "point"),
                counted(pairs.len(), "pair")
            ),
        };
        self.verdict(&name(d), "no", &reason);
        self.points(voters, alternatives);
        let pair = |&[a, b]: &[Alternative; 2]| {
            together(&format!("{{{}, {}}}", self.name(a), self.name(b)))
        };
        if *method != SpaceMethod::Alternatives {
            self.detail(format!("pairs: {}", listed(pairs.iter().map(pair), ", ", MAX_LISTED)));
        }
        self.trace(voters.iter().copied());
    }

    pub(super) fn points(&mut self, voters: &[Voter], alternatives: &[Alternative]) {
        let voters = voters.iter().map(|v| together(&format!("voter {}", v.0 + 1)));
        let named =
            alternatives.iter().map(|&a| together(&format!("alternative {}", self.name(a))));
        let lists = [listed(voters, ", ", MAX_LISTED), listed(named, ", ", MAX_LISTED)];
        self.detail(format!("points: {}", lists.iter().filter(|it| !it.is_empty()).join(", ")));
    }
}
