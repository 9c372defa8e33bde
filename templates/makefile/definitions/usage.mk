# The targets $2 and all that they pass on for the stage $1. Each stands once, and before those that it needs.
with-passed-on = $(strip $(if $2,$(call stand-before,$(firstword $2) $(value $(firstword $2).passes-to-$1), \
    $(call with-passed-on,$1,$(wordlist 2,$(words $2),$2)))))
stand-before = $(filter-out $2,$1) $2
# What the targets $2 add to the list $1 of their users.
taken-from = $(foreach used-target,$2,$(if $(value $(used-target).$1-for-users),$($(used-target).$1-for-users)))
# What a shared library keeps private is already inside it, but for the shared libraries that it loads.
shared-among = $(foreach used-target,$1,$(if $(value $(used-target).loads-for-users),$(used-target)))
