(** Sets of items as binary numbers with a bit for each item, and tables with numbered entries. *)

From Coq Require Import Arith Bool FMapPositive Lia List NArith.
From Euclid1d Require Import LineDefinitions Lists.
Import ListNotations.

Definition has_item (s : N) (i : nat) : bool := N.testbit s (N.of_nat i).

Lemma has_first s : has_item s 0 = N.odd s.
Proof. apply N.bit0_odd. Qed.

Lemma has_later s i : has_item s (S i) = has_item (N.div2 s) i.
Proof. unfold has_item. rewrite Nat2N.inj_succ. apply N.testbit_succ_r_div2, N.le_0_l. Qed.

Lemma has_both s t i :
  has_item (N.land s t) i = true <-> has_item s i = true /\ has_item t i = true.
Proof. unfold has_item. now rewrite N.land_spec, andb_true_iff. Qed.

Lemma has_only s t i :
  has_item (N.ldiff s t) i = true <-> has_item s i = true /\ has_item t i <> true.
Proof.
  unfold has_item. now rewrite N.ldiff_spec, andb_true_iff, negb_true_iff, not_true_iff_false.
Qed.

Lemma has_some s : (s =? 0)%N = false <-> exists i, has_item s i = true.
Proof.
  rewrite N.eqb_neq. split; [|now intros [i H] ->]. intros H%N.bit_log2.
  exists (N.to_nat (N.log2 s)). unfold has_item. now rewrite N2Nat.id.
Qed.

Definition subset_of (s t : N) : Prop := forall i, has_item s i = true -> has_item t i = true.

Definition item_set : list N -> N := fold_right (fun item s => N.setbit s item) 0%N.

Lemma has_listed items i : has_item (item_set (map N.of_nat items)) i = true <-> In i items.
Proof.
  unfold has_item. induction items; simpl; [easy|].
  now rewrite N.setbit_iff, Nat2N.inj_iff, IHitems.
Qed.

(** The places in a list at which a test succeeds. *)
Definition places_where {A} (p : A -> bool) : list A -> N :=
  fold_right (fun x s => if p x then N.succ_double s else N.double s) 0%N.

Lemma has_place {A} (p : A -> bool) d l : forall i,
  has_item (places_where p l) i = true <-> i < length l /\ p (nth i l d) = true.
Proof.
  induction l as [|x l IH]; [easy|]. intros [|i]; simpl; [rewrite has_first|rewrite has_later].
  - destruct (p x), (places_where p l); simpl; intuition (lia || easy).
  - rewrite <- Nat.succ_lt_mono, <- IH. now destruct (p x), (places_where p l).
Qed.

Fixpoint mass (weights : list N) (s : N) : N :=
  match weights, s with
  | w :: rest, Npos _ => (if N.odd s then w else 0) + mass rest (N.div2 s)
  | _, _ => 0
  end.

Lemma mass_empty weights : mass weights 0 = 0%N.
Proof. now destruct weights. Qed.

Lemma mass_cons w rest s :
  mass (w :: rest) s = ((if has_item s 0 then w else 0) + mass rest (N.div2 s))%N.
Proof. rewrite has_first. destruct s; [simpl; now rewrite mass_empty|easy]. Qed.

Lemma mass_covered weights : forall s t u,
  (forall i, has_item s i = true -> has_item t i = true \/ has_item u i = true) ->
  (mass weights s <= mass weights t + mass weights u)%N.
Proof.
  induction weights as [|w rest IH]; [easy|]. intros s t u H. rewrite !mass_cons.
  specialize (IH (N.div2 s) (N.div2 t) (N.div2 u)). setoid_rewrite <- has_later in IH.
  specialize (IH (fun i => H (S i))). specialize (H 0).
  destruct (has_item s 0), (has_item t 0), (has_item u 0); lia.
Qed.

Lemma mass_subset weights s t : subset_of s t -> (mass weights s <= mass weights t)%N.
Proof. intros H. generalize (mass_covered weights s t 0). rewrite mass_empty, N.add_0_r. auto. Qed.

Lemma mass_added weights : forall s t i,
  subset_of s t -> has_item s i <> true -> has_item t i = true ->
  (nth i weights 0 + mass weights s <= mass weights t)%N.
Proof.
  induction weights as [|w rest IH]; intros s t i H; [now destruct i|]. rewrite !mass_cons.
  assert (later : subset_of (N.div2 s) (N.div2 t)) by (intros j; rewrite <- !has_later; apply H).
  specialize (H 0). destruct i as [|i]; simpl nth.
  - apply (mass_subset rest) in later. destruct (has_item s 0), (has_item t 0); lia.
  - rewrite !has_later. intros fresh added%(IH _ _ i later fresh).
    destruct (has_item s 0), (has_item t 0); lia.
Qed.

Lemma weight_mass weights kept :
  NoDup kept -> (weight weights kept <= mass weights (item_set (map N.of_nat kept)))%N.
Proof.
  induction 1 as [|i kept fresh _ IH]; [apply N.le_0_l|].
  etransitivity; [apply N.add_le_mono_l, IH|].
  apply mass_added; [intros j|..]; rewrite !has_listed; auto with datatypes.
Qed.

Section Tables.
  Context {A : Type}.

  Definition blank : PositiveMap.t A := PositiveMap.empty A.
  Definition fetch (table : PositiveMap.t A) (n : N) := PositiveMap.find (N.succ_pos n) table.
  Definition store (n : N) (x : A) := PositiveMap.add (N.succ_pos n) x.

  Definition all_stored (p : N -> A -> Prop) table := forall n x, fetch table n = Some x -> p n x.

  Lemma all_blank p : all_stored p blank.
  Proof. intros n x. unfold fetch, blank. now rewrite PositiveMap.gempty. Qed.

  Lemma all_store (p : N -> A -> Prop) n x table :
    p n x -> all_stored p table -> all_stored p (store n x table).
  Proof.
    intros new old k y. unfold fetch, store. destruct (N.eq_dec k n) as [->|other].
    - rewrite PositiveMap.gss. congruence.
    - rewrite PositiveMap.gso; [apply old|]. now intros same%(f_equal Pos.pred_N);
        rewrite !N.pos_pred_succ in same.
  Qed.

  Fixpoint numbered_from (n : N) (l : list A) : PositiveMap.t A :=
    match l with [] => blank | x :: t => store n x (numbered_from (N.succ n) t) end.

  Lemma all_numbered l : forall n, all_stored (fun _ x => In x l) (numbered_from n l).
  Proof.
    induction l as [|x t IH]; intros n; [apply all_blank|]. apply all_store; [now left|].
    intros k y ?%IH. now right.
  Qed.
End Tables.
