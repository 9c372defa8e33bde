# The number at the place $1 of the version $2, or 0. A leading v, and what follows a -, + or ~, is no part of it.
version-part = $(or $(word $1,$(subst ., ,$(firstword $(subst -, ,$(subst +, ,$(subst ~, ,$(2:v%=%))))))),0)
