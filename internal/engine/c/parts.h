/* SPDX-License-Identifier: MIT-0 */
/* What the engine's files call of each other. Each file includes this, so that it compiles by itself beside
 * a settings.h. An export leaves it out: there the files follow each other in this order. */
#ifndef LEDTUI_PARTS_H
#define LEDTUI_PARTS_H

#define LEDTUI_SHARED
#include "common.h"
#include "format.h"

/* The design's data. */
extern const uint8_t ledtui_addresses[] LEDTUI_FLASH;
extern const uint8_t ledtui_init[] LEDTUI_FLASH;
extern const uint8_t LEDTUI_SLEEP_TABLE[] LEDTUI_FLASH;
extern const ledtui_state ledtui_states[] LEDTUI_FLASH;
extern const ledtui_entry ledtui_entries[];

/* basics.c */
uint32_t ledtui_divide(uint32_t dividend, uint32_t divisor);
uint32_t ledtui_min(uint32_t a, uint32_t b);
bool ledtui_is_due(uint32_t time_us, uint32_t now_us);
uint32_t ledtui_dimmed(uint32_t amount, uint32_t brightness);
void ledtui_clear(volatile uint8_t *bytes, size_t size);

/* brightness.c */
ledtui_mask ledtui_bit(unsigned int reg);
void ledtui_mark(ledtui_registers *registers, ledtui_mask mask);
uint8_t ledtui_enable_field(unsigned int pin);
void ledtui_adjust(ledtui_shadow *shadow, uint8_t *transfer, size_t length, uint8_t brightness);
void ledtui_set_brightness(ledtui_registers *registers, uint8_t brightness);

/* registers.c */
void ledtui_forget(ledtui_registers *registers);
void ledtui_put(ledtui_shadow *shadow, unsigned int reg, uint8_t value);
bool ledtui_is_set(const uint8_t *step);
const uint8_t *ledtui_after_transfer(const uint8_t *step);
void ledtui_record(ledtui_registers *registers, const uint8_t *step);
ledtui_outcome ledtui_send_step(ledtui_registers *registers, const uint8_t *step, bool verbatim);
ledtui_outcome ledtui_flush(ledtui_registers *registers);
uint32_t ledtui_value_at(const uint8_t *bytes);

/* shares.c */
uint16_t ledtui_between(uint32_t from, uint32_t to, uint32_t share);
uint32_t ledtui_last_step(uint32_t elapsed_us);
uint32_t ledtui_share_of_fade(uint32_t elapsed_us, uint32_t length_us, bool smooth);
uint16_t ledtui_keep_light(uint16_t level, uint8_t old_brightness, uint8_t new_brightness);

/* levels.c */
uint32_t ledtui_code_of(uint32_t level);
uint8_t ledtui_enable_bit(unsigned int pin);
void ledtui_put_levels(ledtui_registers *registers, const uint16_t *levels, uint8_t brightness, uint8_t offset);

/* ramps.c */
void ledtui_begin_ramps(ledtui_player *player, uint32_t value);
uint32_t ledtui_continue_ramp(ledtui_player *player, uint32_t now_us);
void ledtui_stop_ramp(ledtui_player *player);
void ledtui_draw_ramp(ledtui_player *player);

/* player.c */
void ledtui_load_table(ledtui_player *player, const uint8_t *table, uint32_t now_us);
uint32_t ledtui_advance(ledtui_player *player, uint32_t now_us);
ledtui_outcome ledtui_play(ledtui_player *player, uint32_t now_us, uint32_t *wait_us);
int32_t ledtui_reported(uint32_t wait_us);
void ledtui_connect(ledtui_player *player, ledtui_write_fn write, void *context, uint32_t tick_us);

/* events.c */
bool ledtui_take_flag(volatile uint8_t *flag);

/* status.c */
const ledtui_variant *ledtui_variant_of(const ledtui_rules *rules, int id);
uint8_t ledtui_brightness_of(const ledtui_rules *rules, int id);
bool ledtui_is_active(const ledtui_status *status);
bool ledtui_is_visible(const ledtui_rules *rules, int id);
bool ledtui_outranks(int id, int other);
uint32_t ledtui_cycle_us(const ledtui_rules *rules, int id);
bool ledtui_is_over(const ledtui_rules *rules, int id);
bool ledtui_is_finishing(const ledtui_rules *rules, int id);
bool ledtui_must_wait_for(ledtui_rules *rules, int id);
uint32_t ledtui_once_ms(const ledtui_rules *rules, int id);

/* turns.c */
bool ledtui_is_turn_contested(const ledtui_rules *rules, int id);
void ledtui_give_turn(ledtui_rules *rules, int id);
void ledtui_pass_turns(ledtui_rules *rules);

/* timers.c */
void ledtui_pass_time(ledtui_rules *rules, uint32_t elapsed_us);
uint32_t ledtui_next_decision(const ledtui_rules *rules);

/* contest.c */
void ledtui_restart(ledtui_rules *rules, int id);
bool ledtui_contends(const ledtui_status *status, int id);
int ledtui_highest_everywhere(const ledtui_rules *rules);
void ledtui_reveal(ledtui_rules *rules, int id);

/* highest.c or zones.c */
void ledtui_give_all(volatile ledtui_stored_id *owners, int id);
void ledtui_assign_leds(ledtui_rules *rules);

/* rules.c */
void ledtui_decide(ledtui_rules *rules);

/* preface.c */
void ledtui_init_again(ledtui_leds *leds);
void ledtui_send_first(ledtui_leds *leds, const uint8_t *table);

/* single.c or mixer.c */
void ledtui_show_resume(ledtui_leds *leds, uint32_t now_us);
void ledtui_show_begin(ledtui_show *show);
void ledtui_show_catch_up(ledtui_leds *leds, uint32_t elapsed_us);
void ledtui_show_choose(ledtui_leds *leds, uint32_t now_us);
bool ledtui_show_is_dark(const ledtui_show *show);
ledtui_outcome ledtui_show_play(ledtui_leds *leds, uint32_t now_us, uint32_t *wait_us);
uint32_t ledtui_show_next_change(const ledtui_show *show, uint32_t now_us);

#if LEDTUI_HAS_MIXER
/* The mixer's data. */
extern const ledtui_wire ledtui_wiring[] LEDTUI_FLASH;
extern const uint8_t ledtui_wake[] LEDTUI_FLASH;
extern const uint8_t ledtui_full_duty[] LEDTUI_FLASH;
extern const ledtui_light ledtui_first_colors[] LEDTUI_FLASH;
extern const ledtui_light ledtui_primaries[] LEDTUI_FLASH;
extern const int16_t ledtui_weights[] LEDTUI_FLASH;
extern const int32_t ledtui_substitutes[] LEDTUI_FLASH;
extern const uint16_t ledtui_whole_parts[] LEDTUI_FLASH;
extern const uint16_t ledtui_full_levels[] LEDTUI_FLASH;
extern const uint16_t ledtui_most_levels[] LEDTUI_FLASH;

/* wide.c or narrow.c */
void ledtui_mix_color(const uint16_t linear[3], ledtui_light *light);

/* color.c */
void ledtui_convert(uint8_t red, uint8_t green, uint8_t blue, ledtui_light *light);

/* drawing.c */
uint16_t ledtui_part_of(uint16_t level, uint16_t share);
uint16_t ledtui_share_of_percent(uint8_t percent);
void ledtui_copy_light(const ledtui_light *from, ledtui_light *to);
bool ledtui_is_lit(const ledtui_light *light);
const ledtui_drawing *ledtui_drawing_at(const ledtui_rules *rules, int id);
int ledtui_slot_count(const ledtui_drawing *drawing);
uint32_t ledtui_fade_at(const ledtui_playhead *head);
void ledtui_find_playhead(const ledtui_rules *rules, int id, ledtui_playhead *head);
int ledtui_led_at(const ledtui_playhead *head, int place);
const uint8_t *ledtui_row_of(const ledtui_playhead *head, int slot);
uint8_t ledtui_shade_at(const ledtui_playhead *head, const uint8_t *row, int place);
void ledtui_light_at(const ledtui_show *show, const ledtui_playhead *head, const uint8_t *row, int place, ledtui_light *light);
bool ledtui_is_drawn(const ledtui_rules *rules, int owner);
bool ledtui_is_too_dim(const ledtui_rules *rules, int id);
bool ledtui_has_light(const ledtui_leds *leds, int id);
bool ledtui_moves(const ledtui_leds *leds, int id);
uint16_t ledtui_brightness_share(const ledtui_rules *rules, int id);
void ledtui_dim_light(ledtui_light *light, uint16_t share);

/* fades.c */
void ledtui_light_shown(const ledtui_fade *fade, uint32_t now_us, ledtui_light *light);
void ledtui_aim_fade(ledtui_leds *leds, const ledtui_playhead *head, int place, const ledtui_light *target);
uint32_t ledtui_run_fades(ledtui_leds *leds, ledtui_picture *picture);

/* paint.c */
uint32_t ledtui_paint(ledtui_leds *leds, ledtui_picture *picture);
void ledtui_paint_brightest(const ledtui_leds *leds, int id, ledtui_picture *picture);
bool ledtui_has_any_light(const ledtui_picture *picture);

/* wiring.c */
uint16_t ledtui_pin_level(const ledtui_picture *picture, int pin);
int ledtui_pin_owner(const ledtui_rules *rules, int pin);
void ledtui_hold(ledtui_shadow *shadow, unsigned int reg, uint8_t mask, uint8_t value);

/* kinetic.c */
uint8_t ledtui_current_code(const ledtui_show *show, unsigned int level);
void ledtui_put_control(ledtui_leds *leds, ledtui_shadow *shadow);
void ledtui_encode_wake(ledtui_leds *leds);
void ledtui_encode_sleep(ledtui_leds *leds);

/* ktd2052.c, ktd206x.c or ramped.c */
void ledtui_encode(ledtui_leds *leds, const ledtui_picture *picture);
void ledtui_encode_beside(ledtui_leds *leds, const ledtui_picture *picture);

/* handover.c */
bool ledtui_is_timeless(const ledtui_rules *rules, int id);
int ledtui_find_table(const ledtui_leds *leds);
#endif

#endif /* LEDTUI_PARTS_H */
