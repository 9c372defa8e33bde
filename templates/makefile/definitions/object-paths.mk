# The objects of the sources $2. All lie in the folder $1, also for a source that is generated or outside the project.
objects-of = $(patsubst %,$(out)/obj/$1/%.o,$(subst ../,__/,$(patsubst /%,_/%,$(patsubst $(out)/%,_%,$2))))
