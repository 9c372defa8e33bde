#compdef gen-make
# Completion for gen-make in zsh. Add this line to ~/.zshrc, after compinit:
#   eval "$(gen-make completion zsh)"

_gen-make() {
    local -a whole unfinished
    local row word meaning
    for row in ${(f)"$(${~words[1]} __complete -- "${words[1,CURRENT-1]} $PREFIX" 2>/dev/null)"}; do
        word=${row%%$'\t'*} meaning=${row#*$'\t'}
        if [[ $word == *= ]]; then
            unfinished+=("$word${meaning:+:$meaning}")
        else
            whole+=("$word${meaning:+:$meaning}")
        fi
    done
    if (( $#whole + $#unfinished )); then
        _describe gen-make whole -- unfinished -S ''
    else
        compset -P 1 '*='
        _files
    fi
}

# As a file in $fpath, this script is itself the body of the function.
if [[ $funcstack[1] == _gen-make ]]; then
    _gen-make "$@"
else
    compdef _gen-make gen-make
fi
