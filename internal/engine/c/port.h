/* SPDX-License-Identifier: MIT-0 */
/* ======== port.h: all that depends on the processor or the compiler. ======== */
#ifndef LEDTUI_PORT_H
#define LEDTUI_PORT_H

#include "api.h"

/* An export is one file, so what its parts share is static there. Not every design calls all of it. */
#ifndef LEDTUI_SHARED
#ifdef __GNUC__
#define LEDTUI_SHARED static __attribute__((unused))
#else
#define LEDTUI_SHARED static
#endif
#endif

/* These read an object of the design. An AVR needs special instructions to read its flash. */
#ifdef __AVR__
#define LEDTUI_BYTE(object) pgm_read_byte(&(object))
#define LEDTUI_WORD(object) pgm_read_word(&(object))
#define LEDTUI_LONG(object) pgm_read_dword(&(object))
#define LEDTUI_POINTER(object) ((__typeof__(&*(object)))pgm_read_word(&(object)))
#else
#define LEDTUI_BYTE(object) (object)
#define LEDTUI_WORD(object) (object)
#define LEDTUI_LONG(object) (object)
#define LEDTUI_POINTER(object) (object)
#endif

/* These read and write a byte that is shared with interrupts and other threads. On one core, and
 * on cores that keep memory accesses in order, volatile is enough. Other cores need atomics. */
#if defined(__GCC_ATOMIC_CHAR_LOCK_FREE) && (__GCC_ATOMIC_CHAR_LOCK_FREE == 2)
#define LEDTUI_LOAD(shared) __atomic_load_n(&(shared), __ATOMIC_SEQ_CST)
#define LEDTUI_STORE(shared, value) __atomic_store_n(&(shared), (value), __ATOMIC_SEQ_CST)
#else
#define LEDTUI_LOAD(shared) (shared)
#define LEDTUI_STORE(shared, value) (shared) = (value)
#endif

#endif /* LEDTUI_PORT_H */
