/* Turns the words at an address into an entry of the cache, and chooses its handler. */
#include "cpu/cache.h"

enum {
    LONGEST_ENTRY = 4, /* SDBD and an immediate */
    LAST_CACHED_ADDRESS = 0xFFFF - LONGEST_ENTRY
};

typedef enum kind {
    KIND_implied,
    KIND_unary,
    KIND_shift,
    KIND_binary,
    KIND_wide,
    KIND_store,
    KIND_branch,
    KIND_idle,
    KIND_skip,
    KIND_jump,
    KIND_to_pc,
    KIND_COUNT
} kind;

/* The handler for a row of CP_HANDLERS, or the plain interpreter if there is no such row. */
static cp_handler find_handler(kind row_kind, cp_operation operation, unsigned variant) {
#define ROW(name, kind, operation, variant)                                                        \
    [KIND_##kind][CP_OP_##operation][variant] = CP_HANDLER_##name,
    static const uint8_t rows[KIND_COUNT][CP_OP_XOR + 1][16] = {CP_HANDLERS(ROW)};
    uint8_t handler = rows[row_kind][operation][variant];
    return handler != 0 ? (cp_handler)handler : CP_HANDLER_plain;
}

/* The fused handler for two in a row, or 0. */
static cp_handler find_pair(cp_handler first, cp_handler second) {
#define FIRST_ROW(name) [CP_HANDLER_##name] = CP_HANDLER_##name##_then_incr,
#define SECOND_COLUMN(any, name)                                                                   \
    [CP_HANDLER_##name] = 1 + CP_HANDLER_incr_then_##name - CP_HANDLER_incr_then_incr,
    static const uint16_t rows[CP_SINGLE_HANDLER_COUNT] = {CP_PAIR_FIRSTS(FIRST_ROW)};
    static const uint8_t columns[CP_SINGLE_HANDLER_COUNT] = {CP_PAIR_SECONDS(SECOND_COLUMN, _)};
    return rows[first] && columns[second] ? (cp_handler)(rows[first] + columns[second] - 1) : 0;
}

static cp_handler store_handler(cp_opcode opcode) {
    /* The handlers store the register's old value, which is wrong for MVO@ R4, R4. */
    if (opcode.mode == CP_MODE_INCREMENT && opcode.reg == opcode.source) return CP_HANDLER_plain;
    cp_mode mode = opcode.mode == CP_MODE_STACK ? CP_MODE_INCREMENT : opcode.mode;
    return find_handler(KIND_store, CP_OP_MVO, mode);
}

static bool reads_pc(cp_opcode opcode) {
    return (opcode.mode == CP_MODE_REGISTER && opcode.source == CP_PC) || opcode.reg == CP_PC;
}

/* Jumps and SDBD need more words than the opcode, so they are plain until `describe` sees those. */
static cp_handler single_handler(cp_opcode opcode) {
    cp_operation operation = opcode.operation;
    if (opcode.reg == CP_PC && cp_isa_writes_register(opcode)) {
        return find_handler(KIND_to_pc, operation, opcode.mode);
    }
    if (operation == CP_OP_MVO) return store_handler(opcode);
    if (operation == CP_OP_BRANCH) return find_handler(KIND_branch, operation, opcode.condition);
    if (opcode.mode != CP_MODE_NONE) return find_handler(KIND_binary, operation, opcode.mode);
    if (opcode.places > 0) return find_handler(KIND_shift, operation, opcode.places);
    bool unary = operation >= CP_OP_INCR && operation <= CP_OP_RSWD;
    return find_handler(unary ? KIND_unary : KIND_implied, operation, 0);
}

static const cp_op *template_of(cp1610_cpu *cpu, uint16_t word) {
    cp_op *template = &cpu->cache->templates[word & CP_OPCODE_MASK];
    if (template->handler != CP_HANDLER_undecoded) return template;
    cp_opcode opcode = cp_isa_decode(word);
    cp_handler single = single_handler(opcode);
    bool needs_pc = reads_pc(opcode) && single != CP_HANDLER_plain &&
                    !(opcode.reg == CP_PC && cp_isa_writes_register(opcode));
    *template = (cp_op){
        .handler = (uint16_t)(needs_pc ? CP_HANDLER_reads_pc : single),
        .cost = cp_cost(cp_isa_cycles(cpu->timing, opcode, false), 1),
        .reg = opcode.reg,
        .source = opcode.source,
        .single = (uint8_t)single,
        .operation = (uint8_t)opcode.operation,
        .mode = (uint8_t)opcode.mode,
        .length = (uint8_t)cp_isa_length(opcode, false),
        .detail = opcode.condition,
        .interruptible = cp_isa_interruptible(cpu->timing, opcode, 0),
    };
    return template;
}

static bool is_memory(const cp1610_cpu *cpu, uint32_t address) {
    return cp_region_reads_memory(cp_map_find(&cpu->map, (uint16_t)address));
}

/* Reads words that are sure to stay as they are until the cache is told; false if any is not. */
static bool read_stable(const cp1610_cpu *cpu, uint32_t first, uint32_t count, uint16_t *words) {
    for (uint32_t i = 0; i < count; i++) {
        uint16_t address = (uint16_t)(first + i);
        const cp_region *region = cp_map_find(&cpu->map, address);
        if (!cp_region_reads_memory(region) || region->uncached || region->mirrored ||
            cp_cache_is_restless(cpu->cache, address)) {
            return false;
        }
        words[i] = *cp_region_word(region, address) & region->mask;
    }
    return true;
}

static bool has_breakpoint(const cp1610_cpu *cpu, uint32_t address) {
    return cp_watched(cpu, address, CP1610_WATCH_EXECUTE);
}

static cp_handler describe_live(cp1610_cpu *cpu, uint16_t address) {
    if (!is_memory(cpu, address)) return CP_HANDLER_plain;
    /* The fast loop comes back here whenever it meets an opcode that has no template yet. */
    const cp_region *region = cp_map_find(&cpu->map, address);
    template_of(cpu, *cp_region_word(region, address) & region->mask);
    for (uint16_t at = address; at < address + 2; at++) {
        if (is_memory(cpu, at)) cp_cache_open_line(cpu, cp_map_find(&cpu->map, at), at);
    }
    return CP_HANDLER_live;
}

static cp_handler describe_jump(const cp1610_cpu *cpu, cp_op *op, const uint16_t *words) {
    cp_jump jump = cp_isa_decode_jump(words[1], words[2]);
    op->operand = jump.target;
    op->reg = jump.link;
    op->detail = (uint8_t)jump.effect;
    op->interruptible = cp_isa_interruptible(cpu->timing, cp_isa_decode(words[0]), words[1]);
    return find_handler(KIND_jump, CP_OP_JUMP, jump.effect != CP_JUMP_PLAIN);
}

/* SDBD and the read that it widens become one entry. */
static cp_handler describe_wide(cp1610_cpu *cpu, cp_op *op, uint16_t address) {
    uint16_t words[CP_LONGEST_INSTRUCTION] = {0};
    if (has_breakpoint(cpu, address + 1U) || !read_stable(cpu, address + 1U, 1, words)) {
        return CP_HANDLER_plain;
    }
    cp_opcode opcode = cp_isa_decode(words[0]);
    unsigned length = cp_isa_length(opcode, true);
    if (opcode.reg == CP_PC || !read_stable(cpu, address + 1U, length, words)) {
        return CP_HANDLER_plain;
    }
    cp_cache_depend(cpu->cache, address + 1U, length);
    op->operand = cp_isa_join_bytes(words[1], words[2]);
    op->cost += cp_cost(cp_isa_cycles(cpu->timing, opcode, true), 1);
    op->reg = opcode.reg;
    op->source = opcode.source;
    op->length = (uint8_t)(1 + length);
    return find_handler(KIND_wide, opcode.operation, opcode.mode);
}

/* Fills in an entry's fields, but for its handler, and returns the handler for it alone. */
static cp_handler describe(cp1610_cpu *cpu, uint16_t address) {
    cp_cache *cache = cpu->cache;
    uint16_t words[CP_LONGEST_INSTRUCTION] = {0};
    /* Leaving the last few addresses to the plain interpreter spares all else the wrap. */
    if (address > LAST_CACHED_ADDRESS || has_breakpoint(cpu, address)) return CP_HANDLER_plain;
    if (!read_stable(cpu, address, 1, words)) return describe_live(cpu, address);

    const cp_op *template = template_of(cpu, words[0]);
    if (!read_stable(cpu, address + 1U, template->length - 1U, words + 1)) {
        return describe_live(cpu, address);
    }
    cp_cache_depend(cache, address, template->length);

    cp_op *op = &cache->ops[address];
    cp_bind(op, template, op->handler, address, words[0], words[1]);
    if (op->operation == CP_OP_JUMP) return describe_jump(cpu, op, words);
    if (op->operation == CP_OP_SDBD) return describe_wide(cpu, op, address);
    return (cp_handler) template->handler;
}

/* Whether each turn of the loop from `head` to the branch at `end` leaves just what the turn before
 * left: it stores nothing, and no register or flag passes from one turn to the next. */
static bool is_idle_loop(cp1610_cpu *cpu, uint32_t head, uint32_t end) {
    uint16_t words[CP_OP_REACH];
    if (head > end || end - head > CP_OP_REACH || !read_stable(cpu, head, end - head, words)) {
        return false;
    }
    unsigned inherited = 0;
    unsigned written = 0;
    uint32_t at = head;
    while (at < end) {
        cp_opcode opcode = cp_isa_decode(words[at - head]);
        bool steps_pointer = opcode.mode == CP_MODE_INCREMENT || opcode.mode == CP_MODE_STACK;
        bool has_source = opcode.mode == CP_MODE_REGISTER || opcode.mode == CP_MODE_INDIRECT;
        bool is_move = opcode.operation == CP_OP_MVI || opcode.operation == CP_OP_MOVR;
        bool is_test = opcode.operation == CP_OP_MOVR && opcode.source == opcode.reg;
        if (opcode.operation != CP_OP_NOP) {
            if (opcode.operation < CP_OP_MVI || steps_pointer || reads_pc(opcode)) return false;
            if (has_source) inherited |= 1U << opcode.source & ~written;
            if (!is_move) inherited |= 1U << opcode.reg & ~written;
            if (cp_isa_writes_register(opcode) && !is_test) written |= 1U << opcode.reg;
        }
        at += cp_isa_length(opcode, false);
    }
    if (at != end || (inherited & written) != 0) return false;
    cp_cache_depend(cpu->cache, head, end - head);
    return true;
}

/* A branch on C or S over one small instruction, as in multiplying, dividing and CRCs, follows the
 * data and cannot be predicted, so it is run without a branch of the host's. */
static cp_handler find_skip(cp1610_cpu *cpu, cp_op *branch, uint16_t next_address) {
    unsigned condition = branch->detail % CP_IF_NOT;
    unsigned distance = (uint16_t)(branch->operand - next_address);
    if ((condition != CP_IF_CARRY && condition != CP_IF_PLUS) || distance > 2)
        return CP_HANDLER_plain;

    const cp_op *next = &cpu->cache->ops[next_address];
    if (describe(cpu, next_address) <= CP_HANDLER_reads_pc || next->reg == CP_PC ||
        next->length != distance) {
        return CP_HANDLER_plain;
    }
    /* Whether it is taken, with bit 2 * S + C for each pair of flags. */
    unsigned truth = condition == CP_IF_CARRY ? 0xA : 0x3;
    branch->source = (uint8_t)(branch->detail < CP_IF_NOT ? truth : ~truth);
    return find_handler(KIND_skip, (cp_operation)next->operation, next->mode);
}

/* The same as `describe`, but a branch may take in the instructions around it. */
static cp_handler describe_in_context(cp1610_cpu *cpu, uint16_t address) {
    cp_op *op = &cpu->cache->ops[address];
    cp_handler handler = describe(cpu, address);
    if (handler <= CP_HANDLER_reads_pc || op->operation != CP_OP_BRANCH) return handler;
    if (is_idle_loop(cpu, op->operand, address)) return CP_HANDLER_idle_loop;
    cp_handler skip = find_skip(cpu, op, (uint16_t)(address + 2));
    return skip != CP_HANDLER_plain ? skip : handler;
}

void cp_decode(cp1610_cpu *cpu, uint16_t address) {
    cp_op *op = &cpu->cache->ops[address];
    cp_handler handler = describe_in_context(cpu, address);
    if (find_pair(handler, CP_HANDLER_incr) != 0) {
        cp_handler next = describe_in_context(cpu, (uint16_t)(address + op->length));
        if (find_pair(handler, next) != 0) handler = find_pair(handler, next);
    }
    op->handler = (uint16_t)handler;
    cpu->cache->page_in_use[address / CP_PAGE_SIZE] = true;
}
