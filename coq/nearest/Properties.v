(** The three properties as data, with one checker for having any of them. *)

From Coq Require Import Arith Bool Lia List ZArith.
From Euclid1d Require Import Definitions Vocabulary Lists Necessity Ballots Embedding Structure.
Import ListNotations.

Inductive property := Euclidean | SinglePeaked | SingleCrossing.

Definition has_property (p : property) : profile -> Prop :=
  match p with
  | Euclidean => euclidean
  | SinglePeaked => single_peaked
  | SingleCrossing => single_crossing
  end.

(** Two of the properties are defined for complete profiles only. *)
Definition applies_to (p : property) (P : profile) : Prop := p <> Euclidean -> complete P.

Lemma contains_applies p P Q : contains P Q -> applies_to p P -> applies_to p Q.
Proof. intros inside H ?. now apply (contains_complete P), H. Qed.

Lemma contains_property p P Q :
  contains P Q -> applies_to p P -> has_property p P -> has_property p Q.
Proof.
  intros inside H. destruct p; simpl;
    [apply contains_euclidean|apply contains_single_peaked|apply contains_single_crossing];
    auto; now apply H.
Qed.

Lemma same_contains P Q : alternatives P = alternatives Q -> voters P = voters Q ->
  (forall i a b, i < voters Q -> a < alternatives Q -> b < alternatives Q ->
    (prefers Q i a b <-> prefers P i a b)) -> contains P Q.
Proof.
  intros m n same. exists (fun a => a), (fun i => i). rewrite m, n. unfold maps_into, one_to_one.
  auto.
Qed.

(** Empty tiers are allowed, since deleting alternatives leaves some. *)
Definition are_untied : list (list (list nat)) -> bool := every (every (fun t => length t <=? 1)).

Lemma untied_contains m ballots : are_untied ballots = true ->
  contains (of_rankings m (map (@concat nat) ballots)) (of_ballots m ballots).
Proof.
  intros H. apply same_contains; [easy|simpl; now rewrite !map_length|]. simpl. intros i a b Hi _ _.
  rewrite map_map, (nth_of_map _ _ _ [] _ Hi).
  generalize (proj1 (every_spec _ _) H _ (nth_In _ [] Hi)).
  induction (nth i ballots []) as [|[|c [|]] lower IH]; try easy; intros rest%IH; simpl;
    rewrite ?concat_untied; tauto.
Qed.

Definition is_applicable (p : property) m ballots : bool :=
  match p with
  | Euclidean => true
  | _ => are_untied ballots &&& are_rankings m (map (@concat nat) ballots)
  end.

Lemma is_applicable_sound p m ballots :
  is_applicable p m ballots = true -> applies_to p (of_ballots m ballots).
Proof.
  destruct p; [easy|..]; intros [inside%(untied_contains m) H%rankings_sound]%both _;
    exact (contains_complete _ _ inside H).
Qed.

Inductive fit :=
  | Positions (positions : list Z * list Z)
  | Axis (axis : list nat)
  | VoterOrder (order : list nat).

Definition property_of (why : fit) : property :=
  match why with Positions _ => Euclidean | Axis _ => SinglePeaked | _ => SingleCrossing end.

Definition is_fit m ballots (why : fit) : bool :=
  match why with
  | Positions positions => embeds m ballots positions
  | Axis axis => are_untied ballots &&& is_axis m (map (@concat nat) ballots) axis
  | VoterOrder order => are_untied ballots &&& is_voter_order m (map (@concat nat) ballots) order
  end.

Theorem fit_sound m ballots why : is_fit m ballots why = true ->
  let P := of_ballots m ballots in
  applies_to (property_of why) P /\ has_property (property_of why) P.
Proof.
  destruct why; [now intros H%embedding_sound|..]; intros [inside%(untied_contains m) H]%both;
    pose proof H as [[strict%rankings_sound _]%both _]%both;
    (split; [apply (contains_applies _ _ _ inside)|apply (contains_property _ _ _ inside)]);
    try easy; [exact (axis_sound _ _ _ H)|exact (voter_order_sound _ _ _ H)].
Qed.
