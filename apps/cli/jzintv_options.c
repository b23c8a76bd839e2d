#include "cli/jzintv_options.h"

#include <string.h>

#include "base/text.h"
#include "cli/cli.h"

static const struct {
    const char *letters, *names, *ours;
} options[] = {
    {"e", "execimg", "use --exec FILE"},
    {"g", "gromimg", "use --grom FILE"},
    {"E", "ecsimg", "use --ecs-rom FILE"},
    {"p", "", "use --rom-path FOLDER"},
    {"s", "ecs", "use --ecs or --no-ecs"},
    {"v", "voice", "use --voice or --no-voice"},
    {"J", "jlp", "use --jlp or --no-jlp, and --jlp-flash SECTORS"},
    {"", "jlp-savegame", "use --flash FILE, which takes jzIntv's saves as they are"},
    {"P", "", "use --pal"},
    {"zb", "displaysize resolution prescale", "use 'cp1610 play --scale N'"},
    {"fx", "fullscreen", "use 'cp1610 play --fullscreen', with no value"},
    {"a", "audiorate audio", "sound is always at 48 kHz, and 'cp1610 play --mute' turns it off"},
    {"FV", "audiofile voicefiles", "use 'cp1610 run --wav OUT.wav'"},
    {"r", "ratecontrol macho", "'cp1610 run' goes at full speed, and 'cp1610 play' in real time"},
    {"m", "kbdhackfile kbdmap js0 js1 js2 js3", "use 'cp1610 play --keys FILE'"},
    {"d", "debugger", "use 'cp1610 debug'"},
    {"", "script", "use 'cp1610 debug --script FILE', with GDB's commands"},
    {"", "sym-file", "use --symbols FILE"},
    {"", "src-map", "use --source-map FILE"},
    {"", "cheat", "use --set '[ADDR]=VALUE'"},
    {"", "file-io", "the nearest is 'cp1610 run --stdio ADDR'"},
    {"", "locutus", "leave it out, as a LUIGI file is known by its content"},
    {"q", "quiet", "only 'cp1610 run' has a summary for --quiet to leave out"}};

static bool lists(const char *names, cp_slice name) {
    cp_slice each;
    for (cp_slice rest = cp_slice_of(names); cp_next_word(&rest, &each);) {
        if (each.size == name.size && memcmp(each.data, name.data, name.size) == 0) return true;
    }
    return false;
}

bool jzintv_option_refuse(const char *argument) {
    if (argument[0] != '-' || argument[1] == '\0') return false;
    bool is_long = argument[1] == '-';
    cp_slice name = {argument + 2, strcspn(argument + 2, "=")};
    for (size_t i = 0; i < CP_COUNT(options); i++) {
        if (is_long ? lists(options[i].names, name)
                    : strchr(options[i].letters, argument[1]) != 0) {
            cli_error("%s is how jzIntv has it; %s", argument, options[i].ours);
            return true;
        }
    }
    return false;
}
