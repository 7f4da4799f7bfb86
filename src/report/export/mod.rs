//! Questions for other solvers, and proofs for Coq.

pub mod coq;
pub mod dimacs;
pub mod preflib;
pub mod smt2;

use crate::profile::Profile;

/// Some solvers read comments into a buffer of fixed size.
const MAX_COMMENT: usize = 100;

/// A name for a comment that ends with its line: quoted, short, and in printable ASCII.
fn inert(name: &str) -> String {
    let start: String = name.chars().take(MAX_COMMENT).collect();
    format!("\"{}\"{}", start.escape_default(), if start.len() < name.len() { "..." } else { "" })
}

/// Which program wrote an export, and for which profile.
fn provenance(profile: &Profile) -> String {
    let (version, digest) = (env!("CARGO_PKG_VERSION"), profile.digest());
    format!("Exported by euclid1d {version} for the profile {}.", &digest[..16])
}
