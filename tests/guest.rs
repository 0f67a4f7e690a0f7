//! The generated code lives among the names, macros and types of its user.

#![deny(warnings)]

#[path = "guest/attributes.rs"]
mod attributes;
#[path = "guest/drops.rs"]
mod drops;
#[path = "guest/generics.rs"]
mod generics;
#[path = "guest/macros.rs"]
mod macros;
#[path = "guest/names.rs"]
mod names;
