/* SPDX-License-Identifier: MIT-0 */
/* ======== input.c: takes events from standard input, one a line. A bad line is told and skipped. ======== */
#include "linux.h"

/* Whether some of what was read has yet to be taken. */
LEDTUI_SHARED bool ledtui_has_chunk(const ledtui_input *input)
{
    return input->taken < input->chunk_length;
}

/* Reads what is waiting. The end of the input also ends its last line. */
LEDTUI_SHARED void ledtui_read_chunk(ledtui_input *input)
{
    const ssize_t length = read(STDIN_FILENO, input->chunk, sizeof input->chunk);

    if ((length < 0) && ((errno == EAGAIN) || (errno == EINTR))) {
        return;
    }
    if (length < 0) {
        perror("standard input");
    }
    input->taken = 0U;
    if (length > 0) {
        input->chunk_length = (size_t)length;
    } else {
        input->open = false;
        input->chunk[0] = '\n';
        input->chunk_length = 1U;
    }
}

/* Obeys the line, or tells what is wrong with it. Its start is shown in ASCII, so that it cannot command a terminal. */
static void ledtui_obey_line(ledtui_input *input, ledtui_leds *leds)
{
    const char *byte_order_mark = "\357\273\277";
    char shown[61] = "";
    const char *mistake;

    for (size_t i = 0U; (i < input->line_length) && (i < (sizeof shown - 1U)); i++) {
        const bool is_plain = (input->line[i] >= ' ') && (input->line[i] <= '~');

        shown[i] = is_plain ? input->line[i] : '?';
    }
    input->line[input->line_length] = '\0';
    if (input->too_long) {
        mistake = "it is longer than 4096 bytes";
    } else if (strlen(input->line) < input->line_length) {
        mistake = "it is not text";
    } else if (strncmp(input->line, byte_order_mark, 3U) == 0) {
        mistake = ledtui_obey(leds, &input->line[3]);
    } else {
        mistake = ledtui_obey(leds, input->line);
    }
    if (mistake != NULL) {
        (void)fprintf(stderr, "line %lu is skipped: \"%s\": %s\n", input->line_number, shown, mistake);
    }
}

/* Takes the chunk up to the end of one line, so that the engine runs between any two events. */
LEDTUI_SHARED void ledtui_take_line(ledtui_input *input, ledtui_leds *leds)
{
    while (ledtui_has_chunk(input)) {
        const char byte = input->chunk[input->taken];

        input->taken++;
        if (byte == '\n') {
            input->line_number++;
            ledtui_obey_line(input, leds);
            input->line_length = 0U;
            input->too_long = false;
            return;
        }
        if (input->line_length < LEDTUI_LONGEST_LINE) {
            input->line[input->line_length] = byte;
            input->line_length++;
        } else {
            input->too_long = true;
        }
    }
}
