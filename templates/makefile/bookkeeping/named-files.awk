# Lists the files that a command names, and the libraries that it may find, each with its inode, or 0 if it is absent.
function list(path) { if (index(path, ENVIRON["out"] "/") == 1 && index(path, ENVIRON["out"] "/gen/") != 1) return 0
    gsub(/'/, "'\"'\"'", path); paths = paths " '" path "'"; return 1 }
BEGIN {
    for (at = 1; at < ARGC; at++) {
        word = ARGV[at]; if (word ~ /^-[DILl]$/) word = word ARGV[++at]
        if (word ~ /^-L/) { count = split(substr(word, 3), parts, ":"); while (count) folders[parts[count--]] }
        else if (word ~ /^-l:/) names[substr(word, 4)]
        else if (sub(/^-l/, "lib", word)) { names[word ".a"]; names[word ".so"]; names[word ".dylib"] }
        else if (word !~ /^-D/ && (ARGV[at - 1] word) !~ /[-,]([Mm]ap|M[FJD]|out-implib|dependency-file)([=,]|$)|^-(M[FJ]|[Mm]ap)/) {
            sub(/^(@|-T)/, "", word); if (!index(word, ENVIRON["out"] "/")) sub(/^-(I|isystem)\//, "/", word)
            if (word ~ /^[^-].*,/) list(word)
            for (count = split(word, parts, /[,=]/); count; count--) if (parts[count] ~ /^[^-]/) list(parts[count])
        }
    }
    for (folder in folders) for (name in names) if (folder != "" && list(folder "/" name)) print 0, folder "/" name
    if (paths != "") { fflush(); system("LC_ALL=C QUOTING_STYLE=literal ls -diL --" paths " 2> /dev/null") }
}
