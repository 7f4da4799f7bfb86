(** Two single-peaked rankings are Euclidean, for any number of alternatives.

    The voters stand at 0 and 1. Say that an alternative is dominated if both prefer some other
    one to it. If none is, the rankings are each other's reverse, and everything fits between the
    voters. Otherwise one voter's last alternative is set aside, and then put beyond the other
    voter. If it is the right one of the two, every placement of the rest has room for it.

    A ranking is a function [p] or [q] that gives the places, from 0 for the best. *)

From Coq Require Import Arith Lia List Lra Rbase Rbasic_fun.
From Euclid1d Require Import Definitions Vocabulary Lists Orders Necessity.
Import ListNotations.

Lemma one_or_none (test : nat -> Prop) l : (forall a, test a \/ ~ test a) ->
  (exists a, In a l /\ test a) \/ forall a, In a l -> ~ test a.
Proof.
  intros decide. induction l as [|x t [(a & ? & ?)|none]]; simpl; [tauto|eauto|].
  destruct (decide x); [eauto|right]. intros a [<-|]; auto.
Qed.

Lemma last_exists (p : nat -> nat) l :
  l <> [] -> exists a, In a l /\ forall b, In b l -> p b <= p a.
Proof.
  induction l as [|x [|y t] IH]; [easy|..]; intros _.
  - exists x. split; [now left|now intros b [<-|[]]].
  - destruct IH as (a & Ha & last); [easy|]. destruct (le_lt_dec (p x) (p a)); [exists a|exists x];
      (split; [auto with datatypes|]); intros b [<-|?%last]; lia.
Qed.

Lemma real_between low lows highs :
  (forall x y, In x (low :: lows) -> In y highs -> x < y)%R ->
  exists t, ((forall x, In x (low :: lows) -> x < t) /\ (forall y, In y highs -> t < y))%R.
Proof.
  revert low. induction lows as [|next lows IH]; intros low H.
  - induction highs as [|y highs IH]; [exists (low + 1)%R; simpl; intuition lra|].
    destruct IH as (t & over & under); [auto with datatypes|].
    assert (low < y /\ low < t)%R as [] by auto with datatypes.
    destruct (Rlt_le_dec t y); [exists t|exists ((low + y) / 2)%R];
      (split; [intros x [<-|[]]|intros z [<-|?%under]]); lra.
  - destruct (Rlt_le_dec low next); [destruct (IH next) as (t & over & ?)
      |destruct (IH low) as (t & over & ?)]; try (intros; apply H; simpl in *; tauto);
      exists t; pose proof (over _ (or_introl eq_refl)); (split; [|auto]);
      intros x [<-|[<-|]]; auto with datatypes; lra.
Qed.

Section Placing.
  Variable m : nat.

  (** The second voter puts a below something that the first puts below a. *)
  Definition overtaken (p q : nat -> nat) (a : nat) : Prop :=
    exists b, b < m /\ p a < p b /\ q b < q a.

  (** All that the proof needs of single-peakedness: the middle one of three alternatives that
      the voters rank in opposite orders is not dominated. *)
  Definition compatible (p q : nat -> nat) : Prop :=
    one_to_one m p /\ one_to_one m q /\
    forall a z, a < m -> z < m -> p z < p a -> q z < q a ->
      overtaken p q a -> overtaken q p a -> False.

  (** [d] and [e] are the distances from the two voters. What is overtaken, if only by an
      alternative that has no position yet, is not beyond the second voter. *)
  Definition suits (p q : nat -> nat) (l : list nat) (d e : nat -> R) : Prop :=
    forall a, In a l -> (0 < d a)%R /\ (d a + e a = 1 \/ d a = e a + 1 \/ e a = d a + 1)%R /\
      (overtaken p q a -> (d a < e a + 1)%R) /\ forall b, In b l -> p a < p b -> (d a < d b)%R.

  Definition placeable p q l : Prop := exists d e, suits p q l d e /\ suits q p l e d.

  (** Going beyond the second voter, a must be nearer to that voter than b, and farther from the
      first than c. The alternative z keeps b and c close enough together for that. *)
  Definition outermost (p q : nat -> nat) (l : list nat) (a : nat) : Prop :=
    In a l /\ ~ overtaken p q a /\ (forall b, In b l -> p b <= p a) /\
    forall b c, In b l -> In c l -> q a < q b < q c ->
      exists z, In z l /\ q z < q a /\ p c < p z.

  Lemma compatible_swap p q : compatible p q -> compatible q p.
  Proof. intros (? & ? & ?). repeat split; eauto. Qed.

  Lemma placeable_swap p q l : placeable p q l -> placeable q p l.
  Proof. intros (d & e & ? & ?). now exists e, d. Qed.

  Lemma places_differ p q a b : compatible p q -> a < m -> b < m ->
    a = b \/ (p a <> p b /\ q a <> q b).
  Proof. intros (Hp & Hq & _) Ha Hb. specialize (Hp a b Ha Hb). specialize (Hq a b Ha Hb). lia. Qed.

  Lemma place_between p q l : (forall a b, In a l -> In b l -> q a < q b -> p b < p a) ->
    placeable p q l.
  Proof.
    intros reverse. set (e a := (/ (INR (p a) + 2))%R).
    assert (inside : forall a, (0 < e a < 1)%R).
    { intros a. pose proof (pos_INR (p a)). split; [apply Rinv_0_lt_compat; lra|].
      rewrite <- Rinv_1. apply Rinv_lt_contravar; lra. }
    assert (falls : forall a b, p a < p b -> (e b < e a)%R).
    { intros a b ?%lt_INR. pose proof (pos_INR (p a)).
      apply Rinv_lt_contravar; [apply Rmult_lt_0_compat|]; lra. }
    exists (fun a => 1 - e a)%R, e. split; intros a Ha; specialize (inside a);
      repeat split; try lra; [intros b _ ?%falls; lra|auto].
  Qed.

  Lemma place_outermost p q l a : compatible p q -> (forall b, In b l -> b < m) ->
    outermost p q l a -> placeable p q (remove Nat.eq_dec a l) -> placeable p q l.
  Proof.
    intros fit small (Ha & free & last & close) (d & e & first & second).
    set (rest := remove Nat.eq_dec a l) in *.
    assert (cases : forall b, In b l -> b = a \/ In b rest).
    { intros b Hb. destruct (Nat.eq_dec b a); [auto|right; now apply in_in_remove]. }
    assert (others : forall b, In b rest -> In b l /\ b <> a /\ p b < p a).
    { intros b [Hb ?]%in_remove. specialize (last b Hb).
      destruct (places_differ p q a b); auto; intuition lia. }
    assert (room : forall b c, In b rest -> In c rest -> q a < q b -> (d c - 1 < e b)%R).
    { intros b c Hb Hc ab. destruct (others b Hb) as (? & _ & ?), (others c Hc) as (? & _).
      assert (nearer : forall z, In z rest -> q z < q b -> (d z - 1 < e b)%R).
      { intros z Hz zb. destruct (second z Hz) as (? & ? & _ & less), (first z Hz) as [? _].
        specialize (less b Hb zb). lra. }
      destruct (places_differ p q b c) as [<-|[_ [bc|]%not_eq]]; auto.
      - enough (d b < e b + 1)%R by lra. apply (first b Hb). exists a. auto.
      - destruct (close b c) as (z & [->|Hz]%cases & ? & ?); auto; [lia|].
        enough (d c < d z /\ d z - 1 < e b)%R by lra.
        split; [now apply (first c Hc)|apply nearer; [auto|lia]]. }
    destruct (real_between 0
      (map (fun b => d b - 1)%R rest ++ map e (filter (fun b => q b <? q a) rest))
      (map e (filter (fun b => q a <? q b) rest))) as (t & over & under).
    { intros x y Hx (b & <- & [Hb ab%Nat.ltb_lt]%filter_In)%in_map_iff.
      destruct Hx as [<-|[(c & <- & Hc)%in_map_iff|
        (c & <- & [Hc ca%Nat.ltb_lt]%filter_In)%in_map_iff]%in_app_or].
      - now apply second.
      - auto.
      - apply (second c Hc); [auto|lia]. }
    assert (0 < t)%R by auto with datatypes.
    exists (fun b => if b =? a then t + 1 else d b)%R, (fun b => if b =? a then t else e b).
    assert (old : forall b, In b rest -> b =? a = false).
    { now intros b (_ & ?%Nat.eqb_neq & _)%others. }
    split; (intros b [->|Hb]%cases; [rewrite Nat.eqb_refl|rewrite (old b Hb)]).
    - repeat split; [lra|lra|tauto|]. intros c ?%last. lia.
    - repeat split; try now apply first. intros c [->|Hc]%cases.
      + rewrite Nat.eqb_refl. enough (d b - 1 < t)%R by lra.
        apply over, in_cons, in_or_app, or_introl, in_map_iff. eauto.
      + rewrite (old c Hc). now apply first.
    - repeat split; try lra. intros c [->|Hc]%cases ?; [lia|].
      rewrite (old c Hc). apply under, in_map, filter_In. now rewrite Nat.ltb_lt.
    - repeat split; try now apply second. intros c [->|Hc]%cases.
      + rewrite Nat.eqb_refl. intros ?%Nat.ltb_lt.
        now apply over, in_cons, in_or_app, or_intror, in_map, filter_In.
      + rewrite (old c Hc). now apply second.
  Qed.

  Section Choosing.
    Variables (p q : nat -> nat) (l : list nat).
    Hypotheses (fit : compatible p q) (small : forall b, In b l -> b < m).

    Lemma same_place {a b} : In a l -> In b l -> (p a = p b <-> q a = q b).
    Proof. intros. destruct (places_differ p q a b) as [->|]; auto; lia. Qed.

    Lemma undominated_middle a b c z : In a l -> In b l -> In c l -> In z l ->
      ~ (p a < p b < p c /\ q c < q b < q a /\ p z < p b /\ q z < q b).
    Proof.
      intros ? ? ? ? ([] & [] & ? & ?). apply (proj2 (proj2 fit) b z); [..|exists c|exists a]; auto.
    Qed.

    Lemma last_is_outermost a c z : In a l -> In c l -> In z l ->
      (forall b, In b l -> p b <= p a /\ q b <= q c) -> p z < p a -> q z < q a -> q a < q c ->
      p c < p z \/ (forall b, In b l -> ~ q a < q b < q c) -> outermost p q l a.
    Proof.
      intros Ha Hc Hz last ? ? ? reason. repeat split; [auto| |apply last|].
      - intros passed. apply (proj2 (proj2 fit) a z); auto. exists c. split; [auto|].
        generalize (last c Hc), (same_place Ha Hc). lia.
      - intros b b' Hb Hb' ?. pose proof (last b' Hb').
        destruct reason as [|none]; [|specialize (none b Hb); lia].
        exists z. split; [auto|]. pose proof (undominated_middle c b' a z Hc Hb' Ha Hz).
        generalize (same_place Hb' Hz), (same_place Hb' Hc), (same_place Hb' Ha). lia.
    Qed.
  End Choosing.

  (** Let a and c be the voters' last alternatives. If z dominates a, one of them is outermost. *)
  Lemma outermost_exists p q l a c z : compatible p q -> (forall b, In b l -> b < m) ->
    In a l -> In c l -> In z l -> (forall b, In b l -> p b <= p a /\ q b <= q c) ->
    p z < p a -> q z < q a -> outermost p q l a \/ outermost q p l c.
  Proof.
    intros fit small Ha Hc Hz last ? ?. pose proof (last a Ha). pose proof (last c Hc).
    destruct (places_differ p q a c) as [<-|]; auto.
    - destruct (one_or_none (fun b => p a < p b /\ q b < q a) (seq 0 m))
        as [(b & ?%in_range & ?)|none]; [lia|right|left];
        (repeat split; [auto| |apply last|intros ? ? _ ?%last; lia]).
      + intros passed. apply (proj2 (proj2 fit) a z); auto. now exists b.
      + intros (b & ?%in_range & ?). now apply (none b).
    - destruct (places_differ p q c z) as [->|[[cz|zc]%not_eq _]]; auto; [lia|..].
      { left. apply (last_is_outermost p q l fit small a c z); auto; lia. }
      destruct (one_or_none (fun b => q a < q b < q c) l) as [(b & Hb & ?)|none]; [lia|right|left].
      + pose proof (undominated_middle p q l fit small c b a z Hc Hb Ha Hz). pose proof (last b Hb).
        assert (p b < p c).
        { generalize (same_place p q l fit small Hb Hc), (same_place p q l fit small Hb Ha). lia. }
        apply (last_is_outermost q p l (compatible_swap _ _ fit) small c a b); auto; try lia.
        intros ? ?%last. lia.
      + apply (last_is_outermost p q l fit small a c z); auto; lia.
  Qed.

  Lemma reverse_or_outermost p q l : compatible p q -> (forall b, In b l -> b < m) ->
    (forall a b, In a l -> In b l -> q a < q b -> p b < p a) \/
    exists a, outermost p q l a \/ outermost q p l a.
  Proof.
    intros fit small. destruct (list_eq_dec Nat.eq_dec l []) as [->|someone]; [now left|].
    destruct (last_exists p l someone) as (a & Ha & last),
      (last_exists q l someone) as (c & Hc & last').
    destruct (one_or_none (fun z => p z < p a /\ q z < q a) l) as [(z & ? & ? & ?)|top]; [lia|..].
    { destruct (outermost_exists p q l a c z); eauto. }
    destruct (one_or_none (fun z => q z < q c /\ p z < p c) l) as [(z & ? & ? & ?)|top']; [lia|..].
    { destruct (outermost_exists q p l c a z); eauto using compatible_swap. }
    left. intros z b Hz Hb ?. pose proof (undominated_middle p q l fit small c b a z Hc Hb Ha Hz).
    generalize (top z Hz), (top' z Hz), (top b Hb), (top' b Hb), (last b Hb), (last' b Hb).
    pose proof (@same_place p q l fit small) as same.
    generalize (same b z Hb Hz), (same b c Hb Hc), (same b a Hb Ha). lia.
  Qed.

  Lemma all_placeable p q l : compatible p q -> (forall b, In b l -> b < m) -> placeable p q l.
  Proof.
    intros fit. induction l as [l IH] using (induction_ltof1 _ (@length nat)). intros small.
    assert (rest : forall a, In a l -> placeable p q (remove Nat.eq_dec a l)).
    { intros a Ha. apply IH; [now apply remove_length_lt|]. intros b [? _]%in_remove. auto. }
    destruct (reverse_or_outermost p q l fit small) as [|(a & [outer|outer])].
    - now apply place_between.
    - apply (place_outermost p q l a); auto. apply rest, outer.
    - apply placeable_swap, (place_outermost q p l a); auto using compatible_swap.
      apply placeable_swap, rest, outer.
  Qed.

  Theorem compatible_positions p q : compatible p q -> exists x, forall a b, a < m -> b < m ->
    (p a < p b -> (Rabs (x a - 0) < Rabs (x b - 0))%R) /\
    (q a < q b -> (Rabs (x a - 1) < Rabs (x b - 1))%R).
  Proof.
    intros fit. destruct (all_placeable p q (seq 0 m) fit) as (d & e & first & second);
      [apply in_range|].
    destruct (choose 0%R (fun a x => Rabs (x - 0) = d a /\ Rabs (x - 1) = e a) m) as [x at_x].
    { intros a Ha%in_range. destruct (first a Ha) as (? & [|[|]] & _), (second a Ha) as [? _];
        [exists (d a)..|exists (- d a)%R]; unfold Rabs; do 2 destruct Rcase_abs; lra. }
    exists x. intros a b Ha Hb. destruct (at_x a Ha) as [-> ->], (at_x b Hb) as [-> ->].
    split; [apply first|apply second]; now apply in_range.
  Qed.
End Placing.

Lemma places_exist {m r} : linear_order m r ->
  exists p, one_to_one m p /\ forall a b, a < m -> b < m -> (r a b <-> p a < p b).
Proof.
  intros linear. destruct (sort_all linear) as (s & _ & whole & sorted). exists (place s). split.
  - intros a b ? ?. apply place_injective; now apply (arranges_in whole).
  - intros a b. now apply sorted_iff.
Qed.

(** Both voters prefer z to a. So what either prefers to a is on z's side of it, and of two such
    alternatives, the one next to a is a valley for the voter who puts it below a. *)
Lemma single_peaked_compatible P i j p q : complete P -> single_peaked P ->
  i < voters P -> j < voters P -> let m := alternatives P in one_to_one m p -> one_to_one m q ->
  (forall a b, a < m -> b < m -> (prefers P i a b <-> p a < p b)) ->
  (forall a b, a < m -> b < m -> (prefers P j a b <-> q a < q b)) -> compatible m p q.
Proof.
  intros strict (axis & (x & apart & on_axis)%places_exist & H)%single_peaked_iff; [|auto].
  intros Hi Hj m ? ? first second. repeat split; auto.
  assert (peak : forall a b c, a < m -> b < m -> c < m -> x a < x b < x c \/ x c < x b < x a ->
    ~ (p a < p b /\ p c < p b) /\ ~ (q a < q b /\ q c < q b)).
  { intros a b c ? ? ?. rewrite <- !first, <- !second, <- !on_axis by auto.
    intros [[]|[]]; split; intros []; [apply (H i a b c)|apply (H j a b c)|apply (H i c b a)
      |apply (H j c b a)]; auto. }
  intros a z Ha Hz ? ? (b & Hb & ?) (c & Hc & ?).
  assert (x a <> x b /\ x a <> x c /\ x a <> x z /\ x b <> x c)
    by (repeat split; intros ->%apart; auto; lia).
  generalize (peak z a b Hz Ha Hb), (peak z a c Hz Ha Hc), (peak a b c Ha Hb Hc),
    (peak a c b Ha Hc Hb). lia.
Qed.

Theorem two_rankings_euclidean P :
  complete P -> at_most_rankings 2 P -> single_peaked P -> euclidean P.
Proof.
  intros strict (few & size & agree) peaked. destruct (Nat.eq_0_gt_0_cases (voters P)) as [|?].
  { exists INR, INR. split; [auto using not_INR|lia]. }
  set (voter k := if nth k few 0 <? voters P then nth k few 0 else 0).
  assert (real : forall k, voter k < voters P).
  { intros k. unfold voter. now destruct (Nat.ltb_spec (nth k few 0) (voters P)). }
  destruct (places_exist (strict _ (real 0))) as (p & apart & first),
    (places_exist (strict _ (real 1))) as (q & ? & second).
  destruct (compatible_positions (alternatives P) p q) as [x near].
  { now apply (single_peaked_compatible P (voter 0) (voter 1)). }
  destruct (choose 0%R (fun i v => forall a b, a < alternatives P -> b < alternatives P ->
    prefers P i a b -> (Rabs (x a - v) < Rabs (x b - v))%R) (voters P)) as [v ?].
  { intros i (j & (k & ? & at_k)%(In_nth _ _ 0) & Hj%Nat.ltb_lt & same)%agree.
    assert (voter k = j) as <- by (unfold voter; now rewrite at_k, Hj).
    destruct k as [|[|]]; [exists 0%R|exists 1%R|lia]; intros a b ? ?;
      rewrite same, ?first, ?second by auto; now apply near. }
  exists x, v. split; [|auto]. intros a b Ha Hb ab same.
  assert (p a < p b \/ p b < p a) as [less|less] by (specialize (apart a b Ha Hb); lia);
    apply near in less; auto; rewrite same in less; lra.
Qed.
