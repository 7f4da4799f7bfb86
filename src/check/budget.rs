//! One budget of work for a whole certificate. A unit is meant to take a nanosecond at most.
//!
//! Work that is not linear in the evidence at hand is paid for before it is done. The prices depend
//! on the content alone, so a certificate gets the same answer on every machine.

use num_bigint::BigInt;
use serde::Serialize;

use super::rejection::{Reason, Rejection};
use crate::certificate::{Leaf, canonical_length};
use crate::profile::Profile;

const BASE: u64 = 4_000_000_000;
const PER_BYTE: u64 = 128;

/// The units of work that a check may still spend.
pub(crate) struct Budget<'a> {
    left: u64,
    /// Counts the content's bytes. Most certificates never need their share, so it waits until then.
    bytes: Option<Box<dyn FnOnce() -> usize + 'a>>,
}

impl<'a> Budget<'a> {
    /// What a certificate with this content may spend.
    pub fn of(content: impl Serialize + 'a) -> Self {
        Self { left: BASE, bytes: Some(Box::new(move || canonical_length(&content))) }
    }

    pub fn and(self, units: u64) -> Self {
        Self { left: self.left + units, ..self }
    }

    /// Pays for work that is about to be done. The error says nothing on whether a claim is true.
    pub fn spend(&mut self, units: usize) -> Result<(), Rejection> {
        if let Some(bytes) = self.bytes.take_if(|_| self.left < units as u64) {
            self.left = self.left.saturating_add(PER_BYTE.saturating_mul(bytes() as u64));
        }
        let left = self.left.checked_sub(units as u64);
        self.left = left.ok_or(Reason::PastLimit("the work of checking this certificate"))?;
        Ok(())
    }
}

/// The price of going through a profile once, or of copying it.
pub(super) fn walk(profile: &Profile) -> usize {
    let ballots = profile.ballots().iter().map(|ballot| 128 + 16 * ballot.order().len());
    ballots.chain(profile.alternatives().iter().map(|name| 128 + name.len())).sum()
}

/// The price of multiplying numbers of `a` and `b` words of 64 bits.
pub(super) fn product(a: usize, b: usize) -> usize {
    2 * (a + 4) * (b + 4)
}

/// The price of dividing, which is that of multiplying the quotient by the divisor.
pub(super) fn division(dividend: &BigInt, divisor: &BigInt) -> usize {
    product(words(dividend).saturating_sub(words(divisor)), words(divisor))
}

pub(super) fn words(number: &BigInt) -> usize {
    number.bits().div_ceil(64) as usize
}

/// The price of a leaf. Each weight is converted, and added to sums that may be as long as the longest.
pub(super) fn adding_up(leaf: &Leaf) -> usize {
    let weights = leaf.orders.iter().map(|term| &term.weight);
    let weights = weights.chain(leaf.preferences.iter().map(|term| &term.weight));
    let lengths = weights.map(|weight| weight.words().0);
    let longest = lengths.clone().max().unwrap_or(0);
    lengths.map(|words| product(words, words) + 4 * longest).sum()
}

/// The price of the swaps in the test for single-crossing, which swaps no pair twice.
pub(super) fn swaps(profile: &Profile) -> usize {
    2 * profile.m() * profile.m()
}
