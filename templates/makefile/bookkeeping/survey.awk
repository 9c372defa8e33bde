function name_of(path) { sub(/.*\//, "", path); return path }
function folder_of(path) { sub(/\/[^\/]*$/, "", path); return path }
function target_of(output,   parts) { split(substr(output, length(out)), parts, "/"); return parts[3] }
function word(text) { gsub(/[ \t]/, "?", text); return text }
function report(text) { print text; print text >> (new ".report") }
function quoted(text) { gsub(/'/, "'\"'\"'", text); return " '" text "'" }
function pass(script, command, path) {  # Adds the path to a script that runs the command in growing batches.
    if (room[script] <= 0) { printf "\n%s", command (script == ".list" ? ++count : "") >> (new script)
        room[script] = 30000 * count }
    printf "%s", quoted(path) >> (new script); room[script] -= length(path) + 3
}
function watch(path, user) {  # An input's users are the first output that read it, and the targets of the others.
    if (!(path in users)) pass(".list", "list ", path); if ((known = users[path]) == "") users[path] = user
    else if (user != "" && user != known && !index(known, own = ":" target_of(user) ":")) users[path] = known own
}
function listed(line) { sub(/^ +/, "", line); id = line; sub(/ .*/, "", id); return substr(line, length(id) + 2) }
function read_depfile(output, wanted,   file, line, status, parts, at) {  # Compilers write a rule; others, ls -i.
    file = output ".d"; for (split("", inputs); (status = (getline line < file)) > 0; ) if (line ~ wanted) {
        if (index(output, out "obj/") != 1) { line = listed(line); inputs[line] = id; continue }
        gsub(/^.*:( |$)|\\$/, "", line); gsub(/\\ /, "\001", line); gsub(/\\#/, "#", line); gsub(/\$\$/, "$", line)
        for (at = split(line, parts, " "); at; at--) { gsub(/\001/, " ", parts[at]); inputs[parts[at]] }
    }
    close(file); return status == 0
}
function find_stale(   names, file) {  # Of a depfile, only the lines that may name a changed file are read.
    for (path in changed) { for (at = split(users[path], parts, ":"); at; at--) suspects[parts[at]]
        if (length(names) < 300) names = names "/" name_of(path) }
    if (length(names) >= 300) names = "/."; gsub(/[^\/A-Za-z0-9]+/, ".+", names); gsub(/\//, "|", names)
    for (file in outputs) if (file in suspects || target_of(file) in suspects) {
        if (!read_depfile(file, "^$" names)) stale[file] = "its list of inputs was not there"
        for (path in inputs) if (path in changed) { causes[file] = causes[file] changed[path]; stale[file] = path }
    }
}
BEGIN {
    FS = "\t"; out = ENVIRON["out"] "/"; old = ENVIRON["old"]; new = ENVIRON["new"]; tables = ENVIRON["tables"]
    report(":surveyed"); while ((getline < (tables ".inputs")) > 0) { inode[$3] = $1 ""; if ($2 != "") watch($3, $2) }
    while ((getline < (tables ".outputs")) > 0) if (NF) outputs[$0]; while ((getline) > 0) has_stamp_moved = 1
    while ((getline < ENVIRON["journal"]) > 0) if ($1 == "began" || $2 in steps && steps[$2] == "began") steps[$2] = $1
    for (output in steps) if (steps[output] != "ended") stale[output] = "its last run did not finish"
    else if (substr(output, length(out)) ~ /^\/(obj|state|checks)\/.*\.(o|gch|scan|record|mk)$/) {
        outputs[output]; watch(folder_of(output), output); if (read_depfile(output, ".")) is_read[output]
        for (path in inputs) { watch(path, output); if (!(path in inode)) inode[path] = inputs[path] }
    }
    while (("{ eval \"$task\"; } 2> /dev/null" | getline path) > 0) {
        if (path ~ /(^|\/)\./) { sub(/^\.\//, "", path); gsub(/\/\.\//, "/", path); sub(/\/\.$/, "", path) }
        if (path ~ /^:/) report(word(path))
        else if (sub(/\/\.gen-make$/, "/", path)) builds[path]; else walked[path] = path != "/dev/null"
    }
    for (folder in builds) for (path in walked) if (index(path "/", folder) == 1) walked[path] = 0
    for (path in walked) if (walked[path]) { watch(path, ""); if (inode[path] == "") inode[path] = "0" }
    close(new ".list"); command = "{ n=$1; shift; ls -dipLtc -- \"$new.stamp\" $old.stamp \"$@\" > \"$new.ls$n\" & }"
    system("list() " command " 2> /dev/null; . \"$new.list\"; wait")
    for (batch = 1; batch <= count; batch++) for (stamps = 0; (getline line < (new ".ls" batch)) > 0; ) {
        if ((path = listed(line)) == old ".stamp" || path == new ".stamp") { stamps += !has_stamp_moved; continue }
        is_older = stamps == 2; if (!stamps) printf "\necho This was changing." >> (new ".list")
        if (walked[path] && inode[path] == "0" && path !~ /\.c(c|pp|xx)?$/) news = arrived[name_of(path)] = "\t" path
        is_found = path !~ ENVIRON["unreported"]; slash = sub(/\/$/, "", path) ? "/" : ""; now[path] = id
        if (slash) folders[path] = !is_older; else if (!is_older) changed[path] = newer[path] = "\t" path
        if (is_found && walked[path]) report(word(path) slash)
    }
    for (path in users) {  # An input has also changed if it is another file, or if a new one has its name.
        id = path in now ? now[path] : "0"
        if (inode[path] == "" ? id == "0" : inode[path] != id) changed[path] = "\t" path
        if (news && name_of(path) in arrived) changed[path] = changed[path] arrived[name_of(path)]
        print id "\t" (path in changed && id == "0" ? "" : users[path]) "\t" path >> (new ".inputs")
    }
    for (file in outputs) if (!(file in is_read) && folders[folder_of(file)]) suspects[file]  # Is its depfile there?
    find_stale()
}
END {
    for (file in outputs) if (!(file in stale)) print file >> (new ".outputs")
    for (file in stale) if (index(file, out) == 1) { pass(".rm", "rm -f --", file)
        print ":stale:" word(file), ":why:" word(file ":" stale[file] (file in causes ? " changed" : "")) }
}
