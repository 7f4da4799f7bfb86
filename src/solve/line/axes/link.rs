//! Pairs of alternatives that have to point the same way, each for a reason of four terms.

use itertools::Itertools;

use crate::certificate::{Leaf, Number, Order, OrderTerm, PreferenceTerm};
use crate::profile::{Alternative, Profile, Voter};
use crate::solve::{Control, Stop};

/// `voter` prefers `left` to `right` in both pairs, and in an embedding both orders hold or neither.
#[derive(Clone, Copy)]
pub(crate) struct Link {
    pub pairs: [Order; 2],
    pub voter: Voter,
    /// With a rival, who disagrees on both pairs, the two would each lie left of the other. Without,
    /// the pairs share their worse alternative, which cannot lie between two better ones.
    pub rival: Option<Voter>,
}

impl Link {
    /// The contradiction under `assumed`, which has one of the two pairs reversed.
    pub fn leaf(&self, assumed: [Order; 2]) -> Leaf {
        let one = || Number::integer(1);
        let prefers = |voter, Order { left, right }| PreferenceTerm {
            better: left,
            voter,
            weight: one(),
            worse: right,
        };
        let mut preferences = self.pairs.map(|pair| prefers(self.voter, pair)).to_vec();
        let mut orders = Vec::new();
        match self.rival {
            Some(rival) => {
                preferences.extend(self.pairs.map(|pair| prefers(rival, pair.reversed())))
            }
            None => orders.extend(assumed.map(|Order { left, right }| OrderTerm {
                left,
                right,
                weight: one(),
            })),
        }
        Leaf { orders, preferences }
    }
}

/// Links are a shortcut, and the search is complete without them. So there is a limit to the looking.
const MAX_EXAMINED: usize = 100_000_000;
const MAX_EXAMINED_BETWEEN_VOTERS: usize = 20_000_000;

/// Links that do not follow from one another. If they contradict each other, the last closes the cycle.
pub(super) fn collect(
    profile: &Profile,
    has_rivals: bool,
    control: &Control,
) -> Result<Vec<Link>, Stop> {
    let mut forest = Forest {
        m: profile.m(),
        parent: (0..profile.m().pow(2) as u32).collect(),
        links: Vec::new(),
    };
    let voters = || Voter::all(profile.ballot_count());
    let mut examined = 0;
    for voter in voters() {
        control.check()?;
        let ballot = profile.ballot(voter);
        let mut above = 0;
        for tier in ballot.tiers() {
            if let Some((&top, others)) = ballot.order()[..above].split_first() {
                for (&right, &left) in tier.iter().cartesian_product(others) {
                    let pairs = [Order { left: top, right }, Order { left, right }];
                    if forest.closes_cycle(Link { pairs, voter, rival: None }) {
                        return Ok(forest.links);
                    }
                }
            }
            examined += above * tier.len();
            above += tier.len();
        }
        if examined > MAX_EXAMINED {
            break;
        }
    }
    examined = 0;
    // The tier of each alternative on the rival's ballot.
    let mut tier_of = vec![None; profile.m()];
    for rival in voters().filter(|_| has_rivals) {
        control.check()?;
        tier_of.fill(None);
        for (rank, tier) in profile.ballot(rival).tiers().enumerate() {
            tier.iter().for_each(|a| tier_of[a.index()] = Some(rank));
        }
        for voter in Voter::all(rival.index()) {
            let tiers = profile.ballot(voter).tiers().enumerate();
            let ranked = tiers.flat_map(|(rank, tier)| tier.iter().map(move |&a| (a, rank)));
            let shared: Vec<(Alternative, usize, usize)> =
                ranked.filter_map(|(a, rank)| Some((a, rank, tier_of[a.index()]?))).collect();
            let disputed =
                shared.iter().tuple_combinations().filter(|(a, b)| a.1 < b.1 && a.2 > b.2);
            let mut disputed = disputed.map(|(a, b)| Order { left: a.0, right: b.0 });
            if let Some(first) = disputed.next()
                && disputed.any(|other| {
                    forest.closes_cycle(Link { pairs: [first, other], voter, rival: Some(rival) })
                })
            {
                return Ok(forest.links);
            }
            examined += 20 + profile.ballot(voter).order().len() + shared.len().pow(2) / 2;
            if examined > MAX_EXAMINED_BETWEEN_VOTERS {
                return Ok(forest.links);
            }
        }
    }
    Ok(forest.links)
}

/// Union-find on the orders `a < b`, joined where they are equivalent.
struct Forest {
    m: usize,
    parent: Vec<u32>,
    links: Vec<Link>,
}

impl Forest {
    fn root(&mut self, order: Order) -> usize {
        let mut node = order.left.index() * self.m + order.right.index();
        while self.parent[node] as usize != node {
            self.parent[node] = self.parent[self.parent[node] as usize];
            node = self.parent[node] as usize;
        }
        node
    }

    /// Keeps the link if it is new, and tells whether it makes an order equivalent to its reverse.
    fn closes_cycle(&mut self, link: Link) -> bool {
        let [a, b] = link.pairs.map(|pair| self.root(pair));
        if a == b {
            return false;
        }
        self.links.push(link);
        let [not_a, not_b] = link.pairs.map(|pair| self.root(pair.reversed()));
        self.parent[b] = a as u32;
        self.parent[not_b] = not_a as u32;
        a == not_b
    }
}
