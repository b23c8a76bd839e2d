/* What stands in for a system in a browser: functions of the page, which keeps the files.
 * apps/web/src/core/system.ts has their other side. */
#ifndef HOST_BROWSER_PAGE_H
#define HOST_BROWSER_PAGE_H

#include "host/file.h"

/* Mark a function that the page supplies, and one that it calls. */
#ifdef __wasm__
#define FROM_PAGE(name) __attribute__((import_module("page"), import_name(#name))) name
#define FOR_PAGE(name) __attribute__((export_name(#name))) name
#else
#define FROM_PAGE(name) name
#define FOR_PAGE(name) name
#endif

file_kind FROM_PAGE(page_file_kind)(const char *path);

/* Different for each path, however it is spelled. */
uint32_t FROM_PAGE(page_file_number)(const char *path);

uint32_t FROM_PAGE(page_file_size)(const char *path);

/* Copies up to `size` bytes, and returns how many. */
size_t FROM_PAGE(page_file_read)(const char *path, size_t offset, void *bytes, size_t size);

/* Makes the file if it is missing. */
void FROM_PAGE(page_file_append)(const char *path, const void *bytes, size_t size);

void FROM_PAGE(page_file_rename)(const char *from, const char *to);
bool FROM_PAGE(page_file_remove)(const char *path);

/* Both are for free(). Each of the names ends with a slash, which no name can hold. */
char *FROM_PAGE(page_real_path)(const char *path);
char *FROM_PAGE(page_folder_names)(const char *path);

double FROM_PAGE(page_seconds)(void);
int32_t FROM_PAGE(page_utc_offset)(double moment);

/* Whether what the page has asked for has kept it waiting too long. */
bool FROM_PAGE(page_is_impatient)(void);

/* Calls `work`, and returns early if that calls page_throw. */
void FROM_PAGE(page_try)(void (*work)(void *context), void *context);
_Noreturn void FROM_PAGE(page_throw)(void);

/* Memory for what the page passes in. */
void *FOR_PAGE(host_allocate)(size_t size);
void FOR_PAGE(host_release)(void *memory);

#endif
