(** The checkers for being, and not being, single-peaked and single-crossing. *)

From Coq Require Import Arith Bool Lia List Permutation Sorted.
From Euclid1d Require Import Definitions Vocabulary Lists Orders Necessity Ballots.
Import ListNotations.

Definition peaked (axis ranking : list nat) : bool := no_bump (map (place ranking) axis).

Lemma peaked_spec {P ranking axis i} :
  ranked_by P ranking -> arranges (alternatives P) axis -> i < voters P ->
  peaked axis (ranking i) = true <->
  single_peaked_on (alternatives P) (prefers P i) (above (untied axis)).
Proof.
  intros ranked whole Hi. pose proof (arranges_once whole) as once. unfold peaked.
  rewrite (single_peaked_on_iff (ranked_complete ranked i Hi) (untied_linear whole)).
  rewrite (no_bump_along _ _ once).
  split; intros H a b c; specialize (H a b c); revert H;
    rewrite !(above_untied _ _ _ once), !(arranges_in whole); intros H Ha Hb Hc;
    specialize (H Ha Hb Hc); revert H; rewrite !(proj2 (ranked i Hi)) by auto; unfold before; lia.
Qed.

Lemma valley_free_peaked {P ranking axis l i} :
  ranked_by P ranking -> valley_free P axis -> StronglySorted axis l -> NoDup l ->
  (forall a, In a l -> a < alternatives P) -> i < voters P -> peaked l (ranking i) = true.
Proof.
  intros ranked H sorted once small Hi. apply no_bump_along; [auto|].
  intros a b c ? ? ? ? ? ?. apply Nat.nlt_ge. intros ?.
  apply (H i a b c); auto; try (now apply (sorted_before axis l)); apply ranked; auto.
Qed.

Section Checkers.
  Variables (m : nat) (rankings : list (list nat)).
  Local Notation P := (of_rankings m rankings).
  Let n := length rankings.
  Let ranking i := nth i rankings [].

  Definition is_axis (axis : list nat) : bool :=
    are_rankings m rankings &&& is_arrangement m axis &&& every (peaked axis) rankings.

  Theorem axis_sound axis : is_axis axis = true -> single_peaked P.
  Proof.
    intros [[ranked%are_rankings_ranked whole%is_arrangement_sound]%both H]%both.
    exists (above (untied axis)). split; [exact (untied_linear whole)|]. intros i Hi.
    apply (peaked_spec ranked whole Hi). rewrite voters_of_rankings in Hi.
    exact (proj1 (every_spec _ _) H _ (nth_In _ [] Hi)).
  Qed.

  Definition has_no_axis (chosen who : list nat) : bool :=
    are_rankings m rankings &&& selects m chosen &&& selects n who &&&
    negb (some (fun axis => every (fun i => peaked axis (ranking i)) who) (permutations chosen)).

  Theorem no_axis_sound chosen who : has_no_axis chosen who = true -> ~ single_peaked P.
  Proof.
    unfold has_no_axis. rewrite !both, negb_true_iff, <- not_true_iff_false, some_spec.
    intros [[[ranked%are_rankings_ranked [once small]%selects_sound] [_ real]%selects_sound] H].
    rewrite (single_peaked_iff P (ranked_complete ranked)). intros (axis & linear & free).
    destruct (sort_exists linear chosen once small) as (l & tried & same & sorted).
    apply H. exists l. split; [auto|]. apply every_spec. intros i Hi.
    apply (valley_free_peaked ranked free sorted).
    - now rewrite <- same.
    - intros a. rewrite <- same. apply small.
    - rewrite voters_of_rankings. now apply real.
  Qed.

  (** For each pair, the voters write 0 if they prefer a to b and 1 if not. *)
  Definition crosses_once (chosen order : list nat) : bool :=
    let tables := map (fun i => map (place (ranking i)) (seq 0 m)) order in
    every (fun a => every (fun b =>
      no_bump (map (fun t => if nth a t 0 <? nth b t 0 then 0 else 1) tables)) chosen) chosen.

  Lemma crosses_once_spec chosen order : (forall a, In a chosen -> a < m) -> NoDup order ->
    crosses_once chosen order = true <->
    forall a, In a chosen -> forall b, In b chosen ->
    forall i j k, In i order -> In j order -> In k order -> before order i j -> before order j k ->
      before (ranking i) a b -> before (ranking k) a b -> before (ranking j) a b.
  Proof.
    intros small once. unfold crosses_once. rewrite every_spec. setoid_rewrite every_spec.
    split; intros H a Ha b Hb; specialize (H a Ha b Hb); revert H;
      rewrite map_map, (no_bump_along _ _ once); intros H i j k Hi Hj Hk ij jk;
      generalize (H i j k Hi Hj Hk ij jk); clear H ij jk; rewrite !nth_of_table by auto;
        unfold before;
      destruct (Nat.ltb_spec (place (ranking i) a) (place (ranking i) b)),
        (Nat.ltb_spec (place (ranking j) a) (place (ranking j) b)),
        (Nat.ltb_spec (place (ranking k) a) (place (ranking k) b)); lia.
  Qed.

  Definition is_voter_order (order : list nat) : bool :=
    are_rankings m rankings &&& is_arrangement n order &&& crosses_once (seq 0 m) order.

  Theorem voter_order_sound order : is_voter_order order = true -> single_crossing P.
  Proof.
    intros [[ranked%are_rankings_ranked whole%is_arrangement_sound]%both H]%both.
    unfold n in whole. rewrite <- (voters_of_rankings m) in whole.
    apply single_crossing_iff; [exact (ranked_complete ranked)|].
    exists (before order). split; [exact (before_linear whole)|].
    intros i j k a b Hi Hj Hk Ha Hb ij jk.
    rewrite (proj2 (ranked i Hi)), (proj2 (ranked j Hj)), (proj2 (ranked k Hk)) by auto.
    intros pi pj pk. apply (Nat.lt_asymm _ _ pj).
    rewrite crosses_once_spec in H; [|apply in_range|exact (arranges_once whole)].
    apply H with i k; auto; (now apply in_range) || now apply (arranges_in whole).
  Qed.

  Definition has_no_voter_order (chosen who : list nat) : bool :=
    are_rankings m rankings &&& selects m chosen &&& selects n who &&&
    negb (some (crosses_once chosen) (permutations who)).

  Theorem no_voter_order_sound chosen who :
    has_no_voter_order chosen who = true -> ~ single_crossing P.
  Proof.
    unfold has_no_voter_order, n. rewrite <- (voters_of_rankings m).
    rewrite !both, negb_true_iff, <- not_true_iff_false, some_spec.
    intros [[[ranked%are_rankings_ranked [_ small]%selects_sound] [once real]%selects_sound] H].
    pose proof (ranked_complete ranked) as strict.
    rewrite (single_crossing_iff P strict). intros (ahead & linear & free).
    destruct (sort_exists linear who once real) as (l & tried & same & sorted).
    apply H. exists l. split; [auto|]. apply crosses_once_spec; [auto|now rewrite <- same|].
    intros a Ha%small b Hb%small i j k Hi Hj Hk ij jk.
    apply (sorted_before ahead) in ij, jk; auto. rewrite <- same in Hi, Hj, Hk.
    apply real in Hi, Hj, Hk. unfold ranking.
    rewrite <- (proj2 (ranked i Hi)), <- (proj2 (ranked j Hj)), <- (proj2 (ranked k Hk)) by auto.
    intros pi pk. destruct (total _ _ (strict j Hj) a b) as [|pj]; auto.
    - now apply (different (strict i Hi)).
    - now destruct (free i j k a b).
  Qed.
End Checkers.
