//! The generated code lives among the names, macros and types of its user.

#![deny(warnings)]

#[macro_use]
#[path = "support/backends.rs"]
mod backends;
#[path = "guest/attributes.rs"]
mod attributes;
#[path = "guest/generics.rs"]
mod generics;
#[path = "guest/macros.rs"]
mod macros;
#[path = "guest/names.rs"]
mod names;

#[path = "guest"]
mod table {
    macro_rules! grammar { ($($all:tt)*) => { with_backend! { table $($all)* } } }
    mod drops;
}

#[path = "guest"]
#[allow(clippy::duplicate_mod)]
mod code {
    macro_rules! grammar { ($($all:tt)*) => { with_backend! { code $($all)* } } }
    mod drops;
}
