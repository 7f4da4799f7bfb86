(** The rankings that an embedding of the alternatives shows. How voters' positions and rankings
    are found needs no proof, because [shown] tests each one. *)

From Coq Require Import Arith Bool Lia List Rbase ZArith.
From Euclid1d Require Import Definitions Vocabulary Lists Numbering Orders Ballots Embedding.
Import ListNotations.

Fixpoint insert_by_key (x : Z * nat) (l : list (Z * nat)) : list (Z * nat) :=
  match l with
  | y :: t => if (fst y <? fst x)%Z then y :: insert_by_key x t else x :: l
  | [] => [x]
  end.

Definition view (xs : list Z) (v : Z) : list nat :=
  map snd (fold_right (fun a => insert_by_key (distance xs v a, a)) [] (seq 0 (length xs))).

(** Positions are multiples of 4, so midpoints are even. One step to the right of each, and the
    leftmost alternative, meet every interval between midpoints. *)
Fixpoint past_midpoints (xs : list Z) : list Z :=
  match xs with [] => [] | x :: t => map (fun y => Z.div2 (x + y) + 1)%Z t ++ past_midpoints t end.

Definition shown (positions : list Z) : list (list nat) :=
  let xs := map (Z.mul 4) positions in
  flat_map (fun v => let r := view xs v in
      if fits (fun _ => true) (distance xs v) (untied r) then [r] else [])
    (fold_right Z.min (hd 0%Z xs) xs :: past_midpoints xs).

Lemma shown_euclidean P ranking positions : ranked_by P ranking -> 0 < voters P ->
  (forall i, i < voters P -> In (ranking i) (shown positions)) -> euclidean P.
Proof.
  intros ranked someone H. set (xs := map (Z.mul 4) positions).
  destruct (choose 0%Z (fun i v => forall a b, a < alternatives P -> b < alternatives P ->
    prefers P i a b -> (distance xs v a < distance xs v b)%Z) (voters P)) as [v near].
  { intros i Hi. destruct (proj1 (in_flat_map _ _ _) (H i Hi)) as (v & _ & seen). exists v.
    fold xs in seen. cbv zeta in seen. destruct (fits _ _ _) eqn:fit in seen; [|easy].
    destruct seen as [seen|[]]. rewrite seen in fit. destruct (ranked i Hi) as [whole same].
    intros a b Ha Hb ab. apply (fits_sound _ _ _ a b fit); auto.
    apply above_untied; [exact (arranges_once whole)|].
    split; [now apply (arranges_in whole)|now apply same]. }
  exists (fun a => IZR (nth a xs 0%Z)), (fun i => IZR (v i)). split.
  - intros a b Ha Hb ab same%eq_IZR.
    destruct (total _ _ (ranked_complete ranked 0 someone) a b Ha Hb ab) as [less|less];
      apply near in less; auto; unfold distance in less; rewrite same in less;
        now apply Z.lt_irrefl in less.
  - intros. now apply distance_real, near.
Qed.

(** The search keeps a cover as a trie of the numbers of its rankings. *)
Definition numbered_in (number : list nat -> positive) (r : list nat) : Trie.t -> bool :=
  Trie.mem (number r).

(** What each embedding of m alternatives shows, and what its mirror image shows. *)
Definition lines (number : list nat -> positive) (m : nat) (embeddings : list (list Z)) :=
  map (fun xs => trie_of (map number (shown xs)))
    (flat_map (fun xs => if length xs =? m then [xs; rev (map Z.opp xs)] else []) embeddings).

Lemma lines_shown candidates m embeddings cover :
  In cover (lines (numbering candidates) m embeddings) ->
  exists xs, forall r, numbered_in (numbering candidates) r cover = true -> In r (shown xs).
Proof.
  intros (xs & <- & _)%in_map_iff. exists xs.
  now intros r (s & ->%numbering_injective & ?)%trie_of_spec%in_map_iff.
Qed.
