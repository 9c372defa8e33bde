# A survey's files share a prefix, its side. The shortcut takes turns between two sides of its own, such as 0a and 0b.
# Both use the lists of inputs and outputs, the tables, that the last full survey wrote on side 0.
shortcut=take_shortcut
take_shortcut() {
    test -n "$side" || return
    test -w $watch || dry=1
    full_side=$new; case $side in *a) new=${tables}b ;; *) new=${tables}a ;; esac
    test -z "$dry" || go_aside
    # A stamp is good if the clock ticked before and after it. That can take a wait, and only a change calls for it.
    read -r first_word others < $journal
    if test "$first_word" = began; then look with_good_stamp; else look; fi
    outcome=$?; test $outcome != 11 || { look with_good_stamp; outcome=$?; }
    case $outcome in 0) commit; exit ;; 10) exit ;; esac
    test -z "$dry" || { rm -r "${new%/*}"; trap - EXIT; }
    new=$full_side
}
# The status is 0 where it has followed a change, 10 where there was none, and 11 where it needs a good stamp.
# Any other leaves the work to the full survey.
look() {
    true 2> /dev/null > "$new.early" > "$new.stamp" > "$new.tick" || return
    good=1
    if test -z "$dry"; then
        for name in stamp tick tick; do test -e $new.$name && echo >> $new.$name || exit; done
        if test $new.early -ot $new.stamp -a $new.stamp -ot $new.tick; then :
        elif test -n "$1"; then tick stamp tick
        else good=; fi
    fi
    list_inputs | is_shortcut=1 is_stamp_good=$good awk "$program"
}
# Each batch has a process of its own. awk reads the listings once all have let go of its pipe.
list_inputs() {
    list_batch() { if true 2> /dev/null > "$new.ls$n"; then . $tables.list$n; else echo in-doubt; fi; }
    n=2; while test -s $tables.list$n; do list_batch & n=$((n + 1)); done
    test -f $tables.list$n -a -s $tables.list1 || exit
    echo listings:$((n - 1)); n=1; list_batch
}
