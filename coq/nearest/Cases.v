(** The checker for upper bounds: trees of cases on which items stay, in pre-order. It knows of a
    conflict only its groups, one of which has to go whole. *)

From Coq Require Import Arith Bool Lia List NArith.
From Euclid1d Require Import Lists ItemSets.
Import ListNotations.

Inductive item_case :=
  Keep (item : N) | Use (conflict : N) | Weigh (earlier : N) | Cite (lemma : N).

Inductive bound := Bound (items : list N) (at_most : N) (cases : list item_case).

Section Checker.
  Variables (weights : list N) (groups_of : N -> option (list N)).
  Local Open Scope N_scope.

  Definition meets_all (groups : list N) (s : N) : Prop :=
    forall g, In g groups -> exists i, has_item g i = true /\ has_item s i = true.

  Definition conflict_free (s : N) : Prop :=
    forall c groups, groups_of c = Some groups -> ~ meets_all groups s.

  (** What a bound says of the items that it covers. *)
  Definition caps '((covered, most) : N * N) : Prop :=
    forall s, conflict_free s -> subset_of s covered -> mass weights s <= most.

  Local Notation all_cap := (all_stored (fun _ => caps)).

  Lemma subset_free s t : subset_of s t -> conflict_free t -> conflict_free s.
  Proof.
    intros inside free c groups found H. apply (free c groups found).
    intros g (i & ? & ?)%H. eauto.
  Qed.

  Lemma caps_add covered most alive rest : caps (covered, most) ->
    caps (N.ldiff alive covered, rest) -> caps (alive, most + rest).
  Proof.
    intros near far s free inside.
    etransitivity; [apply (mass_covered _ s (N.land s covered) (N.ldiff s covered))|].
    - intros i. rewrite has_both, has_only. destruct (has_item covered i); auto.
    - apply N.add_le_mono; [apply near|apply far]; try apply (subset_free _ s); auto;
        intros i; rewrite ?has_both, ?has_only; intuition.
  Qed.

  Lemma caps_all alive : caps (alive, mass weights alive).
  Proof. intros s _. apply mass_subset. Qed.

  Definition is_light (proved : option (N * N)) (alive most : N) : bool :=
    match proved with
    | Some (covered, cap) => cap + mass weights (N.ldiff alive covered) <=? most
    | None => false
    end.

  Lemma is_light_sound table n alive most :
    all_cap table -> is_light (fetch table n) alive most = true -> caps (alive, most).
  Proof.
    intros proved. destruct (fetch table n) as [[covered cap]|] eqn:found; [|easy].
    intros light%N.leb_le s free inside. rewrite <- light.
    exact (caps_add _ _ _ _ (proved _ _ found) (caps_all _) s free inside).
  Qed.

  (** An open case has the items that are known to stay, and those that still may. *)
  Fixpoint settles lemmas earlier (most : N) (open : list (N * N)) (cases : list item_case) :=
    match cases, open with
    | [], [] => true
    | first :: rest, (kept, alive) :: open =>
        let go branches := settles lemmas earlier most (branches ++ open) rest in
        match first with
        | Keep item => go [(N.setbit kept item, alive); (kept, N.clearbit alive item)]
        | Use c =>
            match groups_of c with
            | Some groups =>
                go (map (fun g => (kept, N.ldiff alive g))
                  (filter (fun g => N.land g kept =? 0) groups))
            | None => false
            end
        | Weigh n => is_light (fetch earlier n) alive most &&& go []
        | Cite n => is_light (fetch lemmas n) alive most &&& go []
        end
    | _, _ => false
    end.

  Definition falls_under (s : N) : list (N * N) -> Prop :=
    Exists (fun '(kept, alive) => subset_of kept s /\ subset_of s alive).

  Lemma keep_branches s kept alive item : subset_of kept s -> subset_of s alive ->
    falls_under s [(N.setbit kept item, alive); (kept, N.clearbit alive item)].
  Proof.
    unfold falls_under, subset_of, has_item. intros low high.
    destruct (N.testbit s item) eqn:stays; [left|right; left]; split; auto; intros i.
    - intros [<-|]%N.setbit_iff; auto.
    - rewrite N.clearbit_iff. split; [auto|congruence].
  Qed.

  Lemma use_branches s kept alive groups :
    subset_of kept s -> subset_of s alive -> ~ meets_all groups s -> falls_under s
      (map (fun g => (kept, N.ldiff alive g)) (filter (fun g => N.land g kept =? 0) groups)).
  Proof.
    intros low high free. assert (meet : forall g t, (N.land g t =? 0) = false <->
      exists i, has_item g i = true /\ has_item t i = true).
    { intros g t. rewrite has_some. now setoid_rewrite has_both. }
    destruct (find (fun g => N.land g s =? 0) groups) as [g|] eqn:found.
    - apply find_some in found as [inside missed]. rewrite <- not_false_iff_true, meet in missed.
      apply Exists_map, Exists_exists. exists g. rewrite filter_In, <- not_false_iff_true, meet.
      repeat split; auto; [intros (i & ? & ?); eauto|]. intros i ?. apply has_only. split; eauto.
    - destruct free. intros g inside. exact (proj1 (meet _ _) (find_none _ _ found g inside)).
  Qed.

  Lemma settles_sound lemmas earlier most s cases :
    all_cap lemmas -> all_cap earlier -> conflict_free s -> forall open,
    settles lemmas earlier most open cases = true -> falls_under s open -> mass weights s <= most.
  Proof.
    intros cited proved free.
    induction cases as [|first rest IH]; intros [|[kept alive] open]; try easy.
    intros H here%Exists_cons. destruct first as [item|c|n|n]; cbn [settles] in H.
    - apply (IH _ H), Exists_app. destruct here as [[]|]; [left; now apply keep_branches|auto].
    - destruct (groups_of c) eqn:found; [apply free in found|easy].
      apply (IH _ H), Exists_app. destruct here as [[]|]; [left; now apply use_branches|auto].
    - apply both in H as [light%is_light_sound H]; [|auto]. destruct here as [[]|]; eauto.
    - apply both in H as [light%is_light_sound H]; [|auto]. destruct here as [[]|]; eauto.
  Qed.

  (** [last] is bound number n, and the result is the last bound of all. *)
  Fixpoint last_bound lemmas earlier (n : N) (last : N * N) (bounds : list bound) :=
    match bounds with
    | [] => Some last
    | Bound items most cases :: rest =>
        let earlier := store n last earlier in
        let covered := N.lor (fst last) (item_set items) in
        if settles lemmas earlier most [(0, covered)] cases
        then last_bound lemmas earlier (N.succ n) (covered, most) rest else None
    end.

  Definition block_bound lemmas : list bound -> option (N * N) := last_bound lemmas blank 0 (0, 0).

  Lemma block_bound_sound lemmas bounds result :
    all_cap lemmas -> block_bound lemmas bounds = Some result -> caps result.
  Proof.
    intros cited. enough (H : forall earlier n last, all_cap earlier -> caps last ->
      last_bound lemmas earlier n last bounds = Some result -> caps result).
    { apply H; [apply all_blank|]. generalize (caps_all 0). now rewrite mass_empty. }
    induction bounds as [|[items most cases] rest IH]; simpl; [congruence|].
    intros earlier n last old new. apply (all_store _ n last) in old; [|exact new].
    destruct settles eqn:H; [|easy]. apply IH; [exact old|]. intros s free inside.
    apply (settles_sound _ _ _ _ _ cited old free _ H). now left.
  Qed.

  (** The bounds of the blocks, and the weight of the items that are in none. *)
  Fixpoint adds_up lemmas (blocks : list (list bound)) (alive most : N) : bool :=
    match blocks with
    | [] => mass weights alive =? most
    | block :: rest =>
        match block_bound lemmas block with
        | Some (covered, cap) =>
            (cap <=? most) &&& adds_up lemmas rest (N.ldiff alive covered) (most - cap)
        | None => false
        end
    end.

  Lemma adds_up_sound lemmas blocks : all_cap lemmas ->
    forall alive most, adds_up lemmas blocks alive most = true -> caps (alive, most).
  Proof.
    intros cited. induction blocks as [|block rest IH]; intros alive most; cbn [adds_up].
    - intros <-%N.eqb_eq. apply caps_all.
    - destruct block_bound as [[covered cap]|] eqn:found; [|easy].
      intros [?%N.leb_le H%IH]%both. replace most with (cap + (most - cap)) by lia.
      exact (caps_add _ _ _ _ (block_bound_sound _ _ _ cited found) H).
  Qed.

  Fixpoint proves_cap proved (n : N) (lemmas blocks : list (list bound)) (alive most : N) : bool :=
    match lemmas with
    | [] => adds_up proved blocks alive most
    | block :: rest =>
        match block_bound proved block with
        | Some result => proves_cap (store n result proved) (N.succ n) rest blocks alive most
        | None => false
        end
    end.

  Theorem proves_cap_sound lemmas blocks alive most : forall proved n,
    all_cap proved -> proves_cap proved n lemmas blocks alive most = true -> caps (alive, most).
  Proof.
    induction lemmas as [|block rest IH]; intros proved n cited; cbn [proves_cap].
    - now apply adds_up_sound.
    - destruct block_bound eqn:found; [|easy]. apply IH, all_store, cited.
      exact (block_bound_sound _ _ _ cited found).
  Qed.
End Checker.
