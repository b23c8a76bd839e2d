# What Windows users bring: drives, backslashes, names of any script, wildcards and a console.
source "$(dirname "$0")/../cli/harness.sh"

test_drives_backslashes_and_accents() {
    mkdir -p 'Mes jeux/été' 'ゲーム'
    printf ' ORG $5000\n INCLUDE "lib.asm"\n INCLUDE "%s/end.asm"\n' "Z:$PWD" >'Mes jeux/été/a.asm'
    echo 'start: MVII #42, R0' >'ゲーム/lib.asm'
    echo ' HLT' >end.asm
    expect 0 asm -i "$(real_path .)\\ゲーム" -o 'ゲーム\ü.bin' -j 'ゲーム\ü.smap' "$(real_path .)\\Mes jeux\\été\\A.ASM"
    (cd 'Mes jeux' && expect 0 debug '..\ゲーム\ü.bin' --batch -e 'list lib.asm:1' && has stdout 'start:')
    AS1600_PATH="C:\\absent;$(real_path .)\\ゲーム" expect 0 run 'Mes jeux\été\a.asm' --machine bare --json
    has stdout 42
    expect 2 run 'ゲーム\ä.bin'
    has stderr 'ゲーム\ä.bin: No such file'
}

test_a_path_may_have_the_prefix_for_long_ones() {
    echo ' INCLUDE "./lib.asm"' >a.asm
    printf ' ORG $5000\n HLT\n' >lib.asm
    expect 0 asm -o "\\\\?\\$(real_path .)\\a.bin" "\\\\?\\$(real_path .)\\a.asm"
    [ -s a.bin ] || fail 'nothing was written'
}

test_an_input_is_spared_in_any_letter_case() {
    echo ' HLT' >Game.asm
    expect 2 asm Game.asm -l "$(real_path .)\\GAME.ASM"
    has stderr 'would be overwritten'
    expect 2 asm Game.asm -l out -s OUT
    has stderr 'two outputs'
    expect 0 asm Game.asm -l NUL -s /dev/null
}

test_wildcards_are_expanded() {
    cp -r "$ROOT/examples/routines" .
    expect 0 test 'rou*\mul*.cptest' 'routines\div???.cptest'
    has stdout 'routines\multiply.cptest'
    has stdout 'routines\divide.cptest'
    lacks stdout square_root
}

test_the_standard_streams_are_binary() {
    cat >copy.asm <<'END'
        ORG $5000
next:   MVI $F000, R0
        TSTR R0
        BMI done
        MVO R0, $F000
        B next
done:   HLT
END
    printf 'a\r\nb\n\032c\0d' >given
    expect 0 run copy.asm --machine bare --stdio 0xF000 < <(cat given)
    same stdout given
}

# in_cmd LINE: runs a line of a batch file.
in_cmd() {
    printf '@%s\r\n' "$1" >line.bat
    wine cmd /c line.bat >stdout 2>stderr || true
}

test_cmd_redirects_and_takes_the_commands_that_are_offered() {
    cp "$ROOT/tests/cli/programs/listener.asm" game.asm
    cp game.asm before
    in_cmd 'cp1610 asm - -l game.asm <game.asm'
    has stderr 'would be overwritten'
    same before game.asm
    in_cmd 'cp1610 run game.asm --frames 1 --screenshot a.png >a.png'
    has a.png IEND
    has stderr cycles
    printf 'version 1\nload "game.asm"\ntest "a b & c"\n  expect R0 == 7\n' >'my game.cptest'
    in_cmd 'cp1610 test "my game.cptest"'
    in_cmd "$(grep -o 'cp1610 test .*--debug.*' stdout) <NUL && echo opened"
    has stdout opened
}

terminal() { tmux -S "$PWD/socket" -u "$@"; }

# shows TEXT: waits until the terminal does, with its colours as escape sequences.
shows() {
    for _ in $(seq 600); do
        terminal capture-pane -pe >stdout
        ! grep -qF -- "$1" stdout || return 0
        sleep 0.1
    done
    fail "the terminal lacks: $1"
}

test_the_console_edits_completes_and_interrupts() {
    trap 'terminal kill-server' EXIT
    terminal -f /dev/null new-session -d -x 100 -y 50 \
        "'$CP1610' debug '$ROOT/tests/cli/programs/listener.asm'; echo status \$?; sleep 100"
    shows '(cp1610)'
    terminal send-keys 'print 111 * 9' BSpace 7 Enter
    shows 777
    terminal send-keys Up ' + 1' Enter
    shows 778
    terminal send-keys 'info regi' Tab
    shows 'info registers'
    terminal send-keys Enter continue Enter
    shows R7
    sleep 1
    terminal send-keys C-c
    shows Interrupted
    terminal send-keys quit Enter
    shows 'status 0'
}

run_tests
