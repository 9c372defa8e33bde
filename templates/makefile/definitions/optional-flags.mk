# A compiler accepts the flag $1 if the command $2 succeeds, and doesn't remark that the flag is unknown or unused.
# One that is "ignored without" another flag is known.
accepts-flag = said=$$(export LC_ALL=C; { $2; } 2>&1); status=$$?; printf '%s\n' "$$said"; (exit $$status) && \
    ! printf '%s\n' "$$said" | grep -v 'ignored without' | grep -qF -e \'$1 -e \"$1 -e 'warning: -z'
