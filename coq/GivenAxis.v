(** The checkers for one given axis: who is not single-peaked on it, and whether some embedding
    has its order. If none has, one leaf of a refutation shows it. *)

From Coq Require Import Arith Bool Lia List NArith Rbase ZArith.
From Euclid1d Require Import Definitions Vocabulary LineDefinitions Lists Orders Ballots.
From Euclid1d Require Import Embedding Refutation Structure.
Import ListNotations.

Definition are_violators m (rankings : list (list nat)) (axis : list nat) (listed : list N) :=
  let violates i := negb (peaked axis (nth i rankings [])) in
  let found := map N.of_nat (filter violates (seq 0 (length rankings))) in
  are_rankings m rankings &&& is_arrangement m axis &&&
  (if list_eq_dec N.eq_dec listed found then true else false).

Theorem violators_sound m rankings axis listed : are_violators m rankings axis listed = true ->
  violators (of_rankings m rankings) axis (map N.to_nat listed).
Proof.
  intros [[ranked%are_rankings_ranked whole%is_arrangement_sound]%both H]%both i.
  destruct list_eq_dec as [->|]; [|easy]. pose proof (peaked_spec (i := i) ranked whole) as same.
  rewrite map_map, (map_ext _ _ Nat2N.id), map_id, filter_In, in_range.
  rewrite negb_true_iff, <- not_true_iff_false. rewrite voters_of_rankings in *.
  unfold left_of. tauto.
Qed.

Section OnAxis.
  Variables (m : nat) (ballots : list (list (list nat))) (axis : list nat).

  Definition embeds_on_axis (positions : list Z * list Z) : bool :=
    is_arrangement m axis &&& embeds m ballots positions &&&
    fits (fun _ => true) (fun a => nth a (fst positions) 0%Z) (untied axis).

  Theorem axis_embedding_sound positions :
    embeds_on_axis positions = true -> euclidean_on (of_ballots m ballots) axis.
  Proof.
    destruct positions as [xs vs]. intros [[_ H]%both ascends]%both.
    apply embeds_part_represents with (old := fun a => a) in H; [|easy].
    do 2 eexists. split; [exact H|]. intros a b ab.
    exact (IZR_lt _ _ (fits_sound _ _ _ a b ascends eq_refl eq_refl ab)).
  Qed.

  Definition refutes_axis (terms : list term) : bool :=
    is_arrangement m axis &&& is_absurd (on_ballot m ballots) (is_above (untied axis)) terms.

  Theorem axis_refutation_sound terms :
    refutes_axis terms = true -> ~ euclidean_on (of_ballots m ballots) axis.
  Proof.
    intros [_ H]%both (x & v & respected%represents_respects & ascends).
    apply (is_absurd_sound _ _ x v respected) in H; [exact H|].
    intros a b ab. now apply ascends, is_above_spec.
  Qed.
End OnAxis.
