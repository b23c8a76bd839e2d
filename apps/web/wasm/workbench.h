/* What the playground has besides playing. With no program, these reply with nothing.
 * apps/web/src/core/debugger.ts is the other side, and gives the shape of each reply. */
#ifndef WEB_WASM_WORKBENCH_H
#define WEB_WASM_WORKBENCH_H

#include "debugger/commands/shell.h"
#include "web/wasm/play.h"

/* workbench.c: the debugger as the front, and its commands. */

/* NULL while there is no program. */
shell *workbench_shell(void);

void FOR_PAGE(web_command)(const char *line);
void FOR_PAGE(web_take_output)(void);
void FOR_PAGE(web_ask)(const char *line);
void FOR_PAGE(web_complete)(const char *line);
void FOR_PAGE(web_seek)(double cycle);

/* views.c: the machine as it stands. */

void FOR_PAGE(web_state)(void);
void FOR_PAGE(web_memory)(const char *address, unsigned count);
void FOR_PAGE(web_graphics)(void);
void FOR_PAGE(web_symbol)(const char *name);

/* source.c: by file and line. */

void FOR_PAGE(web_breakpoints)(void);
void FOR_PAGE(web_add_breakpoint)(const char *path, uint32_t line, const char *condition);
void FOR_PAGE(web_remove_breakpoints)(const char *path, uint32_t line);
void FOR_PAGE(web_instruction)(const char *path, uint32_t line);

/* Adds "path" and "line" to the record, if the place has a source line. */
bool reply_source_line(const shell *sh, place where);

/* products.c: files. */

void FOR_PAGE(web_decode)(const char *path);
void FOR_PAGE(web_disassemble)(void);
void FOR_PAGE(web_rom)(void);
void FOR_PAGE(web_cartridge)(void);

void FROM_PAGE(page_screenshot)(const char *path, const uint8_t *pixels, unsigned width,
                                unsigned height, const uint32_t *palette);

#endif
