# The text $1, with its line breaks, as one argument for the shell.
.lines = $(subst $(.newline),'"$${IFS$(.hash)??}"',$(call .quote,$1))
