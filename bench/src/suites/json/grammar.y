%start Value
%parse-param tokens: &[Token]
%%
Value -> u64:
      "NULL" { NULL }
    | "BOOL" {
        let Token::Bool(b) = tokens[$span.start()] else { unreachable!() };
        boolean(b)
      }
    | "NUMBER" {
        let Token::Number(n) = tokens[$span.start()] else { unreachable!() };
        number(n)
      }
    | "STR" {
        let Token::Str(s) = tokens[$span.start()] else { unreachable!() };
        string(s)
      }
    | "OPEN_BRACKET" "CLOSE_BRACKET" { EMPTY_ARRAY }
    | "OPEN_BRACKET" Elements "CLOSE_BRACKET" { $2 }
    | "OPEN_BRACE" "CLOSE_BRACE" { EMPTY_OBJECT }
    | "OPEN_BRACE" Members "CLOSE_BRACE" { $2 }
    ;

Elements -> u64:
      Value { append(EMPTY_ARRAY, $1) }
    | Elements "COMMA" Value { append($1, $3) }
    ;

Members -> u64:
      Member { append(EMPTY_OBJECT, $1) }
    | Members "COMMA" Member { append($1, $3) }
    ;

Member -> u64:
      "STR" "COLON" Value {
        let Token::Str(key) = tokens[$span.start()] else { unreachable!() };
        member(key, $3)
      }
    ;
%%
use crate::suites::json::Token;
use crate::suites::json::checksum::*;
