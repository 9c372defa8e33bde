builds=$1 name=$2 note=$3 original=$4; shift 4
for earlier in $builds/*/copied/"$name"; do
    if test -f "$earlier"; then sh "$earlier"; rm "$earlier"; fi
done
# In a build folder of format 1, a note only lists the copies.
for earlier in $builds/*/copied/"${name%.sh}"; do
    if test -f "$earlier"; then while IFS= read -r copy; do rm -f -- "$copy"; done < "$earlier"; rm "$earlier"; fi
done
for copy; do
    if test -L "$copy" || { test -e "$copy" && ! cmp -s "$original" "$copy"; }; then
        printf "%s wasn't written by this build, so it stays: move it away, or change copy_to\n" "${copy#./}" >&2
        exit 1
    fi
done
mkdir -p "${note%/*}"; sum=$(cksum < "$original")
for copy; do
    quoted=$(printf '%s\n' "$copy" | sed "s/'/'\"'\"'/g")
    printf '%s\n' "test ! -f '$quoted' || test \"\$(cksum < '$quoted')\" != '$sum' || rm -f '$quoted'"
done > "$note"
for copy; do
    mkdir -p "${copy%/*}"; cp "$original" "$note.part"; mv -f "$note.part" "$copy"
done
