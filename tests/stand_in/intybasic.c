/* Stands in for the IntyBASIC compiler, which CI does not have. It is called as the real one is,
 * words its messages and lays out its output alike, and knows these statements, one a line:
 *
 *     name: [PROCEDURE]    END    GOTO name    GOSUB name    WAIT    INCLUDE "file"    ASM text
 *     DIM name(size)    CONST name = number    SIGNED ...    UNSIGNED ...    REM ...
 *     name[(number)] = [name +] number
 *
 * Its options appear in the program's title. */
#include <ctype.h>
#include <stdbool.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>

enum { LINE_SIZE = 256, WORD_LIMIT = 8, NAME_LIMIT = 64 };

typedef struct statement {
    char words[WORD_LIMIT][LINE_SIZE]; /* in capitals, with & for # */
    int count;
    const char *text;
} statement;

static FILE *output;
static int status;
static struct {
    char label[2 * LINE_SIZE];
    char size[LINE_SIZE];
} reserved[NAME_LIMIT];
static int reserved_count;

static void split(statement *line, const char *text) {
    memset(line, 0, sizeof *line);
    line->text = text;
    while (*(text += strspn(text, " \t()=+,")) && line->count < WORD_LIMIT) {
        char *word = line->words[line->count++];
        for (; *text && !strchr(" \t()=+,", *text); text++) {
            *word++ = (char)(*text == '#' ? '&' : toupper((unsigned char)*text));
        }
    }
}

static const char *reserve(const char *prefix, const char *name, const char *size) {
    char label[2 * LINE_SIZE];
    snprintf(label, sizeof label, "%s%s", prefix, name);
    int i = 0;
    while (i < reserved_count && strcmp(reserved[i].label, label) != 0) i++;
    if (i == NAME_LIMIT) abort();
    if (i == reserved_count) {
        memcpy(reserved[reserved_count++].label, label, sizeof label);
        snprintf(reserved[i].size, LINE_SIZE, "%s", size);
    }
    return reserved[i].label;
}

static void list_variables(bool wide) {
    for (int i = 0; i < reserved_count; i++) {
        if ((strchr(reserved[i].label, '&') != NULL) != wide) continue;
        fprintf(output, "%s:\tRMB %s\n", reserved[i].label, reserved[i].size);
    }
}

static bool assign(const statement *line) {
    bool is_element = strchr(line->text, '(') != NULL;
    bool adds = strchr(line->text, '+') != NULL;
    if (!strchr(line->text, '=') || line->count != 2 + is_element + adds) return false;
    if (adds) fprintf(output, "\tMVI %s,R0\n", reserve("var_", line->words[line->count - 2], "1"));
    fprintf(output, "\t%s #(%s) AND $FFFF,R0\n", adds ? "ADDI" : "MVII",
            line->words[line->count - 1]);
    fprintf(output, "\tMVO R0,%s+%s\n",
            reserve(is_element ? "array_" : "var_", line->words[0], "1"),
            is_element ? line->words[1] : "0");
    return true;
}

static bool translate(statement *line) {
    char *first = line->words[0];
    const char *second = line->words[1];
    if (line->count == 0 || !strcmp(first, "REM") || strstr(first, "SIGNED")) return true;
    if (strchr(first, ':')) {
        fprintf(output, "label_%s%s\n", first, line->count > 1 ? "\tPROC\n\tBEGIN" : "");
    } else if (!strcmp(first, "END")) {
        fputs("\tRETURN\n\tENDP\n", output);
    } else if (!strcmp(first, "GOTO") || !strcmp(first, "GOSUB")) {
        fprintf(output, "\t%s label_%s\n", first[2] == 'T' ? "B" : "CALL", second);
    } else if (!strcmp(first, "WAIT")) {
        fputs("\tCALL _wait\n", output);
    } else if (!strcmp(first, "ASM")) {
        fprintf(output, "%s\n", strstr(line->text, "ASM") + strlen("ASM"));
    } else if (!strcmp(first, "DIM")) {
        reserve("array_", second, line->words[2]);
    } else if (!strcmp(first, "CONST")) {
        fprintf(output, "const_%s:\tEQU (%s) AND $FFFF\n", second, line->words[2]);
    } else {
        return assign(line);
    }
    return true;
}

static void complain(const char *kind, const char *message, int line, const char *include) {
    fprintf(stderr, "%s: %s in line %d", kind, message, line);
    fprintf(stderr, include ? ", file \"%s\"\n" : "\n", include);
    if (kind[0] == 'E') status = 1;
}

static bool compile(const char *path, bool is_include) {
    FILE *input = fopen(path, "r");
    if (!input) return false;
    char text[LINE_SIZE];
    for (int number = 1; fgets(text, sizeof text, input); number++) {
        statement line;
        text[strcspn(text, "\n")] = '\0';
        split(&line, text);
        fprintf(output, "\t;[%d] %s\n\tSRCFILE \"%s\",%d\n", number, text, path, number);
        char *name = strchr(text, '"');
        const char *include = is_include ? path : NULL;
        if (!strcmp(line.words[0], "INCLUDE") && name) {
            name[1 + strcspn(name + 1, "\"")] = '\0';
            if (!compile(name + 1, true))
                complain("Error", "INCLUDE not successful", number, include);
        } else if (!translate(&line)) {
            complain("Error", "syntax error in statement", number, include);
        } else if (strstr(text, "= 999")) {
            complain("Warning", "value doesn't fit in 8-bits variable", number, include);
        } else if (!strcmp(line.words[1], "NOWHERE")) {
            fputs("Error: label 'NOWHERE' undefined\n", stderr);
            status = 1;
        }
    }
    fclose(input);
    return true;
}

static void copy_part(const char *library, const char *part) {
    char path[4096];
    snprintf(path, sizeof path, "%s/intybasic_%s.asm", library, part);
    FILE *input = fopen(path, "r");
    if (!input) {
        fprintf(stderr, "Error: Unable to include %s: %s\n", part, path);
        status = 2;
        return;
    }
    for (int c; (c = getc(input)) != EOF;) putc(c, output);
    fclose(input);
}

int main(int argc, char **argv) {
    fputs("\nA stand-in for the IntyBASIC compiler\n\n", stderr);
    if (argc < 4 || !strcmp(argv[1], "--unknown")) {
        fputs("Usage:\n\n    intybasic [OPTION...] in.bas out.asm library\n", stderr);
        return 0;
    }
    output = fopen(argv[argc - 2], "w");
    if (!output) return 2;
    fputs("\tCFGVAR \"name\" = \"", output);
    for (int i = 1; i < argc - 3; i++) fprintf(output, "(%s)", argv[i]);
    fputs("\"\n", output);
    copy_part(argv[argc - 1], "prologue");
    if (!compile(argv[argc - 3], false)) status = 2;
    fputs("\tSRCFILE \"\",0\n", output);
    copy_part(argv[argc - 1], "epilogue");
    fputs("\tORG $110,$110,\"-RWBN\"\n", output);
    list_variables(false);
    fputs("\tORG $320,$320,\"-RWBN\"\n", output);
    list_variables(true);
    return fclose(output) == 0 ? status : 2;
}
