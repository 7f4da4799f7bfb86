(** Any three rankings of seven alternatives fit the plane, and neither number can be raised.
    [ThreeBySeven], [ThreeByEight] and [FourByFour] are exports of certificates. They supply the
    proofs, and no word of the statements. *)

From Euclid1d Require FourByFour ThreeByEight ThreeBySeven.
From Euclid1d Require Import Definitions Vocabulary PlaneDefinitions.

Theorem three_by_seven : forall P, complete P -> alternatives P <= 7 -> at_most_rankings 3 P ->
  planar P.
Proof. exact ThreeBySeven.certified. Qed.

Theorem seven_is_tight : exists P, complete P /\ alternatives P = 8 /\ voters P = 3 /\ ~ planar P.
Proof. exists ThreeByEight.the_profile. pose proof ThreeByEight.certified. now intuition. Qed.

Theorem three_is_tight : exists P, complete P /\ alternatives P = 4 /\ voters P = 4 /\ ~ planar P.
Proof. exists FourByFour.the_profile. pose proof FourByFour.certified. now intuition. Qed.
