# The text $1 as one argument for the shell.
shell-quote = '$(subst ','\'',$1)'
