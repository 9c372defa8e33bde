# The names of a shared library's earlier versions are leftovers too.
.link-hooks += .list-versions
.list-versions = .outputs += $(call .get,$(.product).soname) $(call .get,$(.product).real-file)
