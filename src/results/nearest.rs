//! How much of a profile has a property, given only once the checker has accepted both bounds.

use super::{Domain, Part};
use crate::certificate::Certificate;
use crate::certificate::nearest::{ItemKind, LargestPart};
use crate::check::PartSize;

/// What may be dropped from a profile.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
#[non_exhaustive]
pub enum Items {
    /// Voters, counting repeats
    #[default]
    Voters,
    /// Alternatives
    Alternatives,
}

/// Bounds on the largest part of a profile that has a property. They count repeated voters.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Bounds {
    /// The property.
    pub to: Domain,
    /// What is dropped.
    pub drop: Items,
    /// How many there are in all.
    pub total: u64,
    /// A part of this many has the property.
    pub kept: u64,
    /// No part of more than this many has it.
    pub at_most: u64,
}

impl Bounds {
    /// Those that the checker has stated.
    pub(crate) fn of(claim: &LargestPart, PartSize { total, kept, at_most }: PartSize) -> Self {
        let drop = if claim.drop == ItemKind::Voters { Items::Voters } else { Items::Alternatives };
        Self { to: Domain::of(&claim.fit), drop, total, kept, at_most }
    }

    /// Whether the two bounds meet.
    pub fn is_optimal(&self) -> bool {
        self.kept == self.at_most
    }
}

/// Why a search ended before its bounds met.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Unfinished {
    /// The time ran out.
    #[error("the time ran out")]
    Timeout,
    /// The caller stopped it.
    #[error("the search was interrupted")]
    Interrupted,
    /// A longer proof would be past the checker's limits.
    #[error("a longer proof would be past the checker's limits")]
    TooLarge,
}

impl Unfinished {
    /// Its name in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Timeout => "timeout",
            Self::Interrupted => "interrupted",
            Self::TooLarge => "too-large",
        }
    }
}

/// The largest part that was found, with its certificate.
#[derive(Clone, Debug)]
pub struct Nearest {
    certificate: Certificate,
    part: Part,
    unfinished: Option<Unfinished>,
}

impl Nearest {
    /// The only way to make one.
    pub(crate) fn checked(
        profile: std::sync::Arc<crate::Profile>,
        claim: LargestPart,
        unfinished: Option<Unfinished>,
    ) -> Result<Self, crate::check::Rejection> {
        let claims = vec![crate::certificate::Claim::Nearest(Box::new(claim))];
        let certificate = Certificate::new(profile, claims);
        let Some(super::Fact::Nearest(part)) = crate::check(&certificate)?.facts().pop() else {
            unreachable!("the checker states what was claimed")
        };
        let unfinished = unfinished.filter(|_| !part.bounds().is_optimal());
        Ok(Self { certificate, part, unfinished })
    }

    /// How much stays, and how much could.
    pub fn bounds(&self) -> &Bounds {
        self.part.bounds()
    }

    /// What stays, where it stands, and what is dropped.
    pub fn part(&self) -> &Part {
        &self.part
    }

    /// Why the bounds do not meet, if they do not.
    pub fn unfinished(&self) -> Option<Unfinished> {
        self.unfinished
    }

    /// The certificate of both bounds.
    pub fn certificate(&self) -> &Certificate {
        &self.certificate
    }
}
