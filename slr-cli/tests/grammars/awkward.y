/* What Bison accepts, and an enum cannot say in the same way. */
%token A B C D E F SELF IF if_ _1 UNRANKED ERROR NONE GRAMMAR PLUS
%left '+' '*'
%left PLUSS
%right '^'
%precedence ONLY_IN_USELESS
%start self
%%
early: A A ;
late: B ;
early: B ;
self: C early D | C late D D | D twice | E sum | F odd | SELF marked | IF never | if_ if ;
twice: A | A | B ;
sum: sum '+' sum %prec UNRANKED | sum '*' sum | sum '^' sum %prec UNRANKED | A ;
odd: '"' '\\' '\'' '\n' "+" "a\"b" "*/" "é" "1st" "" '_' PLUS _1 ERROR NONE GRAMMAR ;
marked: %empty | { /* first */ } A | { /* second */ } A B | B { (void) "\"}"; } { (void) '}'; } C ;
if: IF | a.b | a-b ;
a.b: A ;
a-b: B ;
never: never A %prec ONLY_IN_USELESS | never orphan ;
orphan: A ;
