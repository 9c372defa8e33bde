%{
#include <math.h>
#include <stdio.h>

static double variables[26];
%}

%code provides {
int yylex(void);
void yyerror(const char *message);
}

%union { double number; int letter; }
%token <number> NUMBER
%token <letter> VARIABLE
%type <number> value

%left '+' '-'
%left '*' '/'
%precedence NEGATIVE
%right '^'

%%

lines: %empty | lines line '\n';

line: %empty
    | value              { printf("%g\n", $1); }
    | VARIABLE '=' value { variables[$1] = $3; }
    ;

value: NUMBER
     | VARIABLE                 { $$ = variables[$1]; }
     | value '+' value          { $$ = $1 + $3; }
     | value '-' value          { $$ = $1 - $3; }
     | value '*' value          { $$ = $1 * $3; }
     | value '/' value          { $$ = $1 / $3; }
     | value '^' value          { $$ = pow($1, $3); }
     | '-' value %prec NEGATIVE { $$ = -$2; }
     | '(' value ')'            { $$ = $2; }
     ;
