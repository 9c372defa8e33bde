# A library's names are the links in its folder that lead to it. One of another origin is never removed.
goal=$1 built=$2 to=$3 name=${2##*/}; umask 022
for_names() { for path in "$1/${name%%.*}".*; do if test "$path" -ef "$1/$name"; then $2; fi; done; }
find_real() { if test ! -L "$path"; then real=${path##*/}; fi; }
link() { if test "${path##*/}" != "$real"; then ln -sf "$real" "$to/${path##*/}"; fi; }
note() { if test "${path##*/}" != "$name"; then others="$others/${path##*/}"; fi; }
case $built in */*) ;; *) built=./$built ;; esac
if test "${built%/*}" -ef "$to"; then exit; fi
if test $goal = install; then
    real=$name; for_names "${built%/*}" find_real; mkdir -p "$to"; rm -f "$to/$real"
    case $name in *.a) mode=644 ;; *) mode=755 ;; esac
    $INSTALL -m $mode "$built" "$to/$real"; for_names "${built%/*}" link
elif cmp -s "$built" "$to/$name"; then
    others=; for_names "$to" note; IFS=/; for other in ${others#/} "$name"; do rm -f "$to/$other"; done
elif test -e "$to/$name"; then printf "%s isn't like this build's, so it stays\n" "$to/$name" >&2; fi
