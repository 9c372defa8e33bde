# A file's change time moves whenever it is written or replaced. So nothing has happened if the inputs, listed by
# that time beside the last survey's stamp, have the same order and inodes. Surveys take turns on two sets of files.
LC_ALL=C journal=$out/state/.journal files='early stamp tick list ls1 rm report inputs outputs built'; echo $waited
watch=$out/state/.watch; { read -r side folder; test -n "$shortcut" || IFS= read -r asked; } 2> /dev/null < $watch/last
set -- $out/state/*/objects.list; test ! -f "$1" -a "$folder" = $out -a -f $journal || side=  # Only format 1 has that.
for name in $files; do test -f $watch/$side.$name -a -f $watch/${side%[ab]}.$name || side=; done; unset CLICOLOR_FORCE
export LC_ALL QUOTING_STYLE=literal journal old=$watch/$side tables=$watch/${side%[ab]} new=$watch/$((!0${side%[ab]}))
# The clock must tick before and after the stamp, so that no other file has its time. chown -R moves a stamp.
tick() { while for name; do test -e $new.$name && echo >> $new.$name || exit; done; do
    case $(ls -t $new.early $new.stamp $new.tick) in $new.tick*.early) break ;; *.early) set -- tick ;; esac; done; }
go_aside() { new=$(mktemp -d "${TMPDIR:-/tmp}/gen-make.XXXXXX")/new || exit; trap 'rm -r "${new%/*}"' EXIT; }
commit() { test -z "$dry" && . $new.rm && printf '%s\n' "${new##*/} $out" "$task" 1<> $watch/last && : > $journal; }
list() { n=$1; shift; { ls -dipLtc -- $watch/[01].stamp "$@" 2> /dev/null | cmp -s - $old.ls$n || echo $n; } & }
$shortcut; test ! -s $journal -a "${side:+$asked}" = "$task" && test -z "$(. $tables.list)" && exec cat $old.report
if test -n "$dry"; then go_aside; elif test -z "$side"; then rm -rf $out/state $out/gen $out/part; mkdir -p $watch; fi
for name in $files; do test -n "$side$dry" || { old=$watch/0; : > $old.$name; }; true > "$new.$name" || exit; done
{ find $old.stamp -cnewer $old.tick 2>&- & test -n "$dry" || tick stamp tick tick; } | awk "$program" && commit
