use std::time::Duration;

use fastrand::Rng;

use super::*;
use crate::check::check_claim;
use crate::profile::Alternative;

/// Far more than any of these profiles takes.
const AMPLE: u64 = 50_000_000;

fn profile(m: usize, ballots: impl IntoIterator<Item = Ballot>) -> Profile {
    Profile::new((0..m).map(|a| a.to_string()).collect(), ballots.into_iter().collect()).unwrap()
}

fn strict(order: impl IntoIterator<Item = usize>) -> Ballot {
    Ballot::strict(1, order.into_iter().map(Alternative::new).collect())
}

fn shuffled(m: usize, random: &mut Rng) -> Ballot {
    let mut order = (0..m).collect_vec();
    random.shuffle(&mut order);
    strict(order)
}

fn from_points(voters: usize, m: usize, random: &mut Rng) -> Vec<Ballot> {
    let points = (0..m + voters)
        .map(|_| [0.0; 2].map(|x| super::random::near(x, 1.0, random)))
        .collect_vec();
    let ranking = |voter: &[f64; 2]| {
        let distance = |a: usize| stress::distance(&points[a], voter);
        strict((0..m).sorted_by(|&a, &b| distance(a).total_cmp(&distance(b))))
    };
    points[m..].iter().map(ranking).collect()
}

/// No four points in the plane show all 24 rankings.
fn impossible() -> Profile {
    profile(4, (0..4).permutations(4).map(strict))
}

#[track_caller]
fn assert_embeds(profile: &Profile) {
    let map = embed_until(profile, AMPLE, &Control::default()).expect("a map");
    check_claim(profile, &map.into()).unwrap();
}

#[test]
fn up_to_three_alternatives_need_no_effort() {
    for m in 1..=3 {
        let all = profile(m, (0..m).permutations(m).map(strict));
        check_claim(&all, &embed_until(&all, 0, &cancelled()).unwrap().into()).unwrap();
    }
}

#[test]
fn one_or_two_rankings_of_any_length_fit() {
    let random = &mut Rng::with_seed(1);
    for m in [4, 9, 3000] {
        let [first, second] = [(); 2].map(|()| shuffled(m, random));
        assert_embeds(&profile(m, [first.clone()]));
        assert_embeds(&profile(m, [first.clone(), strict([2, 0])]));
        assert_embeds(&profile(m, [first.clone(), second, first]));
    }
}

#[test]
fn three_rankings_of_seven_alternatives_fit() {
    let random = &mut Rng::with_seed(2);
    for _ in 0..50 {
        assert_embeds(&profile(7, (0..3).map(|_| shuffled(7, random))));
    }
}

#[test]
fn profiles_drawn_from_the_plane_fit() {
    let random = &mut Rng::with_seed(3);
    for (voters, m) in [(200, 4), (40, 8), (3, 50)] {
        assert_embeds(&profile(m, from_points(voters, m, random)));
    }
}

#[test]
fn growth_alone_embeds_long_rankings_with_omissions() {
    let mut ballots = from_points(3, 40, &mut Rng::with_seed(7));
    ballots.extend([strict([]), ballots[0].renamed(|a| (a.index() % 2 == 0).then_some(a))]);
    let (ballots, control) =
        (ballots.iter().collect_vec(), &Control::default().with_effort(AMPLE, 0));
    let mut growth = growth::Growth::new(41, &ballots, Rng::with_seed(8)).unwrap();
    let grown = std::iter::repeat_with(|| growth.attempt(control).unwrap()).flatten().next();
    assert!(grid::rounded(41, &ballots, &grown.unwrap()).is_some());
}

#[test]
fn ties_and_omissions_fit() {
    let random = &mut Rng::with_seed(4);
    let coarse = |ballot: Ballot| {
        let kept = ballot.order().iter().copied().filter(|_| random.u8(..4) > 0).collect_vec();
        Ballot::from_tiers(1, kept.chunks(2).map(<[_]>::to_vec))
    };
    // The last two alternatives are on no ballot.
    assert_embeds(&profile(
        12,
        from_points(20, 10, &mut Rng::with_seed(5)).into_iter().map(coarse),
    ));
}

#[test]
fn rankings_on_a_line_stay_on_it() {
    let line = profile(4, [[0, 1, 2, 3], [1, 2, 0, 3], [3, 2, 1, 0]].map(strict));
    let map = embed(&line, 2, &Control::default()).unwrap().unwrap();
    assert!(map.alternatives.iter().all(|it| it[1] == Number::integer(0)));
    check_claim(&line, &map.into()).unwrap();
}

#[test]
fn the_map_does_not_depend_on_the_limit() {
    let drawn = profile(8, from_points(10, 8, &mut Rng::with_seed(6)));
    let [first, second] =
        [AMPLE, u64::MAX].map(|it| embed_until(&drawn, it, &Control::default()).unwrap());
    assert_eq!((first.alternatives, first.voters), (second.alternatives, second.voters));
}

#[test]
fn a_hopeless_search_ends_by_effort_signal_or_deadline() {
    assert!(embed_until(&impossible(), 100_000, &Control::default()).is_none());
    assert!(embed_until(&impossible(), u64::MAX, &cancelled()).is_none());
    let control = Control::default().limited(Duration::from_millis(20));
    assert_eq!(embed(&impossible(), 2, &control).err(), Some(Stop::Timeout));
}

#[test]
fn the_direct_constructions_fit_any_ballots() {
    let random = &mut Rng::with_seed(9);
    for (m, n) in (1..=8).cartesian_product(1..=9) {
        let coarse = |_| {
            Ballot::from_tiers(
                1,
                shuffled(m, random).order()[m / 4..].chunks(1 + n % 2).map(<[_]>::to_vec),
            )
        };
        let profile = profile(m, (0..n).map(coarse));
        let map = constructed(&profile).unwrap();
        assert!(map.dimensions() <= n.min(m - 1).max(1));
        check_claim(&profile, &map.into()).unwrap();
    }
}

fn embed_until(profile: &Profile, effort: u64, control: &Control) -> Option<Map> {
    attempt(profile, Wanted { effort, ..Wanted::in_dimensions(2) }, control)
}

fn cancelled() -> Control {
    let control = Control::default().cancellable();
    control.cancel();
    control
}
