# A file's change time moves whenever it is written or replaced. So nothing has happened if the inputs, listed by
# that time beside the last survey's stamp, have the same order and inodes. Surveys take turns on two sets of files.
LC_ALL=C journal=$out/state/.journal files='early stamp tick list ls1 rm report inputs outputs built'; echo $waited
watch=$out/state/.watch; { read -r side folder; IFS= read -r asked; } 2> /dev/null < $watch/last; unset CLICOLOR_FORCE
set -- $out/state/*/objects.list; test ! -f "$1" || folder=  # Format 1 has built here.
for name in $files; do test "$folder" = $out -a -f $journal -a -f $watch/$side.$name || side=; done
export LC_ALL QUOTING_STYLE=literal journal old=$watch/${side:-none} new=$watch/$((1 - ${side:-0}))
list() { n=$1; shift; { ls -dipLtc -- $watch/[01].stamp "$@" 2> /dev/null | cmp -s - $old.ls$n || echo $n; } & }
test ! -s $journal && test "${side:+$asked}" = "$task" && test -z "$(. $old.list)" && exec cat $old.report
# The clock must tick before and after the stamp, so that no other file has its time. chown -R moves a stamp.
tick() { while for name; do test -e $new.$name && echo >> $new.$name || exit; done; do
    case $(ls -t $new.early $new.stamp $new.tick) in $new.tick*.early) break ;; *.early) set -- tick ;; esac; done; }
if test -n "$dry"; then new=$(mktemp -d "${TMPDIR:-/tmp}/gen-make.XXXXXX")/new || exit; trap 'rm -r "${new%/*}"' EXIT
elif test -z "$side"; then rm -rf $out/state $out/gen $out/part; mkdir -p $watch || exit; old=$watch/0; fi
for name in $files; do test -n "$side$dry" || : > $old.$name; true > "$new.$name" || exit; done
{ find $old.stamp -cnewer $old.tick 2>&- & test -n "$dry" || tick stamp tick tick; $shortcut; } | awk "$program"
test $? != 0 -o -n "$dry" || { . $new.rm && printf '%s\n' "${new##*/} $out" "$task" > $watch/last && : > $journal; }
