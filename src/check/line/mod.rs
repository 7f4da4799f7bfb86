//! The line: embeddings, refutations, and the claims that consist of them.

pub(super) mod axis;
pub(super) mod bound;
pub(super) mod deletions;
pub(super) mod embedding;
pub(super) mod refutation;
