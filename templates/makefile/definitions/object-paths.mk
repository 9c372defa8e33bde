# The objects of the sources $2 in the folder $1. A generated source, or one from outside the project, has its there too.
objects-of = $(patsubst %,$(out)/obj/$1/%.o,$(subst ../,__/,$(patsubst /%,_/%,$(patsubst $(out)/%,_%,$2))))
