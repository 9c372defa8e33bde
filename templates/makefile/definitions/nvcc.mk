# nvcc hands the flags that it doesn't know to the C++ compiler. These it would misread, and it splits a macro at a
# comma outside a string. Its objects can't take part in link-time optimization.
for-nvcc = $(foreach one-flag,$(filter-out -flto -flto=%,$(subst -std=gnu++,-std=c++,$1)),$(strip \
    $(if $(filter -O -Os -Og -Oz -Ofast -Werror -Werror=%,$(one-flag)),-Xcompiler=$(one-flag), \
    $(subst $(comma-sign),$(nvcc-escape)$(comma-sign),$(one-flag)))))
nvcc-escape = $(if $(findstring ",$(one-flag)),,$(if $(filter -D%,$(one-flag)),\\)$(if $(filter '-D%,$(one-flag)),\))
