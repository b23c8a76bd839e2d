# The program's harness, with what the tests of the installed product share.
source "$(dirname "${BASH_SOURCE[0]}")/../cli/harness.sh"

VERSION=$("$CP1610" --version | cut -d' ' -f2)

# succeeds COMMAND...: runs it, leaving its output in the files stdout and stderr.
succeeds() { "$@" >stdout 2>stderr || fail "$*: status $?"; }

# Installs, then moves the tree to ./prefix, so that a path which names the first place fails.
install_and_move() {
    succeeds cmake --install "$BUILD" --prefix "$PWD/elsewhere"
    mv elsewhere prefix
    PREFIX=$PWD/prefix
    LIBRARIES=$(dirname "$(find "$PREFIX" -name libcp1610.a)")
}

source_archive() {
    succeeds cpack --config "$BUILD/CPackSourceConfig.cmake" -B "$PWD/packed"
    ARCHIVE=$PWD/packed/cp1610-$VERSION.tar.gz
}

# runs_a_cartridge PROGRAM EXAMPLES: the game's own tests, which compare its picture too.
runs_a_cartridge() {
    succeeds "$1" asm -o game.rom "$2/afterglow/afterglow.asm"
    succeeds "$1" run game.rom --frames 60 --json
    has stdout '"stop": "frames"'
    succeeds "$1" test "$2/afterglow/title.cptest"
}
