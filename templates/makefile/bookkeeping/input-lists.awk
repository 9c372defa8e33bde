function is_left_out(path,   at) { for (at in except) if (except[at] != "" && index(path, except[at]) == 1) return 1 }
function list(path,   base, top) {
    if (path !~ /^\//) {
        for (base = ENVIRON["base"]; base ~ /^\// && sub(/^\.\.\//, "", path); ) sub(/\/[^\/]*$/, "", base)
        path = base "/" path
    }
    gsub(/\/(\.?\/)+/, "/", path); sub(/^\.\//, "", path); top = ENVIRON["PWD"] "/"
    if (is_left_out(path)) return
    if (index(path, top) == 1) path = substr(path, length(top) + 1)
    if (path != "" && !is_left_out(path) && !seen[path]++) print path
}
BEGIN { split(ENVIRON["except"], except, ":") }
{ sub(/\r$/, "") }
sub(/\\$/, " ") { rule = rule $0; next }
{
    rule = rule $0; gsub(/^[ \t]+|[ \t]+$/, "", rule)
    if (match(rule, /:([ \t]|$)/)) rule = substr(rule, RSTART + 1); else if (rule != "") list(rule)
    gsub(/\\ /, "\001", rule); gsub(/\\#/, "#", rule); gsub(/\$\$/, "$", rule)
    for (at = split(rule, paths, " "); at; at--) { gsub(/\001/, " ", paths[at]); list(paths[at]) }
    rule = ""
}
END { if (rule != "") for (at = split(rule, paths, " "); at; at--) list(paths[at]) }
