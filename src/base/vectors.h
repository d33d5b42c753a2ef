/* For loops that the compiler is to turn into vector instructions. */
#pragma once

#include "base/base.h"

#if defined(__SANITIZE_ADDRESS__) || defined(__SANITIZE_THREAD__)
#define OW_IS_SANITIZED
#elif defined(__has_feature)
#if __has_feature(address_sanitizer) || __has_feature(thread_sanitizer)
#define OW_IS_SANITIZED
#endif
#endif

/* Compiles a function for each width of vector. The loader chooses among the clones before a
 * sanitizer has started, which crashes it. */
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(OW_IS_SANITIZED)
#define OW_WIDE_VECTORS __attribute__((target_clones("avx512f", "avx2", "default")))
#else
#define OW_WIDE_VECTORS
#endif
