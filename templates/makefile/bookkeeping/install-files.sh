# Where the files would go into one of the project's own folders, none there is replaced or removed. Elsewhere, a file
# was installed by this build if it is like the project's, or has the very time of the .pc file, `mark`. With no such
# file, a generated one that is no longer in the build folder has only its name to go by.
was_installed() {
    cmp -s "$from/$file" "$place" || { test -z "$mark" && test ! -e "$from/$file"; } ||
        { test -f "$mark" && test -z "$(find "$place" -newer "$mark"; find "$mark" -newer "$place")"; }
}
is_own=; umask 022
if real=$(cd "$to" 2> /dev/null && pwd -P); then
    for folder; do
        folder=$(cd "$folder" 2> /dev/null && pwd -P) || continue
        if test "$folder" != "$(pwd -P)"; then case $real/ in "$folder"/*) is_own=yes ;; esac; fi
    done
    case $real in "$(pwd -P)" | "$(pwd -P)"/include) is_own=yes ;; esac
fi
# A generator's output may be a folder.
while IFS= read -r file; do
    if test -d "$from/$file"; then (cd "$from" && find -L "$file" -type f); else printf '%s\n' "$file"; fi
done | while IFS= read -r file; do
    file=${file#./}; place=$to/$file
    if test "$place" -ef "$from/$file"; then continue; fi
    if test $goal = install; then
        if test -n "$is_own" -a -e "$place" && ! cmp -s "$from/$file" "$place"; then
            printf "%s is one of the project's own files, so it stays: choose another PREFIX\n" "$place" >&2; exit 1
        fi
        mkdir -p "${place%/*}"
        if test -n "$mode"; then $INSTALL -m $mode "$from/$file" "$place"
        else rm -f "$place"; cp "$from/$file" "$place"; fi
        if test -f "$mark"; then touch -r "$mark" "$place"; fi
    elif test ! -e "$place"; then continue
    elif test -n "$is_own"; then printf "%s may be one of the project's own files, so it stays\n" "$place" >&2
    elif test -d "$place"; then printf "%s isn't built, so its files are not known, and it stays\n" "$place" >&2
    elif ! was_installed; then printf "%s wasn't installed by this build, so it stays\n" "$place" >&2
    else
        rm -f "$place"
        while place=${place%/*}; test "${place#"$top"/}" != "$place" && rmdir "$place" 2> /dev/null; do :; done
    fi
done
