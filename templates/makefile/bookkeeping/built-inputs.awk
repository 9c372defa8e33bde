function is_in_build_folder(path) {
    if (index(path, ENVIRON["PWD"] "/" out) == 1) path = substr(path, length(ENVIRON["PWD"]) + 2)
    if (index(path, out) != 1) return 0
    path = substr(path, length(out))
    while (sub(/\/[^\/.][^\/]*\/\.\.\//, "/", path)) continue
    return path !~ /^\/\.\.\//
}
function is_in_built_folder(path,   at) {
    for (at in built_folders) {
        if (built_folders[at] == "." ? path !~ /^\// : index(path "/", built_folders[at] "/") == 1) return 1
    }
    return 0
}
# Whether each input that changed was made by the build before the output's step began.
function was_made_in_time(output,   paths, at, others, command, newest) {
    for (at = split(causes[output], paths, "\t"); at > 1; at--) {
        if (is_in_build_folder(paths[at])) continue
        if (!(paths[at] in newer) || !is_in_built_folder(paths[at])) return 0
        others = others quoted(paths[at])
    }
    if (others == "") return 1
    command = "ls -dLtc --" quoted(output ".began") others " 2> /dev/null"
    command | getline newest; close(command)
    return newest == output ".began"
}
function for_make(path) { gsub(/\$/, "$$", path); gsub(/#/, "\\\\&", path); return word(path) }
# The last survey's file opens with its settings. What follows holds only if the built folders are still those.
function read_last_settings(   file, line) {
    file = ENVIRON["old"] ".built"; close(file)
    is_known = (getline line < file) > 0 && line == ENVIRON["built"]
    getline line < file; return line
}
# A header that is declared for the first time will hide others of its name once it is generated.
BEGIN {
    line = read_last_settings()
    for (at = split(ENVIRON["generated"], declared, ":"); at; at--) {
        if (!index(line, ":" declared[at] ":")) news = arrived[declared[at]] = "\t/"
    }
}
END {
    split(ENVIRON["built"], built_folders, ":"); read_last_settings()
    for (output in causes) {
        if ((!(output in steps) || steps[output] == "ended") && was_made_in_time(output)) delete stale[output]
    }
    while (is_known && (getline < (old ".built")) > 0) if (!($1 in steps)) reads[$1] = substr($0, length($1) + 1)
    for (output in outputs) {
        if (is_known && !(output in steps) || !read_depfile(output, ".")) continue
        for (path in inputs) {
            if (inputs[path] == "0" || folders[path] != "") continue
            if (is_in_build_folder(path) || is_in_built_folder(path)) reads[output] = reads[output] "\t" path
        }
    }
    print ENVIRON["built"] "\n:" ENVIRON["generated"] ":" >> (new ".built")
    for (output in reads) {
        if (output in stale || !(output in outputs)) continue
        print output reads[output] >> (new ".built")
        for (at = split(reads[output], paths, "\t"); at > 1; at--) {
            report(":reads:" for_make(output) ":" for_make(paths[at]))
            if (!is_reported[paths[at]]++) report(":built:" word(paths[at]))
        }
    }
}
