# What STATIC=1 adds to a link. A word <missing>… stops a program that needs one of the shared libraries $1.
static-link = \
    $(if $(links-statically),-static $(patsubst %,<missing>an?archive?in?place?of?%?for?STATIC=1,$(notdir $1)))
