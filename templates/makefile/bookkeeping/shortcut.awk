# In a large project, most surveys follow an edit of a few known files. That needs no search, and changes only a few
# rows of what the last survey wrote. Wherever more may have happened, this gives up and the full survey follows.

# Takes the entries that are newer than the old stamp as `recent`. The rest must stand as in the last listing.
function is_rest_unmoved(listing, last_listing,   line, expected, unmatched, has_more) {
    if ((getline line < listing) <= 0 || listed(line) != new ".stamp") return 0
    while ((getline line < listing) > 0 && (path = listed(line)) != old ".stamp") { recent[path] = id; unmatched++ }
    has_more = (getline line < listing) > 0
    while ((getline expected < last_listing) > 0) {
        if (has_more && line == expected) { has_more = (getline line < listing) > 0; continue }
        if ((path = listed(expected)) == old ".stamp" || path == new ".stamp") continue
        if (!(path in recent) || path ~ /\/$/ && recent[path] != id) return 0
        unmatched--
    }
    return !has_more && !unmatched
}
function is_listed_as_before(   batch, is_unmoved) {
    for (batch = 1; batch <= listings; batch++) {
        is_unmoved = is_rest_unmoved(new ".ls" batch, old ".ls" batch); close(new ".ls" batch)
        if (!is_unmoved) return 0
    }
    return listings
}
# `expected_inputs` holds the paths that the last survey must have known, each with the outputs that read it since.
function expect_inputs_of_steps(   output) {
    while ((getline < ENVIRON["journal"]) > 0) if ($1 == "began" || $2 in steps && steps[$2] == "began") steps[$2] = $1
    close(ENVIRON["journal"])
    for (output in steps) {
        if (steps[output] != "ended") continue
        if (index(output, out "obj/") == 1 && output ~ /\.o$/) rebuilt[output]
        else if (substr(output, length(out)) ~ /^\/(obj|state|checks)\//) return 0
    }
    for (output in rebuilt) {
        if (!read_depfile(output, ".")) return 0
        inputs[folder_of(output)]; is_object_folder[folder_of(output) "/"]
        for (path in inputs) expected_inputs[path] = expected_inputs[path] "\t" output
    }
    return 1
}
# An editor that saves by renaming touches the folder too. That is no news if the folder holds only known files.
function expect_recent_files(   entry, command, name, folders_read) {
    for (entry in recent) {
        if (entry !~ /\/$/) { expected_inputs[entry]; continue }
        if (entry in is_object_folder) continue
        if (index(entry, out) == 1 || ++folders_read > 20) return 0
        command = "ls -A --" quoted(entry); if (entry == "./") entry = ""
        while ((command | getline name) > 0) {
            if (name == ".gen-make" || name !~ /^\./ && index(out, entry name "/") != 1) expected_inputs[entry name]
        }
        if (close(command)) return 0
    }
    return 1
}
function are_project_files_old(   line, is_touched) {
    while ((getline line < (old ".report")) > 0 && line ~ /^:/) {
        if (sub(/^:sum:/, "", line)) for (path in recent) if (index(line, word(path) ":") == 1) is_touched = 1
    }
    close(old ".report"); return !is_touched
}
function copy_inputs(   unmatched, readers, at, last_inputs, next_inputs) {
    for (path in expected_inputs) unmatched++
    last_inputs = old ".inputs"; next_inputs = new ".inputs"
    while ((getline < last_inputs) > 0) {
        if (!($3 in expected_inputs) || $1 == "0") { print >> next_inputs; continue }
        users[$3] = $2; unmatched--
        for (at = split(expected_inputs[$3], readers, "\t"); at > 1; at--) watch($3, readers[at])
        print ($3 in recent ? recent[$3] : $1) "\t" users[$3] "\t" $3 >> next_inputs
    }
    close(last_inputs); close(next_inputs); return !unmatched
}
# Only the outputs that the rest of the survey will look at are loaded, as a table of them all takes time to build.
function copy_outputs(   is_wide, output, first_users, parts) {
    for (path in changed) { split(users[path], parts, ":"); first_users[parts[1]]; if (users[path] ~ /:/) is_wide = 1 }
    is_wide = is_wide || "built" in ENVIRON
    while ((getline output < (old ".outputs")) > 0) {
        if (is_wide || output in first_users || output in steps) outputs[output]; else print output >> (new ".outputs")
    }
    for (output in rebuilt) outputs[output]
}
# The shell prints the number of listings, and nothing else unless the last survey's findings are in doubt.
function is_small_change(   is_in_doubt) {
    is_in_doubt = !expect_inputs_of_steps()
    while ((getline) > 0) {
        if (sub(/^listings:/, "")) listings = $0 + 0; else is_in_doubt = 1
        if ($0 == old ".stamp") has_stamp_moved = 1
    }
    if (is_in_doubt || !is_listed_as_before()) return 0
    return expect_recent_files() && are_project_files_old() && copy_inputs()
}
BEGIN {
    FS = "\t"; out = ENVIRON["out"] "/"; old = ENVIRON["old"]; new = ENVIRON["new"]
    if (ENVIRON["dry"] == "") printf "" > (out "state/.watch/settled")
    if (is_small_change()) {
        while ((getline line < (old ".list")) > 0) print line >> (new ".list")
        while ((getline line < (old ".report")) > 0) if (line !~ /^:(reads|built):/) report(line)
        for (output in steps) if (steps[output] != "ended") stale[output] = "its last run did not finish"
        for (path in recent) if (path !~ /\/$/) changed[path] = newer[path] = "\t" path
        copy_outputs(); find_stale(); exit
    }
    split("", users); printf "" > (new ".inputs"); close(new ".inputs")
}
