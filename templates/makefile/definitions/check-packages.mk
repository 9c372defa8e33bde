# A check whose package is missing doesn't stop the build. It gets a flag that no compiler takes, and so says no.
or-failing = $(if $(findstring <missing>,$1),--a-package-is-missing,$1)
