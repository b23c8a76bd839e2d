# The core in RetroArch itself, with no display, sound or network.
source "$(dirname "$0")/../cli/harness.sh"

# retroarch_runs FRAMES PICTURE [SETTING...]
retroarch_runs() {
    local frames=$1 picture=$2
    shift 2
    {
        printf '%s = "null"\n' {video,audio,input,input_joypad,menu}_driver
        printf '%s = "false"\n' video_vsync audio_sync video_gpu_screenshot config_save_on_exit \
            network_{cmd,remote}_enable network_on_demand_thumbnails \
            netplay_{public_announce,nat_traversal} cheevos_enable discord_allow \
            ai_service_enable gamemode_enable suspend_screensaver_enable core_info_cache_enable \
            threaded_data_runloop_enable
        printf '%s = "%s"\n' libretro_directory "$PWD/cores" libretro_info_path "$PWD/cores"
        printf '%s\n' "$@"
    } >ra.cfg
    HOME=$PWD XDG_CONFIG_HOME=$PWD timeout 120 retroarch -v -c ra.cfg -L cores/*.so game.rom \
        --max-frames="$frames" --max-frames-ss --max-frames-ss-path="$picture" >stdout 2>stderr ||
        fail "RetroArch ended with status $?"
}

# is_frame N PICTURE: whether it is what the program itself shows after so many frames.
is_frame() {
    printf '%s\n' 'version 1' 'load "game.rom"' 'test "picture"' "run $1 frames" \
        "expect picture \"$2\"" >t.cptest
    expect "${3-0}" test t.cptest
}

# RetroArch learns from the .info file that the core has states.
set_up() {
    mkdir cores
    cp "$(dirname "$CP1610")"/cp1610_libretro.{so,info} cores
    expect 0 asm -o game.rom "$ROOT/examples/afterglow/afterglow.asm"
}

test_600_frames() {
    set_up
    retroarch_runs 600 shown.png
    is_frame 600 shown.png
    is_frame 300 shown.png 1
}

test_through_a_saved_state() {
    set_up
    retroarch_runs 250 half.png 'savestate_auto_save = "true"'
    retroarch_runs 350 whole.png 'savestate_auto_load = "true"'
    is_frame 350 whole.png 1
    # The first frames are spent on reading the state, 4 KB in each.
    for frame in {600..540}; do
        if (is_frame "$frame" whole.png >/dev/null); then return; fi
    done
    fail 'the run did not go on from the state'
}

test_with_run_ahead_and_rewind() {
    set_up
    retroarch_runs 300 ahead.png 'run_ahead_enabled = "true"' 'run_ahead_frames = "2"' \
        'rewind_enable = "true"'
    is_frame 302 ahead.png
}

run_tests
