//! Reading a profile from JSON. A tier is a bare index, or a list of two or more in ascending order.

use std::fmt;

use serde::de::value::SeqAccessDeserializer;
use serde::de::{Error, SeqAccess, Visitor};
use serde::{Deserialize, Deserializer, Serialize};

use super::{Number, lists, objects};
use crate::profile::{Alternative, Ballot, MAX_ALTERNATIVES, Profile};

lists::limited! {
    alternatives: MAX_ALTERNATIVES, String => String;
}

objects! {
    struct ProfileFields {
        #[serde(deserialize_with = "alternatives")]
        alternatives: Vec<String>,
        ballots: Vec<Ballot>,
    }

    struct BallotFields {
        count: Number,
        #[serde(deserialize_with = "tiers")]
        ranking: Ballot,
    }
}

#[derive(Serialize)]
#[serde(untagged)]
pub(super) enum Tier {
    One(Alternative),
    Tie(Vec<Alternative>),
}

impl<'de> Deserialize<'de> for Profile {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let fields: ProfileFields = Deserialize::deserialize(from)?;
        Self::new(fields.alternatives, fields.ballots).map_err(D::Error::custom)
    }
}

impl<'de> Deserialize<'de> for Ballot {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let fields: BallotFields = Deserialize::deserialize(from)?;
        let count = fields.count.positive_integer().and_then(|count| count.try_into().ok());
        let count =
            count.ok_or_else(|| D::Error::custom("a count is not a positive 64-bit integer"))?;
        let mut ballot = fields.ranking;
        ballot.count = count;
        Ok(ballot)
    }
}

/// Reads a list of tiers straight into a ballot, whose count is still to be set.
fn tiers<'de, D: Deserializer<'de>>(from: D) -> Result<Ballot, D::Error> {
    from.deserialize_seq(TiersVisitor)
}

struct TiersVisitor;

impl<'de> Visitor<'de> for TiersVisitor {
    type Value = Ballot;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a sequence")
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut tiers: A) -> Result<Ballot, A::Error> {
        let mut ballot = Ballot::strict(0, Vec::new());
        while let Some(tier) = tiers.next_element()? {
            match tier {
                Tier::One(a) => ballot.push_tier([a]),
                Tier::Tie(tie) => ballot.push_tier(tie),
            }
        }
        Ok(ballot.shrunk())
    }
}

impl<'de> Deserialize<'de> for Tier {
    fn deserialize<D: Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        from.deserialize_any(TierVisitor)
    }
}

struct TierVisitor;

impl<'de> Visitor<'de> for TierVisitor {
    type Value = Tier;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("an index or a list of tied indices")
    }

    fn visit_u64<E: Error>(self, index: u64) -> Result<Tier, E> {
        let small = index.try_into().map_err(|_| E::custom(format!("{index} is out of range")))?;
        Ok(Tier::One(Alternative(small)))
    }

    fn visit_seq<A: SeqAccess<'de>>(self, list: A) -> Result<Tier, A::Error> {
        let tie = Vec::<Alternative>::deserialize(SeqAccessDeserializer::new(list))?;
        if tie.len() < 2 || !tie.is_sorted() {
            return Err(A::Error::custom("a tie needs two or more indices, in ascending order"));
        }
        Ok(Tier::Tie(tie))
    }
}
