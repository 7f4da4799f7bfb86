(** Chen and Grottke's theorem on two voters, for any number of alternatives. It needs no
    certificate: [TwoRankings] has the proof. *)

From Euclid1d Require Necessity FewRankings TwoRankings.
From Euclid1d Require Import Definitions Vocabulary.

Theorem two_rankings : forall P, complete P -> at_most_rankings 2 P ->
  (euclidean P <-> single_peaked P).
Proof.
  split; [now apply Necessity.euclidean_single_peaked|now apply TwoRankings.two_rankings_euclidean].
Qed.

Theorem two_voters : forall P, complete P -> voters P <= 2 -> (euclidean P <-> single_peaked P).
Proof. intros P strict few. now apply two_rankings, FewRankings.few_voters. Qed.
