/* SPDX-License-Identifier: MIT-0 */
/* ======== registers.c: a copy of the chips' registers, and the only way to the bus. ======== */
#include "parts.h"

/* The bytes that one call may send: about 5 ms at 100 kHz. A transfer costs two more than its own. */
#define LEDTUI_BUS_BUDGET 64U
#define LEDTUI_TRANSFER_COST 2U
/* Enough for two acknowledgements from a chip that misses one write and refuses every other. */
#define LEDTUI_TWICE_TRIES 5U

/* Empties the copy, for a pattern that will set every register that it needs. */
LEDTUI_SHARED void ledtui_forget(ledtui_registers *registers)
{
    ledtui_clear((uint8_t *)registers->chips, sizeof registers->chips);
#if LEDTUI_CODES > 0
    registers->last = ledtui_bit(LEDTUI_ENABLE); /* or a pin would flash at its old code */
#else
    registers->last = 0U;
#endif
}

#if LEDTUI_HAS_RAMPS || LEDTUI_HAS_MIXER
/* Changes a register, which the next flush sends. */
LEDTUI_SHARED void ledtui_put(ledtui_shadow *shadow, unsigned int reg, uint8_t value)
{
    if (shadow->values[reg] != value) {
        shadow->values[reg] = value;
        shadow->dirty |= ledtui_bit(reg);
    }
}
#endif

/* Whether a step is a SET. */
LEDTUI_SHARED bool ledtui_is_set(const uint8_t *step)
{
    return LEDTUI_HAS_SETS && (LEDTUI_BYTE(step[0]) >= LEDTUI_OP_SET) && (LEDTUI_BYTE(step[0]) < LEDTUI_OP_TWICE);
}

/* The length of a step's transfer: its register and its data. */
static size_t ledtui_transfer_length(const uint8_t *step)
{
    const size_t op = LEDTUI_BYTE(step[0]);

    return (op >= LEDTUI_OP_SET) ? (op & LEDTUI_SHORT_LENGTH) : op;
}

/* The step that follows a transfer. */
LEDTUI_SHARED const uint8_t *ledtui_after_transfer(const uint8_t *step)
{
    return &step[2U + ledtui_transfer_length(step)];
}

/* The copy of the chip that a step's transfer is for. */
static ledtui_shadow *ledtui_shadow_of(ledtui_registers *registers, const uint8_t *step)
{
    const uint8_t address = LEDTUI_BYTE(step[1]) & (uint8_t)~LEDTUI_MAY_REFUSE;

    for (int chip = 1; chip < LEDTUI_CHIPS; chip++) {
        if (LEDTUI_BYTE(ledtui_addresses[chip]) == address) {
            return &registers->chips[chip];
        }
    }
    return &registers->chips[0];
}

/* Copies a step's data into the copy of the registers. A SET also marks them dirty, since the next flush sends it. */
LEDTUI_SHARED void ledtui_record(ledtui_registers *registers, const uint8_t *step)
{
    ledtui_shadow *shadow = ledtui_shadow_of(registers, step);
    const size_t length = ledtui_transfer_length(step);
    unsigned int reg = LEDTUI_BYTE(step[2]);

    for (size_t i = 1U; (i < length) && (reg < LEDTUI_WINDOW); i++) {
        shadow->values[reg] = LEDTUI_BYTE(step[2U + i]);
        if (ledtui_is_set(step)) {
            shadow->dirty |= ledtui_bit(reg);
        }
        reg++;
    }
}

/* Sends a transfer, unless that would exceed the bus's budget. The first transfer of a call always goes out.
 * A TWICE is repeated until it has two acknowledgements. Any other is tried once. */
static ledtui_outcome ledtui_transmit(ledtui_registers *registers, uint8_t address, const uint8_t *transfer, size_t length, bool twice)
{
    const size_t cost = length + LEDTUI_TRANSFER_COST;
    size_t missing = 1U;
    size_t tries = 1U;

    if (twice) {
        missing = 2U;
        tries = LEDTUI_TWICE_TRIES;
    }
    if ((registers->spent > 0U) && ((registers->spent + (missing * cost)) > LEDTUI_BUS_BUDGET)) {
        return LEDTUI_OVER_BUDGET;
    }
    while ((missing > 0U) && (tries > 0U)) {
        tries--;
        registers->spent = (uint8_t)(registers->spent + cost);
        if (registers->write(registers->context, address & (uint8_t)~LEDTUI_MAY_REFUSE, transfer, length) == 0) {
            missing--;
            registers->failures = 0U;
        }
    }
    if ((missing > 0U) && ((address & LEDTUI_MAY_REFUSE) == 0U)) {
        return LEDTUI_REFUSED;
    }
    return LEDTUI_SENT;
}

/* Makes a step's transfer. The init is sent verbatim, and a pattern at the present brightness. */
LEDTUI_SHARED ledtui_outcome ledtui_send_step(ledtui_registers *registers, const uint8_t *step, bool verbatim)
{
    uint8_t transfer[LEDTUI_LONGEST_TRANSFER];
    const bool twice = LEDTUI_HAS_TWICE && (LEDTUI_BYTE(step[0]) >= LEDTUI_OP_TWICE);
    size_t length = 1U;

    transfer[0] = LEDTUI_BYTE(step[2]);
    while ((length < ledtui_transfer_length(step)) && (length < sizeof transfer)) {
        transfer[length] = LEDTUI_BYTE(step[2U + length]);
        length++;
    }
    if (!verbatim) {
        ledtui_adjust(ledtui_shadow_of(registers, step), transfer, length, registers->brightness);
    }
    return ledtui_transmit(registers, LEDTUI_BYTE(step[1]), transfer, length, twice);
}

/* Sends a chip's first dirty register; registers->last waits until no other is dirty. If the chip takes bursts,
 * the transfer goes on while any of the next LEDTUI_BURST_REACH registers is dirty. Sending two clean
 * registers again costs less than a new transfer. */
static ledtui_outcome ledtui_send_dirty_run(ledtui_registers *registers, int chip)
{
    ledtui_shadow *shadow = &registers->chips[chip];
    ledtui_mask wanted = shadow->dirty & ~registers->last;
    uint8_t transfer[1U + LEDTUI_WINDOW];
    size_t length = 1U;
    unsigned int reg = 0U;
    ledtui_outcome outcome;

    if (wanted == 0U) {
        wanted = registers->last;
    }
    while ((wanted & 1U) == 0U) {
        wanted >>= 1U;
        reg++;
    }
    transfer[0] = (uint8_t)reg;
    do {
        transfer[length] = shadow->values[reg];
        length++;
        reg++;
        wanted >>= 1U;
    } while ((wanted & (ledtui_bit(LEDTUI_BURST_REACH) - 1U)) != 0U);

    ledtui_adjust(shadow, transfer, length, registers->brightness);
    outcome = ledtui_transmit(registers, LEDTUI_BYTE(ledtui_addresses[chip]), transfer, length, false);
    if (outcome == LEDTUI_SENT) {
        const ledtui_mask sent = (ledtui_bit(reg - 1U) << 1U) - ledtui_bit(transfer[0]);

        shadow->dirty &= ~sent;
    }
    return outcome;
}

/* Sends the dirty registers. */
LEDTUI_SHARED ledtui_outcome ledtui_flush(ledtui_registers *registers)
{
    for (int chip = 0; chip < LEDTUI_CHIPS; chip++) {
        while (registers->chips[chip].dirty != 0U) {
            const ledtui_outcome outcome = ledtui_send_dirty_run(registers, chip);

            if (outcome != LEDTUI_SENT) {
                return outcome;
            }
        }
    }
    return LEDTUI_SENT;
}

/* Reads a value of four bytes from a table. */
LEDTUI_SHARED uint32_t ledtui_value_at(const uint8_t *bytes)
{
    uint32_t value = 0U;

    for (int i = 0; i < 4; i++) {
        value = (value << 8U) | LEDTUI_BYTE(bytes[i]);
    }
    return value;
}
