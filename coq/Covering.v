(** The checker for theorems about all small profiles. *)

From Coq Require Import Arith Bool Lia List Permutation Sorted Rbase ZArith.
From Euclid1d Require Import Definitions Vocabulary Lists Orders Necessity Ballots.
From Euclid1d Require Import Refutation Structure Numbering Search Covers OneAxis.
Import ListNotations.

Record obstruction := Obstruction { width : nat; rows : list (list nat); refutation : list step }.

Definition profile_of (o : obstruction) : profile := of_rankings (width o) (rows o).

Definition is_refuted (o : obstruction) : bool :=
  are_rankings (width o) (rows o) &&& refutes (width o) (map untied (rows o)) (refutation o).

Fixpoint sublists (k : nat) (l : list nat) : list (list nat) :=
  match k, l with
  | O, _ => [[]]
  | _, [] => []
  | S j, x :: t => if length l <? k then [] else map (cons x) (sublists j t) ++ sublists k t
  end.

(** Under the renaming [image], every row is part of a chosen ranking. *)
Definition appears (m : nat) (chosen : list (list nat)) (o : obstruction) (image : list nat) :=
  every (fun row => some (fun r => rising (map (fun a => place r (nth a image 0)) row)) chosen)
    (rows o)
  &&& (length image =? width o) &&& selects m image.

(** Tries each way to make the first row part of a chosen ranking. *)
Definition obstructed (m : nat) (obstructions : list obstruction) (chosen : list (list nat)) :=
  some (fun o => let first := map (place (hd [] (rows o))) (seq 0 (width o)) in
    some (fun part => appears m chosen o (map (fun p => nth p part 0) first))
      (flat_map (sublists (width o)) chosen)) obstructions.

Lemma appears_sound P ranking chosen o image : ranked_by P ranking ->
  incl chosen (map ranking (seq 0 (voters P))) -> are_rankings (width o) (rows o) = true ->
  appears (alternatives P) chosen o image = true -> contains P (profile_of o).
Proof.
  intros ranked present rows_ranked%are_rankings_ranked.
  intros [[H size%Nat.eqb_eq]%both [once small]%selects_sound]%both. rewrite every_spec in H.
  set (f a := nth a image 0).
  assert (into : maps_into (width o) (alternatives P) f) by (intros a ?; apply small, nth_In; lia).
  assert (injective : one_to_one (width o) f) by (intros a b ? ?; apply NoDup_nth; [auto|lia..]).
  destruct (choose 0 (fun i j => j < voters P /\
    rising (map (fun a => place (ranking j) (f a)) (nth i (rows o) [])) = true) (voters (profile_of
      o)))
    as [g Hg].
  { unfold profile_of. rewrite voters_of_rankings. intros i Hi%(nth_In _ [])%H%some_spec.
    destruct Hi as (r & (j & <- & ?%in_range)%present%in_map_iff & ?). eauto. }
  exists f, g. do 2 (split; [assumption|]). split; [intros i Hi; now apply Hg|].
  intros i a b Hi Ha Hb. destruct (Hg i Hi) as [Hj up], (rows_ranked i Hi) as [whole same].
  destruct (ranked _ Hj) as [whole' same']. unfold profile_of. rewrite same, same' by auto.
  rewrite rising_spec, map_length in up. set (row := nth i (rows o) []) in *.
  assert (forward : forall a b, a < width o -> b < width o ->
    before row a b -> before (ranking (g i)) (f a) (f b)).
  { clear a b Ha Hb. intros a b Ha Hb ab. specialize (up (place row a) (place row b)).
    pose proof (proj2 (arranges_in whole a) Ha) as Ia.
    pose proof (proj2 (arranges_in whole b) Hb) as Ib.
    rewrite !(nth_of_map _ row _ 0), !nth_place in up by (auto; now apply place_in).
    apply place_in in Ib. apply Nat.le_neq. split; [auto|]. intros twins.
    apply place_injective, injective in twins; auto; try now apply (arranges_in whole'), into.
    subst. now apply Nat.lt_irrefl in ab. }
  split; [auto|]. intros ab. destruct (compare (before_linear whole) a b Ha Hb)
    as [->|[|ba%forward]]; auto.
  - now apply Nat.lt_irrefl in ab.
  - now apply Nat.lt_asymm in ab.
Qed.

Definition within (limit : option nat) (P : profile) : Prop :=
  match limit with Some k => at_most_rankings k P | None => True end.

Section Checker.
  Variables (limit : option nat) (embeddings : list (list Z)) (obstructions : list obstruction).

  Definition chains_are_covered (m : nat) : bool :=
    let candidates := filter (peaked (seq 0 m)) (permutations (seq 0 m)) in
    let number := numbering candidates in
    search (numbered_in number) nested (obstructed m obstructions)
      (match limit with Some k => k | None => length candidates end) [] candidates
      (lines number m embeddings) [].

  Definition covered (m : nat) : bool := one_axis_is_enough m &&& chains_are_covered m.

  Definition explained (P : profile) : Prop :=
    euclidean P \/ exists o, In o obstructions /\ contains P (profile_of o).

  Hypothesis refuted : every is_refuted obstructions = true.

  Lemma covered_chain P : chains_are_covered (alternatives P) = true -> 0 < voters P ->
    complete P -> within limit P -> chain_on P lt -> explained P.
  Proof.
    intros H someone strict few [free linked].
    destruct (has_rankings strict) as (ranking & ranked & tried). set (m := alternatives P) in *.
    unfold chains_are_covered in H. set (candidates := filter _ _) in H.
    set (all := map ranking (seq 0 (voters P))).
    assert (voter : forall r, In r all <-> exists i, ranking i = r /\ i < voters P).
    { intros r. unfold all. rewrite in_map_iff. now setoid_rewrite in_range. }
    assert (listed : incl all candidates).
    { intros r (i & <- & Hi)%voter. apply filter_In. split; [auto|].
      apply (valley_free_peaked ranked free); [|apply seq_NoDup|apply in_range|auto].
      apply before_sorted; [apply seq_NoDup|]. intros a b ?%in_range ?%in_range.
      unfold before. now rewrite !place_in_range. }
    assert (exists others, incl all others /\
      length others <= match limit with Some k => k | None => length candidates end)
        as (others & bounded & room).
    { destruct limit as [k|]; [|eauto]. destruct few as (some_voters & size & twins).
      exists (map ranking some_voters). split; [|now rewrite map_length].
      intros r (i & <- & Hi)%voter. destruct (twins i Hi) as (j & inside & Hj & same).
      rewrite (same_order m (ranking i) (ranking j)); [now apply in_map|now apply ranked..|].
      intros a b ? ? ?. apply ranked, same, ranked; auto. }
    set (rest := filter (fun r => if in_dec (list_eq_dec Nat.eq_dec) r all then true else false)
      others).
    assert (real : incl rest all) by (intros r [_ ?]%filter_In; now destruct (in_dec _ r all)).
    apply search_sound with (rankings := all) (rest := rest) in H; eauto using incl_tran.
    - destruct H as [(cover & inside & holds)
        |(part & present & (o & Ho & (t & _ & found)%some_spec)%some_spec)].
      + left. apply lines_shown in inside as [xs inside].
        apply (shown_euclidean P ranking xs ranked someone). intros i Hi. apply inside.
        assert (own : In (ranking i) all) by (apply voter; eauto).
        apply holds, filter_In. split; [auto|]. now destruct (in_dec _ _ all).
      + right. exists o. split; [auto|].
        refine (appears_sound P ranking _ _ _ ranked present _ found).
        now apply (proj1 (every_spec _ _) refuted), both in Ho.
    - intros r s (i & <- & Hi)%voter (j & <- & Hj)%voter. apply either.
      destruct (linked i j Hi Hj) as [passed|passed]; [left|right];
        (apply (inverts_within_complete m); [now apply ranked|]); intros a b ?;
        rewrite <- (proj2 (ranked i Hi)), <- (proj2 (ranked j Hj)) by (fold m; lia);
        apply passed; fold m; lia.
    - easy.
    - etransitivity; [apply filter_shortens|exact room].
  Qed.

  Lemma explained_renamed P l : arranges (alternatives P) l -> within limit P ->
    (within limit (renamed P l) -> explained (renamed P l)) -> explained P.
  Proof.
    intros whole few [yes|(o & ? & found)].
    - destruct limit; [|exact I]. destruct few as (some_voters & ? & twins). exists some_voters.
      pose proof (old_name whole). split; [auto|]. intros i (j & ? & ? & ?)%twins. exists j.
      simpl. auto 6.
    - left. exact (contains_euclidean _ _ (renamed_back whole) yes).
    - right. exists o. split; [auto|exact (contains_transitive _ _ _ (renamed_there whole) found)].
  Qed.

  (** The alternatives are renamed after the first voter's ranking, and then after the axis. *)
  Lemma covered_sound P : covered (alternatives P) = true -> 0 < voters P ->
    complete P -> within limit P -> single_peaked P -> single_crossing P -> explained P.
  Proof.
    intros [enough H]%both someone strict few peaks
      (ahead & linear & free)%(single_crossing_iff P strict).
    destruct (has_top linear someone) as [first lead].
    destruct (sort_all (strict first (proj1 lead))) as (l & _ & whole & sorted).
    pose proof (old_name whole) as old. pose proof (renamed_there whole) as there.
    pose proof (contains_complete _ _ there strict) as strict'.
    apply (explained_renamed P l whole few). intros few'.
    destruct (one_axis (renamed P l) ahead first enough strict') as (axis & fine & chain); auto.
    - exact (contains_single_peaked _ _ there strict peaks).
    - intros i j k a b ? ? ? ? ?. apply free; auto.
    - simpl. intros a b range. apply (sorted_before _ l); [auto| |exact (old_order whole a b range)].
      now apply (arranges_in whole), old.
    - apply (explained_renamed _ axis fine few'). intros few''. apply covered_chain; auto.
      + exact (contains_complete _ _ (renamed_there fine) strict').
      + exact (renamed_chain fine chain).
  Qed.

  Theorem covering_sound bound : every covered (seq 1 bound) = true ->
    forall P, complete P -> alternatives P <= bound -> within limit P ->
      (euclidean P <-> single_peaked P /\ single_crossing P /\
         forall Q, In Q (map profile_of obstructions) -> ~ contains P Q).
  Proof.
    intros H P strict small few. split.
    - intros yes. split; [now apply euclidean_single_peaked|].
      split; [now apply euclidean_single_crossing|].
      intros Q (o & <- & [_ no%refutation_sound]%(proj1 (every_spec _ _) refuted)%both)%in_map_iff
        found.
      exact (no (contains_euclidean _ _ found yes)).
    - intros (peaks & crossing & avoids). assert (alternatives P = 0 \/ voters P = 0 \/
        In (alternatives P) (seq 1 bound) /\ 0 < voters P)
          as [|[|[size someone]]] by (rewrite in_seq; lia).
      1, 2: exists INR, INR; split; [intros a b _ _; apply not_INR|lia].
      rewrite every_spec in H. destruct (covered_sound P (H _ size)) as [|(o & ? & found)]; auto.
      destruct (avoids (profile_of o)); auto using in_map.
  Qed.
End Checker.

Corollary covering_without_obstructions limit embeddings bound :
  every (covered limit embeddings []) (seq 1 bound) = true ->
  forall P, complete P -> alternatives P <= bound -> within limit P ->
    (euclidean P <-> single_peaked P /\ single_crossing P).
Proof.
  intros H P strict small few.
  rewrite (covering_sound limit embeddings [] eq_refl bound H P strict small few). simpl. intuition.
Qed.
