/* NOLINTBEGIN(bugprone-reserved-identifier): strict C hides anonymous mappings */
#define _DEFAULT_SOURCE
#define _DARWIN_C_SOURCE
/* NOLINTEND(bugprone-reserved-identifier) */
#include "cpu/native/pages.h"

#ifdef _WIN32

#include <windows.h>

void *cp_pages_create(size_t size) {
    return VirtualAlloc(NULL, size, MEM_RESERVE | MEM_COMMIT, PAGE_READWRITE);
}

void cp_pages_destroy(void *pages, size_t size) {
    (void)size;
    VirtualFree(pages, 0, MEM_RELEASE);
}

bool cp_pages_permit(void *pages, size_t size, cp_permission permission) {
    DWORD before;
    if (permission == CP_MAY_WRITE) return VirtualProtect(pages, size, PAGE_READWRITE, &before);
    return VirtualProtect(pages, size, PAGE_EXECUTE_READ, &before) &&
           FlushInstructionCache(GetCurrentProcess(), pages, size);
}

#else

#include <sys/mman.h>

void *cp_pages_create(size_t size) {
    void *pages = mmap(NULL, size, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANON, -1, 0);
    return pages == MAP_FAILED ? NULL : pages;
}

void cp_pages_destroy(void *pages, size_t size) {
    munmap(pages, size);
}

bool cp_pages_permit(void *pages, size_t size, cp_permission permission) {
    int access = permission == CP_MAY_WRITE ? PROT_WRITE : PROT_EXEC;
    return mprotect(pages, size, PROT_READ | access) == 0;
}

#endif
