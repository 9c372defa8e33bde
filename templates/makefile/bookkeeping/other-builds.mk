# CMake and Meson are slow to find that there is nothing to do, and keep the compilers and flags that they first saw.
# So they run only when a file changes that is in their folder or that they read, and start afresh with a new command.
define .track-other-build
.key := $(.name)/configure
.files :=
.command := $($(.name).exports) $($(.name).build-type) $($(.name).args) $($(.name).source) \
    $(call .get,$(.name).fetch) $(.other-tools) $(LAUNCHER) $(CURDIR) $(call .identity,CC,-v) $(.environment)
.words/$(.key) := $(CC) $(foreach .tool,$(firstword $(CXX)) $(.other-tools),"$$(command -v $(.tool))") $($(.name).args)
$(call .read,.record)
.key := $(.name)/files
.files := $(filter $(if $(filter .,$($(.name).source)),%,$($(.name).source)/%),$(filter-out :%,$(.report)))
.command := files
$(call .read,.record)
$(out)/state/$(.name)/done.scan: $(out)/state/$(.name)/configure.record $(out)/state/$(.name)/files.record \
    $(foreach .file,$($(.name).build-dir) $($(.name).files),$(if $(call .exists,$(.file)),,.force))
$(out)/state/$(.name)/configure.record: | $(call .in-rule,$(call .get,$(.name).needs))
.outputs += $($(.name).build-dir)
endef
.other-tools := $(call .get,CMAKE) $(call .get,MESON) $(call .get,NINJA) $(call .get,PKG_CONFIG_PATH)
$(foreach .name,$(call .having,build-dir),$(call .read,.track-other-build))

.tend = @cd -P . && sh -c $(call .script,.other-builds-sh) tend $2 $(@D) $(call .in-shell,$($1.build-dir)) \
    $(if $(value $1.fetch),/dev/null,$(call .in-shell,$($1.source))) $(call .quote,$(call .get,NINJA))
.list-others-inputs = $(call .list-inputs,"$$(cd $($1.build-dir) && pwd -P)", \
    "$$(cd $($1.build-dir) && pwd -P)/:$($1.build-dir)/:$(addsuffix /,$(call .get,$1.source-dir))")
before-other-build = $(.newline)$(call .tend,$1,prepare)$(.newline)$(call .tend,$1,sources) | \
    $(.list-others-inputs) >> $(@D)/inputs
while-building = touch $(@D)/running && trap 'rm -f $(@D)/running' EXIT && trap 'exit 130' INT TERM
after-other-build = $(.newline)$(call .tend,$1,$2) | $(.list-others-inputs) > $@.d && cp $@.d $(@D)/inputs && \
    touch $(@D)/ended
