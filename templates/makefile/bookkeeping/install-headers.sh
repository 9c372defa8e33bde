# Where the headers would go into one of the project's own folders, none there is replaced or removed. Elsewhere, a
# header was installed by this build if it is like the project's, or has the very time of the .pc file, `mark`.
was_installed() {
    cmp -s "$from/$header" "$place" ||
        { test -f "$mark" && test -z "$(find "$place" -newer "$mark"; find "$mark" -newer "$place")"; }
}
goal=$1 from=$2 to=$3 is_own=; shift 3; umask 022
if real=$(cd "$to" 2> /dev/null && pwd -P); then
    for folder; do
        folder=$(cd "$folder" 2> /dev/null && pwd -P) || continue
        if test "$folder" != "$(pwd -P)"; then case $real/ in "$folder"/*) is_own=yes ;; esac; fi
    done
    case $real in "$(pwd -P)" | "$(pwd -P)"/include) is_own=yes ;; esac
fi
while IFS= read -r header; do
    header=${header#./}; place=$to/$header
    if test "$place" -ef "$from/$header"; then continue; fi
    if test $goal = install; then
        if test -n "$is_own" -a -e "$place" && ! cmp -s "$from/$header" "$place"; then
            printf "%s is one of the project's own files, so it stays: choose another PREFIX\n" "$place" >&2; exit 1
        fi
        mkdir -p "${place%/*}"; $INSTALL -m 644 "$from/$header" "$place"
        if test -f "$mark"; then touch -r "$mark" "$place"; fi
    elif test ! -e "$place"; then continue
    elif test -n "$is_own"; then printf "%s may be one of the project's own files, so it stays\n" "$place" >&2
    elif ! was_installed; then printf "%s wasn't installed by this build, so it stays\n" "$place" >&2
    else
        rm -f "$place"
        while test "$header" != "${header%/*}" && rmdir "$to/${header%/*}" 2> /dev/null; do header=${header%/*}; done
    fi
done
