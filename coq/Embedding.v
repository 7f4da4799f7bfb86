(** The checker for embeddings. Positions are integers: the export clears denominators. *)

From Coq Require Import Arith Bool Lia List Rbase Rbasic_fun ZArith.
From Euclid1d Require Import Definitions Vocabulary Lists.
Import ListNotations.

Definition distance (xs : list Z) (v : Z) (a : nat) : Z := Z.abs (nth a xs 0 - v)%Z.

Lemma distance_real xs v a b : (distance xs v a < distance xs v b)%Z ->
  (Rabs (IZR (nth a xs 0%Z) - IZR v) < Rabs (IZR (nth b xs 0%Z) - IZR v))%R.
Proof. rewrite <- !minus_IZR, <- !abs_IZR. apply IZR_lt. Qed.

(** Among the alternatives that are kept, every tier is nearer than every later tier. *)
Definition fits (kept : nat -> bool) (far : nat -> Z) (ballot : list (list nat)) : bool :=
  every_tail (fun tier lower => every (fun d => every (every (Z.ltb d)) lower) tier)
    (map (fun tier => map far (filter kept tier)) ballot).

Lemma fits_sound kept far ballot a b : fits kept far ballot = true ->
  kept a = true -> kept b = true -> above ballot a b -> (far a < far b)%Z.
Proof.
  intros H Ha Hb. induction ballot as [|tier lower IH]; [easy|].
  apply both in H as [H rest]. intros [[inside (t & Ht & ?)%in_concat]|]; [|auto].
  rewrite every_spec in H. specialize (H (far a)). rewrite every_spec in H.
  setoid_rewrite every_spec in H. apply Z.ltb_lt.
  apply H with (map far (filter kept t)); try now apply in_map, filter_In.
  apply in_map_iff. eauto.
Qed.

Section Part.
  Variables (m n : nat) (ballot : nat -> list (list nat)).
  Variables (kept : nat -> bool) (renumber : nat -> nat).

  Definition embeds_part '((xs, vs) : list Z * list Z) : bool :=
    (length xs =? m) &&& no_repeats Z.eqb xs &&&
    every (fun i => let v := nth i vs 0%Z in
      fits kept (fun a => distance xs v (renumber a)) (ballot i)) (seq 0 n).

  Variable old : nat -> nat.
  Hypothesis inverse : forall a, kept (old a) = true /\ renumber (old a) = a.
  Let P := {| alternatives := m; voters := n; prefers i a b := above (ballot i) (old a) (old b) |}.

  Lemma embeds_part_represents xs vs : embeds_part (xs, vs) = true ->
    representation P (fun a => IZR (nth a xs 0%Z)) (fun i => IZR (nth i vs 0%Z)).
  Proof.
    intros [[size%Nat.eqb_eq apart]%both H]%both.
    apply (no_repeats_sound _ _ Z.eqb_refl) in apart. rewrite every_below in H.
    split; simpl.
    - intros a b ? ? ab same%eq_IZR. apply ab, (proj1 (NoDup_nth xs 0%Z) apart); lia.
    - intros i a b Hi _ _ ab. destruct (inverse a) as [Ha <-], (inverse b) as [Hb <-].
      apply distance_real. exact (fits_sound _ _ _ _ _ (H i Hi) Ha Hb ab).
  Qed.

  Lemma embeds_part_sound positions : embeds_part positions = true -> euclidean P.
  Proof. destruct positions as [xs vs]. intros H%embeds_part_represents. red. eauto. Qed.
End Part.

Definition embeds m ballots :=
  embeds_part m (length ballots) (fun i => nth i ballots []) (fun _ => true) (fun a => a).

Theorem embedding_sound m ballots positions :
  embeds m ballots positions = true -> euclidean (of_ballots m ballots).
Proof. now apply embeds_part_sound with (old := fun a => a). Qed.

Definition embeds_without_voter m ballots gone :=
  embeds_part m (length ballots - 1) (fun i => nth (skip gone i) ballots [])
    (fun _ => true) (fun a => a).

Theorem voter_deletions_sound m ballots embeddings :
  every (fun i => embeds_without_voter m ballots i (nth i embeddings ([], [])))
    (seq 0 (length ballots)) = true ->
  let P := of_ballots m ballots in forall i, i < voters P -> euclidean (without_voter P i).
Proof.
  rewrite every_below. intros H P i Hi%H. revert Hi.
  now apply embeds_part_sound with (old := fun a => a).
Qed.

Definition embeds_without_alternative m ballots gone :=
  embeds_part (m - 1) (length ballots) (fun i => nth i ballots [])
    (fun a => negb (a =? gone)) (fun a => if a <? gone then a else pred a).

Theorem alternative_deletions_sound m ballots embeddings :
  every (fun a => embeds_without_alternative m ballots a (nth a embeddings ([], [])))
    (seq 0 m) = true ->
  let P := of_ballots m ballots in
  forall a, a < alternatives P -> euclidean (without_alternative P a).
Proof.
  rewrite every_below. intros H P gone Hg%H. revert Hg.
  apply embeds_part_sound with (old := skip gone). intros a.
  rewrite negb_true_iff, Nat.eqb_neq. unfold skip.
  destruct (Nat.ltb_spec a gone);
    [destruct (Nat.ltb_spec a gone)|destruct (Nat.ltb_spec (S a) gone)];
    lia.
Qed.
