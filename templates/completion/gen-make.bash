# Completion for gen-make in bash. Add this line to ~/.bashrc:
#   eval "$(gen-make completion bash)"

_gen_make() {
    local line=${COMP_LINE:0:COMP_POINT} word meaning
    # bash replaces only what follows an = in the word, which is what $2 holds.
    local kept=${line##*[[:space:]]}
    kept=${kept%"$2"}
    COMPREPLY=()
    while IFS=$'\t' read -r word meaning; do
        case $word in
            '') continue ;;
            *=) ;;
            *) word="$word " ;;
        esac
        COMPREPLY+=("${word#"$kept"}")
    done <<< "$("${1/#\~/$HOME}" __complete -- "$line" 2>/dev/null)"
}

complete -o nospace -o default -F _gen_make gen-make
