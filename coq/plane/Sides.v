(** On which side of the bisector of two alternatives a voter or an alternative lies in every map.
    The side is the sign of an affine function. *)

From Coq Require Import Arith Bool Lia List Lra NArith Rbase.
From Euclid1d Require Import Definitions Vocabulary PlaneDefinitions Lists Ballots Orientations.
Import ListNotations.

Inductive site := OfVoter (i : N) | OfAlternative (a : nat).

Definition bisector (x : nat -> point) (a b : nat) (p : point) : R :=
  (squared_distance (x b) p - squared_distance (x a) p)%R.

Lemma bisector_affine x a b : affine (bisector x a b).
Proof.
  exists (bisector x a b (0, 0)%R).
  exists (2 * (fst (x a) - fst (x b)))%R, (2 * (snd (x a) - snd (x b)))%R.
  intros p. unfold bisector, squared_distance. simpl. ring.
Qed.

Lemma squared_distance_positive p q : p <> q -> (0 < squared_distance p q)%R.
Proof.
  intros apart. apply Rnot_le_lt. intros H. apply apart.
  destruct (Rplus_sqr_eq_0 (fst p - fst q) (snd p - snd q)).
  - apply Rle_antisym; [exact H|apply Rplus_le_le_0_compat; apply Rle_0_sqr].
  - apply injective_projections; lra.
Qed.

Section Sides.
  Variables (m : nat) (ballots : list (list (list nat))).

  Definition is_site (p : site) : bool :=
    match p with OfVoter i => (i <? N.of_nat (length ballots))%N | OfAlternative a => a <? m end.

  (** An alternative is known to be nearest only to itself. *)
  Definition is_nearer (p : site) (a b : nat) : bool :=
    is_site p &&& (a <? m) &&& (b <? m) &&&
    match p with
    | OfVoter i => is_above (nth (N.to_nat i) ballots []) a b
    | OfAlternative c => (c =? a) &&& negb (a =? b)
    end.

  (** [true] is the side of a. *)
  Definition is_on_side (a b : nat) (side : bool) (p : site) : bool :=
    if side then is_nearer p a b else is_nearer p b a.

  Context {x v : nat -> point} (represents : plane_representation (of_ballots m ballots) x v).

  Definition locate (p : site) : point :=
    match p with OfVoter i => v (N.to_nat i) | OfAlternative a => x a end.

  Lemma is_nearer_sound p a b : is_nearer p a b = true -> (0 < bisector x a b (locate p))%R.
  Proof.
    destruct represents as [apart nearer]. unfold bisector.
    intros [[[inside Ha%Nat.ltb_lt]%both Hb%Nat.ltb_lt]%both H]%both. destruct p as [i|c]; simpl.
    - apply Rlt_Rminus, nearer; auto; [|now apply is_above_spec].
      apply N.ltb_lt in inside. simpl. lia.
    - apply both in H as [->%Nat.eqb_eq ab%negb_true_iff%Nat.eqb_neq].
      pose proof (squared_distance_positive _ _ (apart b a Hb Ha (not_eq_sym ab))).
      unfold squared_distance at 2. lra.
  Qed.

  Lemma is_on_side_sound a b side p :
    is_on_side a b side p = true -> has_sign side (bisector x a b (locate p)).
  Proof. destruct side; intros H%is_nearer_sound; unfold bisector in *; simpl; lra. Qed.
End Sides.
