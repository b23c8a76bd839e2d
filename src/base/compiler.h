/* Hints for the compilers that take them. None changes what the code means. */
#ifndef CP_BASE_COMPILER_H
#define CP_BASE_COMPILER_H

/* To MinGW's gcc, `printf` means Microsoft's old one, which had no %zu. */
#if defined(__MINGW32__) && !defined(__clang__)
#define CP_PRINTF_KIND gnu_printf
#else
#define CP_PRINTF_KIND printf
#endif

#ifdef __GNUC__
#define CP_PRINTF(format_index, first_argument)                                                    \
    __attribute__((format(CP_PRINTF_KIND, format_index, first_argument)))
#define CP_NOINLINE __attribute__((noinline))
#define CP_LIKELY(condition) __builtin_expect(!!(condition), 1)
#define CP_UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#else
#define CP_PRINTF(format_index, first_argument)
#define CP_NOINLINE
#define CP_LIKELY(condition) (condition)
#define CP_UNLIKELY(condition) (condition)
#endif

/* Forced inlining pays only where the optimiser folds the copies; elsewhere it slows the build. */
#if defined(__GNUC__) && defined(__OPTIMIZE__) && !defined(CP1610_SANITIZE)
#define CP_INLINE static inline __attribute__((always_inline))
#else
#define CP_INLINE static inline
#endif

#define CP_COUNT(array) (sizeof(array) / sizeof((array)[0]))

#endif
