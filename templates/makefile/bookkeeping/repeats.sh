# The flags -W, -o and --eval change what make does, and show only among its arguments.
has_plain_arguments() {
    arguments=; read -r arguments 2> /dev/null < /proc/$PPID/cmdline
    case $arguments in
    '') false ;;
    *-*[WoE]* | *--*) grep -zqE '^-[^-]*[WoE]|^--(wh|ne|as|ol|ev)' /proc/$PPID/cmdline 2> /dev/null; test $? = 1 ;;
    esac
}
# The journal was last written as the build ended, or later.
are_outputs_unmoved() {
    test -s $watch/settled && . $watch/settled.outputs || return
    for file; do test -e "$file" -a ! "$file" -nt $journal || return; done
}
if test -z "$dry$waited" -a -w $out/state/.watch && has_plain_arguments; then may_repeat=1; echo :may-repeat; fi
