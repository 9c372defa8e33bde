# gcov prints COUNT:LINE:TEXT for each source of each object, and a template's lines again for each instance. This
# adds the objects up, prints a table, and writes the sums as lcov and as gcovr read them.
function tidy(path) {
    if (index(path, ENVIRON["root"] "/") == 1) path = substr(path, length(ENVIRON["root"]) + 2)
    if (path ~ /^\//) return ""
    for (path = "/" path; sub(/\/\.\//, "/", path) || sub(/\/([^.\/]|\.[^.\/])[^\/]*\/\.\.\//, "/", path); ) continue
    return index(path, "/" ENVIRON["out"] "/") == 1 ? "" : substr(path, 2)
}
function row(run, lines, name) {  # Shares are rounded down, so that only the whole is 100.
    return sprintf("%6.1f%% %11s  %s", int(1000 * run / lines) / 10, run "/" lines, name)
}
function sum_up(file, copy,   at, run, lines, gaps, from, to, missed) {
    printf "%9s:%5d:Source:%s/%s\n", "-", 0, ENVIRON["root"], file > copy; print "SF:" file > trace
    for (at = 1; at <= last[file] + 1; at++) {
        is_code = (file, at) in counts; count = is_code ? counts[file, at] : 0
        if (at <= last[file]) printf "%9s:%5d:%s\n", is_code ? count ? sprintf("%.0f", count) : "#####" : "-", at, \
            texts[file, at] > copy
        if (is_code) { printf "DA:%d,%.0f\n", at, count > trace; lines++; run += count > 0 }
        if (is_code && !count) { to = at; if (!from) from = at }
        else if (from && (count || at > last[file])) {
            if (++gaps <= 6) missed = missed (gaps > 1 ? ", " : "  not run: ") from (to > from ? "-" to : "")
            from = 0
        }
    }
    print "LF:" lines "\nLH:" run "\nend_of_record" > trace; close(copy); all_run += run; all_lines += lines
    print row(run, lines, file missed (gaps > 6 ? ", ..." : "")) | "sort -b -k 3"
}
BEGIN { FS = ":"; folder = ENVIRON["out"] "/coverage/"; trace = folder "lcov.info" }
/^ *-: *0:Source:/ { sub(/^[^S]*Source:/, ""); file = tidy($0); line = is_left_out = 0; next }
file != "" && /^ *([0-9]+\*?|-|#+|=+): *[0-9]+:/ && $2 + 0 > line {
    line = $2 + 0; text = $0; sub(/^[^:]*:[^:]*:/, "", text); texts[file, line] = text
    if (line > last[file]) last[file] = line
    if (text ~ /(LCOV|GCOVR)_EXCL_(START|STOP)/) is_left_out = text ~ /_EXCL_START/
    if ($1 !~ /-/ && !is_left_out && text !~ /(LCOV|GCOVR)_EXCL_LINE/) { counts[file, line] += $1; files[file] }
}
END {
    print "Lines that the tests ran:"; fflush(); printf "" > trace
    for (file in files) sum_up(file, folder "lines/" ++copies ".gcov")
    close("sort -b -k 3"); if (all_lines) print row(all_run, all_lines, "in all")
}
