/* Instructions by their count from an address, backwards too. */
#include <stdlib.h>

#include "cp1610/disasm.h"
#include "debugger/dap/adapter.h"
#include "isa/isa.h"

enum { INSTRUCTION_LIMIT = 4096, TEXT_SIZE = 2 * SYMBOL_TEXT_SIZE };

/* An instruction, or a word of data. */
typedef struct item {
    uint16_t address;
    uint8_t length;
    bool is_code, after_sdbd;
} item;

static const line_span *span_at(const adapter *dap, uint16_t address) {
    return lines_at(dap_program(dap)->lines, debugger_place(dap_session(dap), address));
}

/* Whether an instruction is known to begin here. */
static bool is_boundary(const adapter *dap, uint32_t address, uint16_t anchor) {
    if (address == WORD_COUNT || address == anchor) return true;
    const line_span *span = span_at(dap, (uint16_t)address);
    return address == cp1610_cpu_register(dap_cpu(dap), CP_PC) ||
           (span && span->is_code && span->first.address == address);
}

/* Instructions cannot be read backwards, so all of memory is read forwards; what would run across a
 * known boundary is data. Returns the count, and leaves the anchor's index in `anchor_index`. */
static int64_t divide_memory(const adapter *dap, uint16_t anchor, item *items,
                             int64_t *anchor_index) {
    int64_t count = 0;
    bool after_sdbd = false;
    for (uint32_t address = 0; address < WORD_COUNT; address += items[count++].length) {
        const line_span *span = span_at(dap, (uint16_t)address);
        cp_opcode opcode = cp_isa_decode(cp1610_cpu_peek(dap_cpu(dap), (uint16_t)address));
        unsigned length = cp_isa_length(opcode, after_sdbd);
        bool is_code =
            !span || span->is_code || address == cp1610_cpu_register(dap_cpu(dap), CP_PC);
        for (unsigned i = 1; is_code && i < length; i++)
            is_code = !is_boundary(dap, address + i, anchor);
        if (address == anchor) *anchor_index = count;
        items[count] =
            (item){(uint16_t)address, (uint8_t)(is_code ? length : 1), is_code, after_sdbd};
        after_sdbd = is_code && opcode.operation == CP_OP_SDBD;
    }
    return count;
}

static json_t *instruction_of(adapter *dap, item shown) {
    uint16_t words[CP_LONGEST_INSTRUCTION];
    char hex[sizeof "$0000: 0000 0000 0000"];
    size_t size = (size_t)snprintf(hex, sizeof hex, "$%04X:", shown.address);
    for (unsigned i = 0; i < CP_LONGEST_INSTRUCTION; i++) {
        words[i] = cp1610_cpu_peek(dap_cpu(dap), (uint16_t)(shown.address + i));
        if (i < shown.length)
            size += (size_t)snprintf(hex + size, sizeof hex - size, " %04X", words[i]);
    }
    char text[TEXT_SIZE];
    if (shown.is_code) {
        cp1610_format_instruction(text, sizeof text, words, shown.address, shown.after_sdbd,
                                  debugger_name_address, dap_session(dap));
    } else {
        snprintf(text, sizeof text, "DECLE $%04X", words[0]);
    }
    json_t *instruction = json_pack("{so ss so}", "address", byte_address_of(shown.address),
                                    "instructionBytes", hex, "instruction", json_of_text(text));
    const char *label = debugger_name_address(dap_session(dap), shown.address);
    if (label) instruction = json_with(instruction, "symbol", json_of_text(label));
    return with_source_line(dap, instruction, "location", span_at(dap, shown.address));
}

/* The protocol wants as many as were asked for, even outside memory. */
static json_t *filler(int64_t address) {
    return json_pack("{so ss ss}", "address",
                     address < 0 ? json_string("-1") : byte_address_of(address), "instruction", "",
                     "presentationHint", "invalid");
}

void on_disassemble(adapter *dap, request *asked) {
    int64_t address = required_byte_address(asked, asked->arguments, "memoryReference");
    int64_t offset = optional_integer(asked, asked->arguments, "instructionOffset", 0);
    int64_t wanted = required_integer(asked, asked->arguments, "instructionCount");
    if (wanted < 0 || wanted > INSTRUCTION_LIMIT) {
        refuse(asked, "'instructionCount' must be 0 to %d", INSTRUCTION_LIMIT);
    }
    item *items = asked->refused ? NULL : calloc(WORD_COUNT, sizeof *items);
    if (!items) {
        refuse(asked, "out of memory");
        return;
    }
    /* Outside memory, each word counts as an instruction. */
    int64_t word = address / WORD_BYTES;
    uint16_t anchor = (uint16_t)(word < 0 ? 0 : word < WORD_COUNT ? word : WORD_COUNT - 1);
    int64_t first = 0;
    int64_t count = divide_memory(dap, anchor, items, &first);
    first += word - anchor + offset;
    json_t *list = json_array();
    for (int64_t i = first; i < first + wanted; i++) {
        list =
            json_appended(list, i >= 0 && i < count ? instruction_of(dap, items[i])
                                                    : filler(i < 0 ? i : WORD_COUNT + i - count));
    }
    free(items);
    asked->body = json_pack("{so}", "instructions", list);
}
