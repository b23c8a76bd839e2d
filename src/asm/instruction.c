#include "asm/instruction.h"

#include "asm/assembler.h"

enum { LINK_OF_CALL = 5 };

static const cp_mnemonic call = {"CALL", 0x004, CP_SYNTAX_JUMP};

static const cp_mnemonic other_spellings[] = {
    {"BEGIN", 0x275, CP_SYNTAX_NONE},  /* PSHR R5 */
    {"RETURN", 0x2B7, CP_SYNTAX_NONE}, /* PULR R7 */
    {"BZE", 0x204, CP_SYNTAX_BRANCH},  {"BNGE", 0x205, CP_SYNTAX_BRANCH},
    {"BNGT", 0x206, CP_SYNTAX_BRANCH}, {"BNE", 0x20C, CP_SYNTAX_BRANCH},
    {"BNZ", 0x20C, CP_SYNTAX_BRANCH},  {"BNZE", 0x20C, CP_SYNTAX_BRANCH},
    {"BNLT", 0x20D, CP_SYNTAX_BRANCH}, {"BNLE", 0x20E, CP_SYNTAX_BRANCH}};

/* An instruction whose operands have been read. */
typedef struct instruction {
    uint16_t words[CP_LONGEST_INSTRUCTION + 1];
    size_t count;
    bool has_operand;
    size_t operand_offset;
    cp_asm_field field;
    cp_asm_item operand;
} instruction;

void cp_asm_add_mnemonics(cp_asm *as) {
    for (size_t i = 0; i < cp_mnemonic_count; i++) cp_asm_add_mnemonic(as, &cp_mnemonics[i]);
    for (size_t i = 0; i < CP_COUNT(other_spellings); i++) {
        cp_asm_add_mnemonic(as, &other_spellings[i]);
    }
    cp_asm_add_mnemonic(as, &call);
}

static unsigned parse_register_of(cp_asm *as, int32_t least, int32_t most) {
    if (as->token.kind != CP_TOKEN_REGISTER) cp_asm_expected(as, "a register");
    int32_t number = as->token.number;
    if (number < least || number > most) {
        cp_asm_reject(as, as->token.text, "%.*s takes R%d to R%d here", CP_SLICE_ARGS(as->opcode),
                      (int)least, (int)most);
    }
    cp_asm_advance(as);
    return (unsigned)number;
}

static unsigned parse_register(cp_asm *as) {
    return parse_register_of(as, 0, CP_PC);
}

static unsigned parse_pointer(cp_asm *as) {
    return parse_register_of(as, 1, CP_SP);
}

/* The operand is stored `offset` words into an instruction of `count` words. */
static void parse_operand(cp_asm *as, instruction *out, cp_asm_field field, size_t offset,
                          size_t count) {
    out->operand = cp_asm_parse_operand(as);
    out->has_operand = true;
    out->field = field;
    out->operand_offset = offset;
    out->count = count;
}

static void parse_address(cp_asm *as, instruction *out) {
    if (as->token.kind == '#' || as->token.kind == CP_TOKEN_REGISTER)
        cp_asm_expected(as, "an address");
    parse_operand(as, out, CP_FIELD_WORD, 1, 2);
}

static bool needs_sdbd(cp_asm *as, cp_asm_item operand) {
    const cp_asm_output *output = &as->output;
    if (output->rom_width == 16) return false;
    if (!cp_asm_is_forward(as, operand.value))
        return (uint16_t)operand.value.number >> output->rom_width != 0;
    if (output->sdbd_for_forward) {
        cp_asm_warn(as, operand.text, "SDBD is inserted because this is a forward reference");
    }
    return output->sdbd_for_forward;
}

static void parse_read_immediate(cp_asm *as, instruction *out) {
    cp_asm_expect(as, '#');
    if (as->output.after_sdbd) {
        parse_operand(as, out, CP_FIELD_DOUBLE_IMMEDIATE, 1, 3);
    } else {
        parse_operand(as, out, CP_FIELD_IMMEDIATE, 1, 2);
    }
    bool inserts = !as->output.after_sdbd && needs_sdbd(as, out->operand);
    if (inserts) {
        /* $ is the address of the opcode, which the SDBD moves on. */
        as->expressions.here = cp_asm_signed((uint32_t)as->expressions.here + 1);
        cp_asm_scan(as, out->operand.text.data);
        parse_operand(as, out, CP_FIELD_DOUBLE_IMMEDIATE, 2, 4);
    }
    cp_asm_expect(as, ',');
    out->words[inserts] = (uint16_t)(out->words[0] | parse_register(as));
    if (inserts) out->words[0] = CP_OPCODE_SDBD;
}

static void parse_jump(cp_asm *as, const cp_mnemonic *mnemonic, instruction *out) {
    cp_jump jump = {.link = mnemonic == &call ? LINK_OF_CALL : CP_PC, .effect = mnemonic->effect};
    if (mnemonic->syntax == CP_SYNTAX_JUMP_AND_LINK) {
        jump.link = (uint8_t)parse_register_of(as, 4, CP_SP);
        cp_asm_expect(as, ',');
    }
    cp_isa_encode_jump(jump, &out->words[1], &out->words[2]);
    parse_operand(as, out, CP_FIELD_JUMP, 0, 3);
}

/* The two-operand forms, from the source on. Returns the bits that they add to the opcode. */
static unsigned parse_read(cp_asm *as, cp_syntax syntax, instruction *out) {
    unsigned source = 0;
    if (syntax == CP_SYNTAX_REGISTERS) source = parse_register(as);
    if (syntax == CP_SYNTAX_READ_INDIRECT) source = parse_pointer(as);
    if (syntax == CP_SYNTAX_READ_DIRECT) parse_address(as, out);
    cp_asm_expect(as, ',');
    return source << 3 | parse_register(as);
}

static unsigned parse_write(cp_asm *as, cp_syntax syntax, instruction *out) {
    unsigned stored = parse_register(as);
    cp_asm_expect(as, ',');
    if (syntax == CP_SYNTAX_WRITE_INDIRECT) return parse_pointer(as) << 3 | stored;
    if (syntax == CP_SYNTAX_WRITE_DIRECT) {
        parse_address(as, out);
    } else {
        cp_asm_expect(as, '#');
        parse_operand(as, out, CP_FIELD_WORD, 1, 2);
    }
    return stored;
}

static unsigned parse_shift(cp_asm *as, instruction *out) {
    unsigned shifted = parse_register_of(as, 0, 3);
    if (cp_asm_accept(as, ',')) parse_operand(as, out, CP_FIELD_SHIFT, 0, 1);
    return shifted;
}

static unsigned parse_branch(cp_asm *as, cp_syntax syntax, instruction *out) {
    out->count = 2;
    if (syntax == CP_SYNTAX_NO_BRANCH && as->token.kind == CP_TOKEN_END) return 0;
    parse_operand(as, out, CP_FIELD_BRANCH, 0, 2);
    if (syntax != CP_SYNTAX_EXTERNAL_BRANCH) return 0;
    cp_asm_expect(as, ',');
    return (unsigned)cp_asm_parse_in_range(as, "an external condition", 0, 15);
}

static unsigned parse_operands(cp_asm *as, const cp_mnemonic *mnemonic, instruction *out) {
    cp_syntax syntax = mnemonic->syntax;
    switch (syntax) {
    case CP_SYNTAX_NONE: break;
    case CP_SYNTAX_REGISTER: return parse_register(as);
    case CP_SYNTAX_LOW_REGISTER: return parse_register_of(as, 0, 3);
    case CP_SYNTAX_SOURCE: return parse_register(as) << 3;
    case CP_SYNTAX_REGISTER_TWICE: return parse_register(as) * (1 << 3 | 1);
    case CP_SYNTAX_SHIFT: return parse_shift(as, out);
    case CP_SYNTAX_JUMP:
    case CP_SYNTAX_JUMP_AND_LINK: parse_jump(as, mnemonic, out); break;
    case CP_SYNTAX_BRANCH:
    case CP_SYNTAX_NO_BRANCH:
    case CP_SYNTAX_EXTERNAL_BRANCH: return parse_branch(as, syntax, out);
    case CP_SYNTAX_WRITE_DIRECT:
    case CP_SYNTAX_WRITE_INDIRECT:
    case CP_SYNTAX_WRITE_IMMEDIATE: return parse_write(as, syntax, out);
    case CP_SYNTAX_REGISTERS:
    case CP_SYNTAX_READ_DIRECT:
    case CP_SYNTAX_READ_INDIRECT: return parse_read(as, syntax, out);
    case CP_SYNTAX_READ_IMMEDIATE: parse_read_immediate(as, out); break;
    }
    return 0;
}

void cp_asm_instruction(cp_asm *as, const cp_mnemonic *mnemonic) {
    instruction parsed = {{mnemonic->opcode}, .count = 1};
    uint16_t bits = (uint16_t)parse_operands(as, mnemonic, &parsed);
    parsed.words[0] |= bits;
    cp_asm_expect_end(as);
    if (as->output.after_sdbd && mnemonic->syntax != CP_SYNTAX_READ_IMMEDIATE &&
        mnemonic->syntax != CP_SYNTAX_READ_INDIRECT) {
        cp_asm_warn(as, as->opcode, "SDBD is meant for an immediate or indirect read, not for %s",
                    mnemonic->name);
    }
    cp_asm_target start = cp_asm_emit(as, CP_CONTENT_CODE, parsed.count);
    for (size_t i = 0; i < parsed.count; i++)
        as->output.words.items[start.word + i] = parsed.words[i];
    if (parsed.has_operand) {
        cp_asm_store(as, start, parsed.operand_offset, parsed.field, parsed.operand);
    }
    as->output.after_sdbd = mnemonic->opcode == CP_OPCODE_SDBD;
}
