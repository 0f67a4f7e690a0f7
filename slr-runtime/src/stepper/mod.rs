//! The one loop that shifts and reduces, and the three stacks that it runs on.
//!
//! | stack | for |
//! | --- | --- |
//! | [`Machine`] | a parse: it has a sink, and values |
//! | [`Probe`] | asking what a machine would do, without changing it |
//! | [`Stacks`] | trying many repairs, on stacks that share their lower parts |
//!
//! The loop stops at a fork, and each of the three then turns to the module `fork`.

mod branches;
mod entries;
mod follower;
mod machine;
mod probe;
mod shared;
mod step;
mod stretch;

pub(crate) use entries::{Fed, StackId};
pub use follower::Follower;
pub use machine::Lookahead;
pub(crate) use machine::{Checkpoint, Halt, HaltOf, Machine, Stopped};
pub(crate) use probe::{Probe, View};
pub(crate) use shared::Stacks;
pub(crate) use step::{Decision, Stack, Stepped, carry_out, decide, finish_rule};
pub(crate) use stretch::{Held, Progress};
pub use stretch::{Holding, Stretch, Waiting};
