/* SPDX-License-Identifier: MIT-0 */
/* ======== linux.h: what the parts of the program for Linux share. ======== */
#ifndef LEDTUI_LINUX_H
#define LEDTUI_LINUX_H

#include <errno.h>
#include <fcntl.h>
#include <glob.h>
#include <limits.h>
#include <linux/i2c-dev.h>
#include <linux/i2c.h>
#include <locale.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <strings.h>
#include <sys/ioctl.h>
#include <sys/signalfd.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>
#include <wchar.h>

#include "../parts.h"

/* The most bytes of an event. A pipe keeps a write of this size apart from those of other writers. */
#define LEDTUI_LONGEST_LINE 4096

/* What a state's level means. */
typedef enum { LEDTUI_NO_LEVEL, LEDTUI_PERCENT_LEVEL, LEDTUI_COUNT_LEVEL } ledtui_level_kind;

/* A bus of i2c-dev. */
typedef struct {
    const char *path;
    int file;            /* -1 while the adapter is away */
    bool answered;       /* the chip has acknowledged some write */
    const char *trouble; /* why the last failure failed */
} ledtui_bus;

/* Standard input, as lines. */
typedef struct {
    bool open;
    char chunk[LEDTUI_LONGEST_LINE]; /* what was last read */
    size_t chunk_length;
    size_t taken; /* of the chunk */
    char line[LEDTUI_LONGEST_LINE + 1];
    size_t line_length;
    bool too_long;
    unsigned long line_number;
} ledtui_input;

/* The design's data. */
LEDTUI_SHARED ledtui_level_kind ledtui_level_kind_of(int id);
LEDTUI_SHARED const char *ledtui_color_name(int color); /* NULL past the last */
LEDTUI_SHARED const char *ledtui_listed_patterns(void); /* as a shell takes them, each after a space */

/* lock.c */
LEDTUI_SHARED bool ledtui_lock_chips(const ledtui_bus *bus);

/* bus.c */
LEDTUI_SHARED bool ledtui_open_bus(ledtui_bus *bus);
LEDTUI_SHARED int ledtui_write_bus(void *context, uint8_t address, const uint8_t *data, size_t length);

/* words.c */
LEDTUI_SHARED const char *ledtui_obey(ledtui_leds *leds, char *event);

/* input.c */
LEDTUI_SHARED bool ledtui_has_chunk(const ledtui_input *input);
LEDTUI_SHARED void ledtui_read_chunk(ledtui_input *input);
LEDTUI_SHARED void ledtui_take_line(ledtui_input *input, ledtui_leds *leds);

#endif /* LEDTUI_LINUX_H */
