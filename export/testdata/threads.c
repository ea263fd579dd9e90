/* Two threads each trigger a state, just after a set of it, and wait until it has shown. */
#include <pthread.h>
#include <sched.h>

#include "leds.h"

static ledtui_leds leds;
static pthread_mutex_t turn = PTHREAD_MUTEX_INITIALIZER;
static int running = 2;

static int acknowledge(void *context, uint8_t address, const uint8_t *data, size_t length)
{
    (void)context, (void)address, (void)data, (void)length;
    return 0;
}

static void await(ledtui_id id)
{
    while (ledtui_showing(&leds) != id && !ledtui_failing(&leds)) {
        sched_yield();
    }
}

static void *talk(void *which)
{
    ledtui_id id = *(ledtui_id *)which;
    int i;

    for (i = 0; i < 100; i++) {
        ledtui_brightness(&leds, i);
        ledtui_level(&leds, id, i);
        ledtui_refresh(&leds);
        pthread_mutex_lock(&turn);
        ledtui_set(&leds, id, 1);
        ledtui_set(&leds, id, 0);
        ledtui_trigger(&leds, id);
        await(id);
        ledtui_set(&leds, id, 1);
        ledtui_set(&leds, id, 0);
        await(LEDTUI_ID_OFF);
        pthread_mutex_unlock(&turn);
    }
    __atomic_fetch_sub(&running, 1, __ATOMIC_SEQ_CST);
    return NULL;
}

int main(void)
{
    ledtui_id ids[] = { LEDTUI_ID_BREATH, LEDTUI_ID_VOLUME };
    pthread_t threads[2];

    ledtui_begin(&leds, acknowledge, NULL);
    pthread_create(&threads[0], NULL, talk, &ids[0]);
    pthread_create(&threads[1], NULL, talk, &ids[1]);
    while (__atomic_load_n(&running, __ATOMIC_SEQ_CST) > 0) {
        ledtui_update(&leds, 0); /* time stands still, so no trigger runs out */
        sched_yield();
    }
    return pthread_join(threads[0], NULL) || pthread_join(threads[1], NULL);
}
