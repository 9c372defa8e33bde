define fetch-git
_url=$1 _commit=$2 _name=${1%/}; _name=${_name##*[/:]}; _name=${_name%.git}
case $_url in /* | *:*) ;; *) _url=$PWD/$_url ;; esac
case $store in /*) ;; *) store=$PWD/$store ;; esac
# In a git hook, these would lead git to the project's own repository.
unset $(git rev-parse --local-env-vars | grep -v '^GIT_CONFIG')
cd "$scratch/tree"
if test ${#_commit} = 40; then git init -q .; else git init -q --object-format=sha256 .; fi
git remote add origin "$_url"
is_here() { test "$(git cat-file -t $_commit 2> /dev/null)" = commit; }
for _copy in "$store/$_name-$_commit.git" "$store/$_name" "$store/$_name.git" ""; do
    if test -d "$_copy" && git fetch -q --depth 1 "$_copy" $_commit 2> /dev/null && is_here; then break; fi
done
if test -z "$_copy"; then
    # Not every server gives out a commit by its hash.
    git fetch -q --depth 1 origin $_commit 2> /dev/null || git fetch -q origin '+refs/*:refs/remotes/all/*' ||
        { printf "%s couldn't be fetched, and %s has no copy of the commit\n" "$1" "$store" >&2; exit 1; }
    is_here || { printf '%s has no commit %s\n' "$1" $_commit >&2; exit 1; }
fi
git -c core.autocrlf=false -c advice.detachedHead=false checkout -q $_commit
if test -z "$_copy" && test ! -e "$store/$_name-$_commit.git"; then
    _copy=$store/$_name-$_commit.git
    { mkdir -p "$store" && cp -R .git "$_copy.$$" && mv "$_copy.$$" "$_copy"; } || rm -rf "$_copy.$$"
fi
test ! -f .gitmodules || git submodule -q update --init --recursive
endef
