function read_folders(at) {
    for (; at < ARGC; at++) {
        if (ARGV[at] ~ /^-(I|isystem)$/) folders[++folder_count] = ARGV[++at]
        else if (match(ARGV[at], /^-(I|isystem)/)) folders[++folder_count] = substr(ARGV[at], RLENGTH + 1)
    }
}
function exists(path,   line) {
    if (path in seen) return 1
    if ((getline line < path) < 0) return 0
    close(path); return 1
}
function locate(name,   at, path) {
    if (name ~ /^\//) return exists(name) ? name : ""
    for (at = 1; at <= folder_count; at++) {
        path = folders[at] "/" name; gsub(/\/\/+/, "/", path); sub(/^\.\//, "", path)
        if (exists(path)) return path
    }
    return ""
}
