(** A profile with few different rankings, as a short list of rankings. *)

From Coq Require Import Arith Lia List Permutation.
From Euclid1d Require Import Definitions Vocabulary Lists Orders.

Lemma few_voters k P : voters P <= k -> at_most_rankings k P.
Proof.
  intros few. exists (seq 0 (voters P)). rewrite seq_length. split; [auto|].
  intros i Hi. exists i. now rewrite in_range.
Qed.

Lemma place_in_front l t a : In a l -> place (l ++ t) a = place l a.
Proof.
  induction l as [|x l IH]; simpl; [tauto|]. destruct (Nat.eqb_spec x a); intuition congruence.
Qed.

(** The alternatives that the profile lacks come last. *)
Lemma longer_ranking {k r} m : linear_order k r -> k <= m ->
  exists s, arranges m s /\ forall a b, a < k -> b < k -> r a b -> before s a b.
Proof.
  intros linear small. destruct (sort_all linear) as (s & _ & whole & sorted).
  exists (s ++ seq k (m - k)). split.
  - replace m with (k + (m - k)) at 1 by lia. unfold arranges. rewrite seq_app.
    now apply Permutation_app_tail.
  - intros a b Ha Hb. unfold before. rewrite !place_in_front by now apply (arranges_in whole).
    now apply (sorted_iff linear).
Qed.

Lemma few_rankings P m k : complete P -> alternatives P <= m -> at_most_rankings k P ->
  exists rankings, length rankings <= k /\ Forall (arranges m) rankings /\
    forall i, i < voters P -> exists s, In s rankings /\
      forall a b, a < alternatives P -> b < alternatives P -> prefers P i a b -> before s a b.
Proof.
  intros strict small (few & size & agree).
  destruct (choose nil _ _ (fun i Hi => longer_ranking m (strict i Hi) small)) as [ranking H].
  exists (map (fun j => if j <? voters P then ranking j else seq 0 m) few).
  rewrite map_length, Forall_map, Forall_forall. repeat split; [auto|..].
  - intros j _. destruct (Nat.ltb_spec j (voters P)); [now apply H|apply Permutation_refl].
  - intros i (j & listed & Hj & same)%agree. eexists. split; [apply in_map, listed|].
    rewrite (proj2 (Nat.ltb_lt _ _) Hj). intros. now apply H, same.
Qed.
