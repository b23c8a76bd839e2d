/* The first stage: which instructions make a block, and what each of them does. */
#include <stdlib.h>

#include "cpu/native/block.h"

enum { MOST_UPSETS = 2 };

typedef struct scanner {
    cp1610_cpu *cpu;
    const uint32_t *entries;
    uint32_t window; /* its first address */
    bool seen[CP_BLOCK_WINDOW];
    uint16_t queue[CP_BLOCK_WINDOW];
    size_t queued;
} scanner;

static bool is_translatable(cp_opcode opcode, bool wide) {
    if (wide) {
        return cp_isa_reads_operand(opcode) && opcode.mode != CP_MODE_DIRECT &&
               opcode.mode != CP_MODE_STACK;
    }
    switch (opcode.operation) {
    case CP_OP_HLT:
    case CP_OP_TCI:
    case CP_OP_SIN:
    case CP_OP_BEXT: return false;
    case CP_OP_DECR: return opcode.reg != CP_PC; /* an idle loop */
    case CP_OP_MVO:
        return opcode.mode != CP_MODE_IMMEDIATE &&
               !(opcode.mode == CP_MODE_INCREMENT && opcode.reg == opcode.source);
    default: return true;
    }
}

static bool read_instruction(const cp1610_cpu *cpu, uint32_t address, bool wide, uint16_t *words) {
    return address <= CP_LAST_CACHED_ADDRESS && !cp_watched(cpu, address, CP1610_WATCH_EXECUTE) &&
           cp_read_stable(cpu, address, 1, words) &&
           cp_read_stable(cpu, address + 1, cp_isa_length(cp_isa_decode(words[0]), wide) - 1,
                          words + 1);
}

static void describe_branch(cp1610_cpu *cpu, cp_instruction *it) {
    it->operand = cp_isa_branch_target(it->address, it->opcode.backward, it->operand);
    if (it->opcode.condition == CP_IF_NOT + CP_IF_ALWAYS) {
        it->opcode = (cp_opcode){CP_OP_NOP};
        return;
    }
    it->closes_idle_loop = cp_is_idle_loop(cpu, it->operand, it->address);
    it->flow = it->opcode.condition == CP_IF_ALWAYS ? CP_FLOW_JUMP : CP_FLOW_BRANCH;
    if (it->flow == CP_FLOW_JUMP) it->cost = cp_cost_when_taken(it);
}

/* False for an instruction that is left to the interpreters. */
static bool describe(cp1610_cpu *cpu, uint16_t address, cp_instruction *it) {
    uint16_t words[CP_LONGEST_INSTRUCTION] = {0};
    if (!read_instruction(cpu, address, false, words)) return false;
    bool wide = (words[0] & CP_OPCODE_MASK) == CP_OPCODE_SDBD;
    if (wide && !read_instruction(cpu, address + 1U, true, words)) return false;
    cp_opcode opcode = cp_isa_decode(words[0]);
    if (!is_translatable(opcode, wide)) return false;

    unsigned cycles = cp_isa_cycles(cpu->timing, opcode, wide) + (wide ? CP_SDBD_CYCLES : 0);
    *it = (cp_instruction){.opcode = opcode,
                           .address = address,
                           .end = (uint16_t)(address + wide + cp_isa_length(opcode, wide)),
                           .operand = wide ? cp_isa_join_bytes(words[1], words[2]) : words[1],
                           .cost = cp_cost(cycles, 1U + wide),
                           .wide = wide,
                           .interruptible = cp_isa_interruptible(cpu->timing, opcode, words[1])};
    if (opcode.mode == CP_MODE_REGISTER && opcode.source == CP_PC) {
        it->opcode.mode = CP_MODE_IMMEDIATE;
        it->operand = it->end;
    }
    if (opcode.reg == CP_PC && cp_isa_writes_register(opcode)) it->flow = CP_FLOW_COMPUTED;
    if (opcode.operation == CP_OP_BRANCH) describe_branch(cpu, it);
    if (opcode.operation == CP_OP_JUMP) {
        it->jump = cp_isa_decode_jump(words[1], words[2]);
        it->operand = it->jump.target;
        it->flow = CP_FLOW_JUMP;
    }
    return true;
}

static bool is_in_idle_loop(cp1610_cpu *cpu, uint16_t address) {
    cp_instruction it = {.end = address};
    while (it.end - address <= CP_OP_REACH && describe(cpu, it.end, &it)) {
        if (it.flow != CP_FLOW_ON) return it.closes_idle_loop && it.operand <= address;
    }
    return false;
}

static bool goes_on(const cp_instruction *it) {
    return it->flow == CP_FLOW_ON || it->flow == CP_FLOW_BRANCH;
}

static bool has_target(const cp_instruction *it) {
    return (it->flow == CP_FLOW_BRANCH || it->flow == CP_FLOW_JUMP) && !it->closes_idle_loop;
}

/* True the first time only, and only for an address that may be part of the block. */
static bool visit(scanner *scan, uint16_t address) {
    uint32_t offset = address - scan->window;
    if (offset >= CP_BLOCK_WINDOW || scan->seen[offset] || scan->entries[address]) return false;
    return scan->seen[offset] = true;
}

static void enqueue(scanner *scan, uint16_t address) {
    if (visit(scan, address)) scan->queue[scan->queued++] = address;
}

/* Adds instructions for as long as each goes on to the next. */
static void follow(scanner *scan, cp_block *block, uint16_t address) {
    while (block->count < CP_LONGEST_BLOCK) {
        cp_instruction *it = &block->instructions[block->count];
        if (!describe(scan->cpu, address, it)) return;
        block->count++;
        if (has_target(it)) enqueue(scan, it->operand);
        /* What follows a call may be its arguments, unless it has been run. */
        bool is_call = it->opcode.operation == CP_OP_JUMP && it->jump.link != CP_PC;
        if (is_call && scan->cpu->cache->words[it->end] & CP_WORD_DECODED) enqueue(scan, it->end);
        if (!goes_on(it) || !visit(scan, it->end)) return;
        address = it->end;
    }
}

static int compare_addresses(const void *a, const void *b) {
    return ((const cp_instruction *)a)->address - ((const cp_instruction *)b)->address;
}

static cp_instruction *find(cp_block *block, uint16_t address) {
    cp_instruction key = {.address = address};
    return bsearch(&key, block->instructions, block->count, sizeof key, compare_addresses);
}

static uint8_t guess_view(const cp1610_cpu *cpu, const cp_instruction *it) {
    const cp_cache *cache = cpu->cache;
    const uint8_t *views = it->opcode.operation == CP_OP_MVO ? cache->writers : cache->readers;
    if (it->wide && it->opcode.mode != CP_MODE_INCREMENT) return CP_CLOSED;
    if (it->opcode.mode == CP_MODE_DIRECT) return views[it->operand];
    if (it->opcode.mode == CP_MODE_STACK) return views[cpu->r[CP_SP]];
    uint8_t hint = cache->ops[it->address].view;
    return hint <= cache->last_view ? hint : CP_CLOSED;
}

static cp_access choose_access(cp1610_cpu *cpu, cp_instruction *it, const uint8_t *upsets) {
    cp_mode mode = it->opcode.mode;
    if (mode < CP_MODE_DIRECT || mode == CP_MODE_IMMEDIATE) return CP_ACCESS_NONE;
    it->likely_view = guess_view(cpu, it);
    if (mode != CP_MODE_DIRECT || upsets[it->operand / CP_PAGE_SIZE] > MOST_UPSETS)
        return CP_ACCESS_TESTED;
    const cp_region *region = cp_map_find(&cpu->map, it->operand);
    bool is_plain = it->opcode.operation == CP_OP_MVO ? cp_cache_may_write(cpu, region, it->operand)
                                                      : cp_cache_may_read(cpu, region, it->operand);
    if (!region->memory || !is_plain) {
        return it->likely_view == CP_CLOSED ? CP_ACCESS_BUS : CP_ACCESS_TESTED; /* in a window */
    }
    it->word = cp_region_word(region, it->operand);
    it->mask = region->mask;
    return CP_ACCESS_FIXED;
}

void cp_block_scan(cp_block *block, cp1610_cpu *cpu, uint16_t entry, const uint32_t *entries,
                   const uint8_t *upsets) {
    block->count = 0;
    if (is_in_idle_loop(cpu, entry)) return;
    scanner scan = {cpu, entries, (uint32_t)entry - CP_BLOCK_WINDOW / 2};
    enqueue(&scan, entry);
    for (size_t i = 0; i < scan.queued; i++) follow(&scan, block, scan.queue[i]);
    if (block->count == 0) return;

    cp_instruction *first = block->instructions, *end = first + block->count;
    qsort(first, block->count, sizeof *first, compare_addresses);
    for (cp_instruction *it = first; it < end; it++) {
        cp_cache_depend(cpu->cache, it->address, (uint32_t)(it->end - it->address));
        it->is_entry = it->address == entry;
        if (goes_on(it)) it->next = find(block, it->end);
        if (has_target(it)) it->target = find(block, it->operand);
    }
    /* Only now is it known which words are code. */
    for (cp_instruction *it = first; it < end; it++) it->access = choose_access(cpu, it, upsets);
}
