/* Memory that lasts as long as the assembly and is freed with it, so nothing here has an owner to
 * track. Running out stops the assembly; no function returns NULL. */
#ifndef CP_ASM_STORAGE_H
#define CP_ASM_STORAGE_H

#include "base/text.h"
#include "cp1610/asm.h"

typedef struct cp1610_assembly cp_asm;

typedef struct cp_asm_storage {
    union cp_asm_block *blocks;
    char *spare;
    size_t spare_size;
} cp_asm_storage;

/* Uninitialised, and aligned for pointers and integers. */
void *cp_asm_allocate(cp_asm *as, size_t size);

/* A copy with a closing NUL. */
char *cp_asm_copy(cp_asm *as, cp_slice text);

/* The same, made valid UTF-8. */
char *cp_asm_copy_as_utf8(cp_asm *as, cp_slice text);

/* What has been written to a buffer, which must not have run out of memory. */
cp_slice cp_asm_content(cp_asm *as, const cp_buffer *buffer);

void cp_asm_free_storage(cp_asm_storage *storage);

/* A growing array, which starts as {0}. */
#define CP_ARRAY(type)                                                                             \
    struct {                                                                                       \
        type *items;                                                                               \
        size_t count, capacity;                                                                    \
    }

#define CP_ITEM_SIZE(array) (sizeof *(array).items) /* NOLINT(bugprone-sizeof-expression) */

/* Appends a value, which must not itself change the array. */
#define CP_PUSH(as, array, value)                                                                  \
    do {                                                                                           \
        if ((array).count == (array).capacity) {                                                   \
            (array).items =                                                                        \
                cp_asm_enlarge(as, (array).items, &(array).capacity, CP_ITEM_SIZE(array));         \
        }                                                                                          \
        (array).items[(array).count] = (value);                                                    \
        (array).count++;                                                                           \
    } while (0)

#define CP_LAST(array) ((array).items[(array).count - 1])

void *cp_asm_enlarge(cp_asm *as, void *items, size_t *capacity, size_t item_size);

/* A hash table, which starts as {0}, of structs whose first member is their name, a cp_slice. */
typedef struct cp_asm_table {
    struct cp_asm_slot *slots;
    size_t count, capacity;
} cp_asm_table;

/* NULL if there is no such name. */
void *cp_asm_find(const cp_asm_table *table, cp_slice name);

/* The entry's name must be new to the table. */
void cp_asm_insert(cp_asm *as, cp_asm_table *table, void *entry);

#endif
