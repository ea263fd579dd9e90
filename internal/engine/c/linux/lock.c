/* SPDX-License-Identifier: MIT-0 */
/* ======== lock.c: keeps a second program from driving the same chip, with the lock that ledtui takes. ======== */
#include "linux.h"

/* The N of /dev/i2c-N, which the path may be a link to. */
static long ledtui_bus_number(const char *path)
{
    char target[PATH_MAX];
    const char *dash = NULL;

    if (realpath(path, target) != NULL) {
        dash = strrchr(target, '-');
    }
    if (dash == NULL) {
        dash = strrchr(path, '-');
    }
    return (dash == NULL) ? 0 : strtol(&dash[1], NULL, 10);
}

/* Whether a process still runs. It is named by its id and the time at which it started, as in "812-4711". */
static bool ledtui_is_running(const char *identity)
{
    const int start_field = 20; /* of those after the process's name */
    char text[1024] = "";
    char *started;
    const long process = strtol(identity, &started, 10);
    const char *field;
    FILE *file;

    (void)snprintf(text, sizeof text, "/proc/%ld/stat", process);
    file = fopen(text, "r");
    if (file == NULL) {
        return false;
    }
    field = fgets(text, sizeof text, file);
    (void)fclose(file);
    if (field != NULL) {
        field = strrchr(text, ')');
    }
    if ((field == NULL) || (strncmp(field, ") Z", 3U) == 0)) {
        return false;
    }
    for (int i = 0; (i < start_field) && (field != NULL); i++) {
        field = strchr(&field[1], ' ');
    }
    return (field != NULL) && (started[0] == '-') && (strtoull(field, NULL, 10) == strtoull(&started[1], NULL, 10));
}

/* A ledtui that has come in over SSH cannot lock a byte. Its lock is a file that is named for its process. */
static bool ledtui_is_driven_from_afar(long number, uint8_t address)
{
    char pattern[64];
    const int prefix_length = snprintf(pattern, sizeof pattern, "/tmp/ledtui-lock-%ld-%02x-*", number, address) - 1;
    bool driven = false;
    glob_t locks;

    if (glob(pattern, 0, NULL, &locks) != 0) {
        return false;
    }
    for (size_t i = 0U; i < locks.gl_pathc; i++) {
        driven = driven || ledtui_is_running(&locks.gl_pathv[i][prefix_length]);
    }
    globfree(&locks);
    return driven;
}

/* Locks one byte of the device for each chip, until the device is closed. It returns false if another program has one. */
LEDTUI_SHARED bool ledtui_lock_chips(const ledtui_bus *bus)
{
    const long number = ledtui_bus_number(bus->path);

    for (int chip = 0; chip < LEDTUI_CHIPS; chip++) {
        struct flock lock;
        bool refused;

        memset(&lock, 0, sizeof lock);
        lock.l_type = F_WRLCK;
        lock.l_start = (number * 128) + ledtui_addresses[chip];
        lock.l_len = 1;
        refused = fcntl(bus->file, F_OFD_SETLK, &lock) < 0;
        if (refused && ((errno == EAGAIN) || (errno == EACCES))) {
            return false;
        }
        if (ledtui_is_driven_from_afar(number, ledtui_addresses[chip])) {
            return false;
        }
    }
    return true;
}
