//! The library's results in JSON, with names for alternatives and numbers from 1 for voters.

use clap::ValueEnum;
use serde::{Serialize, Serializer};
use serde_json::{Value, json};

use super::fields::Fields;
use crate::profile::{Alternative, Profile, Voter};
use crate::results::{
    Domain, Fact, Items, OnAxis, Part, Pattern, Placement, Preference, SpaceWitness, Witness,
};

pub(crate) fn number(voter: &Voter) -> usize {
    voter.index() + 1
}

pub(crate) fn numbers(voters: &[Voter]) -> Vec<usize> {
    voters.iter().map(number).collect()
}

/// A position on the line is no list.
pub(crate) fn flattened(points: Vec<Vec<String>>) -> Vec<Value> {
    let position =
        |mut point: Vec<String>| if point.len() == 1 { json!(point.pop()) } else { json!(point) };
    points.into_iter().map(position).collect()
}

/// An object whose keys keep their order.
pub(crate) struct InOrder<'a, T>(pub Vec<(&'a str, T)>);

impl<T: Serialize> Serialize for InOrder<'_, T> {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        to.collect_map(self.0.iter().map(|(key, value)| (key, value)))
    }
}

/// What each alternative is called in the output.
#[derive(Clone, Copy)]
pub(crate) struct Spellings<'a>(pub &'a [String]);

impl<'a> Spellings<'a> {
    pub fn name(self, a: Alternative) -> &'a str {
        &self.0[a.index()]
    }

    pub fn names(self, alternatives: &[Alternative]) -> Vec<&'a str> {
        alternatives.iter().map(|&a| self.name(a)).collect()
    }

    /// Each alternative with its position.
    pub fn placed<T>(self, positions: Vec<T>) -> InOrder<'a, T> {
        InOrder(self.0.iter().map(String::as_str).zip(positions).collect())
    }

    pub fn witness(self, witness: &Witness) -> Value {
        let stated = |Preference { voter, better, worse }: &Preference| {
            json!([number(voter), self.name(*better), self.name(*worse)])
        };
        json!({
            "voters": numbers(&witness.voters),
            "alternatives": self.names(&witness.alternatives),
            "preferences": Value::from_iter(witness.preferences.iter().map(stated)),
            "configuration": witness.configuration.map(|it| it.name()),
        })
    }

    pub fn space_witness(self, witness: &SpaceWitness) -> Value {
        json!({
            "method": witness.method.name(),
            "voters": numbers(&witness.voters),
            "alternatives": self.names(&witness.alternatives),
            "pairs": Value::from_iter(witness.pairs.iter().map(|pair| self.names(pair))),
        })
    }

    /// What `nearest` and `check` both say of a part.
    pub fn part(self, part: &Part) -> Fields {
        let bounds = part.bounds();
        let kept_only = |positions| {
            let placed = self.placed::<Option<String>>(positions).0.into_iter();
            InOrder(placed.filter_map(|(name, at)| Some((name, at?))).collect())
        };
        let dropped: Value = match bounds.drop {
            Items::Voters => numbers(&part.dropped_voters()).into(),
            Items::Alternatives => self.names(&part.dropped_alternatives()).into(),
        };
        Fields::default()
            .with("to", as_flag(&bounds.to))
            .with("drop", as_flag(&bounds.drop))
            .with("total", bounds.total)
            .with("kept", bounds.kept)
            .with("at_most", bounds.at_most)
            .with("optimal", bounds.is_optimal())
            .with("dropped", dropped)
            .with("positions", part.positions().map(kept_only))
            .with("voter_positions", part.voter_positions())
            .with("axis", part.axis().map(|it| self.names(&it)))
            .with("axis_given", bounds.is_on_given_axis)
            .with("voter_order", part.voter_order().map(|it| numbers(&it)))
    }

    /// What `fit` and `check` both say of a placement.
    pub fn placement(self, it: &Placement) -> Fields {
        Fields::default()
            .with("dimensions", it.dimensions())
            .with("stated", it.stated())
            .with("violated", it.violated())
            .with("at_least", it.at_least())
            .with("optimal", it.is_optimal())
            .with("share_right", it.share_right())
            .with("in_minority", it.in_minority())
            .with("apre", it.apre())
            .with("axis", it.axis().map(|it| self.names(&it)))
            .with("axis_given", it.is_on_given_axis())
            .with("positions", self.placed(flattened(it.positions())))
            .with("alternative_stated", self.placed(it.alternative_stated()))
            .with("alternative_violated", self.placed(it.alternative_violated()))
            .with("voter_positions", flattened(it.voter_positions()))
            .with("voter_stated", it.voter_stated())
            .with("voter_violated", it.voter_violated())
    }

    pub fn on_axis(self, it: OnAxis) -> Value {
        json!({
            "axis": self.names(&it.axis),
            "single_peaked": it.single_peaked,
            "euclidean": it.euclidean,
            "violators": it.violators.as_deref().map(numbers),
            "positions": it.positions.map(|x| self.placed(x)),
            "voter_positions": it.voter_positions,
            "witness": it.witness.map(|witness| self.witness(&witness)),
        })
    }

    /// `claim` has the claim's key in a certificate.
    pub fn fact(self, fact: Fact) -> Value {
        match fact {
            Fact::SinglePeaked { axis } => {
                json!({"claim": "single_peaked", "axis": self.names(&axis)})
            }
            Fact::SingleCrossing { voter_order } => {
                json!({"claim": "single_crossing", "voter_order": numbers(&voter_order)})
            }
            Fact::Euclidean { positions, voter_positions } => json!({
                "claim": "euclidean",
                "positions": self.placed(positions),
                "voter_positions": voter_positions,
            }),
            Fact::Not(domain, witness) => {
                json!({"claim": format!("not_{}", key(domain)), "witness": self.witness(&witness)})
            }
            Fact::OnAxis(it) => {
                let mut fact = self.on_axis(it);
                fact["claim"] = "on_axis".into();
                fact
            }
            Fact::EuclideanWithoutAnyVoter => json!({"claim": "euclidean_without_any_voter"}),
            Fact::EuclideanWithoutAnyAlternative => {
                json!({"claim": "euclidean_without_any_alternative"})
            }
            Fact::Contains { pattern: it, alternatives, voters } => json!({
                "claim": "contains",
                "pattern": pattern(it),
                "alternatives": self.names(&alternatives),
                "voters": numbers(&voters),
            }),
            Fact::Avoids { pattern: it, lemmas, because } => match because {
                None => json!({"claim": "avoids", "pattern": pattern(it), "lemmas": lemmas}),
                Some(domain) => {
                    json!({"claim": "precludes", "pattern": pattern(it), "because": key(domain)})
                }
            },
            Fact::Nearest(it) => self.part(&it).with("claim", "nearest").to_value(),
            Fact::BestFit(it) => self.placement(&it).with("claim", "best_fit").to_value(),
            Fact::Planar { positions, voter_positions } => json!({
                "claim": "planar",
                "positions": self.placed(positions),
                "voter_positions": voter_positions,
            }),
            Fact::NotPlanar(it) => {
                json!({"claim": "not_planar", "witness": self.space_witness(&it)})
            }
            Fact::EuclideanIn { dimensions, positions, voter_positions } => json!({
                "claim": "euclidean_in",
                "dimensions": dimensions,
                "positions": self.placed(positions),
                "voter_positions": voter_positions,
            }),
            Fact::NotEuclideanIn(dimensions, it) => json!({
                "claim": "not_euclidean_in",
                "dimensions": dimensions,
                "witness": self.space_witness(&it),
            }),
            Fact::PlaneTheorem { alternatives, max_voters } => json!({
                "claim": "plane_theorem",
                "alternatives": alternatives,
                "max_voters": max_voters,
            }),
            Fact::Theorem { alternatives, max_voters, obstructions } => json!({
                "claim": "theorem",
                "alternatives": alternatives,
                "max_voters": max_voters,
                "obstructions": Value::from_iter(obstructions.iter().map(rankings)),
            }),
        }
    }
}

/// A choice as the command line spells it.
pub(crate) fn as_flag(choice: &impl ValueEnum) -> String {
    choice.to_possible_value().map_or(String::new(), |it| it.get_name().into())
}

pub(crate) fn key(domain: Domain) -> String {
    as_flag(&domain).replace('-', "_")
}

fn pattern(Pattern { alternatives, distinct, voters }: Pattern) -> Value {
    json!({"alternatives": alternatives, "distinct": distinct, "voters": voters})
}

fn rankings(profile: &Profile) -> Value {
    let spellings = Spellings(profile.alternatives());
    profile.ballots().iter().map(|ballot| spellings.names(ballot.order())).collect()
}
