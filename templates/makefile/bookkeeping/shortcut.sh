# The shortcut takes turns between two sides of its own, such as 0a and 0b, which add to the tables of side 0.
# It ends the survey, unless it finds that more may have happened than it can follow.
shortcut=take_shortcut
take_shortcut() {
    test -n "$side" || return
    test -w $watch || dry=1
    full_side=$new; case $side in *a) new=${tables}b ;; *) new=${tables}a ;; esac
    test -z "$dry" || go_aside
    # Only a change calls for a good stamp. On a coarse clock that takes a wait, which a no-op is spared.
    read -r first_word others < $journal
    if test "$first_word" = began; then look with_good_stamp; else look; fi
    outcome=$?; test $outcome != 11 || { look with_good_stamp; outcome=$?; }
    case $outcome in 0) commit; exit ;; 10) exit ;; esac
    test -z "$dry" || rm -r "${new%/*}"
    new=$full_side
}
# Ends with 0 where it has followed a change, 10 where there was none, and 11 where the stamp isn't good enough.
look() {
    true 2> /dev/null > "$new.early" > "$new.stamp" > "$new.tick" || return
    good=1
    if test -z "$dry"; then
        for name in stamp tick tick; do test -e $new.$name && echo >> $new.$name || exit; done
        if test $new.early -ot $new.stamp -a $new.stamp -ot $new.tick; then :
        elif test -n "$1"; then tick stamp tick
        else good=; fi
    fi
    list_inputs | {
        test -z "$may_repeat" || are_outputs_unmoved || may_repeat=
        export is_shortcut=1 is_stamp_good=$good; exec awk "$program"
    }
}
# Each batch has a process of its own. awk reads the listings once all have let go of its pipe.
list_inputs() {
    list_batch() { if true 2> /dev/null > "$new.ls$n"; then . $tables.list$n; else echo The listing is old.; fi; }
    n=2; while test -s $tables.list$n; do list_batch & n=$((n + 1)); done
    test -f $tables.list$n -a -s $tables.list1 || exit
    echo listings:$((n - 1)); n=1; list_batch
}
