(** The checker for a pattern that a property precludes. Preferences are transitive, so the
    pattern's voters get all the pairs that follow from their own, and the result is a misfit. *)

From Coq Require Import Arith Bool List.
From Euclid1d Require Import Definitions Vocabulary Lists Ballots Refutation Properties Misfits.
Import ListNotations.

(** One round of Warshall's algorithm. *)
Definition pass_through (all : list nat) (b : nat) (pairs : list (nat * nat)) :=
  pairs ++ filter (fun '(a, c) => negb (lists_pair pairs a c))
    (list_prod (filter (fun a => lists_pair pairs a b) all) (filter (lists_pair pairs b) all)).

Definition implied_pairs (k : nat) (pairs : list (nat * nat)) : list (nat * nat) :=
  fold_right (pass_through (seq 0 k)) pairs (seq 0 k).

Lemma implied_pairs_sound k pairs (r : nat -> nat -> Prop) :
  (forall a b c, a < k -> b < k -> c < k -> r a b -> r b c -> r a c) ->
  (forall a b, In (a, b) pairs -> r a b) -> forall a c, In (a, c) (implied_pairs k pairs) -> r a c.
Proof.
  intros chain given. unfold implied_pairs. generalize (fun b => proj1 (in_range k b)).
  generalize (seq 0 k) at 1 3. intros middles. induction middles as [|b rest IH]; simpl; [auto|].
  intros small a c [|[ends _]%filter_In]%in_app_or; [auto|].
  apply in_prod_iff in ends as [[?%in_range ?%lists_pair_sound]%filter_In last].
  apply filter_In in last as [?%in_range ?%lists_pair_sound]. apply (chain a b c); auto.
Qed.

Definition is_transitive (P : profile) : Prop :=
  forall i a b c, i < voters P -> a < alternatives P -> b < alternatives P -> c < alternatives P ->
    prefers P i a b -> prefers P i b c -> prefers P i a c.

Section Checker.
  Variables (m : nat) (ballots : list (list (list nat))).
  Variables (k : nat) (distinct : bool) (pattern : list (list (nat * nat))).

  Lemma implied_occurs P : is_transitive P ->
    occurs k distinct pattern P -> occurs k distinct (map (implied_pairs k) pattern) P.
  Proof.
    intros chain (f & into & apart & voter). exists f. repeat split; auto.
    intros ? (pairs & <- & (i & Hi & agree)%voter)%in_map_iff. exists i. split; [exact Hi|].
    apply implied_pairs_sound; [|exact agree]. intros a b c ? ? ?. apply chain; auto.
  Qed.

  Definition precludes (why : fit) (steps : list step) : bool :=
    every (fun ballot => no_repeats Nat.eqb (concat ballot)) ballots &&& is_fit m ballots why &&&
    is_misfit k distinct (map (implied_pairs k) pattern) (property_of why) steps.

  Theorem preclusion_sound why steps :
    precludes why steps = true -> ~ occurs k distinct pattern (of_ballots m ballots).
  Proof.
    intros [[once [strict has]%fit_sound]%both H]%both found.
    apply (misfit_sound _ _ _ _ _ _ H strict has), implied_occurs, found.
    intros i a b c Hi _ _ _. apply above_transitive, (no_repeats_sound _ _ Nat.eqb_refl).
    exact (proj1 (every_spec _ _) once _ (nth_In _ [] Hi)).
  Qed.
End Checker.
