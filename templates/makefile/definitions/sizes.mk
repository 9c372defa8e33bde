# The compiler spells a type's size out in an object file, as [=[00000008]=], so no program has to run.
read-size = $(try-check) && value=$$({ LC_ALL=C tr -cd '0-9=\133\135' < $(@:.mk=.out); echo; } | \
    sed -n 's/.*\[=\[0*\([0-9][0-9]*\)]=].*/\1/p') && test -n "$$value"
