# A check must compile and link. Where the commands $1 and $2 link no program at all, as on bare metal, it must compile.
link-if-able = $(check@$*.compile) -c $(check-source) -o $(@:.mk=.out) && { $(try-check) || \
    { test $$? -lt 128 || exit 1; ! $1 -w -DCHECK_NOTHING $(check-source) -o $(@:.mk=.out) $2; }; }
