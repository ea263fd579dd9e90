/* Runs a sketch on simavr's ATmega328P at 16 MHz: uno SKETCH.elf MICROSECONDS [AT_US PIN LEVEL]...
 *
 * The pins, from 0 to 7, change at the times given, which are in order.
 *
 * Each event on the I2C bus is printed as "MICROSECONDS LETTER BYTE", and answered with a number:
 * a is an address and w a byte of data (0 refuses, 1 acknowledges, 2 holds the bus),
 * r asks for a byte, and p is a stop.
 *
 * With 0 microseconds it runs until its input closes, no faster than real time, and
 * the UART is descriptor 3. */
#define _POSIX_C_SOURCE 200809L
#include <fcntl.h>
#include <poll.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <time.h>
#include <unistd.h>

#include <simavr/avr_ioport.h>
#include <simavr/avr_twi.h>
#include <simavr/avr_uart.h>
#include <simavr/sim_avr.h>
#include <simavr/sim_elf.h>

enum { CYCLES_A_US = 16, SERIAL = 3, HOLDS = 2 };
enum { TWBR = 0xb8, TWSR = 0xb9, TWDR = 0xbb, TWCR = 0xbc, UCSR0B = 0xc1 };
enum { TWINT = 0x80, TWEA = 0x40, TWSTA = 0x20, TWSTO = 0x10, TWEN = 0x04, RXEN = 0x10 };

static avr_t *avr;
static FILE *events;

static int ask(char letter, int byte)
{
    int answer;

    fprintf(events, "%llu %c %d\n", (unsigned long long)(avr->cycle / CYCLES_A_US), letter, byte);
    fflush(events);
    if (scanf("%d", &answer) != 1) {
        exit(0);
    }
    return answer;
}

/* simavr's own I2C master takes a tenth of the wire's time, and reports a refused address
 * as refused data. This one stands in for it, with the status codes of the datasheet. */
static avr_int_vector_t *twi_vector;
static enum { IDLE, STARTED, WRITING, READING } phase;

static avr_cycle_count_t twi_finish(avr_t *core, avr_cycle_count_t when, void *unused)
{
    uint8_t control = core->data[TWCR], byte = core->data[TWDR], status;
    int answer = 0;

    (void)when, (void)unused;
    if (control & TWSTA) {
        status = phase == IDLE ? 0x08 : 0x10;
        phase = STARTED;
    } else if (phase == STARTED) {
        answer = ask('a', byte);
        phase = byte & 1 ? READING : WRITING;
        status = (phase == READING ? 0x48 : 0x20) - 8 * answer;
    } else if (phase == WRITING) {
        answer = ask('w', byte);
        status = 0x30 - 8 * answer;
    } else {
        core->data[TWDR] = ask('r', 0);
        status = control & TWEA ? 0x50 : 0x58;
    }
    if (answer != HOLDS) {
        core->data[TWSR] = (core->data[TWSR] & 3) | status;
        avr_raise_interrupt(core, twi_vector);
    }
    return 0;
}

static void twi_control(avr_t *core, avr_io_addr_t address, uint8_t value, void *unused)
{
    uint32_t bit = 16 + (2 * core->data[TWBR] << 2 * (core->data[TWSR] & 3));

    (void)unused;
    core->data[address] = (value & ~(TWINT | TWSTO)) | (value & TWINT ? 0 : core->data[address] & TWINT);
    if (!(value & TWEN)) {
        avr_cycle_timer_cancel(core, twi_finish, NULL);
        phase = IDLE;
    } else if (value & TWINT) {
        avr_clear_interrupt(core, twi_vector);
        if (value & TWSTO && phase != IDLE) {
            ask('p', 0);
            phase = IDLE;
        }
        if (value & TWSTA || phase != IDLE) {
            avr_cycle_timer_register(core, value & TWSTA ? bit : 9 * bit, twi_finish, NULL);
        }
    }
}

static void take_over_twi(void)
{
    for (avr_io_t *io = avr->io_port; io != NULL; io = io->next) {
        if (strcmp(io->kind, "twi") == 0) {
            twi_vector = &((avr_twi_t *)io)->twi;
        }
    }
    avr->io[AVR_DATA_TO_IO(TWCR)].w.c = twi_control;
    avr->io[AVR_DATA_TO_IO(TWDR)].w.c = NULL;
    avr->io[AVR_DATA_TO_IO(TWDR)].r.c = NULL;
}

static int uart_has_room = 1;

static avr_irq_t *uart(int line) { return avr_io_getirq(avr, AVR_IOCTL_UART_GETIRQ('0'), line); }

static void uart_flow(avr_irq_t *line, uint32_t value, void *unused)
{
    (void)unused;
    uart_has_room = line == uart(UART_IRQ_OUT_XON) || value == 0;
}

static void uart_sent(avr_irq_t *line, uint32_t value, void *unused)
{
    uint8_t byte = value;

    (void)line, (void)unused;
    (void)!write(SERIAL, &byte, 1); /* a wire loses what nobody reads */
}

static long long real_us(void)
{
    struct timespec now;

    clock_gettime(CLOCK_MONOTONIC, &now);
    return now.tv_sec * 1000000LL + now.tv_nsec / 1000;
}

/* Each millisecond: feeds the UART once it listens, and waits for real time. Time that was lost is not made up. */
static avr_cycle_count_t tick(avr_t *core, avr_cycle_count_t when, void *unused)
{
    static long long due;
    struct pollfd input = { 0, POLLIN, 0 };
    long long now = real_us();
    uint8_t byte;

    (void)unused;
    due = (due > now - 5000 ? due : now) + 1000;
    if (poll(&input, 1, due > now ? (due - now) / 1000 : 0) > 0) {
        exit(0);
    }
    while (core->data[UCSR0B] & RXEN && uart_has_room && read(SERIAL, &byte, 1) == 1) {
        avr_raise_irq(uart(UART_IRQ_INPUT), byte);
    }
    return when + 1000 * CYCLES_A_US;
}

static char **changes;

static avr_cycle_count_t change_pins(avr_t *core, avr_cycle_count_t when, void *unused)
{
    (void)unused;
    for (; *changes != NULL; changes += 3) {
        avr_cycle_count_t at = strtoull(changes[0], NULL, 10) * CYCLES_A_US;

        if (at > when) {
            return at;
        }
        avr_raise_irq(avr_io_getirq(core, AVR_IOCTL_IOPORT_GETIRQ('D'), atoi(changes[1])), atoi(changes[2]));
    }
    return 0;
}

static void never_sleep(avr_t *core, avr_cycle_count_t cycles) { (void)core, (void)cycles; }

int main(int argc, char **argv)
{
    static elf_firmware_t firmware;
    avr_cycle_count_t end;
    uint32_t no_flags = 0;

    events = fdopen(fcntl(1, F_DUPFD, SERIAL + 1), "w");
    dup2(2, 1); /* simavr prints its own news */
    if (argc % 3 != 0 || elf_read_firmware(argv[1], &firmware) != 0) {
        return 2;
    }
    end = strtoull(argv[2], NULL, 10) * CYCLES_A_US;
    avr = avr_make_mcu_by_name("atmega328p");
    avr_init(avr);
    firmware.frequency = CYCLES_A_US * 1000000;
    avr_load_firmware(avr, &firmware);
    avr->sleep = never_sleep;
    avr_ioctl(avr, AVR_IOCTL_UART_SET_FLAGS('0'), &no_flags);
    take_over_twi();
    changes = argv + 3;
    avr_cycle_timer_register(avr, 1, change_pins, NULL);
    if (end == 0) {
        fcntl(SERIAL, F_SETFL, O_NONBLOCK);
        avr_irq_register_notify(uart(UART_IRQ_OUTPUT), uart_sent, NULL);
        avr_irq_register_notify(uart(UART_IRQ_OUT_XON), uart_flow, NULL);
        avr_irq_register_notify(uart(UART_IRQ_OUT_XOFF), uart_flow, NULL);
        avr_cycle_timer_register(avr, 1, tick, NULL);
    }
    while (end == 0 || avr->cycle < end) {
        int state = avr_run(avr);

        if (state == cpu_Done || state == cpu_Crashed) {
            fprintf(stderr, "the sketch stopped at 0x%x\n", avr->pc);
            return 1;
        }
    }
    return 0;
}
