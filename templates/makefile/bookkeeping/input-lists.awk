function list(path,   top) {
    if (path !~ /^\//) path = ENVIRON["base"] "/" path
    gsub(/\/(\.?\/)+/, "/", path); sub(/^\.\//, "", path); top = ENVIRON["PWD"] "/"
    if (index(path, top) == 1 && index(ENVIRON["except"], top) != 1) path = substr(path, length(top) + 1)
    if (path != "" && index(path, ENVIRON["except"]) != 1 && !seen[path]++) print path
}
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
