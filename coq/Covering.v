(** The checker for theorems about all small profiles. *)

From Coq Require Import Arith Bool Lia List Permutation Sorted Rbase ZArith.
From Euclid1d Require Import Definitions Vocabulary Lists Orders Necessity Ballots.
From Euclid1d Require Import Refutation Structure Numbering Search Covers.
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

(** s inverts every pair of 0, 1, ..., m-1 that r inverts. *)
Definition inverts_within (r s : list nat) : bool :=
  every_tail (fun b => every (fun a => (b <=? a) ||| (place s b <? place s a))) r.

Definition nested (r s : list nat) : bool := inverts_within r s ||| inverts_within s r.

Lemma inverts_within_complete m r s : arranges m r ->
  (forall a b, a < b < m -> before r b a -> before s b a) -> inverts_within r s = true.
Proof.
  intros whole H.
  assert (sorted : StronglySorted (fun b a => b <= a \/ before s b a) r).
  { apply before_sorted; [exact (arranges_once whole)|]. intros b a Hb%(arranges_in whole) _ ?.
    destruct (le_lt_dec b a); auto. }
  clear - sorted. induction sorted as [|b t _ IH first]; [easy|]. apply both. split; [|exact IH].
  apply every_spec. intros a Ha. rewrite either, Nat.leb_le, Nat.ltb_lt.
  exact (proj1 (Forall_forall _ _) first a Ha).
Qed.

Definition within (limit : option nat) (P : profile) : Prop :=
  match limit with Some k => at_most_rankings k P | None => True end.

Section Checker.
  Variables (limit : option nat) (embeddings : list (list Z)) (obstructions : list obstruction).

  Definition covered (m : nat) : bool :=
    let start := seq 0 m in
    let orders := permutations start in
    let covers := all_covers m embeddings in
    let axes := filter (fun axis => peaked axis start) orders in
    (* An axis and its mirror image have the same candidates. *)
    every (fun candidates => let holds := numbered_in (numbering candidates) in
        search holds nested (obstructed m obstructions)
          (match limit with Some k => k - 1 | None => length candidates end) [start] candidates
          (filter (holds start) (trimmed candidates covers)) [])
      (nodup (list_eq_dec (list_eq_dec Nat.eq_dec)) (map (fun l => filter (peaked l) orders) axes)).

  Definition explained (P : profile) : Prop :=
    euclidean P \/ exists o, In o obstructions /\ contains P (profile_of o).

  Hypothesis refuted : every is_refuted obstructions = true.

  (** A profile whose first voter, in single-crossing order, ranks 0, 1, ..., m-1. *)
  Lemma covered_normal P ahead first : covered (alternatives P) = true ->
    complete P -> within limit P -> single_peaked P ->
    linear_order (voters P) ahead -> return_free P ahead -> most_preferred (voters P) ahead first ->
    (forall a b, a < b < alternatives P -> prefers P first a b) -> explained P.
  Proof.
    intros H strict few (axis & linear & free)%(single_peaked_iff P strict) linear' crossing [Hf
      lead] ascending.
    set (m := alternatives P) in *.
    destruct (choose [] _ _ (fun i Hi => sort_all (strict i Hi))) as [ranking sorted].
    assert (ranked : ranked_by P ranking).
    { intros i Hi. destruct (sorted i Hi) as (_ & ? & ?). split; [auto|].
      intros. now apply (sorted_iff (strict i Hi)). }
    assert (start : seq 0 m = ranking first).
    { apply (same_order m); [apply Permutation_refl|now apply ranked|]. intros a b Ha Hb.
      unfold before at 1. rewrite !place_in_range by auto. intros ?. apply ranked; auto. }
    assert (inverts : forall i j, i < voters P -> j < voters P -> i = j \/ ahead i j ->
      inverts_within (ranking i) (ranking j) = true).
    { intros i j Hi Hj ij. apply (inverts_within_complete m); [now apply ranked|].
      intros a b range. destruct ij as [->|ij]; [auto|].
      assert (a < m /\ b < m /\ a <> b) as (? & ? & ?) by lia.
      rewrite <- (proj2 (ranked i Hi)), <- (proj2 (ranked j Hj)) by auto. intros ba.
      destruct (total _ _ (strict j Hj) a b); auto. destruct (lead i Hi) as [<-|].
      - destruct (not_both (strict first Hf) a b); auto.
      - destruct (crossing first i j a b); auto. }
    destruct (sort_all linear) as (l & tried & whole & along).
    assert (peaks : forall i, i < voters P -> peaked l (ranking i) = true).
    { intros i. apply (valley_free_peaked ranked free along (arranges_once whole)), (arranges_in
        whole). }
    pose proof (peaks first Hf) as possible. rewrite <- start in possible.
    set (candidates := filter (peaked l) (permutations (seq 0 m))).
    unfold covered in H. rewrite every_spec in H. specialize (H candidates).
    rewrite nodup_In, in_map_iff in H. setoid_rewrite filter_In in H.
    specialize (H (ex_intro _ l (conj eq_refl (conj tried possible)))).
    set (all := map ranking (seq 0 (voters P))).
    assert (voter : forall r, In r all <-> exists i, ranking i = r /\ i < voters P).
    { intros r. unfold all. rewrite in_map_iff. now setoid_rewrite in_range. }
    assert (listed : incl all candidates).
    { intros r (i & <- & Hi)%voter. apply filter_In. split; [now apply sorted|auto]. }
    assert (exists others, incl all ([seq 0 m] ++ others) /\
      length others <= match limit with Some k => k - 1 | None => length candidates end)
        as (others & bounded & room).
    { destruct limit as [k|]; [|eauto using incl_appr].
      destruct few as (some_voters & size & twins).
      assert (among : incl all (map ranking some_voters)).
      { intros r (i & <- & Hi)%voter. destruct (twins i Hi) as (j & inside & Hj & same).
        rewrite (same_order m (ranking i) (ranking j)); [now apply in_map|now apply ranked..|].
        intros a b ? ? ?. apply ranked, same, ranked; auto. }
      rewrite <- (map_length ranking) in size.
      destruct (in_split (seq 0 m) (map ranking some_voters)) as (front & back & parts).
      { apply among, voter. eauto. }
      rewrite parts in among, size. exists (front ++ back). split.
      - intros r Hr%among. now rewrite <- Permutation_middle in Hr.
      - rewrite app_length in *. simpl in size. clear - size. lia. }
    set (rest := filter (fun r => if in_dec (list_eq_dec Nat.eq_dec) r all then true else false)
      others).
    assert (real : incl rest all) by (intros r [_ ?]%filter_In; now destruct (in_dec _ r all)).
    apply search_sound with (rankings := all) (rest := rest) in H; eauto using incl_tran.
    - destruct H as [(cover & [inside held]%filter_In & holds)
        |(part & present & (o & Ho & (t & _ & found)%some_spec)%some_spec)].
      + left. apply trimmed_shown in inside as [xs inside].
        apply (shown_euclidean P ranking xs ranked); [lia|]. intros i Hi. apply inside.
        assert (own : In (ranking i) all) by (apply voter; eauto).
        destruct (bounded _ own) as [<-|]; [auto|]. apply holds, filter_In.
        now destruct (in_dec _ _ all).
      + right. exists o. split; [auto|].
        refine (appears_sound P ranking _ _ _ ranked present _ found).
        now apply (proj1 (every_spec _ _) refuted), both in Ho.
    - intros r s (i & <- & Hi)%voter (j & <- & Hj)%voter. apply either.
      destruct (compare linear' i j Hi Hj) as [|[|]]; auto.
    - intros r [<-|[]]. apply voter. eauto.
    - etransitivity; [apply filter_shortens|exact room].
  Qed.

  (** Any profile is such a profile, once the alternatives are renamed after the first voter's
      ranking. *)
  Lemma covered_sound P : covered (alternatives P) = true -> 0 < voters P ->
    complete P -> within limit P -> single_peaked P -> single_crossing P -> explained P.
  Proof.
    intros H someone strict few peaks (ahead & linear & free)%(single_crossing_iff P strict).
    destruct (has_top linear someone) as [first lead].
    destruct (sort_all (strict first (proj1 lead))) as (l & _ & whole & sorted).
    pose proof (arranges_in whole) as inside. pose proof (arranges_length whole) as size.
    pose proof (arranges_once whole) as once.
    assert (old : forall a, a < alternatives P -> nth a l 0 < alternatives P).
    { intros a ?. apply inside, nth_In. lia. }
    set (Q := {| alternatives := alternatives P; voters := voters P;
                 prefers i a b := prefers P i (nth a l 0) (nth b l 0) |}).
    assert (there : contains P Q).
    { exists (fun a => nth a l 0), (fun i => i). split; [exact old|]. split; [|now split].
      intros a b. simpl. rewrite <- size. now apply NoDup_nth. }
    assert (back : contains Q P).
    { exists (place l), (fun i => i). split; [|split; [|split; [easy|]]]; simpl.
      - intros a Ha%inside%place_in. lia.
      - intros a b Ha%inside Hb%inside. now apply place_injective.
      - intros i a b _ Ha%inside Hb%inside. now rewrite !nth_place. }
    destruct (covered_normal Q ahead first H (contains_complete _ _ there strict))
      as [yes|(o & ? & found)]; auto.
    - destruct limit; [|exact I]. destruct few as (some_voters & ? & twins). exists some_voters.
      split; [auto|]. intros i (j & ? & ? & ?)%twins. exists j. simpl. auto 6.
    - exact (contains_single_peaked _ _ there strict peaks).
    - intros i j k a b ? ? ? ? ?. apply free; auto.
    - simpl. intros a b ?. apply (sorted_before _ l); [auto|apply nth_In; lia|].
      unfold before. rewrite !place_nth; auto; lia.
    - left. exact (contains_euclidean _ _ back yes).
    - right. exists o. split; [auto|exact (contains_transitive _ _ _ there found)].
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
