//! How much of a profile has a property, given only once the checker has accepted both bounds.

use std::sync::Arc;

use super::{Bounds, Fact, Part, Unfinished};
use crate::certificate::nearest::LargestPart;
use crate::certificate::{Certificate, Claim};
use crate::check::{Rejection, check};
use crate::profile::Profile;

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
        profile: Arc<Profile>,
        claim: LargestPart,
        unfinished: Option<Unfinished>,
    ) -> Result<Self, Rejection> {
        let certificate = Certificate::new(profile, vec![Claim::Nearest(Box::new(claim))]);
        let Some(Fact::Nearest(part)) = check(&certificate)?.facts().pop() else {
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
