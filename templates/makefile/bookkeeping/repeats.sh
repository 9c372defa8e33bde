# Prints what the last no-op found, if no step has begun and no input has moved since. A changed input leaves a line in
# the journal, which spares the survey its own quick look.
watch=$out/state/.watch journal=$out/state/.journal; read -r side folder < $watch/last; old=$watch/$side
test -f $old.list -a -f $watch/settled.sh -a -w $journal -a ! -s $journal || exit
unset CLICOLOR_FORCE
list() {
    n=$1; shift
    LC_ALL=C QUOTING_STYLE=literal ls -dipLtc -- $watch/[01].stamp "$@" 2>&- | cmp - $old.ls$n >> $journal 2>&1 &
}
. $old.list; . $watch/settled.sh; wait
test ! -s $journal -a -s $watch/settled || echo changed
