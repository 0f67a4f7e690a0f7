%start Expr
%parse-param tokens: &[Token]
%left "PLUS" "MINUS"
%left "STAR" "SLASH"
%right "NEGATE"
%expect-unused "NEGATE"
%%
Expr -> f64:
      Expr "PLUS" Expr { $1 + $3 }
    | Expr "MINUS" Expr { $1 - $3 }
    | Expr "STAR" Expr { $1 * $3 }
    | Expr "SLASH" Expr { $1 / $3 }
    | "MINUS" Expr %prec "NEGATE" { -$2 }
    | "OPEN" Expr "CLOSE" { $2 }
    | "NUMBER" {
        let Token::Number(number) = tokens[$span.start()] else { unreachable!() };
        number
      }
    ;
%%
use crate::suites::arithmetic::Token;
