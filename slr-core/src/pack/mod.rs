//! The table in the form that `slr-runtime` reads. `docs/architecture.md` gives the format.

mod codes;
mod compact;
mod displace;
mod fillers;
mod forks;
mod ints;
mod labels;
#[cfg(feature = "load")]
mod load;
#[cfg(feature = "load")]
mod observed;
mod packed;
mod patient;
mod phrases;
mod shortcuts;
mod sparse;

pub use compact::{Compact, CompactRow, Step};
pub use displace::Displaced;
pub use fillers::Price;
pub use forks::Forks;
pub use ints::Ints;
pub use labels::Label;
#[cfg(feature = "load")]
pub use observed::{Event, Observed};
pub use packed::{Cells, Packed, Storage};
pub use phrases::Phrases;
