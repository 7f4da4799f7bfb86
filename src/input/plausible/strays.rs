//! Signs that something else stands among the names: labels, scores, traits, figures or prose.

use std::collections::{HashMap, HashSet};

use itertools::Itertools;

use super::census::{Census, Finding, no_rank};
use super::{EVIDENCE, MANY, SAMPLE};
use crate::input::words::{is_digits, number, place};
use crate::profile::Alternative;

impl Census<'_> {
    /// `Ann/5` and `Ann/3`, or `Ann` and `Ann ^2`.
    pub fn scores(&self) -> Option<Finding> {
        let mut stems = HashMap::new();
        let mut shared = None;
        self.all().find_map(|a| {
            let (stem, score) = self.name(a).rsplit_once(['/', ':', '^', '*'])?;
            let stem = Some(stem.trim()).filter(|stem| stem.ends_with(char::is_alphabetic))?;
            number(score.trim())?;
            let is_second = stems.insert(stem, a).is_some() && *shared.get_or_insert(stem) != stem;
            (is_second || self.find(stem).is_some()).then_some((
                a,
                "looks like a name with a score or a weight: remove the number",
                Vec::new(),
            ))
        })
    }

    /// A name of its own at one end of every ballot, while the other names recur.
    pub fn labels(&self) -> Option<Finding> {
        let is_single = |a: &Alternative| self.uses[a.index()] == 1;
        let singles = self.all().filter(is_single).count();
        if self.ballots <= EVIDENCE || singles > self.ballots + 1 {
            return None;
        }
        let own = |end: fn(&[Alternative]) -> Option<&Alternative>| {
            let mut ends = self.orders().map(|it| end(it).filter(|a| it.len() > 2 && is_single(a)));
            ends.next()?.copied().filter(|_| ends.all(|end| end.is_some()))
        };
        let cause = "looks like a voter's label, as every ballot has a name of its own there: \
                     write it first, with a colon after it, or remove it";
        Some((own(<[_]>::first).or_else(|| own(<[_]>::last))?, cause, Vec::new()))
    }

    /// `00 Ann` at the start of one ballot and `Ann` inside another, on every ballot alike.
    pub fn glued(&self) -> Option<Finding> {
        let opens = |order: &[Alternative]| {
            let (_, rest) = self.name(*order.first()?).split_once(' ')?;
            self.find(rest).filter(|it| !order.contains(it))
        };
        let closes = |order: &[Alternative]| {
            let (rest, _) = self.name(*order.last()?).rsplit_once(' ')?;
            self.find(rest).filter(|it| !order.contains(it))
        };
        let is_most = |count: usize| count >= EVIDENCE && 2 * count > self.ballots;
        let first = self.orders().filter(|it| opens(it).is_some()).map(|it| it[0]).collect_vec();
        let last = self.orders().filter(|it| closes(it).is_some()).map(|it| it[it.len() - 1]);
        let found = [first, last.collect()].into_iter().find(|it| is_most(it.len()))?;
        Some((
            found[0],
            "looks like a name with a time, a label or a remark beside it: remove that",
            Vec::new(),
        ))
    }

    /// Several names that only ever open a ballot, or only ever end one, and leave no ballot out.
    pub fn traits(&self) -> Option<Finding> {
        let apart = |end: fn(&[Alternative]) -> Option<&Alternative>| {
            let ends: HashSet<_> = self.orders().filter_map(end).collect();
            let uses: usize = ends.iter().map(|a| self.uses[a.index()]).sum();
            let is_apart =
                ends.len() > 1 && uses == self.ballots && self.orders().all(|it| it.len() > 2);
            self.orders().find_map(end).copied().filter(|_| is_apart && self.ballots >= EVIDENCE)
        };
        let cause = "seems to describe the voter, as the names in its place stand nowhere else: \
                     remove them";
        Some((apart(<[_]>::first).or_else(|| apart(<[_]>::last))?, cause, Vec::new()))
    }

    /// Many different lists of a few names, and no two of them disagree.
    pub fn ticks(&self) -> Option<Finding> {
        if self.ballots < MANY || self.uses.len() > self.ballots.min(MANY * EVIDENCE) {
            return None;
        }
        let lists = self.orders().unique().take(SAMPLE).collect_vec();
        let pairs: HashSet<(_, _)> =
            lists.iter().flat_map(|it| it.iter().tuple_combinations()).collect();
        let agree = pairs.len() >= EVIDENCE && pairs.iter().all(|&(a, b)| !pairs.contains(&(b, a)));
        let cause = "and the other names always stand in the same order, as ticked boxes do";
        Some((
            self.all().next().filter(|_| agree && lists.len() >= 2 * EVIDENCE)?,
            cause,
            Vec::new(),
        ))
    }

    /// Ordinals that never move, or numbers, dates or times among words: on most ballots, but seldom the same.
    pub fn figures(&self) -> Option<Finding> {
        let is_figure = |a: Alternative| {
            let mut parts = self.name(a).split([' ', '-', '/', ':', '.', ',', '+', 'T', 'Z', '%']);
            self.name(a).contains(|c: char| c.is_ascii_digit())
                && parts.all(|part| part.is_empty() || is_digits(part))
        };
        let marks: Vec<_> = self.all().map(is_figure).collect();
        let figures: Vec<_> = self.all().filter(|a| marks[a.index()]).collect();
        let uses: usize = figures.iter().map(|a| self.uses[a.index()]).sum();
        let is_mixed = |order: &&[Alternative]| {
            order.iter().any(|a| marks[a.index()]) && order.iter().any(|a| !marks[a.index()])
        };
        let is_place = |&a: &Alternative| {
            !is_digits(self.name(a))
                && (self.name(a).ends_with(['.', ')', ':']) || place(self.name(a)).is_some())
        };
        let places = self.all().filter(|a| {
            is_place(a)
                && self
                    .name(*a)
                    .trim_start_matches(['(', '#'])
                    .starts_with(|c: char| c.is_ascii_digit())
                && !self.name(*a).contains(' ')
        });
        let places = places.collect_vec();
        let keeps_its_place = |a: &Alternative| {
            self.orders().filter_map(|it| it.iter().position(|b| b == a)).all_equal()
        };
        if (2..self.uses.len()).contains(&places.len())
            && self.ballots > 1
            && places.iter().all(keeps_its_place)
        {
            return Some((
                places[0],
                "looks like the number of a place",
                no_rank(places.iter().map(|&a| self.name(a))),
            ));
        }
        let is_odd = 2 * uses <= figures.len() * self.ballots
            && 4 * self.orders().filter(is_mixed).count() > 3 * self.ballots;
        let cause = "is a number or a time among names: write a count first, with a colon after \
                     it, and remove anything else";
        is_odd.then(|| (figures[0], cause, Vec::new()))
    }

    /// Most names occur once, as words do in prose.
    pub fn strangers(&self) -> Option<Finding> {
        let singles: Vec<_> = self.all().filter(|a| self.uses[a.index()] == 1).collect();
        let is_prose = self.ballots > 1
            && singles.len() > 2 * EVIDENCE
            && 3 * singles.len() > 2 * self.uses.len()
            && singles.len() >= self.ballots
            && !self.all().all(|a| is_digits(self.name(a)));
        is_prose.then(|| {
            (singles[0], "and most other names occur once, unlike those in an election", Vec::new())
        })
    }
}
