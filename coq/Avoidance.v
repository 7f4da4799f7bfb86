(** The checker for avoiding a pattern: unit propagation from clauses that any occurrence
    satisfies. *)

From Coq Require Import Arith Bool Lia List ZArith.
From Euclid1d Require Import Definitions Vocabulary Lists Ballots Propagation.
Import ListNotations.

(** The variables A, V and P of the certificate format. *)
Inductive atom := Maps (i a : nat) | Casts (u v : nat) | Wants (u a b : nat).
Inductive literal := Yes (x : atom) | No (x : atom).

Definition same_atom (x y : atom) : bool :=
  match x, y with
  | Maps i a, Maps j b | Casts i a, Casts j b => (i =? j) &&& (a =? b)
  | Wants u a b, Wants v c d => (u =? v) &&& (a =? c) &&& (b =? d)
  | _, _ => false
  end.

Definition same_literal (l l' : literal) : bool :=
  match l, l' with Yes x, Yes y | No x, No y => same_atom x y | _, _ => false end.

Lemma same_literal_sound l l' : same_literal l l' = true -> l = l'.
Proof.
  destruct l as [[]|[]], l' as [[]|[]]; try discriminate; simpl; rewrite !both, !Nat.eqb_eq;
    intuition congruence.
Qed.

Definition among (l : literal) : list literal -> bool := some (same_literal l).

Lemma among_sound l clause : among l clause = true -> In l clause.
Proof. now intros (l' & ? & ->%same_literal_sound)%some_spec. Qed.

Section Checker.
  Variables (m : nat) (ballots : list (list (list nat))).
  Variables (k : nat) (distinct : bool) (pattern : list (list (nat * nat))).

  (** The five kinds of clause in the format's formula. *)
  Definition is_given (clause : list literal) : bool :=
    match clause with
    | Yes (Maps i _) :: _ => (i <? k) &&& every (fun a => among (Yes (Maps i a)) clause) (seq 0 m)
    | Yes (Casts u _) :: _ =>
        (u <? length pattern) &&&
        every (fun v => among (Yes (Casts u v)) clause) (seq 0 (length ballots))
    | [No (Maps i a); No (Maps j b)] =>
        distinct &&& (i <? k) &&& (j <? k) &&& negb (i =? j) &&& (a =? b)
    | [No (Maps i a); No (Maps j b); Yes x] =>
        some (fun u => same_atom (Wants u a b) x &&&
          some (fun pair => (fst pair =? i) &&& (snd pair =? j)) (nth u pattern []))
          (seq 0 (length pattern))
    | [No (Casts u v); No (Wants w a b)] => (u =? w) &&& negb (is_above (nth v ballots []) a b)
    | _ => false
    end.

  (** The format's numbering of the variables. Soundness does not depend on it. *)
  Definition atom_of (variable : positive) : atom :=
    let split x size := let (q, r) := N.div_eucl x (N.of_nat size) in (q, N.to_nat r) in
    let x := Pos.pred_N variable in
    let casts := (N.of_nat k * N.of_nat m)%N in
    let wants := (casts + N.of_nat (length pattern) * N.of_nat (length ballots))%N in
    if (x <? casts)%N then let (i, a) := split x m in Maps (N.to_nat i) a
    else if (x <? wants)%N then
      let (u, v) := split (x - casts)%N (length ballots) in Casts (N.to_nat u) v
    else let (y, b) := split (x - wants)%N m in let (u, a) := split y m in Wants (N.to_nat u) a b.

  Definition literal_of (l : Z) : literal :=
    match l with Zneg x => No (atom_of x) | _ => Yes (atom_of (Z.to_pos l)) end.

  Definition is_avoidance (clauses : list (list Z)) (lemmas : list derived) : bool :=
    every (fun c => every (fun l => negb (l =? 0)%Z) c &&& is_given (map literal_of c)) clauses &&&
    derives_empty clauses lemmas.

  Section Soundness.
    Variables f g : nat -> nat.
    Hypothesis into : maps_into k m f.
    Hypothesis apart : distinct = true -> one_to_one k f.
    Hypothesis agree : forall u, u < length pattern -> g u < length ballots /\
      forall i j, In (i, j) (nth u pattern []) -> above (nth (g u) ballots []) (f i) (f j).

    Definition atom_truth (x : atom) : bool :=
      match x with
      | Maps i a => f i =? a
      | Casts u v => g u =? v
      | Wants u a b => is_above (nth (g u) ballots []) a b
      end.

    Definition truth (l : literal) : bool :=
      match l with Yes x => atom_truth x | No x => negb (atom_truth x) end.

    Lemma given_true clause : is_given clause = true -> some truth clause = true.
    Proof.
      destruct clause as [|[[i a|u v|]|[i a|u v|]] rest]; try discriminate.
      - intros [Hi%Nat.ltb_lt H]%both. rewrite every_below in H. apply some_spec.
        exists (Yes (Maps i (f i))). split; [now apply among_sound, H, into|apply Nat.eqb_refl].
      - intros [Hu%Nat.ltb_lt H]%both. rewrite every_below in H. apply some_spec.
        exists (Yes (Casts u (g u))). split; [now apply among_sound, H, agree|apply Nat.eqb_refl].
      - destruct rest as [|[|[j b| |]] [|[x|] [|]]]; try discriminate; simpl some;
          destruct (Nat.eqb_spec (f i) a) as [<-|], (Nat.eqb_spec (f j) b) as [<-|]; auto;
          unfold is_given.
        + rewrite !both, !Nat.ltb_lt, negb_true_iff, Nat.eqb_neq, Nat.eqb_eq.
          intros [[[[injective%apart ?] ?] ij] ?]. destruct ij. now apply injective.
        + intros (u & Hu & [same ([i' j'] & pair & names)%some_spec]%both)%some_below.
          apply (same_literal_sound (Yes _) (Yes _)) in same as [= <-].
          rewrite both, !Nat.eqb_eq in names. simpl in *. destruct names as [-> ->].
          apply (agree u Hu), is_above_spec in pair. now rewrite pair.
      - destruct rest as [|[|[| |w a b]] [|]]; try discriminate.
        intros [<-%Nat.eqb_eq H]%both. simpl. destruct (Nat.eqb_spec (g u) v) as [->|]; [|auto].
        now rewrite H.
    Qed.
  End Soundness.

  Theorem avoidance_sound clauses lemmas : is_avoidance clauses lemmas = true ->
    ~ occurs k distinct pattern (of_ballots m ballots).
  Proof.
    intros [given H]%both (f & into & apart & voter). rewrite every_spec in given.
    destruct (choose 0 _ _ (fun u Hu => voter _ (nth_In pattern [] (n := u) Hu))) as [g agree].
    revert H. apply (propagation_sound (fun l => l <> 0%Z /\ truth f g (literal_of l) = true)).
    - intros [|x|x] [? yes] [_ no]; [easy|..]; simpl in *; now destruct (atom_truth f g _).
    - intros clause [nonzero H%(given_true f g into apart agree)]%given%both.
      apply some_spec in H as (? & (l & <- & inside)%in_map_iff & yes).
      apply Exists_exists. exists l. repeat split; auto. intros ->.
      now apply (proj1 (every_spec _ _) nonzero) in inside.
  Qed.
End Checker.
