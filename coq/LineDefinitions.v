(** The words for a given axis, and for the largest part of a profile that has a property. *)

From Coq Require Import BinNat List Rdefinitions.
From Euclid1d Require Import Definitions Vocabulary.

(** An axis is given as a list, from left to right. *)
Definition left_of (axis : list nat) : nat -> nat -> Prop := above (untied axis).

Definition euclidean_on (P : profile) (axis : list nat) : Prop :=
  exists x v, representation P x v /\ forall a b, left_of axis a b -> (x a < x b)%R.

(** Just the listed voters are not single-peaked on the axis. *)
Definition violators (P : profile) (axis listed : list nat) : Prop :=
  forall i, In i listed <->
    i < voters P /\ ~ single_peaked_on (alternatives P) (prefers P i) (left_of axis).

(** What stays of a profile if only the listed voters are kept, or only the listed alternatives. *)
Definition with_voters (P : profile) (kept : list nat) : profile :=
  {| alternatives := alternatives P; voters := length kept;
     prefers i := prefers P (nth i kept 0) |}.

Definition with_alternatives (P : profile) (kept : list nat) : profile :=
  {| alternatives := length kept; voters := voters P;
     prefers i a b := prefers P i (nth a kept 0) (nth b kept 0) |}.

(** There is a weight for each item. A part lists items without repeats, in any order. *)
Definition is_part (weights : list N) (kept : list nat) : Prop :=
  NoDup kept /\ forall item, In item kept -> item < length weights.

Definition weight (weights : list N) (kept : list nat) : N :=
  fold_right N.add 0%N (map (fun item => nth item weights 0%N) kept).

(** Some part that fits weighs [least], and none weighs more than [most]. *)
Definition largest_part (fitting : list nat -> Prop) (weights : list N) (least most : N) : Prop :=
  (exists kept, is_part weights kept /\ fitting kept /\ weight weights kept = least) /\
  (forall kept, is_part weights kept -> fitting kept -> (weight weights kept <= most)%N).
