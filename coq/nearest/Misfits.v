(** The checker for misfits: patterns that no profile with a property contains. An occurrence
    would hand the profile's embedding, axis or order of voters down to the pattern. *)

From Coq Require Import Arith Bool Lia List Rbase Rbasic_fun.
From Euclid1d Require Import Definitions Vocabulary Lists Orders Necessity Refutation Properties.
Import ListNotations.

(** In every order of 0, ..., k-1, some three that follow each other are [broken]. *)
Definition breaks_every_order (k : nat) (broken : nat -> nat -> nat -> bool) : bool :=
  every (fun s => some (fun a => some (fun b => some (fun c =>
    (place s a <? place s b) &&& (place s b <? place s c) &&& broken a b c) s) s) s)
    (permutations (seq 0 k)).

Lemma breaks_every_order_sound {k r} broken :
  linear_order k r -> breaks_every_order k broken = true ->
  exists a b c, a < k /\ b < k /\ c < k /\ r a b /\ r b c /\ broken a b c = true.
Proof.
  intros linear H. destruct (sort_all linear) as (s & tried & whole & sorted).
  apply (proj1 (every_spec _ _) H), some_spec in tried
    as (a & Ha & (b & Hb & (c & Hc & found)%some_spec)%some_spec).
  rewrite !both, !Nat.ltb_lt in found. exists a, b, c. rewrite <- !(arranges_in whole).
  repeat split; try apply (sorted_before r s); tauto.
Qed.

Definition lists_pair (pairs : list (nat * nat)) (a b : nat) : bool :=
  some (fun '(i, j) => (i =? a) &&& (j =? b)) pairs.

Lemma lists_pair_sound pairs a b : lists_pair pairs a b = true -> In (a, b) pairs.
Proof. now intros ([i j] & ? & [<-%Nat.eqb_eq <-%Nat.eqb_eq]%both)%some_spec. Qed.

Section Checker.
  Variables (k : nat) (distinct : bool) (pattern : list (list (nat * nat))).
  Let listed u := lists_pair (nth u pattern []).
  Let roles := seq 0 (length pattern).

  Definition within_pattern : bool := every (every (fun '(a, b) => (a <? k) &&& (b <? k))) pattern.

  Lemma within_pattern_sound pairs a b :
    within_pattern = true -> In pairs pattern -> In (a, b) pairs -> a < k /\ b < k.
  Proof.
    intros H inside%(proj1 (every_spec _ _) H) ab%(proj1 (every_spec _ _) inside).
    now rewrite both, !Nat.ltb_lt in ab.
  Qed.

  (** Nobody prefers an alternative to itself. *)
  Definition kept_apart (a b : nat) : bool :=
    (distinct &&& is_pair k a b) ||| some (fun u => listed u a b ||| listed u b a) roles.

  Definition is_misfit (p : property) (steps : list step) : bool :=
    within_pattern &&&
    match p with
    | Euclidean => rules_out listed kept_apart steps
    | SinglePeaked => distinct &&&
        breaks_every_order k (fun a b c => some (fun u => listed u a b &&& listed u c b) roles)
    | SingleCrossing => breaks_every_order (length pattern) (fun s t u =>
        some (fun '(a, b) => listed s a b &&& listed t b a &&& listed u a b) (nth s pattern []))
    end.

  Section Soundness.
    Variables (P : profile) (f g : nat -> nat).
    Hypothesis into : maps_into k (alternatives P) f.
    Hypothesis apart : distinct = true -> one_to_one k f.
    Hypothesis cast : maps_into (length pattern) (voters P) g.
    Hypothesis agree : forall u a b, listed u a b = true ->
      g u < voters P /\ f a < alternatives P /\ f b < alternatives P /\ prefers P (g u) (f a) (f b).

    Lemma misfit_not_euclidean steps : rules_out listed kept_apart steps = true -> ~ euclidean P.
    Proof.
      intros H (x & v & different & nearer).
      assert (respected : respects listed (fun a => x (f a)) (fun u => v (g u))).
      { intros u a b ?%agree. now apply nearer. }
      apply (rules_out_sound _ _ _ _ _ H respected).
      intros a b [[injective%apart [[Ha Hb] ab]%is_pair_spec]%both|(u & _ & ab)%some_spec]%either.
      - apply different; auto.
      - intros same. apply either in ab as [ab%respected|ab%respected]; rewrite same in ab;
          exact (Rlt_irrefl _ ab).
    Qed.

    Lemma misfit_not_peaked steps :
      is_misfit SinglePeaked steps = true -> complete P -> ~ single_peaked P.
    Proof.
      intros [_ [injective%apart H]%both]%both strict.
      intros (axis & linear & free)%(single_peaked_iff P strict).
      apply (breaks_every_order_sound _ (pull_back linear k f into injective)) in H
        as (a & b & c & _ & _ & _ & ab & bc & (u & _ & [?%agree ?%agree]%both)%some_spec).
      now apply (free (g u) (f a) (f b) (f c)).
    Qed.

    Lemma misfit_not_crossing steps :
      is_misfit SingleCrossing steps = true -> complete P -> ~ single_crossing P.
    Proof.
      intros [_ H]%both strict (ahead & linear & free)%(single_crossing_iff P strict).
      apply (breaks_every_order_sound _ (pull_back_with_ties linear _ g cast)) in H
        as (s & t & u & _ & _ & _ & st & tu & ([a b] & _ & H)%some_spec).
      apply both in H as [[first%agree (Ht & Hb & Ha & turned)%agree]%both last%agree].
      pose proof (not_both (strict _ Ht) _ _ Hb Ha turned) as one_side.
      destruct st as [|[twin _]]; [|rewrite twin in first; tauto].
      destruct tu as [|[twin _]]; [|rewrite <- twin in last; tauto].
      now apply (free (g s) (g t) (g u) (f a) (f b)).
    Qed.
  End Soundness.

  Theorem misfit_sound p steps P : is_misfit p steps = true ->
    applies_to p P -> has_property p P -> ~ occurs k distinct pattern P.
  Proof.
    intros H strict has (f & into & apart & voter). pose proof H as [within refuted]%both.
    destruct (choose 0 _ _ (fun u Hu => voter _ (nth_In pattern [] (n := u) Hu))) as [g cast].
    assert (agree : forall u a b, listed u a b = true -> g u < voters P /\
      f a < alternatives P /\ f b < alternatives P /\ prefers P (g u) (f a) (f b)).
    { intros u a b ab%lists_pair_sound.
      destruct (le_lt_dec (length pattern) u) as [|Hu]; [now rewrite nth_overflow in ab|].
      destruct (cast u Hu), (within_pattern_sound _ a b within (nth_In _ [] Hu) ab). auto 6. }
    destruct p.
    - now apply (misfit_not_euclidean P f g) in refuted.
    - apply (misfit_not_peaked P f g) in H; auto. now apply strict.
    - apply (misfit_not_crossing P f g) in H; auto; [intros u; apply cast|now apply strict].
  Qed.
End Checker.
