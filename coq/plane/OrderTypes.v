(** The checker for order types: unit propagation from clauses that the orientations of the points
    of any map satisfy. *)

From Coq Require Import Arith Bool Lia List Rbase ZArith.
From Euclid1d Require Import Definitions Vocabulary PlaneDefinitions Lists Propagation.
From Euclid1d Require Import Orientations Sides.
Import ListNotations.

(** The clauses of the certificate format. Points are indices into a list of sites. *)
Inductive clause_name :=
  | OfFour (p q r s : N) (sign : bool)
  | OfSplit (p q r s : N) (a b : nat)
  | OfFive (a b c d e : N) (bits : N).

(** A direction and three points, which turn that way. *)
Inductive turn := Turn (left : bool) (p q r : N).

Section Numbering.
  Open Scope Z_scope.

  (** The variable of i < j < k. *)
  Definition triple_number (i j k : Z) : Z := 1 + i + j * (j - 1) / 2 + k * (k - 1) * (k - 2) / 6.

  Lemma triple_number_grows i j k i' j' k' : 0 <= i < j -> j < k -> 0 <= i' < j' ->
    k < k' \/ k = k' /\ j < j' -> triple_number i j k < triple_number i' j' k'.
  Proof.
    assert (pairs : forall a b, 0 <= a < b -> a * (a - 1) / 2 + a <= b * (b - 1) / 2).
    { intros a b ?. rewrite <- Z.div_add by easy. apply Z.div_le_mono; nia. }
    intros ? ? ? [|[<- ?]]; unfold triple_number; [|specialize (pairs j j'); lia].
    assert (k * (k - 1) * (k + 1) <= k' * (k' - 1) * (k' - 2)).
    { replace (k * (k - 1) * (k + 1)) with ((k + 1) * k * (k - 1)) by ring.
      repeat apply Z.mul_le_mono_nonneg; nia. }
    pose proof (pairs j k). pose proof (pairs 0 j'). Z.div_mod_to_equations. lia.
  Qed.

  Lemma triple_number_positive i j k : 0 <= i < j -> j < k -> 0 < triple_number i j k.
  Proof.
    intros. unfold triple_number.
    enough (0 <= j * (j - 1) / 2 /\ 0 <= k * (k - 1) * (k - 2) / 6) by lia.
    split; apply Z.div_pos; repeat apply Z.mul_nonneg_nonneg; lia.
  Qed.

  Definition ascending_literal '(Turn s i j k) : Z :=
    let variable := triple_number (Z.of_N i) (Z.of_N j) (Z.of_N k) in
    if s then variable else - variable.
End Numbering.

Definition sort_first '(Turn s p q r as t) := if (q <? p)%N then Turn (negb s) q p r else t.
Definition sort_last '(Turn s p q r as t) := if (r <? q)%N then Turn (negb s) p r q else t.
Definition sort_turn (t : turn) : turn := sort_first (sort_last (sort_first t)).

Section Checker.
  Variables (m : nat) (ballots : list (list (list nat))) (sites : list site).

  Let site_at (p : N) : site := nth (N.to_nat p) sites (OfVoter 0).

  (** The signs of the coefficients in the affine dependence of four points. *)
  Definition coefficients (p q r s : N) (sp sq sr ss : bool) : list turn :=
    [Turn sp q r s; Turn sq r p s; Turn sr p q s; Turn ss q p r].

  (** Turns that the points of no map make all at once. The clause denies one of them. *)
  Definition excluded (name : clause_name) : list turn :=
    match name with
    | OfFour p q r s sign => let t := negb sign in coefficients p q r s t t t t
    | OfSplit p q r s a b => let side p := is_nearer m ballots (site_at p) a b in
        coefficients p q r s (side p) (side q) (side r) (side s)
    | OfFive a b c d e bits =>
        let product i p q r s := let t := N.testbit bits i in
          [Turn t a p q; Turn (eqb t (N.testbit bits 3)) a r s] in
        product 0%N b c d e ++ product 1%N b d e c ++ product 2%N b e c d
    end.

  Definition is_clause_name (name : clause_name) : bool :=
    let are_sites := every (fun p => (p <? N.of_nat (length sites))%N) in
    match name with
    | OfFour p q r s _ => are_sites [p; q; r; s]
    | OfSplit p q r s a b => are_sites [p; q; r; s] &&&
        every (fun p => is_on_side m ballots a b (is_nearer m ballots (site_at p) a b) (site_at p))
          [p; q; r; s]
    | OfFive a b c d e bits => are_sites [a; b; c; d; e] &&& (bits <? 16)%N
    end.

  Definition is_ascending '(Turn _ p q r) : bool := (p <? q)%N &&& (q <? r)%N.

  Definition named_clause (name : clause_name) : list Z :=
    map (fun t => (- ascending_literal (sort_turn t))%Z) (excluded name).

  Definition refutes_order_types (names : list clause_name) (lemmas : list derived) : bool :=
    every (is_site m ballots) sites &&&
    every (fun name =>
      is_clause_name name &&& every (fun t => is_ascending (sort_turn t)) (excluded name)) names &&&
    derives_empty (map named_clause names) lemmas.

  Section Soundness.
    Context {x v : nat -> point} (represents : plane_representation (of_ballots m ballots) x v).

    Let location (p : N) : point := @locate x v (site_at p).
    Let made '(Turn s p q r) : Prop := turns location s p q r.
    Let holds (l : Z) : Prop :=
      exists t, is_ascending t = true /\ made t /\ ascending_literal t = l.

    Lemma excluded_sound name : is_clause_name name = true -> ~ Forall made (excluded name).
    Proof.
      intros valid all. destruct name as [p q r s sign|p q r s a b|a b c d e bits];
        simpl in all; unfold coefficients in all; rewrite !Forall_cons_iff in all.
      - destruct all as (Cp & Cq & Cr & Cs & _).
        apply (no_such_line _ _ _ _ _ _ _ _ _ _ (affine_constant (if sign then -1 else 1))
          Cp Cq Cr Cs); destruct sign; now apply IZR_lt.
      - destruct all as (Cp & Cq & Cr & Cs & _). apply both in valid as [_ sides].
        rewrite every_spec in sides.
        apply (no_such_line _ _ _ _ _ _ _ _ _ _ (bisector_affine x a b) Cp Cq Cr Cs);
          apply (is_on_side_sound _ _ represents), sides; simpl; auto.
      - destruct all as (F0 & G0 & F1 & G1 & F2 & G2 & _).
        exact (no_such_five _ _ _ _ _ _ _ _ _ _ F0 G0 F1 G1 F2 G2).
    Qed.

    Lemma made_sorted t : made (sort_turn t) -> made t.
    Proof.
      assert (swap : forall t, made (sort_first t) \/ made (sort_last t) -> made t).
      { intros [s p q r] [H|H]; simpl in H; destruct (_ <? _)%N; auto;
          apply turns_swap in H; now rewrite negb_involutive in H. }
      unfold sort_turn. auto 7.
    Qed.

    Lemma made_or_denied t : is_ascending t = true -> made t \/ holds (- ascending_literal t).
    Proof.
      destruct t as [s p q r]. intros ascending.
      destruct (turns_some_way location p q r) as [s' H];
        try (apply both in ascending; rewrite !N.ltb_lt in ascending; lia).
      destruct (bool_dec s' s) as [->|other]; [now left|right].
      exists (Turn s' p q r). repeat split; auto.
      destruct s, s'; try easy; cbn [ascending_literal]; lia.
    Qed.

    Lemma turns_consistent l : holds l -> holds (- l) -> False.
    Proof.
      intros ([s i j k] & [ij jk]%both & yes & <-) ([s' i' j' k'] & [ij' jk']%both & no & same).
      rewrite N.ltb_lt in *. cbn [ascending_literal] in same.
      pose proof (triple_number_positive (Z.of_N i) (Z.of_N j) (Z.of_N k)).
      pose proof (triple_number_positive (Z.of_N i') (Z.of_N j') (Z.of_N k')).
      assert (j' = j /\ k' = k) as [-> ->].
      { pose proof (triple_number_grows
          (Z.of_N i) (Z.of_N j) (Z.of_N k) (Z.of_N i') (Z.of_N j') (Z.of_N k')).
        pose proof (triple_number_grows
          (Z.of_N i') (Z.of_N j') (Z.of_N k') (Z.of_N i) (Z.of_N j) (Z.of_N k)).
        destruct s, s'; lia. }
      destruct s, s'; try lia; assert (i' = i) as -> by (unfold triple_number in same; lia);
        eapply turns_one_way; eassumption.
    Qed.

    Lemma named_clause_holds name : is_clause_name name = true ->
      every (fun t => is_ascending (sort_turn t)) (excluded name) = true ->
      Exists holds (named_clause name).
    Proof.
      intros not_all%excluded_sound. unfold named_clause.
      induction (excluded name) as [|t rest IH]; [now destruct not_all|].
      intros [[yes%made_sorted|no]%made_or_denied others]%both; [right|left]; auto.
    Qed.
  End Soundness.

  Theorem order_types_sound names lemmas :
    refutes_order_types names lemmas = true -> ~ planar (of_ballots m ballots).
  Proof.
    intros [[_ valid]%both H]%both (x & v & represents). rewrite every_spec in valid.
    revert H. apply (propagation_sound _ (@turns_consistent x v)).
    intros clause (name & <- & []%valid%both)%in_map_iff. now apply named_clause_holds.
  Qed.
End Checker.
