(** The checker for the largest part. A part that has an item of every group of a conflict contains
    the conflict's misfit. So a part with the property is free of conflicts, and the trees of
    cases bound its weight. *)

From Coq Require Import Arith Bool Lia List NArith.
From Euclid1d Require Import Definitions Vocabulary LineDefinitions Lists Orders Refutation.
From Euclid1d Require Import Patterns Properties Misfits Parts ItemSets Supporters Cases.
Import ListNotations.

Inductive misfit :=
  Misfit (k : nat) (distinct : bool) (pattern : list (list (nat * nat))) (steps : list step).

(** The number of a misfit, and the images of its alternatives. *)
Inductive misfit_image := Conflict (number : N) (images : list nat).

Definition image_pairs (images : list nat) : list (nat * nat) -> list (nat * nat) :=
  map (fun '(a, b) => (nth a images 0, nth b images 0)).

Section Checker.
  Variables (kind : item_kind) (m : nat) (ballots : list (list (list nat))).
  Local Notation P := (of_ballots m ballots).

  Definition conflict_groups (support : list (nat * nat) -> N) k distinct pattern images :=
    let casts := map (fun pairs => support (image_pairs images pairs)) pattern in
    if is_image m k distinct images then
      match kind with
      | Voters => Some casts
      | Alternatives =>
          if every (fun s => negb (s =? 0)%N) casts
          then Some (map (fun a => item_set (map N.of_nat [a])) images) else None
      end
    else None.

  Lemma conflict_occurs needed k distinct pattern images groups kept :
    within_pattern k pattern = true ->
    conflict_groups (supporters ballots needed) k distinct pattern images = Some groups ->
    meets_all groups (item_set (map N.of_nat kept)) ->
    occurs k distinct pattern (part_of kind P kept).
  Proof.
    intros within. unfold conflict_groups. destruct is_image eqn:valid; [|easy].
    apply is_image_sound in valid as (<- & into & injective).
    destruct kind; [|destruct (every _ (map _ _)) eqn:cast; [|easy]]; intros [= <-] met.
    - exists (fun a => nth a images 0). repeat split; [exact into|exact injective|].
      intros pairs inside. destruct (met _ (in_map _ _ _ inside))
        as (v & [_ agree]%supporters_sound & (i & Hi & <-)%has_listed%(In_nth _ _ 0)).
      exists i. split; [exact Hi|]. intros a b ab. exact (agree _ _ (in_map _ _ _ ab)).
    - assert (stays : forall a, a < length images -> In (nth a images 0) kept).
      { intros a Ha. destruct (met _ (in_map _ _ _ (nth_In _ 0 Ha)))
          as (b & [->|[]]%(has_listed [_]) & ?%has_listed); auto. }
      exists (fun a => place kept (nth a images 0)). repeat split.
      + intros a Ha. now apply place_in, stays.
      + intros yes a b Ha Hb same%place_injective; auto. now apply injective.
      + intros pairs inside. rewrite every_spec in cast. specialize (cast _ (in_map _ _ _ inside)).
        apply negb_true_iff, has_some in cast as [i [Hi agree]%supporters_sound].
        exists i. split; [exact Hi|]. intros a b ab. simpl.
        destruct (within_pattern_sound _ _ _ a b within inside ab).
        rewrite !nth_place by auto. exact (agree _ _ (in_map _ _ _ ab)).
  Qed.

  Variables (weights : list N) (least most : N) (kept : list nat) (why : fit).
  Variables (misfits : list misfit) (conflicts : list misfit_image).
  Variables lemmas blocks : list (list bound).
  Let p := property_of why.

  Definition all_groups : N -> option (list N) :=
    let patterns := numbered_from 0 misfits in
    let needs '(Conflict n images) := match fetch patterns n with
      | Some (Misfit _ _ pattern _) => flat_map (image_pairs images) pattern
      | None => []
      end in
    let support := supporters ballots (flat_map needs conflicts) in
    let groups '(Conflict n images) := match fetch patterns n with
      | Some (Misfit k distinct pattern _) => conflict_groups support k distinct pattern images
      | None => None
      end in
    let table := numbered_from 0 (map groups conflicts) in
    fun c => match fetch table c with Some found => found | None => None end.

  Definition are_misfits : bool :=
    every (fun '(Misfit k distinct pattern steps) => is_misfit k distinct pattern p steps) misfits.

  Lemma part_conflict_free part : are_misfits = true ->
    applies_to p (part_of kind P part) -> has_property p (part_of kind P part) ->
    conflict_free all_groups (item_set (map N.of_nat part)).
  Proof.
    intros H strict has c groups. unfold all_groups. destruct (fetch _ c) eqn:found; [|easy].
    apply all_numbered, in_map_iff in found as ([n images] & <- & _).
    destruct (fetch _ n) as [[k distinct pattern steps]|] eqn:found; [|easy].
    apply all_numbered, (proj1 (every_spec _ _) H) in found. intros valid met.
    apply (misfit_sound _ _ _ _ _ _ found strict has). apply both in found as [within _].
    exact (conflict_occurs _ _ _ _ _ _ _ within valid met).
  Qed.

  Definition is_largest_part : bool :=
    (length weights =? item_count kind P) &&& selects (length weights) kept &&&
    (weight weights kept =? least)%N &&& part_fits kind m ballots kept why &&&
    is_applicable p m ballots &&& are_misfits &&&
    proves_cap weights all_groups blank 0 lemmas blocks (places_where (fun _ => true) weights) most.

  Theorem largest_part_sound : is_largest_part = true ->
    largest_part (fun kept => has_property p (part_of kind P kept)) weights least most.
  Proof.
    unfold is_largest_part. rewrite !both, Nat.eqb_eq, N.eqb_eq.
    intros [[[[[[count chosen%selects_sound] heavy] fitting] strict] refuted] capped]. split.
    - exists kept. split; [exact chosen|]. split; [now apply part_fits_sound|exact heavy].
    - intros part [once small] has. rewrite (weight_mass _ _ once).
      apply (proves_cap_sound _ _ _ _ _ _ _ _ (all_blank _) capped).
      + apply part_conflict_free; auto. apply (contains_applies _ P), is_applicable_sound, strict.
        apply contains_part; [exact once|now rewrite <- count].
      + intros i Hi%has_listed%small. now apply (has_place _ 0%N).
  Qed.
End Checker.
