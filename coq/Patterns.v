(** The checker for containing a pattern. *)

From Coq Require Import Arith Bool Lia List.
From Euclid1d Require Import Definitions Vocabulary Lists Ballots.
Import ListNotations.

Section Checker.
  Variables (m : nat) (ballots : list (list (list nat))).
  Variables (k : nat) (distinct : bool) (pattern : list (list (nat * nat))).

  Definition agrees (image : list nat) (pairs : list (nat * nat)) (ballot : list (list nat)) :=
    every (fun '(a, b) => is_above ballot (nth a image 0) (nth b image 0)) pairs.

  Definition is_image (image : list nat) : bool :=
    (length image =? k) &&& every (fun a => a <? m) image &&&
    (negb distinct ||| no_repeats Nat.eqb image).

  Lemma is_image_sound image : is_image image = true -> let f a := nth a image 0 in
    length image = k /\ maps_into k m f /\ (distinct = true -> one_to_one k f).
  Proof.
    unfold is_image. rewrite !both, either, every_spec, Nat.eqb_eq.
    intros [[<- small] apart]. repeat split.
    - intros a Ha. now apply Nat.ltb_lt, small, nth_In.
    - intros ->. destruct apart as [|apart]; [easy|].
      exact (proj1 (NoDup_nth _ _) (no_repeats_sound _ _ Nat.eqb_refl apart)).
  Qed.

  Definition is_occurrence (image : list nat) : bool :=
    is_image image &&& every (fun pairs => some (agrees image pairs) ballots) pattern.

  Theorem occurrence_sound image :
    is_occurrence image = true -> occurs k distinct pattern (of_ballots m ballots).
  Proof.
    intros [(_ & into & apart)%is_image_sound H]%both. rewrite every_spec in H.
    exists (fun a => nth a image 0). repeat split; [exact into|exact apart|].
    intros pairs (ballot & (i & Hi & <-)%(In_nth _ _ []) & agree)%H%some_spec.
    exists i. split; [exact Hi|]. intros a b ab.
    exact (proj1 (is_above_spec _ _ _) (proj1 (every_spec _ _) agree _ ab)).
  Qed.
End Checker.
