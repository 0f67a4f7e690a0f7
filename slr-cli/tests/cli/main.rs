//! Runs the `slr` command as a user would.

mod bison;
mod check;
mod import;
mod input;
mod real;
mod run;
mod rust;
mod yacc;
