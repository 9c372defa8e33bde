# Prints a line for each module that a source provides, needs or extends. The files that it reads go to its depfile.
function note(what, name) {
    if (noted[what, name]++) return
    if (what == "reads") print for_make(name) > (ENVIRON["scan"] ".d"); else print what, name
}
function marker(line,   path, code) {
    if (line !~ /^# [0-9]+ "[^<].*" 1/ || line ~ /"\/.*" 1 3/) return
    line = substr(line, index(line, "\"") + 1); sub(/"[^"]*$/, "", line)
    while (match(line, /\\([0-7][0-7][0-7]|.)/)) {
        code = substr(line, RSTART + 1, RLENGTH - 1)
        if (RLENGTH == 4) code = sprintf("%c", substr(code, 1, 1) * 64 + substr(code, 2, 1) * 8 + substr(code, 3))
        path = path substr(line, 1, RSTART - 1) code; line = substr(line, RSTART + RLENGTH)
    }
    note("reads", path line)
}
BEGIN { note("reads", ARGV[2]) }
