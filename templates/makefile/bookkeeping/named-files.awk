# A record depends on the files that its command names, less outputs, and on the libraries that it may find.
function is_input(path) { return index(path, ENVIRON["out"]) != 1 || index(path, ENVIRON["out"] "gen/") == 1 }
function list(path) { gsub(/'/, "'\"'\"'", path); if (path ~ /^[^-]/ && is_input(path)) paths = paths " '" path "'" }
BEGIN {
    for (at = 1; at < ARGC; at++) {
        word = ARGV[at]; if (word ~ /^-[DILl]$/ || word ~ /^-(M[FJ]|[Mm]ap)$/) word = word "=" ARGV[++at]
        if (sub(/^-L=?/, "", word)) for (count = split(word, parts, ":"); count; count--) folders[parts[count] "/"]
        else if (sub(/^-l=?:/, "", word)) names[word]
        else if (sub(/^-l=?/, "lib", word)) { names[word ".a"]; names[word ".so"]; names[word ".dylib"] }
        else if (word !~ /^-(D|I=[^\/])|[-,]([Mm]ap|M[FJD]|out-implib|dependency-file)[=,]/) {
            sub(/^(@|-T)/, "", word); if (!index(word, ENVIRON["out"])) sub(/^-(I|isystem)\//, "/", word)
            list(word); for (count = split(word, parts, /[,=]/); count; count--) list(parts[count])
        }
    }
    for (folder in folders) for (name in names) if (is_input(folder)) { print 0, folder name; list(folder name) }
    if (paths != "") { fflush(); system("LC_ALL=C QUOTING_STYLE=literal ls -diL --" paths " 2> /dev/null") }
}
