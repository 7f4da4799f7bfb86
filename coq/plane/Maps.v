(** The checker for maps in the plane. Coordinates are integers: the export clears denominators. *)

From Coq Require Import Arith Bool Lia List Rbase ZArith.
From Euclid1d Require Import Definitions Vocabulary PlaneDefinitions Lists Embedding.
Import ListNotations.

Definition grid_point : Type := Z * Z.

Definition grid_origin : grid_point := (0, 0)%Z.

Definition real_point (p : grid_point) : point := (IZR (fst p), IZR (snd p)).

Definition grid_distance (p q : grid_point) : Z :=
  (Z.square (fst p - fst q) + Z.square (snd p - snd q))%Z.

Lemma grid_distance_real p q v : (grid_distance p v < grid_distance q v)%Z ->
  (squared_distance (real_point p) (real_point v) <
   squared_distance (real_point q) (real_point v))%R.
Proof.
  unfold grid_distance, squared_distance. simpl.
  rewrite !Z.square_spec, <- !minus_IZR, <- !mult_IZR, <- !plus_IZR. apply IZR_lt.
Qed.

Definition grid_apart : list grid_point -> bool :=
  no_repeats (fun p q => (fst p =? fst q)%Z &&& (snd p =? snd q)%Z).

Lemma grid_apart_sound xs a b : grid_apart xs = true -> a < length xs -> b < length xs -> a <> b ->
  real_point (nth a xs grid_origin) <> real_point (nth b xs grid_origin).
Proof.
  intros apart Ha Hb ab [= first%eq_IZR second%eq_IZR].
  apply no_repeats_sound in apart; [|intros p; now rewrite !Z.eqb_refl].
  apply ab, (proj1 (NoDup_nth xs grid_origin) apart); auto. now apply injective_projections.
Qed.

Definition is_map_of m ballots (xs vs : list grid_point) : bool :=
  (length xs =? m) &&& (length vs =? length ballots) &&& grid_apart xs &&&
  every (fun i => let v := nth i vs grid_origin in
    fits (fun _ => true) (fun a => grid_distance (nth a xs grid_origin) v) (nth i ballots []))
    (seq 0 (length ballots)).

Theorem map_sound m ballots xs vs :
  is_map_of m ballots xs vs = true -> planar (of_ballots m ballots).
Proof.
  intros [[[<-%Nat.eqb_eq _]%both apart]%both H]%both. rewrite every_below in H.
  exists (fun a => real_point (nth a xs grid_origin)), (fun i => real_point (nth i vs grid_origin)).
  split.
  - intros a b. now apply grid_apart_sound.
  - intros i a b Hi _ _ ab. apply grid_distance_real.
    exact (fits_sound _ _ _ _ _ (H i Hi) eq_refl eq_refl ab).
Qed.
