# A C program with the CPU alone and a C++ one with everything, built in each way that users can.
source "$(dirname "$0")/harness.sh"

CONSUMERS=$ROOT/tests/consumers

both_run() {
    succeeds "$1/cpu_alone"
    has stdout Hello
    succeeds "$1/whole"
    has stdout 'R0 is 1610 at HLT'
}

# both_need FOLDER has|lacks: the shared libraries.
both_need() {
    succeeds readelf -d "$1/cpu_alone"
    "$2" stdout libcp1610-cpu.so
    succeeds readelf -d "$1/whole"
    "$2" stdout libcp1610.so
}

build_consumers() {
    succeeds cmake -S "$CONSUMERS" -B tree "$@"
    succeeds cmake --build tree
}

# shellcheck disable=SC2046 # pkg-config's answer is a list
compile_consumers() {
    succeeds cc -o cpu_alone "$ROOT/examples/embed.c" "$@" $(pkg-config --cflags --libs cp1610-cpu)
    succeeds c++ -o whole "$CONSUMERS/whole.cpp" "$@" $(pkg-config --cflags --libs cp1610)
}

test_pkg_config() {
    install_and_move
    export PKG_CONFIG_LIBDIR=$LIBRARIES/pkgconfig
    succeeds pkg-config --exact-version="$VERSION" cp1610 cp1610-cpu
    compile_consumers
    both_need . has
    LD_LIBRARY_PATH=$LIBRARIES both_run .

    compile_consumers -static
    both_need . lacks
    both_run .
}

test_find_package() {
    install_and_move
    build_consumers -DCMAKE_PREFIX_PATH="$PREFIX"
    both_need tree lacks
    both_run tree

    build_consumers -DSUFFIX=_shared
    both_need tree has
    both_run tree
}

test_fetch_content() {
    source_archive
    # With no package of ours or anyone's to be found.
    export PKG_CONFIG_LIBDIR=$PWD/nowhere
    build_consumers -DARCHIVE="$ARCHIVE" -DCPU_ALONE=ON -DCMAKE_EXPORT_COMPILE_COMMANDS=ON
    find tree/_deps/cp1610-build -name '*.o' -o -name '*.a' -o -name '*.so' -o -name '*.inc' >made
    has made libcp1610-cpu.a
    ! grep -Ev 'cp1610_cpu_objects|libcp1610-cpu\.a' made || fail "these are built but not linked"

    grep '"command".*embed\.c' tree/compile_commands.json >flags
    has flags cp1610-src/include
    for flag in ' -W' ' -D' ' -f' ' -O' ' -std' cp1610-src/src; do lacks flags "$flag"; done

    succeeds cmake --install tree --prefix "$PWD/prefix"
    [ ! -e prefix ] || fail "the embedding project installs our files"

    build_consumers -DCPU_ALONE=OFF
    both_run tree
}

run_tests
