# The files in the folder $1 whose paths match $2 and not $3, less hidden files and editors' droppings. The search
# stays out of what `find` matches by $4.
files-in = $(shell cd $1 2> /dev/null && find -L . \( -name '.?*' -o -name '*~' -o -name '$(hash-sign)*$(hash-sign)' \
    $(if $(filter ./.,$1),-o -path ./$(BUILD_DIR)) $4 \) -prune -o -type f -print | \
    folder=$1/ wanted=$2 unwanted=$3 awk '$(choose-files)')
choose-files = { path = ENVIRON["folder"] substr($$0, 3); sub(/^(\.\/)+/, "", path) } \
    ENVIRON["wanted"] != "" && path !~ ENVIRON["wanted"] || path ~ /\.(sw[op]|orig|rej|bak)$$/ { next } \
    ENVIRON["unwanted"] != "" && path ~ ENVIRON["unwanted"] { next } \
    path ~ /[:;=%|\\*?[\t]|^~|[) ]$$/ { print path " is left out: make has no way to name it" | "cat >&2"; next } \
    { gsub(/ /, "?", path); print path }
