/* The TODAY operators. The time is the caller's, so the calendar is worked out here. */
#include <inttypes.h>

#include "asm/assembler.h"

enum { SECONDS_PER_DAY = 86400, DAYS_PER_400_YEARS = 146097 };

typedef struct moment {
    int32_t year, month, day, hour, minute, second;
    int32_t zone; /* minutes east of Greenwich */
} moment;

static int32_t days_in_month(int32_t year, int32_t month) {
    static const uint8_t days[12] = {31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31};
    bool leap = year % 4 == 0 && (year % 100 != 0 || year % 400 == 0);
    return days[month - 1] + (month == 2 && leap);
}

static moment now(cp_asm *as, bool local) {
    int32_t offset = local ? as->options.utc_offset : 0;
    int64_t seconds = as->options.time + offset + (int64_t)DAYS_PER_400_YEARS * SECONDS_PER_DAY;
    int32_t days = (int32_t)(seconds / SECONDS_PER_DAY);
    int32_t clock = (int32_t)(seconds % SECONDS_PER_DAY);
    moment today = {.year = 1970 + 400 * (days / DAYS_PER_400_YEARS - 1),
                    .month = 1,
                    .day = days % DAYS_PER_400_YEARS + 1,
                    .hour = clock / 3600,
                    .minute = clock / 60 % 60,
                    .second = clock % 60,
                    .zone = offset / 60};
    while (today.day > days_in_month(today.year, today.month)) {
        today.day -= days_in_month(today.year, today.month);
        today.year += today.month / 12;
        today.month = today.month % 12 + 1;
    }
    cp_asm_spend(as, 100);
    return today;
}

static int32_t field(cp_asm *as, const moment *today, char letter, cp_slice place) {
    switch (letter) {
    case 'Y': return today->year;
    case 'y': return today->year % 100;
    case 'm': return today->month;
    case 'd': return today->day;
    case 'H': return today->hour;
    case 'I': return (today->hour + 11) % 12 + 1;
    case 'M': return today->minute;
    case 'S': return today->second;
    case 'p': return today->hour >= 12;
    case 'z': return today->zone;
    default: cp_asm_reject(as, place, "after %% a date format takes one of YymdHIMSpz%%");
    }
}

static void append_field(cp_buffer *text, char letter, int32_t value) {
    if (letter == 'p') {
        cp_buffer_append_text(text, value ? "PM" : "AM");
    } else if (letter == 'z') {
        cp_buffer_printf(text, "%+05" PRId32, value / 60 * 100 + value % 60);
    } else {
        cp_buffer_printf(text, "%0*" PRId32, letter == 'Y' ? 4 : 2, value);
    }
}

/* Writes the date into `as->scratch`, or pushes its fields. */
static void parse_today(cp_asm *as, bool as_text) {
    int kind = as->token.kind;
    moment today = now(as, kind == CP_TOKEN_TODAY_STR_LOC || kind == CP_TOKEN_TODAY_VAL_LOC);
    cp_asm_descend(as);
    cp_asm_advance(as);
    cp_asm_expect(as, '(');
    cp_slice place = as->token.text;
    cp_slice format = cp_asm_parse_string(as);
    cp_asm_expect(as, ')');
    cp_asm_ascend(as);

    cp_buffer_truncate(&as->scratch, 0);
    for (size_t i = 0; i < format.size; i++) {
        char letter = format.data[i];
        bool is_field = letter == '%';
        if (is_field) letter = (char)(++i < format.size ? format.data[i] : '\0');
        if (!is_field || letter == '%') {
            cp_buffer_append_byte(&as->scratch, (uint8_t)letter);
        } else if (as_text) {
            append_field(&as->scratch, letter, field(as, &today, letter, place));
        } else {
            cp_asm_push_item(as, (cp_asm_value){field(as, &today, letter, place)}, place);
        }
    }
}

cp_slice cp_asm_parse_date(cp_asm *as) {
    parse_today(as, true);
    cp_slice text = cp_asm_content(as, &as->scratch);
    cp_asm_spend(as, text.size / CP_ASM_BYTES_PER_STEP);
    return (cp_slice){cp_asm_copy(as, text), text.size};
}

void cp_asm_push_date(cp_asm *as) {
    parse_today(as, false);
}
