/* Memory as the protocol has it: bytes, in Base64. Each word is two, the high one first. */
#include <string.h>

#include "debugger/dap/adapter.h"

enum { BYTE_COUNT = WORD_COUNT * WORD_BYTES, WRITE_LIMIT = 4096 /* each word costs a snapshot */ };

static const char base64_digits[] =
    "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";

static uint8_t peek_byte(const cp1610_cpu *cpu, int64_t address) {
    uint16_t word = cp1610_cpu_peek(cpu, (uint16_t)(address / WORD_BYTES));
    return (uint8_t)(address % WORD_BYTES == 0 ? word >> 8 : word);
}

static void encode(const cp1610_cpu *cpu, int64_t first, int64_t end, cp_buffer *text) {
    for (int64_t address = first; address < end; address += 3) {
        uint32_t group = 0;
        for (int i = 0; i < 3; i++) {
            group = group << 8 | (address + i < end ? peek_byte(cpu, address + i) : 0U);
        }
        for (int i = 0; i < 4; i++) {
            const char *digit =
                address + i <= end ? &base64_digits[group >> (18 - 6 * i) & 63] : "=";
            cp_buffer_append(text, digit, 1);
        }
    }
}

static bool decode(const char *text, cp_buffer *bytes) {
    uint32_t group = 0;
    unsigned bits = 0;
    for (; *text && *text != '='; text++) {
        const char *digit = strchr(base64_digits, *text);
        if (!digit) return false;
        group = group << 6 | (uint32_t)(digit - base64_digits);
        bits += 6;
        if (bits < 8) continue;
        bits -= 8;
        cp_buffer_append_byte(bytes, (uint8_t)(group >> bits));
    }
    return bits < 6 && text[strspn(text, "=")] == '\0';
}

/* A client heeds the event only if it names the reference by which its view was opened. */
void memory_announce(adapter *dap, uint16_t first, uint32_t count) {
    if (!dap->takes_memory_events) return;
    int64_t byte = (int64_t)first * WORD_BYTES;
    bool is_viewed = dap->viewed != NULL;
    json_t *reference = is_viewed ? json_incref(dap->viewed) : byte_address_of(first);
    dap_event(dap, "memory",
              json_pack("{so sI sI}", "memoryReference", reference, "offset",
                        (json_int_t)(is_viewed ? byte - dap->viewed_byte : 0), "count",
                        (json_int_t)count * WORD_BYTES));
}

void on_read_memory(adapter *dap, request *asked) {
    int64_t first = required_byte_address(asked, asked->arguments, "memoryReference");
    if (!asked->refused) {
        json_decref(dap->viewed);
        dap->viewed = json_incref(json_object_get(asked->arguments, "memoryReference"));
        dap->viewed_byte = first - optional_integer(asked, asked->arguments, "offset", 0);
    }
    required_member(asked, asked->arguments, "count", JSON_INTEGER);
    int64_t end = first + optional_count(asked, asked->arguments, "count", 0);
    if (first < 0) first = 0;
    int64_t readable_end = end < BYTE_COUNT ? end : BYTE_COUNT;
    cp_buffer text = {0};
    encode(dap_cpu(dap), first, readable_end, &text);
    if (text.failed) refuse(asked, "out of memory");
    int64_t unreadable = end - (first > readable_end ? first : readable_end);
    asked->body = json_pack(
        "{so ss sI}", "address", json_of_format("0x%05" PRIX64, (uint64_t)first), "data",
        cp_buffer_text(&text), "unreadableBytes", (json_int_t)(unreadable > 0 ? unreadable : 0));
    cp_buffer_free(&text);
}

/* Each store is a moment of history, so a word that stays as it is gets none. */
static bool store_bytes(adapter *dap, int64_t first, int64_t end, const uint8_t *bytes,
                        cp1610_error *error) {
    for (int64_t high = first - first % WORD_BYTES; high < end; high += WORD_BYTES) {
        expression_target word = {TARGET_MEMORY, (uint16_t)(high / WORD_BYTES)};
        unsigned value = 0;
        for (int64_t at = high; at < high + WORD_BYTES; at++) {
            value = value << 8 |
                    (at >= first && at < end ? bytes[at - first] : peek_byte(dap_cpu(dap), at));
        }
        if (value == cp1610_cpu_peek(dap_cpu(dap), word.which)) continue;
        if (!debugger_store(dap_session(dap), word, (uint16_t)value, error)) return false;
    }
    return true;
}

void on_write_memory(adapter *dap, request *asked) {
    int64_t first = required_byte_address(asked, asked->arguments, "memoryReference");
    bool partial = optional_flag(asked, asked->arguments, "allowPartial", false);
    cp_buffer bytes = {0};
    if (!decode(required_text(asked, asked->arguments, "data"), &bytes)) {
        refuse(asked, "'data' must be Base64");
    }
    if (bytes.failed) refuse(asked, "out of memory");
    int64_t end = first + (int64_t)bytes.size;
    if (partial && end > BYTE_COUNT) end = BYTE_COUNT;
    if (partial && end - first > WRITE_LIMIT) end = first + WRITE_LIMIT;
    if (end - first > WRITE_LIMIT) refuse(asked, "one write takes at most %d bytes", WRITE_LIMIT);
    if (first < 0 || first > end || end > BYTE_COUNT) {
        refuse(asked, "memory is the bytes 0 to 0x%X", BYTE_COUNT - 1);
    }
    if (!asked->refused) {
        const uint8_t *data = (const uint8_t *)cp_buffer_text(&bytes);
        asked->refused = !store_bytes(dap, first, end, data, &asked->error);
        asked->body = json_pack("{si}", "bytesWritten", (int)(end - first));
        moves_note_change(dap);
    }
    cp_buffer_free(&bytes);
}
