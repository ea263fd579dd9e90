/* SPDX-License-Identifier: MIT-0 */
/* ======== words.c: reads an event such as "level volume 40". Each "obey" function returns what is wrong with it, or NULL. ======== */
#include "linux.h"

#define LEDTUI_NOT_FOUND (-1)

/* Cuts the spaces off both ends of a text. */
static char *ledtui_trim(char *text)
{
    const char *spaces = " \t\r\v\f";
    char *start = &text[strspn(text, spaces)];
    size_t length = strlen(start);

    while ((length > 0U) && (strchr(spaces, start[length - 1U]) != NULL)) {
        length--;
    }
    start[length] = '\0';
    return start;
}

/* Ends a text after its first word, and returns the rest. */
static char *ledtui_cut_first_word(char *text)
{
    char *end = &text[strcspn(text, " \t")];

    if (*end == '\0') {
        return end;
    }
    *end = '\0';
    return ledtui_trim(&end[1]);
}

/* Ends a text before its last word, and returns that word. It returns NULL if there is only one. */
static char *ledtui_cut_last_word(char *text)
{
    for (size_t i = strlen(text); i > 0U; i--) {
        if ((text[i - 1U] == ' ') || (text[i - 1U] == '\t')) {
            text[i - 1U] = '\0';
            (void)ledtui_trim(text);
            return &text[i];
        }
    }
    return NULL;
}

/* Reads some hex digits as a number. It returns -1 if there are fewer. */
static long ledtui_read_hex(const char *text, size_t count)
{
    char digits[9] = "";

    if (strspn(text, "0123456789abcdefABCDEF") < count) {
        return -1;
    }
    memcpy(digits, text, count);
    return strtol(digits, NULL, 16);
}

/* Reads a whole number, and then nothing but perhaps its unit. It returns a negative number if the text is not that. */
static long ledtui_read_number(const char *text, const char *unit)
{
    char *end;
    const long number = strtol(text, &end, 10);
    const bool is_whole = (end != text) && ((*end == '\0') || (strcmp(end, unit) == 0));

    return is_whole ? number : -1;
}

/* Copies a name without its double quotes. Within them, \" \\ and \u00e9 are escapes. It returns false if the name is not so quoted. */
static bool ledtui_unquote(const char *quoted, char *name)
{
    const char *from = &quoted[1];
    char *to = name;

    if (quoted[0] != '"') {
        return false;
    }
    while ((*from != '"') && (*from != '\0')) {
        if (*from != '\\') {
            to[0] = from[0];
            to += 1;
            from += 1;
        } else if ((from[1] == '"') || (from[1] == '\\')) {
            to[0] = from[1];
            to += 1;
            from += 2;
        } else {
            const long code = (from[1] == 'u') ? ledtui_read_hex(&from[2], 4U) : -1;
            const int length = (code > 0) ? wctomb(to, (wchar_t)code) : -1;

            if (length < 0) {
                return false;
            }
            to += length;
            from += 6;
        }
    }
    *to = '\0';
    return strcmp(from, "\"") == 0;
}

/* Whether two names are the same but for letter case. Beyond ASCII, that needs the locale C.UTF-8. */
static bool ledtui_is_same_name(const char *a, const char *b)
{
    static wchar_t wide_a[LEDTUI_LONGEST_LINE];
    static wchar_t wide_b[LEDTUI_LONGEST_LINE];
    const size_t length_a = mbstowcs(wide_a, a, LEDTUI_LONGEST_LINE);
    const size_t length_b = mbstowcs(wide_b, b, LEDTUI_LONGEST_LINE);

    if ((length_a >= LEDTUI_LONGEST_LINE) || (length_b >= LEDTUI_LONGEST_LINE)) {
        return strcasecmp(a, b) == 0;
    }
    return wcscasecmp(wide_a, wide_b) == 0;
}

/* Gives the names of a list, and NULL past the last. */
typedef const char *(*ledtui_names_fn)(int index);

static const char *ledtui_state_name(int id)
{
    return (id < LEDTUI_STATES) ? ledtui_list((size_t)id)->name : NULL;
}

static int ledtui_index_of(const char *name, ledtui_names_fn names)
{
    for (int index = 0; names(index) != NULL; index++) {
        if (ledtui_is_same_name(name, names(index))) {
            return index;
        }
    }
    return LEDTUI_NOT_FOUND;
}

/* Finds a name, which may be in quotes, or may have quotes as a part of it. */
static int ledtui_find_name(const char *typed, ledtui_names_fn names)
{
    char name[LEDTUI_LONGEST_LINE + 1];
    int index = LEDTUI_NOT_FOUND;

    if (ledtui_unquote(typed, name)) {
        index = ledtui_index_of(name, names);
    }
    if (index == LEDTUI_NOT_FOUND) {
        index = ledtui_index_of(typed, names);
    }
    return index;
}

static const char ledtui_no_pattern[] = "there is no such pattern; run the program with no arguments to list them";
static const char ledtui_no_percent[] = "use a whole percentage from 0 to 100";

static const char *ledtui_obey_state(ledtui_leds *leds, const char *verb, const char *name)
{
    const int id = ledtui_find_name(name, ledtui_state_name);

    if (id == LEDTUI_NOT_FOUND) {
        return ledtui_no_pattern;
    }
    if (strcasecmp(verb, "trigger") == 0) {
        ledtui_trigger(leds, (ledtui_id)id);
    } else if (strcasecmp(verb, "cancel") == 0) {
        ledtui_cancel(leds, (ledtui_id)id);
    } else {
        ledtui_set(leds, (ledtui_id)id, strcasecmp(verb, "on") == 0);
    }
    return NULL;
}

static const char *ledtui_obey_level(ledtui_leds *leds, char *words)
{
    const char *value = ledtui_cut_last_word(words);
    const int id = ledtui_find_name(words, ledtui_state_name);
    long level;

    if (value == NULL) {
        return "give a pattern and a percentage, as in \"level volume 40\"";
    }
    if (id == LEDTUI_NOT_FOUND) {
        return ledtui_no_pattern;
    }
    if (ledtui_level_kind_of(id) == LEDTUI_NO_LEVEL) {
        return "that pattern takes no level";
    }
    if (ledtui_level_kind_of(id) == LEDTUI_COUNT_LEVEL) {
        level = ledtui_read_number(value, "");
        if (level < 0) {
            return "use a count of flashes, from 0 to 20";
        }
    } else {
        level = ledtui_read_number(value, "%");
        if ((level < 0) || (level > 100)) {
            return ledtui_no_percent;
        }
    }
    ledtui_level(leds, (ledtui_id)id, (level > 100) ? 100 : (int)level);
    return NULL;
}

static const char *ledtui_obey_brightness(ledtui_leds *leds, const char *value)
{
    const long percent = ledtui_read_number(value, "%");

    if ((percent < 0) || (percent > 100)) {
        return ledtui_no_percent;
    }
    ledtui_brightness(leds, (int)percent);
    return NULL;
}

/* Reads a colour such as #ff8000 or #f80. The # may be left out. */
static bool ledtui_read_color(const char *text, uint8_t *rgb)
{
    const char *digits = (text[0] == '#') ? &text[1] : text;
    const size_t length = strlen(digits);
    const size_t width = length / 3U;

    if (((length != 3U) && (length != 6U)) || (ledtui_read_hex(digits, length) < 0)) {
        return false;
    }
    for (size_t channel = 0U; channel < 3U; channel++) {
        const long value = ledtui_read_hex(&digits[channel * width], width);

        rgb[channel] = (uint8_t)((width == 1U) ? (value * 0x11) : value);
    }
    return true;
}

static const char *ledtui_obey_color(ledtui_leds *leds, char *words)
{
    const char *value = ledtui_cut_last_word(words);
    const int color = ledtui_find_name(words, ledtui_color_name);
    uint8_t rgb[3];

    if (value == NULL) {
        return "give a colour and its new value, as in \"color user #ff8000\"";
    }
    if (color == LEDTUI_NOT_FOUND) {
        return "the design does not list that colour under [firmware]";
    }
    if (!ledtui_read_color(value, rgb)) {
        return "that is not a hex colour; write one such as #ff8000";
    }
#if LEDTUI_COLORS > 0
    ledtui_color(leds, (ledtui_color_id)color, rgb[0], rgb[1], rgb[2]);
#else
    (void)leds;
#endif
    return NULL;
}

/* Obeys a verb that is for all the states. */
static const char *ledtui_obey_alone(ledtui_leds *leds, void (*call)(ledtui_leds *), const char *rest)
{
    if (rest[0] != '\0') {
        return "that event is for all the states; remove what follows it";
    }
    call(leds);
    return NULL;
}

/* Gives the engine an event, and cuts its text up as it does so. An empty text is no mistake. */
LEDTUI_SHARED const char *ledtui_obey(ledtui_leds *leds, char *event)
{
    static const char *const state_verbs[] = { "on", "off", "trigger", "cancel" };
    char *verb = ledtui_trim(event);
    char *rest = ledtui_cut_first_word(verb);

    if (verb[0] == '\0') {
        return NULL;
    }
    for (size_t i = 0U; i < (sizeof state_verbs / sizeof state_verbs[0]); i++) {
        if (strcasecmp(verb, state_verbs[i]) == 0) {
            return ledtui_obey_state(leds, verb, rest);
        }
    }
    if (strcasecmp(verb, "level") == 0) {
        return ledtui_obey_level(leds, rest);
    }
    if (strcasecmp(verb, "brightness") == 0) {
        return ledtui_obey_brightness(leds, rest);
    }
    if ((strcasecmp(verb, "color") == 0) || (strcasecmp(verb, "colour") == 0)) {
        return ledtui_obey_color(leds, rest);
    }
    if (strcasecmp(verb, "stop") == 0) {
        return ledtui_obey_alone(leds, ledtui_stop, rest);
    }
    if (strcasecmp(verb, "refresh") == 0) {
        return ledtui_obey_alone(leds, ledtui_refresh, rest);
    }
    return "that is no event; start with on, off, trigger, cancel, level, color, brightness, stop or refresh";
}
