# Only the gcov that came with the compiler reads its files. Its name follows the compiler's: gcov-13 for gcc-13.
folder=$out/coverage
if test -n "$gcov"; then :
elif LC_ALL=C $compiler -v 2>&1 | grep -q 'clang version'; then gcov="$($compiler -print-prog-name=llvm-cov) gcov"
else
    for word in $compiler; do
        name=$(printf '%s\n' "$word" | sed -n -E 's,(gcc|g\+\+)([^/]*)$,gcov\2,p')
        if test -n "$name" && command -v "$name" > /dev/null; then gcov=$name; fi
    done
fi
: "${gcov:=gcov}"
while IFS= read -r notes; do test ! -f "$notes" || printf '%s\0' "$notes"; done < $folder/notes > $folder/found
test -s $folder/found || exit 0
if ! LC_ALL=C xargs -0 $gcov -t < $folder/found > $folder/counts 2> $folder/gcov.log; then
    head -n 5 $folder/gcov.log >&2; echo "$gcov can't read the counts: name the compiler's own with GCOV=" >&2; exit 1
fi
LC_ALL=C root=$(pwd -P) out=$out awk "$program" $folder/counts || exit
if command -v gcovr > /dev/null; then gcovr -r . -f '.*' -g -k --html-details $folder/index.html $folder/lines
elif command -v genhtml > /dev/null; then genhtml -q -o $folder $folder/lcov.info
else echo "Install gcovr or lcov for a report in HTML."; false; fi > $folder/html.log 2>&1 &&
    echo "The report is $folder/index.html" || cat $folder/html.log
rm -rf $folder/notes $folder/found $folder/counts $folder/lines
