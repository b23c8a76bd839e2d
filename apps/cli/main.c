#include <string.h>

#include "base/text.h"
#include "cli/cli.h"
#include "cli/jzintv_options.h"
#include "host/file.h"
#include "host/process.h"
#include "host/stream.h"

typedef struct command {
    const char *name;
    int (*run)(int argc, char **argv);
    const char *summary;
} command;

static const command commands[] = {
    {"run", cmd_run, "run a program without a window and report its state"},
    {"play", cmd_play, "play a cartridge in a window, with sound"},
    {"asm", cmd_asm, "assemble as1600 source"},
    {"dis", cmd_dis, "disassemble an image to source that assembles back"},
    {"debug", cmd_debug, "debug a program, forwards and backwards"},
    {"profile", cmd_profile, "count cycles by routine, line and frame"},
    {"test", cmd_test, "run unit tests and sweeps of CP1610 code"},
    {"dap", cmd_dap, "serve the Debug Adapter Protocol to an editor"},
};

static void print_help(FILE *stream) {
    fputs("Usage: cp1610 COMMAND [ARGUMENT...]\n"
          "       cp1610 FILE [OPTION...]      the same as 'cp1610 play'\n\n"
          "Simulates the CP1610 processor and the Intellivision around it.\n\nCommands:\n",
          stream);
    for (size_t i = 0; i < CP_COUNT(commands); i++) {
        fprintf(stream, "  %-9s%s\n", commands[i].name, commands[i].summary);
    }
    fputs("\n'cp1610 COMMAND --help' lists a command's options, and 'cp1610 --version' the "
          "version.\n\nExample:\n  cp1610 play game.rom\n",
          stream);
}

static int dispatch(int argc, char **argv) {
    cp_suggestion suggestion = {.typed = cp_slice_of(argv[0])};
    for (size_t i = 0; i < CP_COUNT(commands); i++) {
        if (strcmp(argv[0], commands[i].name) == 0) return commands[i].run(argc, argv);
        cp_suggest(&suggestion, commands[i].name);
    }
    if (jzintv_option_refuse(argv[0])) return STATUS_BAD_INPUT;
    if (suggestion.best) {
        return cli_error("unknown command '%s'; did you mean '%s'?", argv[0], suggestion.best);
    }
    return cli_error("unknown command '%s'; see 'cp1610 --help'", argv[0]);
}

/* A command's name wins over a file's. */
static bool names_a_file(const char *argument) {
    for (size_t i = 0; i < CP_COUNT(commands); i++) {
        if (strcmp(argument, commands[i].name) == 0) return false;
    }
    return argument[0] != '-' && (*path_extension(argument) || path_name(argument) != argument ||
                                  file_inspect(argument).kind == FILE_REGULAR);
}

/* For someone who started the program from its icon, or dropped a game on it. */
static int keep_in_view(int status) {
    if (status != STATUS_DONE && process_has_own_console()) {
        fputs("\nTo play a game, drop its file on cp1610.exe. Press Enter to close this window.\n",
              stderr);
        getchar();
    }
    return status;
}

static int run(int argc, char **argv) {
    if (argc < 2) {
        print_help(stderr);
        return keep_in_view(STATUS_BAD_INPUT);
    }
    if (strcmp(argv[1], "--version") == 0) {
        printf("cp1610 %s\n", cp1610_version());
        return STATUS_DONE;
    }
    if (strcmp(argv[1], "help") == 0 && argc > 2) {
        char help[] = "--help";
        return dispatch(2, (char *[]){argv[2], help, NULL});
    }
    if (strcmp(argv[1], "help") == 0 || strcmp(argv[1], "--help") == 0 ||
        strcmp(argv[1], "-h") == 0) {
        print_help(stdout);
        return STATUS_DONE;
    }
    if (!names_a_file(argv[1])) return dispatch(argc - 1, argv + 1);
    static char play[] = "play";
    argv[0] = play;
    return keep_in_view(cmd_play(argc, argv));
}

int main(int argc, char **argv) {
    process_prepare(&argc, &argv);
    if (argc > 0) cli_set_program_name(argv[0]);
    int status = run(argc, argv);
    if (fflush(stdout) != 0 || ferror(stdout)) {
        return cli_error("cannot write to standard output: %s", stream_write_failure());
    }
    return status;
}
