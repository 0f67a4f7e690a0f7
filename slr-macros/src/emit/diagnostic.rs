use proc_macro2::{Literal, TokenStream};
use quote::quote_spanned;
use slr_syntax::{Diagnostic, Severity};

/// Code that makes rustc print `diagnostic` at its place.
pub(crate) fn diagnostic(diagnostic: &Diagnostic) -> TokenStream {
    let (first, last) = (diagnostic.place.first, diagnostic.place.last);
    let mut message = Literal::string(&diagnostic.message);
    message.set_span(last);
    match diagnostic.severity {
        // rustc underlines from the first token of the call to its last.
        Severity::Error => {
            let mut call = quote_spanned!(first=> ::core::compile_error!);
            call.extend(quote_spanned!(last=> { #message }));
            call
        }
        // A deprecation is the only warning that a macro can give on stable Rust.
        Severity::Warning => quote_spanned! {first=>
            const _: () = {
                #[deprecated(note = #message)]
                const GRAMMAR_WARNING: () = ();
                GRAMMAR_WARNING
            };
        },
    }
}
