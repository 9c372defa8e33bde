function for_make(path) {
    gsub(/\?/, " ", path); gsub(/\$/, "$$", path); gsub(/[ #]/, "\\\\&", path)
    return path
}
