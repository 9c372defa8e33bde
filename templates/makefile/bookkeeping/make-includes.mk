# Your own rules are read last, so that they can name any goal or output.
ifneq ($(.building),)
include $(call .in-rule,$(.make-includes))
endif
