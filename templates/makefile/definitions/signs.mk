# Signs that can't stand for themselves everywhere in a Makefile.
no-text :=
one-space := $(no-text) $(no-text)
comma-sign := ,
hash-sign := \#
open-paren := (
close-paren := )
