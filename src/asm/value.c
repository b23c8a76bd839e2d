#include "asm/value.h"

#include "asm/assembler.h"

static uint32_t rotate_left(uint32_t bits, uint32_t places, unsigned width) {
    uint32_t mask = UINT32_MAX >> (32 - width);
    places %= width;
    bits &= mask;
    return (bits << places | bits >> (width - places) % width) & mask;
}

static uint32_t shift_right(uint32_t bits, uint32_t places) {
    return places < 32 ? bits >> places : 0;
}

static const char *fault_of(int operation, int32_t right) {
    bool shifts = operation >= CP_TOKEN_SHL && operation <= CP_TOKEN_SHRU;
    if (shifts && right < 0) return "cannot shift by a negative count";
    if ((operation == '/' || operation == CP_TOKEN_MOD) && right == 0) return "division by zero";
    return NULL;
}

static uint32_t calculate(int operation, int32_t left, int32_t right) {
    uint32_t a = (uint32_t)left;
    uint32_t b = (uint32_t)right;
    switch (operation) {
    case '+': return a + b;
    case '-': return a - b;
    case '*': return a * b;
    case '/': return (uint32_t)((int64_t)left / right);
    case CP_TOKEN_MOD: return (uint32_t)((int64_t)left % right);
    case CP_TOKEN_OR: return a | b;
    case CP_TOKEN_XOR: return a ^ b;
    case CP_TOKEN_AND: return a & b;
    case CP_TOKEN_EQ: return left == right;
    case CP_TOKEN_NE: return left != right;
    case CP_TOKEN_LT: return left < right;
    case CP_TOKEN_LE: return left <= right;
    case CP_TOKEN_GT: return left > right;
    case CP_TOKEN_GE: return left >= right;
    case CP_TOKEN_SHL: return b < 32 ? a << b : 0;
    case CP_TOKEN_SHR: return left < 0 ? ~shift_right(~a, b) : shift_right(a, b);
    case CP_TOKEN_SHRU: return shift_right(a, b);
    case CP_TOKEN_ROTL16: return rotate_left(a, b, 16);
    case CP_TOKEN_ROTR16: return rotate_left(a, 0 - b, 16);
    case CP_TOKEN_ROTL32: return rotate_left(a, b, 32);
    default: return rotate_left(a, 0 - b, 32);
    }
}

static cp_asm_node *node_at(const cp_asm *as, uint32_t number) {
    return &as->values.nodes.items[number - 1];
}

static cp_asm_value add_node(cp_asm *as, cp_asm_node node) {
    cp_asm_spend(as, 1 + sizeof node / CP_ASM_BYTES_PER_STEP);
    CP_PUSH(as, as->values.nodes, node);
    return (cp_asm_value){.node = (uint32_t)as->values.nodes.count};
}

cp_asm_value cp_asm_value_of(cp_asm *as, cp_asm_symbol *symbol, cp_slice text) {
    if (symbol->kind != CP_SYMBOL_UNDEFINED) return (cp_asm_value){symbol->shown.value};
    return add_node(as, (cp_asm_node){text, symbol});
}

/* A fault waits in a node too, since the value may never be used, as in (0, a / b)[b <> 0]. */
cp_asm_value cp_asm_apply(cp_asm *as, int operation, cp_slice text, cp_asm_value left,
                          cp_asm_value right) {
    if (cp_asm_is_known(left) && cp_asm_is_known(right) && !fault_of(operation, right.number)) {
        return (cp_asm_value){cp_asm_signed(calculate(operation, left.number, right.number))};
    }
    return add_node(as, (cp_asm_node){text, NULL, left, right, .operation = (uint8_t)operation});
}

/* The first symbol that an unknown value lacks. Rejects the statement if a fault comes first. */
static const cp_asm_node *missing_symbol(cp_asm *as, cp_asm_value value) {
    const cp_asm_node *node = node_at(as, value.node);
    while (!node->symbol) {
        uint32_t unknown = node->left.node != 0 ? node->left.node : node->right.node;
        if (unknown == 0) {
            cp_asm_reject(as, node->text, "%s", fault_of(node->operation, node->right.number));
        }
        node = node_at(as, unknown);
    }
    return node;
}

bool cp_asm_is_forward(cp_asm *as, cp_asm_value value) {
    return !cp_asm_is_known(value) && missing_symbol(as, value);
}

int32_t cp_asm_require_known(cp_asm *as, cp_asm_value value) {
    if (cp_asm_is_known(value)) return value.number;
    const cp_asm_node *node = missing_symbol(as, value);
    if (node->symbol->excused) cp_asm_abandon(as);
    const char *name = cp_asm_symbol_name(as, node->symbol);
    cp_asm_reject(as, node->text, "'%s' must be defined before this line%s", name,
                  cp_asm_advise_on_symbol(as, node->symbol, node->text));
}

/* Gives an operand's number, and returns the node that it lacks one for, or 0. */
static uint32_t operand(const cp_asm *as, cp_asm_value value, int32_t *number) {
    *number = cp_asm_is_known(value) ? value.number : node_at(as, value.node)->result;
    return cp_asm_is_known(value) ? 0 : node_at(as, value.node)->fault;
}

static uint32_t variable_in(const cp_asm *as, cp_asm_value value) {
    return cp_asm_is_known(value) ? 0 : node_at(as, value.node)->variable;
}

static void evaluate(cp_asm *as, uint32_t number) {
    cp_asm_node *node = node_at(as, number);
    if (node->symbol) {
        node->result = node->symbol->shown.value;
        node->fault = node->symbol->kind == CP_SYMBOL_UNDEFINED ? number : 0;
        node->variable = node->symbol->kind == CP_SYMBOL_SET ? number : 0;
        return;
    }
    node->variable = variable_in(as, node->left);
    if (node->variable == 0) node->variable = variable_in(as, node->right);
    int32_t left = 0;
    int32_t right = 0;
    node->fault = operand(as, node->left, &left);
    if (node->fault == 0) node->fault = operand(as, node->right, &right);
    if (node->fault == 0 && fault_of(node->operation, right)) node->fault = number;
    if (node->fault == 0) node->result = cp_asm_signed(calculate(node->operation, left, right));
}

void cp_asm_evaluate_nodes(cp_asm *as) {
    for (uint32_t number = 1; number <= as->values.kept; number++) evaluate(as, number);
}

static void report_fault(cp_asm *as, const cp_asm_node *node) {
    if (!node->symbol) {
        int32_t right = 0;
        operand(as, node->right, &right);
        cp_asm_error(as, node->text, "%s", fault_of(node->operation, right));
    } else if (!node->symbol->excused) {
        const char *name = cp_asm_symbol_name(as, node->symbol);
        cp_asm_error(as, node->text, "undefined symbol '%s'%s", name,
                     cp_asm_advise_on_symbol(as, node->symbol, node->text));
    }
}

bool cp_asm_resolve(cp_asm *as, cp_asm_value value, int32_t *number) {
    uint32_t fault = operand(as, value, number);
    if (fault != 0) report_fault(as, node_at(as, fault));
    if (fault == 0 && variable_in(as, value) != 0) {
        cp_slice text = node_at(as, variable_in(as, value))->text;
        cp_asm_warn(as, text, "'%.*s' is used before it is SET, so its last value is taken",
                    CP_SLICE_ARGS(text));
    }
    return fault == 0;
}
