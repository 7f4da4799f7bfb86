//! The formula of a pattern in DIMACS.

use std::io::{self, Write};

use super::inert;
use crate::certificate::Pattern;
use crate::certificate::formula::{Formula, TooManyClauses, formula};
use crate::profile::Profile;
use crate::results::Configuration;

/// "The profile contains one of these patterns."
pub struct Query<'a> {
    profile: &'a Profile,
    blocks: Vec<Block>,
}

/// The formula of one pattern, on the variables after `offset`.
struct Block {
    pattern: Pattern,
    formula: Formula,
    offset: usize,
}

impl<'a> Query<'a> {
    /// The query for the four forbidden configurations, unless it is too large.
    pub fn of(profile: &'a Profile) -> Option<Self> {
        Self::new(profile, None).ok()
    }

    /// The query for one pattern, or else for those four.
    pub(crate) fn new(
        profile: &'a Profile,
        wanted: Option<Pattern>,
    ) -> Result<Self, TooManyClauses> {
        let four = || Configuration::all().map(Configuration::pattern).collect();
        let mut query = Self { profile, blocks: Vec::new() };
        for pattern in wanted.map_or_else(four, |it| vec![it]) {
            let (formula, offset) = (formula(profile, &pattern)?, query.variables());
            query.blocks.push(Block { pattern, formula, offset });
        }
        Ok(query)
    }

    /// The number of variables in all blocks.
    fn variables(&self) -> usize {
        let (m, n) = (self.profile.m(), self.profile.ballot_count());
        let size = |it: &Pattern| it.alternatives * m + it.voters.len() * (n + m * m);
        self.blocks.iter().map(|block| size(&block.pattern)).sum()
    }

    /// With several blocks, each has a variable that switches it on, and one of them has to.
    fn switches(&self) -> std::ops::Range<usize> {
        let first = self.variables() + 1;
        first..first + if self.blocks.len() > 1 { self.blocks.len() } else { 0 }
    }

    /// Writes it in DIMACS.
    pub fn write(&self, to: &mut impl Write) -> io::Result<()> {
        self.comments(to)?;
        let mut switches = self.switches();
        let count: usize = self.blocks.iter().map(|block| block.formula.clauses().count()).sum();
        writeln!(to, "p cnf {} {}", switches.end - 1, count + usize::from(!switches.is_empty()))?;
        if !switches.is_empty() {
            switches.clone().try_for_each(|switch| write!(to, "{switch} "))?;
            writeln!(to, "0")?;
        }
        for block in &self.blocks {
            let guard = switches.next().map_or_else(String::new, |switch| format!("-{switch} "));
            for clause in block.formula.clauses() {
                to.write_all(guard.as_bytes())?;
                for &literal in clause {
                    let sign = if literal < 0 { "-" } else { "" };
                    write!(to, "{sign}{} ", literal.unsigned_abs() as usize + block.offset)?;
                }
                to.write_all(b"0\n")?;
            }
        }
        Ok(())
    }

    fn comments(&self, to: &mut impl Write) -> io::Result<()> {
        let (m, n) = (self.profile.m(), self.profile.ballot_count());
        let mut switches = self.switches();
        let meaning = match (switches.is_empty(), self.profile.is_complete()) {
            (true, _) => "the profile contains the pattern below. Unsatisfiable: it does not.",
            (false, true) => {
                "the profile contains one of the four configurations below, so it is not\n\
                 c both single-peaked and single-crossing. Unsatisfiable: it is both."
            }
            (false, false) => {
                "the ballots, which have ties or omissions, state one of the four configurations\n\
                 c below. Unsatisfiable: they state none."
            }
        };
        writeln!(to, "c {}\nc Satisfiable: {meaning}", super::provenance(self.profile))?;
        writeln!(to, "c Alternatives and different ballots are counted from 0 here.")?;
        for Block { pattern, offset, .. } in &self.blocks {
            let named = Configuration::all().find(|it| it.pattern() == *pattern);
            writeln!(to, "c {}: {pattern}", named.map_or("wanted", Configuration::name))?;
            if let Some(switch) = switches.next() {
                writeln!(to, "c   variable {switch}: this one occurs")?;
            }
            let (first, voters) = (offset + 1, offset + 1 + pattern.alternatives * m);
            writeln!(to, "c   variable {first} + {m}*i + a: its alternative i is alternative a")?;
            writeln!(to, "c   variable {voters} + {n}*u + v: its voter u has ballot v")?;
        }
        let mut names = self.profile.alternatives().iter().enumerate();
        names.try_for_each(|(a, name)| writeln!(to, "c alternative {a}: {}", inert(name)))
    }
}
