//! Where tokens come from. A source gives each token once, already classified.

mod faults;
mod guide;
mod input;
mod item;
mod margin;
mod stream;
mod token;
mod with_text;

pub use faults::{Ask, ConvertsTo, Keeps, Otherwise, converted, kept};
pub use guide::{Guide, Lexer};
pub use input::{Input, Way};
#[cfg(feature = "lexer")]
pub(crate) use item::Fault;
pub use item::{NoFault, TokenItem};
pub use margin::{Indent, Margin};
pub(crate) use stream::classified;
pub use stream::{Items, Stream};
pub(crate) use token::Refusal;
pub use token::{Alternative, Class, Classify, Leeway, Next, Outlook, TokenSource};
pub use with_text::WithText;
