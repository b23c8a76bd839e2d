source "$(dirname "$0")/harness.sh"

LISTENER=$ROOT/tests/cli/programs/listener.asm

if "$CP1610" play "$LISTENER" --frames 0 2>&1 | grep 'built without SDL2'; then exit 77; fi

# replay RECORDING: runs the command in its first line, which must reach the state in `played`.
replay() {
    cp1610() { expect 0 "$@" --save-state replayed; }
    eval "$(head -n 1 "$1" | cut -c 3-)"
    same played replayed
}

test_a_recording_replays_with_the_command_that_it_names() {
    cp "$LISTENER" "it's \$(mine).asm"
    printf '2 5\n3 reset\n4-8 p2 sse\n' >script
    expect 0 play it*.asm --pal --timing jzintv --input script --frames 12 --scale 1 \
        --record 'my game' --save-state played
    has 'my game' '4-8           p2 sse'
    has 'my game' '12            end'
    replay 'my game'
}

test_a_replay_takes_its_machine_from_the_recording_and_says_when_it_diverges() {
    echo '2 5' >script
    expect 0 play "$LISTENER" --pal --timing jzintv --input script --frames 12 --scale 1 \
        --record game --save-state played
    has game 'machine revision 2 timing jzintv pal program '
    expect 0 run "$LISTENER" --input game --save-state replayed
    same played replayed
    has stdout PAL
    expect 0 run "$LISTENER" --input game --frames 100
    lacks stderr diverged

    expect 0 run "$LISTENER" --input game --timing measured --frames 100
    has stderr 'diverged from the recording: the machine is not the one that it names'
    sed 's/^2-7/2-8/' game >edited
    expect 0 run "$LISTENER" --input edited
    has stderr 'diverged from the recording: the script was edited'
    expect 0 play "$LISTENER" --input edited --frames 13 --scale 1
    has stderr diverged
    expect 0 play "$LISTENER" --input game --frames 13 --scale 1
    lacks stderr diverged
    cp "$LISTENER" .
    for script in game edited; do
        printf 'version 1\nload "listener.asm"\ntest "it"\nreplay "%s"\nexpect frames == 0\n' \
            "$script" >"$script.cptest"
    done
    expect 1 test game.cptest
    lacks stdout diverged
    expect 1 test edited.cptest
    has stdout 'the replay has diverged'
    sed 's/#254/#253/' "$LISTENER" >other.asm
    expect 0 run other.asm --input game
    has stderr 'diverged from the recording: the program has changed'
}

test_a_recording_keeps_the_snapshot_that_it_began_with() {
    expect 0 run "$LISTENER" --max-cycles 100000 --save-state played
    expect 0 play "$LISTENER" --load-state played --frames 3 --scale 1 --record game \
        --save-state played
    replay game
}

test_sound_reaches_the_device_unless_muted() {
    SDL_AUDIODRIVER=disk SDL_DISKAUDIOFILE=sound expect 0 play "$LISTENER" --frames 30 --scale 1
    [ -n "$(tr -d '\0' <sound | head -c 1 | od -An)" ] || fail 'silence'
    SDL_AUDIODRIVER=disk SDL_DISKAUDIOFILE=sound expect 0 play "$LISTENER" --frames 10 --mute
    [ -z "$(tr -d '\0' <sound | head -c 1 | od -An)" ] || fail 'sound while muted'
}

test_a_game_goes_on_without_a_sound_device() {
    SDL_AUDIODRIVER=none expect 0 play "$LISTENER" --frames 2
    has stderr 'playing without sound'
}

# SDL's disk driver loses its device when a write fails, as it does once a pipe's reader has left.
test_a_lost_sound_device_is_opened_again() {
    mkfifo sound
    { head -c 8192 >/dev/null; } <sound &
    touch stderr
    (trap '' PIPE; SDL_AUDIODRIVER=disk SDL_DISKAUDIOFILE=sound expect 0 play "$LISTENER" --frames 90) &
    local game=$!
    until grep -q 'sound device is gone' stderr || ! kill -0 $game; do sleep 0.02; done
    timeout 20 cat sound >heard
    wait $game
    has stderr 'the sound is back'
    [ -n "$(tr -d '\0' <heard | head -c 1 | od -An)" ] || fail 'silence'
}

test_bindings_come_from_the_user_and_from_beside_the_game() {
    mkdir cp1610
    cp "$LISTENER" game.asm
    printf 'z top\r\nspcae top\r\n' | tee cp1610/default.keys >GAME.KEYS
    XDG_CONFIG_HOME=$PWD expect 2 play game.asm --frames 1
    has stderr "default.keys:2: unknown key 'spcae'; did you mean 'space'?"
    expect 2 play game.asm --frames 1
    grep -qi 'GAME.KEYS:2: ' stderr || fail 'the file is not named'
    echo 'z top' >other
    expect 0 play game.asm --frames 1 --keys other --swap-controllers
    expect 2 debug game.asm --window --keys missing
    has stderr missing
}

test_watching_takes_up_a_saved_change() {
    cp "$LISTENER" game.asm
    "$CP1610" play game.asm --watch --record game --save-state played >stdout 2>stderr &
    local pid=$!
    until grep -qs reloaded stderr || ! kill -0 $pid; do
        sed 's/#254,/#100,/' "$LISTENER" >saved && mv saved game.asm
        sleep 0.3
    done
    kill -TERM $pid
    wait $pid
    replay game
    expect 2 play game.asm --watch --load-state played
    has stderr 'from power-on'
}

test_watching_takes_up_a_cfg_in_another_letter_case() {
    expect 0 asm -o game.bin "$LISTENER"
    mv game.cfg GAME.CFG
    "$CP1610" play game.bin --watch --frames 1200 >stdout 2>stderr &
    local pid=$!
    until grep -qs reloaded stderr || ! kill -0 $pid; do
        echo '; saved again' >>GAME.CFG
        sleep 0.3
    done
    has stderr reloaded
    kill -TERM $pid
    wait $pid
}

test_the_debugger_plays_in_a_window() {
    expect 0 debug "$LISTENER" --window --scale 1 < <(printf 'next-frame 9\nreverse-frame 2\n')
    has stdout 'Frame 7, '
    expect 2 debug "$LISTENER" --mute
    has stderr '--mute needs --window'
    expect 2 debug "$LISTENER" --window --machine bare
    has stderr 'has no picture'
}

test_without_a_display_no_recording_is_replaced() {
    echo kept >game
    SDL_VIDEODRIVER=none expect 2 play "$LISTENER" --record game
    has stderr 'cannot open a window'
    has game kept
}

test_a_fault_is_status_1() {
    expect 1 play "$LISTENER" --entry 0xD000 --frames 100
    has stderr '$D000'
}

test_the_bare_machine_is_sent_to_run() {
    expect 2 play "$LISTENER" --machine bare
    has stderr "use 'cp1610 run'"
}

test_an_unwritable_recording_is_refused_before_the_game() {
    expect 2 play "$LISTENER" --record missing/game
    has stderr 'missing/game: cannot write'
}

run_tests
