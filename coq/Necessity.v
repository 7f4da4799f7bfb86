(** Euclidean profiles are single-peaked and single-crossing, and all three properties survive
    renaming, deleting, reordering and repeating. *)

From Coq Require Import Arith Lia Lra Rbase Rbasic_fun.
From Euclid1d Require Import Definitions Vocabulary Orders.

(** Nobody ranks an alternative below one on each side of it. *)
Definition valley_free (P : profile) (axis : nat -> nat -> Prop) : Prop :=
  forall i a b c, i < voters P -> a < alternatives P -> b < alternatives P -> c < alternatives P ->
    axis a b -> axis b c -> prefers P i a b -> prefers P i c b -> False.

(** No preference changes and then changes back. *)
Definition return_free (P : profile) (ahead : nat -> nat -> Prop) : Prop :=
  forall i j k a b, i < voters P -> j < voters P -> k < voters P ->
    a < alternatives P -> b < alternatives P -> ahead i j -> ahead j k ->
    prefers P i a b -> prefers P j b a -> prefers P k a b -> False.

Lemma single_peaked_on_iff {m pref axis} : linear_order m pref -> linear_order m axis ->
  single_peaked_on m pref axis <->
  forall a b c, a < m -> b < m -> c < m -> axis a b -> axis b c -> pref a b -> pref c b -> False.
Proof.
  intros strict linear. split; intros H.
  - intros a b c Ha Hb Hc ab bc pab pcb.
    destruct (has_top strict) as [top best]; [lia|]. specialize (H top b).
    pose proof best as [Ht first]. pose proof (not_both strict) as asym.
    pose proof (not_both linear) as asym'. assert (b <> top).
    { intros ->. destruct (first a Ha) as [->|]; [apply (asym a a)|apply (asym a top)]; auto. }
    destruct (total _ _ linear b top); auto.
    + apply (asym a b); auto. apply H; auto; intros ->; [apply (asym' a a)|apply (asym' top b)];
        auto.
    + apply (asym c b); auto. apply H; auto; intros ->; [apply (asym' c c)|apply (asym' top b)];
        auto.
  - intros top b c [Ht first] Hb Hc bc bt ct sides.
    destruct (total _ _ strict b c); auto. destruct (first b Hb); [congruence|].
    destruct sides as [[]|[]]; [destruct (H c b top)|destruct (H top b c)]; auto.
Qed.

Lemma single_peaked_iff P : complete P ->
  single_peaked P <-> exists axis, linear_order (alternatives P) axis /\ valley_free P axis.
Proof.
  intros strict. split; intros (axis & linear & H); exists axis; (split; [exact linear|]).
  - intros i a b c Hi. now apply (single_peaked_on_iff (strict i Hi) linear), H.
  - intros i Hi. apply (single_peaked_on_iff (strict i Hi) linear). intros a b c. now apply H.
Qed.

Lemma switch_exists P ahead first a b :
  complete P -> linear_order (voters P) ahead -> return_free P ahead ->
  most_preferred (voters P) ahead first -> a < alternatives P -> b < alternatives P ->
  prefers P first a b ->
  exists v, v < voters P /\ (switches_at P ahead v a b \/ switches_at P ahead v b a).
Proof.
  intros strict linear H [Hf lead] Ha Hb start. pose proof (not_both linear) as asym.
  assert (sides : forall i, i < voters P -> prefers P i a b \/ prefers P i b a).
  { intros i Hi. apply (strict i Hi); auto. now apply (different (strict first Hf)). }
  pose proof (fun i Hi => not_both (strict i Hi) a b Ha Hb) as one_side.
  destruct (least linear (fun i => prefers P i b a)) as [none|(v & Hv & turned & low)].
  - intros i Hi. destruct (sides i Hi); [right; intro|]; eauto.
  - exists first. split; [auto|right]. intros i Hi. split; intros ?.
    + exfalso. destruct (lead i Hi) as [->|]; eauto.
    + destruct (sides i Hi); [auto|now destruct (none i)].
  - exists v. split; [auto|left]. intros i Hi.
    split; intros side; destruct (sides i Hi) as [ab|ba]; auto; exfalso.
    + destruct (low i Hi ba) as [->|]; eauto.
    + destruct (compare linear i v Hi Hv) as [->|[|]]; [now apply (one_side v)|auto|].
      destruct (lead v Hv) as [->|]; [eauto|]. now apply (H first v i a b).
Qed.

Lemma single_crossing_iff P : complete P ->
  single_crossing P <-> exists ahead, linear_order (voters P) ahead /\ return_free P ahead.
Proof.
  intros strict. split; intros (ahead & linear & H); exists ahead; (split; [exact linear|]).
  - intros i j k a b Hi Hj Hk Ha Hb ij jk pi pj pk.
    destruct (H a b) as (v & Hv & switch); auto; [now apply (different (strict i Hi))|lia|].
    pose proof (fun i Hi => not_both (strict i Hi) a b Ha Hb) as one_side.
    pose proof (one_side i Hi). pose proof (one_side j Hj). pose proof (one_side k Hk).
    pose proof (transitive _ _ linear i j v Hi Hj Hv ij).
    pose proof (transitive _ _ linear j k v Hj Hk Hv jk).
    destruct switch as [s|s]; generalize (s i Hi), (s j Hj), (s k Hk); tauto.
  - intros a b Ha Hb ab someone. destruct (has_top linear someone) as [first lead].
    destruct (total _ _ (strict first (proj1 lead)) a b); eauto using switch_exists.
    destruct (switch_exists P ahead first b a) as (v & ? & ?); auto. exists v. tauto.
Qed.

Lemma left_to_right k (x : nat -> R) :
  linear_order k (fun a b => (x a < x b)%R \/ (x a = x b /\ a < b)).
Proof.
  split; [|intros; intuition (lra || lia)..|].
  - intros a b _ _ ?. destruct (Rtotal_order (x a) (x b)) as [|[|]]; auto.
    assert (a < b \/ b < a) as [|] by lia; auto.
  - intros a b c _ _ _ [|[]] [|[]]; [left; lra..|right; split; [lra|lia]].
Qed.

(** The voter is on the preferred alternative's side of the midpoint. *)
Lemma nearer (a b v : R) : (Rabs (a - v) < Rabs (b - v) ->
  (a < b /\ 2 * v < a + b) \/ (b < a /\ a + b < 2 * v))%R.
Proof. unfold Rabs. destruct (Rcase_abs (a - v)), (Rcase_abs (b - v)); lra. Qed.

Theorem euclidean_single_peaked P : complete P -> euclidean P -> single_peaked P.
Proof.
  intros strict (x & v & _ & H). apply single_peaked_iff; [auto|].
  eexists. split; [apply (left_to_right _ x)|].
  intros i a b c ? ? ? ? ab bc pa%H%nearer pc%H%nearer; auto.
  destruct ab as [|[? _]], bc as [|[? _]]; lra.
Qed.

Theorem euclidean_single_crossing P : complete P -> euclidean P -> single_crossing P.
Proof.
  intros strict (x & v & _ & H). apply single_crossing_iff; [auto|].
  eexists. split; [apply (left_to_right _ v)|].
  intros i j k a b ? ? ? ? ? ij jk pi%H%nearer pj%H%nearer pk%H%nearer; auto.
  destruct ij as [|[? _]], jk as [|[? _]]; lra.
Qed.

Theorem contains_euclidean P Q : contains P Q -> euclidean P -> euclidean Q.
Proof.
  intros (f & g & Hf & injective & Hg & same) (x & v & apart & H).
  exists (fun a => x (f a)), (fun i => v (g i)). split.
  - intros. apply apart; auto.
  - intros. apply H; auto. now apply same.
Qed.

Theorem contains_complete P Q : contains P Q -> complete P -> complete Q.
Proof.
  intros (f & g & Hf & injective & Hg & same) strict i Hi.
  destruct (pull_back (strict _ (Hg i Hi)) _ f Hf injective) as [T I A C].
  split; [intros a b ? ?|intros a ?|intros a b ? ?|intros a b c ? ? ?]; rewrite !same; eauto.
Qed.

Theorem contains_single_peaked P Q :
  contains P Q -> complete P -> single_peaked P -> single_peaked Q.
Proof.
  intros inside strict. rewrite !single_peaked_iff by eauto using contains_complete.
  destruct inside as (f & g & Hf & injective & Hg & same). intros (axis & linear & H).
  eexists. split; [exact (pull_back linear _ f Hf injective)|].
  intros i a b c ? ? ? ?. rewrite !same by auto. apply H; auto.
Qed.

Theorem contains_single_crossing P Q :
  contains P Q -> complete P -> single_crossing P -> single_crossing Q.
Proof.
  intros inside strict. rewrite !single_crossing_iff by eauto using contains_complete.
  destruct inside as (f & g & Hf & _ & Hg & same). intros (ahead & linear & H).
  eexists. split; [exact (pull_back_with_ties linear _ g Hg)|].
  intros i j k a b ? Hj ? ? ? ij jk. rewrite !same by auto. intros pi pj pk.
  pose proof (not_both (strict _ (Hg j Hj)) (f a) (f b)) as one_side.
  destruct ij as [|[twin _]]; [|rewrite twin in pi; auto].
  destruct jk as [|[twin _]]; [|rewrite <- twin in pk; auto].
  apply (H (g i) (g j) (g k) (f a) (f b)); auto.
Qed.

Lemma contains_transitive P Q T : contains P Q -> contains Q T -> contains P T.
Proof.
  intros (f & g & Hf & injective & Hg & same) (f' & g' & Hf' & injective' & Hg' & same').
  exists (fun a => f (f' a)), (fun i => g (g' i)). unfold maps_into, one_to_one in *.
  do 3 (split; [auto 6|]). intros. rewrite same', same; auto. reflexivity.
Qed.
