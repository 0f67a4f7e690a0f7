//! What `docs/grammar.md` promises, through the public interface.

#[path = "contract/errors.rs"]
mod errors;
#[path = "contract/items.rs"]
mod items;
#[path = "contract/options.rs"]
mod options;
#[path = "contract/precedence.rs"]
mod precedence;
#[path = "contract/rules.rs"]
mod rules;
#[path = "contract/tokens.rs"]
mod tokens;
