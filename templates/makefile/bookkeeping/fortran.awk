function read_options(   at) {
    read_folders(3); width = 72; fixed = tolower(ARGV[2]) ~ /\.(f|for|ftn|fpp)$/
    for (at = 3; at < ARGC; at++) {
        if (ARGV[at] ~ /^-f(fixed|free)-form$/) fixed = ARGV[at] ~ /fixed/
        if (ARGV[at] ~ /^-ffixed-line-length-/) width = substr(ARGV[at], 21) + 0
        if (ARGV[at] == "-fopenmp") openmp = 1
    }
}
function included(name,   path) {
    path = locate(name)
    if (path == "") note("lacks", "")
    else if (!seen[path]++) { note("reads", path); fortran(path) }
}
function used(name,   path) {
    note("needs", name); path = locate(name ".mod")
    if (path != "") note("reads", path)
}
function statement(text,   words, count) {
    text = tolower(text); sub(/^[ \t]*[0-9]*[ \t]*/, "", text); sub(/[ \t]+$/, "", text)
    if (text ~ /^module[ \t]+[a-z][a-z0-9_]*$/) {
        split(text, words); note("provides", words[2])
    } else if (text ~ /^submodule[ \t]*\([a-z0-9_: \t]+\)[ \t]*[a-z][a-z0-9_]*$/) {
        gsub(/[():]/, " ", text); count = split(text, words)
        note("extends", words[2] (count == 4 ? "@" words[3] : ""))
        note("provides", words[2] "@" words[count])
    } else if (sub(/^use([ \t]*(,[ \t]*non_intrinsic[ \t]*)?::[ \t]*|[ \t]+)/, "", text)) {
        sub(/[ \t]*,.*/, "", text)
        if (text ~ /^[a-z][a-z0-9_]*$/) used(text)
    }
}
function statements(text,   parts, count, at, mark) {
    if (match(tolower(text), /^[ \t]*include[ \t]*["']/)) {
        mark = substr(text, RLENGTH, 1); text = substr(text, RLENGTH + 1)
        included(substr(text, 1, index(text, mark) - 1)); return
    }
    gsub(/"[^"]*"|'[^']*'/, "", text); count = split(text, parts, ";")
    for (at = 1; at <= count; at++) statement(parts[at])
}
function uncommented(line,   kept) {
    while (match(line, /"[^"]*"|'[^']*'|!/)) {
        if (RLENGTH == 1) return kept substr(line, 1, RSTART - 1)
        kept = kept substr(line, 1, RSTART + RLENGTH - 1); line = substr(line, RSTART + RLENGTH)
    }
    return kept line
}
function fortran(file,   line, text, continues) {
    while ((getline line < file) > 0) {
        sub(/\r$/, "", line)
        if (index(line, "\357\273\277") == 1) line = substr(line, 4)
        if (line ~ /^#/) { marker(line); continue }
        if (openmp && line ~ (fixed ? "^[!cC*][$] " : "^[ \t]*![$] ")) sub(/[!cC*]\$/, sprintf("%2s", ""), line)
        if (fixed && line ~ /^[!cC*]/) continue
        if (fixed && width) line = substr(line, 1, width)
        if (fixed) continues = sub(/^\t[1-9]/, "", line) ||
            substr(line, 1, 6) ~ /^ +[^ 0\t]$/ && sub(/^....../, "", line)
        line = uncommented(line)
        if (line ~ /^[ \t]*$/) continue
        if (!continues) { statements(text); text = "" }
        else if (!fixed && !sub(/^[ \t]*&/, "", line)) line = " " line
        if (!fixed) continues = sub(/&[ \t]*$/, "", line)
        text = text line
    }
    statements(text); close(file)
}
BEGIN { read_options(); fortran(ARGV[1]) }
