//! Chen and Grottke's Algorithm 1, which embeds any two single-peaked rankings.
//!
//! A call to Refine that places k alternatives divides by k + 1 ≤ 2^k, and nothing else divides. So
//! the common denominator is below 2^m, which the checker takes for every profile that can be read.

use itertools::Itertools;
use num_rational::BigRational;
use num_traits::Signed;

use crate::certificate::{Embedding, Number};
use crate::profile::{Alternative, Profile, places};
use crate::results::trace::{Call, Procedure, Side};
use crate::solve::{Control, Stop};

/// The two rankings of a profile, or its only one twice, or why Algorithm 1 does not apply.
pub(crate) fn rankings(profile: &Profile) -> Result<[&[Alternative]; 2], String> {
    if !profile.is_complete() {
        return Err(
            "the two-voter engine needs complete rankings, without ties or omissions".into()
        );
    }
    match profile.ballots().iter().map(|ballot| ballot.order()).unique().collect_vec()[..] {
        [only] => Ok([only, only]),
        [first, second] => Ok([first, second]),
        ref more => Err(format!(
            "the two-voter engine takes at most 2 different rankings, and this profile has {}",
            more.len()
        )),
    }
}

/// The paper's Embed. Its result is an embedding of the profile if that is single-peaked.
pub(super) fn embed(profile: &Profile, control: &Control) -> Result<(Embedding, Vec<Call>), Stop> {
    let rankings = rankings(profile).map_err(Stop::internal)?;
    let mut run = Run::initialised(rankings);
    while run.embedded < profile.m() {
        control.check()?;
        run.iteration += 1;
        let refined = [run.refine(Side::V1), run.refine(Side::V2)];
        if refined == [false, false] {
            run.fallback();
        }
    }
    let voters = profile.ballots().iter().map(|ballot| {
        let side = if ballot.order() == rankings[0] { Side::V1 } else { Side::V2 };
        run.voters[side as usize].clone().into()
    });
    let voters = voters.collect();
    let number = |x| control.check().map(|()| Number::from(x));
    let alternatives = run.x.into_iter().flatten().map(number).try_collect()?;
    Ok((Embedding { alternatives, voters }, run.calls))
}

struct Run<'a> {
    rankings: [&'a [Alternative]; 2],
    voters: [BigRational; 2],
    /// The paper's E on the alternatives, and on how many it is defined.
    x: Vec<Option<BigRational>>,
    embedded: usize,
    /// For each voter, a number of top alternatives that are known to be embedded.
    prefix: [usize; 2],
    iteration: usize,
    calls: Vec<Call>,
}

fn whole(number: usize) -> BigRational {
    BigRational::from_integer(number.into())
}

impl<'a> Run<'a> {
    /// The inner alternatives go to 1, 2, ... in the second voter's order, between the two voters.
    fn initialised(rankings @ [a, b]: [&'a [Alternative]; 2]) -> Self {
        let (first, second) = (places(a), places(b));
        let is_inner = |c: &Alternative| {
            first[c.index()] <= first[b[0].index()] && second[c.index()] <= second[a[0].index()]
        };
        let inner = b.iter().copied().filter(is_inner).collect_vec();
        let mut run = Self {
            rankings,
            voters: [whole(inner.len() + 1), whole(0)],
            x: vec![None; a.len()],
            embedded: 0,
            prefix: [0; 2],
            iteration: 0,
            calls: Vec::new(),
        };
        run.place(Procedure::Initialisation, &inner, whole);
        run
    }

    /// Spreads the voter's best run of missing alternatives evenly between the distances of the two
    /// that enclose it, on the side that faces away from the other voter.
    fn refine(&mut self, side: Side) -> bool {
        let (c, j) = (self.rankings[side as usize], self.first_missing(side));
        // If the top j are all that is embedded, there is nothing further down to look for.
        let end = if j < self.embedded { c.len() } else { j };
        let Some(i) = (j..end).find(|&i| self.x[c[i].index()].is_some()) else {
            let procedure = Procedure::Refine(side, None);
            self.calls.push(Call { iteration: self.iteration, procedure, placed: Vec::new() });
            return false;
        };
        let (near, far) = (self.distance(side, c[j - 1]), self.distance(side, c[i]));
        let step = (far - &near) / whole(i - j + 1);
        let voter = self.voters[side as usize].clone();
        self.place(Procedure::Refine(side, Some([c[j - 1], c[i]])), &c[j..i], |k| match side {
            Side::V1 => &voter + &near + &step * whole(k),
            Side::V2 => &voter - &near - &step * whole(k),
        });
        true
    }

    /// Puts the first voter's best missing alternative on the right, 1 farther than the one before.
    fn fallback(&mut self) {
        let (a, j) = (self.rankings[0], self.first_missing(Side::V1));
        let x = &self.voters[0] + self.distance(Side::V1, a[j - 1]) + whole(1);
        self.place(Procedure::Fallback(a[j - 1]), &a[j..=j], |_| x.clone());
    }

    /// The paper's j, counted from 0. It is at least 1, since a top choice is an inner alternative.
    fn first_missing(&mut self, side: Side) -> usize {
        let (ranking, j) = (self.rankings[side as usize], &mut self.prefix[side as usize]);
        *j += ranking[*j..].iter().take_while(|c| self.x[c.index()].is_some()).count();
        *j
    }

    fn distance(&self, side: Side, embedded: Alternative) -> BigRational {
        let x = self.x[embedded.index()].as_ref().expect("both callers have seen it embedded");
        (x - &self.voters[side as usize]).abs()
    }

    /// `at` gives the position of the k-th new alternative, counted from 1.
    fn place(
        &mut self,
        procedure: Procedure,
        new: &[Alternative],
        at: impl Fn(usize) -> BigRational,
    ) {
        for (k, c) in (1..).zip(new) {
            self.x[c.index()] = Some(at(k));
        }
        self.embedded += new.len();
        self.calls.push(Call { iteration: self.iteration, procedure, placed: new.to_vec() });
    }
}
