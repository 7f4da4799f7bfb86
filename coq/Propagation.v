(** Refutations by unit propagation, as in LRAT. A literal is an integer, and its negative is its
    opposite. What literals mean is for the caller to say. *)

From Coq Require Import Bool FMapPositive List MSetPositive ZArith.
From Euclid1d Require Import Lists.
Import ListNotations.

(** The clauses and then the lemmas are numbered from 1. Hints are numbers of earlier ones. *)
Inductive derived := Derived (clause : list Z) (hints : list positive).

Definition literal_key (l : Z) : positive :=
  match l with Z0 => xH | Zpos x => xO x | Zneg x => xI x end.

Definition falsify (l : Z) : PositiveSet.t -> PositiveSet.t := PositiveSet.add (literal_key l).

Definition is_open (falsified : PositiveSet.t) (l : Z) : bool :=
  negb (PositiveSet.mem (literal_key l) falsified).

Fixpoint conflicts (known : PositiveMap.t (list Z)) (falsified : PositiveSet.t) hints : bool :=
  match hints with
  | [] => false
  | hint :: rest =>
      match option_map (filter (is_open falsified)) (PositiveMap.find hint known) with
      | Some [] => true
      | Some (l :: others) =>
          every (Z.eqb l) others &&& conflicts known (falsify (- l) falsified) rest
      | None => false
      end
  end.

(** The clauses so far, and the number of the next. *)
Definition clause_table : Type := PositiveMap.t (list Z) * positive.

Definition learn '((known, next) : clause_table) (clause : list Z) : clause_table :=
  (PositiveMap.add next clause known, Pos.succ next).

Fixpoint replays (table : clause_table) (lemmas : list derived) : bool :=
  match lemmas with
  | [] => false
  | Derived clause hints :: rest =>
      conflicts (fst table) (fold_right falsify PositiveSet.empty clause) hints &&&
      match clause with [] => true | _ => replays (learn table clause) rest end
  end.

Definition derives_empty (clauses : list (list Z)) : list derived -> bool :=
  replays (fold_left learn clauses (PositiveMap.empty _, xH)).

Section Soundness.
  Variable holds : Z -> Prop.
  Hypothesis consistent : forall l, holds l -> holds (- l) -> False.

  Let all_hold known := forall n c, PositiveMap.find n known = Some c -> Exists holds c.
  Let refuted falsified := exists l, holds l /\ is_open falsified l = false.

  Lemma falsify_spec l falsified k :
    is_open (falsify l falsified) k = false -> k = l \/ is_open falsified k = false.
  Proof.
    unfold is_open. rewrite !negb_false_iff. intros [same|]%PositiveSet.add_spec; [left|auto].
    destruct k, l; now inversion same.
  Qed.

  Lemma conflicts_sound known hints : all_hold known ->
    forall falsified, conflicts known falsified hints = true -> refuted falsified.
  Proof.
    intros sound. induction hints as [|hint rest IH]; intros falsified; simpl; [easy|].
    destruct (PositiveMap.find hint known) as [clause|] eqn:found; [simpl|easy].
    apply sound, Exists_exists in found as (l & inside & yes).
    destruct (is_open falsified l) eqn:new; [|now exists l].
    assert (open : In l (filter (is_open falsified) clause)) by now apply filter_In.
    destruct (filter _ clause) as [|unit others]; [easy|]. intros [alone H%IH]%both.
    assert (unit = l) as ->.
    { destruct open; [auto|]. rewrite every_spec in alone. now apply Z.eqb_eq, alone. }
    destruct H as (k & Hk & [->|]%falsify_spec); [now destruct (consistent l)|now exists k].
  Qed.

  Lemma refuted_clause clause :
    refuted (fold_right falsify PositiveSet.empty clause) -> Exists holds clause.
  Proof.
    intros (l & yes & H). induction clause as [|k clause IH]; [easy|].
    apply falsify_spec in H as [<-|]; auto.
  Qed.

  Lemma learn_sound table clause :
    all_hold (fst table) -> Exists holds clause -> all_hold (fst (learn table clause)).
  Proof.
    destruct table as [known next]. intros sound yes n c. simpl.
    destruct (Pos.eq_dec n next) as [->|].
    - rewrite PositiveMap.gss. congruence.
    - rewrite PositiveMap.gso by auto. apply sound.
  Qed.

  Lemma replays_sound lemmas : forall table, all_hold (fst table) -> replays table lemmas <> true.
  Proof.
    induction lemmas as [|[clause hints] rest IH]; intros table sound; [easy|].
    intros [H%(conflicts_sound _ _ sound)%refuted_clause later]%both.
    destruct clause; [inversion H|]. exact (IH _ (learn_sound _ _ sound H) later).
  Qed.

  Theorem propagation_sound clauses lemmas :
    (forall clause, In clause clauses -> Exists holds clause) ->
    derives_empty clauses lemmas <> true.
  Proof.
    intros given. apply replays_sound. induction clauses as [|clause earlier IH] using rev_ind.
    - intros n c. simpl. now rewrite PositiveMap.gempty.
    - rewrite fold_left_app. apply learn_sound; auto with datatypes.
  Qed.
End Soundness.
