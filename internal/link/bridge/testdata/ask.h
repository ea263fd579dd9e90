/* How a pretend board asks firmware_test.go for the time, its input and each transfer. */
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

static uint32_t now_us;
static int asked;

static int ask(char letter, unsigned number, const uint8_t *data, size_t length)
{
    unsigned long long clock;
    int answer;

    printf("%c %u x", letter, number);
    while (length-- != 0) {
        printf("%02x", *data++);
    }
    printf("\n");
    fflush(stdout);
    if (scanf("%llu %d", &clock, &answer) != 2) {
        exit(0);
    }
    now_us = (uint32_t)(clock - 3000000); /* it wraps after three seconds */
    asked = 1;
    return answer;
}

struct uart {
    int bytes[63], next, end;
};

static int uart_receive(void *context)
{
    struct uart *uart = (struct uart *)context;

    if (uart->next == uart->end) {
        uart->end = ask('i', 0, NULL, 0);
        for (uart->next = 0; uart->next < uart->end && scanf("%d", &uart->bytes[uart->next]) == 1;) {
            uart->next++;
        }
        uart->next = 0;
    }
    asked = 1;
    return uart->next < uart->end ? uart->bytes[uart->next++] : -1;
}
