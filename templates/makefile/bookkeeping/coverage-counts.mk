# A program writes its counts to a path that is compiled into it, so it is built again after a move. It complains of
# counts that an earlier build of an object left, so those go.
.is-covered := $(filter $(.covered-configs),$(CONFIG))
ifdef .is-covered
.environment += folder=$(call .listed,$(CURDIR))
.step-hooks += .drop-counts
.drop-counts = $(if $(filter $(out)/obj/%.o,$(call .listed,$@)), \
    @rm -f $(call .in-shell,$(basename $(call .listed,$@)).gcda)$(.newline))
endif
