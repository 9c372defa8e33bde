# Prints each case for awk: its name and times, its result, and the end of its log, less the bytes that XML forbids.
while IFS= read -r log; do
    sed 's/^/T/' "$log.times"
    if test -f "$log.failed"; then sed 's/^/F/;q' "$log.failed"; elif test -f "$log.skipped"; then echo S; fi
    tail -c 100000 "$log" | tr '\000-\010\013\014\016-\032\034-\037' '[?*]' | awk '{ print "L" $0 }'
    echo E
done
