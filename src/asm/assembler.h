/* The assembler's state. A line passes through these parts in turn:
 *
 *     source -> macro -> control -> statement -> a directive or instruction -> output, layout
 *
 * The source is read once. A value that needs a later symbol leaves a fixup, which is applied at
 * the end. A mistake leaves its statement by `escape`, which is safe because all memory belongs to
 * this struct. docs/language.md describes the language and states the limits below. */
#ifndef CP_ASM_ASSEMBLER_H
#define CP_ASM_ASSEMBLER_H

#include "asm/advice.h"
#include "asm/characters.h"
#include "asm/control.h"
#include "asm/instruction.h"
#include "asm/layout.h"
#include "asm/lexer.h"
#include "asm/listing.h"
#include "asm/macro.h"
#include "asm/report.h"
#include "asm/statement.h"
#include "base/escape.h"

enum {
    CP_ASM_STEP_LIMIT = 10000000,
    CP_ASM_BYTES_PER_STEP = 32,
    CP_ASM_FILE_LIMIT = 64 << 20,
    CP_ASM_EXPANSION_LIMIT = 4 << 20,
    CP_ASM_INCLUDE_LIMIT = 64,
    CP_ASM_MACRO_DEPTH_LIMIT = 4096,
    CP_ASM_PARAMETER_LIMIT = 256,
    CP_ASM_NESTING_LIMIT = 4096,
    CP_ASM_EXPRESSION_DEPTH_LIMIT = 200,
    CP_ASM_LIST_LIMIT = 65536,
    CP_ASM_REPORT_LIMIT = 100,
    CP_ASM_SUGGESTION_LIMIT = 20000 /* names looked at */
};

/* Why control came back to `escape`. */
enum { CP_ASM_ABANDONED = 1, CP_ASM_STOPPED, CP_ASM_OUT_OF_MEMORY };

struct cp1610_assembly {
    cp1610_asm_options options;
    cp_escape *escape;
    uint32_t steps;

    /* The statement being assembled. */
    cp_asm_line line;
    cp_asm_reference label;
    cp_slice opcode;
    cp_asm_token token;

    cp_asm_storage storage;
    cp_asm_source source;
    cp_asm_macros macros;
    cp_asm_control control;
    cp_asm_opcodes opcodes;
    cp_asm_symbols symbols;
    cp_asm_values values;
    cp_asm_expressions expressions;
    cp_asm_strings strings;
    cp_asm_output output;
    cp_asm_layout layout;
    cp_asm_listing listing;
    cp_asm_reports reports;
    cp_buffer scratch, utf8;
};

/* One budget bounds both time and memory. A step is a line, or about CP_ASM_BYTES_PER_STEP bytes
 * that are read or kept; whatever a short source can make the assembler do often must spend it. */
static inline void cp_asm_spend(cp_asm *as, size_t steps) {
    if (CP_UNLIKELY(steps > as->options.step_limit - as->steps)) cp_asm_out_of_steps(as);
    as->steps += (uint32_t)steps;
}

#endif
