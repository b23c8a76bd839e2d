#include "libretro/frontend.h"

#include <stdio.h>
#include <string.h>

enum { MESSAGE_FRAMES = 600, MESSAGE_SIZE = 256 };

static retro_environment_t ask;

/* The first value of each is its default. */
static const struct retro_variable options[] = {
    {"cp1610_region", "Television (reload the game); NTSC|PAL"},
    {"cp1610_voice", "Intellivoice (reload the game); auto|on|off"},
    {"cp1610_ecs", "ECS (reload the game); auto|on|off"},
    {"cp1610_jlp", "JLP cartridge (reload the game); auto|on|off"},
    {"cp1610_firmware", "Mattel's ROMs (reload the game); auto|always"},
    {NULL, NULL}};

bool frontend_ask(unsigned request, const void *data) {
    return ask && ask(request, (void *)data);
}

void frontend_connect(retro_environment_t environment) {
    ask = environment;
    frontend_ask(RETRO_ENVIRONMENT_SET_VARIABLES, options);
}

static bool option_is(const char *key, const char *value) {
    struct retro_variable option = {key, NULL};
    return frontend_ask(RETRO_ENVIRONMENT_GET_VARIABLE, &option) && option.value &&
           strcmp(option.value, value) == 0;
}

static setup_switch switch_of(const char *key) {
    return (setup_switch){option_is(key, "on"), option_is(key, "off")};
}

void frontend_read_settings(setup_settings *settings) {
    settings->pal = option_is("cp1610_region", "PAL");
    settings->voice = switch_of("cp1610_voice");
    settings->ecs = switch_of("cp1610_ecs");
    settings->jlp = switch_of("cp1610_jlp");
    frontend_ask(RETRO_ENVIRONMENT_GET_SYSTEM_DIRECTORY, &settings->spare_rom_folder);
    if (settings->spare_rom_folder && option_is("cp1610_firmware", "always"))
        settings->rom_path.items[settings->rom_path.count++] = settings->spare_rom_folder;
}

void frontend_tell(enum retro_log_level level, const char *text) {
    struct retro_log_callback logger = {NULL};
    if (frontend_ask(RETRO_ENVIRONMENT_GET_LOG_INTERFACE, &logger) && logger.log) {
        logger.log(level, "%s\n", text);
    }
    if (level < RETRO_LOG_WARN) return;
    char line[MESSAGE_SIZE];
    int size = (int)strcspn(text, "\n");
    snprintf(line, sizeof line, "%.*s", size, text);
    frontend_ask(RETRO_ENVIRONMENT_SET_MESSAGE, &(struct retro_message){line, MESSAGE_FRAMES});
}
