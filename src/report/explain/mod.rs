//! An accepted certificate in plain words.

mod axis;
mod fit;
mod nearest;
mod page;
mod reason;
mod refutation;
mod space;
mod structure;

use std::collections::HashMap;
use std::sync::Arc;

use itertools::Itertools;
use num_traits::Signed;

use super::scale::{self, exact};
use crate::certificate::nearest::{Fit, ItemKind};
use crate::certificate::{Deletions, Embedding, Occurrence, Pattern, Theorem};
use crate::check::{Property, Statement, Verdict, Verified};
use crate::input::Reading;
use crate::profile::{Alternative, Profile, Voter};
use crate::results::evidence::leaves;
use crate::results::{Configuration, Part, Placement};
use crate::text::wrap::together;
use crate::text::{counted, listed};
use page::{MAX_LISTED, Page, Words, voter};

/// The explanation, as plain text or as LaTeX.
pub(super) fn explain(verified: &Verified, reading: Option<&Reading>, is_latex: bool) -> Page {
    let mut page = Page::new(is_latex);
    let statement = verified.statement();
    match statement {
        Statement::Profile(profile, verdicts) => {
            let words = page.words(profile, reading);
            if verdicts.iter().any(|it| matches!(it, Verdict::Map(_))) {
                super::space::smallest(statement.dimension())
                    .into_iter()
                    .for_each(|it| page.say(0, it));
            }
            // The main question comes first.
            let is_other =
                |it: &&Verdict| it.answer().is_none_or(|it| it.0 != Property::Euclidean(1));
            for &it in verdicts.iter().sorted_by_key(is_other) {
                claim(&mut page, &words, profile, it);
            }
        }
        Statement::PlaneTheorem(it) => space::theorem(&mut page, it, &statement.to_string()),
        Statement::Theorem(it, _) => theorem(&mut page, it, &statement.to_string()),
    }
    page
}

fn claim(page: &mut Page, words: &Words, profile: &Arc<Profile>, verdict: Verdict) {
    match verdict {
        Verdict::Euclidean(it) => embedding(page, words, "Euclidean", it),
        Verdict::OnAxis(it, verdict) => axis::explain(page, words, it, verdict),
        Verdict::NotEuclidean(it) => refutation::explain(page, words, &it.refutation),
        Verdict::SinglePeaked(it) => {
            let axis = words.chain(it.axis.iter().map(|&a| words.name(a)), "<");
            page.claim("Single-peaked", &format!("Each voter's liking has one peak along {axis}."));
        }
        Verdict::SingleCrossing(it) => {
            let order = listed(it.order.iter().map(|v| (v.0 + 1).to_string()), ", ", MAX_LISTED);
            page.claim(
                "Single-crossing",
                &format!("No pair changes its order twice along the voters {order}."),
            );
        }
        Verdict::NotSinglePeaked(it) => structure::not_single_peaked(page, words, it),
        Verdict::NotSingleCrossing(it) => structure::not_single_crossing(page, words, it),
        Verdict::EuclideanWithoutAnyVoter(it) => {
            page.claim("Euclidean without any one voter", "These positions fit the others:");
            deletions(page, words, it, ItemKind::Voters);
        }
        Verdict::EuclideanWithoutAnyAlternative(it) => {
            page.claim("Euclidean without any one alternative", "These positions fit the rest:");
            deletions(page, words, it, ItemKind::Alternatives);
        }
        Verdict::Nearest(it, size) => {
            nearest::explain(page, words, &Part::of(profile, it, size), it)
        }
        Verdict::BestFit(it, count) => {
            fit::explain(page, words, &Placement::of(profile, it, count), it)
        }
        Verdict::Map(it) => space::map(page, words, it),
        Verdict::NoMap(dimensions, it) => space::no_map(page, words, dimensions, it),
        Verdict::Contains(it) => occurrence(page, words, it),
        Verdict::Precludes(it) => {
            pattern(page, words, "Does not contain", &it.misfit.pattern);
            let property = crate::results::Domain::of(&it.fit).adjective();
            page.say(0, format!("The checker has confirmed that no {property} profile has such voters. But this one is:"));
            let has = match &it.fit {
                Fit::Euclidean(it) => Verdict::Euclidean(it),
                Fit::SinglePeaked(it) => Verdict::SinglePeaked(it),
                Fit::SingleCrossing(it) => Verdict::SingleCrossing(it),
            };
            claim(page, words, profile, has);
        }
        Verdict::Avoids(it) => {
            pattern(page, words, "Does not contain", &it.pattern);
            let steps = counted(it.proof.len(), "lemma");
            page.say(0, format!(
                "An occurrence would satisfy a formula that the checker builds from the ballots. The \
                 certificate refutes that formula by unit propagation, in {steps} not shown here."
            ));
        }
    }
}

/// The alternatives from left to right. `alternatives` says which ones the embedding is about.
fn placed(words: &Words, embedding: &Embedding, alternatives: &[Alternative]) -> String {
    let x = &embedding.alternatives;
    let at =
        |i: usize| together(&format!("{} at {}", words.name(alternatives[i]), words.number(&x[i])));
    listed(scale::axis(x).into_iter().map(|a| at(a.index())), ", ", MAX_LISTED)
}

fn deletions(page: &mut Page, words: &Words, Deletions { embeddings }: &Deletions, kind: ItemKind) {
    let lines = embeddings.iter().enumerate().map(|(i, it)| {
        let rest = (0..embeddings.len() as u32).filter(|&item| item != i as u32).collect_vec();
        let (voters, alternatives) = kind.part(words.profile, &rest);
        let at = |(&v, position)| together(&format!("{} at {}", voter(v), words.number(position)));
        let voters = listed(voters.iter().zip(&it.voters).map(at), ", ", MAX_LISTED);
        let places = [placed(words, it, &alternatives), voters];
        let is_voter = kind == ItemKind::Voters;
        let gone = if is_voter { voter(Voter::new(i)) } else { words.name(Alternative::new(i)) };
        format!("without {gone}: {}", places.iter().filter(|it| !it.is_empty()).join("; "))
    });
    page.list(1, lines, "embedding");
}

fn embedding(page: &mut Page, words: &Words, claim: &str, embedding: &Embedding) {
    let alternatives = Alternative::all(words.profile.m()).collect_vec();
    page.claim(claim, "Put the alternatives on a line:");
    page.say(1, placed(words, embedding, &alternatives));
    let voters = Voter::all(words.profile.ballot_count()).collect_vec();
    distances(page, words, embedding, &alternatives, &voters);
}

/// Each ballot with its distances. The embedding is about these alternatives and voters.
fn distances(
    page: &mut Page,
    words: &Words,
    embedding: &Embedding,
    alternatives: &[Alternative],
    voters: &[Voter],
) {
    let profile = words.profile;
    let which = if voters.len() < profile.ballot_count() { " that stays" } else { "" };
    let ties = words.ties();
    page.say(0, format!("Then the distances, in brackets, grow along every ballot{which}.{ties}"));
    let x: HashMap<_, _> = alternatives.iter().zip(&embedding.alternatives).collect();
    let lines = voters.iter().zip(&embedding.voters).sorted_by_key(|it| it.0);
    let lines = lines.map(|(&v, position)| {
        let with_distance = |a: Alternative| {
            let distance = (exact(x[&a]) - exact(position)).abs();
            together(&format!("{} ({})", words.name(a), words.number(&distance.into())))
        };
        let ballot = profile.ballot(v).renamed(|a| x.contains_key(&a).then_some(a));
        let ranking = words.ranking(&ballot, with_distance);
        format!("{} at {}: {ranking}", words.caster(v), words.number(position))
    });
    page.list(1, lines, "voter");
}

/// A pattern's alternatives are a, b, c and so on, then a1, b1 and so on.
fn letter(words: &Words, i: usize) -> String {
    let round = if i < 26 { String::new() } else { (i / 26).to_string() };
    words.math(&format!("{}{round}", char::from(b'a' + (i % 26) as u8)))
}

fn pattern(page: &mut Page, words: &Words, verb: &str, pattern: &Pattern) {
    let what = match Configuration::all().find(|it| it.pattern() == *pattern) {
        Some(named) => format!("the {} configuration", named.name()),
        None => "a pattern".into(),
    };
    let size = counted(pattern.alternatives, "alternative");
    let kind = if pattern.distinct { "all different" } else { "not necessarily different" };
    page.claim(&format!("{verb} {what}"), &format!("It asks for {size}, {kind}, and for:"));
    let lines = pattern.voters.iter().map(|pairs| {
        let pair = |&(i, j): &_| together(&format!("{} to {}", letter(words, i), letter(words, j)));
        match listed(pairs.iter().map(pair), ", ", MAX_LISTED) {
            _ if pairs.is_empty() => "any voter".into(),
            pairs => format!("a voter who prefers {pairs}"),
        }
    });
    page.list(1, lines, "voter");
}

fn occurrence(page: &mut Page, words: &Words, found: &Occurrence) {
    pattern(page, words, "Contains", &found.pattern);
    let images = found.alternatives.iter().enumerate();
    let images =
        images.map(|(i, &a)| together(&format!("{} for {}", words.name(a), letter(words, i))));
    page.say(0, format!("Take {}, and these voters:", listed(images, ", ", MAX_LISTED)));
    words.ballots(page, &found.voters, &found.alternatives.iter().copied().sorted().collect_vec());
}

fn theorem(page: &mut Page, theorem: &Theorem, statement: &str) {
    let (first, rest) = statement.split_at(1);
    page.claim("Theorem", &format!("{}{rest}.", first.to_uppercase()));
    page.say(
        0,
        "Drop repeated rankings, and put the voters in single-crossing order. The checker went through every first \
         and last voter, and found an axis for all voters between them, on which a voter who passes a midpoint is never \
         followed by one who has not. Name the alternatives 1, 2, 3 and so on along it. This gives a chain, in which each ranking \
         inverts all the pairs that the one before it does, and more. There are finitely many chains.",
    );
    let otherwise = if theorem.obstructions.is_empty() {
        ""
    } else {
        ", or else the chain contains an obstruction"
    };
    page.say(
        0,
        format!(
            "The checker searched them itself. For each chain, one of the \
         placements below has, as it is or mirrored, a spot for each of its voters{otherwise}."
        ),
    );
    let Ok(numbered) = Profile::from_rankings(&[Alternative::all(theorem.alternatives).collect()])
    else {
        return;
    };
    let words = page.words(&numbered, None);
    let lines = theorem.positions().map(|positions| {
        let size = counted(positions.len(), "alternative");
        format!("{size} at {}", positions.iter().map(|it| words.number(it)).join(", "))
    });
    page.list(1, lines.collect_vec().into_iter(), "placement");
    if !theorem.obstructions.is_empty() {
        page.say(0, "No line fits an obstruction, and so none fits a profile that contains one:");
    }
    let lines = theorem.obstructions.iter().map(|it| {
        let spelled = |ranking: &Vec<Alternative>| ranking.iter().map(|&a| words.name(a)).join("");
        let cases = counted(leaves(&it.refutation).count(), "case");
        format!("{}: refuted in {cases}", listed(it.rankings.iter().map(spelled), ", ", MAX_LISTED))
    });
    page.list(1, lines, "obstruction");
}
