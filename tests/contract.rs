//! What `docs/grammar.md` promises, through the public interface.

#[macro_use]
#[path = "support/backends.rs"]
mod backends;
#[path = "contract/options.rs"]
mod options;
#[path = "contract/rules.rs"]
mod rules;
#[path = "contract/tokens.rs"]
mod tokens;

#[path = "contract"]
mod table {
    macro_rules! grammar { ($($all:tt)*) => { with_backend! { table $($all)* } } }
    mod errors;
    mod items;
    mod precedence;
}

#[path = "contract"]
#[allow(clippy::duplicate_mod)]
mod code {
    macro_rules! grammar { ($($all:tt)*) => { with_backend! { code $($all)* } } }
    mod errors;
    mod items;
    mod precedence;
}
