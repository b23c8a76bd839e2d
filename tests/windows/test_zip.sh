# The unpacked .zip needs nothing else, wherever it is put.
source "$(dirname "$0")/../cli/harness.sh"

unset WINEPATH SDL_VIDEODRIVER

unpack() {
    mkdir 'Mes jeux vidéo'
    cd 'Mes jeux vidéo'
    cmake -E tar xf "$ROOT"/build/cp1610-*-windows.zip
    cd cp1610-*
    CP1610_EXE=$PWD/cp1610.exe
}

test_it_holds_the_manual_and_the_licences_and_needs_only_windows() {
    unpack
    ls README.md LICENSE docs/installing.md licences/{libsdl2,libpng1.6,jansson,zlib}.txt >/dev/null
    local library
    for library in $(x86_64-w64-mingw32-objdump -p ./*.exe ./*.dll | sed -n 's/.*DLL Name: //p'); do
        [[ $library = api-ms-win-crt-* ]] || [ -e "$WINEPREFIX/drive_c/windows/system32/${library,,}" ] ||
            fail "it needs $library"
        [ "$library" != zlib1.dll ] || fail "it needs $library, which Wine has but Windows lacks"
    done
}

test_it_assembles_tests_and_debugs_the_demo() {
    unpack
    expect 0 asm -o demo.rom -s demo.sym -j demo.smap 'examples\afterglow\afterglow.asm'
    expect 0 test 'examples\afterglow'
    expect 0 debug demo.rom --batch -e start -e 'step 20' -e reverse-step -e list
    has stdout afterglow.asm:
}

# As Explorer starts it: with the game's whole path alone, and from some other folder.
test_a_game_dropped_on_it_plays_in_a_window() {
    unpack
    expect 0 asm -o demo.rom 'examples\afterglow\afterglow.asm'
    local game="Z:${PWD//\//\\}\\demo.rom" window
    mkdir elsewhere && cd elsewhere
    timeout 200 "$CP1610" "$game" --record keys >stdout 2>stderr &
    window=$(timeout 100 xdotool search --sync --onlyvisible --name 'demo.rom.*cp1610' | head -n 1)
    # Keys are lost until the window has the focus. F12 shows when they no longer are.
    until compgen -G '../demo*.png' >/dev/null || compgen -G 'demo*.png' >/dev/null; do
        kill -0 $! || fail 'it ended by itself'
        xdotool windowfocus "$window" mousemove --window "$window" 50 50 click 1 \
            keydown 5 sleep 0.3 keyup 5 key F12 sleep 0.3
    done
    xdotool keydown 5 sleep 0.5 keyup 5 key Escape
    wait $! || fail "status $?"
    grep -qE '^[0-9-]+ +(p1 )?5$' keys || fail "the key was not recorded: $(cat keys)"
}

run_tests
