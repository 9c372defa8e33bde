# An option can choose among sources, which compile_commands.json must follow. `make help` shows each one's value.
.choices += $(foreach .name,$(.options),$(.name)=$(call .listed,$(call .get,$(.name))))
.option-rows = @printf '\nOptions:\n'$(.newline)$(foreach .name,$(.options),$(call .row,=$($(.name)),help))
