/* A desk calculator, with a dangling else. */
%{
#include <stdio.h>
%}
%union { double number; }
%token <number> NUM
%token IF "if" ELSE "else"
%type <number> expr
%left '+' '-'
%precedence NEG
%expect 1
%%
stmt: expr ';'          { printf("%g\n", $1); }
    | "if" expr ':' stmt
    | "if" expr ':' stmt "else" stmt
    ;
expr: expr '+' expr     { $$ = $1 + $3; }
    | '-' expr %prec NEG { $$ = -$2; }
    | NUM
    ;
