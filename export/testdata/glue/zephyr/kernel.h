/* A stand-in for the little of Zephyr's kernel that the manual uses. It has 100 ticks a second. */
#include "../board.h"

typedef struct {
    int64_t us;
} k_timeout_t;

struct k_work {
    void (*handler)(struct k_work *);
};

struct k_work_delayable {
    struct k_work work;
    bool scheduled;
    int64_t due_us;
};

static k_timeout_t K_USEC(int64_t us)
{
    k_timeout_t timeout = { us };
    return timeout;
}
#define K_NO_WAIT K_USEC(0)

#define k_uptime_ticks() (now_us / 10000)
#define k_ticks_to_us_floor64(ticks) ((uint64_t)(ticks) * 10000)
#define k_ticks_to_us_ceil32(ticks) ((uint32_t)(ticks) * 10000)

static struct k_work_delayable *k_work_delayable_from_work(struct k_work *item) { return (struct k_work_delayable *)item; }

static void k_work_init_delayable(struct k_work_delayable *item, void (*handler)(struct k_work *)) { item->work.handler = handler; }

static void k_work_reschedule(struct k_work_delayable *item, k_timeout_t delay)
{
    item->scheduled = true;
    item->due_us = now_us + delay.us;
}

static void k_work_schedule(struct k_work_delayable *item, k_timeout_t delay)
{
    if (!item->scheduled) {
        k_work_reschedule(item, delay);
    }
}
