/* What is known about each word of an image. The passes, in this order, fill it in:
 *
 *     cartridge.c   reads the header and finds the entry points
 *     flow.c        follows them, with values.c and arguments.c, and then asks guess.c about gaps
 *     data.c        finds text, tables and pictures in what is left
 *     labels.c      names what is referred to
 *     source.c      prints it
 *
 * A wrong finding only makes the source harder to read: source.c prints exact words regardless. */
#ifndef CP_DISASM_STUDY_H
#define CP_DISASM_STUDY_H

#include "cp1610/disasm.h"
#include "disasm/instruction.h"
#include "image/image.h"

/* An address, with its layer above it: 1 for unpaged memory, or 2 + its page. 0 is nowhere. */
typedef uint32_t cp_place;

enum { CP_UNPAGED = 1, CP_FIRST_PAGE = 2, CP_LAYER_LIMIT = CP_FIRST_PAGE + CP_PAGE_COUNT };

typedef enum cp_role {
    CP_ROLE_ABSENT, /* the image has no word here */
    CP_ROLE_UNDECIDED,
    CP_ROLE_CODE,
    CP_ROLE_PAIR,   /* the low byte of a BIDECLE */
    CP_ROLE_SEQUEL, /* a later word of either of those two */
    CP_ROLE_WORD,
    CP_ROLE_TEXT,
    CP_ROLE_PICTURE
} cp_role;

/* Why a place deserves a label. Of several reasons the latest in this list counts. */
typedef enum cp_label {
    CP_LABEL_NONE,
    CP_LABEL_OPERAND,
    CP_LABEL_TARGET,
    CP_LABEL_TABLE,
    CP_LABEL_ROUTINE,
    CP_LABEL_HANDLER,
    CP_LABEL_HOOK,
    CP_LABEL_START,
    CP_LABEL_TITLE,
    CP_LABEL_HEADER
} cp_label;

typedef struct cp_cell {
    uint16_t word;
    uint8_t role, label;
    bool visible : 1;    /* the CPU can read the word at its address */
    bool writable : 1;   /* and so it may not stay as it is */
    bool not_code : 1;   /* the caller says so */
    bool after_sdbd : 1; /* code */
    bool ends_flow : 1;  /* code that does not run on into the next word */
    bool is_pointer : 1; /* code whose immediate value is seen to be used as an address */

    bool no_arguments : 1;          /* a routine that returns to the word after the call */
    bool is_argument : 1;           /* data after a call */
    bool is_accessed : 1;           /* by an instruction that reads or writes it */
    bool holds_pairs : 1;           /* data that is read after SDBD */
    bool holds_picture : 1;         /* data that is copied to GRAM */
    bool is_named : 1;              /* one of the console's names, which needs an EQU */
    cp_place refers_to;             /* by its operand or value */
    cp_place first_user, next_user; /* a list of the places that refer to this one */
    uint32_t name;                  /* an offset into `names`, or 0 */
    const char *note;               /* a comment on data, or on the label of code */
} cp_cell;

typedef struct cp_study {
    const cp1610_image *image;
    const cp1610_disasm_options *options;
    cp_cell *layers[CP_LAYER_LIMIT]; /* NULL for a page that the image does not use */
    bool on_console;
    cp_place title;
    cp_buffer names;
    uint32_t probe_steps; /* spent by arguments.c so far */
} cp_study;

bool cp_study_open(cp_study *study, cp1610_error *error);
void cp_study_close(cp_study *study);

static inline cp_place cp_place_in(unsigned layer, uint32_t address) {
    return (cp_place)layer << 16 | (uint16_t)address;
}

static inline unsigned cp_layer_of(cp_place place) {
    return place >> 16;
}

static inline uint16_t cp_address_of(cp_place place) {
    return (uint16_t)place;
}

/* Addresses wrap round, as the CPU's do. */
static inline cp_place cp_beyond(cp_place place, uint32_t distance) {
    return cp_place_in(cp_layer_of(place), place + distance);
}

static inline cp_place cp_before(cp_place place) {
    return cp_beyond(place, UINT16_MAX);
}

static inline cp_cell *cp_cell_at(const cp_study *study, cp_place place) {
    return &study->layers[cp_layer_of(place)][cp_address_of(place)];
}

static inline cp_place cp_span_place(const cp1610_span *span) {
    return cp_place_in(span->paged ? CP_FIRST_PAGE + span->page : CP_UNPAGED, span->first);
}

/* The place after `place`, or the first after 0, at which the image has a word; 0 at the end. */
cp_place cp_next_word_place(const cp_study *study, cp_place place);

/* The word of the image that code in `layer` most likely sees at `address`, or 0. */
cp_place cp_find_word(const cp_study *study, unsigned layer, uint16_t address);

/* The same for a number that may not be an address: small and slightly negative ones are not. */
cp_place cp_find_pointee(const cp_study *study, unsigned layer, uint16_t number);

cp_instruction cp_instruction_at(const cp_study *study, cp_place place, bool after_sdbd);

/* The word at `place`, or the BIDECLE. */
uint16_t cp_datum_at(const cp_study *study, cp_place place, bool is_pair);

bool cp_is_undecided(const cp_study *study, cp_place place, uint32_t count);

/* Gives `count` words from `place` a role, if they are all undecided. */
bool cp_claim(cp_study *study, cp_place place, uint32_t count, cp_role role);

/* Claims one word or a BIDECLE, which it does only if both words are bytes. */
bool cp_claim_datum(cp_study *study, cp_place place, bool is_pair);

/* Records a reference. `from` or `to` may be 0. */
void cp_refer(cp_study *study, cp_place from, cp_place to, cp_label why);

#endif
