# Reads a compiler's search folders and the headers that a check needs. Prints each header with its inode, and for
# one that wasn't found, each place where it could appear.
function is_there(path,   line, status) { status = getline line < path; close(path); return status >= 0 }
function list(path) { gsub(/'/, "'\"'\"'", path); paths = paths " '" path "'" }
/search starts here:$/ { is_searching = 1; next }
/^End of search list/ { is_searching = 0 }
is_searching { sub(/^ /, ""); sub(/ \(framework directory\)$/, ""); folders[$0] }
sub(/^ignoring nonexistent directory "/, "") { sub(/"$/, ""); folders[$0] }
is_rule || /^[^ ]*\.o:/ {
    is_rule = sub(/\\$/, ""); gsub(/\\ /, "\001")
    for (at = 1; at <= NF; at++) if ($at !~ /:$/ && words++) { name = $at; gsub(/\001/, " ", name); headers[name] }
}
END {
    for (name in headers) {
        if (is_there(name)) list(name); else for (folder in folders) print 0, folder "/" name
    }
    if (paths != "") { fflush(); system("LC_ALL=C QUOTING_STYLE=literal ls -diL --" paths " 2> /dev/null") }
}
