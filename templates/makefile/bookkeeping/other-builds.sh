# `prepare` makes up for what the other build can't see, as it only compares modification times. The other actions
# print the files of its folder, and those that CMake's or Meson's build read.
action=$1 state=$2 build=$3 source=$4 ninja=$5; export LC_ALL=C QUOTING_STYLE=literal
is_newer() { test -n "$(find $state/$1 -newer $state/$2)"; }
paths() { sed -e 's/^[0-9]* //' -e 's|^[^/]|./&|' | tr '\n' '\000'; }
any() { test -n "$(paths | xargs -0 sh -c 'find -L "$@" -prune -type f '"$1" find /dev/null 2> /dev/null)"; }
replaced() {
    sed 's/^[0-9]* //' $state/inputs | tr '\n' '\000' | xargs -0 ls -diL -- 2> /dev/null | sed 's/^ *//' |
        grep -vxF -f $state/inputs
}
case $source in /*) ;; *) source=$PWD/$source ;; esac
if test $action = prepare; then
    # It starts afresh if it was killed, if its command is new, or if an input has changed but looks old. So it does
    # after an edit to its own description, as it would keep the old defaults of options.
    if test -f $state/running || test ! -f $state/configured || test ! -d $build ||
        is_newer configure.record configured || replaced | any "! -newer $state/started" ||
        any "-cnewer $state/started ! -newer $state/started" < $state/inputs ||
        grep -E '[ /](CMakeLists\.txt|meson[._][a-z.]*)$|\.cmake$' $state/inputs | any "-cnewer $state/started"
    then rm -rf $build $state/configured $state/ended; : > $state/inputs
    elif is_newer files.record configured; then rm $state/configured; fi
    # An input that was saved during the last run may be older than an object that lacks the change.
    if test -f $state/ended && any "-newer $state/started ! -newer $state/ended" < $state/inputs; then
        find $build \( -name '*.o' -o -name '*.obj' \) -exec rm -f {} +
    fi
    mkdir -p $build && touch $state/started; exit
fi
find -L "$source/." \( -name '.?*' -o -type d -exec test -f '{}/.gen-make' \; \) -prune -o -type f -print 2> /dev/null
if test $action = cmake; then
    sed -n 's/^  "\(.*\)"$/\1/p' $build/CMakeFiles/Makefile.cmake
    find $build \( -name '*.o.d' -o -name '*.obj.d' -o -name depend.make \) -exec cat {} +
    find $build -name build.make -exec grep -h '^[^[:space:]#][^=]*: ' {} +
elif test $action = meson; then
    $ninja -C $build -t deps | sed -n 's/^    //p'; $ninja -C $build -t inputs all 2> /dev/null
fi
exit 0
