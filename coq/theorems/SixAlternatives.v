(** Sixteen profiles of three voters are all that stands between single-peaked, single-crossing
    profiles of six alternatives and Euclidean ones. [Six] is the export of a certificate. It
    supplies the proof, and no word of the statement. *)

From Coq Require Import List.
From Euclid1d Require Six.
From Euclid1d Require Import Definitions Vocabulary.
Import ListNotations.

(** Each line is a profile. Its rankings have the best alternative first. *)
Definition obstructions_for_six : list profile := map (of_rankings 6) [
  [[1;2;3;0;4;5]; [2;3;4;1;0;5]; [3;4;5;2;1;0]];
  [[1;2;3;0;4;5]; [3;2;4;1;0;5]; [3;4;5;2;1;0]];
  [[1;2;3;0;4;5]; [3;4;2;1;0;5]; [3;4;2;5;1;0]];
  [[1;2;3;0;4;5]; [3;4;2;1;0;5]; [3;4;5;2;1;0]];
  [[1;2;3;4;0;5]; [2;3;1;4;0;5]; [3;4;5;2;1;0]];
  [[1;2;3;4;0;5]; [2;3;4;1;0;5]; [3;4;5;2;1;0]];
  [[1;2;3;4;0;5]; [3;2;1;4;0;5]; [3;2;4;5;1;0]];
  [[1;2;3;4;0;5]; [3;2;1;4;0;5]; [3;4;2;5;1;0]];
  [[1;2;3;4;0;5]; [3;2;1;4;0;5]; [3;4;5;2;1;0]];
  [[1;2;3;4;0;5]; [3;2;4;1;0;5]; [3;2;4;5;1;0]];
  [[1;2;3;4;0;5]; [3;2;4;1;0;5]; [3;4;2;5;1;0]];
  [[1;2;3;4;0;5]; [3;2;4;1;0;5]; [3;4;5;2;1;0]];
  [[1;2;3;4;0;5]; [3;4;2;1;0;5]; [3;4;2;5;1;0]];
  [[1;2;3;4;0;5]; [3;4;2;1;0;5]; [3;4;5;2;1;0]];
  [[2;1;3;4;0;5]; [3;2;1;4;0;5]; [3;2;4;5;1;0]];
  [[2;1;3;4;0;5]; [3;2;4;1;0;5]; [3;2;4;5;1;0]]].

Theorem sixteen : length obstructions_for_six = 16.
Proof. reflexivity. Qed.

Theorem six_alternatives : forall P, complete P -> alternatives P <= 6 ->
  (euclidean P <-> single_peaked P /\ single_crossing P /\
     forall Q, In Q obstructions_for_six -> ~ contains P Q).
Proof. exact Six.certified. Qed.
