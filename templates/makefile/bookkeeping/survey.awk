function name_of(path) { sub(/.*\//, "", path); return path }
function folder_of(path) { return sub(/\/[^\/]*$/, "", path) ? path : "" }
function word(text) { gsub(/ /, "?", text); return text }
function quoted(text) { gsub(/'/, "'\"'\"'", text); return " '" text "'" }
# Adds the path to a script that hands paths to the command, in batches.
function pass(command, path) {
    if (room[command] <= 0) { printf "\n%s", (command == "rm" ? "rm -f --" : command) > (new "." command); room[command] = 100000 }
    printf "%s", quoted(path) > (new "." command); room[command] -= length(path) + 3
}
# An input's user is the one output that reads it, * if several do, or / for a folder of outputs.
function watch(path, user) {
    if (!(path in users)) { users[path] = user; pass("list", path) }
    else if (user != "" && user != users[path]) users[path] = users[path] == "" ? user : "*"
}
# Fills `inputs` from the output's depfile. A compiler writes a rule there; a record, lines of inode and path.
function read_depfile(output,   file, line, status, words, at) {
    file = output; sub(/\.(o|gch)$/, "", file); file = file ".d"; split("", inputs)
    while ((status = (getline line < file)) > 0) {
        if (index(output, out "obj/") != 1) { at = match(line, /[0-9]+/) + RLENGTH; inputs[substr(line, at + 1)] = substr(line, RSTART, RLENGTH); continue }
        if (line ~ /[\\$]/) { sub(/\\$/, "", line); gsub(/\\ /, "\001", line); gsub(/\\#/, "#", line); gsub(/\$\$/, "$", line) }
        for (at = split(line, words, " "); at; at--) if (words[at] !~ /:$/) { gsub(/\001/, " ", words[at]); inputs[words[at]] = "" }
    }
    close(file); return status == 0
}
BEGIN {
    FS = "\t"; out = ENVIRON["out"] "/"; old = ENVIRON["old"]; new = ENVIRON["new"]; printf "" > (new ".rm")
    printf "%s", ":" > (new ".list")
    while ((getline < (old ".inputs")) > 0) { inode[$3] = $1 ""; if ($2 != "") watch($3, $2) }
    while ((getline < (old ".outputs")) > 0) outputs[$0]
    # The journal has + where a step began, ! where it failed under -i, and - where it ended.
    while ((getline < ENVIRON["journal"]) > 0) {
        output = substr($0, 3); if (index(output, out) == 1 && (/^\+/ || steps[output] == "+")) steps[output] = substr($0, 1, 1)
    }
    for (output in steps) {
        if (steps[output] != "-") { if (steps[output] != "") stale[output] = "its last run did not finish"; continue }
        if (substr(output, length(out) + 1) !~ /^(obj|state|checks)\/.*\.(o|gch|scan|record|mk)$/) continue
        outputs[output]; watch(folder_of(output), "/")
        if (read_depfile(output)) absorbed[output]
        for (path in inputs) { watch(path, output); if (!(path in inode)) inode[path] = inputs[path] }
    }
    while ((getline) > 0) { sub(/^\.\//, ""); gsub(/\/\.\//, "/"); sub(/\/\.$/, ""); if (sub(/\/\.gen-make$/, "")) builds[$0]; else walked[$0] }
    for (folder in builds) for (path in walked) if (index(path "/", folder "/") == 1) built_here[path]
    for (path in walked) if (!(path in built_here)) { watch(path, ""); if (inode[path] == "") inode[path] = "0" }
    close(new ".list"); printf "" > (new ".listing"); print ":surveyed" > (new ".report"); print ":surveyed"
    command = "list() { ls -dipLtc -- \"$new.stamp\" $old.stamp \"$@\" 2> /dev/null; echo; }; . \"$new.list\""
    while ((command | getline line) > 0) {
        at = match(line, /[0-9]+/) + RLENGTH; number = substr(line, RSTART, RLENGTH); path = substr(line, at + 1)
        if (path == old ".stamp") { is_older = ENVIRON["tampered"] == ""; continue }
        is_stamped = is_stamped || path == new ".stamp"; print (is_stamped ? line : "never the same") > (new ".listing")
        if (line == "") { is_older = is_stamped = 0; continue }
        is_folder = sub(/\/$/, "", path); now[path] = number
        if (is_folder) folders[path] = !is_older; else if (!is_older) changed[path] = newer[path] = path
        if (!(path in walked) || path in built_here) continue
        if (!is_folder && inode[path] == "0" && path !~ /\.c(c|pp|xx)?$/) { arrived[name_of(path)] = path; has_arrivals = 1 }
        if (is_folder) path = path "/"
        if (path !~ ENVIRON["unreported"]) { print word(path); print word(path) > (new ".report") }
    }
    printf "" > (new ".inputs")
    for (path in users) {
        number = path in now ? now[path] : "0"; user = users[path]
        if (inode[path] == "" ? number == "0" : inode[path] != number) changed[path] = path
        else if (has_arrivals && name_of(path) in arrived && !(path in changed)) changed[path] = arrived[name_of(path)]
        if (path in changed) { suspects[user]; if (number == "0" && user == "*") user = "" }
        print number "\t" user "\t" path > (new ".inputs")
    }
    for (output in outputs) {
        if (!("*" in suspects || output in suspects || folders[folder_of(output)] && !(output in absorbed))) continue
        if (!read_depfile(output)) stale[output] = "its list of inputs was not there"
        for (path in inputs) if (path in changed) { culprits[output] = culprits[output] "\t" changed[path]; stale[output] = changed[path] " changed" }
    }
}
END {
    printf "" > (new ".outputs"); for (output in outputs) if (!(output in stale)) print output > (new ".outputs")
    for (output in stale) { pass("rm", output); print ":stale:" word(output) " :why:" word(output ":" stale[output]) }
}
