//! The answer of `decide` on the line: each verdict, and the reason for it.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::summary::{MAX_DIGITS, MAX_LISTED, Summary};
use super::{About, Answer, sketch};
use crate::certificate::axis::Line;
use crate::certificate::{Certificate, Claim, Embedding, PreferenceTerm, Step};
use crate::check::AxisVerdict;
use crate::input::Reading;
use crate::profile::Voter;
use crate::report::csv::Cell;
use crate::report::fields::Fields;
use crate::report::json::{self, InOrder, Spellings};
use crate::report::names::number;
use crate::report::{axis, scale};
use crate::results::decision::AxisFinding;
use crate::results::evidence::{leaves, named};
use crate::results::{Configuration, Decision, Domain, Preference, Solver, Witness};
use crate::text::wrap::together;
use crate::text::{counted, listed};

const MAX_VOTER_LINES: usize = 8;
const DOMAINS: [Domain; 3] = [Domain::SinglePeaked, Domain::SingleCrossing, Domain::Euclidean];

/// The columns of `--csv`, and those that a given axis adds.
pub(crate) const COLUMNS: &str = "alternatives voters ballots single_peaked single_crossing \
    euclidean axis forbidden obstruction solver undecided certificate";
pub(crate) const AXIS_COLUMNS: &str = "on_axis_single_peaked on_axis_euclidean \
    on_axis_violating_voters on_axis_violators";

pub(crate) struct OnLine {
    pub decision: Decision,
    /// A listed obstruction that the profile contains.
    pub obstruction: Option<crate::results::Known>,
    /// The steps of the two-voter engine, if they are to be shown.
    pub trace: Vec<String>,
}

impl Answer for OnLine {
    fn certificate(&self) -> Option<&Certificate> {
        self.decision.certificate()
    }

    fn outcome(&self) -> Option<bool> {
        self.decision.euclidean()
    }

    fn lines(&self, about: &About) -> Vec<String> {
        let mut lines = [self.trace.clone(), verdicts(&self.decision, about.reading)].concat();
        if let Some(it) = &self.obstruction {
            let (profile, (place, of)) = (self.decision.profile(), it.place);
            let (voters, size) = (
                it.voters.iter().map(json::number).join(", "),
                ["six", "seven", "eight"][it.alternatives.len() - 6],
            );
            let names = it.alternatives.iter().map(|&a| profile.name(a)).join(", ");
            let on = if it.alternatives.len() < profile.m() {
                format!(", on {names}")
            } else {
                String::new()
            };
            let name = if profile.m() > 6 { format!(" ({})", it.name) } else { String::new() };
            lines.push(format!("Voters {voters} form obstruction {place} of the {of} for {size} alternatives{name}{on}."));
        }
        lines.extend(
            self.decision.solver().map(|it| format!("{}. {}", found_by(it), about.accepted())),
        );
        if self.outcome() == Some(false) {
            lines.push("`euclid1d nearest` finds the most voters that do fit a line.".into());
        }
        lines
    }

    fn fields(&self, about: &About) -> Vec<Fields> {
        let (decision, spellings) = (&self.decision, Spellings(&about.reading.spellings));
        let witnesses = DOMAINS.map(|it| Some((json::key(it), decision.witness(it)?)));
        let witnesses = witnesses.iter().flatten();
        let forbidden =
            witnesses.clone().filter_map(|it| Some(it.1.configuration?.name())).collect_vec();
        let solver = decision.solver().map(Solver::name);
        let fields = Fields::default()
            .with("single_peaked", decision.single_peaked())
            .with("single_crossing", decision.single_crossing())
            .with("euclidean", decision.euclidean())
            .with("positions", decision.positions().map(|it| spellings.placed(it)))
            .with("axis", decision.axis().map(|it| spellings.names(it)))
            .with("forbidden", &forbidden)
            .with_cell("forbidden", Cell::text(forbidden.join(" ")))
            .with("obstruction", self.obstruction.as_ref().map(|it| it.number))
            .with_some("obstruction_name", self.obstruction.as_ref().map(|it| &it.name))
            .with("ballots", about.read_as())
            .with("certificate", about.certificate())
            .with("solver", solver)
            .with_cell("solver", Cell::own(solver))
            .with("voter_order", decision.voter_order().map(json::numbers))
            .with("voter_positions", decision.voter_positions())
            .with(
                "witnesses",
                InOrder(witnesses.map(|(key, it)| (&key[..], spellings.witness(it))).collect()),
            )
            .with("undecided", decision.undecided().map(ToString::to_string));
        let Some((on_axis, (_, verdict))) = decision.on_axis().zip(decision.on_given_axis()) else {
            return vec![fields];
        };
        let mut on_axis = spellings.on_axis(on_axis);
        on_axis["undecided"] = decision.undecided_on_axis().map(|it| it.to_string()).into();
        let fields = fields
            .with_cell("on_axis_single_peaked", Cell::of(&on_axis["single_peaked"]))
            .with_cell("on_axis_euclidean", Cell::of(&on_axis["euclidean"]))
            .with_cell("on_axis_violating_voters", Cell::own(verdict.violating))
            .with_cell("on_axis_violators", Cell::of(&on_axis["violators"]))
            .with("on_axis", on_axis);
        vec![fields]
    }
}

fn verdicts(decision: &Decision, reading: &Reading) -> Vec<String> {
    let profile = decision.profile();
    let mut summary = Summary::new(reading);
    if decision.single_peaked().is_some() {
        summary.structure(decision);
    } else {
        let word =
            if profile.is_complete() { "undecided" } else { "not defined for ties or omissions" };
        summary.verdict("single-peaked", word, "");
        summary.verdict("single-crossing", word, "");
    }
    match decision.evidence() {
        Some(Claim::Euclidean(embedding)) => summary.embedding("Euclidean", embedding),
        Some(Claim::NotEuclidean(it)) => summary.refutation(&it.refutation, decision),
        _ => summary.verdict("Euclidean", "undecided", &decision.undecided().iter().join("")),
    }
    let witnesses = DOMAINS.into_iter().filter_map(|it| decision.witness(it));
    match witnesses.flat_map(|it| it.voters).sorted().dedup().collect_vec() {
        named if decision.euclidean() != Some(true) => summary.trace(named),
        _ => summary.trace(Voter::all(profile.ballot_count())),
    }
    if let Some((found, verdict)) = decision.on_given_axis() {
        summary.given_axis(found, verdict);
    }
    summary.lines
}

/// Who found the answer, as the start of a sentence.
pub(super) fn found_by(solver: Solver) -> &'static str {
    match solver {
        Solver::Z3 => "z3 found the answer",
        Solver::Numeric => "The numeric engine found the answer",
        Solver::Search => "A direct search found the answer",
        Solver::Varisat => "varisat found the configuration",
        Solver::TwoVoter => "The two-voter engine found the answer",
    }
}

impl Summary<'_> {
    fn structure(&mut self, decision: &Decision) {
        if let Some(axis) = decision.axis() {
            let axis = listed(axis.iter().map(|&a| self.name(a)), " < ", MAX_LISTED);
            self.verdict("single-peaked", "yes", &format!("on the axis {axis}"));
        }
        self.forbidden("single-peaked", decision.witness(Domain::SinglePeaked));
        if let Some(order) = decision.voter_order() {
            let order = listed(order.iter().map(|v| (v.0 + 1).to_string()), ", ", MAX_LISTED);
            let reason = format!("with the voters in the order {order}");
            self.verdict("single-crossing", "yes", &reason);
        }
        self.forbidden("single-crossing", decision.witness(Domain::SingleCrossing));
    }

    fn forbidden(&mut self, property: &str, witness: Option<Witness>) {
        let Some(Witness { configuration: Some(configuration), preferences, .. }) = witness else {
            return;
        };
        let meaning = match configuration {
            Configuration::WorstDiverse => {
                "each of three alternatives is the worst of them for some voter, so none can be \
                 in the middle"
            }
            Configuration::Alpha => {
                "two voters rank three alternatives in opposite orders, and both prefer a fourth \
                 to the middle one"
            }
            Configuration::Gamma => {
                "each of three voters disagrees with both others on some pair, so none can be in \
                 the middle"
            }
            Configuration::Delta => "four voters order two pairs of alternatives in all four ways",
        };
        let name = together(&format!("(the {} configuration):", configuration.name()));
        self.verdict(property, "no", &format!("{meaning} {name}"));
        self.preferences(preferences);
    }

    fn preferences(&mut self, preferences: impl IntoIterator<Item = Preference>) {
        let stated = preferences.into_iter().map(|it| (it.voter, (it.better, it.worse)));
        let stated = BTreeMap::from_iter(stated.into_group_map());
        for (voter, pairs) in stated.iter().take(MAX_VOTER_LINES) {
            let over = |&(a, b): &_| together(&format!("{} over {}", self.name(a), self.name(b)));
            let pairs = listed(pairs.iter().unique().map(over), ", ", MAX_LISTED);
            self.detail(format!("voter {}: {pairs}", voter.0 + 1));
        }
        if stated.len() > MAX_VOTER_LINES {
            let more = (stated.len() - MAX_VOTER_LINES) as u64;
            self.detail(format!("and {}", counted(more, "more voter")));
        }
    }

    fn embedding(&mut self, property: &str, embedding: &Embedding) {
        let at = |what: String, it| together(&format!("{what} at {}", number(it, MAX_DIGITS)));
        let x = &embedding.alternatives;
        let places = scale::axis(x).into_iter().map(|a| at(self.name(a), &x[a.index()]));
        let places = listed(places, ", ", MAX_LISTED);
        self.verdict(property, "yes", "every voter is nearer to what it prefers, on this line:");
        self.indented(sketch::lines(self.profile, embedding));
        self.detail(format!("alternatives (o): {places}"));
        let voters = (1..).zip(&embedding.voters).map(|(i, v)| at(format!("v{i}"), v));
        self.detail(format!("voters (^): {}", listed(voters, ", ", MAX_LISTED)));
    }

    fn given_axis(
        &mut self,
        AxisFinding { axis, violators, line }: &AxisFinding,
        verdict: AxisVerdict,
    ) {
        let names = listed(axis.iter().map(|&a| self.name(a)), " < ", MAX_LISTED);
        self.row("on the given axis", &names);
        match violators.as_deref().zip(verdict.violating) {
            Some((_, 0)) => self.verdict("  single-peaked", "yes", ""),
            Some((voters, violating)) => {
                let numbers =
                    listed(voters.iter().map(|v| (v.0 + 1).to_string()), ", ", MAX_LISTED);
                let noun = if voters.len() == 1 { "voter" } else { "voters" };
                let share = axis::share(self.profile, violating);
                self.verdict(
                    "  single-peaked",
                    "no",
                    &format!("it fails for {share}: {noun} {numbers}"),
                );
            }
            None => self.verdict("  single-peaked", "not defined for ties or omissions", ""),
        }
        let mut culprits = violators.clone().unwrap_or_default();
        match line {
            Ok(Line::Embedding(embedding)) => self.embedding("  Euclidean", embedding),
            Ok(Line::Leaf(leaf)) => {
                self.verdict("  Euclidean", "no", "no positions in this order give all of these:");
                self.terms(&leaf.preferences);
                culprits.extend(named([leaf]).0);
            }
            Err(why) => self.verdict("  Euclidean", "undecided", &why.to_string()),
        }
        self.trace(culprits.into_iter().sorted().dedup());
    }

    fn terms<'t>(&mut self, terms: impl IntoIterator<Item = &'t PreferenceTerm>) {
        let stated = |it: &PreferenceTerm| Preference {
            voter: it.voter,
            better: it.better,
            worse: it.worse,
        };
        self.preferences(terms.into_iter().map(stated));
    }

    fn refutation(&mut self, steps: &[Step], decision: &Decision) {
        let (voters, alternatives) = named(leaves(steps));
        let proof = format!(
            "{}, using {} and {}",
            counted(leaves(steps).count(), "case"),
            counted(voters.len(), "voter"),
            counted(alternatives.len(), "alternative")
        );
        // A structured profile fails in its last leaf, and the others only force the axis.
        let forbidden = [Domain::SinglePeaked, Domain::SingleCrossing].into_iter();
        let forbidden = forbidden.filter_map(|it| decision.witness(it)?.configuration).next();
        let (reason, shown) = match (forbidden, decision.axis()) {
            (Some(configuration), _) => {
                let reason = format!("no line fits the {} configuration", configuration.name());
                (reason, steps.len())
            }
            (None, Some(_)) => {
                let reason =
                    "the rankings force an axis, and no positions on it give all of these:";
                (reason.into(), steps.len() - 1)
            }
            (None, None) => ("no positions on a line give all of these:".into(), 0),
        };
        self.verdict("Euclidean", "no", &reason);
        self.terms(leaves(&steps[shown..]).flat_map(|leaf| &leaf.preferences));
        self.detail(format!("(proved in {proof})"));
    }
}
