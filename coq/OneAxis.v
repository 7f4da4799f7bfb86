(** One axis is enough. Let the first voter of a structured profile rank 0, 1, ..., m-1. For each last
    voter, a computation finds an axis that serves every ranking which can stand between the two. *)

From Coq Require Import Arith Bool Lia List Permutation Sorted.
From Euclid1d Require Import Definitions Vocabulary Lists Orders Necessity Ballots Structure.
Import ListNotations.

(** s inverts every pair of 0, 1, ..., m-1 that r inverts. *)
Definition inverts_within (r s : list nat) : bool :=
  every_tail (fun b => every (fun a => (b <=? a) ||| (place s b <? place s a))) r.

Definition nested (r s : list nat) : bool := inverts_within r s ||| inverts_within s r.

Lemma inverts_within_complete m r s : arranges m r ->
  (forall a b, a < b < m -> before r b a -> before s b a) -> inverts_within r s = true.
Proof.
  intros whole H.
  assert (sorted : StronglySorted (fun b a => b <= a \/ before s b a) r).
  { apply before_sorted; [exact (arranges_once whole)|]. intros b a Hb%(arranges_in whole) _ ?.
    destruct (le_lt_dec b a); auto. }
  clear - sorted. induction sorted as [|b t _ IH first]; [easy|]. apply both. split; [|exact IH].
  apply every_spec. intros a Ha. rewrite either, Nat.leb_le, Nat.ltb_lt.
  exact (proj1 (Forall_forall _ _) first a Ha).
Qed.

(** Voter j has passed every midpoint that voter i has. *)
Definition passed_within (P : profile) (axis : nat -> nat -> Prop) (i j : nat) : Prop :=
  forall a b, a < alternatives P -> b < alternatives P -> axis a b ->
    prefers P i b a -> prefers P j b a.

Definition chain_on (P : profile) (axis : nat -> nat -> Prop) : Prop :=
  valley_free P axis /\ forall i j, i < voters P -> j < voters P ->
    passed_within P axis i j \/ passed_within P axis j i.

(** Where the first voter prefers the right one of a pair, the last does too. *)
Definition faces (m : nat) (axis last : list nat) : bool :=
  every (fun a => every (fun b =>
    (place axis b <=? place axis a) ||| (place last b <? place last a)) (seq 0 a)) (seq 0 m).

Definition one_axis_is_enough (m : nat) : bool :=
  let orders := permutations (seq 0 m) in
  let axes := filter (fun axis => peaked axis (seq 0 m)) orders in
  let rows := filter (fun r => some (fun axis => peaked axis r) axes) orders in
  every (fun last =>
    let shared := filter (fun axis => peaked axis last) axes in
    let between :=
      filter (fun r => inverts_within r last &&& some (fun axis => peaked axis r) shared) rows in
    some (fun axis => faces m axis last &&& is_arrangement m axis &&& every (peaked axis) between)
      shared) rows.

Lemma has_rankings {P} : complete P -> exists ranking, ranked_by P ranking /\
  forall i, i < voters P -> In (ranking i) (permutations (seq 0 (alternatives P))).
Proof.
  intros strict. destruct (choose [] _ _ (fun i Hi => sort_all (strict i Hi))) as [ranking sorted].
  exists ranking. split; [|now intros i []%sorted].
  intros i Hi. destruct (sorted i Hi) as (_ & ? & ?). split; [auto|].
  intros. now apply (sorted_iff (strict i Hi)).
Qed.

Lemma reversed_linear {k r} : linear_order k r -> linear_order k (fun a b => r b a).
Proof. intros [T I A C]. split; eauto. Qed.

Lemma one_axis P ahead first : one_axis_is_enough (alternatives P) = true ->
  complete P -> single_peaked P ->
  linear_order (voters P) ahead -> return_free P ahead -> most_preferred (voters P) ahead first ->
  (forall a b, a < b < alternatives P -> prefers P first a b) ->
  exists l, arranges (alternatives P) l /\ chain_on P (before l).
Proof.
  intros H strict (axis & linear & free)%(single_peaked_iff P strict) linear' crossing [Hf lead]
    ascending.
  destruct (has_rankings strict) as (ranking & ranked & listed). set (m := alternatives P) in *.
  destruct (has_top (reversed_linear linear')) as (last & Hl & trail); [lia|].
  assert (start : seq 0 m = ranking first).
  { apply (same_order m); [apply Permutation_refl|now apply ranked|]. intros a b Ha Hb.
    unfold before at 1. rewrite !place_in_range by auto. intros ?. apply ranked; auto. }
  assert (onward : forall i j a b, i < voters P -> j < voters P -> i = j \/ ahead i j ->
    a < b < m -> prefers P i b a -> prefers P j b a).
  { intros i j a b Hi Hj [->|ij] range ba; [auto|].
    assert (a < m /\ b < m /\ a <> b) as (? & ? & ?) by lia.
    destruct (total _ _ (strict j Hj) a b); auto. destruct (lead i Hi) as [<-|].
    - destruct (not_both (strict first Hf) a b); auto.
    - destruct (crossing first i j a b); auto. }
  destruct (sort_all linear) as (l & tried & whole & along).
  assert (peaks : forall i, i < voters P -> peaked l (ranking i) = true).
  { intros i. apply (valley_free_peaked ranked free along (arranges_once whole)).
    apply (arranges_in whole). }
  unfold one_axis_is_enough in H. set (axes := filter _ (permutations _)) in H.
  set (rows := filter _ (permutations _)) in H. rewrite every_spec in H.
  assert (possible : In l axes) by (apply filter_In; rewrite start at 2; auto).
  assert (row : forall i, i < voters P -> In (ranking i) rows).
  { intros i Hi. apply filter_In. split; [auto|]. apply some_spec. eauto. }
  pose proof (proj1 (some_spec _ _) (H _ (row last Hl))) as found.
  destruct found as (good & _ & [[facing fine%is_arrangement_sound]%both serves]%both).
  exists good. split; [exact fine|]. split.
  - intros i a b c Hi Ha Hb Hc ab bc. rewrite !(proj2 (ranked i Hi)) by auto.
    assert (on_good : peaked good (ranking i) = true).
    { apply (proj1 (every_spec _ _) serves), filter_In. split; [auto|]. apply both. split.
      - apply (inverts_within_complete m); [now apply ranked|]. intros x y ?.
        rewrite <- (proj2 (ranked i Hi)), <- (proj2 (ranked last Hl)) by (fold m; lia).
        apply onward; auto. destruct (trail i Hi); auto.
      - apply some_spec. exists l. rewrite filter_In. auto. }
    unfold peaked in on_good. rewrite (no_bump_along _ _ (arranges_once fine)) in on_good.
    specialize (on_good a b c). rewrite !(arranges_in fine) in on_good. unfold before in *. lia.
  - enough (forall i j, i < voters P -> j < voters P -> i = j \/ ahead i j ->
      passed_within P (before good) i j).
    { intros i j Hi Hj. destruct (compare linear' i j Hi Hj) as [|[|]]; auto. }
    intros i j Hi Hj ij a b Ha Hb ab ba. unfold before in ab.
    destruct (lt_eq_lt_dec a b) as [[less| ->]|more]; [apply (onward i); auto|lia|].
    assert (early : prefers P first b a) by auto.
    assert (late : prefers P last b a).
    { apply ranked; auto. unfold faces in facing. rewrite every_below in facing.
      specialize (facing a Ha). rewrite every_below in facing. specialize (facing b more).
      rewrite either, Nat.leb_le, Nat.ltb_lt in facing. unfold before. lia. }
    destruct (total _ _ (strict j Hj) a b); auto; [lia|].
    destruct (lead j Hj) as [<-|]; [auto|]. destruct (trail j Hj) as [<-|]; [auto|].
    destruct (crossing first j last b a); auto.
Qed.

(** The profile in which each alternative is named by its place in the list. *)
Definition renamed (P : profile) (l : list nat) : profile :=
  {| alternatives := alternatives P; voters := voters P;
     prefers i a b := prefers P i (nth a l 0) (nth b l 0) |}.

Section Renaming.
  Context {P : profile} {l : list nat} (whole : arranges (alternatives P) l).

  Lemma old_name a : a < alternatives P -> nth a l 0 < alternatives P.
  Proof. intros. apply (arranges_in whole), nth_In. now rewrite (arranges_length whole). Qed.

  Lemma old_order a b : a < b < alternatives P -> before l (nth a l 0) (nth b l 0).
  Proof.
    intros. pose proof (arranges_length whole). unfold before.
    rewrite !place_nth; try exact (arranges_once whole); lia.
  Qed.

  Lemma renamed_there : contains P (renamed P l).
  Proof.
    exists (fun a => nth a l 0), (fun i => i). split; [exact old_name|]. split; [|now split].
    intros a b. simpl. rewrite <- (arranges_length whole). apply NoDup_nth, (arranges_once whole).
  Qed.

  Lemma renamed_back : contains (renamed P l) P.
  Proof.
    pose proof (arranges_in whole) as inside. pose proof (arranges_length whole).
    exists (place l), (fun i => i). split; [|split; [|split; [easy|]]]; simpl.
    - intros a Ha%inside%place_in. lia.
    - intros a b Ha%inside Hb%inside. now apply place_injective.
    - intros i a b _ Ha%inside Hb%inside. now rewrite !nth_place.
  Qed.

  Lemma renamed_chain : chain_on P (before l) -> chain_on (renamed P l) lt.
  Proof.
    pose proof old_name. pose proof old_order. intros [free linked]. split.
    - intros i a b c ? ? ? ? ? ?. apply free; auto.
    - intros i j Hi Hj. destruct (linked i j Hi Hj) as [passed|passed]; [left|right];
        intros a b ? ? ?; apply passed; auto.
  Qed.
End Renaming.
