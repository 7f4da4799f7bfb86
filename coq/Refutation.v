(** The checker for refutations: a tree of cases on the order of the alternatives, in pre-order,
    whose leaves add up inequalities to 0 < 0. *)

From Coq Require Import Arith Bool Lia List Lra Rbase Rbasic_fun ZArith.
From Euclid1d Require Import Definitions Vocabulary Lists Necessity Ballots.
Import ListNotations.

Inductive term :=
  | Order (weight : positive) (left right : nat)
  | Preference (weight : positive) (voter better worse : nat).

Inductive step := Split (left right : nat) | Mirror (left right : nat) | Leaf (terms : list term).

(** (a, b, first) assumes that a is left of b. If [first], the reverse is still to be refuted. *)
Definition assumptions := list (nat * nat * bool).

(** A linear form is the list of its coefficients. *)
Fixpoint add_at (i : nat) (c : Z) (form : list Z) : list Z :=
  match i with
  | O => (hd 0 form + c)%Z :: tl form
  | S i => hd 0%Z form :: add_at i c (tl form)
  end.

Fixpoint value (form : list Z) (x : nat -> R) : R :=
  match form with [] => 0 | c :: rest => IZR c * x O + value rest (fun i => x (S i)) end.

Lemma value_add_at i c : forall form x, (value (add_at i c form) x = value form x + IZR c * x i)%R.
Proof. induction i as [|i IH]; intros [|d form] x; simpl; rewrite ?IH, ?plus_IZR; simpl; ring. Qed.

Lemma value_zero form : every (Z.eqb 0) form = true -> forall x, value form x = 0%R.
Proof.
  induction form as [|c rest IH]; [easy|]. intros [<-%Z.eqb_eq H]%both x. simpl.
  rewrite IH; [ring|exact H].
Qed.

(** [stated i a b] tells that voter i prefers a to b, and [ordered a b] that a is left of b. *)
Section Leaves.
  Variables (stated : nat -> nat -> nat -> bool) (ordered : nat -> nat -> bool).

  (** A sum is a form in the alternatives and a form in the voters. *)
  Definition add_side (w : Z) (i a b : nat) (sum : list Z * list Z) :=
    (add_at a (- w) (add_at b (- w) (fst sum)), add_at i (2 * w) (snd sum)).

  Definition add_term (t : term) (sum : list Z * list Z) :=
    match t with
    | Order w a b =>
        if ordered a b then Some (add_at a (Zpos w) (add_at b (- Zpos w) (fst sum)), snd sum)
        else None
    | Preference w i a b =>
        if stated i a b then
          if ordered a b then Some (add_side (Zpos w) i a b sum)
          else if ordered b a then Some (add_side (- Zpos w) i a b sum) else None
        else None
    end.

  Fixpoint cancels (terms : list term) (sum : list Z * list Z) : bool :=
    match terms with
    | [] => every (Z.eqb 0) (fst sum) &&& every (Z.eqb 0) (snd sum)
    | t :: rest => match add_term t sum with Some sum => cancels rest sum | None => false end
    end.

  Definition is_absurd (terms : list term) : bool :=
    match terms with [] => false | _ => cancels terms ([], []) end.

  Variables (x v : nat -> R).
  Local Open Scope R_scope.

  Definition respects : Prop :=
    forall i a b, stated i a b = true -> Rabs (x a - v i) < Rabs (x b - v i).

  Hypothesis respected : respects.
  Hypothesis order : forall a b, ordered a b = true -> x a < x b.

  Definition sum_value (sum : list Z * list Z) : R := value (fst sum) x + value (snd sum) v.

  Lemma add_side_value w i a b sum :
    sum_value (add_side w i a b sum) = sum_value sum + IZR w * (2 * v i - x a - x b).
  Proof.
    unfold sum_value, add_side, fst at 1, snd at 1. rewrite !value_add_at, opp_IZR, mult_IZR. ring.
  Qed.

  Lemma add_term_lowers t sum sum' : add_term t sum = Some sum' -> sum_value sum' < sum_value sum.
  Proof.
    assert (lower : forall w e, e < 0 -> IZR (Zpos w) * e < 0).
    { intros w e ?. rewrite <- (Rmult_0_r (IZR (Zpos w))).
      apply Rmult_lt_compat_l; [now apply IZR_lt|auto]. }
    destruct t as [w a b|w i a b]; unfold add_term.
    - destruct (ordered a b) eqn:ab; [apply order in ab|easy]. intros [= <-].
      unfold sum_value. simpl. rewrite !value_add_at, <- Pos2Z.opp_pos, opp_IZR.
      specialize (lower w (x a - x b)). lra.
    - destruct (stated i a b) eqn:side; [apply respected, nearer in side|easy].
      destruct (ordered a b) eqn:ab; [|clear ab; destruct (ordered b a) eqn:ab; [|easy]];
        apply order in ab; intros [= <-]; rewrite add_side_value.
      + specialize (lower w (2 * v i - x a - x b)). lra.
      + rewrite <- Pos2Z.opp_pos, opp_IZR. specialize (lower w (x a + x b - 2 * v i)). lra.
  Qed.

  Lemma cancels_sound terms : forall sum, cancels terms sum = true ->
    match terms with [] => sum_value sum = 0 | _ => 0 < sum_value sum end.
  Proof.
    induction terms as [|t rest IH]; intros sum; simpl.
    - intros [Hx Hv]%both. unfold sum_value. rewrite !value_zero by auto. ring.
    - destruct (add_term t sum) eqn:added; [|easy]. intros H%IH.
      apply add_term_lowers in added. destruct rest; lra.
  Qed.

  Lemma is_absurd_sound terms : is_absurd terms = true -> False.
  Proof.
    destruct terms as [|t rest]; [easy|]. intros H%(cancels_sound (t :: rest)).
    unfold sum_value in H. simpl in H. lra.
  Qed.
End Leaves.

(** [separate a b] tells that a and b have different positions. *)
Section Trees.
  Variables (stated : nat -> nat -> nat -> bool) (separate : nat -> nat -> bool).

  Definition assumed (stack : assumptions) (a b : nat) : bool :=
    some (fun '(l, r, _) => (l =? a) &&& (r =? b)) stack.

  Fixpoint next_case (stack : assumptions) : option assumptions :=
    match stack with
    | [] => None
    | (a, b, true) :: rest => Some ((b, a, false) :: rest)
    | _ :: rest => next_case rest
    end.

  Fixpoint closes (stack : assumptions) (steps : list step) : bool :=
    match steps with
    | Split a b :: rest => separate a b &&& closes ((a, b, true) :: stack) rest
    | Leaf terms :: rest =>
        is_absurd stated (assumed stack) terms &&&
        match next_case stack with Some stack => closes stack rest | None => true end
    | _ => false
    end.

  Definition rules_out (steps : list step) : bool :=
    match steps with
    | Mirror a b :: rest => separate a b &&& closes [(a, b, false)] rest
    | _ => closes [] steps
    end.

  Section Soundness.
    Variables x v : nat -> R.
    Local Open Scope R_scope.
    Hypothesis respected : respects stated x v.
    Hypothesis apart : forall a b, separate a b = true -> x a <> x b.

    Fixpoint holds (stack : assumptions) : Prop :=
      match stack with [] => True | (a, b, _) :: rest => x a < x b /\ holds rest end.

    (** The embedding falls under a case that comes after the present one. *)
    Fixpoint pending (stack : assumptions) : Prop :=
      match stack with
      | [] => False
      | (a, b, first) :: rest => (first = true /\ x b < x a /\ holds rest) \/ pending rest
      end.

    Lemma assumed_sound stack : holds stack -> forall a b, assumed stack a b = true -> x a < x b.
    Proof.
      induction stack as [|[[l r] first] rest IH]; [easy|].
      intros [? ?] a b [[<-%Nat.eqb_eq <-%Nat.eqb_eq]%both|]%either; auto.
    Qed.

    Lemma next_case_pending stack : pending stack ->
      match next_case stack with Some stack => holds stack \/ pending stack | None => False end.
    Proof. induction stack as [|[[a b] [|]] rest IH]; simpl; intuition discriminate. Qed.

    Lemma closes_sound steps : forall stack,
      closes stack steps = true -> holds stack \/ pending stack -> False.
    Proof.
      induction steps as [|[a b|a b|terms] rest IH]; intros stack; try discriminate.
      - intros [sides%apart%Rdichotomy H]%both here. apply (IH _ H). simpl. tauto.
      - intros [leaf H]%both [here|later%next_case_pending].
        + exact (is_absurd_sound _ _ x v respected (assumed_sound stack here) _ leaf).
        + destruct (next_case stack); eauto.
    Qed.
  End Soundness.

  Theorem rules_out_sound steps x v : rules_out steps = true -> respects stated x v ->
    (forall a b, separate a b = true -> x a <> x b) -> False.
  Proof.
    intros H respected apart. pose proof (closes_sound x v respected apart) as direct.
    destruct steps as [|[|a b|] rest]; try exact (direct _ [] H (or_introl I)).
    apply both in H as [sides%apart%Rdichotomy H].
    destruct sides; [apply (direct _ _ H); simpl; auto|].
    apply closes_sound with (x := fun a => (- x a)%R) (v := fun i => (- v i)%R) (3 := H).
    - intros i c d. unfold Rminus. rewrite <- !Ropp_plus_distr, !Rabs_Ropp. apply respected.
    - intros c d ?%apart. lra.
    - left. split; [lra|exact I].
  Qed.
End Trees.

Section Checker.
  Variables (m : nat) (ballots : list (list (list nat))).

  Definition on_ballot (i a b : nat) : bool :=
    (i <? length ballots) &&& (a <? m) &&& (b <? m) &&& is_above (nth i ballots []) a b.

  Lemma represents_respects x v :
    representation (of_ballots m ballots) x v -> respects on_ballot x v.
  Proof.
    intros [_ H] i a b. unfold on_ballot. rewrite !both, !Nat.ltb_lt, is_above_spec.
    intros [[[Hi Ha] Hb] pref]. now apply H.
  Qed.

  Definition is_pair (a b : nat) : bool := (a <? m) &&& (b <? m) &&& negb (a =? b).

  Lemma is_pair_spec a b : is_pair a b = true <-> (a < m /\ b < m) /\ a <> b.
  Proof. unfold is_pair. now rewrite !both, negb_true_iff, !Nat.ltb_lt, Nat.eqb_neq. Qed.

  Definition refutes : list step -> bool := rules_out on_ballot is_pair.

  Theorem refutation_sound steps : refutes steps = true -> ~ euclidean (of_ballots m ballots).
  Proof.
    intros H (x & v & represents). apply (rules_out_sound _ _ _ x v H).
    - now apply represents_respects.
    - intros a b [[] ?]%is_pair_spec. now apply represents.
  Qed.
End Checker.
