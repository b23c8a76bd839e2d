/* The fast loop's handlers, listed once for the decoder that picks them and the loop that runs
 * them.
 *
 * A handler is a function of steps.h with its opcode constant, so that the compiler folds away all
 * that does not apply and each register has a fixed place. Opcodes are in octal here, where each of
 * their fields is a digit: 0312 is ADDR R1, R2. */
#ifndef CP_CPU_HANDLERS_H
#define CP_CPU_HANDLERS_H

/* clang-format off */

/* X(opcode, argument) for each last digit, or each two last digits. */
#define CP_4(X, digits, a) X(digits##0, a) X(digits##1, a) X(digits##2, a) X(digits##3, a)
#define CP_6(X, digits, a) CP_4(X, digits, a) X(digits##4, a) X(digits##5, a)
#define CP_8(X, digits, a) CP_6(X, digits, a) X(digits##6, a) X(digits##7, a)
#define CP_64(X, digits, a)                                                                        \
    CP_8(X, digits##0, a) CP_8(X, digits##1, a) CP_8(X, digits##2, a) CP_8(X, digits##3, a)        \
    CP_8(X, digits##4, a) CP_8(X, digits##5, a) CP_8(X, digits##6, a) CP_8(X, digits##7, a)

/* X(opcode, kind) for all 1,024 in order: run_KIND runs that opcode. */
#define CP_OPCODES(X)                                                                              \
    CP_8(X, 0000, implied)                                                                         \
    CP_8(X, 0001, unary) CP_8(X, 0002, unary) CP_8(X, 0003, unary) CP_8(X, 0004, unary)            \
    CP_8(X, 0005, unary) CP_8(X, 0006, unary) CP_8(X, 0007, unary)                                 \
    CP_64(X, 001, shift)                                                                           \
    CP_64(X, 002, registers) CP_64(X, 003, registers) CP_64(X, 004, registers)                     \
    CP_64(X, 005, registers) CP_64(X, 006, registers) CP_64(X, 007, registers)                     \
    CP_64(X, 010, branch)                                                                          \
    CP_64(X, 011, store)                                                                           \
    CP_64(X, 012, read) CP_64(X, 013, read) CP_64(X, 014, read)                                    \
    CP_64(X, 015, read) CP_64(X, 016, read) CP_64(X, 017, read)

/* X(opcode, kind) for what takes more than an opcode to recognise. */
#define CP_IDIOMS(X)                                                                               \
    /* SDBD, then the opcode: the immediates, and MVI@ through R4 or R5. */                        \
    CP_8(X, 0127, wide) CP_6(X, 0137, wide) CP_6(X, 0147, wide) CP_6(X, 0157, wide)                \
    CP_6(X, 0167, wide) CP_6(X, 0177, wide) CP_8(X, 0124, wide) CP_8(X, 0125, wide)                \
    /* A branch on C over INCR, DECR, ADDI, SUBI, XORI, or ADDR, SUBR or XORR from any source. */  \
    CP_4(X, 0001, carry_skip) CP_4(X, 0002, carry_skip)                                            \
    CP_4(X, 0137, carry_skip) CP_4(X, 0147, carry_skip) CP_4(X, 0177, carry_skip)                  \
    CP_6(X, 0030, carry_skip) CP_6(X, 0040, carry_skip) CP_6(X, 0070, carry_skip)                  \
    /* A branch on S over NEGR, XORI or ADDR. */                                                   \
    CP_4(X, 0004, sign_skip) CP_4(X, 0177, sign_skip) CP_4(X, 0030, sign_skip)                     \
    /* The branch that closes an idle loop. */                                                     \
    CP_8(X, 0100, idle) CP_8(X, 0101, idle)                                                        \
    /* Not opcodes: a jump's effect on the I flag, then its link register less four. */            \
    CP_4(X, 0000, jump) CP_4(X, 0001, jump) CP_4(X, 0002, jump)

/* X(first opcode, its kind, second opcode, its kind) for the pairs that are fused, which saves the
 * dispatch between them. A `test` changes only the flags, so one handler serves all registers. */
#define CP_THEN_ZERO_BRANCH(X, first, kind) X(first, kind, 01004, branch) X(first, kind, 01014, branch)
#define CP_THEN_SIGN_BRANCH(X, first, kind)                                                        \
    CP_THEN_ZERO_BRANCH(X, first, kind) X(first, kind, 01003, branch) X(first, kind, 01013, branch)
#define CP_THEN_ANY_BRANCH(X, first, kind)                                                         \
    CP_THEN_ZERO_BRANCH(X, first, kind)                                                            \
    X(first, kind, 01001, branch) X(first, kind, 01005, branch) X(first, kind, 01006, branch)      \
    X(first, kind, 01011, branch) X(first, kind, 01015, branch) X(first, kind, 01016, branch)

#define CP_PAIRS(X)                                                                                \
    CP_THEN_ANY_BRANCH(X, 00500, test)      /* CMPR */                                             \
    CP_THEN_ANY_BRANCH(X, 01500, test)      /* CMP */                                              \
    CP_THEN_ANY_BRANCH(X, 01510, test)      /* CMP@ R1 to R3 */                                    \
    CP_THEN_ANY_BRANCH(X, 01570, test)      /* CMPI */                                             \
    CP_THEN_ANY_BRANCH(X, 01570, wide_test) /* SDBD and CMPI */                                    \
    CP_THEN_SIGN_BRANCH(X, 00200, test)     /* TSTR */                                             \
    CP_THEN_SIGN_BRANCH(X, 00020, unary)    /* DECR */                                             \
    CP_THEN_SIGN_BRANCH(X, 00021, unary)                                                           \
    CP_THEN_SIGN_BRANCH(X, 00022, unary)                                                           \
    CP_THEN_SIGN_BRANCH(X, 00023, unary)                                                           \
    CP_THEN_SIGN_BRANCH(X, 00024, unary)                                                           \
    CP_THEN_SIGN_BRANCH(X, 00025, unary)                                                           \
    CP_THEN_ZERO_BRANCH(X, 01670, read)     /* ANDI */                                             \
    CP_THEN_ZERO_BRANCH(X, 01671, read)                                                            \
    X(01240, read, 01150, store)            /* copying: MVI@ then MVO@, between R4 and R5 */       \
    X(01241, read, 01151, store)                                                                   \
    X(01250, read, 01140, store)                                                                   \
    X(01251, read, 01141, store)

#define CP_SINGLE_NAME(opcode, kind) CP_HANDLER_##kind##_##opcode,
#define CP_PAIR_NAME(first, kind, second, second_kind) CP_HANDLER_##kind##_##first##_##second,

typedef enum cp_handler {
    CP_HANDLER_undecoded,
    CP_HANDLER_plain, /* leaves the instruction to the plain interpreter */
    CP_HANDLER_live,  /* decodes it afresh each time */
    CP_OPCODES(CP_SINGLE_NAME)
    CP_IDIOMS(CP_SINGLE_NAME)
    CP_PAIRS(CP_PAIR_NAME)
    CP_HANDLER_COUNT,
    CP_HANDLER_FOR_OPCODE_0 = CP_HANDLER_live + 1
} cp_handler;

/* clang-format on */

#endif
