//! The claims about one profile in the plane, as the data of the checkers in `coq/plane/`.

use itertools::Itertools;

use super::propagation;
use super::syntax::{Proof, list};
use crate::certificate::space::{Clause, Cycle, Impossibility, Map, OrderType, Point, SplitPoints};

/// The list of the alternatives' points and that of the voters', scaled to integers.
pub(super) fn grid_points(map: &Map) -> [String; 2] {
    let points = map.whole().iter().tuples().map(|(x, y)| format!("({x}, {y})")).collect_vec();
    let (x, v) = points.split_at(map.alternatives.len());
    [x, v].map(|points| list(points) + "%Z")
}

pub(super) fn planar(m: usize, map: &Map) -> Proof {
    let [x, v] = grid_points(map);
    let checker = format!("map_sound {m} ballots\n  {x}\n  {v}");
    Proof { name: "is_planar", statement: "planar the_profile".into(), checker }
}

/// There is none for the rules of version 3.
pub(super) fn not_planar(m: usize, impossibility: &Impossibility) -> Option<Proof> {
    let (lemma, evidence) = match impossibility {
        Impossibility::Points(_) | Impossibility::Alternatives(_) => return None,
        Impossibility::FourPoints(SplitPoints { points, splits }) => {
            let points = points.iter().map(|point| format!("({})", site(point))).join(" ");
            let pairs = list(splits.iter().map(|[a, b]| format!("(a{}, a{})", a.0, b.0)));
            ("four_points_sound", format!("{points}\n  {pairs}"))
        }
        Impossibility::Cycle(Cycle { alternatives, voters }) => {
            let alternatives = alternatives.iter().map(|a| format!("a{}", a.0));
            (
                "plane_cycle_sound",
                alternatives.chain(voters.iter().map(|v| v.0.to_string())).join(" "),
            )
        }
        Impossibility::OrderType(OrderType { clauses, points, proof }) => {
            let proof = propagation::needed(clauses.len(), |i| name(&clauses[i - 1]), proof);
            ("order_types_sound", format!("{} {proof}", list(points.iter().map(site))))
        }
    };
    let checker = format!("{lemma} {m} ballots\n  {evidence}");
    Some(Proof { name: "is_not_planar", statement: "~ planar the_profile".into(), checker })
}

fn site(point: &Point) -> String {
    match point {
        Point::Voter(v) => format!("OfVoter {}", v.0),
        Point::Alternative(a) => format!("OfAlternative a{}", a.0),
    }
}

fn name(clause: &Clause) -> String {
    let spaced = |points: &[u8]| points.iter().join(" ");
    match clause {
        Clause::Four(points, sign) => format!("OfFour {} {sign}", spaced(points)),
        Clause::Split(points, [a, b]) => format!("OfSplit {} a{} a{}", spaced(points), a.0, b.0),
        Clause::Five(points, bits) => format!("OfFive {} {bits}", spaced(points)),
    }
}
