//! What was written for a release works with the current crates:
//! `cargo test --test released -- --ignored`.

#[path = "released/grammars.rs"]
mod grammars;
#[path = "released/programs.rs"]
mod programs;
#[path = "released/release.rs"]
mod release;
#[path = "support/scratch.rs"]
mod scratch;

use release::{Release, Rewording};

/// A release also needs its figures, in `released/COMMIT.tsv`.
const RELEASES: &[Release] = &[Release {
    commit: "3ffc2fa",
    tests: "allocation contract examples features guest lua recovery",
    corrected: &[
        // An `error` rule ran there for a second slip, and no error said so.
        "an_error_within_three_tokens_of_another_is_not_reported",
        // It counts the actions that ran, and the first failure hid those of all later ones.
        "an_action_that_fails_leaves_no_value_but_every_syntax_error",
        // The message blamed a token that may stand where it does. The repair is the same.
        "a_repair_may_come_before_the_rejected_token",
        // The message was "invalid token".
        "json_names_the_line_and_column_of_a_fault",
    ],
    reworded: &[Rewording {
        page: "docs/lexer.md",
        old: r#"message("256"), "invalid token""#,
        new: r#"message("256"), "`256` does not fit in `u8`""#,
    }],
}];

#[test]
#[ignore = "builds other crates, and needs the git history, tar and Debian's Lua libraries"]
fn released_programs_run() {
    for release in RELEASES {
        programs::check(release);
    }
}

#[test]
#[ignore = "builds the command, and needs the git history and tar"]
fn released_grammars_are_read_whole() {
    let slr = grammars::Slr::build();
    for release in RELEASES {
        grammars::check(release, &slr);
    }
}
