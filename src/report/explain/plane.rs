//! A map, or a proof that there is none, in words.

use itertools::Itertools;
use num_rational::BigRational;

use super::page::{MAX_LISTED, Page, Words, all_of, voter};
use crate::certificate::Number;
use crate::certificate::plane::{
    Cycle, FourPoints, Impossibility, Map, OrderType, PlaneTheorem, Point,
};
use crate::profile::{Alternative, Voter};
use crate::report::scale::exact;
use crate::results::PlaneWitness;
use crate::results::plane::seven;
use crate::text::wrap::together;
use crate::text::{counted, listed};

pub(super) fn map(page: &mut Page, words: &Words, map: &Map) {
    let profile = words.profile;
    let at =
        |[x, y]: &[Number; 2]| words.math(&format!("({}, {})", words.digits(x), words.digits(y)));
    page.claim("Planar", "Put the alternatives in the plane:");
    let places = map.alternatives.iter().enumerate();
    let places = places
        .map(|(a, it)| together(&format!("{} at {}", words.name(Alternative::new(a)), at(it))));
    page.say(1, listed(places, ", ", MAX_LISTED));
    let ties = words.ties();
    page.say(0, format!("Then the squared distances, in brackets, grow along every ballot.{ties}"));
    let lines = map.voters.iter().enumerate().map(|(v, place)| {
        let with_distance = |a: Alternative| {
            let sides = place.iter().zip(&map.alternatives[a.index()]);
            let squares = sides.map(|(v, x)| (exact(v) - exact(x)).pow(2));
            let distance = words.number(&squares.sum::<BigRational>().into());
            together(&format!("{} ({distance})", words.name(a)))
        };
        let v = Voter::new(v);
        let ranking = words.ranking(profile.ballot(v), with_distance);
        format!("{} at {}: {ranking}", words.caster(v), at(place))
    });
    page.list(1, lines, "voter");
}

pub(super) fn no_map(page: &mut Page, words: &Words, proof: &Impossibility) {
    let witness = PlaneWitness::of(proof);
    let paired = witness.pairs.iter().flatten().chain(&witness.alternatives);
    let alternatives = paired.copied().sorted().dedup().collect_vec();
    let these = words.these(witness.voters.len(), alternatives.len());
    page.claim("Not planar", &format!("The proof uses {these}:"));
    words.ballots(page, &witness.voters, &alternatives);
    page.say(
        0,
        "Suppose that they have places in the plane. The bisector of two alternatives is the line \
         halfway between them. Each of the two lies strictly on its own side of that line, and so \
         does every voter who prefers it to the other.",
    );
    match proof {
        Impossibility::FourPoints(it) => four_points(page, words, it),
        Impossibility::OrderType(it) => order_type(page, words, it, &witness),
        Impossibility::Cycle(it) => cycle(page, words, it),
    }
}

fn point(words: &Words, point: Point) -> String {
    match point {
        Point::Voter(v) => voter(v),
        Point::Alternative(a) => together(&format!("alternative {}", words.name(a))),
    }
}

fn four_points(page: &mut Page, words: &Words, proof: &FourPoints) {
    let points = |points: &[Point]| all_of(points.iter().sorted().map(|&it| point(words, it)));
    page.say(
        0,
        format!(
            "Take the four points {}. There are seven ways to split four points into two groups, \
             and a bisector makes each:",
            points(&proof.points)
        ),
    );
    for (i, [(a, near), (b, far)]) in (1..).zip(seven(words.profile, proof)) {
        let [a, b] = [a, b].map(|it| words.name(it));
        let (near, far) = (points(&near), points(&far));
        page.say(1, format!("({i}) {a} or {b}: {near} on the side of {a}; {far} on that of {b}"));
    }
    page.say(
        0,
        "But lines cannot do that. If one of the four points lies in the triangle of the other \
         three, or on its edge, then no line sets it apart, against one of (1) to (4). Otherwise \
         they are the corners of a convex quadrilateral. Its diagonals cross, so no line has one \
         diagonal on each side, against one of (5) to (7).",
    );
}

fn cycle(page: &mut Page, words: &Words, proof: &Cycle) {
    page.say(
        0,
        "For each pair below, take the squared distance of a point from the second, less that from \
         the first. This is a linear function of the point, and the four functions add up to 0.",
    );
    for (i, &v) in proof.voters.iter().enumerate() {
        let ([a, b], v) = (proof.pair(i).map(|it| words.name(it)), voter(v));
        page.say(1, format!("{a}, then {b}: positive at each of the four voters but {v}"));
    }
    page.say(
        0,
        "Split the voters into any two groups, and add the functions that fail at the first group. The \
         sum is positive at the second group. At the first it is negative, being minus the sum of the \
         other functions. So a line separates any two groups. But of four points, one lies in the \
         triangle of the others, or else two diagonals cross, and no line makes that split.",
    );
}

fn order_type(page: &mut Page, words: &Words, proof: &OrderType, witness: &PlaneWitness) {
    let points = proof.points.iter().sorted().dedup().map(|&it| point(words, it)).collect_vec();
    page.say(0, format!("Take these {}:", counted(points.len(), "point")));
    page.say(1, listed(points.into_iter(), ", ", MAX_LISTED));
    page.say(0, format!("The bisectors of {} split them:", counted(witness.pairs.len(), "pair")));
    let pair =
        |&[a, b]: &[Alternative; 2]| together(&format!("{} or {}", words.name(a), words.name(b)));
    page.say(1, listed(witness.pairs.iter().map(pair), ", ", MAX_LISTED));
    page.say(
        0,
        format!(
            "All inequalities are strict, so the points can be nudged until no three are on a \
             line. Then each triple turns left or right. These turns obey the rules that hold for \
             any four or five points in the plane, and they have to allow each split. The checker \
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
