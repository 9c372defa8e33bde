# In a list of files, ? stands for a space. It is turned back where the list reaches a rule or the shell.
in-list = $(subst $(one-space),?,$1)
in-rule = $(subst ?,\$(one-space),$1)
in-shell = $(foreach one-path,$1,$(call shell-quote,$(if $(filter -% @%,$(one-path)),./)$(subst ?, ,$(one-path))))
