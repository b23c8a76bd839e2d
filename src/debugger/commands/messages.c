/* The commands with which a script prints text of its own. */
#include <string.h>

#include "debugger/commands/commands.h"

enum { WIDEST_FIELD = 64 };

/* Takes one character, or an escape. */
static char take_character(cp_slice *text) {
    bool escaped = text->data[0] == '\\' && text->size > 1;
    char c = text->data[escaped];
    *text = (cp_slice){text->data + 1 + escaped, text->size - 1 - escaped};
    if (escaped && c == 'n') return '\n';
    return (char)(escaped && c == 't' ? '\t' : c);
}

bool do_echo(shell *sh, cp_slice arguments) {
    while (arguments.size > 0) say(sh, "%c", take_character(&arguments));
    return true;
}

/* Takes text in double quotes, and gives what is between them. */
static bool take_quoted(cp_slice *text, cp_slice *inside) {
    if (text->size == 0 || text->data[0] != '"') return false;
    size_t end = 1;
    while (end < text->size && text->data[end] != '"') end += text->data[end] == '\\' ? 2 : 1;
    if (end >= text->size) return false;
    *inside = (cp_slice){text->data + 1, end - 1};
    take_bytes(text, end + 1);
    return true;
}

static void append_value(cp_buffer *out, char letter, bool zeros, int width, int64_t value) {
    uint64_t bits = unsigned_value(value);
    if (letter == 'd') {
        cp_buffer_printf(out, zeros ? "%0*" PRId64 : "%*" PRId64, width, value);
    } else if (letter == 'u') {
        cp_buffer_printf(out, zeros ? "%0*" PRIu64 : "%*" PRIu64, width, bits);
    } else if (letter == 'x') {
        cp_buffer_printf(out, zeros ? "%0*" PRIx64 : "%*" PRIx64, width, bits);
    } else if (letter == 'X') {
        cp_buffer_printf(out, zeros ? "%0*" PRIX64 : "%*" PRIX64, width, bits);
    } else {
        cp_buffer_printf(out, "%*c", width, value >= ' ' && value <= '~' ? (char)value : '?');
    }
}

/* Takes what follows a '%' from `format`, and its value from `arguments`. */
static bool convert(shell *sh, cp_slice *format, cp_slice *arguments, cp_buffer *out) {
    bool zeros = format->size > 0 && format->data[0] == '0';
    uint32_t width = 0;
    take_number(format, &width);
    char letter = (char)(format->size > 0 ? take_character(format) : ' ');
    if (letter == '%') {
        cp_buffer_append_byte(out, '%');
        return true;
    }
    if (!strchr("duxXc", letter) || width > WIDEST_FIELD) {
        return shell_complain(sh, "the conversions are %%d, %%u, %%x, %%X and %%c, up to %d wide",
                              WIDEST_FIELD);
    }
    int64_t value = 0;
    if (!take_token(arguments, ",")) return shell_complain(sh, "the format needs more values");
    if (!take_value(sh, arguments, &value)) return false;
    append_value(out, letter, zeros, (int)width, value);
    return true;
}

bool do_printf(shell *sh, cp_slice arguments) {
    cp_slice format;
    if (!take_quoted(&arguments, &format)) {
        return shell_complain(sh, "expected a format in double quotes");
    }
    cp_buffer out = {0};
    bool ok = true;
    while (ok && format.size > 0) {
        char c = take_character(&format);
        if (c == '%') {
            ok = convert(sh, &format, &arguments, &out);
        } else {
            cp_buffer_append_byte(&out, (uint8_t)c);
        }
    }
    ok = ok && take_end(sh, arguments);
    if (ok) say(sh, "%s", cp_buffer_text(&out));
    cp_buffer_free(&out);
    return ok;
}
