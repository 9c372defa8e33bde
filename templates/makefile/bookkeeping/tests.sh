# Runs one case. The variables start with _, lest they replace any that the test would inherit.
# With a time-out, the test and its timer each get a process group, so that their children end with them.
_name=$1 _log=$2 _limit=$3 _input=${4:-/dev/null} _expected=$5 _command=$6 _output=$2
mkdir -p "${_log%/*}"; rm -f "$_log.late" "$_log.skipped"; : > "$_log.failed"; : > "$_log"
if test -n "$_expected"; then _output=$_log.stdout; : > "$_output"; fi
# Left alone, UBSan reports an error and lets the program succeed. The user's own options come later, and win.
export UBSAN_OPTIONS="halt_on_error=1:print_summary=1:print_stacktrace=1${UBSAN_OPTIONS:+:$UBSAN_OPTIONS}"
test -z "$7" || { printf '%s\n' "$_name"; date +%s.%N; } > "$_log.times"
if test -z "$_limit"; then
    { sh -ec "$_command" < "$_input" >> "$_output"; } 2>> "$_log"; _status=$?
else
    _apart=$(command -v setsid) || set -m
    $_apart sh -ec "$_command" 2>> "$_log" < "$_input" >> "$_output" & _test=$!
    _wait_and_kill='sleep $1; : > "$2"; kill -s KILL -- -$3'
    $_apart sh -c "$_wait_and_kill" timer $_limit "$_log.late" $_test > /dev/null 2>&1 & _timer=$!
    set +m; trap 'kill -s KILL -- $_test $_timer -$_test -$_timer 2> /dev/null; exit 130' INT TERM HUP
    wait $_test 2> /dev/null; _status=$?
    kill -s KILL -- $_timer -$_timer -$_test 2> /dev/null
fi
test -z "$7" || date +%s.%N >> "$_log.times"
if test -f "$_log.late"; then _fault="timed out after $_limit s"
elif test -s "$_log" && LC_ALL=C grep -q '^SUMMARY: [A-Za-z]*Sanitizer: ' "$_log"; then _fault="a sanitizer's finding"
elif test $_status = 77; then mv "$_log.failed" "$_log.skipped"; printf 'SKIP %s\n' "$_name"; exit
elif test $_status -gt 128; then _fault="ended by signal $((_status - 128))"
elif test $_status != 0; then _fault="exit status $_status"
elif test -n "$_expected" && ! diff -u "$_expected" "$_output" >> "$_log" 2>&1
then _fault="output differs from $_expected"
else rm "$_log.failed"; printf 'PASS %s\n' "$_name"; exit
fi
if test -n "$_expected" && test $_status != 0; then cat "$_output" >> "$_log"; fi
printf 'FAIL %s (%s); the log is %s\n' "$_name" "$_fault" "$_log" > "$_log.failed"
tail -n 200 "$_log" | awk '{ print "\t" $0 }' >> "$_log.failed"
cat "$_log.failed"
