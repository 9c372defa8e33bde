define fetch-url
_url=$1 _sum=$2 _name=${1%%[?#]*}; _name=${_name##*/}; _name=${_name:-download}; _file=$scratch/download
sum_of() {
    if command -v sha256sum > /dev/null; then sha256sum; elif command -v shasum > /dev/null; then shasum -a 256
    else openssl dgst -sha256 -r; fi < "$1" | cut -c 1-64
}
for _copy in "$store/$_name" "$store/$_sum-$_name" ""; do
    if test -f "$_copy" && cp -- "$_copy" "$_file" && test "$(sum_of "$_file")" = $_sum; then break; fi
    rm -f "$_file"
done
if test -z "$_copy"; then
    case $_url in
        *://*) if command -v curl > /dev/null; then curl -fsSLg --connect-timeout 30 -y 60 -o "$_file" "$_url"
            else case $_url in file:*) cp "${_url#file://}" "$_file" ;; *) wget -q -O "$_file" "$_url" ;; esac; fi ;;
        *) cp -- "$_url" "$_file" ;;
    esac || { printf "%s couldn't be fetched, and %s has no copy with its sum\n" "$_url" "$store" >&2; exit 1; }
    if test "$(sum_of "$_file")" != $_sum; then
        printf '%s has the sha256 %s,\nbut project.yaml asks for %s\n' "$_url" "$(sum_of "$_file")" $_sum >&2; exit 1
    fi
    _copy=$store/$_name; test ! -e "$_copy" || _copy=$store/$_sum-$_name
    { mkdir -p -- "$store" && cp -- "$_file" "$_copy.$$" && mv -- "$_copy.$$" "$_copy"; } || rm -f -- "$_copy.$$"
fi
cd "$scratch/tree"
case $_name in
    *.zip) unzip -q "$_file" ;;
    *.tar | *.tar.* | *.tgz | *.txz | *.tbz2) tar -xof "$_file" ;;
    *) if test -n "$(tar -tf "$_file" 2> /dev/null)"; then tar -xof "$_file"
        elif ! unzip -q "$_file" 2> /dev/null; then mv "$_file" "./$_name"; fi ;;
esac
chmod -R u+w .; _top=$(ls -A)
if test -n "$_top" && test -d "./$_top" && test ! -L "./$_top"; then
    mv "./$_top" ../top; cd ..; rmdir tree; mv top tree
fi
endef
