# For -v, nvcc prints its environment and not its version, so it is asked here first. A CUDA object also depends on the
# C++ compiler that nvcc runs.
.nvcc-says := $(if $(.building),$(call .identity,NVCC,--version))
.compile-hooks += .track-host-compiler
define .track-host-compiler
.command += $(if $(filter cuda,$(.language)),$(call .identity,CXX,-v))
endef
