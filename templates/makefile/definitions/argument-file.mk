# A long list of objects, $1, reaches the tool in a file. It is written 200 names at a time.
argument-file = $(call in-shell,$(call in-list,$@).arguments)
write-arguments = @: > $(argument-file)$(line-break)$(call add-arguments,$1)
add-arguments = $(if $1,@printf '%s\n' $(call shell-quote,$(call in-shell,$(wordlist 1,200,$1))) \
    >> $(argument-file)$(line-break)$(call add-arguments,$(wordlist 201,$(words $1),$1)))
