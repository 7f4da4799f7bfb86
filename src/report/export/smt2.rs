//! The definition of a Euclidean profile in SMT-LIB 2, with no axis and no theorem built in.

use std::io::{self, Write};

use super::inert;
use crate::profile::Profile;
use crate::results::evidence::neighbours;

const DEFINITION: &str = "\
; sat: the profile is one-dimensional Euclidean. unsat: it is not.
; x1, x2, ... place the alternatives, and v1, v2, ... the different ballots.
; Each ballot is asserted between neighbouring ranks, and the rest follows. A tie or an omission
; asserts nothing. All inequalities are strict, so alternatives that share a point can be moved apart.
(set-info :smt-lib-version 2.6)
(set-logic QF_LRA)
; The voter at v is nearer to a than to b.
(define-fun nearer ((v Real) (a Real) (b Real)) Bool
  (or (and (< a b) (< (+ v v) (+ a b)))
      (and (> a b) (> (+ v v) (+ a b)))))";

/// Writes the definition of a Euclidean profile in SMT-LIB 2.
pub fn write(to: &mut impl Write, profile: &Profile) -> io::Result<()> {
    writeln!(to, "; {}\n{DEFINITION}", super::provenance(profile))?;
    for (a, name) in (1..).zip(profile.alternatives()) {
        writeln!(to, "(declare-const x{a} Real) ; {}", inert(name))?;
    }
    for (v, ballot) in (1..).zip(profile.ballots()) {
        writeln!(to, "(declare-const v{v} Real) ; count {}", ballot.count)?;
        for (better, worse) in neighbours(ballot) {
            writeln!(to, "(assert (nearer v{v} x{} x{}))", better + 1, worse + 1)?;
        }
    }
    writeln!(to, "(check-sat)")
}
