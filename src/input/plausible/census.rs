//! The names of a reading and their uses, in which the signs of a wrong one are looked for.

use std::collections::HashMap;

use itertools::Itertools;

use crate::profile::{Alternative, Ballot};

/// A name that is no alternative, why, and the flags that might mend that.
pub(super) type Finding = (Alternative, &'static str, Vec<String>);

pub(super) fn no_rank<'a>(names: impl Iterator<Item = &'a str>) -> Vec<String> {
    names.flat_map(|it| ["--no-rank", it]).map_into().collect()
}

pub(super) struct Census<'a> {
    names: &'a [(&'a str, usize)],
    known: HashMap<&'a str, Alternative>,
    list: &'a [Ballot],
    pub ballots: usize,
    /// The number of ballots with each alternative.
    pub uses: Vec<usize>,
}

impl<'a> Census<'a> {
    pub fn new(names: &'a [(&'a str, usize)], list: &'a [Ballot]) -> Self {
        let mut uses = vec![0; names.len()];
        list.iter().flat_map(Ballot::order).for_each(|a| uses[a.index()] += 1);
        let known = names.iter().map(|it| it.0).zip(Alternative::all(names.len())).collect();
        Self { names, known, list, ballots: list.len(), uses }
    }

    pub fn orders(&self) -> impl Iterator<Item = &'a [Alternative]> + use<'a> {
        self.list.iter().map(Ballot::order)
    }

    pub fn name(&self, a: Alternative) -> &'a str {
        self.names[a.index()].0
    }

    pub fn find(&self, name: &str) -> Option<Alternative> {
        self.known.get(name.trim()).copied()
    }

    pub fn all(&self) -> impl Iterator<Item = Alternative> + Clone + use<> {
        Alternative::all(self.uses.len())
    }
}
