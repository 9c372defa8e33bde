# A program or a library is never text. So a text file in its place is someone else's, and is not removed; in the
# project's own folder it is not replaced either.
goal=$1 place=$2 built=$3
is_text() { test -f "$place" && LC_ALL=C grep -Iq . "$place" && test "$(sed q "$place")" != '!<arch>'; }
if test $goal = uninstall; then
    if is_text || test "$place" -ef "$built"; then
        printf "%s wasn't installed by this build, so it stays\n" "$place" >&2
    else rm -f "$place"; fi
elif is_text; then
    case $(cd "${place%/*}" && pwd -P)/ in "$(pwd -P)"/*)
        printf "%s is one of the project's own files, so it stays: choose another PREFIX\n" "$place" >&2; exit 1
    esac
fi
