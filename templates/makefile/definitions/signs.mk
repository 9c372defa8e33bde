# Signs that can't stand for themselves everywhere in a Makefile.
override empty :=
override space := $(empty) $(empty)
override comma := ,
override hash := \#
open-paren := (
close-paren := )
