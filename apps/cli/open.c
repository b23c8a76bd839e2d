#include "cli/open.h"

#include "cli/asm/diagnostics.h"
#include "cli/cli.h"

void cli_give_note(void *context, const char *text) {
    (void)context;
    cli_note("%s", text);
}

void cli_give_diagnostic(void *context, const cp1610_diagnostic *diagnostic) {
    (void)context;
    cli_print_diagnostic(diagnostic);
}

void cli_tell_on_stderr(setup_settings *settings) {
    settings->note = cli_give_note;
    settings->diagnostic = cli_give_diagnostic;
}

bool cli_open(setup *opened, const char *path, setup_settings *settings, int *status) {
    cp1610_error error;
    cli_tell_on_stderr(settings);
    if (setup_open(opened, path, settings, &error)) return true;
    *status = opened->source_has_errors ? STATUS_FAILED : cli_error("%s", error.message);
    return false;
}
