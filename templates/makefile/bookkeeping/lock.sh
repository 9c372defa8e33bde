# Two makes in one folder would spoil each other's files. The lock lists makes by process and start time, and the
# first that still runs holds it, so one that was killed blocks nobody. A make that the holder started may pass.
probe() {
    if { read -r stat < /proc/$1/stat; } 2> /dev/null; then set -- ${stat##*") "}; set -- $1 $2 ${20}
    elif kill -0 $1 2> /dev/null; then set -- $(ps -o state= -o ppid= -o lstart= -p $1 2> /dev/null || echo R 0)
    else set -- Z; fi
    parent=${2-0} born=@$3$4$5$6$7; case $1 in Z*) born= ;; esac
}
while :; do
    holder= count=0 ancestor=$PPID
    while read -r pid since; do
        probe $pid; count=$((count + 1)); test "$born" != "$since" || { holder=$pid; break; }
    done 2> /dev/null < $lock
    while test -n "$holder" -a $ancestor != "$holder" -a $ancestor != 0; do probe $ancestor; ancestor=$parent; done
    if test $ancestor = "$holder" || test -z "$holder" -a -n "$waits_only"; then break
    elif test -z "$holder"; then test -f ${lock%/*}/.gen-make || make_folder; probe $PPID; echo $PPID $born >> $lock || break
    else test -n "$waited" || echo "Waiting for the make (process $holder) that uses ${lock%/*}" >&2; waited=:waited; sleep 0.2
    fi
done
test $count -lt 9 -o -n "$waits_only" || { echo $pid $since > $lock.new && mv -f $lock.new $lock; }
