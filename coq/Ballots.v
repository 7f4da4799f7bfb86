(** Computing with profiles that are given as lists. *)

From Coq Require Import Arith Bool Lia List.
From Euclid1d Require Import Definitions Vocabulary Lists Orders.
Import ListNotations.

Fixpoint is_above (ballot : list (list nat)) (a b : nat) : bool :=
  match ballot with
  | [] => false
  | tier :: lower => (member tier a &&& member (concat lower) b) ||| is_above lower a b
  end.

Lemma is_above_spec ballot a b : is_above ballot a b = true <-> above ballot a b.
Proof.
  induction ballot as [|tier lower IH]; [easy|]. simpl. now rewrite either, both, !member_spec, IH.
Qed.

Lemma above_listed ballot a b : above ballot a b -> In a (concat ballot) /\ In b (concat ballot).
Proof. induction ballot; simpl; rewrite ?in_app_iff; tauto. Qed.

Lemma above_transitive ballot a b c :
  NoDup (concat ballot) -> above ballot a b -> above ballot b c -> above ballot a c.
Proof.
  induction ballot as [|tier lower IH]; simpl; [easy|]. intros once.
  assert (NoDup (concat lower) /\ (In b tier -> ~ In b (concat lower))).
  { induction tier; simpl in *; [tauto|]. rewrite NoDup_cons_iff, in_app_iff in once.
    intuition congruence. }
  generalize (above_listed lower a b), (above_listed lower b c). tauto.
Qed.

Lemma linear_same {k r s} : linear_order k r ->
  (forall a b, a < k -> b < k -> (s a b <-> r a b)) -> linear_order k s.
Proof.
  intros [T I A C] same.
  split; [intros a b ? ?|intros a ?|intros a b ? ?|intros a b c ? ? ?]; rewrite !same by auto;
    [apply T|apply I|apply A|apply C]; auto.
Qed.

Lemma concat_untied l : concat (untied l) = l.
Proof. induction l; simpl; congruence. Qed.

Lemma above_untied l a b : NoDup l -> above (untied l) a b <-> In b l /\ before l a b.
Proof.
  unfold before. induction 1 as [|x t fresh _ IH]; simpl; [tauto|]. rewrite concat_untied, IH.
  destruct (Nat.eqb_spec x a), (Nat.eqb_spec x b); subst; intuition lia.
Qed.

Lemma untied_linear {k l} : arranges k l -> linear_order k (above (untied l)).
Proof.
  intros whole. apply (linear_same (before_linear whole)). intros a b _ Hb.
  rewrite (above_untied _ _ _ (arranges_once whole)), (arranges_in whole). tauto.
Qed.

(** [ranking i] lists the alternatives as voter i ranks them. *)
Definition ranked_by (P : profile) (ranking : nat -> list nat) : Prop :=
  forall i, i < voters P -> arranges (alternatives P) (ranking i) /\
    forall a b, a < alternatives P -> b < alternatives P ->
      (prefers P i a b <-> before (ranking i) a b).

Lemma ranked_complete {P ranking} : ranked_by P ranking -> complete P.
Proof. intros H i [linear%before_linear same]%H. exact (linear_same linear same). Qed.

Lemma voters_of_rankings m rankings : voters (of_rankings m rankings) = length rankings.
Proof. apply map_length. Qed.

Definition are_rankings (m : nat) : list (list nat) -> bool := every (is_arrangement m).

Lemma are_rankings_ranked m rankings : are_rankings m rankings = true ->
  ranked_by (of_rankings m rankings) (fun i => nth i rankings []).
Proof.
  unfold are_rankings. rewrite every_spec. intros H i. rewrite voters_of_rankings. intros Hi.
  pose proof (is_arrangement_sound _ _ (H _ (nth_In _ [] Hi))) as whole. split; [exact whole|].
  simpl. intros a b _ Hb. rewrite (nth_of_map _ _ _ []), above_untied, (arranges_in whole);
    [tauto|exact (arranges_once whole)|exact Hi].
Qed.

Theorem rankings_sound m rankings :
  are_rankings m rankings = true -> complete (of_rankings m rankings).
Proof. now intros H%are_rankings_ranked%ranked_complete. Qed.
