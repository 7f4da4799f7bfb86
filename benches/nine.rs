//! Estimates the cost of the search for nine alternatives from random paths through its tree (Knuth,
//! 1975). The same is done for eight, whose true cost is known. Run `cargo bench --bench nine`.
#![allow(dead_code)]

#[path = "../src/solve/linear/midpoints.rs"]
mod midpoints;
#[path = "../src/prove/midpoint_orders/search.rs"]
mod search;
#[path = "../src/prove/midpoint_orders/verify.rs"]
mod verify;
mod solve {
    pub(crate) use crate::midpoints;
}

use std::collections::HashMap;
use std::time::Instant;

const PROBES: usize = 300;
/// How many branches a probe follows at each depth. Deep steps are cheap, and vary the most.
const FOLLOWED: [usize; 4] = [1, 1, 2, 4];

/// A set of the 256 single-peaked rankings.
type Set = [u128; 2];

fn and(a: Set, b: Set) -> Set {
    [a[0] & b[0], a[1] & b[1]]
}

fn has(set: Set, r: usize) -> bool {
    set[r / 128] >> (r % 128) & 1 == 1
}

fn size(set: Set) -> u32 {
    set[0].count_ones() + set[1].count_ones()
}

fn set_of(members: impl Iterator<Item = usize>) -> Set {
    let mut set = [0; 2];
    members.for_each(|r| set[r / 128] |= 1 << (r % 128));
    set
}

/// Every line, and for each ranking those that are nested with it.
fn lines(m: usize) -> (Vec<Set>, Vec<Set>) {
    let (mut numbers, mut lines) = (HashMap::from([(0u128, 0)]), Vec::new());
    let each = |x: &[i32]| {
        let pairs = (0..m).flat_map(|b| (0..b).map(move |a| (x[a] + x[b], 1 << (m * a + b))));
        let mut pairs: Vec<(i32, u128)> = pairs.collect();
        pairs.sort_unstable();
        let passed = pairs.iter().scan(0, |passed, (_, pair)| {
            *passed |= pair;
            let next = numbers.len();
            Some(*numbers.entry(*passed).or_insert(next))
        });
        lines.push(set_of(passed.chain([0])));
    };
    let order = verify::Order::new(m as u8, &[]);
    assert!(verify::count(order, midpoints::Simplex::new(m as u8), each).is_ok());
    lines.sort_unstable();
    let mut nested = vec![[0; 2]; numbers.len()];
    for (&own, &r) in &numbers {
        let others =
            numbers.iter().filter(|it| *it.0 != own && [own, *it.0].contains(&(own & it.0)));
        nested[r] = set_of(others.map(|it| *it.1));
    }
    (lines, nested)
}

/// As in `src/prove/unshown.rs`.
fn projected(list: &[Set], r: usize, wanted: bool, open: Set) -> Vec<Set> {
    let bits = list.len().max(4).ilog2().min(12);
    let mut cache = vec![[!open[0], !open[1]]; 1 << bits];
    let is_new = |part: &Set| {
        let folded = part[0] ^ part[1].wrapping_mul(0x9e37_79b9_7f4a_7c15);
        let mixed = ((folded ^ folded >> 59) as u64).wrapping_mul(0x2545_f491_4f6c_dd1d);
        std::mem::replace(&mut cache[(mixed >> (64 - bits)) as usize], *part) != *part
    };
    let kept = list.iter().filter(|&&line| has(line, r) == wanted);
    kept.map(|&line| and(line, open)).filter(is_new).collect()
}

/// Estimates of the seconds below this step of the search, and of the chains that it finds.
fn probe(
    lists: &[Vec<Set>],
    mut open: Set,
    nested: &[Set],
    random: &mut fastrand::Rng,
) -> [f64; 2] {
    let start = Instant::now();
    for list in &lists[1..] {
        open = and(open, list.iter().fold([0; 2], |all, it| [all[0] | it[0], all[1] | it[1]]));
    }
    let Some(&widest) = lists[0].iter().max_by_key(|&&line| size(and(line, open))) else {
        return [0.0, 1.0];
    };
    let mut steps = Vec::new();
    while let Some(r) = (0..nested.len())
        .filter(|&r| has(open, r) && !has(widest, r))
        .min_by_key(|&r| size(and(open, nested[r])))
    {
        open[r / 128] ^= 1 << (r % 128);
        steps.push((r, and(open, nested[r])));
    }
    let mut total = [start.elapsed().as_secs_f64(), 0.0];
    let followed = steps.len().min(FOLLOWED[(lists.len() - 1).min(3)]);
    let weight = steps.len() as f64 / followed as f64;
    random.shuffle(&mut steps);
    for &(r, open) in &steps[..followed] {
        let start = Instant::now();
        let with = lists.iter().map(|list| projected(list, r, true, open));
        let next: Vec<_> = with.chain([projected(&lists[0], r, false, open)]).collect();
        total[0] += weight * start.elapsed().as_secs_f64();
        let below = probe(&next, open, nested, random);
        total = [total[0] + weight * below[0], total[1] + weight * below[1]];
    }
    total
}

fn main() {
    let random = &mut fastrand::Rng::with_seed(9);
    for m in [8, 9] {
        let (lines, nested) = lines(m);
        println!("{m} alternatives, {} lines, {PROBES} probes:", lines.len());
        let (root, all) = ([lines], set_of(0..nested.len()));
        let probes: Vec<_> = (0..PROBES).map(|_| probe(&root, all, &nested, random)).collect();
        for (i, what) in ["seconds", "smallest chains in no line"].iter().enumerate() {
            let mean = probes.iter().map(|it| it[i]).sum::<f64>() / PROBES as f64;
            let squares: f64 = probes.iter().map(|it| (it[i] - mean).powi(2)).sum();
            println!(
                "  {mean:.0} {what}, with a standard error of {:.0}",
                squares.sqrt() / PROBES as f64
            );
        }
    }
}
