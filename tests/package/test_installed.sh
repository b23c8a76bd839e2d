# The installed program and the Debian package, away from the source tree.
source "$(dirname "$0")/harness.sh"

test_the_installed_program_runs_an_installed_example() {
    install_and_move
    runs_a_cartridge prefix/bin/cp1610 prefix/share/doc/cp1610/examples
    for file in doc/cp1610/docs/installing.md cp1610/vscode/package.json man/man1/cp1610.1 \
        bash-completion/completions/cp1610 zsh/site-functions/_cp1610; do
        [ -s "prefix/share/$file" ] || fail "no $file"
    done
}

test_the_debian_package() {
    command -v dpkg-deb >/dev/null || return 0
    succeeds cpack --config "$BUILD/CPackConfig.cmake" -B "$PWD/packed"
    local deb=(packed/cp1610_"$VERSION"_*.deb)

    succeeds dpkg-deb --field "${deb[0]}" Depends
    for package in libc6 libpng libjansson libedit; do has stdout $package; done
    lacks stdout sdl
    if grep -qa libSDL2 "$CP1610"; then
        succeeds dpkg-deb --field "${deb[0]}" Recommends
        has stdout libsdl2-2.0-0
    fi

    succeeds dpkg-deb --raw-extract "${deb[0]}" root
    has root/DEBIAN/shlibs "libcp1610 ${VERSION%%.*} cp1610"
    for file in doc/cp1610/copyright man/man1/cp1610.1.gz zsh/vendor-completions/_cp1610; do
        [ -s "root/usr/share/$file" ] || fail "no $file"
    done
    runs_a_cartridge root/usr/bin/cp1610 root/usr/share/doc/cp1610/examples
}

run_tests
