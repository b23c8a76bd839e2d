#include "cli/options.h"

#include <string.h>

#include "base/text.h"
#include "cli/cli.h"
#include "cli/jzintv_options.h"

enum { HELP_COLUMN = 28 };

/* Arguments not yet read. */
typedef struct parser {
    const cli_usage *usage;
    char **next, **end;
} parser;

/* The options of all groups as one sequence; NULL past its end. */
static const option_row *nth_option(const cli_usage *usage, size_t n) {
    for (size_t group = 0; group < CLI_GROUP_LIMIT && usage->groups[group]; group++) {
        for (const option_row *option = usage->groups[group]; option->name; option++) {
            if (n-- == 0) return option;
        }
    }
    return NULL;
}

static void print_option(const option_row *option) {
    int width = option->letter ? printf("  -%c, ", option->letter) : printf("      ");
    width += printf("--%s", option->name);
    if (option->value) width += printf(" %s", option->value);
    if (width + 2 > HELP_COLUMN) {
        putchar('\n');
        width = 0;
    }
    printf("%*s%s\n", HELP_COLUMN - width, "", option->help);
}

static void print_help(const cli_usage *usage) {
    printf("Usage: cp1610 %s%s%s [OPTION...]\n\n%s\n\nOptions:\n", usage->command,
           *usage->operands ? " " : "", usage->operands, usage->summary);
    for (size_t i = 0; nth_option(usage, i); i++) print_option(nth_option(usage, i));
    print_option(&(option_row){"help", .letter = 'h', .help = "show this help"});
    puts("\nExamples:");
    cp_slice line;
    for (cp_slice rest = cp_slice_of(usage->examples); cp_next_field(&rest, '\n', &line);) {
        printf("  %.*s\n", CP_SLICE_ARGS(line));
    }
}

/* As --json is in `--screenshot --json`. */
static bool is_option(const cli_usage *usage, const char *argument) {
    if (strncmp(argument, "--", 2) != 0) return false;
    cp_slice name = {argument + 2, strcspn(argument + 2, "=")};
    for (size_t i = 0; nth_option(usage, i); i++) {
        if (cp_equal(name, nth_option(usage, i)->name)) return true;
    }
    return cp_equal(name, "help");
}

/* `value` is what was attached to the option, or NULL to take the next argument. */
static bool store_value(parser *arguments, const option_row *option, const char *value) {
    if (!value && !option->flag && arguments->next < arguments->end &&
        !is_option(arguments->usage, *arguments->next)) {
        value = *arguments->next++;
    }
    cp1610_error error;
    if (option_store(option, value, &error)) return true;
    cli_error("%s", error.message);
    return false;
}

/* Only a command that runs a machine could have been taken for jzIntv. */
static bool refuse_as_jzintvs(const parser *arguments) {
    return is_option(arguments->usage, "--exec") && jzintv_option_refuse(arguments->next[-1]);
}

static bool parse_long(parser *arguments, const char *text) {
    cp_slice name = {text, strcspn(text, "=")};
    const char *value = text[name.size] == '=' ? text + name.size + 1 : NULL;
    cp_suggestion suggestion = {.typed = name};
    const option_row *option = NULL;
    for (size_t i = 0; (option = nth_option(arguments->usage, i)) != NULL; i++) {
        if (cp_equal(name, option->name)) break;
        cp_suggest(&suggestion, option->name);
    }
    if ((!option || (option->flag && value)) && refuse_as_jzintvs(arguments)) return false;
    if (option) return store_value(arguments, option, value);
    if (suggestion.best) {
        cli_error("unknown option --%.*s; did you mean --%s?", CP_SLICE_ARGS(name),
                  suggestion.best);
    } else {
        cli_error("unknown option --%.*s; see 'cp1610 %s --help'", CP_SLICE_ARGS(name),
                  arguments->usage->command);
    }
    return false;
}

static const option_row *find_letter(const cli_usage *usage, char letter) {
    const option_row *option = NULL;
    for (size_t i = 0; (option = nth_option(usage, i)) != NULL; i++) {
        if (option->letter == letter) break;
    }
    return option;
}

static bool parse_letters(parser *arguments, const char *letters) {
    for (const char *letter = letters; *letter; letter++) {
        const option_row *option = find_letter(arguments->usage, *letter);
        if (!option) {
            if (refuse_as_jzintvs(arguments)) return false;
            cli_error("unknown option -%s; see 'cp1610 %s --help'", letters,
                      arguments->usage->command);
            return false;
        }
        if (!option->flag) return store_value(arguments, option, letter[1] ? letter + 1 : NULL);
        *option->flag = true;
    }
    return true;
}

static bool check_operands(const cli_usage *usage, const cli_operands *operands) {
    if (operands->count < usage->least) {
        cli_error("%s needs %s; see 'cp1610 %s --help'", usage->command, usage->operands,
                  usage->command);
    } else if (operands->count > usage->most) {
        cli_error("unexpected argument '%s'; see 'cp1610 %s --help'", operands->items[usage->most],
                  usage->command);
    }
    return operands->count >= usage->least && operands->count <= usage->most;
}

bool cli_parse(const cli_usage *usage, int argc, char **argv, cli_operands *operands, int *status) {
    parser arguments = {usage, argv + 1, argv + argc};
    bool options_ended = false;
    *operands = (cli_operands){argv + 1, 0};
    *status = STATUS_BAD_INPUT;
    while (arguments.next < arguments.end) {
        char *argument = *arguments.next++;
        if (options_ended || argument[0] != '-' || argument[1] == '\0') {
            operands->items[operands->count++] = argument;
        } else if (strcmp(argument, "--") == 0) {
            options_ended = true;
        } else if (strcmp(argument, "--help") == 0 || strcmp(argument, "-h") == 0) {
            print_help(usage);
            *status = STATUS_DONE;
            return false;
        } else if (argument[1] == '-' ? !parse_long(&arguments, argument + 2)
                                      : !parse_letters(&arguments, argument + 1)) {
            return false;
        }
    }
    if (!check_operands(usage, operands)) return false;
    *status = STATUS_DONE;
    return true;
}
