(** The covering argument, on sets of rankings. A cover is the set that one embedding shows.

    An unknown profile has the rankings [chosen], and its [rest] is among [candidates]. Take a
    cover that holds all of [chosen]. Either it holds the rest too, or the rest has a first
    candidate outside it, which we add to [chosen]. When no cover is left, [chosen] must be
    obstructed.

    The search is pruned. By induction on its size, the profile less any one ranking has a cover.
    So for each chosen ranking, [spare] lists the covers that hold all chosen ones but that, and a
    branch ends when one of these lists would be empty. *)

From Coq Require Import Arith Bool Lia List Wf_nat.
From Euclid1d Require Import Lists.
Import ListNotations.

Definition all_but := remove (list_eq_dec Nat.eq_dec).

Lemma in_all_but r s set : In s (all_but r set) <-> In s set /\ s <> r.
Proof. split; [apply in_remove|intros []; now apply in_in_remove]. Qed.

Lemma all_but_shorter r set : In r set -> length (all_but r set) < length set.
Proof. apply remove_length_lt. Qed.

Lemma filter_shortens {A} (p : A -> bool) l : length (filter p l) <= length l.
Proof. induction l as [|x t IH]; simpl; [|destruct (p x)]; simpl; lia. Qed.

Lemma each_or {A} (p : A -> Prop) (q : Prop) l :
  (forall x, In x l -> p x \/ q) -> (forall x, In x l -> p x) \/ q.
Proof.
  rewrite <- !Forall_forall. induction 1 as [|x t [|] _ [|]]; auto.
Qed.

Lemma first_present rest (p : list nat -> _) l : every_tail p l = true ->
  (forall r, In r rest -> ~ In r l) \/
  exists r later, In r rest /\ p r later = true /\
    forall s, In s (all_but r rest) -> In s l -> In s later.
Proof.
  setoid_rewrite in_all_but. induction l as [|x t IH]; [auto|]. intros [here others]%both.
  destruct (in_dec (list_eq_dec Nat.eq_dec) x rest).
  { right. exists x, t. simpl. intuition congruence. }
  destruct (IH others) as [none|(r & later & ? & ? & H)].
  - left. intros r ? [->|]; [auto|now apply (none r)].
  - right. exists r, later. repeat split; auto. intros s ? [->|]; [tauto|auto].
Qed.

Section Search.
  Context {Cover : Type} (holds : list nat -> Cover -> bool).
  Variables (compatible : list nat -> list nat -> bool) (obstructed : list (list nat) -> bool).

  Definition has_cover (covers : list Cover) (set : list (list nat)) : Prop :=
    exists cover, In cover covers /\ forall r, In r set -> holds r cover = true.

  (** The rest has at most [room] rankings. *)
  Fixpoint search (room : nat) (chosen candidates : list (list nat)) covers spare : bool :=
    match covers, room with
    | [], _ => obstructed chosen
    | _, O => true
    | cover :: _, S room =>
        let inside := filter (fun r => holds r cover) candidates in
        every_tail (fun r later => let with_r := holds r in
            negb (every (some with_r) spare) |||
            search room (r :: chosen) (filter (compatible r) (later ++ inside))
              (filter with_r covers)
              (filter (fun c => negb (with_r c)) covers :: map (filter with_r) spare))
          (filter (fun r => negb (holds r cover)) candidates)
    end.

  Variable rankings : list (list nat).
  Hypothesis all_compatible : forall r s, In r rankings -> In s rankings -> compatible r s = true.

  Definition has_obstruction : Prop := exists part, incl part rankings /\ obstructed part = true.

  Lemma pruned_sound room : forall chosen candidates covers spare rest,
    search room chosen candidates covers spare = true ->
    incl chosen rankings -> incl rest rankings -> incl rest candidates -> length rest <= room ->
    (forall r, In r rest -> has_cover covers (all_but r rest)) ->
    (forall others, In others spare -> has_cover others rest) ->
    has_cover covers rest \/ has_obstruction.
  Proof.
    induction room as [|room IH];
      intros chosen candidates [|cover more] spare rest H present present' listed size almost
        spared;
      try (right; exists chosen; now split).
    { destruct rest; [|easy]. left. exists cover. now split; [left|]. }
    apply (first_present rest) in H as [none|(r & later & Hr & H & first)].
    { left. exists cover. split; [now left|]. intros r Hr.
      generalize (none r Hr), (listed r Hr). rewrite filter_In. destruct (holds r cover); tauto. }
    set (covers := cover :: more) in *.
    assert (whole : forall c, In c covers ->
      (forall s, In s (all_but r rest) -> holds s c = true) -> holds r c = true ->
      has_cover covers rest).
    { intros c ? most ?. exists c. split; [auto|]. intros s ?.
      destruct (list_eq_dec Nat.eq_dec s r) as [->|]; [auto|now apply most, in_all_but]. }
    assert (smaller : incl (all_but r rest) rest) by now intros s []%in_all_but.
    destruct (almost r Hr) as (c & ? & ?). destruct (holds r c) eqn:lacks; [eauto|].
    apply either in H as [pruned|H].
    { rewrite (proj2 (every_spec _ _)) in pruned; [easy|]. intros others (d & ? & ?)%spared.
      apply some_spec. eauto. }
    apply IH with (rest := all_but r rest) in H as [(d & [? ?]%filter_In & ?)|]; [eauto|auto|..].
    - apply incl_cons; auto.
    - exact (incl_tran smaller present').
    - intros s Hs. generalize (listed s (smaller s Hs)), (first s Hs).
      rewrite !filter_In, in_app_iff, filter_In, all_compatible by auto.
      clear. destruct (holds s cover); tauto.
    - pose proof (all_but_shorter r rest Hr). lia.
    - intros s [(d & ? & most)%almost ?]%in_all_but. exists d. rewrite filter_In.
      repeat split; [auto|apply most, in_all_but; auto|].
      intros t [?%smaller ?]%in_all_but. now apply most, in_all_but.
    - intros others [<-|(old & <- & (d & ? & ?)%spared)%in_map_iff].
      + exists c. now rewrite filter_In, lacks.
      + exists d. rewrite filter_In. auto.
  Qed.

  Theorem search_sound room chosen candidates covers rest :
    search room chosen candidates covers [] = true ->
    incl chosen rankings -> incl rest rankings -> incl rest candidates -> length rest <= room ->
    has_cover covers rest \/ has_obstruction.
  Proof.
    intros H present. induction rest as [rest IH] using (induction_ltof1 _ (@length _)).
    intros present' listed size.
    destruct (each_or (fun r => has_cover covers (all_but r rest)) has_obstruction rest);
      [|now apply (pruned_sound _ _ _ _ _ _ H)|auto].
    intros r shorter%all_but_shorter.
    apply IH; [exact shorter|intros s [? _]%in_all_but; auto..|lia].
  Qed.
End Search.
