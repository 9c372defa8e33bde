# Writes the rules that order the compiles, and lists the compiled interfaces to keep. A map is written only where it
# differs. After a recipe of + alone, make looks at a .mod file again to see if it changed.
function decoded(path) { gsub(/\?/, " ", path); return path }
function say(unit, text) { if (unit > ordered_before && !said[text]++) print text }
function fail(unit, message,   fault) {
    fault = object[unit] ".fault"
    if (unit <= ordered_before || failed[unit]++) return
    print "define .module-fault-" unit "\n" decoded(message) "\nendef"
    print object[unit] ": " fault "\n" fault ": ; $(error $(value .module-fault-" unit "))"
}
function key(unit, folder, name) { return (kind[unit] == "fortran") " " folder " " name }
function interface(unit, name) {
    sub(/:/, "-", name)
    return scope[unit] "/" name (name ~ /@/ ? ".smod" : ending[kind[unit]])
}
function rivals(unit, name, one, other) {
    fail(unit, "the module '" name "' is provided twice: by " source[one] " and by " source[other])
}
function provider(unit, name,   at, count, scopes, found, other) {
    count = split(visible[unit], scopes, " ")
    for (at = 1; at <= count; at++) {
        other = providers[key(unit, scopes[at], name)]
        if (!found) found = other
        else if (other && source[other] != source[found]) rivals(unit, name, found, other)
    }
    return found
}
function made_by(unit, file) {
    say(unit, ".file := " for_make(file) "\n" object[unit] ": $(if $(wildcard $(.file)),,.force)")
    if (kind[unit] == "fortran") say(unit, for_make(file) ": " object[unit] " ; +")
}
function add(unit, line) { if (!added[unit, line]++) map[unit] = map[unit] line "\n" }
function argument(text) { text = decoded(text); gsub(/[ "']/, "\\\\&", text); return text }
function add_import(unit, other,   at, file) {
    if (imported[unit, other]++) return
    file = interface(other, module[other])
    if (kind[unit] == "gcc") add(unit, module[other] " " decoded(file))
    else if (other != unit) add(unit, argument("-fmodule-file=" module[other] "=" file))
    else add(unit, argument("-fmodule-output=" file) " -x c++-module")
    for (at = 1; at <= need_count[other]; at++) if (givers[other, at]) add_import(unit, givers[other, at])
}
function depend(unit, at, other,   file) {
    file = interface(other, needs[unit, at])
    if ((unit, at) in extension) { sub(/\.mod$/, ".smod", file); made_by(other, file) }
    if (kind[unit] == "fortran") { add(unit, file); say(unit, object[unit] ": " for_make(file)) }
    if (kind[unit] != "fortran") { givers[unit, at] = other; say(unit, object[unit] ": " object[other]) }
}
function visit(unit,   at, name, other, step, trail) {
    state[unit] = "open"; stack[++depth] = unit
    for (at = 1; at <= need_count[unit]; at++) {
        name = needs[unit, at]; other = provider(unit, name)
        if (!other && !lacks[unit] && (kind[unit] != "fortran" || (unit, at) in extension)) {
            trail = "', which no source of its target, or of one that it uses, provides"
            fail(unit, source[unit] " needs the module '" name trail)
        } else if (other && other != unit && state[other] == "open") {
            trail = source[other]
            for (step = depth; stack[step] != other; step--) trail = source[stack[step]] " -> " trail
            fail(unit, "modules need each other: " source[other] " -> " trail)
        } else if (other && other != unit) {
            if (state[other] == "") visit(other)
            depend(unit, at, other)
        }
    }
    state[unit] = "done"; depth--
}
function save_map(unit,   file, path, line, saved, status) {
    file = stem[unit] (within[unit] ? ".module" : ".imports"); path = decoded(file)
    while ((status = (getline line < path)) > 0) saved = saved line "\n"
    close(path)
    if (status < 0 || saved != map[unit]) { printf "%s", map[unit] > path; close(path) }
    print ".module-maps += " for_make(file) "\n" object[unit] " " for_make(stem[unit] ".s") ": " for_make(file)
    print for_make(stem[unit] ".s") ": " object[unit]
}
BEGIN { ending["fortran"] = ".mod"; ending["gcc"] = ".gcm"; ending["clang"] = ".pcm"; printf "" > kept }
$1 == "unit" {
    stem[++units] = $2; object[units] = for_make($2 ".o"); scan = for_make($2 ".scan")
    source[units] = $3; kind[units] = $4; scope[units] = $5
    for (at = 5; at <= NF; at++) visible[units] = visible[units] " " $at
    if ($4 == "fortran") say(units, object[units] ": " scan)
}
$1 == "lacks" { lacks[units] = 1; say(units, ".file := " object[units] "\n" scan ": $(.scan-again)") }
$1 == "within" { within[units] = 1 }
$1 == "needs" || $1 == "extends" { needs[units, ++need_count[units]] = $2 }
$1 == "extends" { extension[units, need_count[units]] = 1 }
$1 == "provides" {
    rival = providers[key(units, scope[units], $2)]
    if (rival) { rivals(rival, $2, rival, units); rivals(units, $2, rival, units); next }
    providers[key(units, scope[units], $2)] = units; module[units] = $2
    print decoded(interface(units, $2) "\n" scope[units] "/" $2 ".smod") > kept
    made_by(units, interface(units, $2))
    if (kind[units] != "fortran") next
    beside = source[units]; sub(/[^\/]*$/, $2 ".mod", beside)
    say(units, ".file := " $2 ".mod " for_make(beside) "\n" object[units] ": $(.refuse-stray)")
}
END {
    for (unit = 1; unit <= units; unit++) if (state[unit] == "") visit(unit)
    for (unit = ordered_before + 1; unit <= units; unit++) {
        if (kind[unit] == "gcc") add(unit, "$root .")
        if (kind[unit] == "clang" && !(unit in module)) add(unit, "-x c++")
        if (kind[unit] != "fortran" && unit in module) add_import(unit, unit)
        for (at = 1; at <= need_count[unit]; at++) if (givers[unit, at]) add_import(unit, givers[unit, at])
        if (need_count[unit] || within[unit]) save_map(unit)
    }
}
