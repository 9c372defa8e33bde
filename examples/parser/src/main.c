#include <stdio.h>

#include "grammar.tab.h"
#include "tokens.yy.h"

void yyerror(const char *message) {
    fprintf(stderr, "line %d: %s\n", yylineno, message);
}

int main(void) {
    return yyparse();
}
