# A file's change time moves whenever it is written or replaced. So nothing has happened if the inputs, listed by
# that time beside the last survey's stamp, have the same order and inodes. Surveys take turns on two sets of files.
export LC_ALL=C QUOTING_STYLE=literal journal=$out/state/.journal; unset CLICOLOR_FORCE
files='early stamp tick list ls1 rm report inputs outputs built'
watch=$out/state/.watch; { read -r side folder; IFS= read -r asked; } 2> /dev/null < $watch/last
set -- $out/state/*/objects.list; test ! -f "$1" || folder=  # Format 1 has built here.
for name in $files; do test "$folder" = $out -a -f $journal -a -f $watch/$side.$name || side=; done
export asked old=$watch/${side:-none} new=$watch/$((1 - ${side:-0})); echo $waited
list() { n=$1; shift; { ls -dipLtc -- $watch/[01].stamp "$@" 2> /dev/null | cmp -s - $old.ls$n || echo $n; } & }
test ! -s $journal && test "${side:+$asked}" = "$task" && test -z "$(. $old.list)" && exec cat $old.report
# The clock must tick before and after the stamp, so that no other file has its time. chown -R moves a stamp.
tick() { until echo > $new.$2 || exit; test "$(ls -t $new.$1 $new.$2)" = $new.$2"${IFS#??}"$new.$1; do :; done; }
if test -n "$dry"; then new=$(mktemp -d "${TMPDIR:-/tmp}/gen-make.XXXXXX")/new || exit; trap 'rm -r "${new%/*}"' EXIT
elif test -z "$side"; then rm -rf $out/state $out/gen $out/part; mkdir -p $watch || exit; old=$watch/0; fi
for name in $files; do test -n "$side$dry" || : > $old.$name; true > "$new.$name" || exit; done
{ find $old.stamp -cnewer $old.tick 2>&- & test -n "$dry" || { tick early stamp; tick stamp tick; }; } | awk "$program"
test $? != 0 -o -n "$dry" || { . $new.rm && printf '%s\n' "${new##*/} $out" "$task" > $watch/last && : > $journal; }
