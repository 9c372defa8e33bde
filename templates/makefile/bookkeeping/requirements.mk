# While make runs checks or writes this file again, what it has read may be outdated. So a requirement stops nothing
# until make has started over. The project's own requirements are included, which puts them before every step.
stop-build = $(if $(value .answered)$(value .restarts),,$(error $1))
-include $(if $(and $(value @project.unmet),$(.building)),@project@unmet)
