# The project's own scripts, on made-up systems and trees.
source "$(dirname "$0")/harness.sh"

# program NAME BODY: one of the few on the made-up system.
program() {
    mkdir -p bin
    printf '#!/bin/sh\n%s\n' "$2" >"bin/$1"
    chmod +x "bin/$1"
}

# need STATUS GROUP...
need() { PATH=$PWD/bin CC='' CP1610=$ROOT/scripts/need expect "$@"; }

# with_apt USER [PACKAGE]: apt-get notes its calls in the file calls, and cannot get that package.
with_apt() {
    program id "echo $1"
    program sudo 'printf "sudo " >>calls; "$@"'
    program apt-get "echo \"\$*\" >>calls; case \$* in *${2:-none}*) exit 100 ;; esac"
    ln -s "$(command -v env)" bin/env
}

test_without_apt_the_missing_packages_are_named() {
    program cc ''
    program pkg-config '[ "$2" = libpng ]'
    need 1 build window
    has stderr "Please install these packages (Debian's names): cmake libjansson-dev libedit-dev"
    has stderr "without these optional packages (Debian's names): ninja-build libsdl2-dev"
    need 0 window
}

test_a_user_installs_through_sudo() {
    with_apt 1000
    need 0 lint
    has calls 'sudo update'
    has calls 'sudo install -y -qq --no-install-recommends clang-format clang-tidy'
}

test_an_optional_package_that_cannot_be_had_stops_nothing() {
    with_apt 0 libsdl2-dev
    need 0 lint window
    lacks calls sudo
    has stderr 'Going on without'
}

test_a_failed_install_names_the_packages() {
    with_apt 0 clang-tidy
    need 1 lint
    has stderr "Please install these packages (Debian's names): clang-format clang-tidy"
}

test_includes_that_point_up_or_across_are_found() {
    mkdir -p include/cp1610 src/cpu src/host/posix src/program
    printf '#include %s\n' '"isa/isa.h"' '"asm/lexer.h"' '"cp1610/machine.h"' '<unistd.h>' >src/cpu/a.c
    printf '#include %s\n' '"machine/kind.h"' '<unistd.h>' >src/host/posix/b.c
    printf '%s\n' '#include <math.h>' '#include <unistd.h>' 'f = fopen(p, "r");' 'file_remove(p);' >src/program/c.c
    printf '#include %s\n' '"common.h"' '"cpu.h"' >include/cp1610/image.h
    CP1610=$ROOT/scripts/check-layers expect 1 .
    [ "$(cut -d: -f1,2 stdout | sort | xargs)" = \
        'include/cp1610/image.h:2 src/cpu/a.c:2 src/cpu/a.c:3 src/cpu/a.c:4 src/program/c.c:2 src/program/c.c:3' ] ||
        fail "other findings"
}

run_tests
