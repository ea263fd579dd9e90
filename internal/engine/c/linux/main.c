/* SPDX-License-Identifier: MIT-0 */
/* ======== main.c: a program for Linux. It plays one pattern or, with "-", the events on its standard input. ======== */
#include "linux.h"

#define LEDTUI_US_PER_S 1000000
/* How long the bus may refuse before that is told, and before the program gives up on a chip or on an adapter. */
#define LEDTUI_BRIEF_OUTAGE_US 100000
#define LEDTUI_CHIP_PATIENCE_US 5000000
#define LEDTUI_ADAPTER_PATIENCE_US 15000000

/* How some playing ended. */
typedef enum { LEDTUI_FINISHED, LEDTUI_GAVE_UP, LEDTUI_SIGNALLED } ledtui_ending;

/* A time in which the bus refuses. Refusals that are under a second apart belong to one outage. */
typedef struct {
    bool ongoing;
    bool told_loss;
    bool told_return;
    int64_t began_us;
    int64_t ended_us;
} ledtui_outage;

typedef struct {
    ledtui_bus bus;
    ledtui_input input;
    ledtui_outage outage;
    ledtui_leds leds;
    int signals; /* a file that is ready once a signal has asked the program to stop */
} ledtui_program;

static int64_t ledtui_clock_us(void)
{
    struct timespec now;

    (void)clock_gettime(CLOCK_MONOTONIC, &now);
    return ((int64_t)now.tv_sec * LEDTUI_US_PER_S) + (now.tv_nsec / 1000);
}

static void ledtui_complain(const ledtui_bus *bus, const char *outcome)
{
    (void)fprintf(stderr, "%s: %s; %s\n", bus->path, bus->trouble, outcome);
}

/* Sleeps until a wait from some time is over, or there is input, which it reads. It returns false at a signal. */
static bool ledtui_doze(ledtui_program *program, int64_t since_us, int32_t wait_us)
{
    const bool has_chunk = ledtui_has_chunk(&program->input);
    const bool wants_input = program->input.open && !has_chunk;
    const bool is_endless = (wait_us == LEDTUI_DONE) && !has_chunk;
    const int64_t left_us = (since_us + wait_us) - ledtui_clock_us();
    struct pollfd files[2] = { { program->signals, POLLIN, 0 }, { wants_input ? STDIN_FILENO : -1, POLLIN, 0 } };
    struct timespec timeout = { 0, 0 };

    if ((left_us > 0) && !has_chunk) {
        timeout.tv_sec = (time_t)(left_us / LEDTUI_US_PER_S);
        timeout.tv_nsec = (long)(left_us % LEDTUI_US_PER_S) * 1000;
    }
    (void)ppoll(files, 2U, is_endless ? NULL : &timeout, NULL);
    if (files[1].revents != 0) {
        ledtui_read_chunk(&program->input);
    }
    return files[0].revents == 0;
}

/* Follows the outages, through which the engine keeps trying, and tells of each once. It returns false when
 * it is time to give up: soon if the chip has never answered, and otherwise never while more events may come. */
static bool ledtui_watch_bus(ledtui_program *program, int64_t now_us)
{
    ledtui_outage *outage = &program->outage;
    const bool failing = ledtui_failing(&program->leds) != 0;
    const int64_t patience_us = (program->bus.file < 0) ? LEDTUI_ADAPTER_PATIENCE_US : LEDTUI_CHIP_PATIENCE_US;

    if (failing && !outage->ongoing && ((now_us - outage->ended_us) > LEDTUI_US_PER_S)) {
        outage->began_us = now_us;
        outage->told_loss = false;
        outage->told_return = false;
    }
    if (!failing && outage->ongoing) {
        outage->ended_us = now_us;
    }
    outage->ongoing = failing;
    if (!failing && outage->told_loss && !outage->told_return) {
        (void)fprintf(stderr, "%s: the chip is back\n", program->bus.path);
        outage->told_return = true;
    }
    if (!failing || ((now_us - outage->began_us) < LEDTUI_BRIEF_OUTAGE_US)) {
        return true;
    }
    if (!program->bus.answered) {
        return false;
    }
    if (!outage->told_loss) {
        ledtui_complain(&program->bus, "waiting for it");
        outage->told_loss = true;
    }
    return program->input.open || ((now_us - outage->began_us) < patience_us);
}

/* Whether all of a state's table has been sent, so that the chip plays the rest by itself. */
static bool ledtui_is_left_to_chip(const ledtui_leds *leds, ledtui_id id)
{
#if LEDTUI_HAS_MIXER
    if (leds->show.on_table != (int)id) {
        return false;
    }
#endif
    return (ledtui_active(leds, id) != 0) && (ledtui_failing(leds) == 0) && (leds->preface == NULL) && (leds->player.next == NULL);
}

/* Shows one state, or none, and then what the input says. It finishes once the input has ended and the host has no more to do. */
static ledtui_ending ledtui_show_states(ledtui_program *program, ledtui_id id)
{
    ledtui_leds *leds = &program->leds;

    ledtui_begin(leds, ledtui_write_bus, &program->bus);
    ledtui_set(leds, id, 1);
    for (;;) {
        const int64_t now_us = ledtui_clock_us();
        const int32_t wait_us = ledtui_update(leds, (uint32_t)now_us);
        const bool needs_host = (wait_us == 0) || ((wait_us != LEDTUI_DONE) && !ledtui_is_left_to_chip(leds, id));

        if (!ledtui_watch_bus(program, now_us)) {
            return LEDTUI_GAVE_UP;
        }
        if (!needs_host && !program->input.open) {
            return LEDTUI_FINISHED;
        }
        if (!ledtui_doze(program, now_us, wait_us)) {
            return LEDTUI_SIGNALLED;
        }
        ledtui_take_line(&program->input, leds);
    }
}

/* Sends a table as it is, with no init around it. */
static ledtui_ending ledtui_send_table(ledtui_program *program, const uint8_t *table)
{
    ledtui_player player;

    ledtui_setup(&player, ledtui_write_bus, &program->bus);
    ledtui_start(&player, table, (uint32_t)ledtui_clock_us());
    for (;;) {
        const int64_t now_us = ledtui_clock_us();
        const int32_t wait_us = ledtui_poll(&player, (uint32_t)now_us);

        if (wait_us == LEDTUI_DONE) {
            return LEDTUI_FINISHED;
        }
        if (wait_us == LEDTUI_BUS_ERROR) {
            return LEDTUI_GAVE_UP;
        }
        if (!ledtui_doze(program, now_us, wait_us)) {
            return LEDTUI_SIGNALLED;
        }
    }
}

/* Returns a file that is ready at a signal to stop. Those signals then do not end the program by themselves. */
static int ledtui_catch_signals(void)
{
    sigset_t signals;

    (void)sigemptyset(&signals);
    (void)sigaddset(&signals, SIGINT);
    (void)sigaddset(&signals, SIGTERM);
    (void)sigaddset(&signals, SIGQUIT);
    if (signal(SIGHUP, SIG_IGN) != SIG_IGN) { /* not under nohup */
        (void)signal(SIGHUP, SIG_DFL);
        (void)sigaddset(&signals, SIGHUP);
    }
    (void)signal(SIGPIPE, SIG_IGN);
    (void)sigprocmask(SIG_BLOCK, &signals, NULL);
    return signalfd(-1, &signals, 0);
}

/* Plays a pattern, or the input if there is none, and returns the exit status. Stopped early, it turns the LEDs off. */
static int ledtui_run(ledtui_program *program, int id)
{
    const ledtui_entry *pattern = (id < 0) ? NULL : ledtui_list((size_t)id);
    ledtui_ending ending;

    /* This comes first: if standard input is closed, the next file to be opened takes its number. */
    program->input.open = (pattern == NULL) && (fcntl(STDIN_FILENO, F_GETFD) >= 0);
    program->signals = ledtui_catch_signals();
    if (!ledtui_open_bus(&program->bus)) {
        ending = LEDTUI_GAVE_UP;
    } else if (pattern == NULL) {
        ending = ledtui_show_states(program, LEDTUI_ID_OFF);
    } else if (pattern->init == NULL) {
        ending = ledtui_send_table(program, pattern->table);
    } else {
        ending = ledtui_show_states(program, (ledtui_id)id);
    }
    if (ending == LEDTUI_GAVE_UP) {
        ledtui_complain(&program->bus, "giving up");
        return 1;
    }
    if (ending == LEDTUI_FINISHED) {
        return 0;
    }
    program->signals = -1;
    program->input.open = false;
    if (ledtui_send_table(program, LEDTUI_SLEEP_TABLE) != LEDTUI_FINISHED) {
        ledtui_complain(&program->bus, "the LEDs may still be lit");
        return 1;
    }
    return 0;
}

int main(int argc, char **argv)
{
    static ledtui_program program;

    (void)setlocale(LC_CTYPE, "C.UTF-8");
    program.bus.path = argv[1];
    if (argc == 2) {
        return ledtui_run(&program, 0);
    }
    if ((argc == 3) && (strcmp(argv[2], "-") == 0)) {
        return ledtui_run(&program, -1);
    }
    for (int id = 0; (argc == 3) && (id <= LEDTUI_STATES); id++) {
        if (strcmp(argv[2], ledtui_list((size_t)id)->name) == 0) {
            return ledtui_run(&program, id);
        }
    }
    (void)fprintf(stderr, "usage: %s /dev/i2c-N [PATTERN | -]\n", argv[0]);
    (void)fprintf(stderr, "With -, it takes events such as \"on PATTERN\" from standard input.\npatterns:%s\n", ledtui_listed_patterns());
    return 2;
}
