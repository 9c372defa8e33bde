# Compares the new listing of the inputs with the last. The files and folders above the old stamp are `recent`. If the
# rest stand as they did, only the users of those are stale. It shares its functions and its END with the full survey.

# One read of a whole file is much quicker than a loop over its lines.
function contents(file,   text, part) {
    RS = "\001"; while ((getline part < file) > 0) text = text part
    RS = "\n"; close(file); return text
}
function empty(file) { printf "" > file; close(file) }
# The listing without the first line that holds the text. That line is left in `cut_line`.
function without(listing, text,   start) {
    if (!(start = index(listing, text))) { cut_line = ""; return listing }
    while (substr(listing, start, 1) != "\n") start--
    cut_line = substr(listing, start + 1, 5000); sub(/\n.*/, "", cut_line)
    return substr(listing, 1, start) substr(listing, start + length(cut_line) + 2)
}
# ls pads the inodes to the width of the widest.
function unpadded(listing) { gsub(/\n +/, "\n", listing); return listing }
# Past 200 recent entries, the full survey is the quicker. `after_steps` holds those that are newer than the journal.
function is_batch_unmoved(batch,   listing, last, end, lines, count, at, is_past_stamp, is_past_journal) {
    listing = "\n" contents(new ".ls" batch); last = "\n" contents(old ".ls" batch)
    if (!(end = index(listing, " " old ".stamp\n"))) return 0
    if ((count = split(substr(listing, 1, end), lines, "\n")) > 200) return 0
    for (at = 2; at < count; at++) {
        if ((path = listed(lines[at])) == new ".stamp") { is_past_stamp = 1; continue }
        if (path == ENVIRON["journal"]) { is_past_journal = 1; continue }
        # A file that is as new as the stamp may still have been changing.
        if (!is_past_stamp) { status = ENVIRON["is_stamp_good"] ? GIVE_UP : NEEDS_GOOD_STAMP; return 0 }
        recent[path] = id; if (!is_past_journal) after_steps[path]
        last = without(last, " " path "\n")
        if (listed(cut_line) != path || path ~ /\/$/ && recent[path] != id) return 0
    }
    # The last listing also has the stamps and the journal of its own time.
    do last = without(last, " " out "state/."); while (cut_line != "")
    listing = substr(listing, end + length(old ".stamp") + 1)
    return listing == last || unpadded(listing) == unpadded(last)
}
# Gives whether there were steps. `was_settled` says that the last thing to happen was a whole build's end.
function read_journal(   has_steps) {
    while ((getline < ENVIRON["journal"]) > 0) {
        if (was_settled = $0 == "settled") continue
        has_steps = 1; if ($1 == "began" || $2 in steps && steps[$2] == "began") steps[$2] = $1
    }
    close(ENVIRON["journal"]); return has_steps
}
# `expected_inputs` holds the paths that the tables must have, each with the outputs that read it since.
function expect_inputs_of_steps(   output) {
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
# A library's links have its inode.
function is_written_by_step(entry,   output) {
    if (entry in after_steps) return 0
    if (entry in is_object_folder || entry in steps) return 1
    if (substr(entry, length(out)) ~ /^\/(bin|lib|test)(\/.*)?\/$/) return 1
    for (output in steps) if (output in recent && recent[output] == recent[entry]) return 1
}
# An editor that saves by renaming touches the folder too. That is no news if the folder holds only known files.
function expect_recent_files(   entry, command, name, folders_read) {
    for (entry in recent) {
        if (!is_written_by_step(entry)) was_settled = 0; else if (entry ~ /\/$/) continue
        if (entry == ENVIRON["makefile"] || index(last_report, "\n:sum:" word(entry) ":")) return 0
        if (entry !~ /\/$/) { expected_inputs[entry]; changed[entry] = newer[entry] = "\t" entry; continue }
        if (index(entry, out "obj/") == 1) { has_doubtful_folders = doubtful_folders[entry] = 1; continue }
        if (index(entry, out) == 1 || ++folders_read > 20) return 0
        command = "ls -A --" quoted(entry); if (entry == "./") entry = ""
        while ((command | getline name) > 0) {
            if (name == ".gen-make" || name !~ /^\./ && index(out, entry name "/") != 1) expected_inputs[entry name]
        }
        if (close(command)) return 0
    }
    return 1
}
function load_expected_inputs(   file) {
    for (file = tables ".inputs"; (getline < file) > 0; ) if ($3 in expected_inputs) {
        inode[$3] = $1 ""; users[$3]; if ($2 != "") watch($3, $2)
    }
    close(file)
    for (path in expected_inputs) if (inode[path] == "" || inode[path] == "0") return 0
    return 1
}
# A row that was cut short must not spoil the next, so each starts on a line of its own.
function add_row(table, row) { if (ENVIRON["dry"] == "") printf "\n%s\n", row >> (tables table) }
# A later row for an input gives its inode anew, and adds to its users.
function add_to_inputs(   readers, at, users_before) {
    for (path in expected_inputs) {
        if (path in recent && recent[path] != inode[path]) add_row(".inputs", (inode[path] = recent[path]) "\t\t" path)
        for (at = split(expected_inputs[path], readers, "\t"); at > 1; at--) {
            users_before = users[path]; watch(path, readers[at])
            if (users[path] != users_before) add_row(".inputs", inode[path] "\t" readers[at] "\t" path)
        }
    }
}
# Only the outputs that the rest of the survey will look at are loaded, as a table of them all takes time to build.
function load_outputs(   is_wide, file, output, first_users, parts) {
    for (path in changed) { split(users[path], parts, ":"); first_users[parts[1]]; if (users[path] ~ /:/) is_wide = 1 }
    is_wide = is_wide || "built" in ENVIRON
    for (file = tables ".outputs"; (getline output < file) > 0; ) {
        # Where no finished step explains why a folder changed, a depfile may be gone.
        if (has_doubtful_folders && (folder_of(output) "/") in doubtful_folders) suspects[output]
        if (is_wide || output in first_users || output in rebuilt || output in suspects) outputs[output]
    }
    close(file)
    for (output in rebuilt) if (!(output in outputs)) { outputs[output]; add_row(".outputs", output) }
}
# The shell prints the number of listings, and nothing else unless the last survey's findings are in doubt.
function are_listings_unmoved(   batch, listings, is_in_doubt) {
    is_in_doubt = !index(contents(out "state/.watch/last"), "\n" ENVIRON["task"] "\n")
    while ((getline) > 0) if (sub(/^listings:/, "")) listings = $0 + 0; else is_in_doubt = 1
    for (batch = 1; batch <= listings && !is_in_doubt; batch++) is_in_doubt = !is_batch_unmoved(batch)
    return listings && !is_in_doubt
}
# A make that may skip its graph needs the report only if it can't, so it is just told where that is.
function print_report(side, text) {
    if (was_settled && ENVIRON["may_repeat"]) print ":settled:" side ".report"; else printf "%s", text
}
function take_shortcut(   has_changes, is_followed, at, names, output, end) {
    has_changes = read_journal(); is_followed = expect_inputs_of_steps(); last_report = contents(old ".report")
    if (!are_listings_unmoved() || !is_followed || !expect_recent_files()) return
    for (path in recent) has_changes = 1
    if (!has_changes) { print_report(old, last_report); status = NO_CHANGE; return }
    if (!ENVIRON["is_stamp_good"]) { status = NEEDS_GOOD_STAMP; return }
    if (!load_expected_inputs()) return
    for (at = split("list rm report inputs outputs built", names, " "); at; at--) empty(new "." names[at])
    add_to_inputs(); load_outputs(); find_stale()
    for (output in steps) if (steps[output] != "ended") stale[output] = "its last run did not finish"
    for (output in stale) was_settled = 0
    for (output in steps) if (!(output in rebuilt || output in recent)) was_settled = 0  # It is gone again.
    if (end = index(last_report, "\n:reads:")) last_report = substr(last_report, 1, end)
    printf "%s", last_report >> (new ".report"); print_report(new, last_report); status = 0
    count = 1  # Sets the size of the batches in which stale outputs are removed.
}
# A make that skips its graph would miss a program or library that is removed or replaced, so those are listed too.
function watch_outputs(   paths, at) {
    for (at = split(contents(out "state/outputs.record"), paths, " "); at; at--) {
        if (index(paths[at], out) != 1) continue
        gsub(/\?/, " ", paths[at]); watch(paths[at], ""); watch(folder_of(paths[at]), "")
    }
}
BEGIN {
    FS = "\t"; out = ENVIRON["out"] "/"; old = ENVIRON["old"]; new = ENVIRON["new"]; tables = ENVIRON["tables"]
    NO_CHANGE = 10; NEEDS_GOOD_STAMP = 11; GIVE_UP = 12
    if (ENVIRON["is_shortcut"]) { status = GIVE_UP; take_shortcut(); exit }
    watch(ENVIRON["makefile"], ""); watch_outputs()
    if (ENVIRON["dry"] == "") empty(out "state/.watch/settled")
}
# After a full survey, each line of its list gets a file, so that the shortcut's shells can read them side by side.
function split_list(   command, line, file, batch) {
    command = "exec ls 3>\\&1 >> \"$new.ls$n\" 2> /dev/null -dipLtc -- \"$new.stamp\" $old.stamp $journal"
    for (close(new ".list"); (getline line < (new ".list")) > 0; ) if (line != "") {
        sub(/^list [0-9]+/, command, line); print line > (file = new ".list" ++batch); close(file)
    }
    empty(new ".list" ++batch)
}
# Unless the shortcut has a change to write down, it ends before the survey's other END blocks.
END { if (!ENVIRON["is_shortcut"]) split_list(); else if (status) exit status }
