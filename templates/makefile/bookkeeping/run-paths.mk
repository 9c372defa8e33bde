# A link depends on its run paths too, which are relative to the output and to its copy.
.link-hooks += .track-run-paths
define .track-run-paths
.command/$(.key) += $(if $(value $(.product).run-folders),$(call run-paths,$(out) $(call .get,$(.product).copy-to),$($(.product).run-folders)))
.outputs += $(call .get,$(.product).soname) $(call .get,$(.product).real-file)
endef
