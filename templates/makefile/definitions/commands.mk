# Runs the command of $1 in its own shell, after any $2. A recipe holds one line, and IFS ends in a line break.
run-command = PROJECT_ROOT="$$PWD" sh -ec \
    $(subst $(line-break),'"$${IFS$(hash-sign)??}"',$(call shell-quote,$(value 2)$($1.command)))
check-outputs = for file in $(call in-shell,$($1.files)); do test -e "$$file" || \
    { printf "the command of '%s' didn't write %s\n" $(call shell-quote,$2) "$$file" >&2; exit 1; }; done
