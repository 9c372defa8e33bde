# Fills in the template $1. An output that would be the same is left alone, so that nothing is built again. After its
# recipe of + alone, make looks at it again to see if it changed.
define fill-template
$(call begin-step,GEN,$(subst ?, ,$($1.files)))
$(Q)set -e; from=$(call in-shell,$(firstword $($1.needs))) to=$(call in-shell,$($1.files)); \
    mark=$(call in-shell,$(call in-list,$@)); new=$$mark.new; mkdir -p "$${to%/*}"; rm -f "$$new"; \
    $(call template-command,$($1.template-of)) > "$$new"; test ! -x "$$from" || chmod +x "$$new"; \
    if cmp -s "$$new" "$$to" && test -x "$$new" -a -x "$$to" -o ! -x "$$new" -a ! -x "$$to"; \
    then rm "$$new"; else mv -f "$$new" "$$to"; fi; touch "$$mark"
$(end-template)
$(end-step)
endef
end-template =
template-command = $(if $(filter copy,$($1.syntax)),cat "$$from", \
    LC_ALL=C awk $(template-program) $($1.syntax) "$$from" "$$to" $(folder-values) $($1.values))
folder-values = $(foreach folder-name,$(template-folders),$(folder-name)=$(call shell-quote,$($(folder-name))))
switch-values = $(foreach switch-name,$1,$(switch-name)$(if $(is-$(switch-name)),+1,-0))
template-program = $(call in-one-line,$(value template-awk))
# The text $1 as one argument in one line of a recipe. The shell's IFS ends in a line break.
in-one-line = $(subst $(line-break),'"$${IFS$(hash-sign)??}"',$(call shell-quote,$1))
# Prints the template with its names filled in. Of several values for one name, the last wins.
define template-awk
function kind_of(name, form,   remedy) {
    if (name in kinds) return kinds[name]
    remedy = "give it under 'values'" (form ~ /^[$]/ ? ", or keep each ${NAME} with 'syntax: at_only'" : "")
    if (!warned[name]++) print file ":" row ": warning: unknown name '" name "': " remedy | "cat >&2"
    return "?"
}
function set(name, kind, text) { kinds[name] = kind; texts[name] = text }
function set_alias(name, text) { if (!(name in kinds)) { set(name, "=", text); is_alias[name] = 1 } }
function set_aliases(   ours, at, name, top, path) {  # What CMake and Autoconf call the built-in names.
    for (at = split("name description version version_major version_minor version_patch", ours); at; at--) {
        if (!((name = ours[at]) in kinds)) continue
        set_alias("PROJECT_" toupper(name), texts[name]); set_alias("CMAKE_PROJECT_" toupper(name), texts[name])
        set_alias(texts["name"] "_" toupper(name), texts[name])
        if (name == "name" || name == "version") set_alias("PACKAGE_" toupper(name), texts[name])
    }
    if (syntax == "autoconf") { set_alias("PACKAGE", texts["name"]); set_alias("PACKAGE_TARNAME", texts["name"]) }
    if (syntax == "autoconf" && "version" in kinds) {
        set_alias("VERSION", texts["version"]); set_alias("PACKAGE_STRING", texts["name"] " " texts["version"])
    }
    set_alias("CMAKE_INSTALL_PREFIX", top = texts["prefix"])
    for (at = split("bin sbin libexec lib include sysconf localstate dataroot data man info locale doc", ours); at; ) {
        path = texts[name = ours[at--] "dir"]; set_alias("CMAKE_INSTALL_FULL_" toupper(name), path)
        set_alias("CMAKE_INSTALL_" toupper(name), index(path, top "/") == 1 ? substr(path, length(top) + 2) : path)
    }
}
function set_package_paths(   name, top, paths) {  # @PACKAGE_X@ is the path X, in a package that may have been moved.
    top = texts["prefix"] "/"
    for (name in texts) paths[name] = substr(texts[name], index(texts[name] "/", top) == 1 ? length(top) + 1 : 1)
    for (name in paths) set_alias("PACKAGE_" name, (paths[name] ~ /^\// ? "" : "${PACKAGE_PREFIX_DIR}/") paths[name])
}
function is_true(name,   kind) {  # A text is judged as CMake judges it.
    if ((kind = kind_of(name)) != "=") return kind == "+"
    return toupper(texts[name]) !~ /^(0|N|NO|OFF|FALSE|IGNORE)?$/ && texts[name] !~ /(^|-)NOTFOUND$/
}
function replaced(line,   done, found, name) {
    while (match(line, names)) {
        done = done substr(line, 1, RSTART - 1); name = found = substr(line, RSTART, RLENGTH)
        line = substr(line, RSTART + RLENGTH); gsub(/[\\@${}]/, "", name)
        if (found ~ /^\\/) done = done "@" name "@"
        else if (found ~ /^[$]/ && name in own) done = done found
        else if (kind_of(name, found) == "?" && syntax == "autoconf") done = done found
        else if (syntax == "cmake" && line ~ /^[A-Za-z0-9_]*[}]/ && match(done, /[$][{][A-Za-z0-9_]*$/)) {
            line = substr(done, RSTART) texts[name] line; done = substr(done, 1, RSTART - 1)  # As in ${A_${B}}.
        } else done = done texts[name]
    }
    return done line
}
function is_directive(pattern) {  # Leaves its name in `name`, and the line around its keyword in `before` and `after`.
    if (!match(line, pattern "[ \t]+[A-Za-z0-9_]+")) return 0
    name = before = substr(line, 1, RSTART + RLENGTH - 1); sub(/.*[ \t]/, "", name)
    sub(/[a-z01]+[ \t]+[A-Za-z0-9_]+$/, "", before)
    after = substr(line, length(before) + 1); sub(/^[a-z01]+/, "", after)
    return 1
}
function filled(   kind) {
    if (syntax == "autoconf") {
        if (!is_directive("^[ \t]*#[ \t]*undef")) return replaced(line)
        if ((kind = kind_of(name)) == "+") return before "define " name " 1"
        if (kind != "=") return "/* " before "undef " name " */"
        return before "define " name " " (is_alias[name] ? "\"" texts[name] "\"" : texts[name])
    }
    if (is_directive("^[ \t]*#mesondefine")) {
        if ((kind = kind_of(name)) == "=") return "#define " name (texts[name] == "" ? "" : " " texts[name])
        return kind == "+" ? "#define " name : kind == "-" ? "#undef " name : "/* #undef " name " */"
    }
    if (is_directive("#[ \t]*cmakedefine01")) return replaced(before "define" after) " " is_true(name)
    if (!is_directive("#[ \t]*cmakedefine")) return replaced(line)
    return is_true(name) ? replaced(before "define" after) : "/* #undef " name " */"
}
BEGIN {
    syntax = ARGV[1]; file = ARGV[2]; is_package_file = ARGV[3] ~ /\.pc$/
    for (at = 4; at < ARGC; at++) {
        match(ARGV[at], /^[A-Za-z0-9_]+/)
        set(substr(ARGV[at], 1, RLENGTH), substr(ARGV[at], RLENGTH + 1, 1), substr(ARGV[at], RLENGTH + 2))
    }
    set_aliases()
    if ("PACKAGE_INIT" in kinds) set_package_paths()
    names = syntax == "autoconf" ? "@[A-Za-z0-9_]+@" : "@[-A-Za-z0-9_./+]+@"
    if (syntax == "meson") names = "@[-A-Za-z0-9_]+@|\\\\@[-A-Za-z0-9_]+\\\\@"
    if (syntax == "cmake") names = names "|[$][{][-A-Za-z0-9_./+]+[}]"
    if (is_package_file) own["pcfiledir"] = own["pc_sysrootdir"] = 1  # A .pc file keeps its own ${variables}.
    for (row = 1; (status = (getline line < file)) > 0; row++) {
        ending = sub(/\r$/, "", line) && syntax ~ /meson|autoconf/ ? "\r" : ""
        print filled() ending
        if (is_package_file && line ~ /^[A-Za-z0-9_.]+[ \t]*=/) { sub(/[ \t]*=.*/, "", line); own[line] = 1 }
    }
    close("cat >&2"); exit status < 0
}
endef
