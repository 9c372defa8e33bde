# In a compile: the file in which the survey looks for the object's inputs.
.depfile = $(call .in-shell,$(basename $(call .listed,$@)).d)
