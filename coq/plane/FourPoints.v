(** The checkers for four points and for cycles. Both show that lines would split four points in
    all seven ways, yet no line splits them as the signs of their affine dependence do. *)

From Coq Require Import Arith Bool List Lra NArith Rbase.
From Euclid1d Require Import Definitions Vocabulary PlaneDefinitions Lists Orientations Sides.
Import ListNotations.

(** A split is given by the sides of the last three points. The first is on the side [true]. *)
Lemma no_seven_splits (p q r s : point) :
  ~ forall sq sr ss : bool, sq &&& sr &&& ss = false -> exists f, affine f /\
    has_sign true (f p) /\ has_sign sq (f q) /\ has_sign sr (f r) /\ has_sign ss (f s).
Proof.
  intros split. set (location i := nth (N.to_nat i) [p; q; r; s] p).
  assert (first : forall sq sr ss, exists f, affine f /\
    has_sign true (f p) /\ has_sign sq (f q) /\ has_sign sr (f r) /\ has_sign ss (f s)).
  { intros [] [] []; try now apply split.
    exists (fun _ => 1%R). repeat split; apply affine_constant || apply Rlt_0_1. }
  destruct (turns_some_way location 1 2 3) as [sp Cp], (turns_some_way location 2 0 3) as [sq Cq],
    (turns_some_way location 0 1 3) as [sr Cr], (turns_some_way location 1 0 2) as [ss Cs];
    try discriminate.
  destruct (first (eqb sp sq) (eqb sp sr) (eqb sp ss)) as (f & line & Fp & Fq & Fr & Fs).
  set (w := if sp then 1%R else (-1)%R).
  assert (turn : forall t y, has_sign (eqb sp t) y -> has_sign t (0 + w * y)).
  { unfold w. intros [] y; destruct sp; simpl; lra. }
  apply (no_such_line _ _ _ _ _ _ _ _ _ _ (affine_add w (affine_constant 0) line) Cp Cq Cr Cs);
    apply turn; rewrite ?eqb_reflx; assumption.
Qed.

Definition each_side (test : bool -> bool) : bool := test true &&& test false.

Lemma each_side_sound side test : each_side test = true -> test side = true.
Proof. destruct side; now intros []%both. Qed.

Section Checker.
  Variables (m : nat) (ballots : list (list (list nat))).

  Definition splits_four (p q r s : site) (pairs : list (nat * nat)) : bool :=
    each_side (fun sq => each_side (fun sr => each_side (fun ss => sq &&& sr &&& ss |||
      some (fun '(a, b) => let on := is_on_side m ballots a b in
        on true p &&& on sq q &&& on sr r &&& on ss s)
        (pairs ++ map (fun '(a, b) => (b, a)) pairs)))).

  Theorem four_points_sound p q r s pairs :
    splits_four p q r s pairs = true -> ~ planar (of_ballots m ballots).
  Proof.
    intros H (x & v & represents). set (at_ := @locate x v).
    apply (no_seven_splits (at_ p) (at_ q) (at_ r) (at_ s)). intros sq sr ss proper.
    pose proof (each_side_sound ss _ (each_side_sound sr _ (each_side_sound sq _ H))) as found.
    cbv beta in found. rewrite proper in found.
    apply some_spec in found as ([a b] & _ & [[[]%both ?]%both ?]%both).
    exists (bisector x a b).
    repeat split; [apply bisector_affine|now apply (is_on_side_sound _ _ represents)..].
  Qed.

  (** Voter k prefers each alternative to the next, except alternative k. *)
  Definition is_plane_cycle (a b c d : nat) (i j k l : N) : bool :=
    let ranks voter a b c d := let nearer := is_nearer m ballots (OfVoter voter) in
      nearer a b &&& nearer b c &&& nearer c d in
    ranks i b c d a &&& ranks j c d a b &&& ranks k d a b c &&& ranks l a b c d.

  (** The four bisectors' functions add up to zero, and only number k is negative at voter k. So the
      sum of some of them is negative at just the voters with the same numbers. *)
  Theorem plane_cycle_sound a b c d i j k l :
    is_plane_cycle a b c d i j k l = true -> ~ planar (of_ballots m ballots).
  Proof.
    intros H (x & v & represents). set (at_ i := @locate x v (OfVoter i)).
    apply (no_seven_splits (at_ i) (at_ j) (at_ k) (at_ l)). intros sj sk sl proper.
    set (w (side : bool) := if side then 0%R else 1%R).
    exists (fun p => 0 + w sj * bisector x b c p + w sk * bisector x c d p +
      w sl * bisector x d a p)%R.
    split; [auto 6 using affine_add, affine_constant, bisector_affine|].
    unfold is_plane_cycle in H.
    repeat match goal with H : _ &&& _ = true |- _ => apply both in H as [? ?] end.
    repeat match goal with H : _ = true |- _ => apply (is_nearer_sound _ _ represents) in H end.
    unfold at_, bisector in *. destruct sj, sk, sl; [easy|..]; cbn [w has_sign]; lra.
  Qed.
End Checker.
