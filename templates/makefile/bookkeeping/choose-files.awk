function is_like(text, name) { return ENVIRON[name] != "" && text ~ ENVIRON[name] }
{ path = ENVIRON["folder"] substr($0, 3); sub(/^\.\//, "", path) }
$0 == "" || seen[$0]++ || $0 ~ /(~|\.sw[op]|\.orig|\.rej|\.bak|\/#[^\/]*#)$/ || is_like(path, "unwanted") { next }
length(ENVIRON["names"]) && !is_like($0, "names") { next }
length(ENVIRON["names"]) && $0 ~ /\/((GNUm|[Mm])akefile|README|LICEN[CS]E|COPYING|AUTHORS|BUILD|SConscript)$/ { next }
ENVIRON["wanted"] == "" || is_like(path, "wanted")
