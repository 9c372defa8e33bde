# In a build folder of format 1, a note under copied/ only lists the copies.
.remove-old-copies = find "$$folder/copied" -type f ! -name '*.sh' -exec cat {} + 2> /dev/null | \
    while IFS= read -r copy; do rm -f -- "$$copy"; done;
