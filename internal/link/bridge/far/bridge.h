/* The ledtui bridge, protocol 1: lets "ledtui --bus serial:PORT" drive this board's I2C bus.
 * It is C99, and never waits or allocates. "ledtui bridge" prints it.
 *
 *     static ledtui_bridge bridge;
 *     ledtui_bridge_begin(&bridge, i2c_write, i2c_read, uart_receive, uart_send, NULL);
 *     ... then call ledtui_bridge_update(&bridge, micros()) from the main loop.
 *
 * Whoever has the port can write to any device on the bus, so leave it out of a release.
 */
#ifndef LEDTUI_BRIDGE_H
#define LEDTUI_BRIDGE_H

#include <stddef.h>
#include <stdint.h>

/* Each makes one transfer with a 7-bit address, and returns 0 if it was acknowledged. A read sends
 * a register, or nothing if length is 0, and then takes one byte. Any other result counts as a
 * missing acknowledgement, but for LEDTUI_BRIDGE_TIMEOUT. */
typedef int (*ledtui_bridge_write_fn)(void *context, uint8_t address, const uint8_t *data, size_t length);
typedef int (*ledtui_bridge_read_fn)(void *context, uint8_t address, const uint8_t *data, size_t length, uint8_t *value);

/* Returns the UART's next byte, or -1 if there is none yet. Its buffer must hold 63. */
typedef int (*ledtui_bridge_receive_fn)(void *context);

/* Sends one line. Your own log may go out between two of them. */
typedef void (*ledtui_bridge_send_fn)(void *context, const uint8_t *line, size_t length);

/* The statuses of a reply. */
enum {
    LEDTUI_BRIDGE_OK = 'O',
    LEDTUI_BRIDGE_NACK = 'N',
    LEDTUI_BRIDGE_TIMEOUT = 'T',
    LEDTUI_BRIDGE_HALTED = 'H',
    LEDTUI_BRIDGE_UNKNOWN = 'U',
    LEDTUI_BRIDGE_HELLO = 'V'
};

enum { LEDTUI_BRIDGE_VERSION = 1, LEDTUI_BRIDGE_TRIES = 4, LEDTUI_BRIDGE_RETRY_US = 1000 };
#define LEDTUI_BRIDGE_PATIENCE_US 1000000UL

#ifdef __cplusplus
#define LEDTUI_BRIDGE_U8(value) static_cast<uint8_t>(value)
#else
#define LEDTUI_BRIDGE_U8(value) ((uint8_t)(value))
#endif

typedef struct {
    uint8_t used;    /* of line; 0 outside a request */
    uint8_t length;  /* of the address and data of the request in hand */
    uint8_t tries;   /* that the transfer in hand has failed */
    uint8_t running; /* no request has been missed since the last G */
    uint8_t driven;  /* ledtui is there */
    uint8_t parting; /* the kept writes are going out, from kept_at */
    uint8_t kept_at, kept_end;
    uint16_t number; /* of the last request */
    uint8_t worked;  /* the last update made a transfer */
    uint32_t heard_us, tried_us;
    ledtui_bridge_write_fn write;
    ledtui_bridge_read_fn read;
    ledtui_bridge_receive_fn receive;
    ledtui_bridge_send_fn send;
    void *context;
    uint8_t line[62]; /* '#', the kind, and then hex, which is decoded in place */
    uint8_t kept[64]; /* for each write: its length, address and data */
} ledtui_bridge;

/* The CRC-32 of zlib and Ethernet. */
static inline uint32_t ledtui_bridge_crc(const uint8_t *text, unsigned length)
{
    uint32_t crc = 0xffffffffUL;
    int bit;

    while (length-- != 0) {
        crc ^= *text++;
        for (bit = 0; bit < 8; bit++) {
            crc = crc & 1 ? crc >> 1 ^ 0xedb88320U : crc >> 1;
        }
    }
    return ~crc;
}

static inline void ledtui_bridge_hex(uint8_t *text, unsigned digits, uint32_t value)
{
    for (; digits != 0; value >>= 4) {
        unsigned digit = value & 15;

        text[--digits] = LEDTUI_BRIDGE_U8(digit + (digit < 10 ? '0' : 'a' - 10));
    }
}

static inline void ledtui_bridge_reply(ledtui_bridge *b, uint8_t status, uint8_t value)
{
    uint8_t text[17];
    uint32_t number = b->number;

    text[0] = '=';
    text[1] = status;
    ledtui_bridge_hex(text + 2, 6, number << 8 | value);
    ledtui_bridge_hex(text + 8, 8, ledtui_bridge_crc(text, 8));
    text[16] = '\n';
    b->send(b->context, text, sizeof text);
}

/* Reads from the UART. Once a request is whole and intact, it returns how many bytes that decodes to
 * without the checksum, which is 2 or more. Until then it returns 0. */
static inline unsigned ledtui_bridge_listen(ledtui_bridge *b)
{
    uint8_t *line = b->line, crc[8];
    unsigned used, i;
    int c;

    do {
        c = b->receive(b->context);
        if (c < 0) {
            return 0;
        }
        used = b->used;
        b->used = 0;
        if (c == '#') {
            used = 0;
        }
        if (c > ' ' && used < sizeof b->line && (used != 0 || c == '#')) {
            line[used] = LEDTUI_BRIDGE_U8(c);
            b->used = LEDTUI_BRIDGE_U8(used + 1);
        }
    } while ((c != '\n' && c != '\r') || used < 14 || used % 2 != 0);

    used -= 8;
    ledtui_bridge_hex(crc, 8, ledtui_bridge_crc(line, used));
    for (i = 0; i < 8; i++) {
        if (crc[i] != line[used + i]) {
            return 0;
        }
    }
    for (i = 2; i < used; i++) {
        c = line[i];
        if ((c < '0' || c > '9') && (c < 'a' || c > 'f')) {
            return 0;
        }
        line[1 + i / 2] = LEDTUI_BRIDGE_U8(line[1 + i / 2] << 4 | (c - (c <= '9' ? '0' : 'a' - 10)));
    }
    return used / 2 - 1;
}

/* Tries a transfer, whose address is data[0]. It returns a status, or 0 to be called again. */
static inline uint8_t ledtui_bridge_try(ledtui_bridge *b, uint8_t kind, const uint8_t *data, unsigned length, uint8_t *value)
{
    int result = kind == 'R' ? b->read(b->context, data[0], data + 1, length - 1, value) : b->write(b->context, data[0], data + 1, length - 1);
    uint8_t status = LEDTUI_BRIDGE_NACK;

    b->worked = 1;
    if (result == LEDTUI_BRIDGE_TIMEOUT) {
        status = LEDTUI_BRIDGE_TIMEOUT;
    } else if (result == 0 || (kind == 'M' && b->tries != 0)) { /* the first refusal may have been of the address */
        status = LEDTUI_BRIDGE_OK;
    } else if (++b->tries < LEDTUI_BRIDGE_TRIES) {
        return 0;
    }
    b->tries = 0;
    return status;
}

/* Carries out the request in hand, and returns as ledtui_bridge_try does. */
static inline uint8_t ledtui_bridge_obey(ledtui_bridge *b, uint8_t *value)
{
    const uint8_t *data = b->line + 4;
    uint8_t kind = b->line[1], length = b->length, status;

    if (length == 0) {
        if (kind == 'F') {
            b->kept_end = 0;
        }
        if (kind == 'F' || kind == 'P' || kind == 'G') {
            return LEDTUI_BRIDGE_OK;
        }
    } else if (data[0] > 0x7f || (kind == 'R' ? length > 2 : length < 2)) {
        /* It is no transfer. */
    } else if (kind == 'R' || kind == 'W' || kind == 'S' || kind == 'M') {
        status = ledtui_bridge_try(b, kind, data, length, value);
        if (status != 0 && status != LEDTUI_BRIDGE_OK && (kind == 'S' || kind == 'M')) {
            b->running = 0;
        }
        return status;
    } else if (kind == 'K' && length < sizeof b->kept - b->kept_end) {
        b->kept[b->kept_end++] = length;
        while (length-- != 0) {
            b->kept[b->kept_end++] = *data++;
        }
        return LEDTUI_BRIDGE_OK;
    }
    b->running = 0;
    return LEDTUI_BRIDGE_UNKNOWN;
}

/* Makes the next kept write. After the last it halts, and says hello. */
static inline void ledtui_bridge_part(ledtui_bridge *b)
{
    const uint8_t *write = b->kept + b->kept_at;

    if (b->kept_at == b->kept_end) {
        b->running = b->driven = b->parting = b->kept_at = b->kept_end = 0;
        ledtui_bridge_reply(b, LEDTUI_BRIDGE_HELLO, LEDTUI_BRIDGE_VERSION);
    } else if (ledtui_bridge_try(b, 'W', write + 1, write[0], NULL) != 0) {
        b->kept_at = LEDTUI_BRIDGE_U8(b->kept_at + 1 + write[0]);
    }
}

/* Takes the next request in hand, and returns whether there is one to answer. */
static inline int ledtui_bridge_take(ledtui_bridge *b, uint32_t now_us)
{
    unsigned bytes = ledtui_bridge_listen(b), number;

    if (bytes == 0) {
        return 0;
    }
    number = b->line[2] * 256U + b->line[3];
    if (number != ((b->number + 1U) & 0xffff)) {
        b->running = 0;
    }
    b->number = number & 0xffff;
    b->length = LEDTUI_BRIDGE_U8(bytes - 2);
    /* A ledtui that sends nothing but G cannot hear us, so only the first counts as a sign of life. */
    if (b->line[1] == 'G' ? !b->driven : b->running) {
        b->heard_us = now_us;
    }
    if (b->line[1] == 'G') {
        b->running = b->driven = 1;
    }
    b->parting = b->line[1] == 'V';
    return !b->parting;
}

/* Sets a bridge up. The context goes to each of the four functions. */
static inline void ledtui_bridge_begin(ledtui_bridge *b, ledtui_bridge_write_fn write, ledtui_bridge_read_fn read,
                                       ledtui_bridge_receive_fn receive, ledtui_bridge_send_fn send, void *context)
{
    b->used = b->length = b->tries = b->running = b->driven = b->kept_at = b->kept_end = 0;
    b->parting = 1;
    b->number = 0;
    b->worked = 0;
    b->write = write;
    b->read = read;
    b->receive = receive;
    b->send = send;
    b->context = context;
}

/* Call it as often as you can: each call makes one transfer at most. The clock may wrap, and may
 * move in milliseconds. While it returns nonzero ledtui is connected, so leave the LEDs alone. */
static inline int ledtui_bridge_update(ledtui_bridge *b, uint32_t now_us)
{
    uint8_t status = LEDTUI_BRIDGE_HALTED, value = 0;

    if (b->worked) { /* the time that a slow transfer took is not ledtui's silence */
        b->worked = 0;
        b->heard_us = now_us;
    }
    if (b->tries != 0 && now_us - b->tried_us < LEDTUI_BRIDGE_RETRY_US) {
        return b->driven;
    }
    b->tried_us = now_us;
    if (b->parting) {
        ledtui_bridge_part(b);
    } else if (b->tries == 0 && b->driven && now_us - b->heard_us > LEDTUI_BRIDGE_PATIENCE_US) {
        b->parting = 1;
    } else if (b->tries != 0 || ledtui_bridge_take(b, now_us)) {
        if (b->running) {
            status = ledtui_bridge_obey(b, &value);
        }
        if (status != 0) {
            ledtui_bridge_reply(b, status, value);
        }
    }
    return b->driven;
}

#endif
