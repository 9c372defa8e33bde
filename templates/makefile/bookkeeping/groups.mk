# A source that joins or leaves a group gets other flags, though neither record changes. So the list of outputs
# names each grouped object as GROUP:OBJECT, and an object whose entry is new or gone is removed.
.compile-hooks += .list-group
define .list-group
.entries := $(if $(value $(.unit).of),$(addprefix $(.unit):,$(call .objects-of,$(.unit),$(.members))))
.grouped += $(.entries)
.outputs += $(.entries)
endef
.grouped :=
.regrouped = $(filter-out $(.saved),$(.grouped))
