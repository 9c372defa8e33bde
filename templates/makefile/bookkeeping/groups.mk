# A source that joins or leaves a group gets other flags, though neither record changes. So the list of outputs
# names each grouped object as GROUP:OBJECT, and an object whose entry is new or gone is removed.
.compile-hooks += .list-group
define .list-group
.grouped += $(if $(value $(.unit).unit),$(addprefix $(.unit):,$(.objects)))
.outputs += $(if $(value $(.unit).unit),$(addprefix $(.unit):,$(.objects)))
endef
.grouped :=
.regrouped = $(filter-out $(value .saved-files),$(.grouped))
