# Two makes in one folder would spoil each other's files. The lock lists makes by process and start time, and the
# first that still runs holds it, so one that was killed blocks nobody. A make that the holder started may pass.
waited= own=; probe() {
    if { read -r stat < /proc/$1/stat; } 2> /dev/null; then set -- ${stat##*") "}; set -- $1 $2 ${20}
    elif kill -0 $1 2> /dev/null; then set -- $(ps -o state= -o ppid= -o lstart= -p $1 2> /dev/null || echo R 0)
    else set -- Z; fi; parent=${2-0} born=@$3$4$5$6$7; case $1 in Z*) born= ;; esac; }
while holder=none count=0 up=$PPID; do
    while read -r pid since; do count=$((count + 1)) born=$since; test "$pid $since" = "$own" || probe $pid
        test "$born" = "$since" && holder=$pid && break; done 2> /dev/null < $lock
    while test $holder != none -a $up != $holder -a $up != 0; do probe $up; up=$parent; done
    test $up != $holder -a $holder$dry != none1 || break
    if test $holder = none; then claim; probe $PPID; own="$PPID $born"; echo $own >> $lock || break
    else test -n "$waited" || echo "Waiting for the make that is process $holder" >&2; waited=:waited; sleep 0.2; fi
done; test $count -lt 9 -o -n "$dry" || { echo $pid $since > $lock.new && mv -f $lock.new $lock; }
