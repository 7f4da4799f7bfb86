(** Whether every pair of numbers is in one of many rows. For each first member of a pair, the rows
    that hold it are taken away from the set of second members, which soon becomes small. *)

From Coq Require Import Bool List PArith.
From Euclid1d Require Import Lists Numbering.
Import ListNotations.

Definition filed_under (p : positive) (index : Table.t (list Trie.t)) : list Trie.t :=
  match Table.find p index with Some sets => sets | None => [] end.

(** Files each row, as a set, under each of its members. *)
Definition index_of : list (list positive) -> Table.t (list Trie.t) :=
  fold_right (fun row index => let set := trie_of row in
      fold_right (fun p index => Table.add p (set :: filed_under p index) index) index row)
    (Table.empty _).

Lemma index_of_sound rows p set : In set (filed_under p (index_of rows)) ->
  exists row, In row rows /\ In p row /\ set = trie_of row.
Proof.
  induction rows as [|row rows IH]; [unfold filed_under; simpl; now rewrite Table.gempty|].
  enough (step : forall new index, In set (filed_under p
      (fold_right (fun p index => Table.add p (new :: filed_under p index) index) index row)) ->
    (In p row /\ set = new) \/ In set (filed_under p index)).
  { intros [[]|(old & ? & ?)%IH]%step; eauto with datatypes. }
  intros new index. induction row as [|q row IHrow]; simpl; [auto|]. unfold filed_under at 1.
  destruct (Pos.eq_dec p q) as [<-|]; [rewrite Table.gss; simpl|rewrite Table.gso by auto];
    intuition.
Qed.

Lemma nothing_left sets q : forall wanted, Trie.is_empty (fold_left Trie.diff sets wanted) = true ->
  Trie.In q wanted -> exists set, In set sets /\ Trie.In q set.
Proof.
  induction sets as [|set sets IH]; simpl; intros wanted H inside.
  - apply Trie.is_empty_spec in H. now destruct (H q).
  - destruct (Trie.mem q set) eqn:found; [eauto|]. destruct (IH _ H) as (? & ? & ?); [|eauto].
    apply Trie.diff_spec. split; [auto|congruence].
Qed.

Definition pairs_in_rows (ps qs : list positive) (rows : list (list positive)) : bool :=
  let index := index_of rows in
  let wanted := trie_of qs in
  every (fun p => Trie.is_empty (fold_left Trie.diff (filed_under p index) wanted)) ps.

Theorem pairs_in_rows_sound ps qs rows p q : pairs_in_rows ps qs rows = true ->
  In p ps -> In q qs -> exists row, In row rows /\ In p row /\ In q row.
Proof.
  unfold pairs_in_rows. rewrite every_spec. intros H Hp%H Hq%trie_of_spec.
  destruct (nothing_left _ _ _ Hp Hq) as (set & (row & ? & ? & ->)%index_of_sound & ?%trie_of_spec).
  eauto.
Qed.
