# Cleans just the files $1, and takes back their copies.
.remove-outputs = $(call .in-batches,.remove-some,$1)
.remove-some = @$(foreach .path,$(filter $(out)/copied/%.sh,$1),sh $(call .in-shell,$(.path)) 2> /dev/null;) \
    rm -f $(call .in-shell,$1)$(.newline)
