(** What stays of a profile, for both kinds of item: as a profile, and as a list of ballots. *)

From Coq Require Import Arith Bool Lia List.
From Euclid1d Require Import Definitions Vocabulary LineDefinitions Lists Orders Properties.
Import ListNotations.

Inductive item_kind := Voters | Alternatives.

Definition item_count (kind : item_kind) : profile -> nat :=
  if kind then voters else alternatives.

Definition part_of (kind : item_kind) : profile -> list nat -> profile :=
  if kind then with_voters else with_alternatives.

Lemma contains_part kind P kept : NoDup kept -> (forall i, In i kept -> i < item_count kind P) ->
  contains P (part_of kind P kept).
Proof.
  intros once small. pose proof (proj1 (NoDup_nth kept 0) once).
  destruct kind; [exists (fun a => a), (fun i => nth i kept 0)|
    exists (fun a => nth a kept 0), (fun i => i)];
    unfold maps_into, one_to_one; simpl in *; repeat split; auto using nth_In.
Qed.

Definition restrict_tier (kept tier : list nat) := map (place kept) (filter (member kept) tier).

Lemma in_restricted kept tier a : NoDup kept -> a < length kept ->
  In a (restrict_tier kept tier) <-> In (nth a kept 0) tier.
Proof.
  intros once Ha. unfold restrict_tier. rewrite in_map_iff. setoid_rewrite filter_In.
  setoid_rewrite member_spec. split.
  - intros (b & <- & ? & ?). now rewrite nth_place.
  - intros H. exists (nth a kept 0). auto using place_nth, nth_In.
Qed.

Lemma above_restricted kept ballot a b : NoDup kept -> a < length kept -> b < length kept ->
  above (map (restrict_tier kept) ballot) a b <-> above ballot (nth a kept 0) (nth b kept 0).
Proof.
  intros once Ha Hb. induction ballot as [|tier lower IH]; [easy|]. simpl.
  unfold restrict_tier at 2. rewrite <- map_map, <- concat_map, concat_filter_map, IH.
  now rewrite <- !(in_restricted kept).
Qed.

Definition part_fits (kind : item_kind) m ballots (kept : list nat) : fit -> bool :=
  if kind then is_fit m (map (fun i => nth i ballots []) kept)
  else is_fit (length kept) (map (map (restrict_tier kept)) ballots).

Theorem part_fits_sound kind m ballots kept why :
  NoDup kept -> part_fits kind m ballots kept why = true ->
  has_property (property_of why) (part_of kind (of_ballots m ballots) kept).
Proof.
  intros once. destruct kind; intros [strict has]%fit_sound; revert strict has;
    apply contains_property, same_contains; simpl; rewrite ?map_length; auto; intros i a b Hi Ha Hb.
  - now rewrite (nth_of_map _ _ _ 0).
  - now rewrite (nth_of_map _ _ _ []), above_restricted.
Qed.
