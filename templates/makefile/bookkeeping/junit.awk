# A test may print any bytes, but XML must be UTF-8. Each character beyond ASCII is put between two marks, so that a
# byte that stands alone between them is known to be invalid.
function xml(text) {
    gsub(/\033\[[0-9;]*[A-Za-z]|\r$/, "", text); gsub(/\033/, "?", text)
    gsub(/&/, "\\&amp;", text); gsub(/</, "\\&lt;", text); gsub(/>/, "\\&gt;", text); gsub(/"/, "\\&quot;", text)
    gsub(character "|[\200-\377]", "\001&\002", text); gsub("\001([\200-\377]|\357\277[\276\277])\002", "?", text)
    gsub("[\001\002]", "", text); return text
}
function attribute(key, value) { return " " key "=\"" value "\"" }
function write(line) { lines[++count] = line }
BEGIN {
    more = "[\200-\277]"
    character = "[\302-\337]" more "|(\340[\240-\277]|[\341-\354\356\357]" more "|\355[\200-\237])" more \
        "|(\360[\220-\277]|[\361-\363]" more "|\364[\200-\217])" more more
}
{ kind = substr($0, 1, 1); rest = substr($0, 2) }
kind == "T" { noted[++notes] = rest }
kind == "F" { fault = substr(rest, length("FAIL " noted[1] " (") + 1); sub(/\); the log is .*/, "", fault); failed++ }
kind == "S" { is_skipped = 1; skipped++ }
kind == "L" { output = output xml(rest) "\n" }
kind == "E" {
    target = noted[1]; sub(/\/.*/, "", target); total += seconds = noted[3] - noted[2]; tests++
    write("    <testcase" attribute("name", xml(noted[1])) attribute("classname", xml(target)) \
        attribute("time", sprintf("%.3f", seconds)) ">")
    if (fault != "") write("      <failure" attribute("message", xml(fault)) ">" output "</failure>")
    else if (is_skipped) write("      <skipped/>")
    if (fault == "" && output != "") write("      <system-out>" output "</system-out>")
    write("    </testcase>"); fault = output = ""; notes = is_skipped = 0
}
END {
    sums = attribute("name", xml(ENVIRON["title"])) attribute("tests", tests + 0) attribute("failures", failed + 0) \
        attribute("errors", 0) attribute("time", sprintf("%.3f", total))
    print "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites" sums ">"
    print "  <testsuite" sums attribute("skipped", skipped + 0) ">"
    for (at = 1; at <= count; at++) print lines[at]
    print "  </testsuite>\n</testsuites>"
}
