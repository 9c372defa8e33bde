# Stops with the message $1 of a requirement that isn't met.
stop-build = $(error $1)
