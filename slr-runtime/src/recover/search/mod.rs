//! Finds the likeliest repair for one rejected item.
//!
//! Each guess is a trial, and the trials race over the input. One pays for its edits, and for each
//! line that is indented otherwise than its stack says. As in Burke and Fisher, "A Practical Method
//! for LR and LL Syntactic Error Diagnosis and Recovery" (1987), an edit may lie before the point
//! of detection.

mod blind;
mod closings;
mod costs;
mod course;
mod ending;
mod error_rule;
#[cfg(feature = "lossless")]
mod expected;
mod guesses;
mod holes;
mod layout;
mod mend;
mod opener;
mod race;
mod scene;
mod trial;
mod verdict;

#[cfg(feature = "lossless")]
pub(crate) use expected::expected;
pub(super) use mend::mend;
pub(super) use scene::Detection;
