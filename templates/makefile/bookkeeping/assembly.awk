function examine(line,   directive, path) {
    while (match(line, /(^|[;:])[ \t]*\.(include|incbin|INCLUDE|INCBIN)[ \t]*"[^"]+"/)) {
        directive = substr(line, RSTART, RLENGTH - 1); line = substr(line, RSTART + RLENGTH)
        path = locate(substr(directive, index(directive, "\"") + 1))
        if (path == "" || seen[path]++) continue
        print for_make(path)
        if (tolower(directive) ~ /^[^"]*include/) follow(path)
    }
}
function follow(file,   line) {
    while ((getline line < file) > 0) examine(line)
    close(file)
}
BEGIN { print for_make(ARGV[1]); read_folders(2); ARGC = 1 }
{ examine($0) }
