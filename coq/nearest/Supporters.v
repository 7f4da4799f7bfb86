(** The set of the ballots that state some preferences. Each ballot becomes a table of ranks, and
    the set for each pair of alternatives is found once. *)

From Coq Require Import Arith Bool Lia List NArith.
From Euclid1d Require Import Vocabulary Lists ItemSets.
Import ListNotations.

Fixpoint rank_table (rank : N) (ballot : list (list nat)) :=
  match ballot with
  | [] => blank
  | tier :: lower =>
      fold_right (fun a => store (N.of_nat a) rank) (rank_table (N.succ rank) lower) tier
  end.

Lemma rank_table_sound ballot : forall first, all_stored (fun a rank =>
  (first <= rank)%N /\ In (N.to_nat a) (nth (N.to_nat (rank - first)) ballot []))
  (rank_table first ballot).
Proof.
  induction ballot as [|tier lower IH]; intros first; [apply all_blank|]. cbn [rank_table].
  generalize (incl_refl tier). generalize tier at 1 4. intros some_of_them.
  induction some_of_them as [|a rest IHtier].
  - intros _ a rank [later H]%IH. split; [lia|].
    now replace (N.to_nat (rank - first)) with (S (N.to_nat (rank - N.succ first))) by lia.
  - intros [inside others]%incl_cons_inv. apply all_store; [|auto].
    now rewrite Nat2N.id, N.sub_diag.
Qed.

Lemma earlier_tier_above a b ballot : forall i j,
  i < j -> In a (nth i ballot []) -> In b (nth j ballot []) -> above ballot a b.
Proof.
  induction ballot as [|tier lower IH]; intros [|i] [|j] ij Ha Hb; try easy; simpl in *.
  - left. split; [exact Ha|]. apply in_concat. exists (nth j lower []).
    destruct (nth_in_or_default j lower []) as [|empty]; [auto|now rewrite empty in Hb].
  - right. apply (IH i j); auto with arith.
Qed.

Definition outranks (a b : N) ranks : bool :=
  match fetch ranks a, fetch ranks b with Some i, Some j => (i <? j)%N | _, _ => false end.

Lemma outranks_sound a b ballot :
  outranks (N.of_nat a) (N.of_nat b) (rank_table 0 ballot) = true -> above ballot a b.
Proof.
  unfold outranks. destruct fetch eqn:Ha; [|easy]. destruct (fetch _ (N.of_nat b)) eqn:Hb; [|easy].
  apply rank_table_sound in Ha as [_ Ha], Hb as [_ Hb]. rewrite Nat2N.id in Ha, Hb.
  intros ?%N.ltb_lt. revert Ha Hb. apply earlier_tier_above. lia.
Qed.

Section Supporters.
  Variable ballots : list (list (list nat)).
  Let ranks := map (rank_table 0) ballots.

  Definition row_of {A} known (a : N) :=
    match fetch known a with Some r => r | None => @blank A end.

  Definition learn_pair tables '((a, b) : nat * nat) known :=
    let (a, b) := (N.of_nat a, N.of_nat b) in
    if fetch (row_of known a) b then known
    else store a (store b (places_where (outranks a b) tables) (row_of known a)) known.

  Let is_row a := all_stored (fun b s => s = places_where (outranks a b) ranks).

  Lemma row_of_sound known a : all_stored is_row known -> is_row a (row_of known a).
  Proof. intros H. unfold row_of. destruct (fetch known a) eqn:?; [auto|apply all_blank]. Qed.

  Lemma learnt_sound pairs : all_stored is_row (fold_right (learn_pair ranks) blank pairs).
  Proof.
    induction pairs as [|[a b] rest IH]; [apply all_blank|]. simpl. destruct fetch; [exact IH|].
    apply all_store, IH. now apply all_store, row_of_sound.
  Qed.

  (** Given the pairs that are [needed], a function from some of them to their supporters. *)
  Definition supporters (needed : list (nat * nat)) : list (nat * nat) -> N :=
    let known := fold_right (learn_pair ranks) blank needed in
    let narrow '(a, b) s :=
      match fetch (row_of known (N.of_nat a)) (N.of_nat b) with
      | Some t => N.land t s
      | None => 0%N
      end in
    fold_right narrow (places_where (fun _ => true) ballots).

  Theorem supporters_sound needed pairs i : has_item (supporters needed pairs) i = true ->
    i < length ballots /\ forall a b, In (a, b) pairs -> above (nth i ballots []) a b.
  Proof.
    induction pairs as [|[a b] rest IH]; [now intros ?%(has_place _ [])|].
    unfold supporters in *. cbn [fold_right]. destruct fetch eqn:found; [|easy].
    apply (row_of_sound _ _ (learnt_sound needed)) in found as ->.
    intros [[_ H]%(has_place _ blank) [Hi others]%IH]%has_both. split; [exact Hi|].
    intros c d [[= <- <-]|]; [|auto]. apply outranks_sound.
    now rewrite <- (nth_of_map (rank_table 0) _ _ _ blank Hi).
  Qed.
End Supporters.
