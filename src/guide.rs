//! The rest of the guide, which begins on [the crate's page](crate).

macro_rules! page {
    ($(#[$attribute:meta])* $name:ident, $path:literal) => {
        $(#[$attribute])*
        #[doc = concat!(include_str!("links.md"), "\n", include_str!($path))]
        pub mod $name {}
    };
}

page!(rules, "../docs/rules.md");
page!(spans, "../docs/spans.md");

// The examples of these pages need features.
page!(
    #[cfg(any(all(feature = "lexer", feature = "miette", feature = "report"), not(doctest)))]
    errors,
    "../docs/errors.md"
);
page!(
    #[cfg(any(all(feature = "lexer", feature = "report"), not(doctest)))]
    recovery,
    "../docs/recovery.md"
);
page!(
    #[cfg(any(feature = "lossless", not(doctest)))]
    lossless,
    "../docs/lossless.md"
);
page!(
    #[cfg(any(feature = "lexer", not(doctest)))]
    forks,
    "../docs/forks.md"
);
page!(
    #[cfg(any(feature = "lexer", not(doctest)))]
    lexer,
    "../docs/lexer.md"
);
page!(
    #[cfg(any(feature = "lexer", not(doctest)))]
    parsers,
    "../docs/parsers.md"
);
page!(
    #[cfg(any(feature = "lexer", not(doctest)))]
    tools,
    "../docs/tools.md"
);
page!(
    #[cfg(any(feature = "lexer", not(doctest)))]
    tutorial,
    "../docs/tutorial.md"
);
page!(
    #[cfg(any(feature = "lexer", not(doctest)))]
    from_lalrpop,
    "../docs/from-lalrpop.md"
);
