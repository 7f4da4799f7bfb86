(** Short binary numbers for lists, to serve as the keys of tries. *)

From Coq Require Import Lia List PArith PeanoNat.
From Coq Require FMapPositive MSetPositive.
Import ListNotations.

Module Table := FMapPositive.PositiveMap.
Module Trie := MSetPositive.PositiveSet.

Definition trie_of : list positive -> Trie.t := fold_right Trie.add Trie.empty.

Lemma trie_of_spec row p : Trie.In p (trie_of row) <-> In p row.
Proof.
  induction row as [|q row IH]; [now split; [apply Trie.empty_spec|]|].
  cbn [trie_of fold_right In]. rewrite Trie.add_spec, <- IH. intuition.
Qed.

Fixpoint unary_digit (a : nat) (rest : positive) : positive :=
  match a with 0 => xO rest | S a => xI (unary_digit a rest) end.

Definition list_key : list nat -> positive := fold_right unary_digit xH.

Lemma list_key_injective l : forall s, list_key l = list_key s -> l = s.
Proof.
  induction l as [|a l IH]; intros [|b s]; simpl; [easy|now destruct b|now destruct a|].
  revert b. induction a as [|a IHa]; intros [|b] [= same]; [f_equal; auto|].
  now injection (IHa b same) as -> ->.
Qed.

Fixpoint reverse_bits (i done : positive) : positive :=
  match i with xH => done | xO i => reverse_bits i (xO done) | xI i => reverse_bits i (xI done) end.

Lemma reverse_bits_twice i : forall done,
  reverse_bits (reverse_bits i done) 1 = reverse_bits done i.
Proof. induction i; intros; simpl; now rewrite ?IHi. Qed.

(** A trie branches on the lowest bit first. With the bits reversed, neighbours in [lists] are
    neighbours in the trie. *)
Fixpoint number_table (i : positive) (lists : list (list nat)) : Table.t positive :=
  match lists with
  | [] => Table.empty _
  | l :: t => Table.add (list_key l) (reverse_bits i 1) (number_table (Pos.succ i) t)
  end.

(** Every list has its own number, and those in [lists] have short ones. These start from a power of
    two, so that all have the same length. *)
Definition numbering (lists : list (list nat)) : list nat -> positive :=
  let table := number_table (Pos.shiftl_nat 1 (Nat.log2_up (length lists))) lists in
  fun l => match Table.find (list_key l) table with Some i => xI i | None => xO (list_key l) end.

Lemma number_table_sound lists l j : forall i,
  Table.find (list_key l) (number_table i lists) = Some j ->
  exists k, Pos.to_nat (reverse_bits j 1) = Pos.to_nat i + k /\ nth k lists [] = l.
Proof.
  induction lists as [|s t IH]; intros i; cbn [number_table]; [now rewrite Table.gempty|].
  destruct (Pos.eq_dec (list_key l) (list_key s)) as [->%list_key_injective|].
  - rewrite Table.gss. intros [= <-]. exists 0. now rewrite reverse_bits_twice.
  - rewrite Table.gso by auto. intros (k & ? & ?)%IH. exists (S k). split; [lia|auto].
Qed.

Lemma numbering_injective lists l s : numbering lists l = numbering lists s -> l = s.
Proof.
  unfold numbering. destruct (Table.find (list_key l) _) eqn:Hl, (Table.find (list_key s) _) eqn:Hs;
    intros [= same]; [subst|now apply list_key_injective].
  apply number_table_sound in Hl as (k & ? & <-), Hs as (k' & ? & <-). f_equal. lia.
Qed.
