//! Runs the `slr` command as a user would.

mod bison;
mod check;
mod counterexamples;
mod cures;
mod import;
mod input;
mod paste;
mod real;
mod run;
mod rust;
mod yacc;
