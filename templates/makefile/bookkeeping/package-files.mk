# A library's .pc file is written where it is installed, as it holds that place. Where there is no shared library,
# every user needs what is private too.
.field = $(call .get,$(.package).pc-$1)
.public-field = $(call .field,$1) $(if $(call .field,static-alone),$(call .field,private-$1))
.private-field = $(if $(call .field,static-alone),,$(call .field,private-$1))
.pc-line = $(if $(strip $2),$1: $(if $(findstring ',$2),$2,$(strip $2))$(.newline))
# The folder $1 as a .pc file names it, from the nearest of the variables $2.
.pc-path = $(subst ?,\ ,$(or $(firstword $(foreach .name,$2,$(call .from-variable,$(call .listed,$1)/))),$(.as-given)))
.as-given = $(call .listed,$1)
.from-variable = $(patsubst %/,%,$(filter $${%,$(patsubst $(call .listed,$($(.name)))/%,$${$(.name)}/%,$1)))
.pc-folder = $(call .pc-path,$1,includedir libdir prefix)
define .package-file
prefix=$(subst $(.space),\ ,$(prefix))
libdir=$(call .pc-path,$(libdir),prefix)
includedir=$(call .pc-path,$(includedir),prefix)

Name: $(call .field,name)
Description: $(call .field,description)
$(call .pc-line,URL,$(call .field,url))Version: $(call .field,version)
$(call .pc-line,Requires,$(call .public-field,requires))$(.pc-flags)
endef
.pc-flags = $(call .pc-line,Requires.private,$(call .private-field,requires))$(.pc-cflags)$(.pc-libs)
.pc-cflags = $(call .pc-line,Cflags,$(call .field,cflags))$(call .pc-line,Cflags.private,$(call .field,static-cflags))
.pc-libs = $(call .pc-line,Libs,$(.pc-public-libs))$(call .pc-line,Libs.private,$(call .private-field,libs))
.pc-public-libs = $(call .field,lib-dirs) $(call .public-field,libs)
.package-place = $(or $(call .field,folder),$(pkgconfigdir))/$(call .field,name).pc
.place-packages += $(foreach .package,$(call .get,.packages), \
    $(call .$@-text,$(.package-place),$(subst $(.hash),\$(.hash),$(.package-file))))
