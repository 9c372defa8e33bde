# A check must compile and link. Where the commands $1 and $2 can't even link the empty program $3, as on bare metal,
# it need only compile.
link-if-able = $(check@$*.compile) -c $(check-source) -o $(@:.mk=.out) && { $(try-check) || \
    { test $$? -lt 128 || exit 1; echo $3 > $(empty-source); ! $1 -w $(empty-source) -o $(@:.mk=.out) $2; }; }
empty-source = $(basename $(check-source)).empty$(suffix $(check-source))
