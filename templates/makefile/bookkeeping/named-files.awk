# A record depends on the files that its command names, less those that it writes, and on the libraries it may find.
function is_input(path) { return index(path, ENVIRON["out"]) != 1 || index(path, ENVIRON["out"] "gen/") == 1 }
function list(path) { gsub(/'/, "'\"'\"'", path); if (path ~ /^[^-]/ && is_input(path)) paths = paths " '" path "'" }
function take(word) {  # A flag whose value is the next word is kept, and joined to that by =.
    word = flag word; flag = word ~ "^-([DILl]|" writes ")$" ? word "=" : ""
    if (flag || word ~ "^-(D|I=[^/]|(" writes "|a[a-z]*|f(dump|opt-info).*)=)") return
    if (sub(/^-(L|-library-path)=?/, "", word)) for (n = split(word, parts, ":"); n; n--) folders[parts[n] "/"]
    else if (sub(/^-l=?:/, "", word)) names[word]
    else if (sub(/^-l=?/, "lib", word)) { names[word ".a"]; names[word ".so"]; names[word ".dylib"] }
    else { sub(/^(@|-T)/, "", word); if (!index(word, ENVIRON["out"])) sub(/^-(I|isystem)\//, "/", word)
        do list(word); while (sub(/^[^=]*=/, "", word)) }
}
BEGIN { writes = "M[FJ]|-MD|-?[Mm]ap|-out-implib|-output-def|-dependency-file|aux-info"
    for (at = 1; at < ARGC; at++) if (ARGV[at] !~ /^-(W[alp],|X[a-z]+$)/) take(ARGV[at])
    else if (ARGV[at] !~ /^-Wp,-MM?D/) for (nth = 2; nth <= split(ARGV[at], passed, ","); nth++) take(passed[nth])
    for (folder in folders) for (name in names) if (is_input(folder)) { print 0, folder name; list(folder name) }
    if (paths != "") { fflush(); system("LC_ALL=C QUOTING_STYLE=literal ls -diL --" paths " 2> /dev/null") } }
