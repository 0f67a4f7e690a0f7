//! What makes one repair less likely than another. Only the sums matter, and the least wins.

use core::ops::{Add, AddAssign, Sub};

#[derive(Clone, Copy, Debug, Default, Eq, Ord, PartialEq, PartialOrd)]
pub(super) struct Cost(pub i64);

impl Add for Cost {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        Self(self.0 + other.0)
    }
}

impl AddAssign for Cost {
    fn add_assign(&mut self, other: Self) {
        self.0 += other.0;
    }
}

impl Sub for Cost {
    type Output = Self;

    fn sub(self, other: Self) -> Self {
        Self(self.0 - other.0)
    }
}

impl Cost {
    pub const NONE: Self = Self(0);

    /// Adding a token or a hole is cheaper than dropping what the user typed.
    pub const ADD: Self = Self(10);
    pub const DROP: Self = Self(12);
    /// Adding a token, with this for dropping the one in whose place it stands.
    pub const REPLACE: Self = Self(6);
    /// For a lone terminal whose value is made up.
    pub const VALUE: Self = Self(1);
    /// Refused text was most likely meant as something.
    pub const ADD_FOR_FLAW: Self = Self(4);
    /// Each further addition in one place. A line that was left unfinished may lack any number.
    pub const ADD_MORE: Self = Self(7);
    pub const ADD_MORE_AT_LINE_END: Self = Self(2);
    pub const MOST_AT_LINE_END: Self = Self(24);
    /// Each further token dropped, and the most for the rest of a line.
    pub const DROP_MORE: Self = Self(5);
    pub const MOST_FOR_A_LINE: Self = Self(30);
    /// For an edit before the rejected token, unless it adds at the end of a line.
    pub const EARLY: Self = Self(4);

    /// A line that is not indented past the phrase that it is in.
    pub const OFFSIDE: Self = Self(8);
    /// A line that is out of line with its siblings, or with its opener.
    pub const MISALIGNED: Self = Self(6);
    /// A line that begins in the middle of a phrase.
    pub const RUNS_ON: Self = Self(5);

    /// What is taken off for a repair that meets no further error.
    pub const UNREFUTED: Self = Self(14);
    /// A repair that costs this much more than another cannot catch up.
    pub const HOPELESS: Self = Self(40);

    /// What is taken off for a repair after which so many items parse. The first few say the most.
    pub fn of_run(items: usize) -> Self {
        const TELLING: usize = 6;
        let doublings = (items / TELLING).checked_ilog2().unwrap_or(0).min(8);
        Self(4 * (items.min(TELLING) as i64 + i64::from(doublings)))
    }
}
