# The source archive, built as a packager might: unoptimised, and on a system without SDL2.
source "$(dirname "$0")/harness.sh"

test_the_archive_builds_without_sdl2() {
    source_archive
    succeeds tar -xvf "$ARCHIVE"
    lacks stdout /.git/
    lacks stdout CMakeCache.txt

    # shellcheck disable=SC2016
    printf '#!/bin/sh\ncase $* in *sdl2*) exit 1 ;; esac\nexec pkg-config "$@"\n' >no-sdl2
    chmod +x no-sdl2
    succeeds "cp1610-$VERSION/scripts/build" tree -DPKG_CONFIG_EXECUTABLE="$PWD/no-sdl2" \
        -DCMAKE_BUILD_TYPE=None -DCMAKE_C_COMPILER_LAUNCHER=
    runs_a_cartridge tree/cp1610 "cp1610-$VERSION/examples"
    CP1610=tree/cp1610 expect 2 play game.rom
    has stderr SDL2
}

run_tests
