//! What the content determines: its version, its canonical bytes and their digests.

use std::io::{self, BufWriter, Write};

use serde::ser::SerializeStruct;
use serde::{Serialize, Serializer};
use sha2::{Digest, Sha256};

use super::ballots::Tier;
use super::space::Impossibility;
use super::{Certificate, Claim, Content, Theorem};
use crate::profile::{Ballot, Profile};

impl Claim {
    /// The first version of the format that has this claim.
    fn version(&self, profile: &Profile) -> u64 {
        match self {
            Self::SinglePeaked(_)
            | Self::NotSinglePeaked(_)
            | Self::SingleCrossing(_)
            | Self::NotSingleCrossing(_)
            | Self::Euclidean(_)
            | Self::NotEuclidean(_)
            | Self::EuclideanWithoutAnyVoter(_)
            | Self::EuclideanWithoutAnyAlternative(_)
            | Self::Contains(_)
            | Self::Avoids(_) => 1,
            Self::Nearest(it) if it.needs_version_3(profile) => 3,
            Self::Nearest(_) | Self::OnAxis(_) | Self::Planar(_) | Self::Precludes(_) => 2,
            Self::NotPlanar(it) => match **it {
                Impossibility::FourPoints(_)
                | Impossibility::Cycle(_)
                | Impossibility::OrderType(_) => 2,
                Impossibility::Points(_) | Impossibility::Alternatives(_) => 3,
            },
            Self::BestFit(_) | Self::EuclideanIn(_) | Self::NotEuclideanIn(_) => 3,
        }
    }
}

impl Serialize for Profile {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let mut fields = to.serialize_struct("Profile", 2)?;
        fields.serialize_field("alternatives", self.alternatives())?;
        fields.serialize_field("ballots", self.ballots())?;
        fields.end()
    }
}

impl Serialize for Ballot {
    fn serialize<S: Serializer>(&self, to: S) -> Result<S::Ok, S::Error> {
        let mut fields = to.serialize_struct("Ballot", 2)?;
        fields.serialize_field("count", &self.count.to_string())?;
        if self.has_ties() {
            let tiers = self.tiers().map(|tier| match tier {
                [a] => Tier::One(*a),
                tie => Tier::Tie(tie.to_vec()),
            });
            fields.serialize_field("ranking", &tiers.collect::<Vec<_>>())?;
        } else {
            fields.serialize_field("ranking", self.order())?;
        }
        fields.end()
    }
}

impl Certificate {
    /// The least version that has all its claims, so that an older checker opens all that it can.
    pub(crate) fn version(&self) -> u64 {
        match &self.content {
            Content::Decision(it) => {
                it.claims.iter().map(|claim| claim.version(&it.profile)).max().unwrap_or(1)
            }
            Content::Theorem(it)
                if it.gaps.is_empty() && Theorem::is_small(it.alternatives, it.max_voters) =>
            {
                1
            }
            Content::Theorem(_) => 3,
            Content::PlaneTheorem(_) => 2,
        }
    }

    /// The SHA-256 of the content, in hex.
    pub fn sha256(&self) -> String {
        sha256(&self.content)
    }
}

impl Profile {
    /// A SHA-256, in hex, that names the profile whatever the order of its lines.
    pub fn digest(&self) -> String {
        sha256(&self.canonical())
    }
}

fn sha256(value: &impl Serialize) -> String {
    let mut hasher = Sha256::new();
    let mut buffer = BufWriter::with_capacity(1 << 16, &mut hasher);
    let written = serde_json::to_writer(&mut buffer, value).map_err(io::Error::from);
    written.and_then(|()| buffer.flush()).expect("these types serialise, and hashing cannot fail");
    drop(buffer);
    format!("{:x}", hasher.finalize())
}

/// The number of bytes in the canonical form.
pub(crate) fn canonical_length(value: &impl Serialize) -> usize {
    struct Count(usize);
    impl Write for Count {
        fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
            self.write_all(bytes).map(|()| bytes.len())
        }
        #[inline]
        fn write_all(&mut self, bytes: &[u8]) -> io::Result<()> {
            self.0 += bytes.len();
            Ok(())
        }
        fn flush(&mut self) -> io::Result<()> {
            Ok(())
        }
    }
    let mut count = Count(0);
    serde_json::to_writer(&mut count, value).expect("these types serialise");
    count.0
}
