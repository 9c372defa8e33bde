# A file's change time moves whenever it is written or replaced. So nothing has happened if the inputs, listed by
# that time beside the last survey's stamp, have the same order and inodes. Surveys take turns on two sets of files.
export LC_ALL=C QUOTING_STYLE=literal watch=$out/state/.watch journal=$out/state/.journal; unset CLICOLOR_FORCE
side= asked=$unreported$built$walk; { read -r side folder; read -r asked_before; } 2> /dev/null < $watch/current
test "$folder" = $out || side=; export old=$watch/${side:-none} new=$watch/$((1 - ${side:-0})) tampered=
list() { ls -dipLtc -- $old.stamp "$@" 2> /dev/null; echo; }
if test -n "$side" -a ! -s $journal && test "$asked" = "$asked_before" && . $old.list | cmp -s - $old.listing; then
    echo $waited; exec cat $old.report
fi
# Waiting for the clock to tick around the stamp makes sure that no other file has the same time.
tick() { until echo > $2 || exit; test "$(ls -t $1 $2)" = $2"${IFS#??}"$1; do :; done; }
if test -n "$dry"; then
    scratch=$(mktemp -d "${TMPDIR:-/tmp}/gen-make.XXXXXX") || exit; trap 'rm -rf "$scratch"' EXIT; new=$scratch/new
    : > "$new.stamp"
else
    test -n "$side" || { rm -rf $out/state $out/gen $out/part; mkdir -p $watch || exit; old=$watch/0
        for name in before stamp tick list listing rm report inputs outputs built; do : > $old.$name; done; }
    echo > $new.before; tick $new.before $new.stamp; tick $new.stamp $new.tick; : > $new.built
fi
# chown -R and its kin move the stamp's own change time, which then proves nothing.
tampered=$(find $old.stamp -cnewer $old.tick 2> /dev/null)
eval "$walk" 2> /dev/null | awk "$program" || exit; echo $waited
test -n "$dry" || { . $new.rm && printf '%s\n' "${new##*/} $out" "$asked" > $watch/current && : > $journal; }
