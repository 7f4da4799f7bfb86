//! A theorem about all small profiles in the plane, for `coq/plane/PlaneCovering.v`.

use super::plane::grid_points;
use super::syntax::list;
use crate::certificate::space::PlaneTheorem;

pub(super) fn text(claimed: &PlaneTheorem) -> String {
    let mut text = String::new();
    for (i, map) in claimed.maps.iter().enumerate() {
        let [x, v] = grid_points(map);
        text += &format!("Definition m{i} : grid_map := ({x}, {v}).\n");
    }
    let maps = list((0..claimed.maps.len()).map(|i| format!("m{i}")));

    let m = claimed.alternatives;
    let few = claimed.max_voters.map_or(String::new(), |n| format!(" at_most_rankings {n} P ->"));
    let proof = match claimed.max_voters {
        Some(n @ ..=3) => format!("refine (triples_sound {m} {n} maps _)"),
        _ => format!("intros. refine (everything_sound {m} maps _ P _ _); [|assumption..]"),
    };
    format!(
        "{text}\nDefinition maps : list grid_map := {maps}.\n\n\
         Theorem certified : forall P, complete P -> alternatives P <= {m} ->{few} planar P.\n\
         Proof. {proof}. run. Qed.\n"
    )
}
