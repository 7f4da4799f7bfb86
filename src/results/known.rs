//! A listed obstruction, where it occurs in a profile.

use crate::profile::{Alternative, Voter};

pub(crate) struct Known {
    /// Its place in the theorem's list, from 1.
    pub number: usize,
    pub name: String,
    /// Its place among those with as many alternatives, and how many they are.
    pub place: (usize, usize),
    pub voters: Vec<Voter>,
    pub alternatives: Vec<Alternative>,
}
