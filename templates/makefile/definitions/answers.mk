# Saves the answer of a check from the shell's variables `found` and `value`.
save-answer = printf '%s\n' "is-$* := $$found" $${value:+"value-of-$* := $$value"} > $@.part && mv $@.part $@
begin-check = @mkdir -p $(@D)
