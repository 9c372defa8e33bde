# The survey would miss the files that only a tool knows it has read. It watches those that STEP.d lists with their
# inodes, where the step's name ends in .scan. `.list-inputs` makes such a list from depfiles or from plain paths,
# which start in the folder $1, less those in the folders $2, which colons part. Both are arguments for the shell.
.list-inputs = base=$1 except=$(strip $2) LC_ALL=C awk $(call .script,.input-lists-awk) | tr '\n' '\000' | \
    LC_ALL=C QUOTING_STYLE=literal xargs -0 ls -diL -- /dev/null 2> /dev/null | sed -e 's/^ *//' -e '/ .dev.null$$/d'
