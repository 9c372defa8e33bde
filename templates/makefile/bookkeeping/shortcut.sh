# Lists the known inputs beside the new stamp while awk starts, and tells it how many listings there are.
shortcut=list_known_inputs
list_known_inputs() {
    list() {
        n=$1; shift
        true > "$new.ls$n" && ls -dipLtc -- "$new.stamp" $old.stamp "$@" >> "$new.ls$n" 2> /dev/null &
    }
    n=; test "${side:+$asked}" != "$task" || . $old.list
    wait; echo "listings:$n"
}
