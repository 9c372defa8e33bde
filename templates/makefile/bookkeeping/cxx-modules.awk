function in_raw_string(line,   was_open) {
    was_open = closing != ""
    while (closing != "" ? index(line, closing) : match(line, /(^|[^A-Za-z0-9_"])(u8|[uUL])?R"[^ ()"]*\(/)) {
        if (closing != "") { line = substr(line, index(line, closing) + length(closing)); closing = ""; continue }
        closing = substr(line, RSTART, RLENGTH - 1); line = substr(line, RSTART + RLENGTH)
        closing = ")" substr(closing, index(closing, "\"") + 1) "\""
    }
    return was_open
}
function cxx(file,   line, name, own) {
    while ((getline line < file) > 0) {
        if ((closing != "" || index(line, "R\"")) && in_raw_string(line)) continue
        if (line ~ /^#/) marker(line)
        if (line !~ /^[ \t]*(export[ \t]+)?(module|import)[ \t:][A-Za-z0-9_.: \t]+(\[\[.*\]\][ \t]*)?;/) continue
        name = line; sub(/^[ \t]*(export[ \t]+)?(module|import)/, "", name)
        sub(/(\[|;).*/, "", name); gsub(/[ \t]/, "", name)
        if (name == "" || name ~ /::/) continue
        if (line ~ /^[ \t]*(export[ \t]+)?import/) note("needs", (name ~ /^:/ ? own : "") name)
        else if (name !~ /^:/) {
            note(line ~ /^[ \t]*export/ || name ~ /:/ ? "provides" : "needs", name)
            own = name; sub(/:.*/, "", own); note("within", own)
        }
    }
}
BEGIN { cxx(ARGV[1]) }
