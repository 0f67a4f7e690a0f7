//! The steps that searches may take. Sound text earns them and garbage hardly does, so the time
//! stays linear with a small factor.
//!
//! A full purse remembers nothing, which lets a new parse fall in with an old one.

/// What an input starts with, and the most that it can save up.
const STARTING_STEPS: i64 = 40_000;
const MAX_STEPS: i64 = 100_000;
/// With fewer than this, a search is not worth starting.
const MIN_STEPS: i64 = 3_000;
/// What each item earns, and what each earns more once so many have come without an error.
const STEPS_PER_ITEM: i64 = 2;
const STEPS_PER_SOUND_ITEM: i64 = 200;
const SOUND_RUN: usize = 8;

/// An error within so many items of a repair is likely to be an effect of that.
pub(super) const CONFIRMING_ITEMS: usize = 3;

#[derive(Clone, Copy, Eq, PartialEq)]
pub(crate) struct Purse {
    /// As of the last edit. It may be a debt.
    saved: i64,
    /// How many items have come since.
    run: usize,
}

impl Purse {
    pub const NEW: Self = Self { saved: STARTING_STEPS, run: CONFIRMING_ITEMS };
    const FULL: Self = Self { saved: MAX_STEPS, run: SOUND_RUN };

    pub fn credit(self) -> i64 {
        let sound = self.run.saturating_sub(SOUND_RUN) as i64;
        MAX_STEPS.min(self.saved + self.run as i64 * STEPS_PER_ITEM + sound * STEPS_PER_SOUND_ITEM)
    }

    /// It after so many more items.
    pub fn after(self, items: usize) -> Self {
        let after = Self { run: self.run + items, ..self };
        if after.credit() == MAX_STEPS && after.run >= SOUND_RUN { Self::FULL } else { after }
    }

    /// One that has `credit` just after an edit.
    pub fn at_an_edit(credit: i64) -> Self {
        Self { saved: credit, run: 0 }
    }

    pub fn pays_for_a_search(self) -> bool {
        self.credit() >= MIN_STEPS
    }

    pub fn is_near_an_edit(self) -> bool {
        self.run < CONFIRMING_ITEMS
    }
}
