# Only gen-make can follow a change in what a glob for inputs, libraries or folders matches.
.reported := $(filter-out :%,$(.report))
.globbed-now := $(if $(.building),$(call .globbed-files,$(filter-out %/,$(.reported))) \
    $(call .globbed-folders,$(patsubst %/,%,$(filter %/,$(.reported)))),$(.globbed))
.vanished := $(filter-out $(.globbed-now),$(.globbed))
.gone := $(strip $(.gone) $(.vanished))
.unplaced += $(.vanished) $(filter-out $(.globbed) %~ %.swp %.swo %.orig %.rej %.bak %$(.hash),$(.globbed-now))
