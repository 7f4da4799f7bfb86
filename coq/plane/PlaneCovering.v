(** The checker for theorems in the plane. Here a ranking is the list of the alternatives' places.

    Extend the rankings of a profile to m alternatives, and name these after their places in the
    first ranking, which so becomes the identity. The checker renames each map after each ranking
    that it shows, and tests that any other rankings are together on one of the renamed maps. *)

From Coq Require Import Arith Bool Lia List Permutation Rbase ZArith.
From Euclid1d Require Import Definitions Vocabulary PlaneDefinitions Lists Orders FewRankings.
From Euclid1d Require Import Maps Numbering Rows.
Import ListNotations.

(** The points of the alternatives, and those of some voters. *)
Definition grid_map : Type := list grid_point * list grid_point.

Definition places_at (xs : list grid_point) (v : grid_point) : list nat :=
  let distances := map (fun x => grid_distance x v) xs in
  map (fun d => length (filter (fun e => e <? d)%Z distances)) distances.

Lemma places_at_sound xs v a b : a < length xs -> b < length xs ->
  nth a (places_at xs v) 0 < nth b (places_at xs v) 0 ->
  (grid_distance (nth a xs grid_origin) v < grid_distance (nth b xs grid_origin) v)%Z.
Proof.
  intros Ha Hb. unfold places_at. rewrite map_map, !(nth_of_map _ _ _ grid_origin) by auto.
  generalize (grid_distance (nth a xs grid_origin) v), (grid_distance (nth b xs grid_origin) v).
  intros d e. induction (map _ xs) as [|f t IH]; simpl; [lia|].
  destruct (Z.ltb_spec f d), (Z.ltb_spec f e); simpl; lia.
Qed.

Lemma arranges_listed m r : arranges m r -> In r (permutations (seq 0 m)).
Proof.
  intros H. destruct (sort_all (before_linear H)) as (s & listed & whole & sorted).
  rewrite (same_order m r s); auto. intros a b Ha Hb. now apply (sorted_iff (before_linear H)).
Qed.

Lemma places_in_itself m s : arranges m s -> map (place s) s = seq 0 m.
Proof.
  intros H. pose proof (arranges_length H). apply (nth_ext _ _ 0 0); rewrite map_length.
  - now rewrite seq_length.
  - intros i Hi. rewrite (nth_of_map _ _ _ 0), place_nth, seq_nth; eauto using arranges_once. lia.
Qed.

Lemma place_below {m s a} : arranges m s -> a < m -> place s a < m.
Proof. intros H Ha. rewrite <- (arranges_length H). now apply place_in, (arranges_in H). Qed.

Fixpoint worst_first (k : nat) (others : list nat) : list (list nat) :=
  match k with
  | 0 => [[]]
  | S k => flat_map (fun a => map (cons a) (worst_first k (remove Nat.eq_dec a others))) others
  end.

(** The rankings on one map agree most on their worst alternatives. Numbers that follow those keep
    the tries small. Soundness does not depend on them. *)
Definition ranking_numbers (m : nat) : list nat -> positive :=
  numbering (map (fun s => map (place (rev s)) (seq 0 m)) (worst_first m (seq 0 m))).

Section PlaneCovering.
  Variable m : nat.

  Definition shown_at (x : nat -> grid_point) (r : list nat) : Prop :=
    exists v, forall a b, a < m -> b < m -> nth a r 0 < nth b r 0 ->
      (grid_distance (x a) v < grid_distance (x b) v)%Z.

  Definition beside_identity (rs : list (list nat)) : Prop :=
    exists x, forall r, In r (seq 0 m :: rs) -> shown_at x r.

  Lemma planar_by_renaming n :
    (forall rs, length rs <= pred n -> Forall (arranges m) rs -> beside_identity rs) ->
    forall P, complete P -> alternatives P <= m -> at_most_rankings n P -> planar P.
  Proof.
    intros H P strict small few.
    destruct (few_rankings P m n strict small few) as (rankings & size & whole & follows).
    set (first := hd (seq 0 m) rankings).
    assert (named : arranges m first) by (destruct whole; [apply Permutation_refl|auto]).
    assert (at_place : forall s a, a < m ->
      nth (place first a) (map (place s) first) 0 = place s a).
    { intros s a Ha%(arranges_in named). rewrite (nth_of_map _ _ _ 0), nth_place; auto.
      now apply place_in. }
    destruct (H (map (fun s => map (place s) first) (tl rankings))) as [x shown].
    { rewrite map_length. destruct rankings; simpl in *; lia. }
    { apply Forall_map. destruct whole as [|? ? _ whole]; [constructor|].
      refine (Forall_impl _ _ whole). intros s Hs. unfold arranges.
      rewrite <- (places_in_itself m s Hs). apply Permutation_map. now rewrite <- Hs. }
    rewrite <- (places_in_itself m first named) in shown.
    set (y a := x (place first a)).
    assert (near : forall s, In s (first :: tl rankings) -> exists v, forall a b, a < m -> b < m ->
      before s a b ->
      (squared_distance (real_point (y a)) v < squared_distance (real_point (y b)) v)%R).
    { intros s [v near]%(in_map (fun s => map (place s) first))%shown. exists (real_point v).
      intros a b ? ? ?. apply grid_distance_real, near; rewrite ?at_place; auto using place_below. }
    destruct (choose (0, 0)%R (fun i v => forall a b, a < alternatives P -> b < alternatives P ->
      prefers P i a b ->
      (squared_distance (real_point (y a)) v < squared_distance (real_point (y b)) v)%R) (voters P))
      as [v ?].
    { intros i (s & listed & agrees)%follows. destruct (near s) as [v Hv]; [now destruct rankings|].
      exists v. intros. apply Hv; auto; lia. }
    exists (fun a => real_point (y a)), v. split; [|auto]. intros a b ? ? ab same.
    destruct (near first) as [w Hw]; [now left|].
    destruct (total _ _ (before_linear named) a b) as [less%Hw|less%Hw]; try lia;
      rewrite same in less; now apply Rlt_irrefl in less.
  Qed.

  Definition rankings_on '((xs, vs) : grid_map) : list (list nat) :=
    nodup (list_eq_dec Nat.eq_dec) (map (places_at xs) vs).

  (** A voter who is equally far from two alternatives gives them the same place. *)
  Definition is_strict_map (it : grid_map) : bool :=
    (length (fst it) =? m) &&& grid_apart (fst it) &&& every (is_arrangement m) (rankings_on it).

  (** A row for each ranking of the map: all of them, renamed so that this one is the identity. *)
  Definition renamed_rows (number : list nat -> positive) (it : grid_map) : list (list positive) :=
    let shown := rankings_on it in
    map (fun first => let old := map (place first) (seq 0 m) in
      map (fun r => number (map (fun a => nth a r 0) old)) shown) shown.

  Lemma renamed_rows_sound maps row rs : let number := ranking_numbers m in
    every is_strict_map maps = true -> In row (flat_map (renamed_rows number) maps) ->
    (forall r, In r rs -> In (number r) row) -> beside_identity rs.
  Proof.
    intros number. rewrite every_spec. intros H
      ([xs vs] & valid%H & (first & <- & Hf)%in_map_iff)%in_flat_map inside.
    apply both in valid as [[size%Nat.eqb_eq _]%both strict].
    rewrite every_spec in strict. pose proof (is_arrangement_sound _ _ (strict _ Hf)) as named.
    exists (fun a => nth (place first a) xs grid_origin). intros r listed.
    assert (exists s, In s (rankings_on (xs, vs)) /\
      map (fun a => nth a s 0) (map (place first) (seq 0 m)) = r) as (s & Hs & <-).
    { destruct listed as [<-|listed].
      - exists first. split; [auto|]. rewrite map_map, <- map_id. apply map_ext_in.
        intros a ?%in_range. now apply nth_place, (arranges_in named).
      - destruct (proj1 (in_map_iff _ _ _) (inside r listed)) as (s & same & ?).
        apply numbering_injective in same. eauto. }
    apply nodup_In, in_map_iff in Hs as (v & <- & _). exists v. intros a b Ha Hb.
    rewrite map_map, !nth_of_table by auto. simpl in size.
    apply places_at_sound; rewrite size; now apply place_below.
  Qed.

  (** With fewer than three voters, the identity stands in for the others. *)
  Definition covers_triples (n : nat) (maps : list grid_map) : bool :=
    let number := ranking_numbers m in
    let choices voter := map number (if voter <=? n then permutations (seq 0 m) else [seq 0 m]) in
    (n <=? 3) &&& every is_strict_map maps &&&
    pairs_in_rows (choices 2) (choices 3) (flat_map (renamed_rows number) maps).

  Theorem triples_sound n maps : covers_triples n maps = true ->
    forall P, complete P -> alternatives P <= m -> at_most_rankings n P -> planar P.
  Proof.
    intros [[three%Nat.leb_le strict]%both H]%both. apply planar_by_renaming. intros rs size whole.
    assert (choices : forall k,
      In (nth k rs (seq 0 m)) (if 2 + k <=? n then permutations (seq 0 m) else [seq 0 m])).
    { intros k. destruct (Nat.leb_spec (2 + k) n); [|left; rewrite nth_overflow; auto; lia].
      apply arranges_listed. rewrite Forall_forall in whole.
      destruct (nth_in_or_default k rs (seq 0 m)) as [| ->]; [auto|apply Permutation_refl]. }
    destruct (pairs_in_rows_sound _ _ _ _ _ H (in_map _ _ _ (choices 0)) (in_map _ _ _ (choices 1)))
      as (row & ? & ? & ?).
    apply (renamed_rows_sound maps row); auto.
    intros r ([|[|k]] & ? & <-)%(In_nth _ _ (seq 0 m)); [auto..|lia].
  Qed.

  Definition covers_everything (maps : list grid_map) : bool :=
    let number := ranking_numbers m in
    let all := permutations (seq 0 m) in
    every is_strict_map maps &&&
    some (fun row => every (fun r => some (Pos.eqb (number r)) row) all)
      (flat_map (renamed_rows number) maps).

  Theorem everything_sound maps : covers_everything maps = true ->
    forall P, complete P -> alternatives P <= m -> planar P.
  Proof.
    intros [strict (row & ? & full)%some_spec]%both P ? ?. rewrite every_spec in full.
    apply (planar_by_renaming (voters P)); auto using few_voters. intros rs _ whole.
    apply (renamed_rows_sound maps row); auto. rewrite Forall_forall in whole.
    now intros r (? & ? & ->%Pos.eqb_eq)%whole%arranges_listed%full%some_spec.
  Qed.
End PlaneCovering.
