(** Euclidean preferences in the plane: [representation], with points for numbers. *)

From Coq Require Import Rdefinitions.
From Euclid1d Require Import Definitions.

Definition point : Type := R * R.

(** Distances compare as their squares do. *)
Definition squared_distance (p q : point) : R :=
  ((fst p - fst q) * (fst p - fst q) + (snd p - snd q) * (snd p - snd q))%R.

Definition plane_representation (P : profile) (x v : nat -> point) : Prop :=
  (forall a b, a < alternatives P -> b < alternatives P -> a <> b -> x a <> x b) /\
  (forall i a b, i < voters P -> a < alternatives P -> b < alternatives P ->
     prefers P i a b -> (squared_distance (x a) (v i) < squared_distance (x b) (v i))%R).

Definition planar (P : profile) : Prop := exists x v, plane_representation P x v.
