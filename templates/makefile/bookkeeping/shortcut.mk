# In a large project, most surveys follow an edit of a few known files, or no change at all. A shortcut settles those
# from one listing, without a search. It watches this file too, since what it keeps holds for one Makefile only.
.own-file := $(or $(.makefile),Makefile)
.survey-settings += makefile=$(call .in-shell,$(.own-file)) is_shortcut= may_repeat=
