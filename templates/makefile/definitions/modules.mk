# The bookkeeping scans sources for their modules, orders the compiles, and puts where the modules lie here.
module-flags =
