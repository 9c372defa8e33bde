# A library's .pc file is written where it is installed, as it holds that place.
.field = $(call .get,$(.package).pc-$1)
.below-prefix = $(subst ?,\ ,$(patsubst $(call .listed,$(prefix))/%,$${prefix}/%,$(call .listed,$1)))
define .package-file
prefix=$(subst $(.space),\ ,$(prefix))
libdir=$(call .below-prefix,$(libdir))
includedir=$(call .below-prefix,$(includedir))

Name: $(call .field,name)
Description: $(call .field,description)
Version: $(call .field,version)
Requires: $(call .field,requires)
Requires.private: $(call .field,private-requires)
Cflags: -I$${includedir} $(call .field,cflags)
Libs: -L$${libdir} $(call .field,libs)
Libs.private: $(call .field,private-libs)
endef
.install-package = $(.prepare)@umask 022 && printf '%s\n' $(call .lines,$(subst $(.hash),\$(.hash),$(.package-file))) \
    > $(call .staged,$1)$(.newline)
.uninstall-package = $(call show-step,REMOVE,$(DESTDIR)$1)$(Q)rm -f $(call .staged,$1)$(.newline)
