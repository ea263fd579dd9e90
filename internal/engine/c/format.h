/* SPDX-License-Identifier: MIT-0 */
/* ======== format.h: the steps of a table. ========
 *
 * A table is a list of steps. The first byte of a step says what it is.
 *
 * A transfer adds its length to that byte. The address, the register and the data follow.
 *
 *     WRITE    has to be acknowledged
 *     TRY      need not be, which the top bit of its address says
 *     SET      only leaves values in registers, so a player that is late may send just the last values
 *     TWICE    is repeated until two transfers were acknowledged
 *
 * Three steps are that byte alone.
 *
 *     END      ends the table
 *     AGAIN    ends a pass of the loop
 *     YIELD    returns to the caller, to learn when the last transfer ended
 *
 * The others have a value of four bytes, the high byte first.
 *
 *     LOOP     starts a loop of that many passes; 0 is for ever. Loops do not nest.
 *     SETTLE   waits that many microseconds from now
 *     WAIT     waits that many from the last deadline, so that lateness does not add up
 *     LAP      gives the microseconds of one pass, so that a player that is late can skip passes
 *     RAMPS    prepares for ramps: 256 for S-curves, plus what to add to each code
 *     RAMP     ramps for that many microseconds. Four bytes follow with the microseconds of the whole
 *              fade, and then two bytes for each pin with its level at the fade's end. A level is
 *              proportional to the light. */
#ifndef LEDTUI_FORMAT_H
#define LEDTUI_FORMAT_H

#define LEDTUI_OP_SET 0xc0U
#define LEDTUI_OP_TWICE 0xe0U
#define LEDTUI_OP_END 0xf0U
#define LEDTUI_OP_AGAIN 0xf1U
#define LEDTUI_OP_YIELD 0xf2U
#define LEDTUI_OP_LOOP 0xf3U
#define LEDTUI_OP_SETTLE 0xf4U
#define LEDTUI_OP_WAIT 0xf5U
#define LEDTUI_OP_LAP 0xf6U
#define LEDTUI_OP_RAMPS 0xf7U
#define LEDTUI_OP_RAMP 0xf8U

#define LEDTUI_MAY_REFUSE 0x80U
#define LEDTUI_SHORT_LENGTH 0x1fU /* where SET and TWICE have their length */
#define LEDTUI_VALUE_STEP_SIZE 5
#define LEDTUI_RAMP_LEVELS_AT 9

/* The design's tables are written with these. */
#define LEDTUI_BYTE_OF(n, shift) (uint8_t)(((uint32_t)(n) >> (shift)) & 0xffU)
#define LEDTUI_U16(n) LEDTUI_BYTE_OF((n), 8U), LEDTUI_BYTE_OF((n), 0U)
#define LEDTUI_U32(n) LEDTUI_BYTE_OF((n), 24U), LEDTUI_BYTE_OF((n), 16U), LEDTUI_U16(n)

#define LEDTUI_WRITE(address, reg, count) ((count) + 1U), (address), (reg)
#define LEDTUI_TRY(address, reg, count) ((count) + 1U), ((address) | LEDTUI_MAY_REFUSE), (reg)
#define LEDTUI_SET(address, reg, count) (LEDTUI_OP_SET + (count) + 1U), (address), (reg)
#define LEDTUI_TWICE(address, reg, count) (LEDTUI_OP_TWICE + (count) + 1U), (address), (reg)
#define LEDTUI_END LEDTUI_OP_END
#define LEDTUI_AGAIN LEDTUI_OP_AGAIN
#define LEDTUI_LOOP(passes) LEDTUI_OP_LOOP, LEDTUI_U32(passes)
#define LEDTUI_SETTLE(us) LEDTUI_OP_YIELD, LEDTUI_OP_SETTLE, LEDTUI_U32(us)
#define LEDTUI_WAIT(us) LEDTUI_OP_WAIT, LEDTUI_U32(us)
#define LEDTUI_LAP(us) LEDTUI_OP_LAP, LEDTUI_U32(us)
#define LEDTUI_RAMPS(smooth, offset) LEDTUI_OP_RAMPS, 0U, 0U, (smooth), (offset)
#define LEDTUI_RAMP(us, fade_us) LEDTUI_OP_RAMP, LEDTUI_U32(us), LEDTUI_U32(fade_us)
#define LEDTUI_TO(level) LEDTUI_U16(level)

#endif /* LEDTUI_FORMAT_H */
