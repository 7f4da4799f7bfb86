//! A map, or a proof that there is none, in words.

use itertools::Itertools;
use num_rational::BigRational;

use super::page::{MAX_LISTED, Page, Words, all_of, voter};
use crate::certificate::Number;
use crate::certificate::space::{
    Contested, Cycle, Impossibility, Map, OrderType, PlaneTheorem, Point, SplitPoints,
};
use crate::profile::{Alternative, Voter};
use crate::report::scale::exact;
use crate::report::space::{bisectors, place, size};
use crate::results::SpaceWitness;
use crate::results::space::halves;
use crate::text::wrap::together;
use crate::text::{counted, listed};

pub(super) fn map(page: &mut Page, words: &Words, map: &Map) {
    let profile = words.profile;
    let at = |point: &[Number]| {
        format!("({})", listed(point.iter().map(|it| words.number(it)), ", ", MAX_LISTED))
    };
    let d = map.dimensions();
    let claim = if d == 2 { "Planar".into() } else { format!("Euclidean {}", place(d)) };
    page.claim(&claim, &format!("Put the alternatives {}:", place(d)));
    let places = map.alternatives.iter().enumerate();
    let places = places
        .map(|(a, it)| together(&format!("{} at {}", words.name(Alternative::new(a)), at(it))));
    page.say(1, listed(places, ", ", MAX_LISTED));
    let ties = words.ties();
    page.say(0, format!("Then the squared distances, in brackets, grow along every ballot.{ties}"));
    let lines = map.voters.iter().enumerate().map(|(v, own)| {
        let with_distance = |a: Alternative| {
            let sides = own.iter().zip(&map.alternatives[a.index()]);
            let squares = sides.map(|(v, x)| (exact(v) - exact(x)).pow(2));
            let distance = words.number(&squares.sum::<BigRational>().into());
            together(&format!("{} ({distance})", words.name(a)))
        };
        let v = Voter::new(v);
        let ranking = words.ranking(profile.ballot(v), with_distance);
        format!("{} at {}: {ranking}", words.caster(v), together(&at(own)))
    });
    page.list(1, lines, "voter");
}

pub(super) fn no_map(page: &mut Page, words: &Words, d: usize, proof: &Impossibility) {
    let witness = SpaceWitness::of(proof);
    let alternatives = witness.named();
    let these = words.these(witness.voters.len(), alternatives.len());
    let claim = if d == 2 { "Not planar".into() } else { format!("Not Euclidean {}", place(d)) };
    page.claim(&claim, &format!("The proof uses {these}:"));
    words.ballots(page, &witness.voters, &alternatives);
    let suppose = format!("Suppose that they have places {}.", place(d));
    let bisector = bisector(d);
    page.say(0, match proof {
        Impossibility::Alternatives(_) => suppose,
        _ => format!(
            "{suppose} The bisector of two alternatives is the {bisector} halfway between them. Each \
             of the two lies strictly on its own side of that {bisector}, and so does every voter \
             who prefers it to the other."
        ),
    });
    match proof {
        Impossibility::FourPoints(it) | Impossibility::Points(it) => points(page, words, d, it),
        Impossibility::Alternatives(it) => contested(page, words, d, it),
        Impossibility::OrderType(it) => order_type(page, words, d, it, &witness),
        Impossibility::Cycle(it) => cycle(page, words, d, it),
    }
}

fn bisector(d: usize) -> &'static str {
    bisectors(d).trim_end_matches('s')
}

/// Why d + 2 points have a split that no bisector makes.
fn radon(d: usize) -> String {
    match d {
        2 => "of four points, one lies in the triangle of the others, or else two diagonals cross"
            .into(),
        _ => format!(
            "by Radon's theorem, any {} points {} fall into two groups whose convex hulls meet",
            size(d),
            place(d)
        ),
    }
}

fn point(words: &Words, point: Point) -> String {
    match point {
        Point::Voter(v) => voter(v),
        Point::Alternative(a) => together(&format!("alternative {}", words.name(a))),
    }
}

fn points(page: &mut Page, words: &Words, d: usize, proof: &SplitPoints) {
    let points = |points: &[Point]| all_of(points.iter().sorted().map(|&it| point(words, it)));
    let (size, ways) =
        (size(d), if d == 2 { "seven".into() } else { proof.splits.len().to_string() });
    page.say(
        0,
        format!(
            "Take the {size} points {}. There are {ways} ways to split {size} points into two groups, \
             and a bisector makes each:",
            points(&proof.points)
        ),
    );
    let lines =
        halves(words.profile, proof).into_iter().enumerate().map(|(i, [(a, near), (b, far)])| {
            let [a, b] = [a, b].map(|it| words.name(it));
            let (near, far) = (points(&near), points(&far));
            format!("({}) {a} or {b}: {near} on the side of {a}; {far} on that of {b}", i + 1)
        });
    page.list(1, lines, "split");
    page.say(0, match d {
        2 => "But lines cannot do that. If one of the four points lies in the triangle of the other \
              three, or on its edge, then no line sets it apart, against one of (1) to (4). Otherwise \
              they are the corners of a convex quadrilateral. Its diagonals cross, so no line has one \
              diagonal on each side, against one of (5) to (7).".into(),
        _ => format!("But {}, and no {} makes that split.", radon(d), bisector(d)),
    });
}

fn contested(page: &mut Page, words: &Words, d: usize, proof: &Contested) {
    let names = |of: &[Alternative]| all_of(of.iter().sorted().map(|&a| words.name(a)));
    let all = names(&proof.alternatives);
    page.say(0, format!("However {all} are split into two groups, some voter puts the first wholly above the second:"));
    let sets = (1..).zip(&proof.voters).map(|(set, &v)| (proof.division(set), v));
    let lines = sets.sorted_by_key(|([above, _], _)| above.len());
    let lines = lines.map(|([above, below], v)| {
        format!("{}: {} above {}", voter(v), names(&above), names(&below))
    });
    page.list(1, lines, "split");
    page.say(0, format!(
        "But {}. So some point is a weighted mean of the one group, and of the other. With those weights, \
         take a voter's mean squared distance from the first group, less that from the second. The voter's \
         place cancels, so this is the same for every voter. Yet it is negative for one who puts the first \
         group above the second, and positive for one who does the reverse.",
        radon(d)
    ));
}

fn cycle(page: &mut Page, words: &Words, d: usize, proof: &Cycle) {
    let (size, bisector) = (size(d), bisector(d));
    page.say(0, format!(
        "For each pair below, take the squared distance of a point from the second, less that from \
         the first. This is a linear function of the point, and the {size} functions add up to 0."
    ));
    for (i, &v) in proof.voters.iter().enumerate() {
        let ([a, b], v) = (proof.pair(i).map(|it| words.name(it)), voter(v));
        page.say(1, format!("{a}, then {b}: positive at each of the {size} voters but {v}"));
    }
    page.say(0, format!(
        "Split the voters into any two groups, and add the functions that fail at the first group. The \
         sum is positive at the second group. At the first it is negative, being minus the sum of the \
         other functions. So a {bisector} separates any two groups. But {}, and no {bisector} makes that split.",
        radon(d)
    ));
}

fn order_type(page: &mut Page, words: &Words, d: usize, proof: &OrderType, witness: &SpaceWitness) {
    let points = proof.points.iter().sorted().dedup().map(|&it| point(words, it)).collect_vec();
    page.say(0, format!("Take these {}:", counted(points.len(), "point")));
    page.say(1, listed(points.into_iter(), ", ", MAX_LISTED));
    page.say(0, format!("The bisectors of {} split them:", counted(witness.pairs.len(), "pair")));
    let pair =
        |&[a, b]: &[Alternative; 2]| together(&format!("{} or {}", words.name(a), words.name(b)));
    page.say(1, listed(witness.pairs.iter().map(pair), ", ", MAX_LISTED));
    let turns = match d {
        2 => "no three are on a line. Then each triple turns left or right".into(),
        _ => format!(
            "no {0} are on a {1}. Then any {0} turn one way or the other",
            d + 1,
            bisector(d)
        ),
    };
    let (size, place) = (size(d), place(d));
    let more = if d == 2 { "five".into() } else { (d + 3).to_string() };
    page.say(
        0,
        format!(
            "All inequalities are strict, so the points can be nudged until {turns}. These turns obey \
             the rules that hold for any {size} or {more} points {place}, and they have to allow each split. The checker \
             built {} that say so, and verified a proof in {} that no choice of turns satisfies \
             them all. That proof is in the certificate and is not shown here, so this is a summary \
             and not a proof to check by hand.",
            counted(proof.clauses.len(), "clause"),
            counted(proof.proof.len(), "lemma")
        ),
    );
}

pub(super) fn theorem(page: &mut Page, theorem: &PlaneTheorem, statement: &str) {
    page.claim("Theorem", &format!("E{}.", &statement[1..]));
    let voters: usize = theorem.maps.iter().map(|map| map.voters.len()).sum();
    page.say(0, format!(
        "The certificate lists {} of {}, with {} in all. The checker works out each voter's ranking \
         from exact distances. It then goes through every profile of that size, and finds its \
         rankings together on one map, once the alternatives are renamed. A profile with ties, gaps \
         or fewer alternatives is a part of one of those.",
        counted(theorem.maps.len(), "map"),
        counted(theorem.alternatives, "alternative"),
        counted(voters, "voter"),
    ));
}
