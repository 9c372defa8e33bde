# A file's change time moves whenever it is written or replaced. So nothing has happened if the inputs, listed by
# that time beside the last survey's stamp, have the same order and inodes. Surveys take turns on two sets of files.
export LC_ALL=C QUOTING_STYLE=literal journal=$out/state/.journal tampered; unset CLICOLOR_FORCE
watch=$out/state/.watch; { read -r side folder; read -r asked; } 2> /dev/null < $watch/last
set -- $out/state/*/objects.list; test "$folder" = $out -a ! -f "$1" || side=  # Format 1 has built here.
export old=$watch/${side:-none} new=$watch/$((1 - ${side:-0})); echo $waited
list() { ls -dipLtc -- $old.stamp "$@" 2> /dev/null; echo; }
test -n "$side" -a ! -s $journal && test "$asked" = "$task" && . $old.list | cmp -s - $old.ls && exec cat $old.report
# The clock must tick before and after the stamp, so that no other file has its time.
tick() { until echo > $new.$2 || exit; test "$(ls -t $new.$1 $new.$2)" = $new.$2"${IFS#??}"$new.$1; do :; done; }
if test -n "$dry"; then new=$(mktemp -d "${TMPDIR:-/tmp}/gen-make.XXXXXX")/new || exit; trap 'rm -r "${new%/*}"' EXIT
elif test -z "$side"; then rm -rf $out/state $out/gen $out/part; mkdir -p $watch || exit; old=$watch/0; fi
for name in early stamp tick list ls rm report inputs outputs built; do
    test -n "$side$dry" || : > $old.$name; true > "$new.$name" || exit
done; test -n "$dry" || { tick early stamp; tick stamp tick; }
tampered=$(find $old.stamp -cnewer $old.tick 2> /dev/null)  # After chown -R, the stamp's change time proves nothing.
eval "$task" 2> /dev/null | awk "$program" || exit
test -n "$dry" || { . $new.rm && printf '%s\n' "${new##*/} $out" "$task" > $watch/last && : > $journal; }
