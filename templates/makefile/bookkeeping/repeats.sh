# Some arguments change what make does, and show in none of its variables: -W, -o, --eval and a second -f.
count_arguments() { grep -zcE "^-[bdekLmprRsSw]*[$1]|^--($2)" /proc/$PPID/cmdline 2> /dev/null; }
has_plain_arguments() {
    # `read` runs the arguments together, which is enough to rule most of them out without grep.
    arguments=; read -r arguments 2> /dev/null < /proc/$PPID/cmdline
    case $arguments in '') return 1 ;; *-[WoEf-]* | *-[bdekLmprRsSw]*[WoEf]*) ;; *) return 0 ;; esac
    case $(count_arguments WoE 'wh|ne|as|ol|ev'):$(count_arguments f 'f|mak') in 0:[01]) ;; *) false ;; esac
}
if test -z "$dry$waited" -a -w $out/state/.watch && has_plain_arguments; then may_repeat=1; echo :may-repeat; fi
