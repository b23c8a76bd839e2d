/* Memory that can be run: all that the library asks of the system beyond ISO C. */
#ifndef CP_CPU_NATIVE_PAGES_H
#define CP_CPU_NATIVE_PAGES_H

#include <stdbool.h>
#include <stddef.h>

enum { CP_HOST_PAGE = 4096 };

typedef enum cp_permission { CP_MAY_WRITE, CP_MAY_EXECUTE } cp_permission;

/* Writable zeros, which take no memory until they are touched; or NULL. */
void *cp_pages_create(size_t size);
void cp_pages_destroy(void *pages, size_t size);

/* Gives whole pages one permission and takes away the other. False if the system refuses. */
bool cp_pages_permit(void *pages, size_t size, cp_permission permission);

#endif
