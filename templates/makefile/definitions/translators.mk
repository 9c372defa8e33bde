# Runs the tool $1. The header, the code and the grammar follow. Names that a grammar gives its outputs win over the
# command's: the tool then runs in the output's folder, and the header that the grammar named leads to make's.
run-translator = sh -ec $(call shell-quote,$(strip $(value translator-script))) translator $(call shell-quote,$1)
define translator-script
tool=$1 header=$2 code=$3 grammar=$4;
named() { LC_ALL=C sed -nE -e '/^%%/q' -e "s/^[[:space:]]*%($1)[[:space:]=]*\"([^\"]+)\".*/\2/p" "$grammar"; };
own_code=$(named 'output|option.*outfile') own_header=$(named 'defines|header|option.*header-file|option.*header');
if test -z "$own_code$own_header"; then exec $tool="$header" -o "$code" "$grammar"; fi;
case $grammar in /*) ;; *) grammar=$PWD/$grammar ;; esac;
cd "${code%/*}"; code=${code##*/} header=${header##*/};
mkdir -p "$(dirname "$own_code")" "$(dirname "$own_header")";
$tool="$header" -o "$code" "$grammar";
if test "${own_code:-$code}" != "$code"; then mv "$own_code" "$code"; fi;
if test "${own_header:-$header}" != "$header"; then mv "$own_header" "$header"; fi;
if test -n "$own_header" && test "${own_header##*/}" != "$header"; then
    printf '#include "%s"\n' "$header" > "${own_header##*/}";
fi
endef
