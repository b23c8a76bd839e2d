#include "disasm/values.h"

enum { SIGN = 1, ZERO = 2, OVERFLOWED = 4, CARRY = 8 };

static const cp_value unknown = {0};

unsigned cp_path_layer(const cp_path *path, cp_place from, uint16_t address) {
    unsigned flipped = path->layers[address / CP_PAGE_WORDS];
    return flipped ? flipped : cp_layer_of(from);
}

static void set_flags(cp_path *path, unsigned which, bool known, unsigned flags) {
    path->flags = (uint8_t)((path->flags & ~which) | (flags & which));
    path->known_flags = (uint8_t)(known ? path->known_flags | which : path->known_flags & ~which);
}

static cp_value with_flags(cp_path *path, cp_value result) {
    set_flags(path, SIGN | ZERO, cp_is_constant(result),
              (result.number & 0x8000 ? SIGN : 0) | (result.number == 0 ? ZERO : 0));
    return result;
}

/* Of two known terms, the greater is taken for the address and the other for an offset. */
static cp_value sum(cp_value a, cp_value b) {
    if (!cp_has_base(a) && !cp_has_base(b)) return unknown;
    bool b_is_base =
        !cp_has_base(a) || (cp_has_base(b) && !a.from_link &&
                            (b.from_link || (b.number > a.number && b.number < 0xFF00)));
    cp_value base = b_is_base ? b : a, offset = b_is_base ? a : b;
    if (cp_has_base(offset)) base.number = (uint16_t)(base.number + offset.number);
    if (!cp_is_constant(offset)) base.kind = CP_VALUE_INDEXED;
    return base;
}

static cp_value add(cp_path *path, cp_value a, cp_value b, bool subtract) {
    uint32_t term = subtract ? b.number ^ 0xFFFFU : b.number, total = a.number + term + subtract;
    bool overflow = (~(a.number ^ term) & (a.number ^ total) & 0x8000) != 0;
    set_flags(path, OVERFLOWED | CARRY, cp_is_constant(a) && cp_is_constant(b),
              (overflow ? OVERFLOWED : 0) | (total > 0xFFFF ? CARRY : 0));
    if (subtract) b = cp_is_constant(b) ? cp_constant(term + 1) : unknown;
    return with_flags(path, sum(a, b));
}

/* The result of an operation that keeps only a constant known. */
static cp_value computed(cp_value value, uint32_t number) {
    if (!cp_is_constant(value)) return unknown;
    value.from_link = false;
    value.number = (uint16_t)number;
    return value;
}

static cp_value combine(cp_path *path, cp_opcode opcode, cp_value operand) {
    cp_value own = path->r[opcode.reg];
    cp_value both = cp_is_constant(operand) ? own : unknown;
    bool with_itself = opcode.mode == CP_MODE_REGISTER && opcode.source == opcode.reg;
    switch (opcode.operation) {
    case CP_OP_MVI: return operand;
    case CP_OP_MOVR: return with_flags(path, operand);
    case CP_OP_ADD: return add(path, own, operand, false);
    case CP_OP_AND: return with_flags(path, computed(both, own.number & operand.number));
    case CP_OP_XOR:
        return with_flags(path, with_itself ? cp_constant(0)
                                            : computed(both, own.number ^ operand.number));
    default: return add(path, own, operand, true);
    }
}

static cp_value modify(cp_path *path, cp_opcode opcode) {
    cp_value own = path->r[opcode.reg];
    uint32_t number = own.number;
    switch (opcode.operation) {
    case CP_OP_INCR: return with_flags(path, sum(own, cp_constant(1)));
    case CP_OP_DECR: return with_flags(path, sum(own, cp_constant(0xFFFF)));
    case CP_OP_COMR: return with_flags(path, computed(own, ~number));
    case CP_OP_NEGR: return add(path, cp_constant(0), own, true);
    case CP_OP_ADCR:
        return add(path, own,
                   path->known_flags & CARRY ? cp_constant((path->flags & CARRY) != 0) : unknown,
                   false);
    default: break;
    }
    path->known_flags = 0;
    switch (opcode.operation) {
    case CP_OP_SWAP:
        return computed(own,
                        opcode.places == 1 ? number << 8 | number >> 8 : (number & 0xFF) * 0x101);
    case CP_OP_SLL: return computed(own, number << opcode.places);
    case CP_OP_SLR: return computed(own, number >> opcode.places);
    default: return unknown;
    }
}

static cp_value load(const cp_study *study, const cp_path *path, cp_place from, cp_value address,
                     bool is_pair) {
    if (address.kind == CP_VALUE_INDEXED) {
        return (cp_value){.kind = is_pair ? CP_VALUE_PAIR_ENTRY : CP_VALUE_ENTRY,
                          .from_link = address.from_link,
                          .number = address.number};
    }
    if (!cp_is_constant(address)) return unknown;
    cp_place place = cp_find_word(study, cp_path_layer(path, from, address.number), address.number);
    if (!place || cp_cell_at(study, place)->writable) return unknown;
    return cp_constant(cp_datum_at(study, place, is_pair));
}

/* Writing $xA5p to $xFFF flips page p in at $x000. */
static void store(cp_path *path, cp_access access) {
    unsigned segment = access.address.number / CP_PAGE_WORDS;
    if (!cp_is_constant(access.address) || access.address.number % CP_PAGE_WORDS != 0xFFF) return;
    bool flips =
        cp_is_constant(access.stored) && access.stored.number >> 4 == (segment << 8 | 0xA5);
    path->layers[segment] = (uint8_t)(flips ? CP_FIRST_PAGE + access.stored.number % 16 : 0);
}

static cp_access step_with_operand(const cp_study *study, cp_path *path, cp_place place,
                                   const cp_instruction *instruction) {
    cp_opcode opcode = instruction->opcode;
    bool is_pair = instruction->after_sdbd && cp_isa_reads_operand(opcode);
    cp_access access = {0};
    if (opcode.mode == CP_MODE_DIRECT) access.address = cp_constant(instruction->operand);
    if (opcode.mode == CP_MODE_INDIRECT || opcode.mode == CP_MODE_INCREMENT) {
        access.address = path->r[opcode.source];
    }
    if (opcode.mode == CP_MODE_INCREMENT) {
        path->r[opcode.source] = sum(access.address, cp_constant(is_pair ? 2 : 1));
    }
    if (opcode.operation == CP_OP_MVO) {
        access.stored = path->r[opcode.reg];
        store(path, access);
        return access;
    }
    cp_value operand = load(study, path, place, access.address, is_pair);
    if (opcode.mode == CP_MODE_REGISTER) operand = path->r[opcode.source];
    if (opcode.mode == CP_MODE_IMMEDIATE) {
        operand = cp_constant(instruction->operand);
        operand.origin = place;
    }
    cp_value result = combine(path, opcode, operand);
    if (cp_isa_writes_register(opcode)) path->r[opcode.reg] = result;
    return access;
}

cp_access cp_path_step(const cp_study *study, cp_path *path, cp_place place,
                       const cp_instruction *instruction) {
    cp_opcode opcode = instruction->opcode;
    path->r[CP_PC] = cp_constant(instruction->address + instruction->length);
    if (opcode.mode != CP_MODE_NONE) return step_with_operand(study, path, place, instruction);

    if (cp_isa_writes_register(opcode)) {
        path->r[opcode.reg] = modify(path, opcode);
    } else if (opcode.operation == CP_OP_JUMP) {
        path->r[instruction->link] = path->r[CP_PC];
        path->r[CP_PC] = cp_constant(instruction->operand);
    } else if (opcode.operation == CP_OP_CLRC || opcode.operation == CP_OP_SETC) {
        set_flags(path, CARRY, true, opcode.operation == CP_OP_SETC ? CARRY : 0);
    } else if (opcode.operation == CP_OP_RSWD) {
        path->known_flags = 0;
    }
    return (cp_access){0};
}

bool cp_path_takes(const cp_path *path, cp_opcode branch, bool otherwise) {
    static const uint8_t needs[CP_IF_NOT] = {
        0,           CARRY, OVERFLOWED, SIGN, ZERO, SIGN | OVERFLOWED, SIGN | OVERFLOWED | ZERO,
        SIGN | CARRY};
    unsigned condition = branch.condition % CP_IF_NOT;
    if (branch.operation == CP_OP_BEXT || needs[condition] & ~path->known_flags) return otherwise;

    bool sign = path->flags & SIGN, zero = path->flags & ZERO;
    bool overflow = path->flags & OVERFLOWED, carry = path->flags & CARRY;
    const bool holds[CP_IF_NOT] = {
        true,         carry, overflow, !sign, zero, sign != overflow, zero || sign != overflow,
        sign != carry};
    return holds[condition] != (branch.condition >= CP_IF_NOT);
}
