//! Looking into evidence, for those who find it and those who present it. The checker uses none of this.

use std::collections::BTreeSet;

use itertools::Itertools;
use num_bigint::BigInt;
use num_integer::Integer;
use num_rational::BigRational;

use crate::certificate::nearest::ItemKind;
use crate::certificate::{Leaf, Number, Order, Pattern, Step};
use crate::profile::{Alternative, Ballot, Profile, Voter};

impl From<BigRational> for Number {
    fn from(value: BigRational) -> Self {
        let (numerator, denominator) = value.reduced().into_raw();
        Self::fraction(numerator, denominator)
    }
}

impl Leaf {
    /// The two alternatives of each term, in either order.
    pub(crate) fn pairs(&self) -> impl Iterator<Item = Order> {
        let preferred =
            self.preferences.iter().map(|it| Order { left: it.better, right: it.worse });
        preferred.chain(self.orders.iter().map(|it| Order { left: it.left, right: it.right }))
    }
}

pub(super) fn exact(numbers: &[Number]) -> Vec<String> {
    numbers.iter().map(Number::to_string).collect()
}

pub(crate) fn leaves(steps: &[Step]) -> impl Iterator<Item = &Leaf> {
    steps.iter().filter_map(|step| if let Step::Leaf(leaf) = step { Some(leaf) } else { None })
}

/// The voters and the alternatives that the leaves name, in ascending order.
pub(crate) fn named<'a>(
    leaves: impl IntoIterator<Item = &'a Leaf>,
) -> (Vec<Voter>, Vec<Alternative>) {
    let (mut voters, mut alternatives) = (BTreeSet::new(), BTreeSet::new());
    for leaf in leaves {
        voters.extend(leaf.preferences.iter().map(|term| term.voter));
        alternatives.extend(leaf.pairs().flat_map(|pair| [pair.left, pair.right]));
    }
    (Vec::from_iter(voters), Vec::from_iter(alternatives))
}

/// The preferences between neighbouring tiers. The others follow from them.
pub(crate) fn neighbours(ballot: &Ballot) -> impl Iterator<Item = (usize, usize)> {
    let pairs = ballot
        .tiers()
        .tuple_windows()
        .flat_map(|(above, below)| above.iter().cartesian_product(below));
    pairs.map(|(better, worse)| (better.index(), worse.index()))
}

/// The sums of two positions between which the ballot's voter stands, if it has a place.
pub(crate) fn room(ballot: &Ballot, x: &[BigInt]) -> Option<[Option<BigInt>; 2]> {
    let sums = |side| {
        neighbours(ballot)
            .filter(move |&(a, b)| x[a].cmp(&x[b]) == side)
            .map(|(a, b)| &x[a] + &x[b])
    };
    let (lower, upper) =
        (sums(std::cmp::Ordering::Greater).max(), sums(std::cmp::Ordering::Less).min());
    let has_place = sums(std::cmp::Ordering::Equal).next().is_none()
        && lower.as_ref().zip(upper.as_ref()).is_none_or(|(lower, upper)| lower < upper);
    has_place.then_some([lower, upper])
}

/// Every stated preference, as the better and the worse alternative.
pub(crate) fn preferences(ballot: &Ballot) -> impl Iterator<Item = (usize, usize)> {
    let mut end = 0;
    ballot.tiers().flat_map(move |tier| {
        end += tier.len();
        let below = &ballot.order()[end..];
        tier.iter().flat_map(move |a| below.iter().map(move |b| (a.index(), b.index())))
    })
}

/// The numbers times their common denominator, which changes no comparison of distances.
pub(crate) fn integers<'a>(numbers: impl IntoIterator<Item = &'a Number> + Clone) -> Vec<BigInt> {
    let denominators = numbers.clone().into_iter().map(Number::denominator);
    // The remainder comes first, since the library's algorithm is slow on one long number.
    let grown = |all: BigInt, own: BigInt| &own / own.gcd(&(&all % &own)) * all;
    let common = denominators.fold(BigInt::from(1), grown);
    numbers.into_iter().map(|it| it.numerator() * (&common / it.denominator())).collect()
}

/// The first three neighbours on the axis of which the middle one has the worst rank.
pub(crate) fn valley(rank: &[usize], axis: &[Alternative]) -> Option<[Alternative; 3]> {
    let is_valley = |three: &&[Alternative; 3]| {
        let [left, middle, right] = three.map(|a| rank[a.index()]);
        left < middle && right < middle
    };
    axis.array_windows().find(is_valley).copied()
}

impl ItemKind {
    /// The voters and the alternatives of the part with these items.
    pub(crate) fn part(self, of: &Profile, items: &[u32]) -> (Vec<Voter>, Vec<Alternative>) {
        let items = items.iter().copied();
        match self {
            Self::Voters => (items.map(Voter).collect(), Alternative::all(of.m()).collect()),
            _ => (Voter::all(of.ballot_count()).collect(), items.map(Alternative).collect()),
        }
    }

    /// The weight of each item.
    pub(crate) fn weights(self, profile: &Profile) -> Vec<u64> {
        match self {
            Self::Voters => profile.ballots().iter().map(Ballot::count).collect(),
            Self::Alternatives => vec![1; profile.m()],
        }
    }
}

impl Pattern {
    /// The preferences that a profile states, on alternatives that stay distinct.
    pub(crate) fn of_profile(profile: &Profile) -> Self {
        let voters = profile.ballots().iter().map(|ballot| neighbours(ballot).collect());
        Self { alternatives: profile.m(), distinct: true, voters: voters.collect() }
    }
}
