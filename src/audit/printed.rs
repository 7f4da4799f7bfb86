//! Claims that print their own evidence: an axis or an embedding.
//!
//! The evidence goes to the checker as it stands. If that rejects it, the fault is named in the
//! claim's own terms, and a right answer is certified.

use itertools::Itertools;
use num_rational::BigRational;
use num_traits::{One, Zero};
use serde_json::{Value, json};

use super::finding::{Accepted, Finding};
use super::statement::{Positions, Subject};
use crate::certificate::{Axis, Claim, Embedding, Number};
use crate::check::check_claim;
use crate::profile::{Alternative, Profile, Voter, places};
use crate::results::Decision;
use crate::results::decision::Structure;
use crate::results::evidence::valley;
use crate::solve::{self, Control, DecideOptions, Engine, Stop};

pub(super) fn axis(
    subject: &Subject,
    printed: &[Alternative],
    control: &Control,
) -> Result<Finding, Stop> {
    let profile = &subject.profile;
    let holds = is_axis(profile, printed);
    let right = match completed(profile, printed, control)? {
        Some(axis) => Ok(axis),
        None => Structure::of(profile, control)?.axis,
    };
    let (words, value, claim) = match right {
        Ok(axis) => (
            format!("a right axis is {}", subject.axis_in_words(&axis)),
            axis.iter().map(|&a| subject.label(a)).collect(),
            Claim::SinglePeaked(Axis { axis }),
        ),
        Err(forbidden) => (
            format!("no axis serves ({} configuration)", forbidden.configuration.name()),
            Value::Null,
            Claim::NotSinglePeaked(forbidden.sub_profile()),
        ),
    };
    let found = match (holds, axis_fault(subject, printed)) {
        (true, None) => String::new(),
        (false, Some(fault)) => format!("{fault}; {words}"),
        _ => return Err(Stop::internal("the audit and the checker differ on an axis")),
    };
    Ok(Finding::new(holds, found, value, Accepted::check(profile, vec![claim])?))
}

fn is_axis(profile: &Profile, axis: &[Alternative]) -> bool {
    check_claim(profile, &Claim::SinglePeaked(Axis { axis: axis.to_vec() })).is_ok()
}

/// The printed axis if it is right, or becomes so when the one alternative it omits is put in.
fn completed(
    profile: &Profile,
    printed: &[Alternative],
    control: &Control,
) -> Result<Option<Vec<Alternative>>, Stop> {
    let omitted = Alternative::all(profile.m()).filter(|a| !printed.contains(a)).collect_vec();
    let gaps = match omitted.len() {
        0 => 1,
        1 => printed.len() + 1,
        _ => 0,
    };
    for gap in 0..gaps {
        control.check()?;
        let axis = [&printed[..gap], &omitted, &printed[gap..]].concat();
        if is_axis(profile, &axis) {
            return Ok(Some(axis));
        }
    }
    Ok(None)
}

fn axis_fault(subject: &Subject, axis: &[Alternative]) -> Option<String> {
    let profile = &subject.profile;
    if let Some(&a) = axis.iter().duplicates().next() {
        return Some(format!("it lists alternative {} twice", subject.label(a)));
    }
    if let Some(a) = Alternative::all(profile.m()).find(|a| !axis.contains(a)) {
        return Some(format!("it omits alternative {}", subject.label(a)));
    }
    (1..).zip(profile.ballots()).find_map(|(voter, ballot)| {
        let [left, low, right] = valley(&places(ballot.order()), axis)?.map(|a| subject.label(a));
        Some(format!("voter {voter} ranks {low} below both its neighbours, {left} and {right}"))
    })
}

pub(super) fn embedding(
    subject: &Subject,
    printed: &Positions,
    control: &Control,
) -> Result<Finding, Stop> {
    let profile = &subject.profile;
    let (fault, right) = if printed.by_algorithm_1 {
        let decision = algorithm_1((**profile).clone(), control)?;
        let right = decision.evidence().ok_or(Stop::Timeout)?.clone();
        (departure(subject, printed, &right), right)
    } else {
        let (embedding, fault) = with_voters(subject, printed);
        let claim = Claim::Euclidean(embedding);
        match (check_claim(profile, &claim).map(drop), fault) {
            (Ok(_), None) => (None, claim),
            (Err(_), Some(fault)) => (Some(fault), solve::euclidean(profile, control)?.into()),
            // Numbers past the checker's limits refute nothing.
            (Err(rejection), None) => return Err(Stop::TooLarge(rejection.to_string())),
            (Ok(_), Some(fault)) => return Err(Stop::internal(format!("checked, but {fault}"))),
        }
    };
    let (words, value) = match &right {
        Claim::Euclidean(Embedding { alternatives, voters }) => {
            let whose = if printed.by_algorithm_1 { "Algorithm 1" } else { "a right embedding" };
            let at = subject.positions_in_words(alternatives.iter().map(Some), voters);
            let positions = subject.labels.iter().zip(alternatives.iter().map(Number::to_string));
            let value = json!({"alternatives": Value::from_iter(positions), "voters": voters});
            (format!("{whose} has {at}"), value)
        }
        _ => ("the profile has no embedding".into(), Value::Null),
    };
    let found = fault.as_ref().map_or(String::new(), |fault| format!("{fault}; {words}"));
    Ok(Finding::new(fault.is_none(), found, value, Accepted::check(profile, vec![right])?))
}

pub(super) fn algorithm_1(profile: Profile, control: &Control) -> Result<Decision, Stop> {
    control.check()?;
    let options = DecideOptions { engine: Engine::TwoVoter, ..DecideOptions::default() };
    solve::decide_within(profile, &options, control).map_err(Stop::internal)
}

/// The first printed position that is not the one of Algorithm 1.
fn departure(subject: &Subject, printed: &Positions, computed: &Claim) -> Option<String> {
    let Claim::Euclidean(computed) = computed else {
        return Some("Algorithm 1 needs a single-peaked profile".into());
    };
    let is_at = |x: &BigRational, number: &Number| Number::from(x.clone()) == *number;
    let mut alternatives = printed.alternatives.iter().zip(&computed.alternatives);
    if let Some(a) = alternatives.position(|(x, at)| !x.as_ref().is_some_and(|x| is_at(x, at))) {
        return Some(format!("{} belongs at {}", subject.labels[a], computed.alternatives[a]));
    }
    let v = printed.voters.iter().zip(&computed.voters).position(|(v, at)| !is_at(v, at))?;
    Some(format!("voter {} belongs at {}", v + 1, computed.voters[v]))
}

/// The printed positions, with the best place for each voter if they have none, and their first fault.
fn with_voters(subject: &Subject, printed: &Positions) -> (Embedding, Option<String>) {
    let x = printed.alternatives.iter().flatten().collect_vec();
    let (voters, fault) = match collision_or_gap(subject, &printed.alternatives) {
        Some(fault) => (vec![BigRational::zero(); subject.profile.ballot_count()], Some(fault)),
        None => {
            let place = |v: Voter| place(subject, &x, v, printed.voters.get(v.index()));
            let (voters, faults): (_, Vec<_>) =
                Voter::all(subject.profile.ballot_count()).map(place).unzip();
            (voters, faults.into_iter().flatten().next())
        }
    };
    let alternatives = x.into_iter().cloned().map(Number::from).collect();
    (Embedding { alternatives, voters: voters.into_iter().map(Number::from).collect() }, fault)
}

fn collision_or_gap(subject: &Subject, x: &[Option<BigRational>]) -> Option<String> {
    if let Some(a) = x.iter().position(Option::is_none) {
        return Some(format!("it omits alternative {}", subject.labels[a]));
    }
    let axis = (0..x.len()).sorted_by_key(|&a| &x[a]);
    let (a, b) = axis.tuple_windows().find(|&(a, b)| x[a] == x[b])?;
    Some(format!("{} and {} are at the same point", subject.labels[a], subject.labels[b]))
}

/// Each preference keeps a voter on one side of a midpoint, so the two tightest ones decide.
fn place(
    subject: &Subject,
    x: &[&BigRational],
    voter: Voter,
    given: Option<&BigRational>,
) -> (BigRational, Option<String>) {
    let (one, two) = (BigRational::one(), BigRational::from_integer(2.into()));
    let neighbours = subject.profile.ballot(voter).tiers().tuple_windows();
    let pairs = neighbours.flat_map(|(above, below)| above.iter().cartesian_product(below));
    let bounds = pairs.map(|(&a, &b)| ((x[a.index()] + x[b.index()]) / &two, a, b));
    let is_upper = |&(_, a, b): &(_, Alternative, Alternative)| x[a.index()] < x[b.index()];
    let lower = bounds.clone().filter(|bound| !is_upper(bound)).max();
    let upper = bounds.filter(is_upper).min();
    let v = given.cloned().unwrap_or_else(|| match (&lower, &upper) {
        (Some((low, ..)), Some((high, ..))) => (low + high) / &two,
        (Some((low, ..)), None) => low + one,
        (None, Some((high, ..))) => high - one,
        (None, None) => BigRational::zero(),
    });
    let broken = [
        ("right", lower.filter(|(midpoint, ..)| v <= *midpoint)),
        ("left", upper.filter(|(midpoint, ..)| v >= *midpoint)),
    ];
    let need = |(side, bound): (_, Option<_>)| {
        let (midpoint, a, b) = bound?;
        Some(format!("{side} of {midpoint} to prefer {} to {}", subject.label(a), subject.label(b)))
    };
    let needs = broken.into_iter().filter_map(need).join(", and ");
    let at = given.map_or(String::new(), |v| format!(", at {v},"));
    (v, (!needs.is_empty()).then(|| format!("voter {}{at} has to stand {needs}", voter.0 + 1)))
}
