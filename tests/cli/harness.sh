# Sourced by each test script, which defines functions named test_* and ends with run_tests.
# Each function runs in an empty folder of its own. $CP1610 is the program and $ROOT the project.

ROOT=$(cd "$(dirname "${BASH_SOURCE[0]}")/../.." && pwd)
CP1610=${CP1610:-$ROOT/build/cp1610}
BUILD=$(dirname "$CP1610")

# The ROMs, key bindings, compiler and screen of whoever runs the tests play no part.
unset CP1610_ROM_PATH JZINTV_ROM_PATH INTYBASIC INTYBASIC_LIBRARY
export XDG_DATA_HOME=/nonexistent XDG_CONFIG_HOME=/nonexistent
export SDL_VIDEODRIVER=dummy SDL_AUDIODRIVER=dummy

# A cross-built program runs under Wine: see scripts/windows-test.
if [[ $CP1610 = *.exe ]]; then
    export CP1610_EXE=$CP1610
    [ "$(uname)" != Linux ] || CP1610=$ROOT/tests/windows/wine
fi

# run_built PROGRAM ARGUMENT...: runs another program of the build.
run_built() { if [ "$CP1610" = "$ROOT/tests/windows/wine" ]; then wine "$@"; else "$@"; fi; }

# real_path NAME: a file or folder as the program spells it in full.
real_path() {
    if [ -n "${CP1610_EXE:-}" ]; then echo "Z:$(realpath "$1" | tr / '\\')"; else realpath "$1"; fi
}

is_passed_over() {
    local pattern
    [ -n "${CP1610_EXE:-}" ] || return 1
    while read -r pattern; do
        # shellcheck disable=SC2053 # it is a pattern
        [[ $1 != $pattern ]] || return 0
    done <"$ROOT/tests/windows/posix-only.txt"
    return 1
}

fail() {
    echo "  $*"
    [ ! -s stdout ] || head -n 40 stdout | sed 's/^/  stdout: /'
    [ ! -s stderr ] || head -n 40 stderr | sed 's/^/  stderr: /'
    exit 1
}

# expect STATUS ARGUMENT...: runs the program, leaving its output in the files stdout and stderr.
expect() {
    local wanted=$1 status=0
    shift
    "$CP1610" "$@" >stdout 2>stderr || status=$?
    [ "$status" = "$wanted" ] || fail "cp1610 $*: status $status, expected $wanted"
}

# has FILE TEXT and lacks FILE TEXT: whether the file holds the text, taken literally.
has() { grep -qaF -- "$2" "$1" || fail "$1 lacks: $2"; }
lacks() { ! grep -qaF -- "$2" "$1" || fail "$1 has: $2"; }

same() { cmp -s "$1" "$2" || fail "$1 and $2 differ"; }

run_tests() {
    local name folder status passed=0 failed=0 skipped=0
    for name in $(compgen -A function test_); do
        if is_passed_over "$name"; then
            skipped=$((skipped + 1))
            continue
        fi
        folder=$(mktemp -d)
        (set -e; cd "$folder"; "$name") </dev/null
        status=$?
        rm -rf "$folder"
        if [ "$status" = 0 ]; then
            passed=$((passed + 1))
        else
            echo "FAILED $name"
            failed=$((failed + 1))
        fi
    done
    echo "$passed passed, $failed failed, $skipped skipped"
    [ "$failed" = 0 ] && [ $((passed + skipped)) != 0 ]
}
