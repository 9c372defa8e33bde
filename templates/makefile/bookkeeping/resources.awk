# A file is named as the last thing in a statement `NAME TYPE FILE`, in quotes or bare.
BEGIN { read_folders(1); ARGC = 1 }
{ sub(/[ \t\r]+$/, "") }
!/^[ \t]*#/ && (match($0, /"[^"]+"$/) || NF > 2 && match($0, /[^ \t"]+\.[A-Za-z]+$/)) {
    name = substr($0, RSTART, RLENGTH); gsub(/"/, "", name); gsub(/\\+/, "/", name)
    if (name ~ /[^.\/]\.[A-Za-z0-9]+$/ || $2 ~ /^(RCDATA|[0-9]+)$/) path = locate(name); else path = ""
    if (path != "" && !seen[path]++) print for_make(path)
}
