(** Orientations of triples of points, also of collinear ones. Point number i is moved by
    e (i, i^2), and signs are those for all small e > 0. Then no three points are collinear, and
    no point has left an open half-plane. *)

From Coq Require Import Lra NArith Rbase ZArith.
From Euclid1d Require Import PlaneDefinitions.

Section Orientations.
  Open Scope R_scope.

  Definition when_small (p : R -> Prop) : Prop := exists d, 0 < d /\ forall e, 0 < e < d -> p e.

  Lemma small_always (p : R -> Prop) : (forall e, 0 < e -> p e) -> when_small p.
  Proof. intros H. exists 1. split; [lra|]. intros e [? _]. auto. Qed.

  Lemma small_given {p q : R -> Prop} :
    when_small p -> when_small (fun e => p e -> q e) -> when_small q.
  Proof.
    intros (c & ? & Hp) (d & ? & Hq).
    destruct (Rlt_le_dec c d); [exists c|exists d]; split; auto; intros e ?; apply Hq, Hp; lra.
  Qed.

  Lemma small_absurd : ~ when_small (fun _ => False).
  Proof. intros (d & ? & H). apply (H (d / 2)). lra. Qed.

  Lemma small_linear a b : 0 < a -> when_small (fun e => 0 < a + e * b).
  Proof.
    intros Ha. destruct (Rlt_le_dec b 0); [|apply small_always; intros; nra].
    exists (a / - b). assert (a / - b * - b = a) by (field; lra). split; [|intros e ?]; nra.
  Qed.

  Lemma small_quadratic a b c : 0 < a -> when_small (fun e => 0 < a + e * (b + e * c)).
  Proof.
    intros Ha. apply (small_given (small_linear a (b - 1) Ha)).
    apply (small_given (small_linear 1 c Rlt_0_1)), small_always. intros. nra.
  Qed.

  Definition has_sign (positive : bool) (x : R) : Prop := if positive then 0 < x else x < 0.

  (** The first coefficient that is not zero decides. *)
  Lemma quadratic_sign a b c : c <> 0 ->
    exists s, when_small (fun e => has_sign s (a + e * (b + e * c))).
  Proof.
    intros Hc. destruct (Rtotal_order a 0) as [|[->|]].
    - exists false. apply (small_given (small_quadratic (- a) (- b) (- c) ltac:(lra))).
      apply small_always. simpl. intros. lra.
    - enough (exists s, when_small (fun e => has_sign s (b + e * c))) as [s H].
      { exists s. apply (small_given H), small_always. destruct s; simpl; intros; nra. }
      destruct (Rtotal_order b 0) as [|[->|]].
      + exists false. apply (small_given (small_linear (- b) (- c) ltac:(lra))), small_always.
        simpl. intros. lra.
      + destruct (Rlt_le_dec 0 c); [exists true|exists false]; apply small_always; simpl; intros;
          nra.
      + exists true. now apply small_linear.
    - exists true. now apply small_quadratic.
  Qed.

  Definition affine (f : point -> R) : Prop :=
    exists c a b, forall p, f p = c + a * fst p + b * snd p.

  Definition determinant (p q r : point) : R :=
    (fst q - fst p) * (snd r - snd p) - (snd q - snd p) * (fst r - fst p).

  (** Cramer's rule gives four points an affine dependence. *)
  Lemma dependence {f} p q r s : affine f ->
    determinant q r s * f p + determinant r p s * f q +
    determinant p q s * f r + determinant q p r * f s = 0.
  Proof. intros (c & a & b & H). rewrite !H. unfold determinant. ring. Qed.

  Lemma affine_constant c : affine (fun _ => c).
  Proof. exists c, 0, 0. intros. ring. Qed.

  Lemma affine_add {f g} w : affine f -> affine g -> affine (fun p => f p + w * g p).
  Proof.
    intros (c & a & b & Hf) (c' & a' & b' & Hg). exists (c + w * c'), (a + w * a'), (b + w * b').
    intros. rewrite Hf, Hg. ring.
  Qed.

  Variable location : N -> point.

  Definition moved (e : R) (i : N) : point :=
    let t := IZR (Z.of_N i) in (fst (location i) + e * t, snd (location i) + e * (t * t)).

  Lemma moved_side {f s i} : affine f -> has_sign s (f (location i)) ->
    when_small (fun e => has_sign s (f (moved e i))).
  Proof.
    intros (c & a & b & H) sign. set (t := IZR (Z.of_N i)). set (w := if s then 1 else -1).
    assert (start : 0 < w * f (location i)) by (destruct s; simpl in sign; unfold w; lra).
    apply (small_given (small_linear _ (w * (a * t + b * (t * t))) start)), small_always.
    intros e _. rewrite !H. unfold w, t. destruct s; simpl; lra.
  Qed.

  (** The three points turn left if [left] is true, and right if it is false. *)
  Definition turns (left : bool) (p q r : N) : Prop :=
    when_small (fun e => has_sign left (determinant (moved e p) (moved e q) (moved e r))).

  Lemma turns_some_way p q r : p <> q -> q <> r -> r <> p -> exists left, turns left p q r.
  Proof.
    intros pq qr rp. set (t i := IZR (Z.of_N i)).
    assert (apart : forall i j, i <> j -> t i - t j <> 0).
    { intros i j ij same%Rminus_diag_uniq%eq_IZR%N2Z.inj. auto. }
    set (a := determinant (location p) (location q) (location r)).
    set (c := (t p - t q) * (t q - t r) * (t r - t p)).
    set (b := determinant (moved 1 p) (moved 1 q) (moved 1 r) - a - c).
    destruct (quadratic_sign a b c) as [s H].
    { repeat apply Rmult_integral_contrapositive_currified; auto. }
    exists s. apply (small_given H), small_always. intros e _ sign.
    apply (eq_ind _ _ sign). unfold b, c, a, t, determinant. simpl. ring.
  Qed.

  Lemma turns_one_way p q r : turns true p q r -> turns false p q r -> False.
  Proof.
    intros left right. apply small_absurd, (small_given left), (small_given right), small_always.
    simpl. intros. lra.
  Qed.

  Lemma turns_swap s p q r : turns s p q r -> turns (negb s) q p r /\ turns (negb s) p r q.
  Proof.
    intros H. split; apply (small_given H), small_always; unfold determinant;
      destruct s; cbn [has_sign negb]; intros; lra.
  Qed.

  Lemma product_sign {s t x y} : has_sign s x -> has_sign t y -> has_sign (Bool.eqb s t) (x * y).
  Proof. destruct s, t; simpl; intros; nra. Qed.

  (** No line has the points with positive coefficients on one side and the rest on the other. *)
  Lemma no_such_line f p q r s sp sq sr ss : affine f ->
    turns sp q r s -> turns sq r p s -> turns sr p q s -> turns ss q p r ->
    has_sign sp (f (location p)) -> has_sign sq (f (location q)) ->
    has_sign sr (f (location r)) -> has_sign ss (f (location s)) -> False.
  Proof.
    intros line Cp Cq Cr Cs Fp Fq Fr Fs.
    assert (term : forall t i a b c, turns t a b c -> has_sign t (f (location i)) ->
      when_small (fun e => 0 < determinant (moved e a) (moved e b) (moved e c) * f (moved e i))).
    { intros t i a b c C F. apply (small_given C), (small_given (moved_side line F)), small_always.
      intros e _ x y. destruct t; exact (product_sign y x). }
    apply small_absurd.
    apply (small_given (term _ _ _ _ _ Cp Fp)), (small_given (term _ _ _ _ _ Cq Fq)).
    apply (small_given (term _ _ _ _ _ Cr Fr)), (small_given (term _ _ _ _ _ Cs Fs)), small_always.
    intros e _. pose proof (dependence (moved e p) (moved e q) (moved e r) (moved e s) line). lra.
  Qed.

  (** Grassmann and Pluecker: three products add up to zero, so they do not all have sign s. *)
  Lemma no_such_five a b c d e s s0 s1 s2 :
    turns s0 a b c -> turns (Bool.eqb s0 s) a d e ->
    turns s1 a b d -> turns (Bool.eqb s1 s) a e c ->
    turns s2 a b e -> turns (Bool.eqb s2 s) a c d -> False.
  Proof.
    set (det x p q := determinant (moved x a) (moved x p) (moved x q)).
    assert (term : forall t p q u v, turns t a p q -> turns (Bool.eqb t s) a u v ->
      when_small (fun x => has_sign s (det x p q * det x u v))).
    { intros t p q u v F G. apply (small_given G), (small_given F), small_always.
      intros x _ y z. destruct t, s; exact (product_sign y z). }
    intros F0 G0 F1 G1 F2 G2. apply small_absurd, (small_given (term _ _ _ _ _ F0 G0)).
    apply (small_given (term _ _ _ _ _ F1 G1)), (small_given (term _ _ _ _ _ F2 G2)), small_always.
    intros x _. assert (det x b c * det x d e + det x b d * det x e c + det x b e * det x c d = 0).
    { unfold det, determinant. ring. }
    destruct s; simpl; lra.
  Qed.
End Orientations.
