# Runs one case. With a time-out, the test and its timer each get a process group, so that their children end with them.
name=$1 log=$2 limit=$3 input=${4:-/dev/null} expected=$5 command=$6 output=$2
mkdir -p "${log%/*}"; rm -f "$log.late" "$log.skipped"; : > "$log.failed"; : > "$log"
if test -n "$expected"; then output=$log.stdout; : > "$output"; fi
if test -z "$limit"; then
    { sh -ec "$command" < "$input" >> "$output"; } 2>> "$log"; status=$?
else
    apart=$(command -v setsid) || set -m
    $apart sh -ec "$command" 2>> "$log" < "$input" >> "$output" & test=$!
    $apart sh -c 'sleep $1; : > "$2"; kill -s KILL -- -$3' timer $limit "$log.late" $test > /dev/null 2>&1 & timer=$!
    set +m; trap 'kill -s KILL -- $test $timer -$test -$timer 2> /dev/null; exit 130' INT TERM HUP
    wait $test 2> /dev/null; status=$?
    kill -s KILL -- $timer -$timer -$test 2> /dev/null
fi
if test -f "$log.late"; then fault="timed out after $limit s"
elif test $status = 77; then mv "$log.failed" "$log.skipped"; printf 'SKIP %s\n' "$name"; exit
elif test $status -gt 128; then fault="ended by signal $((status - 128))"
elif test $status != 0; then fault="exit status $status"
elif test -n "$expected" && ! diff -u "$expected" "$output" >> "$log" 2>&1; then fault="output differs from $expected"
else rm "$log.failed"; printf 'PASS %s\n' "$name"; exit
fi
if test -n "$expected" && test $status != 0; then cat "$output" >> "$log"; fi
{ printf 'FAIL %s (%s); the log is %s\n' "$name" "$fault" "$log"; tail -n 200 "$log" | awk '{ print "\t" $0 }'; } > "$log.failed"
cat "$log.failed"
