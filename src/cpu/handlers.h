/* The fast loop's handlers, listed once for the decoder that picks them and the loop that runs
 * them.
 *
 * A row is X(name, kind, operation, variant). The handler is the function run_KIND of steps.h with
 * its last two arguments constant, so that the compiler folds away all that does not apply. */
#ifndef CP_CPU_HANDLERS_H
#define CP_CPU_HANDLERS_H

/* clang-format off */

#define CP_EACH_PLACES(X, name, operation)                                                         \
    X(name##_1, shift, operation, 1)                                                               \
    X(name##_2, shift, operation, 2)

#define CP_EACH_OPERATION(X, suffix, kind, mode)                                                   \
    X(mvi_##suffix, kind, MVI, mode)                                                               \
    X(add_##suffix, kind, ADD, mode)                                                               \
    X(sub_##suffix, kind, SUB, mode)                                                               \
    X(cmp_##suffix, kind, CMP, mode)                                                               \
    X(and_##suffix, kind, AND, mode)                                                               \
    X(xor_##suffix, kind, XOR, mode)

#define CP_HANDLERS(X)                                                                             \
    X(nop, implied, NOP, 0)                                                                        \
    X(eis, implied, EIS, 0)                                                                        \
    X(dis, implied, DIS, 0)                                                                        \
    X(clrc, implied, CLRC, 0)                                                                      \
    X(setc, implied, SETC, 0)                                                                      \
                                                                                                   \
    X(incr, unary, INCR, 0)                                                                        \
    X(decr, unary, DECR, 0)                                                                        \
    X(comr, unary, COMR, 0)                                                                        \
    X(negr, unary, NEGR, 0)                                                                        \
    X(adcr, unary, ADCR, 0)                                                                        \
    X(gswd, unary, GSWD, 0)                                                                        \
    X(rswd, unary, RSWD, 0)                                                                        \
                                                                                                   \
    CP_EACH_PLACES(X, swap, SWAP)                                                                  \
    CP_EACH_PLACES(X, sll, SLL)                                                                    \
    CP_EACH_PLACES(X, rlc, RLC)                                                                    \
    CP_EACH_PLACES(X, sllc, SLLC)                                                                  \
    CP_EACH_PLACES(X, slr, SLR)                                                                    \
    CP_EACH_PLACES(X, sar, SAR)                                                                    \
    CP_EACH_PLACES(X, rrc, RRC)                                                                    \
    CP_EACH_PLACES(X, sarc, SARC)                                                                  \
                                                                                                   \
    X(movr, binary, MOVR, CP_MODE_REGISTER)                                                        \
    X(addr, binary, ADD, CP_MODE_REGISTER)                                                         \
    X(subr, binary, SUB, CP_MODE_REGISTER)                                                         \
    X(cmpr, binary, CMP, CP_MODE_REGISTER)                                                         \
    X(andr, binary, AND, CP_MODE_REGISTER)                                                         \
    X(xorr, binary, XOR, CP_MODE_REGISTER)                                                         \
    CP_EACH_OPERATION(X, immediate, binary, CP_MODE_IMMEDIATE)                                     \
    CP_EACH_OPERATION(X, direct, binary, CP_MODE_DIRECT)                                           \
    CP_EACH_OPERATION(X, indirect, binary, CP_MODE_INDIRECT)                                       \
    CP_EACH_OPERATION(X, increment, binary, CP_MODE_INCREMENT)                                     \
    CP_EACH_OPERATION(X, stack, binary, CP_MODE_STACK)                                             \
    CP_EACH_OPERATION(X, wide_immediate, wide, CP_MODE_IMMEDIATE)                                  \
    CP_EACH_OPERATION(X, wide_increment, wide, CP_MODE_INCREMENT)                                  \
                                                                                                   \
    X(mvo_direct, store, MVO, CP_MODE_DIRECT)                                                      \
    X(mvo_indirect, store, MVO, CP_MODE_INDIRECT)                                                  \
    X(mvo_increment, store, MVO, CP_MODE_INCREMENT)                                                \
                                                                                                   \
    X(b, branch, BRANCH, CP_IF_ALWAYS)                                                             \
    X(bc, branch, BRANCH, CP_IF_CARRY)                                                             \
    X(bov, branch, BRANCH, CP_IF_OVERFLOW)                                                         \
    X(bpl, branch, BRANCH, CP_IF_PLUS)                                                             \
    X(beq, branch, BRANCH, CP_IF_EQUAL)                                                            \
    X(blt, branch, BRANCH, CP_IF_LESS)                                                             \
    X(ble, branch, BRANCH, CP_IF_LESS_OR_EQUAL)                                                    \
    X(busc, branch, BRANCH, CP_IF_SIGN_NOT_CARRY)                                                  \
    X(nopp, branch, BRANCH, CP_IF_NOT + CP_IF_ALWAYS)                                              \
    X(bnc, branch, BRANCH, CP_IF_NOT + CP_IF_CARRY)                                                \
    X(bnov, branch, BRANCH, CP_IF_NOT + CP_IF_OVERFLOW)                                            \
    X(bmi, branch, BRANCH, CP_IF_NOT + CP_IF_PLUS)                                                 \
    X(bneq, branch, BRANCH, CP_IF_NOT + CP_IF_EQUAL)                                               \
    X(bge, branch, BRANCH, CP_IF_NOT + CP_IF_LESS)                                                 \
    X(bgt, branch, BRANCH, CP_IF_NOT + CP_IF_LESS_OR_EQUAL)                                        \
    X(besc, branch, BRANCH, CP_IF_NOT + CP_IF_SIGN_NOT_CARRY)                                      \
    X(idle_loop, idle, BRANCH, 0)                                                                  \
                                                                                                   \
    X(skip_incr, skip, INCR, CP_MODE_NONE)                                                         \
    X(skip_decr, skip, DECR, CP_MODE_NONE)                                                         \
    X(skip_negr, skip, NEGR, CP_MODE_NONE)                                                         \
    X(skip_addr, skip, ADD, CP_MODE_REGISTER)                                                      \
    X(skip_subr, skip, SUB, CP_MODE_REGISTER)                                                      \
    X(skip_xorr, skip, XOR, CP_MODE_REGISTER)                                                      \
    X(skip_addi, skip, ADD, CP_MODE_IMMEDIATE)                                                     \
    X(skip_subi, skip, SUB, CP_MODE_IMMEDIATE)                                                     \
    X(skip_xori, skip, XOR, CP_MODE_IMMEDIATE)                                                     \
                                                                                                   \
    X(jump, jump, JUMP, false)                                                                     \
    X(jump_and_switch, jump, JUMP, true)                                                           \
    X(incr_pc, to_pc, INCR, CP_MODE_NONE)                                                          \
    X(decr_pc, to_pc, DECR, CP_MODE_NONE)                                                          \
    X(adcr_pc, to_pc, ADCR, CP_MODE_NONE)                                                          \
    X(movr_pc, to_pc, MOVR, CP_MODE_REGISTER)                                                      \
    X(addr_pc, to_pc, ADD, CP_MODE_REGISTER)                                                       \
    X(mvi_immediate_pc, to_pc, MVI, CP_MODE_IMMEDIATE)                                             \
    X(mvi_direct_pc, to_pc, MVI, CP_MODE_DIRECT)                                                   \
    X(mvi_indirect_pc, to_pc, MVI, CP_MODE_INDIRECT)                                               \
    X(mvi_increment_pc, to_pc, MVI, CP_MODE_INCREMENT)                                             \
    X(mvi_stack_pc, to_pc, MVI, CP_MODE_STACK)                                                     \
    X(add_direct_pc, to_pc, ADD, CP_MODE_DIRECT)                                                   \
    X(add_indirect_pc, to_pc, ADD, CP_MODE_INDIRECT)

/* Each of the first list followed by each of the second has a fused handler, which saves the
 * dispatch between them. */
#define CP_PAIR_FIRSTS(X)                                                                          \
    X(incr) X(decr) X(swap_1) X(sll_2) X(sllc_1) X(movr) X(addr) X(cmpr) X(xorr)                   \
    X(mvi_immediate) X(add_immediate) X(cmp_immediate) X(and_immediate) X(cmp_wide_immediate)      \
    X(mvi_direct) X(mvi_indirect) X(mvi_increment) X(mvi_stack)                                    \
    X(mvo_direct) X(mvo_indirect) X(mvo_increment)

#define CP_PAIR_SECONDS(X, first)                                                                  \
    X(first, incr) X(first, decr) X(first, swap_1) X(first, sll_2) X(first, movr) X(first, addr)   \
    X(first, xorr) X(first, mvi_immediate) X(first, add_immediate) X(first, cmp_immediate)         \
    X(first, and_immediate) X(first, mvi_direct) X(first, mvi_indirect) X(first, mvi_increment)    \
    X(first, mvo_direct) X(first, mvo_indirect) X(first, mvo_increment)                            \
    X(first, beq) X(first, bneq) X(first, bc) X(first, bnc) X(first, blt) X(first, bge)            \
    X(first, jump)

#define CP_HANDLER_NAME(name, kind, operation, variant) CP_HANDLER_##name,
#define CP_PAIR_NAME(first, second) CP_HANDLER_##first##_then_##second,
#define CP_PAIR_NAMES(first) CP_PAIR_SECONDS(CP_PAIR_NAME, first)

typedef enum cp_handler {
    CP_HANDLER_undecoded,
    CP_HANDLER_plain,    /* leaves the instruction to the plain interpreter */
    CP_HANDLER_live,     /* decodes it afresh each time */
    CP_HANDLER_reads_pc, /* brings R7 up to date, then runs the entry's `single` */
    CP_HANDLERS(CP_HANDLER_NAME)
    CP_SINGLE_HANDLER_COUNT,
    CP_PAIR_FIRSTS(CP_PAIR_NAMES)
    CP_HANDLER_COUNT
} cp_handler;

/* clang-format on */

#endif
