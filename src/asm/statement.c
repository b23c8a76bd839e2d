#include "asm/statement.h"

#include "asm/assembler.h"

enum { LONGEST_OPCODE = sizeof "ERR_IF_OVERWRITTEN" - 1 };

static void add_opcode(cp_asm *as, cp_asm_opcode opcode) {
    cp_asm_opcode *added = cp_asm_allocate(as, sizeof *added);
    *added = opcode;
    cp_asm_insert(as, &as->opcodes.table, added);
    CP_PUSH(as, as->opcodes.all, added);
}

void cp_asm_add_mnemonic(cp_asm *as, const cp_mnemonic *mnemonic) {
    add_opcode(as, (cp_asm_opcode){cp_slice_of(mnemonic->name), mnemonic});
}

void cp_asm_add_directives(cp_asm *as) {
    static const struct {
        const char *names;
        cp_asm_directive *directive;
        bool defines_label;
    } directives[] = {{"DECLE DCW DATA", cp_asm_do_decle},
                      {"BYTE DB FCB", cp_asm_do_byte},
                      {"STRING FCC", cp_asm_do_string},
                      {"BIDECLE WORD DW FDB", cp_asm_do_bidecle},
                      {"ROMW ROMWIDTH", cp_asm_do_romw},
                      {"EQU", cp_asm_do_equ, true},
                      {"QEQU", cp_asm_do_qequ, true},
                      {"SET", cp_asm_do_set, true},
                      {"QSET", cp_asm_do_qset, true},
                      {"PROC", cp_asm_do_proc},
                      {"ENDP", cp_asm_do_endp},
                      {"STRUCT", cp_asm_do_struct, true},
                      {"ENDS", cp_asm_do_ends},
                      {"ORG", cp_asm_do_org, true},
                      {"RMB RES RESERVE", cp_asm_do_rmb},
                      {"MEMATTR", cp_asm_do_memattr},
                      {"ERR_IF_OVERWRITTEN", cp_asm_do_err_if_overwritten},
                      {"FORCE_OVERWRITE", cp_asm_do_force_overwrite},
                      {"CFGVAR", cp_asm_do_cfgvar},
                      {"IF", cp_asm_do_if},
                      {"ELSE", cp_asm_do_else},
                      {"ENDI", cp_asm_do_endi},
                      {"REPEAT RPT", cp_asm_do_repeat},
                      {"BRKIF", cp_asm_do_brkif},
                      {"ENDR", cp_asm_do_endr},
                      {"INCLUDE INCL", cp_asm_do_include},
                      {"END", cp_asm_do_end, true},
                      {"SRCFILE", cp_asm_do_srcfile},
                      {"CHARSET", cp_asm_do_charset, true},
                      {"CHARDEF CHD", cp_asm_do_chardef},
                      {"CHARUSE", cp_asm_do_charuse},
                      {"LISTING", cp_asm_do_listing},
                      {"LISTCOL", cp_asm_do_listcol},
                      {"CMSG", cp_asm_do_cmsg},
                      {"SMSG", cp_asm_do_smsg},
                      {"WMSG", cp_asm_do_wmsg},
                      {"ERR", cp_asm_do_err}};
    for (size_t i = 0; i < CP_COUNT(directives); i++) {
        cp_slice name;
        for (cp_slice rest = cp_slice_of(directives[i].names); cp_next_word(&rest, &name);) {
            add_opcode(as, (cp_asm_opcode){{cp_asm_copy(as, name), name.size},
                                           .directive = directives[i].directive,
                                           .defines_label = directives[i].defines_label});
        }
    }
}

const cp_asm_opcode *cp_asm_find_opcode(const cp_asm *as, cp_slice name) {
    char upper[LONGEST_OPCODE];
    if (name.size == 0 || name.size > LONGEST_OPCODE) return NULL;
    for (size_t i = 0; i < name.size; i++) upper[i] = cp_upper(name.data[i]);
    return cp_asm_find(&as->opcodes.table, (cp_slice){upper, name.size});
}

static const char *skip_colon(const char *at) {
    at = cp_asm_skip_space(at);
    return *at == ':' ? cp_asm_skip_space(at + 1) : at;
}

cp_asm_directive *cp_asm_directive_of(cp_asm *as, const cp_asm_line *line) {
    as->opcode = cp_asm_name_at(skip_colon(line->text + cp_asm_name_at(line->text).size));
    const cp_asm_opcode *opcode = cp_asm_find_opcode(as, as->opcode);
    return opcode ? opcode->directive : NULL;
}

/* Whether the label is surely an instruction that lacks its indentation. */
static bool label_is_opcode(const cp_asm *as) {
    cp_slice text = as->label.text;
    return as->label.symbol && text.data[text.size] != ':' && cp_asm_find_opcode(as, text);
}

static _Noreturn void reject_opcode(cp_asm *as) {
    cp_slice name = as->opcode;
    if (label_is_opcode(as)) {
        cp_asm_reject(as, as->label.text, "a name in column 1 is a label; indent '%.*s'",
                      CP_SLICE_ARGS(as->label.text));
    }
    if (name.size == 0) {
        cp_asm_scan(as, name.data);
        cp_asm_expected(as, name.data == as->line.text ? "a label" : "an instruction");
    }
    const char *cure = cp_asm_why_unexpanded(as, name);
    if (cure) cp_asm_reject(as, name, "this macro was not expanded; %s", cure);
    if (cp_equal_ignoring_case(name, "ENDM")) cp_asm_reject(as, name, "ENDM without MACRO");
    const char *after = name.data + name.size;
    const cp_asm_opcode *next = cp_asm_find_opcode(as, cp_asm_name_at(cp_asm_skip_space(after)));
    if (!as->label.symbol && (*after == ':' || (next && next->defines_label))) {
        cp_asm_symbol_named(as, name)->excused = true;
        bool begins_macro = as->line.origin->macro && name.data == as->line.origin->body.data;
        cp_asm_reject(as, name, "a label must begin in column 1%s",
                      begins_macro ? "; a macro's first line is indented as its call is, so put an "
                                     "empty line before it"
                                   : "");
    }
    cp_asm_reject(as, name, "unknown instruction '%.*s'%s", CP_SLICE_ARGS(name),
                  cp_asm_advise_on_opcode(as, name));
}

/* Returns where the opcode is. */
static const char *parse_label(cp_asm *as) {
    cp_slice name = cp_asm_name_at(as->line.text);
    const char *after = cp_asm_skip_space(name.data + name.size);
    if (name.size == 0) return after;
    cp_asm_scan(as, name.data);
    if (as->token.kind != CP_TOKEN_SYMBOL) {
        cp_asm_reject(as, name, "'%.*s' is a reserved word, so it cannot be a label",
                      CP_SLICE_ARGS(name));
    }
    as->label = (cp_asm_reference){as->token.symbol, name};
    if (*after != '[') return skip_colon(after);
    as->label = cp_asm_parse_reference(as);
    return skip_colon(as->token.text.data);
}

static void label_only(cp_asm *as) {
    if (label_is_opcode(as)) {
        cp_asm_warn(as, as->label.text,
                    "a name in column 1 is a label; indent '%.*s', or add a colon if it is one",
                    CP_SLICE_ARGS(as->label.text));
    }
    cp_asm_define_label(as, CP_SYMBOL_LABEL, as->layout.address);
    cp_asm_list_margin(as, CP_MARGIN_VALUE, as->layout.address);
}

void cp_asm_statement(cp_asm *as) {
    as->opcode = (cp_slice){as->line.text, 0};
    as->expressions.items.count = 0;
    as->expressions.depth = 0;
    as->expressions.here = as->layout.address;
    as->values.nodes.count = as->values.kept;

    const char *start = parse_label(as);
    if (cp_asm_ends_statement(*start)) {
        if (as->label.symbol) label_only(as);
        return;
    }
    as->opcode = cp_asm_name_at(start);
    const cp_asm_opcode *opcode = cp_asm_find_opcode(as, as->opcode);
    if (!opcode) reject_opcode(as);
    int32_t address = as->layout.address;
    cp_asm_scan(as, start + as->opcode.size);
    if (opcode->mnemonic) {
        cp_asm_instruction(as, opcode->mnemonic);
    } else {
        opcode->directive(as);
        cp_asm_expect_end(as);
    }
    /* As in as1600, a label is still a forward reference to its own statement's operands. */
    if (!opcode->defines_label) cp_asm_define_label(as, CP_SYMBOL_LABEL, address);
}
