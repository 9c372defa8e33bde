%option noyywrap noinput nounput yylineno

%{
#include "grammar.tab.h"
%}

%%

[0-9]+(\.[0-9]+)?  { yylval.number = atof(yytext); return NUMBER; }
[a-z]              { yylval.letter = *yytext - 'a'; return VARIABLE; }
[ \t\r]+|#.*       { }
.|\n               { return *yytext; }
