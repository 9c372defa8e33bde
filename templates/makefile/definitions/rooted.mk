# A command may change its folder, so built files reach it by their whole paths.
from-root = $(foreach whole-path,$1,$(if $(filter /%,$(whole-path)),,"$$PROJECT_ROOT"/)$(call in-shell,$(whole-path)))
