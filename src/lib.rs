//! Decides whether rankings are one-dimensional Euclidean, and proves the answer.
//!
//! [`read`], [`parse`] or [build](Profile::new) a profile, `decide` it, and [`check`] the certificate,
//! here or elsewhere. [`Verified::facts`] has what it proves as data, and [`Report`] in words and
//! pictures.
//!
//! Without the default feature `solver`, the crate reads, checks, explains and plots, and is
//! pure Rust.
//!
//! ```
//! # #[cfg(feature = "solver")] {
//! use euclid1d::{Certificate, DecideOptions, ReadOptions, check, decide, parse};
//!
//! let text = "c>b>a>d>e>f\nc>d>b>e>f>a\ne>d>c>f>b>a\n";
//! let profile = parse("rankings.txt", text.as_bytes(), &ReadOptions::default())?.profile;
//! let decision = decide(profile, &DecideOptions::default())?;
//! assert_eq!(decision.single_peaked(), Some(true));
//! assert_eq!(decision.single_crossing(), Some(true));
//! assert_eq!(decision.euclidean(), Some(false));
//!
//! let mut file = Vec::new();
//! decision.certificate().ok_or("undecided")?.write_json(&mut file)?;
//!
//! // A referee needs only the file.
//! let certificate = Certificate::from_json(&file)?;
//! assert!(check(&certificate)?.to_string().contains("not Euclidean"));
//! # }
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// The full build finds what is dead. This one only leaves out its callers.
#![cfg_attr(not(feature = "solver"), allow(dead_code, unused_imports))]

#[doc(hidden)]
pub mod api;
#[cfg(feature = "solver")]
mod audit;
mod certificate;
mod check;
#[doc(hidden)]
pub mod cli;
mod error;
mod input;
mod profile;
#[cfg(feature = "search")]
mod prove;
mod report;
mod results;
#[cfg(feature = "search")]
mod solve;
mod text;

#[cfg(all(doctest, feature = "solver"))]
#[doc = include_str!("../docs/library.md")]
struct Manual;

pub use certificate::{Certificate, FormatError};
pub use check::{Rejection, Verified, check};
pub use error::ErrorKind;
pub use input::{
    Format, Prefix, ReadError, ReadOptions, Reading, Source, Spoiled, Suggestion, Table, Unranked,
    parse, read,
};
pub use profile::{Alternative, Ballot, Profile, ProfileError, Voter};
pub use report::Report;
#[cfg(feature = "search")]
pub use results::{
    BestFit, Decision, Dimension, Estimates, PlaneDecision, Solver, SpaceDecision, Spread,
    Undecided,
};
pub use results::{
    Bounds, Configuration, Domain, Fact, Items, Nearest, OnAxis, Part, Pattern, Placement,
    Preference, SpaceMethod, SpaceMethod as PlaneMethod, SpaceWitness,
    SpaceWitness as PlaneWitness, Unfinished, Witness,
};
#[cfg(feature = "search")]
pub use solve::{
    DecideError, DecideOptions, DimensionOptions, Engine, FitOptions, NearestOptions, SpaceOptions,
    SpaceOptions as PlaneOptions, decide, decide_plane, decide_space, dimension, fit, nearest,
    nearest_watched,
};
