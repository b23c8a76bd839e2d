/* Turns the words at an address into an entry of the cache, and chooses its handler. */
#include "cpu/cache.h"

enum { REG_FIELD = 007, SOURCE_FIELD = 070 };

/* The kinds of handlers.h that are looked up; those of CP_OPCODES are all one here. */
typedef enum handler_kind {
    KIND_single,
    KIND_unary = KIND_single,
    KIND_read = KIND_single,
    KIND_wide,
    KIND_carry_skip,
    KIND_sign_skip,
    KIND_idle,
    KIND_jump,
    KIND_test,
    KIND_wide_test
} handler_kind;

/* What an entry holds, before any fusing. */
typedef struct decoded {
    cp_handler handler;
    handler_kind kind;
    unsigned length; /* 0 unless the entry's fields are filled in and it may be fused */
    uint16_t word;
    cp_opcode opcode;
} decoded;

#define KEY(kind, first, second) ((unsigned)(kind) << 20 | (unsigned)(first) << 10 | (second))

/* The two lookups give CP_HANDLER_plain for what is not listed. */
static cp_handler find_idiom(handler_kind kind, unsigned opcode) {
#define IDIOM_CASE(opcode, kind)                                                                   \
    case KEY(KIND_##kind, opcode, 0): return CP_HANDLER_##kind##_##opcode;
    switch (KEY(kind, opcode, 0)) {
        CP_IDIOMS(IDIOM_CASE)
    default: return CP_HANDLER_plain;
    }
}

static cp_handler find_pair(handler_kind kind, unsigned first, unsigned second) {
#define PAIR_CASE(first, kind, second, second_kind)                                                \
    case KEY(KIND_##kind, first, second): return CP_HANDLER_##kind##_##first##_##second;
    switch (KEY(kind, first, second)) {
        CP_PAIRS(PAIR_CASE)
    default: return CP_HANDLER_plain;
    }
}

static bool is_tstr(cp_opcode opcode) {
    return opcode.operation == CP_OP_MOVR && opcode.source == opcode.reg;
}

bool cp_read_stable(const cp1610_cpu *cpu, uint32_t first, uint32_t count, uint16_t *words) {
    for (uint32_t i = 0; i < count; i++) {
        uint16_t address = (uint16_t)(first + i);
        const cp_region *region = cp_map_find(&cpu->map, address);
        if (!cp_region_is_stable(region) || cp_cache_is_restless(cpu->cache, address)) return false;
        words[i] = *cp_region_word(region, address) & region->mask;
    }
    return true;
}

static bool has_breakpoint(const cp1610_cpu *cpu, uint32_t address) {
    return cp_watched(cpu, address, CP1610_WATCH_EXECUTE);
}

static const decoded plain = {CP_HANDLER_plain};

static decoded describe_live(cp1610_cpu *cpu, uint16_t address) {
    for (uint16_t at = address; at < address + 2; at++) {
        const cp_region *region = cp_map_find(&cpu->map, at);
        if (!cp_region_reads_memory(region)) return plain;
        cp_cache_open_line(cpu, region, at);
    }
    return (decoded){CP_HANDLER_live};
}

static decoded describe_jump(cp_cache *cache, cp_op *op, const uint16_t *words) {
    cp_jump jump = cp_isa_decode_jump(words[1], words[2]);
    unsigned effect = jump.effect == CP_JUMP_UNDEFINED ? CP_JUMP_ENABLE : jump.effect;
    op->target = &cache->ops[jump.target];
    return (decoded){find_idiom(KIND_jump, effect << 3 | (jump.link - 4U))};
}

/* SDBD and the read that it widens become one entry. */
static decoded describe_wide(cp1610_cpu *cpu, uint16_t address) {
    uint32_t next = address + 1U;
    uint16_t words[CP_LONGEST_INSTRUCTION] = {0};
    if (has_breakpoint(cpu, next) || !cp_read_stable(cpu, next, 1, words)) return plain;
    cp_opcode opcode = cp_isa_decode(words[0]);
    unsigned length = cp_isa_length(opcode, true);
    cp_handler handler = find_idiom(KIND_wide, words[0] & CP_OPCODE_MASK);
    if (handler == CP_HANDLER_plain || !cp_read_stable(cpu, next, length, words)) return plain;
    cp_cache_depend(cpu->cache, next, length);

    cp_op *op = &cpu->cache->ops[address];
    op->opcode = words[0] & CP_OPCODE_MASK;
    op->operand = cp_isa_join_bytes(words[1], words[2]);
    op->cost += cp_cost(cp_isa_cycles(cpu->timing, opcode, true), 1);
    op->reg = opcode.reg;
    return (decoded){handler, KIND_wide, 1 + length, op->opcode, opcode};
}

/* Fills in an entry's fields, but for its handler. A neighbour may do this to an entry that is in
 * use, so the fields must follow from the words alone, whichever handler reads them. */
static decoded describe(cp1610_cpu *cpu, uint16_t address) {
    uint16_t words[CP_LONGEST_INSTRUCTION] = {0};
    if (address > CP_LAST_CACHED_ADDRESS || has_breakpoint(cpu, address)) return plain;
    if (!cp_read_stable(cpu, address, 1, words)) return describe_live(cpu, address);
    cp_opcode opcode = cp_isa_decode(words[0]);
    unsigned length = cp_isa_length(opcode, false);
    if (!cp_read_stable(cpu, address + 1U, length - 1, words + 1))
        return describe_live(cpu, address);
    cp_cache_depend(cpu->cache, address, length);

    cp_op *op = &cpu->cache->ops[address];
    uint16_t word = words[0] & CP_OPCODE_MASK;
    cp_bind(cpu->cache, op, address, word, words[1]);
    if (opcode.mode != CP_MODE_NONE) {
        op->reg = opcode.reg;
        op->source = opcode.source;
    }
    if (opcode.operation == CP_OP_BRANCH) op->operand = opcode.condition >= CP_IF_NOT;
    if (opcode.operation == CP_OP_JUMP) return describe_jump(cpu->cache, op, words);
    if (opcode.operation == CP_OP_SDBD) return describe_wide(cpu, address);
    return (decoded){(cp_handler)(CP_HANDLER_FOR_OPCODE_0 + word), KIND_single, length, word,
                     opcode};
}

bool cp_is_idle_loop(cp1610_cpu *cpu, uint32_t head, uint32_t end) {
    uint16_t words[CP_OP_REACH] = {0};
    if (head > end || end - head > CP_OP_REACH || !cp_read_stable(cpu, head, end - head, words)) {
        return false;
    }
    /* Either answer depends on them: run_idle must see every turn, so none may stay fused. */
    cp_cache_depend(cpu->cache, head, end - head);

    unsigned inherited = 0;
    unsigned written = 0;
    uint32_t at = head;
    while (at < end) {
        cp_opcode opcode = cp_isa_decode(words[at - head]);
        at += cp_isa_length(opcode, false);
        if (opcode.operation == CP_OP_NOP) continue;
        if (opcode.operation < CP_OP_MVI || cp_isa_uses_pc(opcode) ||
            opcode.mode == CP_MODE_INCREMENT || opcode.mode == CP_MODE_STACK) {
            return false;
        }
        bool has_source = opcode.mode == CP_MODE_REGISTER || opcode.mode == CP_MODE_INDIRECT;
        bool is_move = opcode.operation == CP_OP_MVI || opcode.operation == CP_OP_MOVR;
        if (has_source) inherited |= 1U << opcode.source & ~written;
        if (!is_move) inherited |= 1U << opcode.reg & ~written;
        if (cp_isa_writes_register(opcode) && !is_tstr(opcode)) written |= 1U << opcode.reg;
    }
    return at == end && (inherited & written) == 0;
}

/* A branch on C or S over one small instruction, as in multiplying, dividing and CRCs, follows the
 * data and cannot be predicted, so it is run without a branch of the host's. */
static cp_handler find_skip(cp1610_cpu *cpu, uint16_t address, unsigned condition) {
    const cp_op *branch = &cpu->cache->ops[address];
    unsigned tested = condition % CP_IF_NOT;
    ptrdiff_t distance = branch->target - branch - 2;
    if ((tested != CP_IF_CARRY && tested != CP_IF_PLUS) || distance < 1 || distance > 2)
        return CP_HANDLER_plain;
    decoded next = describe(cpu, (uint16_t)(address + 2));
    if (next.length != (unsigned)distance || cp_isa_uses_pc(next.opcode)) return CP_HANDLER_plain;

    unsigned any_source = next.opcode.mode == CP_MODE_REGISTER ? SOURCE_FIELD : 0;
    return find_idiom(tested == CP_IF_CARRY ? KIND_carry_skip : KIND_sign_skip,
                      next.word & ~any_source);
}

/* The same as `describe`, but a branch may take in the instructions around it. */
static decoded describe_in_context(cp1610_cpu *cpu, uint16_t address) {
    decoded result = describe(cpu, address);
    if (result.opcode.operation != CP_OP_BRANCH) return result;
    const cp_op *ops = cpu->cache->ops;
    unsigned condition = result.opcode.condition;
    if (cp_is_idle_loop(cpu, (uint32_t)(ops[address].target - ops), address)) {
        return (decoded){find_idiom(KIND_idle, CP_OPCODE_BRANCH + condition)};
    }
    cp_handler skip = find_skip(cpu, address, condition);
    return skip != CP_HANDLER_plain ? (decoded){skip} : result;
}

/* The handler for an instruction and the next together, if there is one. */
static cp_handler fuse(cp1610_cpu *cpu, uint16_t address, decoded first) {
    if (first.length == 0 || first.opcode.operation == CP_OP_BRANCH ||
        cp_isa_uses_pc(first.opcode)) {
        return CP_HANDLER_plain;
    }
    decoded second = describe_in_context(cpu, (uint16_t)(address + first.length));
    if (second.length == 0 || second.kind != KIND_single) return CP_HANDLER_plain;

    unsigned opcode = first.word;
    if (first.opcode.operation == CP_OP_CMP || is_tstr(first.opcode)) {
        first.kind = first.kind == KIND_wide ? KIND_wide_test : KIND_test;
        opcode &= ~(unsigned)REG_FIELD;
        if (first.opcode.mode == CP_MODE_REGISTER) opcode &= ~(unsigned)SOURCE_FIELD;
        if (first.opcode.mode == CP_MODE_INDIRECT)
            opcode = (opcode & ~(unsigned)SOURCE_FIELD) | 010;
    }
    bool branches = second.opcode.operation == CP_OP_BRANCH;
    return find_pair(first.kind, opcode,
                     branches ? CP_OPCODE_BRANCH + second.opcode.condition : second.word);
}

void cp_decode(cp1610_cpu *cpu, uint16_t address) {
    decoded single = describe_in_context(cpu, address);
    cp_handler pair = fuse(cpu, address, single);
    cpu->cache->ops[address].handler = (uint16_t)(pair != CP_HANDLER_plain ? pair : single.handler);
    cpu->cache->page_in_use[address / CP_PAGE_SIZE] = true;
}
