#include "cli/cli.h"
#include "cli/debug/terminal.h"
#include "cli/open.h"
#include "cli/options.h"
#include "program/setup.h"

static int debug(const setup *opened, size_t history_bytes, const terminal_options *terminal) {
    monitor *window = terminal->window;
    debugger_options options = {&opened->program,     opened->input,
                                history_bytes,        window,
                                terminal_interrupted, window ? monitor_play : NULL};
    cp1610_error error;
    bool ready =
        !window || (monitor_attach(window, opened, &error) && monitor_open(window, opened, &error));
    debugger *session = ready ? debugger_create(opened->machine, &options, &error) : NULL;
    int status = session ? terminal_run(session, terminal) : cli_error("%s", error.message);
    debugger_destroy(session);
    if (window) monitor_close(window);
    return status;
}

/* No setting is dropped in silence. */
static bool check_unused(const option_row *of_window) {
    for (const option_row *row = of_window; row->name; row++) {
        if (row->flag ? *row->flag : row->text ? *row->text != NULL : row->number->given) {
            cli_error("--%s needs --window", row->name);
            return false;
        }
    }
    return true;
}

int cmd_debug(int argc, char **argv) {
    terminal_options terminal = {0};
    monitor window = {0};
    bool has_window = false;
    option_list scripts = {0};
    option_list commands = {0};
    option_number megabytes = {.value = DEBUGGER_HISTORY_MEGABYTES};
    const option_row options[] = {
        {"script", "FILE", "first carry out the commands in a file", 'x', .list = &scripts},
        {"command", "TEXT", "then this one; both may be repeated", 'e', .list = &commands},
        {"batch", .help = "end there, with status 2 if a command was refused",
         .flag = &terminal.batch},
        {"echo", .help = "show commands that are not typed", .flag = &terminal.echo},
        {"history", "MB", "memory for going backwards; default 64", .number = &megabytes,
         .least = 1, .most = LARGEST_HISTORY_MEGABYTES},
        {"window", .help = "play the game in a window while it runs", .letter = 'w',
         .flag = &has_window},
        {0}};
    const window_options of_window = window_options_for(&window.settings);
    setup_settings settings = {0};
    setup_options shared = setup_options_for(&settings);
    const cli_usage usage = {
        "debug",
        "FILE",
        "Debugs a program, forwards and backwards, with GDB's commands; 'help' lists them.\n"
        "Commands may also come from a pipe.",
        "cp1610 debug game.asm\n"
        "cp1610 debug game.bas --window -e continue\n"
        "cp1610 debug game.bin -e 'break DRAW if R1 > 19' -e continue\n"
        "cp1610 debug game.rom --input moves.txt -x commands.txt --batch",
        .least = 1,
        .most = 1,
        .groups = {options, of_window.table, shared.table}};
    cli_operands files;
    int status = STATUS_DONE;
    if (!cli_parse(&usage, argc, argv, &files, &status)) return status;
    if (has_window) {
        terminal.window = &window;
        settings.sample_rate = SOUND_SAMPLE_RATE;
    } else if (!check_unused(of_window.table)) {
        return STATUS_BAD_INPUT;
    }
    terminal.scripts = scripts.items;
    terminal.script_count = scripts.count;
    terminal.commands = commands.items;
    terminal.command_count = commands.count;

    setup opened;
    if (!cli_open(&opened, files.items[0], &settings, &status)) return status;
    status = debug(&opened, (size_t)megabytes.value << 20, &terminal);
    setup_close(&opened);
    return status;
}
