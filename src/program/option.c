#include "program/option.h"

#include <inttypes.h>

#include "base/error.h"
#include "base/text.h"
#include "host/shell_word.h"

static bool store_choice(const option_row *option, const char *value, cp1610_error *error) {
    cp_slice rest = cp_slice_of(option->value);
    cp_slice name;
    for (int index = 0; cp_next_field(&rest, '|', &name); index++) {
        if (cp_equal_ignoring_case(name, value)) {
            *option->choice = index;
            return true;
        }
    }
    return cp_fail(error, CP1610_ERROR_ARGUMENT, "--%s takes %s, not '%s'", option->name,
                   option->value, value);
}

static bool store_number(const option_row *option, const char *value, cp1610_error *error) {
    uint64_t number = 0;
    uint64_t most = option->most != 0 ? option->most : UINT64_MAX;
    if (!cp_parse_number(cp_slice_of(value), &number)) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT,
                       "--%s takes a number such as 20480, 0x5000 or '$5000', not '%s'",
                       option->name, value);
    }
    if (number < option->least || number > most) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT,
                       "--%s takes %" PRIu64 " to %" PRIu64 ", not %s", option->name, option->least,
                       most, value);
    }
    *option->number = (option_number){true, number};
    return true;
}

bool option_store(const option_row *option, const char *value, cp1610_error *error) {
    if (option->flag) {
        *option->flag = true;
        return !value || cp_fail(error, CP1610_ERROR_ARGUMENT, "--%s takes no value", option->name);
    }
    if (!value) {
        return cp_fail(error, CP1610_ERROR_ARGUMENT, "--%s needs a value: --%s %s", option->name,
                       option->name, option->value);
    }
    if (option->choice) return store_choice(option, value, error);
    if (option->number) return store_number(option, value, error);
    if (option->text) {
        *option->text = value;
    } else if (option->list->count < OPTION_REPEAT_LIMIT) {
        option->list->items[option->list->count++] = value;
    } else {
        return cp_fail(error, CP1610_ERROR_ARGUMENT, "--%s can be given at most %d times",
                       option->name, OPTION_REPEAT_LIMIT);
    }
    return true;
}

bool option_names_path(const option_row *option) {
    cp_slice value = cp_slice_of(option->value ? option->value : "");
    return cp_equal(value, "FILE") || cp_equal(value, "FOLDER");
}

void options_append_given(const option_row *table, cp_buffer *command) {
    for (const option_row *option = table; option->name; option++) {
        if (option->flag && *option->flag) cp_buffer_printf(command, " --%s", option->name);
        if (option->number && option->number->given) {
            cp_buffer_printf(command, " --%s %" PRIu64, option->name, option->number->value);
        }
        size_t count = option->list ? option->list->count : option->text && *option->text;
        for (size_t i = 0; i < count; i++) {
            cp_buffer_printf(command, " --%s ", option->name);
            append_shell_word(command, option->list ? option->list->items[i] : *option->text);
        }
    }
}
